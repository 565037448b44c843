import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { encodePng } from "../../../src/codec/png/encode-png";
import { paint, waves } from "./pictures";

test.each([
  [[7, 7, 7, 255], 0],
  [[8, 7, 7, 255], 2],
  [[7, 7, 8, 255], 2],
  [[7, 7, 7, 254], 6],
])("a last pixel of %j gives colour type %i", (last, colorType) => {
  expect(encodePng(paint(3, 2, (x, y) => (x === 2 && y === 1 ? last : [9, 9, 9])))[25]).toBe(colorType);
});

test("writes the signature, header, rows and end chunk", () => {
  const file = Buffer.from(encodePng(paint(1, 1, () => [200, 100, 50])));
  expect(file.toString("hex", 0, 33)).toBe("89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de");
  expect([...inflateSync(file.subarray(41, -16))]).toEqual([0, 200, 100, 50]);
  expect(file.subarray(-12).toString("hex")).toBe("0000000049454e44ae426082");
});

test("takes pixels that start at an odd offset", () => {
  const bitmap = paint(9, 5, waves);
  const data = new Uint8ClampedArray([0, ...bitmap.data]).subarray(1);
  expect(encodePng({ ...bitmap, data })).toEqual(encodePng(bitmap));
});

test.each([
  [0, 0, 0],
  [1.5, 2, 12],
  [2, 2, 15],
])("refuses %d x %d pixels in %d bytes", (width, height, length) => {
  expect(() => encodePng({ width, height, data: new Uint8ClampedArray(length) })).toThrow(
    expect.objectContaining({ code: "invalid-argument" }),
  );
});
