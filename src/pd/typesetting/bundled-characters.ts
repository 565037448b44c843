import { standardFontOf } from "../../font/font-names";
import { type StandardFontName, standardFontData } from "../../font/standard-fonts";
import type { CharacterGlyph, CharacterSource } from "./character-font";
import { isInvisible } from "./characters";
import { Face } from "./face";
import { type EncodedGlyph, FaceEmbedder } from "./subset-font";

const embedders: Partial<Record<StandardFontName, FaceEmbedder>> = {};

/** The bundled sans-serif font, which has Latin, Greek and Cyrillic. */
export function bundledEmbedder(bold: boolean, italic: boolean): FaceEmbedder {
  const standard = standardFontOf("sans", bold, italic);
  const style = (bold ? "Bold" : "") + (italic ? "Italic" : "") || "Regular";
  embedders[standard] ??= new FaceEmbedder(new Face(`CospdfSans-${style}`, standardFontData(standard)));
  return embedders[standard];
}

/** The font is opened when a character is first asked for. */
export function bundledCharacters(bold: boolean, italic: boolean): CharacterSource {
  return (character): CharacterGlyph | undefined => {
    const embedder = bundledEmbedder(bold, italic);
    const { face } = embedder;
    const id = face.program.characterMaps[0].glyphFor(character.codePointAt(0) ?? 0);
    if (id === 0 || isInvisible(character)) return undefined;
    const glyph = face.glyph(id);
    return {
      advance: glyph.advance / face.unitsPerEm,
      encode: (doc): EncodedGlyph => embedder.encode(doc, glyph, character),
    };
  };
}
