/** Pixels row by row from the top left, four bytes each: red, green, blue and straight alpha, as in ImageData. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}
