import type { Matrix } from "../../as/geometry";
import type { Path } from "../../as/path";
import { boundedResult, CharstringPen, MAX_GLYPH_STEPS, MAX_SUBROUTINE_DEPTH } from "../charstring-pen";
import { baseEncoding } from "../encodings";
import type { FontFaults } from "../font-faults";
import type { Charstring, CharstringTable } from "./charstring-table";
import { nextCipherState } from "./eexec";
import { NO_SUBROUTINE, OtherSubrs } from "./other-subrs";

const CHARSTRING_KEY = 4330;
/** The standard allows 24, but blending 6 values of 16 masters takes more. */
const MAX_STACK = 256;
const BAD_OPERATOR = "A Type 1 glyph has an operator that is unknown or lacks operands.";

/** Two-byte operators have 0x100 added to their second byte. */
const enum Operator {
  HStem = 1,
  VStem = 3,
  VMoveTo = 4,
  RLineTo = 5,
  HLineTo = 6,
  VLineTo = 7,
  RRCurveTo = 8,
  ClosePath = 9,
  CallSubr = 10,
  Return = 11,
  Escape = 12,
  Hsbw = 13,
  EndChar = 14,
  /** Undocumented, and without effect, in early Adobe fonts. */
  Obsolete = 15,
  RMoveTo = 21,
  HMoveTo = 22,
  VHCurveTo = 30,
  HVCurveTo = 31,
  DotSection = 0x100,
  VStem3 = 0x101,
  HStem3 = 0x102,
  Seac = 0x106,
  Sbw = 0x107,
  Div = 0x10c,
  CallOtherSubr = 0x110,
  Pop = 0x111,
  SetCurrentPoint = 0x121,
}

/** Decrypts a charstring as it is read. Bytes past its end are 0. */
export class CharstringReader {
  private position: number;
  private readonly end: number;
  private state = CHARSTRING_KEY;
  /** 0 leaves the bytes as they are. */
  private readonly keyMask: number;

  constructor(
    private readonly text: Uint8Array,
    charstring: Charstring,
    lenIV: number,
  ) {
    this.position = charstring.start;
    this.end = charstring.end;
    this.keyMask = lenIV < 0 ? 0 : 0xff;
    for (let i = 0; i < lenIV; i++) this.byte();
  }

  get hasMore(): boolean {
    return this.position < this.end;
  }

  byte(): number {
    if (this.position >= this.end) return 0;
    const cipherByte = this.text[this.position++];
    const plainByte = cipherByte ^ ((this.state >> 8) & this.keyMask);
    this.state = nextCipherState(this.state, cipherByte);
    return plainByte;
  }

  /** The number that starts with a byte of 32 or more. */
  number(first: number): number {
    if (first <= 246) return first - 139;
    if (first <= 250) return (first - 247) * 256 + this.byte() + 108;
    if (first <= 254) return (251 - first) * 256 - this.byte() - 108;
    return (this.byte() << 24) | (this.byte() << 16) | (this.byte() << 8) | this.byte();
  }
}

/** Runs the charstrings of one font (Adobe Type 1 Font Format, chapter 6). */
export class Type1Interpreter {
  private readonly stack: number[] = [];
  private depth = 0;
  private stepsLeft = 0;
  private otherSubrs: OtherSubrs | undefined = undefined;
  private glyphWidth = 0;
  private sideBearing = 0;
  private isAccentPart = false;

  /** @param weights The WeightVector of a multiple-master font. */
  constructor(
    private readonly table: CharstringTable,
    private readonly weights: readonly number[],
    private readonly faults: FontFaults,
    private readonly glyphForName: (name: string) => number | undefined,
  ) {}

  outline(glyph: number, matrix: Matrix): Path {
    const pen = new CharstringPen(matrix);
    this.stepsLeft = MAX_GLYPH_STEPS;
    this.runGlyph(glyph, pen);
    return pen.finish();
  }

  /** In character space. */
  width(glyph: number): number {
    this.stepsLeft = MAX_GLYPH_STEPS;
    this.runGlyph(glyph, undefined);
    return this.glyphWidth;
  }

  private runGlyph(glyph: number, pen: CharstringPen | undefined): void {
    this.depth = 0;
    this.glyphWidth = 0;
    this.sideBearing = 0;
    this.otherSubrs = undefined;
    const charstring = this.table.glyphs[glyph];
    if (charstring) this.run(charstring, pen, 0);
  }

  /** Says whether the glyph goes on afterwards. Without a pen, it stops where the width is known. */
  private run(charstring: Charstring, pen: CharstringPen | undefined, level: number): boolean {
    if (level > MAX_SUBROUTINE_DEPTH) return this.abandon("A Type 1 glyph's subroutines nest too deeply.");
    const { stack } = this;
    const reader = new CharstringReader(this.table.text, charstring, this.table.lenIV);
    while (reader.hasMore) {
      if (--this.stepsLeft < 0) return this.abandon("A Type 1 glyph takes too many steps.");
      if (this.depth > MAX_STACK) return this.abandon("A Type 1 glyph has too many operands.");
      const byte = reader.byte();
      if (byte >= 32) {
        stack[this.depth++] = reader.number(byte);
        continue;
      }
      const operator = byte === Operator.Escape ? 0x100 + reader.byte() : byte;
      switch (operator) {
        case Operator.CallSubr:
          if (!this.callSubr(pen, level)) return false;
          break;
        case Operator.Return:
          return true;
        case Operator.EndChar:
          return false;
        case Operator.Seac:
          if (pen && this.take(5)) this.drawAccented(pen);
          return false;
        case Operator.Hsbw:
        case Operator.Sbw:
          this.setMetrics(operator === Operator.Sbw, pen);
          if (!pen) return false;
          break;
        case Operator.Div:
        case Operator.CallOtherSubr:
        case Operator.Pop:
          if (!this.calculate(operator, pen)) this.faults.report(BAD_OPERATOR);
          break;
        default:
          if (pen) this.draw(operator, pen);
          this.depth = 0;
      }
    }
    return true;
  }

