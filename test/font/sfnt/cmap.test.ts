import { describe, expect, it } from "vitest";
import { longs, words } from "../../support/binary";
import { buildTrueType, cmapFormat4, cmapSubtable, cmapTable } from "../support/build-sfnt";
import { openFont } from "../support/open-font";

const open = (cmap) => openFont(buildTrueType({ glyphs: Array(10).fill([]), tables: { cmap } }));
const groups = (format, ...list) => [...words(format, 0), ...longs(0, 0, list.length, ...list.flat())];
const highByteKeys = Array.from({ length: 256 }, (_, byte) => (byte === 0x81 ? 8 : 0));

describe("cmap subtables", () => {
  it.each([
    ["format 0", [...words(0, 262, 0), 0, 3, ...Array(253).fill(0), 4], { 1: 3, 255: 4 }],
    ["format 2", words(2, 0, 0, ...highByteKeys, 65, 1, 0, 10, 0x40, 2, -1, 4, 7, 3, 4), { 65: 7, 33088: 2, 33089: 3 }],
    [
      "format 4",
      cmapFormat4(
        [
          [65, 66, -64],
          [70, 72, 1, 4],
        ],
        [4, 0, 6],
      ),
      { 65: 1, 66: 2, 70: 5, 72: 7 },
    ],
    ["format 6", words(6, 0, 0, 300, 2, 1, 2), { 300: 1, 301: 2 }],
    ["format 10", [...words(10, 0), ...longs(0, 0, 70000, 2), ...words(1, 2)], { 70000: 1, 70001: 2 }],
    ["format 12", groups(12, [5, 5, 9], [70000, 70001, 1]), { 5: 9, 70000: 1, 70001: 2 }],
    ["format 13", groups(13, [70000, 70001, 4]), { 70000: 4, 70001: 4 }],
    [
      "unsorted segments",
      cmapFormat4([
        [9, 9, -8],
        [7, 7, -5],
        [3, 3, 0],
      ]),
      { 3: 3, 7: 2, 9: 1 },
    ],
    [
      "overlapping and backward segments",
      cmapFormat4([
        [1, 2, 0],
        [2, 3, 4],
        [9, 5, 0],
      ]),
      { 1: 1, 2: 2, 3: 7 },
    ],
    [
      "offsets that lead nowhere",
      cmapFormat4([
        [1, 1, 0],
        [2, 2, 0, 0xffff],
        [3, 3, 0, 9000],
      ]),
      { 1: 1 },
    ],
    ["unsorted groups that overrun", groups(12, [9, 2 ** 32 - 1, 8], [1, 1, 1]), { 1: 1, 9: 8, 10: 9 }],
  ])("reads %s", (_, subtable, expected) => {
    const [map] = open(cmapTable([3, 1, subtable])).font.characterMaps;
    expect(Object.fromEntries(map.entries())).toEqual(expected);
    for (const code of [...Object.keys(expected).map(Number), 0, 4, 71, 0xffff, 0x110000]) {
      expect(map.glyphFor(code)).toBe(expected[code] ?? 0);
    }
  });

  it("leaves out subtables that it cannot read", () => {
    const { font, warnings } = open(cmapTable([1, 0, words(99, 0, 0)], [3, 0, cmapSubtable({ 65: 1 })]));
    expect(font.characterMaps.map((map) => [map.platformId, map.encodingId])).toEqual([[3, 0]]);
    expect(warnings).toHaveLength(1);
  });
});
