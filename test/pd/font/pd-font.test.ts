import { expect, test } from "vitest";
import { PDDoc, PDFont } from "../../../src/index";
import { buildTrueType } from "../../font/support/build-sfnt";
import { bytesOf, errorCode, pagePdf, stream } from "../../support/pdf";

const fontOf = (entries, objects = {}) =>
  PDFont.allIn(
    PDDoc.open(
      pagePdf("", { resources: "/Font<</F 5 0 R>>", objects: { 5: `<</Type/Font ${entries}>>`, ...objects } }),
    ),
  )[0];
const reopened = (font) => PDFont.allIn(PDDoc.open(font.doc.cos.save()))[0];
const HELVETICA = "/Subtype/Type1 /BaseFont/Helvetica";
const COMPOSITE = `/Subtype/Type0 /BaseFont/Mincho /Encoding/90ms-RKSJ-H /DescendantFonts[<</Subtype/CIDFontType0 /BaseFont/Mincho
  /CIDSystemInfo<</Registry(Adobe) /Ordering(Japan1) /Supplement 6>> /W[231 389 500] /FontDescriptor<</Ascent 880>>>>]`;

test("a standard font has Adobe's measures", () => {
  const font = fontOf(HELVETICA);
  expect(font).toMatchObject({
    name: "Helvetica",
    isSubset: false,
    subtype: "Type1",
    isEmbedded: false,
    encodingName: "BuiltIn",
    characterSet: "latin",
    descendant: undefined,
    cidSystemInfo: undefined,
  });
  expect(font.metrics).toMatchObject({ ascent: 718, descent: -207, capHeight: 718, xHeight: 523 });
  expect(font.bbox).toEqual([-166, -225, 1000, 931]);
  expect([font.widths[65], font.widthOf(bytesOf("Ai")), font.encoding[39]]).toEqual([667, 889, "quoteright"]);
  expect([font.getFontFile(), font.glyphProcedures.size]).toEqual([undefined, 0]);
});

test("a font's own entries", () => {
  const font = fontOf(`/Subtype/TrueType /BaseFont/ABCDEF+Own /FirstChar 65 /LastChar 66 /Widths[400 600.5]
    /Encoding<</BaseEncoding/WinAnsiEncoding /Differences[66/Euro/.notdef]>> /FontDescriptor<</Flags 98 /FontBBox[0 -1 2 3] /MissingWidth 9 /ItalicAngle -12>>`);
  expect(font).toMatchObject({
    name: "ABCDEF+Own",
    baseName: "Own",
    isSubset: true,
    encodingName: "Custom",
    bbox: [0, -1, 2, 3],
  });
  expect(Object.keys(font.flags).filter((name) => font.flags[name])).toEqual(["serif", "nonsymbolic", "italic"]);
  expect(font.widths.slice(64, 68)).toEqual([9, 400, 600.5, 9]);
  expect(font.encoding.slice(65, 68)).toEqual(["A", "Euro", undefined]);
  expect(font.metrics.italicAngle).toBe(-12);
});

test.each([
  ["/BaseFont/Symbol", "symbolic"],
  ["/BaseFont/Own /Encoding/MacExpertEncoding", "expert"],
  ["/BaseFont/Own /Encoding/WinAnsiEncoding", "latin"],
  [COMPOSITE, "cid"],
])("the character set of %s", (entries, expected) => {
  expect(fontOf(entries).characterSet).toBe(expected);
});

test("a Type 0 font answers for its descendant", () => {
  const font = fontOf(COMPOSITE);
  expect(font).toMatchObject({
    subtype: "Type0",
    encodingName: "90ms-RKSJ-H",
    encoding: undefined,
    widths: undefined,
    metrics: { ascent: 880 },
  });
  for (const each of [font, font.descendant])
    expect(each.cidSystemInfo).toEqual({ registry: "Adobe", ordering: "Japan1", supplement: 6 });
  expect(font.descendant.subtype).toBe("CIDFontType0");
  expect(font.widthOf(bytesOf("A\x82\xa0"))).toBe(1500);
});

