import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ASError } from "../../../src/as/errors";
import { decodeJpeg, readJpegHeader } from "../../../src/codec/jpeg/decode-jpeg";
import { fromHex } from "../../support/binary";
import { failure } from "../../support/errors";
import { recordingTask } from "../../support/task";
import { difference } from "../png/pictures";
import { boxMeans } from "./box-means";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const CODINGS = ["baseline", "restart", "progressive", "arithmetic", "arithmetic-progressive", "separate-scans"];
const baseline = fixture("baseline.jpg");
const expected = fixture("baseline.rgb");
const ROW_BYTES = 37 * 3;

const find = (file, marker) => file.indexOf(fromHex(marker));
const splice = (file, at, count, text = "") =>
  Buffer.concat([file.subarray(0, at), fromHex(text), file.subarray(at + count)]);
const patch = (file, marker, offset, text) => splice(file, find(file, marker) + offset, fromHex(text).length, text);
const rows = (data, from, to) => data.subarray(from * ROW_BYTES, to * ROW_BYTES);

function without(file, marker) {
  const at = find(file, marker);
  return at < 0 ? file : without(splice(file, at, 2 + file.readUInt16BE(at + 2)), marker);
}

function decode(file, options = {}, limits = {}) {
  const { task, warnings } = recordingTask(limits);
  return { ...decodeJpeg(file, task, options), warnings: warnings.map((warning) => warning.code) };
}

function expectPicture(image, warnings = []) {
  expect(image).toMatchObject({ width: 37, height: 45, components: 3, warnings });
  expect(difference(image.data, expected).max).toBeLessThanOrEqual(3);
}

describe.each(CODINGS)("%s", (name) => {
  const file = fixture(`${name}.jpg`);

  test("matches djpeg", () => expectPicture(decode(file)));

  test.each([2, 4, 8])("at 1/%i is close to the mean of each square of pixels", (reduction) => {
    const { width, height, data, warnings } = decode(file, { reduction });
    expect([width, height, warnings]).toEqual([Math.ceil(37 / reduction), Math.ceil(45 / reduction), []]);
    const means = boxMeans(expected, 37, 45, reduction);
    expect(difference(data, means).mean).toBeLessThan(3);
  });
});

describe("header", () => {
  test("describes the frame", () => {
    expect(readJpegHeader(fixture("progressive.jpg"))).toEqual({
      width: 37,
      height: 45,
      components: 3,
      bitsPerComponent: 8,
      progressive: true,
      adobeTransform: undefined,
      orientation: 1,
    });
    expect(readJpegHeader(fixture("ycck.jpg"))).toMatchObject({ components: 4, adobeTransform: 2 });
  });

  test.each([
    ["4d4d002a 00000008 0001 0112 0003 00000001 00060000", 6],
    ["49492a00 08000000 0100 1201 0300 01000000 08000000", 8],
    ["49492a00 ffffffff 0100 1201 0300 01000000 08000000", 1],
  ])("reads EXIF %s as orientation %i", (tiff, orientation) => {
    expect(readJpegHeader(splice(baseline, 2, 0, `ffe1001e 457869660000 ${tiff}`)).orientation).toBe(orientation);
  });
});

