import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ASError } from "../../../src/as/errors";
import { decodeJbig2 } from "../../../src/codec/jbig2/decode-jbig2";
import { longs } from "../../support/binary";
import { recordingTask } from "../../support/task";
import { pack, sample } from "../ccitt/pictures";
import { CASES } from "./cases";
import { blank, paste } from "./encoder/bitmaps";
import {
  embed,
  endOfStripe,
  genericRegion,
  halftoneRegion,
  headerOf,
  pageInfo,
  patternDictionary,
  UNKNOWN,
} from "./encoder/segments";
import { symbolDictionary, textRegion } from "./encoder/symbols";

function decode({ data, globals = undefined }, limits = {}, options = {}) {
  const { task, warnings } = recordingTask(limits, options);
  const image = decodeJbig2(data, globals, task);
  return { ...image, data: Buffer.from(image.data).toString("hex"), warnings };
}

function imageOf(picture, ...messages) {
  const { width, height } = picture;
  const warnings = messages.map((text) => expect.objectContaining({ message: expect.stringContaining(text) }));
  return { width, height, data: Buffer.from(pack(picture, false)).toString("hex"), warnings };
}

/** The segment with 32-bit fields overwritten, by offset. */
function patched(segment, fields) {
  const data = [...segment.data];
  for (const [at, value] of Object.entries(fields)) data.splice(+at, 4, ...longs(value));
  return { ...segment, data };
}

const picture = sample(40, 30);
const white = blank(40, 30);
const page = pageInfo(40, 30);
const good = genericRegion(picture);
const font = symbolDictionary([sample(5, 6), sample(7, 6), sample(3, 8)]);
const text = textRegion(40, 30, [font], [{ id: 1, x: 2, y: 2 }]);

test.each(CASES)("decodes $name", (stream) => {
  expect(decode(stream)).toEqual(imageOf(stream.picture));
});

describe("the example of T.88, Annex H", () => {
  const read = (name) => new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
  const file = read("annex-h.jb2");
  const pages = Buffer.from(read("annex-h.pbm")).toString("latin1").split("P4\n").slice(1);

  test.each([
    [1, { data: file }],
    [2, { data: file.subarray(0x190), globals: file.subarray(13, 0x30) }],
    [3, { data: file.subarray(0x2aa) }],
  ])("decodes page %d", (number, stream) => {
    const [header, width, height] = pages[number - 1].match(/^(\d+) (\d+)\n/);
    const rows = Buffer.from(pages[number - 1].slice(header.length), "latin1").map((byte) => ~byte);
    expect(decode(stream)).toEqual({ width: +width, height: +height, data: rows.toString("hex"), warnings: [] });
  });
});

describe("framing", () => {
  test("reads a file whose headers all come first", () => {
    const segments = [page, good, { type: 51, data: [] }];
    const signature = [0x97, 0x4a, 0x42, 0x32, 0x0d, 0x0a, 0x1a, 0x0a];
    const headers = segments.flatMap((segment) => headerOf(segment, segments));
    const data = Uint8Array.from([...signature, 2, ...headers, ...page.data, ...good.data]);
    expect(decode({ data })).toEqual(imageOf(picture));
  });

  test("ignores comments and a trailing line ending", () => {
    const { data } = embed([page, { type: 62, data: longs(0x20000000) }, good]);
    expect(decode({ data: Uint8Array.from([...data, 13, 10]) })).toEqual(imageOf(picture));
  });

  test("counts empty stripes in a page of unknown height", () => {
    const stream = embed([pageInfo(40, UNKNOWN, { stripe: 30 }), good, endOfStripe(29), endOfStripe(49)]);
    expect(decode(stream)).toEqual(imageOf(paste(blank(40, 50), picture, 0, 0)));
  });

  test("clips regions to the page", () => {
    const stream = embed([page, genericRegion(picture, { x: 33, y: -9 }), genericRegion(picture, { x: 2 ** 31 - 1 })]);
    expect(decode(stream)).toEqual(imageOf(paste(blank(40, 30), picture, 33, -9)));
  });
});

