import fc from "fast-check";
import { expect, test } from "vitest";
import { baseEncoding } from "../../src/font/encodings";
import { glyphNameToUnicode, unicodeToGlyphName } from "../../src/font/glyph-names";

test.each([
  ["A", "A"],
  ["Lcommaaccent", "\u013b"],
  ["dalethatafpatah", "\u05d3\u05b2"],
  ["uni20AC0308", "\u20ac\u0308"],
  ["u1040C", "\u{1040c}"],
  ["Lcommaaccent_uni20AC0308_u1040C.alternate", "\u013b\u20ac\u0308\u{1040c}"],
  ["uni00e9", "é"],
  ["f_f_i", "ffi"],
  ["parenleftBigg", "("],
  ["summationdisplay", "∑"],
  ["angbracketleft", "⟨"],
  ["prime", "′"],
  ["Aacutesmall", "á"],
  ["sevenoldstyle", "7"],
  ["esuperior", "e"],
  ["bracelefttp", "⎧"],
  ["maieklowleftthai", "\u0e48"],
])("%s stands for %s", (name, text) => {
  expect(glyphNameToUnicode(name)).toBe(text);
});

test.each(["", ".notdef", "foo", "uni", "uniD801DC0C", "u110000", "uface", "constructor", "a20", "A=!41 E"])(
  "%j stands for nothing",
  (name) => {
    expect(glyphNameToUnicode(name)).toBeUndefined();
  },
);

test("dingbat names count only in ZapfDingbats", () => {
  expect(glyphNameToUnicode("a20", true)).toBe("✔");
  expect(glyphNameToUnicode("space", true)).toBe(" ");
});

test.each(["MacExpertEncoding", "SymbolEncoding"] as const)("%s has no private-use characters", (encoding) => {
  for (const name of baseEncoding(encoding)) if (name) expect(glyphNameToUnicode(name), name).toMatch(/^\P{Co}+$/u);
});

test("characters have their preferred names", () => {
  const names = [0x20, 0x41, 0x20ac, 0xfb01, 0xb2, 0x4e00].map(unicodeToGlyphName);
  expect(names).toEqual(["space", "A", "Euro", "fi", "twosuperior", undefined]);
});

test("any name gives well-formed text or nothing", () => {
  const piece = fc.constantFrom(..."uni u D800 0041 F _ . = ! + A".split(" "), " ");
  fc.assert(fc.property(fc.array(piece), (pieces) => (glyphNameToUnicode(pieces.join(""), true) ?? "").isWellFormed()));
});
