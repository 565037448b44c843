// A pixel is one 32-bit integer: red in the low byte, then green, blue and alpha, with the colour premultiplied.
// Two channels at a time fit into one multiplication. A weight runs from 0 to 256.

export const OPAQUE_WHITE = -1;

const EVEN = 0x00ff00ff;
const ODD = ~EVEN;
const HALF = 0x00800080;

export function toWeight(byte: number): number {
  return byte + (byte >> 7);
}

/** The product of two fractions of 255. */
export function multiplyBytes(a: number, b: number): number {
  const product = a * b + 128;
  return (product + (product >> 8)) >> 8;
}

/** The weights must not add up to more than 256, unless the pixels are translucent enough to make room. */
export function mix(a: number, weightA: number, b: number, weightB: number): number {
  const even = (Math.imul(a & EVEN, weightA) + Math.imul(b & EVEN, weightB) + HALF) >>> 8;
  const odd = Math.imul((a >>> 8) & EVEN, weightA) + Math.imul((b >>> 8) & EVEN, weightB) + HALF;
  return (even & EVEN) | (odd & ODD);
}

/** An opaque colour over a pixel, with a coverage from 0 to 255. */
export function cover(color: number, coverage: number, under: number): number {
  const weight = toWeight(coverage);
  return mix(color, weight, under, 256 - weight);
}

export function scalePixel(pixel: number, weight: number): number {
  return mix(pixel, weight, 0, 0);
}

/** The source, thinned by a weight, over the backdrop. */
export function over(source: number, weight: number, backdrop: number): number {
  const hidden = (Math.imul((source >>> 24) * weight, 257) + 0x8181) >>> 16;
  return mix(source, weight, backdrop, 256 - hidden);
}

/** The same pixel with straight alpha. */
export function unpremultiply(pixel: number): number {
  const alpha = pixel >>> 24;
  if (alpha === 0 || alpha === 255) return pixel;
  const scale = 255 / alpha;
  const red = ((pixel & 255) * scale + 0.5) | 0;
  const green = (((pixel >> 8) & 255) * scale + 0.5) | 0;
  const blue = (((pixel >> 16) & 255) * scale + 0.5) | 0;
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** The same storage, as the unsigned pixels that colour transforms write. */
export function asUnsigned(pixels: Int32Array): Uint32Array {
  return new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length);
}

export function asBytes(pixels: Int32Array): Uint8Array {
  return new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
}
