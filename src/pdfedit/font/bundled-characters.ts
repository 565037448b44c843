import { standardFontOf } from "../../font/font-names";
import { type StandardFontName, standardFontData } from "../../font/standard-fonts";
import type { CharacterGlyph, CharacterSource } from "./character-font";
import { isInvisible } from "./characters";
import { Face } from "./face";
import { type EncodedGlyph, FaceEmbedder } from "./subset-font";

const embedders: Partial<Record<StandardFontName, FaceEmbedder>> = {};

/** The Latin, Greek and Cyrillic of the bundled sans-serif font, which is opened when a character is first asked for. */
export function bundledCharacters(bold: boolean, italic: boolean): CharacterSource {
  const standard = standardFontOf("sans", bold, italic);
  const name = `CospdfSans-${(bold ? "Bold" : "") + (italic ? "Italic" : "") || "Regular"}`;
  return (character): CharacterGlyph | undefined => {
    embedders[standard] ??= new FaceEmbedder(new Face(name, standardFontData(standard)));
    const embedder = embedders[standard];
    const { face } = embedder;
    const glyph = face.program.characterMaps[0].glyphFor(character.codePointAt(0) ?? 0);
    if (glyph === 0 || isInvisible(character)) return undefined;
    return { advance: face.advance(glyph), encode: (doc): EncodedGlyph => embedder.encode(doc, glyph, character) };
  };
}