describe("recovery", () => {
  test("refuses data without a page", () => {
    expect(() => decode({ data: new Uint8Array(0) })).toThrow(expect.objectContaining({ code: "damaged" }));
  });

  test("takes the size from the regions if the page information is missing", () => {
    expect(decode(embed([good]))).toEqual(imageOf(picture, "no page information"));
  });

  test("skips unknown segments, with one warning", () => {
    const stream = embed([page, { type: 30, data: [1] }, { type: 30, data: [2] }, good]);
    expect(decode(stream)).toEqual(imageOf(picture, "unknown type"));
  });

  test("loses only the text of a damaged dictionary", () => {
    const broken = { ...font, data: font.data.slice(0, 12) };
    const stream = embed([page, broken, { ...text, refers: [broken] }, good]);
    expect(decode(stream)).toEqual(imageOf(picture, "ends too soon", "missing or damaged"));
  });

  test("keeps the instances before a symbol that does not exist", () => {
    const larger = symbolDictionary([...font.symbols, sample(4, 8)]);
    const instances = [1, 3].map((id) => ({ id, x: id * 2, y: 2 }));
    const stream = embed([page, font, { ...textRegion(40, 30, [larger], instances), refers: [font] }]);
    expect(decode(stream)).toEqual(imageOf(text.picture, "symbol that does not exist"));
  });

  test.each([false, true])("keeps the top of a cut region and leaves the rest white, MMR %s", (mmr) => {
    const region = genericRegion(picture, { mmr });
    const { data, warnings } = decode({ data: embed([page, region]).data.subarray(0, -(region.data.length >> 1)) });
    expect(data.slice(0, 50)).toBe(imageOf(picture).data.slice(0, 50));
    expect(data.slice(-50)).toBe("f".repeat(50));
    expect(warnings.map(({ code }) => code)).toEqual(["truncated", "bad-image"]);
  });

  test("gives whole rows or an ASError for mutated data", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.property(fc.nat(CASES.length - 1), edits, (index, changes) => {
      const data = CASES[index].data.slice();
      for (const [at, value] of changes) data[at % data.length] = value;
      try {
        const image = decode({ ...CASES[index], data }, { maxPixels: 2 ** 20, maxStreamBytes: 2 ** 22 });
        expect(image.data.length / 2).toBe(Math.ceil(image.width / 8) * image.height);
      } catch (error) {
        if (!(error instanceof ASError)) throw error;
      }
    });
    fc.assert(property, { numRuns: 500 });
  });
});

describe("guards", () => {
  test.each([
    ["a page", "maxPixels", [pageInfo(2 ** 20, 2 ** 20)]],
    ["a stripe", "maxPixels", [pageInfo(4000, UNKNOWN), endOfStripe(2 ** 30)]],
    ["a region", "maxPixels", [page, patched(good, { 0: 2 ** 20, 4: 2 ** 20 })]],
    ["a symbol count", "maxStreamBytes", [page, patched(font, { 14: 2 ** 31 })]],
  ])("refuses %s past %s", (_, limit, segments) => {
    expect(() => decode(embed(segments))).toThrow(expect.objectContaining({ limit }));
  });

  test("ends a large region that has no data", () => {
    const empty = patched({ ...good, data: good.data.slice(0, 26) }, { 0: 20000, 4: 20000, 8: 100 });
    expect(decode(embed([page, empty]))).toEqual(imageOf(white, "past its data"));
  });

  test("ends a text region that declares billions of instances", () => {
    const dot = symbolDictionary([blank(1, 1)]);
    const instances = Array.from({ length: 200 }, () => ({ id: 0, x: 0, y: 0 }));
    const endless = patched(textRegion(40, 30, [dot], instances), { 19: UNKNOWN });
    expect(decode(embed([page, dot, endless]))).toEqual(imageOf(white, "JBIG2"));
  });

  test("ends a dictionary that declares a million symbols", () => {
    const endless = patched(symbolDictionary(new Array(200).fill(blank(0, 0))), { 14: 10 ** 6 });
    expect(decode(embed([page, endless, good]))).toEqual(imageOf(picture, "JBIG2"));
  });

  test("refuses a halftone grid far larger than its region", () => {
    const patterns = patternDictionary([blank(1, 1)]);
    const halftone = halftoneRegion(40, 30, patterns, 1, 1, () => 0, { grid: [0, 0, 0, 0] });
    const stream = embed([page, patterns, patched(halftone, { 18: UNKNOWN, 22: UNKNOWN })]);
    expect(decode(stream)).toEqual(imageOf(white, "far more cells"));
  });

  test("counts the symbols that dictionaries multiply by referring to each other", () => {
    const chain = [font];
    for (let i = 0; i < 7; i++) chain.push(symbolDictionary([], { inputs: new Array(4).fill(chain[i]) }));
    expect(() => decode(embed([page, ...chain]), { maxStreamBytes: 200_000 })).toThrow("maxStreamBytes");
  });

  test("stops when aborted", () => {
    expect(() => decode(embed([page, good]), {}, { signal: { aborted: true } })).toThrow("aborted");
  });
});
