import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { embedFont } from "../../src/fonts";
import { PDDoc } from "../../src/pd/document/pd-doc";
import { buildCff } from "../font/support/build-cff";
import { buildSfnt } from "../font/support/build-sfnt";
import { glyphsOf, inkOf } from "./ink";
import {
  arimo,
  barFont,
  barTables,
  layoutTable,
  ligature,
  placement,
  roundTrip,
  sequence,
  substitution,
} from "./support";

const asCff = (tables) => {
  const glyphs = [...Array(16).keys()].map((n) => `0 hmoveto 400 ${n * 50} -400 hlineto endchar`);
  const cff = [...buildCff({ glyphs, cids: [...glyphs.keys()] })];
  return buildSfnt({ ...tables, glyf: undefined, loca: undefined, "CFF ": cff }, { version: "OTTO" });
};

describe.each([
  ["TrueType", buildSfnt],
  ["CFF", asCff],
])("shaping with %s outlines", (_, build) => {
  const fontOf = (characters: string, tables = {}, options = {}) =>
    embedFont(build(barTables(characters, tables)), options);

  it("forms ligatures unless told not to", () => {
    const tables = { GSUB: layoutTable("latn", { liga: ligature(1, 2, 9) }) };
    expect(glyphsOf(fontOf("fi", tables), "ifi")).toEqual([2, 9]);
    expect(roundTrip(fontOf("fi", tables), "ifi")).toBe("ifi");
    expect(glyphsOf(fontOf("fi", tables, { features: { liga: false } }), "ifi")).toEqual([2, 1, 2]);
  });

  it.each([-50, 300])("kerns by %i units, and the word stays whole", (kern) => {
    const font = fontOf("ab", { GPOS: layoutTable("latn", { kern: placement(1, 0, 0, kern) }) });
    expect(font.measure("aba")).toBeCloseTo((1500 + 2 * kern) / 1000);
    expect(inkOf(font, "aba").map(([left]) => left)).toEqual([0, 500 + kern, 1000 + kern]);
    expect(roundTrip(font, "aba")).toBe("aba");
  });

  it("places a mark over its letter", () => {
    const font = fontOf("q\u0301", { GPOS: layoutTable("latn", { mark: placement(2, -400, 600, 0) }) });
    expect(inkOf(font, "q\u0301").flat()).toEqual([0, 0, 50, 100, 0, 700, 400, 600, 700]);
    expect(roundTrip(font, "q\u0301q")).toBe("q\u0301q");
  });

  it("joins Arabic, from right to left", () => {
    const forms = { init: substitution(1, 5), medi: substitution(1, 6), fina: substitution(1, 7) };
    const font = fontOf("بلا", { GSUB: layoutTable("arab", { ...forms, rlig: ligature(2, 3, 9) }) });
    expect(glyphsOf(font, "ببب")).toEqual([7, 6, 5]);
    expect(glyphsOf(font, "ب\u200cب")).toEqual([1, 1]);
    expect(glyphsOf(font, "بلا")).toEqual([9, 5]);
    expect(roundTrip(font, "بلا ببب")).toBe("بلا ببب");
  });

  it("draws the Devanagari short i before its consonant, and extracts it after", () => {
    const font = fontOf("कित", { GSUB: layoutTable("dev2", { pres: substitution(2, 8) }) });
    expect(glyphsOf(font, "कित")).toEqual([8, 1, 3]);
    expect(roundTrip(font, "कित तकि")).toBe("कित तकि");
  });

  it("keeps the text of a character that becomes more glyphs than one glyph can hold", () => {
    const font = fontOf("ab", { GSUB: layoutTable("latn", { ccmp: sequence(1, Array(40).fill(3)) }) });
    expect(glyphsOf(font, "ba").slice(0, 3)).toEqual([2, 3, 3]);
    expect(roundTrip(font, "bab")).toBe("bab");
  });
});

describe("direction", () => {
  const font = embedFont(barFont("abאב12()\u{10900}\u{10901}"));

  it.each([
    ["aאבb", [1, 4, 3, 2]],
    ["אabב", [4, 1, 2, 3]],
    ["א12ב", [4, 5, 6, 3]],
    ["א(ב)", [7, 4, 8, 3]],
    ["\u200faא", [3, 1]],
    ["\u202eab", [2, 1]],
    ["a\u{10900}\u{10901}b", [1, 10, 9, 2]],
    ["a b א ב", [1, 2, 4, 3]],
  ])("orders %j by UAX #9", (text, glyphs) => {
    expect(glyphsOf(font, text)).toEqual(glyphs);
  });

  it.each(["אב (בא) 12 אב", "abab אב בא baba"])("extracts %j", (text) => {
    expect(roundTrip(font, text)).toBe(text);
  });
});

describe("characters", () => {
  it("tells apart ideographs that composing would unify", () => {
    expect(glyphsOf(embedFont(barFont("\u795e\ufa19")), "\ufa19\u795e")).toEqual([2, 1]);
  });

  it("keeps astral characters, and a letter under any number of marks", () => {
    expect(roundTrip(embedFont(barFont("😀𠮷❤")), "😀𠮷❤\ufe0f")).toBe("😀𠮷❤\ufe0f");
    const text = `q${"\u0301".repeat(300)}q`;
    expect(roundTrip(embedFont(arimo()), text)).toBe(text);
  });

  it("measures any text as it shapes it, and gives it back", () => {
    const font = embedFont(arimo());
    const wordsOf = (...letters: string[]) =>
      fc.array(fc.string({ unit: fc.constantFrom(...letters), minLength: 1 }), { minLength: 1, maxLength: 3 });
    const lines = fc.oneof(wordsOf(..."AVTofiéЖλ", "q\u0323\u0307"), wordsOf(..."שלום", "בְּ", "שָׁ"));
    const property = fc.property(lines, (words) => {
      const text = words.join(" ").normalize();
      expect(font.shape(PDDoc.create(), text).width).toBe(font.measure(text));
      expect(roundTrip(font, text).normalize()).toBe(text);
    });
    fc.assert(property, { numRuns: 40 });
  });
});
