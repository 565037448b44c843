import { describe, expect, test } from "vitest";
import { decodeCcitt } from "../../../src/codec/ccitt/decode-ccitt";
import { recordingTask } from "../../support/task";
import { encodeWithLibtiff, SCHEMES } from "./libtiff";
import { draw, noise, pack, sample } from "./pictures";

const RUNS = Array.from({ length: 64 }, (_, i) => [i, (i + 1) * 65]).flat();
const PICTURES = {
  "every run-length code": draw(8400, RUNS.length, (x, y) => x >= RUNS[y] && x < 2 * RUNS[y]),
  "one column": draw(1, 40, (x, y) => noise(x, y, 1) < 0.5),
  "a chequerboard": draw(64, 9, (x, y) => (x + y) % 2),
  noise: draw(203, 200, (x, y) => noise(x, y, 2) < y / 200),
  rings: sample(1728, 100),
};

describe.each(SCHEMES)("libtiff's $name", ({ name, k, byteAlign }) => {
  test.each(Object.keys(PICTURES))("%s", (title) => {
    const picture = PICTURES[title];
    const { task, warnings } = recordingTask();
    const params = { k, byteAlign, columns: picture.width, rows: 0, endOfLine: false, endOfBlock: true };
    const decoded = decodeCcitt(encodeWithLibtiff(picture, name), { ...params, blackIs1: true }, task);
    expect(Buffer.compare(decoded, pack(picture))).toBe(0);
    expect(warnings).toEqual([]);
  });
});