test("a Type 3 font", () => {
  const font = fontOf(
    "/Subtype/Type3 /Name/T /FontMatrix[0.01 0 0 0.01 0 0] /FontBBox[0 0 50 80] /FirstChar 1 /Widths[60] /Encoding<</Differences[1/a]>> /CharProcs<</a 6 0 R /b 1>>",
    { 6: stream("", "60 0 d0") },
  );
  expect(font).toMatchObject({ name: "T", isEmbedded: true, bbox: [0, 0, 500, 800] });
  expect([font.widths[1], font.encoding[1], font.encoding[65], [...font.glyphProcedures.keys()]]).toEqual([
    600,
    "a",
    undefined,
    ["a"],
  ]);
  expect(errorCode(() => font.setMetrics({ ascent: 1 }))).toBe("unsupported");
});

test.each([
  ["truetype", buildTrueType({ glyphs: [[]] })],
  ["opentype", bytesOf("OTTO\0\0\0\0\0\0\0\0")],
  ["cff", bytesOf("\x01\0\x04\x01")],
  ["type1", bytesOf("%!PS-AdobeFont-1.0")],
])("an embedded %s program", (format, bytes) => {
  const font = fontOf("/Subtype/Type1 /BaseFont/Own /FontDescriptor<</FontFile3 6 0 R>>", { 6: stream("", bytes) });
  expect([font.isEmbedded, font.getFontFile()]).toEqual([true, { format, bytes }]);
});

test("setMetrics gives a standard font a descriptor and widths", () => {
  const font = fontOf(HELVETICA);
  const panose = new Uint8Array(12).fill(2);
  font.setMetrics({ ascent: 900, flags: { forceBold: true }, panose });
  const saved = reopened(font);
  expect(saved.metrics).toMatchObject({
    ascent: 900,
    descent: -207,
    panose,
    flags: { forceBold: true, nonsymbolic: true },
  });
  expect(saved.cos.getNumbers("Widths")[65]).toBe(667);
});

test("setMetrics shows at once, and changes nothing else", () => {
  const font = fontOf("/BaseFont/Own /FirstChar 65 /Widths[400] /FontDescriptor<</Ascent 700 /Flags 32>>");
  expect(font.widths[1]).toBe(0);
  font.setMetrics({ missingWidth: 250, ascent: undefined, bbox: [1, 2, 3, 4] });
  expect([font.widths[1], font.metrics.ascent, font.bbox]).toEqual([250, 700, [1, 2, 3, 4]]);
});

test.each([
  null,
  { ascent: "1" },
  { height: 1 },
  { bbox: [1] },
  { bbox: 0 },
  { panose: 0 },
  { flags: 0 },
  { flags: { bold: true } },
])("setMetrics refuses %j", (changes) => {
  const font = fontOf(HELVETICA);
  expect(errorCode(() => font.setMetrics(changes))).toBe("invalid-argument");
  expect(font.cos.has("FontDescriptor")).toBe(false);
});

test("allIn finds each font once, wherever it is listed", () => {
  const fonts = (name) => `/Font<</F<</BaseFont/${name}>> /Shared 7 0 R>>`;
  const doc = PDDoc.open(
    pagePdf("", {
      resources: `${fonts("Page")} /XObject<</X 5 0 R>> /Pattern<</P 8 0 R>> /ExtGState<</G<</Font[<</BaseFont/State>> 1]>>>>`,
      page: "/Annots[<</AP<</N<</On 6 0 R>>>>>>]",
      catalog: `/AcroForm<</DR<<${fonts("Field")}>>>>`,
      objects: {
        5: stream(`/Resources<<${fonts("Form")} /XObject<</X 5 0 R>>>>`, ""),
        6: stream(`/BBox[0 0 1 1] /Resources<<${fonts("Annotation")}>>`, ""),
        7: "<</BaseFont/Shared>>",
        8: stream(`/Resources<<${fonts("Pattern")}>>`, ""),
      },
    }),
  );
  const names = (source) =>
    PDFont.allIn(source)
      .map((font) => font.name)
      .sort()
      .join(" ");
  expect(names(doc)).toBe("Annotation Field Form Page Pattern Shared State");
  expect(names(doc.getPage(0))).toBe("Annotation Form Page Pattern Shared State");
});

test("wrong arguments are refused", () => {
  for (const call of [() => new PDFont(1, 2), () => PDFont.allIn({}), () => fontOf(HELVETICA).toUnicode("a")])
    expect(errorCode(call)).toBe("invalid-argument");
});
