import { expect, test } from "vitest";
import { extractText, PDDoc, PDFont } from "../../../src/index";
import {
  buildTrueType,
  cmapSubtable,
  cmapTable,
  postTable,
  rectangle,
  simpleGlyph,
} from "../../font/support/build-sfnt";
import { bytesOf, pagePdf, stream } from "../../support/pdf";

const docOf = (entries, codes, data) =>
  PDDoc.open(
    pagePdf(`BT /F 10 Tf 9 9 Td (${codes}) Tj ET`, {
      resources: "/Font<</F 5 0 R>>",
      objects: { 5: `<<${entries}>>`, 6: stream("", data ?? "") },
    }),
  );
const toUnicode = (pairs) => `1 begincodespacerange <00><ff> endcodespacerange 1 beginbfchar ${pairs} endbfchar`;
const program = (tables) => buildTrueType({ glyphs: [[], simpleGlyph(rectangle(0, 0, 9, 9))], tables });
const mapping = (platform, encoding, code) => ({ cmap: cmapTable([platform, encoding, cmapSubtable({ [code]: 1 })]) });
const trueType = (flags) => `/Subtype/TrueType /BaseFont/Own /FontDescriptor<</Flags ${flags} /FontFile2 6 0 R>>`;
const composite = (encoding, entries) =>
  `/Subtype/Type0 /Encoding/${encoding} /DescendantFonts[<</Subtype/CIDFontType2 ${entries}>>]`;
const JAPAN = "/CIDSystemInfo<</Registry(Adobe) /Ordering(Japan1)>>";
const EMBEDDED = "/FontDescriptor<</FontFile2 6 0 R>>";

test.each([
  [
    "ToUnicode before the encoding",
    "/BaseFont/Helvetica /ToUnicode 6 0 R",
    "abc",
    toUnicode("<61><d83dde00> <62><0000>"),
    "😀bc",
  ],
  ["glyph names", "/BaseFont/Helvetica /Encoding<</Differences[97/Euro/uni0416/f_i/a.sc]>>", "abcd", "", "€Жfia"],
  ["a base encoding", "/BaseFont/Helvetica /Encoding/MacRomanEncoding", "\x8e", "", "é"],
  ["Symbol", "/BaseFont/Symbol", "a", "", "α"],
  ["ZapfDingbats", "/BaseFont/ZapfDingbats", "4", "", "✔"],
  [
    "StandardEncoding in a nonsymbolic TrueType font",
    "/Subtype/TrueType /BaseFont/Own /FontDescriptor<</Flags 32>>",
    "'\xe1",
    "",
    "’Æ",
  ],
  [
    "a program's glyph names",
    trueType(4),
    "a",
    program({ ...mapping(3, 0, 0xf061), post: postTable([0, "alpha"]) }),
    "α",
  ],
  [
    "ToUnicode before the collection",
    `${composite("Identity-H", JAPAN)} /ToUnicode 6 0 R`,
    "\x03\x4b",
    toUnicode("<034b><0078>"),
    "x",
  ],
  ["the collection before the program", composite("Identity-H", JAPAN + EMBEDDED), "\x03\x4b", program({}), "あ"],
  ["a predefined CMap's collection", composite("90ms-RKSJ-H", ""), "A\x82\xa0", "", "Aあ"],
  ["UTF-16 codes", composite("UniJIS-UTF16-H", JAPAN), "\x30\x42\xd8\x42\xdf\x9f", "", "あ𠮟"],
  ["the program's cmap", composite("Identity-H", EMBEDDED), "\0\x01", program(mapping(3, 1, 0x416)), "Ж"],
  [
    "GBK codes in a simple font with a Chinese name",
    "/Subtype/TrueType /BaseFont/#cb#ce#cc#e5 /Encoding/WinAnsiEncoding",
    "\xd6\xd0\xce\xc4A",
    "",
    "中文A",
  ],
])("Unicode comes from %s", (_, entries, codes, data, expected) => {
  const doc = docOf(entries, codes, data);
  expect(PDFont.allIn(doc)[0].toUnicode(bytesOf(codes))).toBe(expected);
  expect(extractText(doc.getPage(0))).toBe(`${expected}\n`);
});

const type3 = (names) =>
  `/Subtype/Type3 /FontMatrix[0.001 0 0 0.001 0 0] /FirstChar 65 /Widths[500 500] /Encoding<</Differences[65${names}]>> /CharProcs<<>>`;

test.each([
  ["MacRoman for a symbolic font with a Macintosh cmap", trueType(4), "\x8e", program(mapping(1, 0, 0x8e)), "é"],
  ["hexadecimal Type 3 names", type3("/C41/G7A"), "AB", "", "Az"],
  ["decimal Type 3 names", type3("/C120/c121"), "AB", "", "xy"],
])("the guess is %s", (_, entries, codes, data, expected) => {
  const doc = docOf(entries, codes, data);
  expect(PDFont.allIn(doc)[0].toUnicode(bytesOf(codes))).toBe("\ufffd".repeat(codes.length));
  expect(extractText(doc.getPage(0))).toBe(`${expected}\n`);
});
