import { int16, uint16 } from "../big-endian";

/** The `hmtx` table, in font units. Each measure is undefined where the table falls short. */
export class HorizontalMetrics {
  /** The glyphs that have an advance of their own; the rest share the last one. */
  private readonly advanceCount: number;

  constructor(
    private readonly hmtx: Uint8Array,
    hhea: Uint8Array,
    glyphCount: number,
  ) {
    // Without `hhea`, the size tells: 2 bytes for each glyph, and 2 more for each advance.
    this.advanceCount = uint16(hhea, 34) || Math.max(Math.min((hmtx.length >> 1) - glyphCount, glyphCount), 0);
  }

  advance(glyph: number): number | undefined {
    const position = Math.min(glyph, this.advanceCount - 1) * 4;
    return position >= 0 && position + 2 <= this.hmtx.length ? uint16(this.hmtx, position) : undefined;
  }

  leftSideBearing(glyph: number): number | undefined {
    const { advanceCount, hmtx } = this;
    const position = glyph < advanceCount ? glyph * 4 + 2 : (advanceCount + glyph) * 2;
    return advanceCount > 0 && position + 2 <= hmtx.length ? int16(hmtx, position) : undefined;
  }
}
