/** A conversion from one colour space to sRGB. */
export interface ColorTransform {
  readonly components: number;
  /** One colour, components in 0..1 (clamped; NaN is 0), as 0xRRGGBB. */
  toRgb(color: ArrayLike<number>): number;
  /**
   * `count` pixels of interleaved 8-bit samples from the start of `samples`, written as opaque pixels
   * (R | G << 8 | B << 16 | 255 << 24) from `target[offset]` on.
   */
  convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void;
}

/** The alpha bits of an opaque pixel, as a signed integer so that it needs no boxing. */
export const OPAQUE = -0x1000000;

export function rgbToPixel(rgb: number): number {
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16) | OPAQUE;
}

export function pixelToRgb(pixel: number): number {
  return ((pixel & 0xff) << 16) | (pixel & 0xff00) | ((pixel >> 16) & 0xff);
}

/** Maps 0..1 to 0..255. NaN gives 0. */
export function unitToByte(value: number): number {
  return value > 0 ? (value < 1 ? (value * 255 + 0.5) | 0 : 255) : 0;
}
