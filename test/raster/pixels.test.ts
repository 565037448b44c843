import fc from "fast-check";
import { expect, test } from "vitest";
import { over, toWeight } from "../../src/raster/pixels";
import { bitRows, byteRows, reduceByArea } from "../../src/raster/reduce";
import { expectNear, times } from "../render/pages";
import { recordingTask } from "../support/task";

const byte = fc.nat(255);
const pixel = fc
  .tuple(byte, byte, byte, byte)
  .map(([alpha, ...color]) => [...color.map((value) => Math.min(value, alpha)), alpha]);
const pack = ([red, green, blue, alpha]) => red | (green << 8) | (blue << 16) | (alpha << 24);

test("over follows the compositing formula, and no channel spills into the next", () => {
  fc.assert(
    fc.property(pixel, pixel, byte, (source, backdrop, coverage) => {
      const result = over(pack(source), toWeight(coverage), pack(backdrop));
      const share = coverage / 255;
      const expected = source.map((value, i) => value * share + backdrop[i] * (1 - (share * source[3]) / 255));
      expectNear(
        times(4, (i) => (result >> (8 * i)) & 255),
        expected,
      );
    }),
    { numRuns: 3000 },
  );
});

test("reducing gives each pixel the mean of the area that it covers", () => {
  const side = fc.integer({ min: 1, max: 8 });
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 35, maxLength: 35 }), side, side, (data, width, height) => {
      const rows = byteRows(7, 5, 1, (y) => data.subarray(7 * y, 7 * y + 7));
      const overlap = (from, to, ratio) =>
        Math.max(0, Math.min(from + 1, (to + 1) * ratio) - Math.max(from, to * ratio)) / ratio;
      const expected = times(width * height, (at) =>
        data.reduce(
          (sum, value, i) =>
            sum + value * overlap(i % 7, at % width, 7 / width) * overlap((i / 7) | 0, (at / width) | 0, 5 / height),
          0,
        ),
      );
      expectNear([...reduceByArea(rows, width, height, recordingTask().task)], expected, 0.51);
    }),
  );
});

test("the padding bits of a row do not count", () => {
  const rows = bitRows(4, 2, Uint8Array.of(0b1100_1111, 0b1000_1111), 0);
  expect([...reduceByArea(rows, 2, 1, recordingTask().task)]).toEqual([191, 0]);
});
