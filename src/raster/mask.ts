import { areaOf, type PixelBox } from "./pixel-box";
import { multiplyBytes } from "./pixels";

/** Takes a shape's coverage, from 0 to 255, row by row. */
export interface SpanSink {
  /** Pixels that all have one coverage. */
  run(y: number, x: number, count: number, coverage: number): void;
  /** Pixels whose coverages start at `coverages[offset]`. */
  span(y: number, x: number, count: number, coverages: Uint8Array, offset: number): void;
}

/** One byte of coverage for each pixel of a box. */
export class Mask implements SpanSink {
  readonly width: number;

  constructor(
    readonly box: PixelBox,
    readonly data: Uint8Array = new Uint8Array(areaOf(box)),
  ) {
    this.width = box.x1 - box.x0;
  }

  indexOf(x: number, y: number): number {
    return (y - this.box.y0) * this.width + x - this.box.x0;
  }

  run(y: number, x: number, count: number, coverage: number): void {
    const start = this.indexOf(x, y);
    this.data.fill(coverage, start, start + count);
  }

  span(y: number, x: number, count: number, coverages: Uint8Array, offset: number): void {
    const { data } = this;
    for (let i = 0, to = this.indexOf(x, y); i < count; i++) data[to + i] = coverages[offset + i];
  }

  /** Multiplies a row of coverages, which has to lie inside the box, by this mask. */
  apply(y: number, x: number, count: number, coverages: Uint8Array, offset: number): void {
    const { data } = this;
    for (let i = 0, from = this.indexOf(x, y); i < count; i++) {
      const value = data[from + i];
      if (value !== 255) coverages[offset + i] = multiplyBytes(coverages[offset + i], value);
    }
  }
}
