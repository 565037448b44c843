import { isInvisible } from "../pd/typesetting/characters";
import type { FaceEmbedder } from "../pd/typesetting/subset-font";
import { findClusters } from "./clusters";
import { LayoutEngine } from "./layout-engine";
import { type Piece, toPieces } from "./pieces";

export interface Word {
  /** From left to right. */
  readonly pieces: readonly Piece[];
  /** In ems. */
  readonly width: number;
}

const COLOR_TABLES = ["COLR", "CBDT", "sbix", "SVG "];
/** Bounds the memory of a font that serves many documents. */
const MAX_CACHED_PIECES = 100_000;

/** Turns words into the glyphs of one face, and remembers them. */
export class Shaper {
  private readonly engine: LayoutEngine;
  private readonly coverage = new Map<string, boolean>();
  private readonly words = new Map<string, Word>();
  private cachedPieces = 0;

  constructor(
    readonly embedder: FaceEmbedder,
    private readonly features: Readonly<Record<string, boolean>> = {},
  ) {
    this.engine = new LayoutEngine(embedder.face);
  }

  covers(text: string): boolean {
    for (const character of text) {
      if (!this.coverage.has(character)) this.coverage.set(character, isInvisible(character) || this.draws(character));
      if (!this.coverage.get(character)) return false;
    }
    return true;
  }

  /** @param shown The text, with some characters mirrored. */
  shape(text: string, shown: string, isRightToLeft: boolean): Word {
    const key = isRightToLeft ? `<${text}${shown}` : `>${text}`;
    const known = this.words.get(key);
    if (known) return known;
    const { face } = this.embedder;
    const glyphs = this.engine.layOut(shown, isRightToLeft, this.features);
    const word = {
      pieces: toPieces(face, findClusters(text, shown, glyphs), isRightToLeft),
      width: glyphs.reduce((units, glyph) => units + glyph.advance, 0) / face.unitsPerEm,
    };
    if (this.cachedPieces > MAX_CACHED_PIECES) {
      this.words.clear();
      this.cachedPieces = 0;
    }
    this.words.set(key, word);
    this.cachedPieces += word.pieces.length + 1;
    return word;
  }

  /** A glyph that exists only in colour has an empty outline, and would come out blank. */
  private draws(character: string): boolean {
    const { tables, program } = this.embedder.face;
    const glyph = this.engine.glyphFor(character);
    if (glyph === 0) return false;
    return !COLOR_TABLES.some((tag) => tables.has(tag)) || /\s/.test(character) || !program.outline(glyph).isEmpty;
  }
}
