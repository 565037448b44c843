import type { CharstringPen } from "../charstring-pen";

// The path operators of Type 2 charstrings (Adobe Technical Note 5177, 4.1). Operands that make no whole segment are dropped.

export function drawLines(pen: CharstringPen, args: readonly number[], start: number, end: number): void {
  for (let i = start; i + 2 <= end; i += 2) pen.line(args[i], args[i + 1]);
}

export function drawCurves(pen: CharstringPen, args: readonly number[], start: number, end: number): void {
  for (let i = start; i + 6 <= end; i += 6) {
    pen.curve(args[i], args[i + 1], args[i + 2], args[i + 3], args[i + 4], args[i + 5]);
  }
}

/** hlineto and vlineto. */
export function drawAlternatingLines(
  pen: CharstringPen,
  args: readonly number[],
  count: number,
  startsHorizontal: boolean,
): void {
  for (let i = 0, isHorizontal = startsHorizontal; i < count; i++, isHorizontal = !isHorizontal) {
    pen.line(isHorizontal ? args[i] : 0, isHorizontal ? 0 : args[i]);
  }
}

/** hvcurveto and vhcurveto. */
export function drawAlternatingCurves(
  pen: CharstringPen,
  args: readonly number[],
  count: number,
  startsHorizontal: boolean,
): void {
  for (let i = count & 2, isHorizontal = startsHorizontal; i + 4 <= count; i += 4, isHorizontal = !isHorizontal) {
    const last = count - i === 5 ? args[i + 4] : 0;
    if (isHorizontal) pen.curve(args[i], 0, args[i + 1], args[i + 2], last, args[i + 3]);
    else pen.curve(0, args[i], args[i + 1], args[i + 2], args[i + 3], last);
  }
}

/** hhcurveto and vvcurveto. */
export function drawParallelCurves(
  pen: CharstringPen,
  args: readonly number[],
  count: number,
  isHorizontal: boolean,
): void {
  let across = count & 1 ? args[count & 2] : 0;
  for (let i = count & 3; i < count; i += 4) {
    if (isHorizontal) pen.curve(args[i], across, args[i + 1], args[i + 2], args[i + 3], 0);
    else pen.curve(across, args[i], args[i + 1], args[i + 2], 0, args[i + 3]);
    across = 0;
  }
}

export const enum FlexOperator {
  HFlex = 34,
  Flex,
  HFlex1,
  Flex1,
}

/** False if operands are missing. */
export function drawFlex(pen: CharstringPen, operator: FlexOperator, args: readonly number[], count: number): boolean {
  if (operator === FlexOperator.HFlex && count >= 7) {
    pen.curve(args[0], 0, args[1], args[2], args[3], 0);
    pen.curve(args[4], 0, args[5], -args[2], args[6], 0);
  } else if (operator === FlexOperator.Flex && count >= 12) {
    drawCurves(pen, args, 0, 12);
  } else if (operator === FlexOperator.HFlex1 && count >= 9) {
    pen.curve(args[0], args[1], args[2], args[3], args[4], 0);
    pen.curve(args[5], 0, args[6], args[7], args[8], -(args[1] + args[3] + args[7]));
  } else if (operator === FlexOperator.Flex1 && count >= 11) {
    const dx = args[0] + args[2] + args[4] + args[6] + args[8];
    const dy = args[1] + args[3] + args[5] + args[7] + args[9];
    const isHorizontal = Math.abs(dx) > Math.abs(dy);
    drawCurves(pen, args, 0, 6);
    pen.curve(args[6], args[7], args[8], args[9], isHorizontal ? args[10] : -dx, isHorizontal ? -dy : args[10]);
  } else return false;
  return true;
}
