import type { Matrix } from "../../as/geometry";
import type { Glyph } from "../../pd/font/font";
import type { LoadedFont } from "../../pd/font/load-font";
import type { Mask } from "../../raster/mask";

/** A glyph's origin is rounded to these fractions of a pixel. */
export const STEPS_ACROSS = 4;
export const STEPS_DOWN = 4;

const CACHE_BYTES = 2 ** 24;
const STRIKES_PER_FONT = 64;
const MASK_OVERHEAD = 200;

/** Draws a glyph whose origin lies some steps into the pixel at 0, 0. Null if it cannot be kept as a mask. */
export type GlyphMaker = (glyph: Glyph, stepX: number, stepY: number) => Mask | null;

/** The coverage masks of one font at one size and slant. */
export class Strike {
  private readonly masks: (Mask | null | undefined)[][] = [];

  constructor(
    private readonly cache: GlyphCache,
    readonly matrix: Matrix,
    private readonly make: GlyphMaker,
  ) {}

  maskOf(glyph: Glyph, stepX: number, stepY: number): Mask | null {
    const { masks } = this;
    const mask = glyph.index < masks.length ? masks[glyph.index]?.[stepY * STEPS_ACROSS + stepX] : undefined;
    return mask === undefined ? this.add(glyph, stepX, stepY) : mask;
  }

  private add(glyph: Glyph, stepX: number, stepY: number): Mask | null {
    const mask = this.make(glyph, stepX, stepY);
    this.masks[glyph.index] ??= new Array(STEPS_ACROSS * STEPS_DOWN);
    this.masks[glyph.index][stepY * STEPS_ACROSS + stepX] = mask;
    this.cache.grow(MASK_OVERHEAD + (mask?.data.length ?? 0));
    return mask;
  }
}

/** The glyphs of one rendering. When it is full it starts afresh. */
export class GlyphCache {
  private readonly strikes = new Map<LoadedFont, Strike[]>();
  private bytes = 0;

  /** @param matrix From the em square to the device. Its translation does not count. */
  strike(font: LoadedFont, matrix: Matrix, createMaker: () => GlyphMaker): Strike {
    const strikes = this.strikes.get(font) ?? [];
    for (let i = strikes.length - 1; i >= 0; i--) {
      const known = strikes[i].matrix;
      if (known[0] === matrix[0] && known[3] === matrix[3] && known[1] === matrix[1] && known[2] === matrix[2])
        return strikes[i];
    }
    const strike = new Strike(this, matrix, createMaker());
    if (strikes.length === STRIKES_PER_FONT) strikes.shift();
    strikes.push(strike);
    this.strikes.set(font, strikes);
    return strike;
  }

  grow(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes <= CACHE_BYTES) return;
    this.strikes.clear();
    this.bytes = 0;
  }
}
