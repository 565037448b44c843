import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Font } from "@pdf-lib/standard-fonts";
import { expect, test } from "vitest";
import { standardFontData } from "../../src/font/standard-fonts";

const latinSet = Font.load("Helvetica").CharMetrics.flatMap((glyph) => (glyph.N === "commaaccent" ? [] : glyph.N));
const others = [..."ΑάςώЁЖяїґẶệỹươ₫₽"].map((character) => {
  return `uni${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
});

/** Embeds a font in a PDF, whose cross-reference table Poppler rebuilds, and draws the named glyphs. */
function draw(font, names) {
  const shows = names.map(
    (_, code) =>
      `1 0 0 1 ${20 + (code % 16) * 45} ${20 + (code >> 4) * 45} Tm <${code.toString(16).padStart(2, "0")}> Tj`,
  );
  const stream = (text) => `<</Length ${text.length}>>stream\n${text}\nendstream`;
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Count 1/Kids[3 0 R]>>",
    "<</Type/Page/Parent 2 0 R/MediaBox[0 0 760 760]/Resources<</Font<</F 4 0 R>>>>/Contents 5 0 R>>",
    `<</Type/Font/Subtype/TrueType/BaseFont/F/FontDescriptor<</Flags 32/FontName/F/FontFile2 6 0 R>>
      /Encoding<</BaseEncoding/WinAnsiEncoding/Differences[0/${names.join("/")}]>>>>`,
    stream(`BT /F 36 Tf ${shows.join("\n")} ET`),
    stream(Buffer.from(font).toString("latin1")),
  ];
  const body = objects.map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`).join("");
  const input = Buffer.from(`%PDF-1.4\n${body}trailer\n<</Root 1 0 R>>\n%%EOF\n`, "latin1");
  return spawnSync("pdftoppm", ["-gray", "-r", "72", "-"], { input }).stdout;
}

test.each([
  ["Helvetica", "400Regular"],
  ["Helvetica-Bold", "700Bold"],
  ["Helvetica-Oblique", "400Regular_Italic"],
  ["Helvetica-BoldOblique", "700Bold_Italic"],
] as const)("Poppler draws an embedded %s just as it draws the whole of Arimo", (name, style) => {
  const arimo = readFileSync(`node_modules/@expo-google-fonts/arimo/${style}/Arimo_${style}.ttf`);
  for (const names of [latinSet.slice(0, 200), [...latinSet.slice(200), ...others]]) {
    const expected = draw(arimo, names);
    expect(expected.includes(0)).toBe(true);
    expect(draw(new Uint8Array(8), names).equals(expected)).toBe(false);
    expect(draw(standardFontData(name), names).equals(expected)).toBe(true);
  }
});
