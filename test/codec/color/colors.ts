import { expect } from "vitest";

/** IEC 61966-2-1, from linear light to 0..255. */
export const encode = (linear) => 255 * (linear > 0.0031308 ? 1.055 * linear ** (1 / 2.4) - 0.055 : 12.92 * linear);
export const decode = (value) => (value > 0.04045 ? ((value + 0.055) / 1.055) ** 2.4 : value / 12.92);
export const luminanceOf = (lightness) => (lightness > 8 ? ((lightness + 16) / 116) ** 3 : lightness / 903.3);
export const grayOf = (luminance) => new Array(3).fill(encode(luminance));

export const channelsOf = (rgb) => [rgb >> 16, (rgb >> 8) & 255, rgb & 255];

export function pixelsOf(transform, colors) {
  const target = new Uint32Array(colors.length);
  transform.convertPixels(Uint8Array.from(colors.flat()), colors.length, target, 0);
  return Array.from(target, (pixel) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255]);
}

export function expectNear(actual, expected, tolerance, subject = "") {
  const error = Math.max(...actual.map((value, i) => Math.abs(value - expected[i])));
  expect(error, `${subject} gave ${actual}, not ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Checks 8-bit samples both as a single colour and as a pixel. */
export function expectColor(transform, samples, expected, tolerance = 1) {
  expectNear(
    channelsOf(transform.toRgb(samples.map((value) => value / 255))),
    expected,
    tolerance,
    `Colour ${samples}`,
  );
  expectNear(pixelsOf(transform, [samples])[0], expected, tolerance, `Pixel ${samples}`);
}
