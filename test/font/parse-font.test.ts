import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { ASError } from "../../src/as/errors";
import { parseFont } from "../../src/font/parse-font";
import { listFaces } from "../../src/font/sfnt/list-faces";
import { ascii, longs, words } from "../support/binary";
import { recordingTask } from "../support/task";
import { buildCff } from "./support/build-cff";
import {
  buildCollection,
  buildSfnt,
  cmapSubtable,
  cmapTable,
  compositeGlyph,
  postTable,
  rectangle,
  simpleGlyph,
  trueTypeTables,
} from "./support/build-sfnt";
import { buildPfb, buildType1, STANDARD_SUBRS } from "./support/build-type1";
import { openFont } from "./support/open-font";

const readPackageFile = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url));

it("reads a real TrueType font", () => {
  const { font, warnings } = openFont(readPackageFile("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf"));
  const unicode = font.characterMaps.find((map) => map.platformId === 3);
  // Arimo has the widths of Arial.
  expect([..."Aié"].map((letter) => font.advance(unicode.glyphFor(letter.charCodeAt(0))) * 2048)).toEqual([
    1366, 455, 1139,
  ]);
  for (let glyph = 0; glyph < font.glyphCount; glyph++) font.outline(glyph);
  expect(warnings).toEqual([]);
});

it("reads a real CFF font", () => {
  const { font, width, warnings } = openFont(readPackageFile("pdfjs-dist/standard_fonts/FoxitSerif.pfb"));
  // The widths of Times-Roman.
  expect([font.format, ...["A", "i", "eacute"].map(width)]).toEqual(["cff", 722, 278, 444]);
  for (let glyph = 0; glyph < font.glyphCount; glyph++) font.outline(glyph);
  expect(warnings).toEqual([]);
});

it.each(["", "not a font", "%!PS-AdobeFont-1.0", "OTTO", "ttcf", "\x01\0\x04\x01"])("refuses %j as damaged", (text) => {
  expect(() => openFont(ascii(text))).toThrow(expect.objectContaining({ code: "damaged" }));
});

const type2 = ["1 2 hstemhm hintmask 0x80 5 hmoveto -107 callsubr", "1 2 65 65 endchar", "3 4 2 1 roll div 2 rlineto"];
const cff = { subrs: ["1 2 3 4 5 hvcurveto return"], matrix: [0.001, 0, 0, 0.001, 0, 0] };
const type1 = {
  glyphs: { A: "0 9 hsbw 1 callsubr 1 1 rmoveto 2 callsubr 1 2 3 0 callsubr", B: "0 9 2 div hsbw 0 1 2 65 65 seac" },
  subrs: STANDARD_SUBRS,
  encoding: "256 array dup 65 /A put",
};
const trueType = trueTypeTables({
  glyphs: [[], simpleGlyph(rectangle(0, 0, 5, 5)), compositeGlyph({ glyph: 1 }, { glyph: 1, anchors: [1, 2] })],
  tables: {
    cmap: cmapTable([3, 1, cmapSubtable({ 65: 1 })], [3, 10, [...words(12, 0), ...longs(0, 0, 1, 65, 66, 1)]]),
    post: postTable([0, 36, "own"]),
  },
});
const SAMPLES = {
  TrueType: buildSfnt(trueType),
  collection: buildCollection([trueType]),
  CFF: buildCff({ ...cff, glyphs: { ".notdef": type2[2], A: type2[0], B: type2[1] }, encoding: [0, 2, 65, 66] }),
  "CID-keyed OpenType": buildSfnt({ "CFF ": buildCff({ ...cff, glyphs: type2, cids: [0, 5, 9] }) }),
  "plain Type 1": buildType1({ ...type1, eexec: "none", lenIV: -1 }),
  PFB: buildPfb(type1),
};

it.each(Object.entries(SAMPLES))("gives no outline or advance outside a %s font", (_, data) => {
  const { font, draw, width } = openFont(data);
  for (const glyph of [-1, 0.5, font.glyphCount, Number.NaN]) {
    expect([draw(glyph), width(glyph), font.glyphName(glyph)]).toEqual(["", 0, undefined]);
  }
});

it.each(Object.entries(SAMPLES))("gives finite numbers or an ASError for a mutated %s font", (_, sample) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255));
  const edits = fc.array(fc.tuple(fc.nat(sample.length - 1), byte), { maxLength: 12 });
  const property = fc.property(edits, fc.option(fc.nat(sample.length), { freq: 2, nil: undefined }), (changes, cut) => {
    const data = sample.slice(0, cut);
    for (const [position, value] of changes) data[position] = value;
    listFaces((offset, length) => data.subarray(offset, offset + length));
    try {
      const font = parseFont(data, recordingTask().task);
      font.builtInEncoding();
      const numbers = [font.glyphForName("A") ?? 0, font.glyphForCid(5) ?? 0];
      for (const map of font.characterMaps) numbers.push(map.glyphFor(65));
      for (let glyph = 0; glyph < Math.min(font.glyphCount, 8); glyph++) {
        numbers.push(
          font.advance(glyph),
          font.outline(glyph).coords.reduce((sum, value) => sum + value, 0),
        );
      }
      return numbers.every(Number.isFinite);
    } catch (error) {
      if (error instanceof ASError) return error.code === "damaged";
      throw error;
    }
  });
  fc.assert(property, { numRuns: 500 });
});
