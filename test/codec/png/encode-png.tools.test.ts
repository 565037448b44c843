import { expect, test } from "vitest";
import { encodePng } from "../../../src/codec/png/encode-png";
import { difference, magickPixels, noise, paint, waves } from "./pictures";

test.each([
  ["one pixel", paint(1, 1, () => [1, 2, 3])],
  ["grey waves", paint(61, 40, (x, y) => Array(3).fill(waves(x, y)[0]))],
  ["colour waves", paint(61, 40, waves)],
  ["vertical stripes", paint(61, 40, (x) => [x * 4, x, 9])],
  ["row gradients", paint(61, 40, (x, y) => [x + noise(0, y), x, noise(1, y)])],
  ["noise with alpha", paint(33, 17, (x, y) => [noise(x, y), noise(y, x), x, noise(x + 50, y)])],
  ["waves with alpha", paint(61, 40, (x, y) => [...waves(x, y), x * 4])],
])("ImageMagick reads back %s", (_, bitmap) => {
  expect(difference(magickPixels("png", encodePng(bitmap)), bitmap.data).max).toBe(0);
});
