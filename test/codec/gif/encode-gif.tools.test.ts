import { expect, test } from "vitest";
import { encodeGif } from "../../../src/codec/gif/encode-gif";
import { difference, magick, magickPixels, noise, paint, waves } from "../png/pictures";

const thresholded = (data) => Array.from(data, (sample, i) => (data[i | 3] < 128 ? 0 : i % 4 === 3 ? 255 : sample));

test.each([1, 2, 3, 5, 16, 17, 256])("%i colours come back exactly", (count) => {
  const bitmap = paint(230, 170, (x, y) => [noise(x, y) % count, 40, 255 - (noise(x, y) % count)]);
  expect(difference(magickPixels("gif", encodeGif([bitmap])), bitmap.data).max).toBe(0);
});

test("data may end at any code width, and anywhere in a sub-block", () => {
  const frames = Array.from({ length: 600 }, (_, n) => paint(600, 1, (x) => [x < n ? noise(x, 0) & 63 : 0, 0, 0]));
  const expected = frames.flatMap((frame) => [...frame.data]);
  expect(difference(magickPixels("gif", encodeGif(frames)), expected).max).toBe(0);
});

test("many colours come out about as well as from ImageMagick", () => {
  const bitmap = paint(200, 150, waves);
  const theirs = magick(["-size", "200x150", "-depth", "8", "rgba:-", "+dither", "gif:-"], Buffer.from(bitmap.data));
  const error = (file) => difference(magickPixels("gif", file), bitmap.data).mean;
  expect(error(encodeGif([bitmap]))).toBeLessThan(error(theirs) * 1.05);
});

test("no frame shows through the next", () => {
  const frames = [
    paint(40, 30, (x) => [x, 0, 0]),
    paint(40, 30, (x, y) => [0, y, 200, 108 + x]),
    paint(40, 30, () => [0, 0, 0, 0]),
    paint(40, 30, (x, y) => [...waves(x, y), y < 9 ? 0 : 255]),
  ];
  const shown = thresholded(magickPixels("gif", encodeGif(frames), "-coalesce"));
  const expected = frames.flatMap((frame) => thresholded(frame.data));
  expect(shown.slice(0, 3 * 4800)).toEqual(expected.slice(0, 3 * 4800));
  expect(difference(shown, expected).max).toBeLessThan(20);
});
