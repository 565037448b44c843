import { OPAQUE_WHITE, over, scalePixel, toWeight, unpremultiply } from "./pixels";

/** Puts a colour behind premultiplied pixels, and leaves them with straight alpha. */
export function flattenOnto(pixels: Int32Array, [red, green, blue, alpha]: readonly number[]): void {
  const paper = scalePixel(red | (green << 8) | (blue << 16) | (255 << 24), toWeight(alpha));
  if (paper === OPAQUE_WHITE) {
    // White shows through as the same amount in all four channels.
    for (let i = 0; i < pixels.length; i++) pixels[i] = (pixels[i] + Math.imul(~pixels[i] >>> 24, 0x01010101)) | 0;
  } else {
    for (let i = 0; i < pixels.length; i++) pixels[i] = unpremultiply(over(pixels[i], 256, paper));
  }
}
