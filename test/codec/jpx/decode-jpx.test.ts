import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ASError } from "../../../src/as/errors";
import { decodeJpx } from "../../../src/codec/jpx/decode-jpx";
import { longs, words } from "../../support/binary";
import { failure } from "../../support/errors";
import { recordingTask } from "../../support/task";
import { patternPixels, sampleAt } from "./pattern";
import {
  bodyOf,
  box,
  COD,
  changeProgression,
  colorBox,
  combine,
  edit,
  overrideInTiles,
  PPM,
  PPT,
  packHeaders,
  SIZ,
  wrap,
} from "./rewrite";

const FIXTURES = new URL("fixtures/", import.meta.url);
const fixture = (name) => new Uint8Array(readFileSync(new URL(name.includes(".") ? name : `${name}.j2k`, FIXTURES)));
const COLOR = patternPixels(21, 18, 3);

function decode(data, options = {}, limits = {}) {
  const { task, warnings } = recordingTask(limits);
  return { ...decodeJpx(data, task, options), warnings: warnings.map(({ code }) => code) };
}

/** Overwrites bytes of a segment in the main header. */
const patch = (data, marker, offset, bytes) =>
  edit(data, ({ main }) => bodyOf(main, marker).splice(offset, bytes.length, ...bytes));
const resize = (data, side, tileSide = side) => patch(data, SIZ, 2, longs(side, side, 0, 0, tileSide, tileSide));

function paletteFile(depth, entries) {
  const mapping = box("cmap", [0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 1, 2]);
  const palette = box("pclr", [...words(entries.length), 3, depth, depth, depth, ...entries.flat()]);
  return wrap(fixture("4-bit"), colorBox(16), palette, mapping);
}
const ENTRIES = Array.from({ length: 16 }, (_, index) => [index * 16, 255 - index, 7]);
const INDICES = patternPixels(21, 18, 1, 4).map((value) => value / 17);

