import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { encodeJpeg } from "../../../src/codec/jpeg/encode/encode-jpeg";
import { difference, magick, magickPixels, noise, paint, waves } from "../png/pictures";

const picture = paint(123, 70, (x, y) => waves(x, y).map((level) => level + noise(x, y) / 12 - 10));

function quantizationTables(file) {
  const bytes = Buffer.from(file);
  const start = bytes.indexOf("ffdb", 0, "hex");
  return bytes.toString("hex", start, start + 2 * 69);
}

test.each([1, 30, 75, 90, 100])("at quality %i, is as faithful and as small as cjpeg", (quality) => {
  const ppm = magick(["-size", "123x70", "-depth", "8", "rgba:-", "ppm:-"], Buffer.from(picture.data));
  const options = ["-baseline", "-optimize", "-quality", `${quality}`, "-sample", quality < 90 ? "2x2" : "1x1"];
  const theirs = execFileSync("cjpeg", options, { input: ppm });
  const ours = encodeJpeg(picture, quality);
  const error = (file) => difference(magickPixels("jpg", file), picture.data).mean;
  expect(quantizationTables(ours)).toBe(quantizationTables(theirs));
  expect(error(ours)).toBeLessThan(error(theirs) * 1.03);
  expect(ours.length).toBeLessThan(theirs.length * 1.03);
});

test.each([
  ["one pixel", paint(1, 1, () => [250, 3, 99])],
  ["grey noise", paint(50, 31, (x, y) => Array(3).fill(noise(x, y)))],
  ["colour noise", paint(50, 31, (x, y) => [noise(x, y), noise(y, x), noise(x + 99, y)])],
  ["the strongest contrasts", paint(32, 16, (x, y) => ((y < 8 ? x >> 3 : x + y) & 1 ? [0, 0, 255] : [255, 255, 0]))],
])("strict djpeg and ImageMagick read %s", (_, bitmap) => {
  const file = encodeJpeg(bitmap, 100);
  execFileSync("djpeg", ["-strict"], { input: file });
  expect(difference(magickPixels("jpg", file), bitmap.data).max).toBeLessThanOrEqual(4);
});
