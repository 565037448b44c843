import { describe, expect, test } from "vitest";
import { decodePng } from "../../../src/codec/png/decode-png";
import { recordingTask } from "../../support/task";
import { difference, magick, magickPixels, noise, paint, waves } from "./pictures";

const gray = (depth) => (x, y) => Array(3).fill(((noise(x, y) >> (8 - depth)) * 255) / (2 ** depth - 1));
const few = (count) => (x, y) => [noise(x, y) % count, 90, 200];
const keyed = (colorAt) => (x, y) => ((x + y) % 5 === 0 ? [1, 1, 1, 0] : colorAt(x, y));
const translucent = (colorAt) => (x, y) => [...colorAt(x, y), 20 + x * 5];

describe.each(["None", "PNG"])("with interlacing %s", (interlace) => {
  test.each([
    ...[1, 2, 4, 8].map((depth) => [0, depth, gray(depth)]),
    ...[2, 4, 8].map((depth) => [3, depth, few(2 ** depth - 1)]),
    [0, 16, gray(8)],
    [2, 8, waves],
    [2, 8, keyed(waves)],
    [2, 16, waves],
    [4, 8, translucent(gray(8))],
    [4, 16, translucent(gray(8))],
    [6, 8, translucent(waves)],
    [6, 16, translucent(waves)],
  ])("reads ImageMagick's colour type %i at %i bits", (colorType, depth, colorAt) => {
    const defines = ["-define", `png:color-type=${colorType}`, "-define", `png:bit-depth=${depth}`];
    const source = ["-size", "37x19", "-depth", "8", "rgba:-", "-interlace", interlace];
    const file = magick([...source, ...defines, "png:-"], Buffer.from(paint(37, 19, colorAt).data));
    expect([file[24], file[25], file[28]]).toEqual([depth, colorType, interlace === "PNG" ? 1 : 0]);
    const { task, warnings } = recordingTask();
    expect(difference(decodePng(file, task).data, magickPixels("png", file)).max).toBe(0);
    expect(warnings).toEqual([]);
  });
});
