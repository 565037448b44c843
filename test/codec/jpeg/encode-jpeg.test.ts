import { expect, test } from "vitest";
import { decodeJpeg } from "../../../src/codec/jpeg/decode-jpeg";
import { encodeJpeg } from "../../../src/codec/jpeg/encode/encode-jpeg";
import { optimalHuffmanSpec } from "../../../src/codec/jpeg/encode/optimal-huffman";
import { recordingTask } from "../../support/task";
import { difference, paint, waves } from "../png/pictures";

const picture = paint(35, 21, waves);

test.each([
  ["colour below quality 90", picture, 89, "03012200021101031101"],
  ["colour from quality 90", picture, 90, "03011100021101031101"],
  ["grey", paint(35, 21, (x) => (x > 0 ? [x, x, x] : [255, 0, 0, 0])), 50, "01011100"],
])("chooses the components for %s", (_, bitmap, quality, components) => {
  expect(Buffer.from(encodeJpeg(bitmap, quality)).toString("hex")).toMatch(
    new RegExp(`ffc0....0800150023${components}`),
  );
});

test("keeps the picture, and puts transparent parts on white", () => {
  const translucent = paint(35, 21, (x, y) => [...waves(x, y), x * 7]);
  const onWhite = paint(35, 21, (x, y) => waves(x, y).map((level) => 255 - ((255 - level) * x * 7) / 255));
  const { data } = decodeJpeg(encodeJpeg(translucent, 100), recordingTask().task);
  expect(
    difference(
      data,
      onWhite.data.filter((_, i) => i % 4 < 3),
    ).max,
  ).toBeLessThanOrEqual(4);
});

test.each([0, 101, Number.NaN])("refuses quality %d", (quality) => {
  expect(() => encodeJpeg(picture, quality)).toThrow(expect.objectContaining({ code: "invalid-argument" }));
});

test("refuses a side past 65535", () => {
  const wide = { width: 65536, height: 1, data: new Uint8ClampedArray(65536 * 4) };
  expect(() => encodeJpeg(wide, 75)).toThrow(expect.objectContaining({ code: "invalid-argument" }));
});

test("Huffman codes stay within 16 bits, and leave the code of all ones free", () => {
  const counts = optimalHuffmanSpec(new Uint32Array(30).map((_, symbol) => 2 ** symbol)).subarray(0, 16);
  expect(counts.reduce((sum, count) => sum + count)).toBe(30);
  expect(counts.reduce((space, count, i) => space + (count << (15 - i)), 0)).toBe(65535);
});
