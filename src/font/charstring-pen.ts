import type { Matrix } from "../as/geometry";
import { Path } from "../as/path";

/** The standards allow 10. */
export const MAX_SUBROUTINE_DEPTH = 16;
/** Operands and operators run for one glyph, counting each call of a subroutine. It bounds the points too. */
export const MAX_GLYPH_STEPS = 100_000;
/** An implementation limit of both charstring formats. */
export const MAX_CHARSTRING_BYTES = 65535;

export const DEFAULT_FONT_MATRIX: Matrix = [0.001, 0, 0, 0.001, 0, 0];

/** Undefined unless the numbers are a matrix that can draw something. */
export function toFontMatrix(numbers: readonly number[] | undefined): Matrix | undefined {
  if (numbers?.length !== 6 || !numbers.every((value) => Math.abs(value) < 1e6)) return undefined;
  const [a, b, c, d, e, f] = numbers;
  return a * d === b * c ? undefined : [a, b, c, d, e, f];
}

/** Keeps the result of charstring arithmetic finite: an overflow or a division by zero gives 0. */
export function boundedResult(value: number): number {
  return Math.abs(value) <= 2 ** 31 ? value : 0;
}

/** Turns the relative steps of a charstring into a path in ems. Contours close themselves, and empty ones vanish. */
export class CharstringPen {
  /** The current point, in character space. */
  x = 0;
  y = 0;
  private readonly path = new Path();
  private isDrawing = false;

  constructor(private readonly matrix: Matrix) {}

  move(dx: number, dy: number): void {
    this.close();
    this.x += dx;
    this.y += dy;
  }

  line(dx: number, dy: number): void {
    if (dx === 0 && dy === 0) return;
    if (!this.isDrawing) this.startContour();
    const m = this.matrix;
    const x = this.x + dx;
    const y = this.y + dy;
    this.path.lineTo(m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]);
    this.x = x;
    this.y = y;
  }

  curve(dx1: number, dy1: number, dx2: number, dy2: number, dx3: number, dy3: number): void {
    if (!this.isDrawing) this.startContour();
    const m = this.matrix;
    const x1 = this.x + dx1;
    const y1 = this.y + dy1;
    const x2 = x1 + dx2;
    const y2 = y1 + dy2;
    const x3 = x2 + dx3;
    const y3 = y2 + dy3;
    this.path.curveTo(
      m[0] * x1 + m[2] * y1 + m[4],
      m[1] * x1 + m[3] * y1 + m[5],
      m[0] * x2 + m[2] * y2 + m[4],
      m[1] * x2 + m[3] * y2 + m[5],
      m[0] * x3 + m[2] * y3 + m[4],
      m[1] * x3 + m[3] * y3 + m[5],
    );
    this.x = x3;
    this.y = y3;
  }

  /** Leaves the current point where it is, unlike PostScript's closepath. */
  close(): void {
    if (this.isDrawing) this.path.close();
    this.isDrawing = false;
  }

  /** Starts afresh at an absolute position. */
  jumpTo(x: number, y: number): void {
    this.close();
    this.x = x;
    this.y = y;
  }

  finish(): Path {
    this.close();
    return this.path;
  }

  private startContour(): void {
    const { matrix: m, x, y } = this;
    this.path.moveTo(m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]);
    this.isDrawing = true;
  }
}