describe("colour", () => {
  const firstPixel = (file, options) => {
    const { data, components } = decode(file, options);
    return data.subarray(0, components);
  };
  const rgb = fixture("rgb.jpg");

  test("the Adobe marker overrides colorTransform", () => {
    expect([...firstPixel(rgb, { colorTransform: 1 })]).toEqual([200, 100, 50]);
  });

  test("ids R, G and B mean no transform, unless JFIF or colorTransform says otherwise", () => {
    const bare = without(rgb, "ffee");
    expect([...firstPixel(bare)]).toEqual([200, 100, 50]);
    expect([...firstPixel(bare, { colorTransform: 1 })]).toEqual([91, 255, 150]);
    expect([...firstPixel(splice(bare, 2, 0, baseline.toString("hex", 2, 20)))]).toEqual([91, 255, 150]);
  });

  test("YCCK becomes CMYK, still inverted as ImageMagick stores it", () => {
    const stored = [245, 195, 125, 55];
    const bare = without(fixture("ycck.jpg"), "ffee");
    expect(difference(firstPixel(fixture("ycck.jpg")), stored).max).toBeLessThanOrEqual(1);
    expect(difference(firstPixel(bare, { colorTransform: 1 }), stored).max).toBeLessThanOrEqual(1);
    expect(difference(firstPixel(bare), [53, 171, 97, 55]).max).toBeLessThanOrEqual(1);
  });

  test("missing CMYK is white, whether or not the caller inverts", () => {
    const file = fixture("ycck.jpg");
    const cut = file.subarray(0, find(file, "ffda") + 16);
    expect([...firstPixel(cut)]).toEqual([0, 0, 0, 0]);
    expect([...firstPixel(cut, { inverted: true })]).toEqual([255, 255, 255, 255]);
  });

  test("12-bit samples are scaled to 8 bits", () => {
    const tables = [find(baseline, "ffdb"), baseline.lastIndexOf(fromHex("ffdb"))].map((at, slot) => {
      const steps = Array.from(baseline.subarray(at + 5, at + 69), (step) => (step * 16).toString(16).padStart(4, "0"));
      return `ffdb0083 1${slot} ${steps.join("")}`;
    });
    expectPicture(decode(splice(patch(without(baseline, "ffdb"), "ffc0", 1, "c100110c"), 2, 0, tables.join(""))));
  });
});

