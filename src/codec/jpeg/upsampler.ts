import type { Plane } from "./plane";

/** Gives a plane's rows at the size of the output. Doubling interpolates; other ratios take the nearest sample. */
export class Upsampler {
  /** Holds the row that `rowAt` has prepared, and at least three bytes after it. */
  readonly samples: Uint8ClampedArray;
  readonly view: DataView;
  private readonly sourceWidth: number;
  private readonly lastRow: number;
  /** The source column of each pixel, when the nearest sample is taken. */
  private readonly columns: Int32Array | undefined;

  constructor(
    private readonly plane: Plane,
    width: number,
    height: number,
  ) {
    const { stretchX, stretchY } = plane;
    this.samples = stretchX === 1 && stretchY === 1 ? plane.samples : new Uint8ClampedArray(width + 3);
    this.view = new DataView(this.samples.buffer);
    this.sourceWidth = Math.ceil(width / stretchX);
    this.lastRow = Math.ceil(height / stretchY) - 1;
    const isSmooth = [stretchX, stretchY].every((stretch) => stretch === 1 || stretch === 2);
    this.columns = isSmooth ? undefined : new Int32Array(width).map((_, x) => (x + 0.5) / stretchX);
  }

  /** Prepares a row, and returns its offset in `samples`. It may read one row of the plane further down. */
  rowAt(y: number): number {
    const { plane, samples, columns } = this;
    const source = plane.samples;
    if (samples === source) return plane.rowOffset(y);
    const row = Math.floor((y + 0.5) / plane.stretchY);
    const near = plane.rowOffset(row);
    if (columns) {
      for (let x = 0; x < columns.length; x++) samples[x] = source[near + columns[x]];
      return 0;
    }
    const neighbour = y & 1 ? Math.min(row + 1, this.lastRow) : Math.max(row - 1, 0);
    const far = plane.stretchY === 2 ? plane.rowOffset(neighbour) : near;
    if (plane.stretchX === 2) doubleRow(source, near, far, this.sourceWidth, this.view);
    else blendRows(source, near, far, this.sourceWidth, samples);
    return 0;
  }
}

function blendRows(source: Uint8ClampedArray, near: number, far: number, count: number, out: Uint8ClampedArray): void {
  for (let x = 0; x < count; x++) out[x] = (3 * source[near + x] + source[far + x] + 1 + (x & 1)) >> 2;
}

/** Each pixel lies a quarter of the way from its sample to the next, both across and down. */
function doubleRow(source: Uint8ClampedArray, near: number, far: number, count: number, out: DataView): void {
  let left = 3 * source[near] + source[far];
  out.setUint8(0, (left + 2) >> 2);
  for (let x = 1; x < count; x++) {
    const right = 3 * source[near + x] + source[far + x];
    out.setUint16(2 * x - 1, ((3 * left + right + 7) >> 4) | (((left + 3 * right + 8) >> 4) << 8), true);
    left = right;
  }
  out.setUint8(2 * count - 1, (left + 2) >> 2);
}
