import { execFileSync } from "node:child_process";

/** A bitmap whose pixels come from a function that gives red, green, blue and, optionally, alpha. */
export function paint(width, height, colorAt) {
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(colorAt(x, y), (y * width + x) * 4);
  return { width, height, data };
}

export function noise(x, y) {
  const mixed = Math.imul(x * 7919 + y * 104729 + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 24;
}

export function waves(x, y) {
  return [128 + 110 * Math.sin(x / 9 + y / 23), 128 + 100 * Math.cos(y / 8), 128 + 90 * Math.sin((x - y) / 13)];
}

export function magick(args, input) {
  return new Uint8Array(execFileSync("convert", args, { input, maxBuffer: 2 ** 28, stdio: "pipe" }));
}

/** The RGBA bytes that ImageMagick reads from a file, frame after frame. */
export function magickPixels(format, file, ...options) {
  return magick([`${format}:-`, ...options, "-depth", "8", "rgba:-"], file);
}

export function difference(actual, expected) {
  if (actual.length !== expected.length) throw new Error(`${actual.length} samples instead of ${expected.length}`);
  let max = 0;
  let total = 0;
  for (let i = 0; i < actual.length; i++) {
    const error = Math.abs(actual[i] - expected[i]);
    max = Math.max(max, error);
    total += error;
  }
  return { max, mean: total / actual.length };
}
