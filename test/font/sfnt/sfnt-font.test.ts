import { describe, expect, it } from "vitest";
import { longs, words } from "../../support/binary";
import { buildCff } from "../support/build-cff";
import {
  buildCollection,
  buildSfnt,
  buildTrueType,
  cmapSubtable,
  cmapTable,
  headTable,
  hheaTable,
  maxpTable,
  postTable,
  simpleGlyph,
  trueTypeTables,
} from "../support/build-sfnt";
import { openFont } from "../support/open-font";

// Each glyph takes 24 bytes.
const glyphs = [1, 2, 3].map((y) =>
  simpleGlyph([
    [10, 0],
    [30, y],
  ]),
);
const OUTLINES = [1, 2, 3].map((y) => `M10 0 L30 ${y} Z`);
const open = (tables, options = {}) =>
  openFont(buildTrueType({ glyphs, advances: [100, 200, 300], tables, ...options }));

describe("damaged TrueType fonts", () => {
  it.each([
    ["no maxp", { maxp: undefined }, {}],
    ["no hhea", { hhea: undefined }, {}],
    ["too low a glyph count", { maxp: maxpTable(1) }, {}],
    ["short offsets called long", { head: headTable({ longOffsets: true }) }, {}],
    ["long offsets called short", { head: headTable() }, { longOffsets: true }],
    ["no last offset", { loca: longs(0, 24, 48) }, { longOffsets: true }],
    ["a last offset that overruns", { loca: words(0, 12, 24, 9999) }, {}],
  ])("reads all glyphs despite %s", (_, tables, options) => {
    const { font, draw, width } = open(tables, options);
    expect([font.glyphCount, [0, 1, 2].map(draw), width(2)]).toEqual([3, OUTLINES, 300]);
  });

  it("reads glyphs that are out of order", () => {
    expect([2, 1, 0].map(open({ loca: words(24, 12, 0, 36) }).draw)).toEqual(OUTLINES);
  });

  it("warns of a glyph that loca does not reach", () => {
    const { draw, width, warnings } = open({ loca: words(0, 12) });
    expect([draw(0), draw(2), width(2), warnings.length]).toEqual([OUTLINES[0], "", 300, 1]);
  });

  it("assumes 2048 units per em without head", () => {
    const { font, warnings } = open({ head: undefined });
    expect([font.advance(1), warnings.length]).toEqual([200 / 2048, 1]);
  });

  it("centres glyphs in their advance without hmtx", () => {
    const { draw, width } = open({ hmtx: undefined });
    expect([draw(1), width(1)]).toEqual([OUTLINES[1], 40]);
  });

  it("repeats the last advance, and does not shift by a missing bearing", () => {
    const { draw, width } = open({ hhea: hheaTable(1), hmtx: words(100, 10, 11) });
    expect([width(2), draw(1), draw(2)]).toEqual([100, "M11 0 L31 2 Z", OUTLINES[2]]);
  });

  it.each(["true", "OTTO", "\0\0\0\0", "junk"])("ignores the version tag %j", (version) => {
    const { font, draw } = openFont(buildSfnt(trueTypeTables({ glyphs }), { version }));
    expect([font.format, draw(1)]).toEqual(["truetype", OUTLINES[1]]);
  });

  it.each([1, 1 << 30])("ignores a glyf length of %i", (length) => {
    const data = Buffer.from(buildTrueType({ glyphs }));
    data.writeUInt32BE(length, data.indexOf("glyf") + 12);
    expect(openFont(data).draw(2)).toBe(OUTLINES[2]);
  });

  it.each(["glyf", "loca"])("refuses a font with no %s", (tag) => {
    expect(() => open({ [tag]: undefined })).toThrow(/no outlines/);
  });
});

describe("post tables", () => {
  const header = (version) => longs(version, 0, 0, 0, 0, 0, 0, 0);
  it.each([
    [header(0x10000), [".null", "nonmarkingreturn"]],
    [postTable([0, 257, "own"]), ["dcroat", "own"]],
    [postTable([0, 36, "own"]).slice(0, -1), ["A", undefined]],
    [
      [...header(0x25000), ...words(3), 0, 35, 35],
      ["A", "B"],
    ],
    [header(0x30000), [undefined, undefined]],
  ])("reads names from table %#", (post, names) => {
    const { font } = open({ post });
    expect([0, 1, 2, 3].map((glyph) => font.glyphName(glyph))).toEqual([".notdef", ...names, undefined]);
    if (names[0]) expect(font.glyphForName(names[0])).toBe(1);
  });
});

describe("CFF outlines in an sfnt", () => {
  const cff = { "CFF ": buildCff({ glyphs: { ".notdef": "", A: "70 0 hmoveto 100 hlineto endchar" } }) };

  it("needs no other table", () => {
    const { font, draw, width } = openFont(buildSfnt(cff));
    expect([font.format, draw("A"), width("A")]).toEqual(["cff", "M0 0 L100 0 Z", 70]);
  });

  it("uses head, hmtx and cmap", () => {
    const cmap = cmapTable([3, 1, cmapSubtable({ 65: 1 })]);
    const tables = { ...cff, cmap, head: headTable({ unitsPerEm: 2000 }), hhea: hheaTable(1), hmtx: words(900, 0, 0) };
    const { font, draw, width } = openFont(buildSfnt(tables, { version: "OTTO" }));
    expect([font.characterMaps[0].glyphFor(65), draw(1), width(1)]).toEqual([1, "M0 0 L50 0 Z", 450]);
  });

  it("opens each face of a collection", () => {
    const data = buildCollection([trueTypeTables({ glyphs }), cff]);
    expect([openFont(data).draw(1), openFont(data, 1).draw(1)]).toEqual([OUTLINES[1], "M0 0 L100 0 Z"]);
    expect(() => openFont(data, 2)).toThrow(/no face/);
  });
});
