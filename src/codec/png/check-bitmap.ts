import type { Bitmap } from "../../as/bitmap";
import { invalidArgument } from "../../as/errors";

/** Throws unless the bitmap is consistent and of a size that the named file format can hold. */
export function checkBitmap({ width, height, data }: Bitmap, format: string, maxSide: number): void {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= maxSide)) {
    throw invalidArgument(`A ${format} image must be 1 to ${maxSide} pixels each way, not ${width} x ${height}.`);
  }
  if (data.length !== width * height * 4) {
    throw invalidArgument(`A ${width} x ${height} bitmap needs ${width * height * 4} bytes, not ${data.length}.`);
  }
}
