export const NOTDEF = ".notdef";

/** The implementation limit of PostScript names is 127; this leaves room for fonts that ignore it. */
export const MAX_NAME_LENGTH = 255;

export function isGlyphIndex(glyph: number, glyphCount: number): boolean {
  return glyph >>> 0 === glyph && glyph < glyphCount;
}

/** Of glyphs that share a name, the first has it. */
export function indexGlyphNames(
  glyphCount: number,
  nameOf: (glyph: number) => string | undefined,
): Map<string, number> {
  const glyphs = new Map<string, number>();
  for (let glyph = glyphCount - 1; glyph > 0; glyph--) {
    const name = nameOf(glyph);
    if (name) glyphs.set(name, glyph);
  }
  return glyphs.set(NOTDEF, 0);
}
