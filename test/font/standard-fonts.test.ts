import { Font, FontNames } from "@pdf-lib/standard-fonts";
import { expect, test } from "vitest";
import { standardFontData, standardFontMetrics } from "../../src/font/standard-fonts";

const names = Object.values(FontNames);

test.each(names)("%s has every width of its AFM file", (name) => {
  const { CharMetrics } = Font.load(name);
  const { widthOf } = standardFontMetrics(name);
  expect(CharMetrics.map((glyph) => widthOf(glyph.N))).toEqual(CharMetrics.map((glyph) => glyph.WX));
  expect(widthOf("constructor")).toBeUndefined();
});

test("the font-wide measures are those of the AFM file", () => {
  expect(standardFontMetrics("Times-Italic")).toMatchObject({
    ascent: 683,
    descent: -217,
    capHeight: 653,
    xHeight: 441,
    italicAngle: -15.5,
    stemV: 76,
    bbox: [-169, -217, 1010, 883],
  });
});

test.each(names.filter((name) => !name.startsWith("Helvetica")))("%s is CFF", (name) => {
  expect([...standardFontData(name).subarray(0, 3)]).toEqual([1, 0, 4]);
});

test.each(names.filter((name) => name.startsWith("Helvetica")))("%s is TrueType with a right checksum", (name) => {
  const file = Buffer.from(standardFontData(name));
  let sum = 0;
  for (let i = 0; i < file.length; i += 4) sum = (sum + file.readUInt32BE(i)) >>> 0;
  expect([file.readUInt32BE(0), sum]).toEqual([0x10000, 0xb1b0afba]);
});
