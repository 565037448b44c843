import { describe, expect, it } from "vitest";
import { ascii } from "../../support/binary";
import { buildPfb, buildType1, STANDARD_SUBRS, type1Parts } from "../support/build-type1";
import { namedCodes, openFont } from "../support/open-font";

const glyphs = { A: "10 600 hsbw 5 vmoveto 0 callsubr closepath endchar", ".notdef": "0 250 hsbw endchar" };
const base = { glyphs, subrs: ["100 hlineto 200 vlineto return"] };
const A = "M10 5 L110 5 L110 205 Z";
const open = (options) => openFont(buildType1({ ...base, ...options }));

describe("Type 1 files", () => {
  const [clearText, , trailer] = type1Parts(base);
  it.each([
    ["binary eexec", buildType1(base)],
    ["hexadecimal eexec", buildType1({ ...base, eexec: "hex" })],
    ["no eexec", buildType1({ ...base, eexec: "none" })],
    ["eexec before plain text", [...clearText, ...type1Parts({ ...base, eexec: "none" })[1], ...trailer]],
    ["eexec in a comment", buildType1({ ...base, entries: "% uses eexec below" })],
    ["cipher text that starts with a space", buildType1({ ...base, lead: [0xf9, 0, 0, 0] })],
    ["PFB segments", buildPfb(base)],
    ["a wrong PFB length", buildPfb(base).fill(0, 2, 6)],
    ["junk before the header", [...ascii("\r\n "), ...buildType1(base)]],
    ["lenIV 0", buildType1({ ...base, lenIV: 0 })],
    ["lenIV -1", buildType1({ ...base, lenIV: -1 })],
    ["symbols for RD, ND and NP", buildType1({ ...base, procedures: ["-|", "|-", "|"] })],
    ["its own names for them", buildType1({ ...base, procedures: ["Read", "Def", "Put"] })],
    ["a second set of glyphs", buildType1({ ...base, alternative: { glyphs: { A: "endchar" }, subrs: ["return"] } })],
  ])("reads a font with %s", (_, data) => {
    const { font, draw, width, warnings } = openFont(data);
    expect([font.format, font.glyphName(1), draw("A"), width("A"), width(0)]).toEqual(["type1", "A", A, 600, 250]);
    expect(warnings).toEqual([]);
  });

  it("keeps glyph 0 for a .notdef that the font lacks", () => {
    const { font, draw } = open({ glyphs: { A: glyphs.A } });
    expect([font.glyphCount, font.glyphForName(".notdef"), draw(0), draw(1)]).toEqual([2, 0, "", A]);
  });

  it("keeps the glyphs before a cut", () => {
    const data = buildType1({ ...base, eexec: "none" });
    const { draw, warnings } = openFont(data.slice(0, Buffer.from(data).indexOf("/.notdef") + 18));
    expect([draw("A"), warnings[0].message]).toEqual([A, "A Type 1 font is cut short."]);
  });

  it.each(["[2e-3 0 0 .002 0 0]readonly", "{0.002 0 0 0.002 0 0}", "[1 500 div 0 0 1 500 div 0 0]"])(
    "applies the FontMatrix %s",
    (matrix) => {
      const { draw, width } = open({ matrix, entries: "/FontMatrix where pop" });
      expect([draw("A"), width("A")]).toEqual(["M20 10 L220 10 L220 410 Z", 1200]);
    },
  );

  it.each([
    "256 array 0 1 255 {1 index exch /.notdef put} for\ndup 1 /A put dup 65 /B put readonly",
    "256 array dup 1/A put % dup 2 /C put\rdup 8#101/B put dup 300 /D put",
    "256 array dup 001 /A put dup 16#41 /B put def /Other 256 array dup 2 /C put",
    `[/.notdef/A ${"/.notdef ".repeat(63)}/B]`,
  ])("reads the encoding %s", (encoding) => {
    expect(namedCodes(open({ encoding }).font)).toEqual({ 1: "A", 65: "B" });
  });

  it("reads named encodings, and changes to a copy", () => {
    const codes = (encoding) => namedCodes(open({ encoding }).font);
    expect(codes("StandardEncoding")).toMatchObject({ 39: "quoteright", 174: "fi" });
    expect(codes("ISOLatin1Encoding")).toMatchObject({ 45: "minus", 159: "caron", 233: "eacute" });
    expect(codes("StandardEncoding 256 array copy dup 65 /B put")).toMatchObject({ 65: "B", 67: "C" });
  });
});

