// Pages whose geometry can be worked out in the head: at size 10, a glyph is 5 wide, from 2 below the baseline to 8 above.
import { extractText, PDDoc, PDWordFinder } from "../../../src/index";
import { pagePdf, stream } from "../../support/pdf";

/** Its codes are UTF-16. Combining marks have no width. */
const unicodeFont = (
  encoding,
) => `<</Type/Font /Subtype/Type0 /BaseFont/Even /Encoding/${encoding} /ToUnicode/Identity-H
  /DescendantFonts[<</Type/Font /Subtype/CIDFontType2 /BaseFont/Even /DW 500 /W[768 879 0 1456 1469 0 1611 1618 0]
  /FontDescriptor<</Flags 4 /Ascent 800 /Descent -200>>>>]>>`;

const FONTS = `/F ${unicodeFont("Identity-H")} /V ${unicodeFont("Identity-V")}
  /H<</Type/Font /Subtype/Type1 /BaseFont/Helvetica /Encoding/WinAnsiEncoding>>`;

const hexOf = (text) => Buffer.from(text, "utf16le").swap16().toString("hex");
export const codes = (text) => `<${hexOf(text)}>`;
const textString = (text) => `<feff${hexOf(text)}>`;

export const show = (text, x = 100, y = 700, size = 10) => `BT /F ${size} Tf ${x} ${y} Td ${codes(text)} Tj ET\n`;
export const showWith = (matrix, text, font = "F") => `BT /${font} 10 Tf ${matrix} Tm ${codes(text)} Tj ET\n`;
export const replaced = (text, content) => `/Span<</ActualText ${textString(text)}>>BDC ${content} EMC\n`;

/** One operation for each line. */
export const showLines = (lines, x = 100, y = 700) => lines.map((line, i) => show(line, x, y - 12 * i));

/** `content` is a string, or nested lists of them. */
export const pdfOf = (content, { fonts = "", resources = "", ...parts } = {}) =>
  pagePdf([content].flat(3).join("\n"), {
    size: [600, 800],
    resources: `/Font<<${FONTS} ${fonts}>> ${resources}`,
    ...parts,
  });

export const twoPages = (first, second) =>
  pdfOf(first, {
    objects: {
      2: "<</Type/Pages /Kids[3 0 R 5 0 R] /Count 2>>",
      5: `<</Type/Page /Parent 2 0 R /MediaBox[0 0 600 800] /Contents 6 0 R /Resources<</Font<<${FONTS}>>>>>>`,
      6: stream("", second),
    },
  });

export const pageOf = (content, parts = {}) => PDDoc.open(pdfOf(content, parts)).getPage(0);
export const read = (content, options = {}, parts = {}) => extractText(pageOf(content, parts), options);
export const wordsOf = (content, options = {}, parts = {}) =>
  new PDWordFinder(options).pageWords(pageOf(content, parts));
export const texts = (words) => Array.from(words, (word) => word.text);
export const asText = (...lines) => `${lines.flat(3).join("\n")}\n`;
export const rounded = (numbers) => numbers.map((number) => Math.round(number * 100) / 100 + 0);
