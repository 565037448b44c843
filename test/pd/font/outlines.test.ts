import { describe, expect, test } from "vitest";
import { cffBars, cidBars, compositeFont, descriptor, trueTypeBars, type1Bars, withFont } from "../../render/fonts";
import { expectNear, inkBounds } from "../../render/pages";
import { codesOf, draw, errorCode, stream } from "../../support/pdf";

const show = (string, parts, openOptions = {}) => draw(`BT /F 100 Tf 0 10 Td ${string} Tj ET`, parts, {}, openOptions);
const GLYPHS = { 20: ".notdef", 30: "A", 40: "B", 50: "C" };
const glyphOf = (page) => GLYPHS[inkBounds(page)?.[3]];
const WIN_ANSI = "/Encoding/WinAnsiEncoding";
const DIFFERENCES = "/Encoding<</BaseEncoding/WinAnsiEncoding /Differences[1/B]>>";

describe.each([
  ["Type 1", "FontFile", type1Bars()],
  ["CFF", "FontFile3", cffBars()],
  ["TrueType", "FontFile2", trueTypeBars([3, 1, { 65: 1, 66: 2 }])],
])("a simple %s font", (_, key, program) => {
  test.each([
    ["", "(A)", "A"],
    [DIFFERENCES, "<01>", "B"],
    [WIN_ANSI, "(Z)", ".notdef"],
  ])("%s shows %s as %s", (encoding, string, glyph) => {
    expect(glyphOf(show(string, withFont(`/Subtype/Type1 ${encoding} ${descriptor(key)}`, program)))).toBe(glyph);
  });
});

describe("a TrueType font's character maps (ISO 32000-2, 9.6.5.4)", () => {
  test.each([
    ["Unicode, by name", 32, WIN_ANSI, "<80>", [[3, 1, { 8364: 3 }]], "C"],
    ["Macintosh, by name", 32, WIN_ANSI, "<c4>", [[1, 0, { 128: 3 }]], "C"],
    ["symbol, by code", 4, "", "(A)", [[3, 0, { 61505: 3 }]], "C"],
    ["symbol, before the glyph names", 32, WIN_ANSI, "(A)", [[3, 0, { 61505: 3 }]], "C"],
    ["Macintosh, by code in a symbolic subset", 4, DIFFERENCES, "<01>", [[1, 0, { 1: 3, 66: 1 }]], "C"],
    [
      "Macintosh, before platform 0",
      32,
      WIN_ANSI,
      "(A)",
      [
        [0, 3, { 65: 2 }],
        [1, 0, { 65: 3 }],
      ],
      "C",
    ],
    ["glyph names, where no map has the character", 32, WIN_ANSI, "(B)", [[3, 1, { 65: 1 }]], "B"],
    ["none", 4, "", "<03>", [], "C"],
  ])("%s", (_, flags, encoding, string, maps, glyph) => {
    const font = `/Subtype/TrueType ${encoding} ${descriptor("FontFile2", flags)}`;
    expect(glyphOf(show(string, withFont(font, trueTypeBars(...maps))))).toBe(glyph);
  });
});

describe("composite fonts (9.7.4.2)", () => {
  const objects = {
    7: stream("", "\0\0\0\x03"),
    8: stream(
      "",
      "begincmap 1 begincodespacerange <00> <ff> endcodespacerange 1 begincidchar <41> 2 endcidchar endcmap",
    ),
  };

  test.each([
    ["a CID is a TrueType glyph index", "/Identity-H", "", trueTypeBars(), "<0002>", "B"],
    ["glyph 0 is drawn", "/Identity-H", "", trueTypeBars(), "<0000>", ".notdef"],
    ["/CIDToGIDMap", "/Identity-H", "/CIDToGIDMap 7 0 R", trueTypeBars(), "<0001>", "C"],
    ["a CFF charset", "/Identity-H", "", cidBars([0, 9, 7, 5]), "<0005>", "C"],
    ["a CID that the font lacks is blank", "/Identity-H", "", cidBars([0, 9, 7, 5]), "<0002>", undefined],
    ["a CFF font with no CIDs", "/Identity-H", "", cffBars(), "<0001>", "A"],
    ["an embedded CMap", "8 0 R", "", trueTypeBars(), "(A)", "B"],
    // Hiragana "a" is CID 843 of Adobe-Japan1.
    ["a predefined CMap", "/90ms-RKSJ-H", "", cidBars([0, 842, 843, 844]), "<82a0>", "B"],
  ])("%s", (_, encoding, entries, program, string, glyph) => {
    const font = compositeFont(encoding, `${entries} ${descriptor("FontFile3")}`);
    expect(glyphOf(show(string, withFont(font, program, objects)))).toBe(glyph);
  });
});