describe("codestreams", () => {
  it.each(["lrcp", "rlcp", "rpcl", "pcrl", "cprl", "tiles"])("restores the colour pattern from %s", (name) => {
    expect(decode(fixture(name))).toMatchObject({ width: 21, height: 18, components: 3, data: COLOR, warnings: [] });
  });

  it.each([
    ["all-styles", 8],
    ["bypass", 8],
    ["region", 8],
    ["4-bit", 4],
    ["signed-16-bit", 16],
  ])("restores the grey pattern from %s", (name, bits) => {
    expect(decode(fixture(name))).toMatchObject({ data: patternPixels(21, 18, 1, bits), warnings: [] });
  });

  it.each([1, 2])("is within one level of OpenJPEG on the 9/7 wavelet, reduced by %i", (reduction) => {
    const planes = fixture(`lossy-${reduction}.planes`);
    const { data } = decode(fixture("lossy"), { reduction });
    expect(data.length).toBe(planes.length);
    const errors = data.map((value, i) => Math.abs(value - planes[((i % 3) * data.length) / 3 + Math.floor(i / 3)]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  });

  it("reduces no further than the levels go", () => {
    expect(decode(fixture("lossy"), { reduction: 64 })).toMatchObject({ reduction: 4, width: 6, height: 5 });
  });

  it("reads no packet past the wanted resolution", () => {
    const whole = decode(fixture("rlcp"), { reduction: 4 });
    expect(decode(fixture("rlcp").subarray(0, 600), { reduction: 4 })).toEqual(whole);
  });

  it.each([
    ["PPM", () => packHeaders(fixture("tiles"), PPM)],
    ["PPT", () => packHeaders(fixture("tiles"), PPT)],
    ["a tile's COD and QCD", () => overrideInTiles(fixture("tiles"))],
    ["POC", () => changeProgression(fixture("lrcp"))],
  ])("honours %s", (_, make) => {
    expect(decode(make())).toMatchObject({ data: COLOR, warnings: [] });
  });

  it("honours COC and QCC", () => {
    const twice = [...patternPixels(21, 18, 1)].flatMap((value) => [value, value]);
    expect([...decode(combine(fixture("gray"), fixture("all-styles"))).data]).toEqual(twice);
  });

  it.each([
    ["high-throughput blocks", () => patch(fixture("gray"), COD, 8, [0x40])],
    ["a custom wavelet", () => patch(fixture("gray"), COD, 9, [2])],
    ["a Part 2 marker", () => edit(fixture("gray"), ({ main }) => main.push({ marker: 0x74, body: [0, 0] }))],
    ["16384 components", () => patch(fixture("gray"), SIZ, 34, words(16384))],
  ])("does not support %s", (_, make) => {
    expect(() => decode(make())).toThrow(failure("unsupported"));
  });
});

describe("boxes", () => {
  it("describes the image", () => {
    expect(decode(wrap(fixture("tiles"), colorBox(16)))).toMatchObject({
      width: 21,
      height: 18,
      components: 3,
      hasAlpha: false,
      colorSpace: "rgb",
    });
    expect(decode(fixture("tiles")).colorSpace).toBeUndefined();
    expect(decode(wrap(fixture("gray"), colorBox(16))).colorSpace).toBeUndefined();
    expect(decode(wrap(fixture("four"), colorBox(12)))).toMatchObject({ colorSpace: "cmyk", hasAlpha: false });
    expect(decode(wrap(fixture("four"), colorBox(16)))).toMatchObject({ components: 4, hasAlpha: true });
  });

  it("passes on an ICC profile", () => {
    const iccProfile = Uint8Array.from(Buffer.from(`${"\0".repeat(16)}GRAYXYZ `));
    const file = wrap(fixture("gray"), box("colr", [2, 0, 0, ...iccProfile]));
    expect(decode(file)).toMatchObject({ iccProfile, colorSpace: "gray" });
  });

  it("orders the channels as cdef says, with alpha last", () => {
    const definitions = box("cdef", words(4, 0, 1, 0, 1, 0, 3, 2, 0, 2, 3, 0, 1));
    const data = patternPixels(9, 8, 4).map((_, index, stored) => stored[index ^ 3]);
    expect(decode(wrap(fixture("four"), colorBox(16), definitions))).toMatchObject({ data, hasAlpha: true });
  });

  it("applies a palette, at full size", () => {
    const data = Uint8Array.from([...INDICES].flatMap((index) => ENTRIES[index]));
    expect(decode(paletteFile(7, ENTRIES), { reduction: 2 })).toMatchObject({ data, reduction: 1, warnings: [] });
  });

  it("scales a shallow palette, unless its entries fill their bytes", () => {
    expect([...decode(paletteFile(3, [[15, 1, 0]])).data.subarray(0, 3)]).toEqual([255, 17, 0]);
    expect([...decode(paletteFile(3, [[191, 1, 0]])).data.subarray(0, 3)]).toEqual([191, 1, 0]);
  });

  it("keeps indices as they are", () => {
    for (const file of [paletteFile(7, ENTRIES), fixture("4-bit")]) {
      expect(decode(file, { keepIndices: true, reduction: 2 })).toMatchObject({ components: 1, data: INDICES });
    }
  });

  it("converts subsampled sYCC to RGB", () => {
    const { data, colorSpace } = decode(wrap(fixture("subsampled"), colorBox(18)));
    expect(colorSpace).toBe("rgb");
    for (let pixel = 0; pixel < 120; pixel++) {
      const [x, y] = [pixel % 12, Math.floor(pixel / 12)];
      const luma = sampleAt(x, y, 0);
      const [blue, red] = [1, 2].map((component) => sampleAt(x >> 1, y >> 1, component) - 128);
      Uint8ClampedArray.of(luma + 1.402 * red, luma - 0.3441 * blue - 0.7141 * red, luma + 1.772 * blue).forEach(
        (value, channel) => {
          expect(Math.abs(data[3 * pixel + channel] - value)).toBeLessThanOrEqual(1);
        },
      );
    }
  });

  it("finds the codestream behind a damaged box", () => {
    expect(decode(wrap(fixture("tiles"), [0, 0, 0, 3, 1, 2, 3, 4]))).toMatchObject({
      data: COLOR,
      warnings: ["bad-image"],
    });
  });
});

describe("bad input", () => {
  it("gives a rougher picture from fewer packets", () => {
    const { data, warnings } = decode(fixture("lrcp").subarray(0, -200));
    expect(warnings).toEqual(["truncated"]);
    expect(data.reduce((sum, value, index) => sum + Math.abs(value - COLOR[index]), 0) / data.length).toBeLessThan(8);
  });

  it("keeps the tiles that it has", () => {
    const { data, warnings } = decode(edit(fixture("tiles"), ({ parts }) => parts.splice(4)));
    expect(warnings).toEqual(["truncated"]);
    expect(data).toEqual(COLOR.map((value, index) => (index < 21 * 3 * 10 ? value : 0)));
  });

  it("notices a wrong segmentation symbol", () => {
    expect(decode(patch(fixture("gray"), COD, 8, [32])).warnings).toEqual(["bad-image"]);
  });

  it("refuses data that holds no image", () => {
    for (const data of [new Uint8Array(0), new Uint8Array(99), fixture("gray").subarray(0, 50)]) {
      expect(() => decode(data)).toThrow(failure("damaged"));
    }
  });

  it("refuses huge sizes and counts", () => {
    expect(() => decode(resize(fixture("gray"), 2 ** 31))).toThrow(failure("limit-exceeded"));
    expect(() => decode(resize(fixture("gray"), 20_000))).toThrow(failure("limit-exceeded"));
    expect(() => decode(resize(fixture("gray"), 4096, 1))).toThrow(failure("damaged"));
    expect(() => decode(patch(resize(fixture("lrcp"), 4096), COD, 10, [0, 0x11, 0x11]))).toThrow(failure("damaged"));
    const oneRow = patch(fixture("bypass"), SIZ, 2, longs(2 ** 26, 1, 0, 0, 2 ** 26, 1));
    expect(() => decode(oneRow)).toThrow(failure("limit-exceeded"));
  });

  it("steps over the code-blocks that thousands of packets leave out", () => {
    const file = edit(resize(fixture("gray"), 2048), ({ main, parts }) => {
      bodyOf(main, COD).splice(2, 6, ...words(65535), 0, 0, 0, 0);
      parts[0].data = new Array(65535).fill(0x80);
    });
    const { data, warnings } = decode(file);
    expect(warnings).toEqual([]);
    expect(data.every((value) => value === 128)).toBe(true);
  });

  it("stops when it is aborted", () => {
    const { task } = recordingTask({}, { signal: { aborted: true } });
    expect(() => decodeJpx(fixture("gray"), task)).toThrow(failure("aborted"));
  });

  it("gives a picture or an ASError for any mutation", () => {
    const files = readdirSync(FIXTURES)
      .filter((name) => name.endsWith(".j2k"))
      .map(fixture);
    files.push(paletteFile(7, ENTRIES), packHeaders(fixture("tiles"), PPM), changeProgression(fixture("lrcp")));
    const changes = fc.array(fc.tuple(fc.oneof(fc.nat(160), fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom(...files), changes, fc.constantFrom(1, 2), (file, edits, reduction) => {
        const data = file.slice();
        for (const [position, value] of edits) data[position % data.length] = value;
        let image: ReturnType<typeof decode>;
        try {
          image = decode(data, { reduction }, { maxPixels: 100_000 });
        } catch (error) {
          expect(error).toBeInstanceOf(ASError);
          return;
        }
        expect(image.data.length).toBe(image.width * image.height * image.components);
      }),
      { numRuns: 1000 },
    );
  });
});
