import { Path } from "../../as/path";
import { int16, uint16 } from "../big-endian";

/** The number of contours and the bounding box. */
export const GLYPH_HEADER_SIZE = 10;
const MAX_POINTS = 32768;

const enum Flag {
  OnCurve = 1,
  ShortX = 2,
  ShortY = 4,
  Repeat = 8,
  SameOrPositiveX = 16,
  SameOrPositiveY = 32,
}

/** The points of a TrueType glyph, in font units. The arrays are reused, so they can be longer than `count`. */
export class GlyphPoints {
  readonly xs: number[] = [];
  readonly ys: number[] = [];
  count = 0;
  private readonly flags: number[] = [];
  /** The index after each contour's last point. */
  private readonly contourEnds: number[] = [];
  private contourCount = 0;
  private pointsLeft = 0;

  clear(): void {
    this.count = 0;
    this.contourCount = 0;
    this.pointsLeft = MAX_POINTS;
  }

  /** Adds the contours of a simple glyph. If it is damaged, adds those that are whole, and returns false. */
  addSimpleGlyph(glyf: Uint8Array, start: number, end: number): boolean {
    const contourCount = int16(glyf, start);
    if (contourCount === 0) return true;
    const endPoints = start + GLYPH_HEADER_SIZE;
    const instructions = endPoints + contourCount * 2;
    const pointCount = uint16(glyf, instructions - 2) + 1;
    this.pointsLeft -= Math.max(pointCount, contourCount);
    if (instructions + 2 > end || this.pointsLeft < 0) return false;
    const first = this.count;
    const last = first + pointCount;
    const xStart = this.readFlags(glyf, instructions + 2 + uint16(glyf, instructions), end, last);
    if (xStart > end) return false;
    const yStart = this.readCoordinates(glyf, xStart, last, this.xs, Flag.ShortX, Flag.SameOrPositiveX);
    let position = this.readCoordinates(glyf, yStart, last, this.ys, Flag.ShortY, Flag.SameOrPositiveY);
    let intactEnd = last;
    while (position > end && intactEnd > first) {
      const flag = this.flags[--intactEnd];
      position -= flag & Flag.ShortY ? 1 : flag & Flag.SameOrPositiveY ? 0 : 2;
    }
    for (let i = 0; i < contourCount; i++) {
      const contourEnd = first + uint16(glyf, endPoints + i * 2) + 1;
      if (contourEnd < this.count || contourEnd > intactEnd) return false;
      this.contourEnds[this.contourCount++] = contourEnd;
      this.count = contourEnd;
    }
    return true;
  }

  /** Moves the points right by `shift`, then scales them. */
  toPath(shift: number, scale: number): Path {
    const path = new Path();
    for (let i = 0, first = 0; i < this.contourCount; first = this.contourEnds[i++]) {
      // A lone point is an anchor for other glyphs.
      if (this.contourEnds[i] - first > 1) this.traceContour(path, first, this.contourEnds[i] - 1, shift, scale);
    }
    return path;
  }

  /** Gives the position after the flags, which is past `end` if they are cut short. */
  private readFlags(glyf: Uint8Array, start: number, end: number, last: number): number {
    const { flags } = this;
    let position = start;
    for (let point = this.count; point < last; ) {
      if (position >= end) return end + 1;
      const flag = glyf[position++];
      flags[point++] = flag;
      if (!(flag & Flag.Repeat)) continue;
      for (let left = glyf[position++] | 0; left > 0 && point < last; left--) flags[point++] = flag;
    }
    return position;
  }

  private readCoordinates(
    glyf: Uint8Array,
    start: number,
    last: number,
    values: number[],
    isShort: Flag,
    isSameOrPositive: Flag,
  ): number {
    const { flags } = this;
    let position = start;
    let value = 0;
    for (let point = this.count; point < last; point++) {
      const flag = flags[point];
      if (flag & isShort) {
        const step = glyf[position++] | 0;
        value += flag & isSameOrPositive ? step : 0 - step;
      } else if (!(flag & isSameOrPositive)) {
        value += int16(glyf, position);
        position += 2;
      }
      values[point] = value;
    }
    return position;
  }

  /** Between two control points lies an implied point on the curve, halfway. */
  private traceContour(path: Path, first: number, last: number, shift: number, scale: number): void {
    const { xs, ys, flags } = this;
    const startsOnCurve = (flags[first] & Flag.OnCurve) !== 0;
    const before = startsOnCurve ? first : last;
    const after = startsOnCurve || !(flags[last] & Flag.OnCurve) ? first : last;
    let x = ((xs[before] + xs[after]) / 2 + shift) * scale;
    let y = ((ys[before] + ys[after]) / 2) * scale;
    path.moveTo(x, y);
    for (let point = startsOnCurve ? first + 1 : first; point <= last; point++) {
      const pointX = (xs[point] + shift) * scale;
      const pointY = ys[point] * scale;
      if (flags[point] & Flag.OnCurve) {
        x = pointX;
        y = pointY;
        path.lineTo(x, y);
        continue;
      }
      const next = point === last ? first : point + 1;
      let endX = (xs[next] + shift) * scale;
      let endY = ys[next] * scale;
      if (flags[next] & Flag.OnCurve) point++;
      else {
        endX = (endX + pointX) / 2;
        endY = (endY + pointY) / 2;
      }
      path.curveTo(
        (x + 2 * pointX) / 3,
        (y + 2 * pointY) / 3,
        (endX + 2 * pointX) / 3,
        (endY + 2 * pointY) / 3,
        endX,
        endY,
      );
      x = endX;
      y = endY;
    }
    path.close();
  }
}
