import type { RowSource } from "./band-rows";

/** Draws a row from three components, and undoes the RCT or ICT (T.800 G.2, G.3) into three rows of `target`. */
export function untransformRow(
  sources: readonly RowSource[],
  isReversible: boolean,
  target: Float64Array,
  width: number,
): void {
  const lumaStart = sources[0].nextRow();
  const blueStart = sources[1].nextRow();
  const redStart = sources[2].nextRow();
  const lumas = sources[0].samples;
  const blues = sources[1].samples;
  const reds = sources[2].samples;
  for (let x = 0; x < width; x++) {
    const luma = lumas[lumaStart + x];
    const blue = blues[blueStart + x];
    const red = reds[redStart + x];
    if (isReversible) {
      const green = luma - Math.floor((blue + red) * 0.25);
      target[x] = red + green;
      target[width + x] = green;
      target[2 * width + x] = blue + green;
    } else {
      target[x] = luma + 1.402 * red;
      target[width + x] = luma - 0.34413 * blue - 0.71414 * red;
      target[2 * width + x] = luma + 1.772 * blue;
    }
  }
}

/** Converts the first three bytes of the pixels from `start` to `end` from sYCC to sRGB. */
export function yccToRgb(pixels: Uint8ClampedArray, start: number, end: number, pixelSize: number): void {
  for (let i = start; i < end; i += pixelSize) {
    const luma = pixels[i];
    const blue = pixels[i + 1] - 128;
    const red = pixels[i + 2] - 128;
    pixels[i] = luma + 1.402 * red;
    pixels[i + 1] = luma - 0.34413 * blue - 0.71414 * red;
    pixels[i + 2] = luma + 1.772 * blue;
  }
}
