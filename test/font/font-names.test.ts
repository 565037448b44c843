import { FontNames } from "@pdf-lib/standard-fonts";
import { expect, test } from "vitest";
import { classifyFontName } from "../../src/font/font-names";

test.each([
  ...Object.values(FontNames).map((name) => [name, name]),
  ["Arial,Bold", "Helvetica-Bold"],
  ["ABCDEF+ArialMT", "Helvetica"],
  ["Arial-BoldItalicMT-Identity-H", "Helvetica-BoldOblique"],
  ["TimesNewRomanPS-BoldItalicMT", "Times-BoldItalic"],
  ["Times New Roman,Italic", "Times-Italic"],
  ["CourierNew", "Courier"],
  ["CourierNewPS-ItalicMT", "Courier-Oblique"],
  ["SymbolMT,Bold", "Symbol"],
  ["ArialNarrow", undefined],
  ["Arial-Black", undefined],
  ["Helvetica-Condensed", undefined],
  ["Wingdings", undefined],
])("the standard font for %s is %s", (name, standard) => {
  expect(classifyFontName(name).standard).toBe(standard);
});

test.each([
  ["DejaVuSansMono-BoldOblique", "mono", true, true],
  ["CenturyGothic", "sans", false, false],
  ["MicrosoftSansSerif", "sans", false, false],
  ["HelveticaNeueLTStd-BdIt", "sans", true, true],
  ["SegoeUISymbol", "sans", false, false],
  ["MinionPro-It", "serif", false, true],
  ["NimbusRomNo9L-MediItal", "serif", true, true],
  ["CMBX12", "serif", true, false],
  ["Wingdings-Regular", "dingbats", false, false],
  ["MonotypeCorsiva", undefined, false, false],
  ["AcademicDigital", undefined, false, false],
  ["", undefined, false, false],
])("%j is %s, bold %s, italic %s", (name, family, bold, italic) => {
  expect(classifyFontName(name)).toMatchObject({ family, bold, italic });
});