describe("substitutes", () => {
  const boundsOf = (font, string = "(H)") => inkBounds(show(string, withFont(`/Subtype/Type1 ${font}`)));

  // The bounds are those of Adobe's AFM files.
  test.each([
    ["Helvetica", "(H)", [8, 10, 65, 82]],
    ["Times-Bold", "(H)", [2, 10, 76, 78]],
    ["Courier", "(H)", [3, 10, 57, 66]],
    ["Symbol", "(W)", [3, 10, 74, 79]],
    ["ZapfDingbats", "(n)", [4, 10, 73, 79]],
  ])("%s", (name, string, bounds) => expectNear(boundsOf(`/BaseFont/${name}`, string), bounds, 4));

  test("are narrowed to the document's widths", () => {
    expectNear(boundsOf("/BaseFont/Unknown /FirstChar 72 /Widths[361]"), [4, 10, 32, 80]);
  });

  test("are centred in a width that is much too large", () => {
    const [left, , right] = boundsOf("/BaseFont/Unknown /FirstChar 73 /Widths[1000]", "(I)");
    expectNear(left + right, 100);
    expect(right - left).toBeLessThan(15);
  });

  test("of a standard font keep their shape", () => {
    expectNear(boundsOf("/BaseFont/Helvetica /FirstChar 72 /Widths[361]"), [8, 10, 65, 80]);
  });

  test("widths past /LastChar do not count", () => {
    const font = "/BaseFont/Helvetica /FirstChar 31 /LastChar 31 /Widths[0 300]";
    expectNear(boundsOf(font, "( H)"), [8, 10, 65, 80]);
  });

  test("stand in for a damaged program, with a warning", () => {
    const page = show("(H)", withFont(`/Subtype/Type1 /BaseFont/Arial ${descriptor("FontFile")}`, "junk"));
    expectNear(inkBounds(page), [8, 10, 65, 80]);
    expect(codesOf(page)).toEqual(["bad-font"]);
  });
});

describe("fallbackFont", () => {
  const JAPANESE = withFont(compositeFont("/90ms-RKSJ-H", "/BaseFont/MS-Mincho"));
  const data = trueTypeBars([3, 1, { 72: 1, 12354: 3 }]);

  test("is asked for a font by name", () => {
    const fallbackFont = ({ name, bold }) => (name === "Fancy-Bold" && bold ? { bytes: data } : undefined);
    expect(glyphOf(show("(H)", withFont("/Subtype/TrueType /BaseFont/ABCDEF+Fancy-Bold"), { fallbackFont }))).toBe("A");
  });

  test("is asked for a character that no bundled font has", () => {
    const fallbackFont = ({ codePoint, language }) =>
      codePoint === 0x3042 && language === "ja" ? { bytes: data } : undefined;
    expect(glyphOf(show("<82a0>", JAPANESE, { fallbackFont }))).toBe("C");
  });

  test("is named in a warning when it would help", () => {
    expect(show("<82a0>", JAPANESE).warnings).toMatchObject([
      { code: "missing-glyph", message: expect.stringContaining("fallbackFont") },
    ]);
  });

  test("must return bytes", () => {
    expect(errorCode(() => show("<82a0>", JAPANESE, { fallbackFont: () => ({ bytes: "font.ttf" }) }))).toBe(
      "invalid-argument",
    );
  });
});
