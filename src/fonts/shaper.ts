import { create, type Font } from "fontkit";
import { damaged, messageOf } from "../as/errors";
import { isInvisible } from "../pd/typesetting/characters";
import type { FaceEmbedder } from "../pd/typesetting/subset-font";

/** A glyph as the shaper placed it. Its measures are in ems. */
export interface LaidGlyph {
  readonly id: number;
  /** The characters that it was made from. Empty for the later glyphs of a character that became several. */
  readonly text: string;
  readonly advance: number;
  readonly xOffset: number;
  readonly yOffset: number;
}

/** Turns text into the glyphs of one face. This is all that touches fontkit. */
export class Shaper {
  private readonly font: Font;

  constructor(
    readonly embedder: FaceEmbedder,
    private readonly features: Readonly<Record<string, boolean>> = {},
  ) {
    const { data, index } = embedder.face;
    this.font = this.guard(() => {
      const file = create(data);
      const font = "fonts" in file ? file.fonts[index] : file;
      // Tables are read on demand, so this makes a font with no usable cmap fail at once.
      font.hasGlyphForCodePoint(0x20);
      return font;
    });
  }

  covers(text: string): boolean {
    return this.guard(() =>
      Array.from(text).every((each) => this.font.hasGlyphForCodePoint(each.codePointAt(0) ?? 0) || isInvisible(each)),
    );
  }

  /** The glyphs of text in one script, in the order of reading. */
  layOut(text: string, isRightToLeft: boolean): LaidGlyph[] {
    const { unitsPerEm, program } = this.embedder.face;
    return this.guard(() => {
      const run = this.font.layout(text, { ...this.features }, null, null, isRightToLeft ? "rtl" : "ltr");
      const glyphs = run.glyphs.map(({ id, codePoints }, index) => {
        const { xAdvance, xOffset, yOffset } = run.positions[index];
        if (!(id >= 0 && id < program.glyphCount && Number.isFinite(xAdvance + xOffset + yOffset))) {
          throw damaged(`Glyph ${id} is missing, or has no position.`);
        }
        return {
          id,
          text: String.fromCodePoint(...codePoints),
          advance: xAdvance / unitsPerEm,
          xOffset: xOffset / unitsPerEm,
          yOffset: yOffset / unitsPerEm,
        };
      });
      // fontkit leaves a space of no width for each joiner.
      const shown = glyphs.filter((glyph) => glyph.text !== " " || glyph.advance !== 0);
      return isRightToLeft ? shown.reverse() : shown;
    });
  }

  private guard<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      throw damaged(`The font ${this.embedder.face.name} cannot be read: ${messageOf(cause)}`, cause);
    }
  }
}