describe("Type 1 charstrings", () => {
  const openGlyph = (source, options = {}) =>
    open({ glyphs: { g: source }, subrs: [...STANDARD_SUBRS, "1 2 hstem return", "6 callsubr"], ...options });
  const flexPoints = ["6 0", "-4 0", "2 1", "2 0", "2 0", "2 -1", "2 0"].map((step) => `${step} rmoveto 2 callsubr`);

  it.each([
    ["1 2 3 4 5 6 rrcurveto", "C1 2 4 6 9 12"],
    ["1 2 3 4 hvcurveto 1 2 3 4 vhcurveto", "C1 0 3 3 3 7 C3 8 5 11 9 11"],
    ["100000 400 div -500 rlineto", "L250 -500"],
    ["1 hlineto closepath 1 vmoveto 1 hlineto", "L1 0 Z M1 1 L2 1"],
    ["1 hlineto 5 4 callsubr dotsection 1 2 3 4 5 6 hstem3 1 vlineto", "L1 0 L1 1"],
    [`1 callsubr ${flexPoints.join(" ")} 50 12 0 0 callsubr 1 vlineto`, "C2 0 4 1 6 1 C8 1 10 0 12 0 L12 1"],
    ["3 4 2 99 callothersubr pop pop rlineto", "L3 4"],
    ["3 4 2 22 callothersubr pop 0 2 24 callothersubr 0 1 25 callothersubr pop hlineto", "L12 0"],
  ])("draws %s", (source, expected) => {
    const { draw, warnings } = openGlyph(`0 500 hsbw 0 hmoveto ${source} closepath endchar`);
    expect([draw("g"), warnings]).toEqual([`M0 0 ${expected} Z`, []]);
  });

  it("starts at the side bearing point of sbw", () => {
    const { draw, width } = openGlyph("1 2 1001 2 div 0 sbw 1 hmoveto 1 hlineto endchar");
    expect([draw("g"), width("g")]).toEqual(["M2 2 L3 2 Z", 500.5]);
  });

  it("places an accent by its side bearing", () => {
    const acute = "30 300 hsbw 0 hmoveto 1 hlineto endchar";
    const { draw, width } = open({ glyphs: { ...glyphs, acute, g: "10 610 hsbw 30 100 200 65 194 seac" } });
    expect([draw("g"), width("g")]).toEqual([`${A} M110 200 L111 200 Z`, 610]);
  });

  it("blends multiple masters", () => {
    const source = "0 500 40 80 4 15 callothersubr pop pop hsbw 0 hmoveto 100 -40 2 14 callothersubr pop hlineto";
    const { draw, width } = openGlyph(source, { entries: "/WeightVector [0.75 0.25] def" });
    expect([draw("g"), width("g")]).toEqual(["M10 0 L100 0 Z", 520]);
  });

  const fanOut = Array.from({ length: 12 }, (_, i) => (i < 11 ? `${i + 1} callsubr `.repeat(20) : "return"));
  it.each([
    ["too few operands", "1 rlineto", [], /lacks operands/],
    ["too many operands", "1 ".repeat(300), [], /too many operands/],
    ["a missing subroutine", "9 callsubr", [], /missing subroutine/],
    ["recursion", "0 callsubr", ["0 callsubr"], /too deeply/],
    ["calls that multiply", "0 callsubr", fanOut, /too many steps/],
    ["a missing accent", "0 0 0 65 194 seac", [], /lacks/],
  ])("keeps what it has drawn, and warns once, on %s", (_, source, subrs, message) => {
    const { draw, warnings } = openGlyph(`0 500 hsbw 0 hmoveto 1 hlineto ${source} endchar`, { subrs });
    expect([draw("g"), draw("g")]).toEqual(["M0 0 L1 0 Z", "M0 0 L1 0 Z"]);
    expect(warnings).toEqual([{ code: "bad-font", message: expect.stringMatching(message) }]);
  });

  it("stops at an accented glyph that contains itself", () => {
    const { draw, warnings } = openGlyph("0 500 hsbw 0 0 0 103 103 seac");
    expect(draw("g")).toBe("");
    expect(warnings[0].message).toMatch(/another accented glyph/);
  });
});
