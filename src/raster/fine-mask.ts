import type { PixelBox } from "./pixel-box";
import type { Slab } from "./slab";

/** A glyph's origin is rounded to steps of this many to the pixel, both ways. */
export const STEPS = 4;
/** The base 2 logarithm of `STEPS`. */
export const STEP_BITS = 2;

/**
 * A small shape's coverage at all positions in a pixel at once. Each byte is the coverage of the pixel whose last
 * step, across and down, lies there, so the mask for any one position is every fourth byte of every fourth row.
 */
export interface FineMask {
  /** The shape's bounds, in steps. The data reaches `STEPS - 1` beyond them, to the right and downwards. */
  readonly box: PixelBox;
  readonly data: Uint8Array;
  readonly start: number;
  readonly stride: number;
}

/**
 * Sums the changes of winding that the rasterizer has gathered at each step of a box, and leaves them clear.
 * @param cells With `STEPS - 1` spare rows and columns.
 * @param recent Room for each column's last four means across, a byte to each.
 */
export function sumFinely(
  box: PixelBox,
  cells: Float32Array,
  cellStride: number,
  recent: Int32Array,
  slab: Slab,
): FineMask {
  const stride = box.x1 - box.x0 + STEPS - 1;
  const rows = box.y1 - box.y0 + STEPS - 1;
  const start = slab.take(stride * rows);
  const data = slab.bytes;
  for (let column = 0; column < stride; column++) recent[column] = 0;
  for (let row = 0, to = start; row < rows; row++) {
    let winding = 0;
    let across = 0;
    for (let column = 0, cell = row * cellStride; column < stride; column++, cell++) {
      winding += cells[cell];
      cells[cell] = 0;
      const level = (Math.abs(winding) * 255 + 0.5) | 0;
      across = (across << 8) | (level < 255 ? level : 255);
      const down = (recent[column] << 8) | meanOfBytes(across);
      recent[column] = down;
      data[to++] = meanOfBytes(down);
    }
  }
  return { box, data, start, stride };
}

function meanOfBytes(bytes: number): number {
  const pairs = (bytes & 0x00ff00ff) + ((bytes >>> 8) & 0x00ff00ff);
  return ((pairs + (pairs >> 16) + 2) >> 2) & 255;
}
