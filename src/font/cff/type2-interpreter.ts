import type { Path } from "../../as/path";
import { int16, int32, uint8 } from "../big-endian";
import { CharstringPen, MAX_CHARSTRING_BYTES, MAX_GLYPH_STEPS, MAX_SUBROUTINE_DEPTH } from "../charstring-pen";
import { baseEncoding } from "../encodings";
import type { FontFaults } from "../font-faults";
import type { CffIndex } from "./cff-index";
import type { CffHeader } from "./header";
import type { Subfont } from "./subfont";
import { calculate } from "./type2-arithmetic";
import {
  drawAlternatingCurves,
  drawAlternatingLines,
  drawCurves,
  drawFlex,
  drawLines,
  drawParallelCurves,
  FlexOperator,
} from "./type2-paths";

/** The standard allows 48, which some producers ignore. */
const MAX_STACK = 513;
const DOT_SECTION = 0;
const BAD_OPERATOR = "A CFF glyph has an operator that is unknown or lacks operands.";

const enum Operator {
  HStem = 1,
  VStem = 3,
  VMoveTo = 4,
  RLineTo = 5,
  HLineTo = 6,
  VLineTo = 7,
  RRCurveTo = 8,
  CallSubr = 10,
  Return = 11,
  Escape = 12,
  EndChar = 14,
  HStemHm = 18,
  HintMask = 19,
  CntrMask = 20,
  RMoveTo = 21,
  HMoveTo = 22,
  VStemHm = 23,
  RCurveLine = 24,
  RLineCurve = 25,
  VVCurveTo = 26,
  HHCurveTo = 27,
  ShortInt = 28,
  CallGSubr = 29,
  VHCurveTo = 30,
  HVCurveTo = 31,
}

/** Runs the Type 2 charstrings of one font (Adobe Technical Note 5177). */
export class Type2Interpreter {
  private readonly stack: number[] = [];
  private transient: number[] | undefined = undefined;
  private depth = 0;
  private stemCount = 0;
  private stepsLeft = 0;
  private isAccentPart = false;
  /** The difference from the nominal width, if the charstring gives one. */
  private widthDelta: number | undefined = undefined;

  constructor(
    private readonly header: CffHeader,
    private readonly faults: FontFaults,
    private readonly glyphForName: (name: string) => number | undefined,
  ) {}

  outline(glyph: number, subfont: Subfont): Path {
    const pen = new CharstringPen(subfont.matrix);
    this.stepsLeft = MAX_GLYPH_STEPS;
    this.runGlyph(glyph, subfont.subrs, pen);
    return pen.finish();
  }

  /** In character space. */
  width(glyph: number, subfont: Subfont): number {
    this.stepsLeft = MAX_GLYPH_STEPS;
    this.widthDelta = undefined;
    this.runGlyph(glyph, subfont.subrs, undefined);
    return this.widthDelta === undefined ? subfont.defaultWidth : subfont.nominalWidth + this.widthDelta;
  }

  private runGlyph(glyph: number, subrs: CffIndex, pen: CharstringPen | undefined): void {
    this.depth = 0;
    this.stemCount = 0;
    this.transient = undefined;
    this.run(this.header.charStrings, glyph, subrs, pen, 0);
  }

  /** Says whether the glyph goes on afterwards. Without a pen, it stops where the width is known. */
  private run(index: CffIndex, item: number, subrs: CffIndex, pen: CharstringPen | undefined, level: number): boolean {
    const { stack } = this;
    const { data } = this.header;
    const start = index.start(item);
    const end = Math.min(index.end(item), start + MAX_CHARSTRING_BYTES);
    if (end < start) return this.abandon("A CFF glyph's charstring is missing.");
    if (level > MAX_SUBROUTINE_DEPTH) return this.abandon("A CFF glyph's subroutines nest too deeply.");
    let { depth } = this;
    let position = start;
    while (position < end) {
      if (--this.stepsLeft < 0) return this.abandon("A CFF glyph takes too many steps.");
      if (depth > MAX_STACK) return this.abandon("A CFF glyph has too many operands.");
      const byte = data[position++];
      if (byte >= 32) {
        if (byte <= 246) stack[depth++] = byte - 139;
        else if (byte <= 250) stack[depth++] = (byte - 247) * 256 + uint8(data, position++) + 108;
        else if (byte <= 254) stack[depth++] = (251 - byte) * 256 - uint8(data, position++) - 108;
        else {
          stack[depth++] = int32(data, position) / 65536;
          position += 4;
        }
      } else if (byte === Operator.ShortInt) {
        stack[depth++] = int16(data, position);
        position += 2;
      } else if (byte === Operator.CallSubr || byte === Operator.CallGSubr) {
        const callees = byte === Operator.CallSubr ? subrs : this.header.globalSubrs;
        const callee = depth > 0 ? (stack[--depth] | 0) + subroutineBias(callees.count) : -1;
        if (callee < 0 || callee >= callees.count) return this.abandon("A CFF glyph calls a missing subroutine.");
        this.depth = depth;
        if (!this.run(callees, callee, subrs, pen, level + 1)) return false;
        depth = this.depth;
      } else if (byte === Operator.Return) {
        break;
      } else if (byte === Operator.Escape) {
        depth = this.runEscaped(uint8(data, position++), depth, pen);
      } else if (!pen) {
        const takesOddCount = byte === Operator.HMoveTo || byte === Operator.VMoveTo;
        if (depth > 0 && (depth & 1) !== (takesOddCount ? 1 : 0)) this.widthDelta = stack[0];
        return false;
      } else if (byte === Operator.EndChar) {
        if (depth >= 4) this.drawAccented(depth - 4, subrs, pen);
        return false;
      } else {
        this.runClearing(byte, depth, pen);
        if (byte === Operator.HintMask || byte === Operator.CntrMask) position += (this.stemCount + 7) >> 3;
        depth = 0;
      }
    }
    this.depth = depth;
    return true;
  }