describe("damage", () => {
  const restart = fixture("restart.jpg");
  const withHeight = (file, height) => patch(file, file === baseline ? "ffc0" : "ffc2", 5, height);

  test.each([
    ["junk before the start", splice(baseline, 0, 0, "0d0a ffc3 1234")],
    ["junk between segments", splice(baseline, find(baseline, "ffc0"), 0, "00 1234 ff00 ffc5 0000 ffff")],
    ["no end marker", baseline.subarray(0, -2)],
    ["no Huffman tables", without(baseline, "ffc4")],
    ["a table length that is too long", patch(baseline, "ffdb", 2, "0200")],
    ["a table length that is too short", patch(baseline, "ffc4", 2, "0004")],
    ["a wrong frame length", patch(baseline, "ffc0", 2, "0020")],
    ["unknown component ids", patch(baseline, "ffda", 5, "0700 0811 0911")],
    ["a wrong band in a sequential scan", patch(baseline, "ffda", 11, "000000")],
    ["fill bytes before a restart", splice(restart, find(restart, "ffd0"), 0, "ffff")],
  ])("ignores %s", (_, file) => expectPicture(decode(file)));

  test.each([
    ["an application segment that overruns", patch(baseline, "ffe0", 2, "0080")],
    ["a misnumbered restart", patch(restart, "ffd0", 1, "d4")],
    ["a spurious restart", splice(restart, find(restart, "ffd0"), 0, "ffd5")],
  ])("recovers from %s", (_, file) => expectPicture(decode(file), ["bad-image"]));

  test("puts the intervals after a gap in their right place", () => {
    const start = find(restart, "ffd0");
    const { data, warnings } = decode(splice(restart, start, find(restart, "ffd1") - start));
    expect(warnings).toEqual(["bad-image"]);
    expect(new Set(rows(data, 17, 31))).toEqual(new Set([255]));
    expect(difference(rows(data, 33, 45), rows(expected, 33, 45)).max).toBeLessThanOrEqual(3);
  });

  test("leaves white what a cut file lacks", () => {
    const { data, warnings } = decode(baseline.subarray(0, (find(baseline, "ffda") + baseline.length) >> 1));
    expect(warnings).toEqual(["bad-image"]);
    expect(difference(rows(data, 0, 15), rows(expected, 0, 15)).max).toBeLessThanOrEqual(3);
    expect(new Set(rows(data, 33, 45))).toEqual(new Set([255]));
  });

  test("keeps the early scans of a cut progressive file", () => {
    const file = fixture("progressive.jpg");
    const { data, warnings } = decode(file.subarray(0, -40));
    expect(warnings).toEqual(["bad-image"]);
    expect(difference(data, expected).mean).toBeLessThan(3);
    expect(new Set(rows(decode(file.subarray(0, find(file, "ffda") + 18)).data, 33, 45))).toEqual(new Set([255]));
  });

  test("takes the height from a DNL marker", () => {
    const file = splice(withHeight(baseline, "0000"), baseline.length - 2, 0, "ffdc0004002d");
    expect(readJpegHeader(file).height).toBe(45);
    expectPicture(decode(file));
  });

  test.each(["0000", "ffff", "8000", "0100"])("replaces a height of 0x%s with the fallback", (height) => {
    expectPicture(decode(withHeight(baseline, height), { fallbackHeight: 45 }));
    expectPicture(decode(withHeight(fixture("progressive.jpg"), height), { fallbackHeight: 45 }));
  });

  test.each([1, 40, 90])("keeps a true height despite a fallback of %i", (fallbackHeight) => {
    expectPicture(decode(baseline, { fallbackHeight }));
  });

  test.each([
    ["nothing", fromHex(""), "damaged"],
    ["a file cut inside a segment's length", fromHex("ffd8 ffe0 00"), "damaged"],
    ["no height", withHeight(baseline, "0000"), "damaged"],
    ["no scan", baseline.subarray(0, find(baseline, "ffda")), "damaged"],
    ["no quantization table", without(baseline, "ffdb"), "damaged"],
    ["a sampling factor of 0", patch(baseline, "ffc0", 11, "02"), "damaged"],
    ["a lossless frame", patch(baseline, "ffc0", 1, "c3"), "unsupported"],
    ["a huge size", patch(baseline, "ffc0", 5, "ffffffff"), "limit-exceeded"],
  ])("refuses %s", (_, file, code) => expect(() => decode(file)).toThrow(failure(code)));

  test("counts a flood of scans against the limit on pixels", () => {
    const file = fixture("progressive.jpg");
    const flooded = splice(file, file.length - 2, 0, "ffda0008 01 0100 013f10".repeat(100));
    expectPicture(decode(file, {}, { maxPixels: 2000 }));
    expect(() => decode(flooded, {}, { maxPixels: 2000 })).toThrow(failure("limit-exceeded"));
  });

  test.each(CODINGS)("%s cut at any byte gives a whole image or is called damaged", (name) => {
    const file = fixture(`${name}.jpg`);
    for (let length = 0; length < file.length; length++) {
      try {
        expect(decode(file.subarray(0, length), { reduction: 4 }).data).toHaveLength(10 * 12 * 3);
      } catch (error) {
        expect(error).toEqual(failure("damaged"));
      }
    }
  });

  test("stops when aborted", () => {
    expect(() => decodeJpeg(baseline, recordingTask({}, { signal: { aborted: true } }).task)).toThrow(
      failure("aborted"),
    );
  });

  test("mutated files give an image or an ASError", () => {
    const files = fc.constantFrom(...[...CODINGS, "ycck"].map((name) => fixture(`${name}.jpg`)));
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 12 });
    const property = fc.property(files, edits, fc.constantFrom(1, 2, 4, 8), (file, changes, reduction) => {
      const mutated = Uint8Array.from(file);
      for (const [at, value] of changes) mutated[at % mutated.length] = value;
      try {
        const { width, height, components, data } = decode(mutated, { reduction }, { maxPixels: 100_000 });
        return data.length === width * height * components;
      } catch (error) {
        if (!(error instanceof ASError)) throw error;
        return true;
      }
    });
    fc.assert(property, { numRuns: 500 });
  });
});
