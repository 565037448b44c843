import { crc32, deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ASError } from "../../../src/as/errors";
import { decodePng } from "../../../src/codec/png/decode-png";
import { readPng } from "../../../src/codec/png/read-png";
import { fromHex } from "../../support/binary";
import { recordingTask } from "../../support/task";

const uint32 = (value) => value.toString(16).padStart(8, "0");

function chunk(type, body) {
  const typed = Buffer.concat([Buffer.from(type), body]);
  return Buffer.concat([fromHex(uint32(body.length)), typed, fromHex(uint32(crc32(typed)))]);
}

/** The image data is split over two chunks. */
function png([width, height, depth, colorType, interlace = 0], rows, extra = {}) {
  const data = deflateSync(fromHex(rows));
  return Buffer.concat([
    fromHex("89504e470d0a1a0a"),
    chunk("IHDR", Buffer.from([...fromHex(uint32(width) + uint32(height)), depth, colorType, 0, 0, interlace])),
    ...Object.entries(extra).map(([type, body]) => chunk(type, fromHex(body))),
    chunk("IDAT", data.subarray(0, 3)),
    chunk("IDAT", data.subarray(3)),
    chunk("IEND", fromHex("")),
  ]);
}

function decode(file, limits = {}) {
  const { task, warnings } = recordingTask(limits);
  const pixels = Buffer.from(decodePng(file, task).data).toString("hex");
  return { pixels: pixels.match(/.{8}/g).join(" "), warnings: warnings.map((warning) => warning.code) };
}

const indexed = png([3, 1, 4, 3], "00 0170", { PLTE: "112233 445566", tRNS: "80" });
const interlaced = png([3, 3, 2, 0, 1], "0000 0080 0090 0040 00c0 006c");
const CASES = [
  ["1-bit grey", png([2, 2, 1, 0], "0080 0040"), "ffffffff 000000ff 000000ff ffffffff"],
  ["2-bit grey with a key", png([2, 1, 2, 0], "0060", { tRNS: "0002" }), "555555ff aaaaaa00"],
  ["16-bit grey with a key", png([2, 1, 16, 0], "00 8080 8081", { tRNS: "8081" }), "808080ff 80808000"],
  ["RGB with a key", png([2, 1, 8, 2], "01 010203 000001", { tRNS: "0001 0002 0004" }), "010203ff 01020400"],
  ["a palette with alpha, and an index past it", indexed, "11223380 445566ff 000000ff"],
  ["grey with alpha", png([1, 2, 8, 4], "00 1020 02 0101"), "10101020 11111121"],
  ["16-bit RGBA", png([1, 1, 16, 6], "00 ffff 00ff 7f7f 1234"), "ff017f12"],
  ["Adam7", interlaced, "000000ff 555555ff aaaaaaff 555555ff aaaaaaff ffffffff aaaaaaff ffffffff 555555ff"],
];

test.each(CASES)("decodes %s", (_, file, pixels) => expect(decode(file)).toEqual({ pixels, warnings: [] }));

test("readPng gives the samples as they are packed", () => {
  const { samples, palette, paletteAlpha, ...header } = readPng(indexed, recordingTask().task);
  expect(header).toMatchObject({ width: 3, height: 1, bitDepth: 4, colorType: 3, channels: 1, rowBytes: 2 });
  expect([samples, palette, paletteAlpha].map((bytes) => Buffer.from(bytes).toString("hex"))).toEqual([
    "0170",
    "112233445566",
    "80",
  ]);
});

test.each([
  ["missing rows are white", png([1, 2, 8, 0], "0010"), "101010ff ffffffff"],
  [
    "missing rows take the lightest entry",
    png([1, 2, 2, 3], "0000", { PLTE: "000000 eeeeee 111111" }),
    "000000ff eeeeeeff",
  ],
  ["early passes stand in for missing ones", png([2, 2, 8, 0, 1], "0010 0020"), "101010ff 202020ff 101010ff 202020ff"],
  ["a wrong checksum is tolerated", png([1, 1, 8, 0], "0010").fill(0, 29, 33), "101010ff"],
])("%s", (_, file, pixels) => expect(decode(file)).toEqual({ pixels, warnings: ["bad-image"] }));

test.each([
  ["another format", Buffer.from("GIF89a"), "damaged"],
  ["no pixels", png([0, 1, 8, 0], "00"), "damaged"],
  ["a depth that the colour type lacks", png([1, 1, 4, 2], "000000"), "damaged"],
  ["a missing palette", png([1, 1, 8, 3], "0000"), "damaged"],
  ["missing data", png([1, 1, 8, 0], "0000").subarray(0, 33), "damaged"],
  ["Apple's variant", png([1, 1, 8, 0], "0000", { CgBI: "50002006" }), "unsupported"],
  ["a huge size", png([2 ** 31, 2 ** 31, 8, 0], "00"), "limit-exceeded"],
])("refuses %s", (_, file, code) => expect(() => decode(file)).toThrow(expect.objectContaining({ code })));

test("mutated files give a bitmap or an ASError", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(16), fc.nat(255))), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...CASES), edits, ([, file], changes) => {
    const mutated = Uint8Array.from(file);
    for (const [at, value] of changes) mutated[at % mutated.length] = value;
    try {
      const { width, height, data } = decodePng(mutated, recordingTask({ maxPixels: 100_000 }).task);
      return data.length === width * height * 4;
    } catch (error) {
      if (!(error instanceof ASError)) throw error;
      return true;
    }
  });
  fc.assert(property, { numRuns: 1000 });
});
