import { standardFontOf } from "../../font/font-names";
import { type StandardFontName, standardFontData } from "../../font/standard-fonts";
import type { Base, CharacterGlyph, CharacterSource } from "./character-font";
import { isInvisible } from "./characters";
import { Face } from "./face";
import { type EncodedGlyph, FaceEmbedder } from "./subset-font";
import { type SubsetGlyph, subsetGlyph } from "./subset-glyph";

/** In ems, between a letter and a mark over it. */
const MARK_GAP = 0.05;

const embedders: Partial<Record<StandardFontName, FaceEmbedder>> = {};

/** The bundled sans-serif font, which has Latin, Greek and Cyrillic. */
export function bundledEmbedder(bold: boolean, italic: boolean): FaceEmbedder {
  const standard = standardFontOf("sans", bold, italic);
  const style = (bold ? "Bold" : "") + (italic ? "Italic" : "") || "Regular";
  embedders[standard] ??= new FaceEmbedder(new Face(`CospdfSans-${style}`, standardFontData(standard)));
  return embedders[standard];
}

function glyphFor(face: Face, character: string): number {
  return face.program.characterMaps[0].glyphFor(character.codePointAt(0) ?? 0);
}

/** Centres a mark on its letter, and lifts it clear of a tall one. */
function placeMark(face: Face, id: number, base: Base): SubsetGlyph {
  const [left, bottom, right] = face.boundsOf(id);
  const baseTop = face.boundsOf(glyphFor(face, base.character))[3];
  const x = -(base.advance * face.unitsPerEm + left + right) / 2;
  const y = bottom > 0 ? Math.max(0, baseTop + MARK_GAP * face.unitsPerEm - bottom) : 0;
  return subsetGlyph([{ id, x: Math.round(x), y: Math.round(y) }], 0);
}

/** The font is opened when a character is first asked for. */
export function bundledCharacters(bold: boolean, italic: boolean): CharacterSource {
  return (character, base): CharacterGlyph | undefined => {
    const embedder = bundledEmbedder(bold, italic);
    const { face } = embedder;
    const id = glyphFor(face, character);
    if (id === 0 || isInvisible(character)) return undefined;
    const glyph = base && face.glyph(id).advance === 0 ? placeMark(face, id, base) : face.glyph(id);
    return {
      advance: glyph.advance / face.unitsPerEm,
      encode: (doc): EncodedGlyph => embedder.encode(doc, glyph, character),
    };
  };
}
