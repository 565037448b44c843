import { concat, IDENTITY, type Matrix } from "../as/geometry";
import type { Glyph } from "../pd/font/font";
import type { LoadedFont } from "../pd/font/load-font";

/** The glyphs of one text-showing operator. The interpreter reuses it, so a device that keeps one takes a `copy`. */
export class GlyphRun {
  count = 0;
  glyphs: Glyph[] = [];
  /** How far along the line each glyph stands, in text space. */
  offsets: number[] = [];
  /** How far the run moves the text position. */
  length = 0;
  /** False if it simply goes on where the run before it ended. */
  startsLine = true;
  /** The text matrix at the start of the run. */
  textMatrix: Matrix = IDENTITY;
  /** From a glyph's em square to text space: the font size, the horizontal scale and the rise (ISO 32000-2, 9.4.4). */
  scaleX = 1;
  scaleY = 1;
  rise = 0;

  constructor(public font: LoadedFont) {}

  /** About how much memory a copy takes, with its graphics state. */
  get bytes(): number {
    return 640 + 16 * this.count;
  }

  /** The origin of a glyph's outline, in text space. */
  x(index: number): number {
    return this.font.isVertical ? -this.glyphs[index].originX * this.scaleX : this.offsets[index];
  }

  y(index: number): number {
    return this.font.isVertical
      ? this.offsets[index] - this.glyphs[index].originY * this.scaleY + this.rise
      : this.rise;
  }

  /** From a glyph's em square to user space. */
  glyphMatrix(index: number): Matrix {
    return concat([this.scaleX, 0, 0, this.scaleY, this.x(index), this.y(index)], this.textMatrix);
  }

  copy(): GlyphRun {
    const { glyphs, offsets, count } = this;
    return Object.assign(new GlyphRun(this.font), this, {
      glyphs: glyphs.slice(0, count),
      offsets: offsets.slice(0, count),
    });
  }
}
