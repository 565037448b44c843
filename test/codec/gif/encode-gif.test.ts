import { expect, test } from "vitest";
import { encodeGif } from "../../../src/codec/gif/encode-gif";
import { indexColors } from "../../../src/codec/gif/index-colors";
import { noise, paint } from "../png/pictures";

const hex = (file) => Buffer.from(file).toString("hex");
const dot = paint(1, 1, () => [1, 2, 3]);

test("writes a still image", () => {
  const parts = ["474946383961", "01000100f00000", "010203ffffff", "21f9040400000000", "2c000000000100010000"];
  // The 3-bit codes for clear, index 0 and end.
  expect(hex(encodeGif([dot]))).toBe(`${parts.join("")}02024401003b`);
});

test("an animation loops, with its delay in hundredths of a second", () => {
  const file = encodeGif([dot, dot], { delayMs: 254 });
  expect(Buffer.from(file).includes("NETSCAPE2.0\x03\x01\x00\x00")).toBe(true);
  expect(hex(file).match(/21f904041900/g)).toHaveLength(2);
});

test("one transparent frame makes every frame clear itself", () => {
  expect(hex(encodeGif([dot, paint(1, 1, () => [0, 0, 0, 127])])).match(/21f90409/g)).toHaveLength(2);
});

test("among many colours, white and black stay pure and rare greys stay grey", () => {
  const bitmap = paint(256, 100, (x, y) => (y === 0 ? [x, x, x] : [noise(x, y), noise(y, x), noise(x + 300, y)]));
  const { palette, indices } = indexColors(bitmap, false);
  expect(palette.length).toBeLessThanOrEqual(256);
  expect([palette[indices[0]], palette[indices[255]]]).toEqual([0, 0xffffff]);
  for (let level = 0; level < 256; level++) {
    const gray = palette[indices[level]] / 0x010101;
    expect(Number.isInteger(gray) && Math.abs(gray - level) <= 4).toBe(true);
  }
});

test.each([
  ["no frames", [], {}],
  ["frames of two sizes", [dot, paint(2, 1, () => [0, 0, 0])], {}],
  ["a side past 65535", [{ width: 1, height: 65536, data: new Uint8ClampedArray(65536 * 4) }], {}],
  ["a negative delay", [dot], { delayMs: -1 }],
])("refuses %s", (_, frames, options) => {
  expect(() => encodeGif(frames, options)).toThrow(expect.objectContaining({ code: "invalid-argument" }));
});
