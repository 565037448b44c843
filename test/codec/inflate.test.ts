import { constants, deflateRawSync, deflateSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FlateReader } from "../../src/codec/flate";
import { Inflater, LONGEST_MATCH } from "../../src/codec/inflate/inflater";
import { errorCode } from "../support/pdf";
import { recordingTask } from "../support/task";

const words = Buffer.from(Array.from({ length: 60_000 }, (_, i) => `${(i * i) % 9973}`).join(" "));
/** Each byte is half as frequent as the one before, which gives codes of every length. */
const skewed = Uint8Array.from({ length: 60_000 }, (_, i) => Math.clz32(Math.imul(i, 0x9e3779b1)));

const plains = fc.oneof(
  fc.uint8Array({ maxLength: 400 }),
  fc.nat(4000).map((length) => words.subarray(0, length)),
  fc.nat(skewed.length).map((length) => skewed.subarray(0, length)),
  fc
    .tuple(fc.uint8Array({ minLength: 1, maxLength: 80 }), fc.nat(2000))
    .map(([unit, size]) => Buffer.alloc(size, unit)),
);
const strategies = [constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE];
const streams = fc
  .tuple(plains, fc.constantFrom(0, 1, 6, 9), fc.constantFrom(...strategies), fc.constantFrom(1, 8))
  .map(([plain, level, strategy, memLevel]) => deflateRawSync(plain, { level, strategy, memLevel }));

function inflate(data, partBytes = data.length, stepBytes = 2 ** 20, options = {}) {
  const { task } = recordingTask({}, options);
  const inflater = new Inflater((start) => data.subarray(start, start + partBytes), 0, task);
  let out = new Uint8Array(0);
  let length = 0;
  while (!inflater.hasEnded) {
    if (out.length < length + stepBytes + LONGEST_MATCH) out = Buffer.concat([out], 2 * (length + stepBytes + 300));
    length = inflater.inflate(out, length, length + stepBytes);
  }
  return { bytes: Buffer.from(out.subarray(0, length)), state: inflater.state };
}

test("gives what zlib gives, however the input and the output are divided", () => {
  fc.assert(
    fc.property(streams, fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 3000 }), (data, part, step) => {
      const { bytes, state } = inflate(data, part, step);
      return state === "done" && bytes.equals(inflateRawSync(data));
    }),
    { numRuns: 300 },
  );
});

test("gives just as much of a cut stream as zlib does", () => {
  fc.assert(
    fc.property(streams, fc.nat(), (data, cut) => {
      const start = data.subarray(0, cut % data.length);
      const { bytes, state } = inflate(start, 7, 5000);
      return state === "damaged" && bytes.equals(inflateRawSync(start, { finishFlush: constants.Z_SYNC_FLUSH }));
    }),
    { numRuns: 300 },
  );
});

test("finds damage in the streams in which zlib does, and in no others", () => {
  fc.assert(
    fc.property(streams, fc.nat(600), (data, bit) => {
      const changed = Buffer.from(data);
      changed[(bit >> 3) % data.length] ^= 1 << (bit & 7);
      const { bytes, state } = inflate(changed, 50, 5000);
      try {
        return bytes.equals(inflateRawSync(changed)) && state === "done";
      } catch {
        return state === "damaged";
      }
    }),
    { numRuns: 600 },
  );
});

test("can be stopped among empty blocks", () => {
  const blocks = Buffer.alloc(5 * 1000, Uint8Array.of(0, 0, 0, 255, 255));
  let asked = 0;
  const signal = {
    get aborted() {
      return ++asked > 100;
    },
  };
  expect(errorCode(() => inflate(blocks, blocks.length, 100, { signal }))).toBe("aborted");
});

test.each([1000, 40_001, 200_000])("a reader keeps its window through reads of %i bytes", (size) => {
  const plain = Buffer.concat([words, Buffer.alloc(150_000, words.subarray(0, 32_000))]);
  const data = deflateSync(plain);
  const { task, warnings } = recordingTask();
  const reader = FlateReader.open((start, length) => data.subarray(start, start + length), task);
  const parts = [];
  for (let part = Buffer.alloc(size); part.length === size; ) {
    part = Buffer.alloc(size);
    part = part.subarray(0, reader.read(part));
    parts.push(part);
  }
  expect([Buffer.concat(parts).equals(plain), warnings]).toEqual([true, []]);
});