  /** Runs a hint or path operator. A leading width needs no care: moves read from the top, and stems come in pairs. */
  private runClearing(operator: Operator, depth: number, pen: CharstringPen): void {
    const { stack } = this;
    switch (operator) {
      case Operator.HStem:
      case Operator.VStem:
      case Operator.HStemHm:
      case Operator.VStemHm:
      case Operator.HintMask:
      case Operator.CntrMask:
        this.stemCount += depth >> 1;
        break;
      case Operator.RMoveTo:
        if (this.has(depth, 2)) pen.move(stack[depth - 2], stack[depth - 1]);
        break;
      case Operator.HMoveTo:
        if (this.has(depth, 1)) pen.move(stack[depth - 1], 0);
        break;
      case Operator.VMoveTo:
        if (this.has(depth, 1)) pen.move(0, stack[depth - 1]);
        break;
      case Operator.RLineTo:
        if (this.has(depth, 2)) drawLines(pen, stack, 0, depth);
        break;
      case Operator.HLineTo:
      case Operator.VLineTo:
        if (this.has(depth, 1)) drawAlternatingLines(pen, stack, depth, operator === Operator.HLineTo);
        break;
      case Operator.RRCurveTo:
        if (this.has(depth, 6)) drawCurves(pen, stack, 0, depth);
        break;
      case Operator.RCurveLine:
        if (!this.has(depth, 2)) break;
        drawCurves(pen, stack, 0, depth - 2);
        drawLines(pen, stack, depth - 2, depth);
        break;
      case Operator.RLineCurve:
        if (!this.has(depth, 6)) break;
        drawLines(pen, stack, 0, depth - 6);
        drawCurves(pen, stack, depth - 6, depth);
        break;
      case Operator.HHCurveTo:
      case Operator.VVCurveTo:
        if (this.has(depth, 4)) drawParallelCurves(pen, stack, depth, operator === Operator.HHCurveTo);
        break;
      case Operator.HVCurveTo:
      case Operator.VHCurveTo:
        if (this.has(depth, 4)) drawAlternatingCurves(pen, stack, depth, operator === Operator.HVCurveTo);
        break;
      default:
        this.faults.report(BAD_OPERATOR);
    }
  }

  /** Gives the new depth of the stack. */
  private runEscaped(operator: number, depth: number, pen: CharstringPen | undefined): number {
    if (operator === DOT_SECTION) return 0;
    if (operator >= FlexOperator.HFlex && operator <= FlexOperator.Flex1) {
      if (pen && !drawFlex(pen, operator, this.stack, depth)) this.faults.report(BAD_OPERATOR);
      return 0;
    }
    // One `roll` can move the whole stack.
    this.stepsLeft -= depth >> 3;
    this.transient ??= [];
    const newDepth = calculate(operator, this.stack, depth, this.transient);
    if (newDepth < 0) this.faults.report(BAD_OPERATOR);
    return Math.max(newDepth, 0);
  }

  /** An endchar with the operands of Type 1's seac (appendix C). */
  private drawAccented(first: number, subrs: CffIndex, pen: CharstringPen): void {
    if (this.isAccentPart) {
      this.faults.report("An accented CFF glyph is built from another accented glyph.");
      return;
    }
    const [x, y, baseCode, accentCode] = this.stack.slice(first, first + 4);
    this.drawAccentPart(baseCode, 0, 0, subrs, pen);
    this.drawAccentPart(accentCode, x, y, subrs, pen);
  }

  private drawAccentPart(code: number, x: number, y: number, subrs: CffIndex, pen: CharstringPen): void {
    const name = baseEncoding("StandardEncoding")[code];
    const glyph = name === undefined ? undefined : this.glyphForName(name);
    if (glyph === undefined) {
      this.faults.report("An accented CFF glyph is built from a glyph that the font lacks.");
      return;
    }
    pen.jumpTo(x, y);
    this.isAccentPart = true;
    this.runGlyph(glyph, subrs, pen);
    this.isAccentPart = false;
  }

  private has(depth: number, operands: number): boolean {
    // Some converters repeat an operator after its operands are used up, which loses nothing.
    if (depth > 0 && depth < operands) this.faults.report(BAD_OPERATOR);
    return depth >= operands;
  }

  private abandon(message: string): false {
    this.faults.report(message);
    return false;
  }
}

function subroutineBias(count: number): number {
  return count < 1240 ? 107 : count < 33900 ? 1131 : 32768;
}
