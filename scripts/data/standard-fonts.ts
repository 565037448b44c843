import { readFileSync } from "node:fs";
import { Font, FontNames } from "@pdf-lib/standard-fonts";
import { subsetTrueType } from "./subset-truetype";
import { projectPath, writeModule } from "./write-module";

const FOXIT_FILES = {
  Courier: "Fixed",
  "Courier-Bold": "FixedBold",
  "Courier-Oblique": "FixedItalic",
  "Courier-BoldOblique": "FixedBoldItalic",
  "Times-Roman": "Serif",
  "Times-Bold": "SerifBold",
  "Times-Italic": "SerifItalic",
  "Times-BoldItalic": "SerifBoldItalic",
  Symbol: "Symbol",
  ZapfDingbats: "Dingbats",
};

const ARIMO_STYLES = {
  Helvetica: "400Regular",
  "Helvetica-Bold": "700Bold",
  "Helvetica-Oblique": "400Regular_Italic",
  "Helvetica-BoldOblique": "700Bold_Italic",
};

/** In order: Latin and its accents, Greek, Cyrillic, Welsh and Vietnamese, punctuation and currency, signs, ligatures. */
const SANS_CHARACTERS = `
  20-7E A0-17F 18F 192 1A0-1A1 1AF-1B0 1CD-1DC 1FA-1FF 218-21B 237 259 2BB-2BC 2C6-2C7 2C9 2D8-2DD
  300-304 306-30C 323 326-328
  37E 384-3CE
  400-45F 490-493 496-49B 4A2-4A3 4AE-4B3 4B6-4B7 4BA-4BB 4D8-4D9 4E2-4E3 4E8-4E9 4EE-4EF
  1E80-1E85 1E9E 1EA0-1EF9
  2000-200B 2010-2022 2026 202F-2030 2032-2034 2039-203A 203C 203E 2044 2070-2089 20A0-20BF
  2105 2113 2116 2122 2126 212E 2153-2154 215B-215E 2190-2195 2202 2206 220F 2211-2212 2215 2219-221A 221E 222B 2248
  2260-2261 2264-2265 25A0-25A1 25AA-25AB 25B2 25BA 25BC 25C4 25CA-25CB 25CF 25E6
  FB01-FB02`;

function expandRanges(ranges: string): number[] {
  return [...ranges.matchAll(/(\w+)(?:-(\w+))?/g)].flatMap(([, first, last = first]) => {
    const start = Number.parseInt(first, 16);
    return Array.from({ length: Number.parseInt(last, 16) - start + 1 }, (_, index) => start + index);
  });
}

function declareRecord(name: string, record: Record<string, string>): string {
  return `export const ${name}: Readonly<Record<string, string>> = ${JSON.stringify(record, undefined, 2)};`;
}

export function buildStandardOutlines(): void {
  const outlines: Record<string, string> = {};
  for (const [name, file] of Object.entries(FOXIT_FILES)) {
    outlines[name] = readFileSync(projectPath(`node_modules/pdfjs-dist/standard_fonts/Foxit${file}.pfb`), "base64");
  }
  for (const [name, style] of Object.entries(ARIMO_STYLES)) {
    const file = readFileSync(projectPath(`node_modules/@expo-google-fonts/arimo/${style}/Arimo_${style}.ttf`));
    // Arimo reserves no name under the OFL, but it is a trademark, so the changed font does not bear it.
    outlines[name] = subsetTrueType(file, expandRanges(SANS_CHARACTERS), "Cospdf Sans").toString("base64");
  }
  writeModule("src/font/generated/standard-outlines.ts", declareRecord("OUTLINES", outlines));
}

/** Each font is a JSON array: its glyph set, its measures, then a width for each name of that set. */
export function buildStandardMetrics(): void {
  const glyphSets: string[] = [];
  const metrics: Record<string, string> = {};
  for (const name of Object.values(FontNames)) {
    const font = Font.load(name);
    const glyphs = font.CharMetrics.toSorted((a, b) => (a.N < b.N ? -1 : 1));
    const glyphSet = glyphs.map((glyph) => glyph.N).join(" ");
    if (!glyphSets.includes(glyphSet)) glyphSets.push(glyphSet);
    metrics[name] = JSON.stringify([
      glyphSets.indexOf(glyphSet),
      font.Ascender ?? font.FontBBox[3],
      font.Descender ?? font.FontBBox[1],
      font.CapHeight ?? 0,
      font.XHeight ?? 0,
      font.ItalicAngle,
      font.StdVW,
      ...font.FontBBox,
      ...glyphs.map((glyph) => glyph.WX),
    ]);
  }
  writeModule(
    "src/font/generated/standard-metrics.ts",
    `export const GLYPH_SETS: readonly string[] = ${JSON.stringify(glyphSets)};\n${declareRecord("METRICS", metrics)}`,
  );
}