  private callSubr(pen: CharstringPen | undefined, level: number): boolean {
    if (this.depth === 0) return this.abandon(BAD_OPERATOR);
    const index = this.stack[--this.depth];
    if (index === NO_SUBROUTINE) return true;
    const subr = this.table.subrs.get(index);
    if (subr) return this.run(subr, pen, level + 1);
    // Most subroutines hold only hints, so the rest of the glyph is worth drawing.
    this.faults.report("A Type 1 glyph calls a missing subroutine.");
    return true;
  }

  private setMetrics(hasY: boolean, pen: CharstringPen | undefined): void {
    const { stack } = this;
    if (!this.take(hasY ? 4 : 2)) return;
    this.sideBearing = stack[0];
    this.glyphWidth = stack[hasY ? 2 : 1];
    pen?.move(stack[0], hasY ? stack[1] : 0);
  }

  /** Runs an operator that leaves the rest of the stack alone. False if it lacks operands. */
  private calculate(operator: Operator, pen: CharstringPen | undefined): boolean {
    const { stack, depth } = this;
    if (operator === Operator.Pop) {
      const result = this.otherSubrs?.pop();
      stack[this.depth++] = result ?? 0;
      return result !== undefined;
    }
    if (depth < 2) return false;
    if (operator === Operator.Div) {
      stack[depth - 2] = boundedResult(stack[depth - 2] / stack[depth - 1]);
      this.depth--;
      return true;
    }
    const argumentCount = stack[depth - 2] | 0;
    if (argumentCount < 0 || argumentCount > depth - 2) {
      this.depth = 0;
      return false;
    }
    this.depth -= 2 + argumentCount;
    this.otherSubrs ??= new OtherSubrs(this.weights);
    return this.otherSubrs.call(stack[depth - 1] | 0, stack.slice(this.depth, depth - 2), pen);
  }

  private draw(operator: Operator, pen: CharstringPen): void {
    const { stack } = this;
    switch (operator) {
      case Operator.RMoveTo:
        if (this.take(2)) this.move(stack[0], stack[1], pen);
        break;
      case Operator.HMoveTo:
        if (this.take(1)) this.move(stack[0], 0, pen);
        break;
      case Operator.VMoveTo:
        if (this.take(1)) this.move(0, stack[0], pen);
        break;
      case Operator.RLineTo:
        if (this.take(2)) pen.line(stack[0], stack[1]);
        break;
      case Operator.HLineTo:
        if (this.take(1)) pen.line(stack[0], 0);
        break;
      case Operator.VLineTo:
        if (this.take(1)) pen.line(0, stack[0]);
        break;
      case Operator.RRCurveTo:
        if (this.take(6)) pen.curve(stack[0], stack[1], stack[2], stack[3], stack[4], stack[5]);
        break;
      case Operator.VHCurveTo:
        if (this.take(4)) pen.curve(0, stack[0], stack[1], stack[2], stack[3], 0);
        break;
      case Operator.HVCurveTo:
        if (this.take(4)) pen.curve(stack[0], 0, stack[1], stack[2], 0, stack[3]);
        break;
      case Operator.ClosePath:
        pen.close();
        break;
      // setcurrentpoint only repeats where a flex ended.
      case Operator.SetCurrentPoint:
      case Operator.HStem:
      case Operator.VStem:
      case Operator.HStem3:
      case Operator.VStem3:
      case Operator.DotSection:
      case Operator.Obsolete:
        break;
      default:
        this.faults.report(BAD_OPERATOR);
    }
  }

  private move(dx: number, dy: number, pen: CharstringPen): void {
    const flexSteps = this.otherSubrs?.flexSteps;
    if (flexSteps) flexSteps.push(dx, dy);
    else pen.move(dx, dy);
  }

  private drawAccented(pen: CharstringPen): void {
    if (this.isAccentPart) {
      this.faults.report("An accented Type 1 glyph is built from another accented glyph.");
      return;
    }
    const [accentSideBearing, dx, dy, baseCode, accentCode] = this.stack;
    const accentX = this.sideBearing + dx - accentSideBearing;
    this.drawAccentPart(baseCode, 0, 0, pen);
    this.drawAccentPart(accentCode, accentX, dy, pen);
  }

  private drawAccentPart(code: number, x: number, y: number, pen: CharstringPen): void {
    const name = baseEncoding("StandardEncoding")[code];
    const glyph = name === undefined ? undefined : this.glyphForName(name);
    if (glyph === undefined) {
      this.faults.report("An accented Type 1 glyph is built from a glyph that the font lacks.");
      return;
    }
    pen.jumpTo(x, y);
    this.isAccentPart = true;
    this.runGlyph(glyph, pen);
    this.isAccentPart = false;
  }

  /** Clears the stack, leaving its top `count` operands in its first places. False if there are too few. */
  private take(count: number): boolean {
    const { depth } = this;
    this.depth = 0;
    if (depth > count) this.stack.copyWithin(0, depth - count, depth);
    else if (depth < count) this.faults.report(BAD_OPERATOR);
    return depth >= count;
  }

  private abandon(message: string): false {
    this.faults.report(message);
    return false;
  }
}
