import { isRecoverable } from "../as/errors";
import { IDENTITY, type Matrix } from "../as/geometry";
import { type FillRule, Path } from "../as/path";
import type { Task } from "../as/task";
import type { Direct } from "../cos/objects/cos-object";
import { CHAR_CLASSES, CharClass } from "../cos/syntax/lexer";
import type { Parser } from "../cos/syntax/parser";
import { Operands } from "../pd/content-stream/operands";
import type { ResourceCategory, Resources } from "../pd/content-stream/resources";
import type { ContentRunner } from "./content-runner";
import type { Device } from "./device";
import type { GlyphRun } from "./glyph-run";
import type { GraphicsState } from "./graphics-state";
import type { Operator } from "./operators/operator";
import { operatorTable } from "./operators/operator-table";

/** Content that never restores its states would otherwise fill the memory with them. */
const MAX_SAVED_STATES = 2 ** 16;

/** One run through one content stream (ISO 32000-2, 7.8.2). The operators in ./operators work on its fields. */
export class Interpreter {
  readonly operands: Operands;
  /** The matrix that patterns are placed by: the one that held when the stream began (8.7.2). */
  readonly baseMatrix: Matrix;
  path = new Path();
  /** The current point, and the start of the subpath. */
  readonly points = new Float64Array(4);
  pendingClip: FillRule | undefined = undefined;
  textMatrix: Matrix = IDENTITY;
  lineMatrix: Matrix = IDENTITY;
  glyphRun: GlyphRun | undefined = undefined;
  /** The text that will clip from the end of the text object on. */
  clipRuns: GlyphRun[] = [];
  /** For each open marked-content sequence, whether content was hidden before it began. */
  readonly marks: boolean[] = [];
  /** Whether the content lies in a layer that is off. */
  isHidden = false;
  compatibilityDepth = 0;
  private readonly savedStates: GraphicsState[] = [];

  constructor(
    readonly runner: ContentRunner,
    readonly parser: Parser,
    readonly device: Device,
    public state: GraphicsState,
    readonly resources: Resources,
    readonly task: Task,
  ) {
    this.operands = new Operands(parser);
    this.baseMatrix = state.ctm;
  }

  /** A fault costs only the operator that meets it. */
  run(content: Uint8Array): void {
    this.parser.lexer.reset(content);
    for (let isDone = false; !isDone; ) {
      try {
        this.runOperators();
        isDone = true;
      } catch (error) {
        if (!isRecoverable(error)) throw error;
        this.warn(error.message);
      }
    }
    for (const _ of this.marks) this.device.endMarkedContent?.();
  }

  save(): void {
    if (this.savedStates.length === MAX_SAVED_STATES) {
      this.warn(`More than ${MAX_SAVED_STATES} graphics states are saved, and the oldest are dropped.`);
      this.savedStates.splice(0, MAX_SAVED_STATES / 2);
    }
    this.savedStates.push(this.state);
    this.state = this.state.copy();
  }

  restore(): void {
    this.state = this.savedStates.pop() ?? this.state;
  }

  /** The resource that the name operand stands for. Null, with a warning, if there is none. */
  resource(category: ResourceCategory): Direct {
    const { name } = this.operands;
    const value = name === undefined ? null : this.resources.find(category, name);
    if (value === null)
      this.task.warn("missing-resource", `The content uses the ${category} /${name ?? ""}, which is not defined.`);
    return value;
  }

  warn(message: string): void {
    this.task.warn("bad-content", message);
  }

  private runOperators(): void {
    const { operands, runner } = this;
    const { lexer } = this.parser;
    const operators = operatorTable();
    while (operands.read()) {
      runner.countOperators(1);
      const operator = operators.get(lexer.keyword) ?? this.splitKeyword();
      if (!operator) continue;
      if (operands.count < operator.numbers) {
        this.warn(`The operator ${lexer.tokenText} has too few operands.`);
        continue;
      }
      operands.base = operator.numbers < 0 ? 0 : operands.count - operator.numbers;
      operator.run(this, operands);
    }
  }

  /** Some writers leave no space after an operator, as in "Qq" or "l0". */
  private splitKeyword(): Operator | undefined {
    const { lexer } = this.parser;
    const { bytes, tokenStart, position } = lexer;
    const operators = operatorTable();
    const operatorAt = (start: number, length: number): Operator | undefined =>
      length > 3
        ? undefined
        : operators.get(bytes.subarray(start, start + length).reduce((packed, byte) => (packed << 8) | byte, 0));
    for (let length = Math.min(3, position - tokenStart - 1); length > 0; length--) {
      const rest = tokenStart + length;
      const operator = operatorAt(tokenStart, length);
      if (operator && (CHAR_CLASSES[bytes[rest]] === CharClass.Numeric || operatorAt(rest, position - rest))) {
        lexer.position = rest;
        return operator;
      }
    }
    if (this.compatibilityDepth === 0) this.warn(`"${lexer.tokenText}" is not an operator.`);
    return undefined;
  }
}
