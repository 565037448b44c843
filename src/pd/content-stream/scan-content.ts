import type { Task } from "../../as/task";
import type { CosStream } from "../../cos/objects/cos-stream";
import { Lexer } from "../../cos/syntax/lexer";
import { Parser } from "../../cos/syntax/parser";
import { readInlineImage } from "./inline-image";
import { Operands } from "./operands";
import type { Resources } from "./resources";

const OPERATORS_PER_CHECKPOINT = 4096;

/** One operator, as it is written. The object is used again for the next. */
export interface ScannedOperator {
  name: string;
  /** Where its name starts. */
  position: number;
  readonly operands: Operands;
  inlineImage: CosStream | undefined;
}

/** Goes through a content stream's syntax without acting on it. */
export function scanContent(
  content: Uint8Array,
  resources: Resources,
  task: Task,
  visit: (operator: ScannedOperator) => void,
): void {
  const parser = new Parser(new Lexer().reset(content), task.limits);
  const { lexer } = parser;
  const operands = new Operands(parser);
  const operator: ScannedOperator = { name: "", position: 0, operands, inlineImage: undefined };
  const names = new Map<number, string>([[-1, ""]]);
  let count = 0;
  const scan = (): true => {
    while (operands.read()) {
      if (++count % OPERATORS_PER_CHECKPOINT === 0) {
        task.enforce("maxOperators", count, "The content of a page");
        task.checkpoint();
      }
      if (!names.has(lexer.keyword)) names.set(lexer.keyword, lexer.tokenText);
      const name = names.get(lexer.keyword) as string;
      operator.position = lexer.tokenStart;
      operator.inlineImage = name === "BI" ? readInlineImage(parser, resources, task) : undefined;
      // Viewers take "Qq" and "q1 0 0 1" as two operators, and as an operator and a number.
      const isGlued = name.length !== 1 && (content[operator.position] | 0x20) === 0x71;
      if (isGlued) lexer.position = operator.position + 1;
      operator.name = isGlued ? String.fromCharCode(content[operator.position]) : name;
      visit(operator);
    }
    return true;
  };
  while (!task.attempt("bad-content", scan));
}
