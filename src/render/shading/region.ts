import type { Matrix, Rect } from "../../as/geometry";

/**
 * The part of a target that is being painted. In the painters' coordinates the centre of the pixel at
 * `pixels[y * stride + x]` is (x, y). `right` and `bottom` are just past the region.
 */
export interface Region {
  /** Signed, so that the engine keeps opaque pixels as small integers. */
  readonly pixels: Int32Array;
  readonly stride: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Finds, row by row, the pixels of a region that lie in a transformed rectangle, which is at least a pixel thick. */
export class RectSpans {
  start = 0;
  end = 0;

  /** @param inverse From pixels to the space of `rect`. */
  constructor(
    private readonly rect: Rect,
    private readonly inverse: Matrix,
    private readonly region: Region,
  ) {}

  moveTo(y: number): void {
    this.start = this.region.left;
    this.end = this.region.right;
    this.narrow(0, y);
    this.narrow(1, y);
  }

  private narrow(axis: number, y: number): void {
    const { rect, inverse } = this;
    const perColumn = inverse[axis];
    const perRow = inverse[axis + 2];
    const origin = perRow * y + inverse[axis + 4];
    const onePixel = Math.max(Math.abs(perColumn), Math.abs(perRow));
    const padding = Math.max(0, onePixel - (rect[axis + 2] - rect[axis])) / 2;
    const least = rect[axis] - padding - origin;
    const most = rect[axis + 2] + padding - origin;
    if (perColumn === 0) {
      if (least > 0 || most <= 0) this.end = this.start;
      return;
    }
    const start = Math.ceil((perColumn > 0 ? least : most) / perColumn);
    const end = Math.ceil((perColumn > 0 ? most : least) / perColumn);
    if (start > this.start) this.start = Math.min(start, this.end) | 0;
    if (end < this.end) this.end = Math.max(end, this.start) | 0;
  }
}
