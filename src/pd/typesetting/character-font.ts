import type { CosDoc } from "../../cos/cos-doc";
import type { CosDict } from "../../cos/objects/containers";
import type { PDDoc } from "../document/pd-doc";
import { isInvisible, missingGlyph, normalizeLine } from "./characters";
import { PDEFont, type ShapedLine } from "./pde-font";
import type { MeasuredGlyph } from "./show-line";
import type { EncodedGlyph } from "./subset-font";

export interface CharacterGlyph {
  /** In ems. */
  readonly advance: number;
  encode(doc: CosDoc): EncodedGlyph;
}

/** The character that a combining mark would stand on. */
export interface Base {
  readonly character: string;
  /** In ems. */
  readonly advance: number;
}

/** Gives the glyph of a character, if it has one. */
export type CharacterSource = (character: string, base?: Base) => CharacterGlyph | undefined;

/** A font that needs no shaping: each character is one glyph, and they follow each other from left to right. */
export class CharacterFont extends PDEFont {
  constructor(
    readonly ascent: number,
    readonly descent: number,
    private readonly source: CharacterSource,
  ) {
    super();
  }

  covers(text: string): boolean {
    return Array.from(normalizeLine(text)).every((character) => this.source(character) || isInvisible(character));
  }

  measure(line: string): number {
    return this.glyphsOf(line).reduce((width, glyph) => width + glyph.advance, 0);
  }

  shape(doc: PDDoc, line: string): ShapedLine {
    const runs: { font: CosDict; glyphs: MeasuredGlyph[] }[] = [];
    let x = 0;
    for (const glyph of this.glyphsOf(line)) {
      const { font, code, width } = glyph.encode(doc.cos);
      if (runs.at(-1)?.font !== font) runs.push({ font, glyphs: [] });
      runs[runs.length - 1].glyphs.push({ code, x, y: 0, width });
      x += glyph.advance;
    }
    return { runs, width: x };
  }

  private glyphsOf(line: string): CharacterGlyph[] {
    const glyphs: CharacterGlyph[] = [];
    let base: Base | undefined;
    for (const character of normalizeLine(line)) {
      const glyph = this.source(character, base);
      if (glyph?.advance) base = { character, advance: glyph.advance };
      if (glyph) glyphs.push(glyph);
      else if (!isInvisible(character)) throw missingGlyph(character);
    }
    return glyphs;
  }
}
