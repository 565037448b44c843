import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeAscii85, decodeAsciiHex, encodeAscii85 } from "../../src/codec/ascii";
import { encodeFlate } from "../../src/codec/flate";
import { decodeLzw, encodeLzw } from "../../src/codec/lzw";
import { undoPrediction } from "../../src/codec/predictor";
import { decodeRunLength, encodeRunLength } from "../../src/codec/run-length";
import { CosDoc, CosName } from "../../src/index";
import { bytesOf, errorCode, textOf } from "../support/pdf";
import { recordingTask } from "../support/task";

const { task } = recordingTask();
const NAMES = ["FlateDecode", "LZWDecode", "ASCII85Decode", "ASCIIHexDecode", "RunLengthDecode"];
const runs = fc
  .array(fc.tuple(fc.constantFrom(0, 1, 128, 255), fc.nat(300)))
  .map((list) => Uint8Array.from(list.flatMap(([byte, count]) => Array(count).fill(byte))));
const data = fc.oneof(fc.uint8Array(), runs, fc.uint8Array({ maxLength: 12_000, size: "max" }));
const parameters = fc.record({
  Predictor: fc.constantFrom(1, 2, 10, 15),
  Colors: fc.integer({ min: 1, max: 4 }),
  BitsPerComponent: fc.constantFrom(1, 2, 4, 8, 16),
  Columns: fc.integer({ min: 1, max: 60 }),
  EarlyChange: fc.constantFrom(0, 1),
});
const isSame = (a, b) => Buffer.compare(a, b) === 0;

describe.each(NAMES)("%s", (name) => {
  it("decodes what it encodes, alone and in a chain", () => {
    fc.assert(
      fc.property(
        data,
        fc.option(parameters),
        fc.array(fc.constantFrom(...NAMES), { maxLength: 2 }),
        (bytes, own, others) => {
          const doc = CosDoc.create();
          const made = doc.createStream(bytes, { filters: [...others, own ? { name, parameters: own } : name] });
          return isSame(made.getBytes(), bytes) && doc.warnings.length === 0;
        },
      ),
    );
  });

  it("gives bytes or an ASError for any data and parameters", () => {
    const odd = fc.dictionary(
      fc.constantFrom("Predictor", "Colors", "BitsPerComponent", "Columns"),
      fc.constantFrom(-1, 0, 0.5, 1, 2, 12, 16, 2 ** 31, 2 ** 52, 1e30),
    );
    fc.assert(
      fc.property(
        fc.oneof(
          fc.uint8Array(),
          fc.uint8Array().map((bytes) => deflateSync(bytes)),
        ),
        odd,
        (bytes, DecodeParms) => {
          const made = CosDoc.create().createStream(bytes, { entries: { Filter: new CosName(name), DecodeParms } });
          expect([undefined, "damaged"]).toContain(errorCode(() => made.getBytes()));
        },
      ),
    );
  });
});

it("zlib inflates what Flate encodes", () => {
  fc.assert(fc.property(data, (bytes) => isSame(inflateSync(encodeFlate(bytes)), bytes)));
});

it("LZW matches the example of ISO 32000-2, 7.4.4.2", () => {
  const plain = Uint8Array.of(45, 45, 45, 45, 45, 65, 45, 45, 45, 66);
  const coded = Uint8Array.of(0x80, 0x0b, 0x60, 0x50, 0x22, 0x0c, 0x0c, 0x85, 0x01);
  expect([decodeLzw(coded, 1, task), encodeLzw(plain, 1)]).toEqual([plain, coded]);
});

it.each([
  [decodeAscii85, "9jqo^Bl\nbD-~>ignored", "Man is d", 0],
  [decodeAscii85, "<~z9jn~>", "\0\0\0\0Ma", 0],
  [decodeAscii85, "9jq{o^", "Man ", 1],
  [decodeAsciiHex, "4 1\n6a7>41", "Ajp", 0],
  [decodeAsciiHex, "41x42", "AB", 1],
  [decodeRunLength, "\x01ab\xfec\x80\x00x", "abccc", 0],
  [decodeRunLength, "\x05ab", "ab", 1],
  [(bytes, own) => decodeLzw(bytes, 1, own), "\x80\x10\x7f\xff", "A", 1],
])("%o reads %j", (decode, coded, plain, faults) => {
  const { task, warnings } = recordingTask();
  expect([textOf(decode(bytesOf(coded), task)), warnings.length]).toEqual([plain, faults]);
});

it.each([
  ["LZW", (bytes, own) => decodeLzw(encodeLzw(bytes, 1), 1, own)],
  ["run-length", (bytes, own) => decodeRunLength(encodeRunLength(bytes), own)],
  ["ASCII85", (bytes, own) => decodeAscii85(encodeAscii85(bytes), own)],
])("%s heeds the size limit and the signal", (_, roundTrip) => {
  const zeros = new Uint8Array(1_000_000);
  expect(errorCode(() => roundTrip(zeros, recordingTask({ maxStreamBytes: 1000 }).task))).toBe("limit-exceeded");
  expect(errorCode(() => roundTrip(zeros, recordingTask({}, { signal: { aborted: true } }).task))).toBe("aborted");
});

it("undoes each PNG filter, as the PNG standard defines it", () => {
  const paeth = (a, b, c) => [a, b, c].sort((x, y) => Math.abs(a + b - c - x) - Math.abs(a + b - c - y))[0];
  const guesses = [() => 0, (a) => a, (_, b) => b, (a, b) => (a + b) >> 1, paeth];
  const rows = fc.array(fc.tuple(fc.nat(4), fc.uint8Array({ minLength: 36, maxLength: 36 })));
  fc.assert(
    fc.property(rows, fc.constantFrom(1, 3, 4), (list, colors) => {
      const at = (y, x) => list[y]?.[1][x] ?? 0;
      const coded = list.flatMap(([filter, row], y) => [
        filter,
        ...row.map((byte, x) => byte - guesses[filter](at(y, x - colors), at(y - 1, x), at(y - 1, x - colors))),
      ]);
      const prediction = { predictor: 15, colors, bitsPerComponent: 8, columns: 36 / colors };
      expect([...undoPrediction(Uint8Array.from(coded), prediction, task)]).toEqual(
        list.flatMap(([, row]) => [...row]),
      );
    }),
  );
});

it.each([
  [8, 2, [1, 2, 255, 1, 5, 5, 1, 1], [1, 2, 0, 3, 5, 5, 6, 6]],
  [16, 1, [0, 255, 0, 1], [0, 255, 1, 0]],
  [4, 1, [0x1f, 0x21], [0x10, 0x23]],
  [1, 1, [0x80, 0xc0], [0xc0, 0x80]],
])("undoes the TIFF predictor at %i bits", (bitsPerComponent, colors, coded, plain) => {
  expect([
    ...undoPrediction(Uint8Array.from(coded), { predictor: 2, colors, bitsPerComponent, columns: 2 }, task),
  ]).toEqual(plain);
});
