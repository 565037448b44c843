import type { Matrix } from "../../as/geometry";
import type { Glyph } from "../../pd/font/font";
import type { LoadedFont } from "../../pd/font/load-font";
import type { Compositor } from "../../raster/compositor";
import type { PixelBox } from "../../raster/pixel-box";

const CACHE_BYTES = 2 ** 24;
const STRIKES_PER_FONT = 64;
const MASK_OVERHEAD = 200;

/** The coverage masks of one font at one size and slant. */
export interface Strike {
  /** From the em square to the device, with no translation. */
  readonly matrix: Matrix;
  /** Makes a glyph's mask for an origin, given in steps, unless it is there. False if it cannot be kept as a mask. */
  prepare(glyph: Glyph, x: number, y: number): boolean;
  /** Paints a glyph that has been prepared. */
  paint(glyph: Glyph, x: number, y: number, compositor: Compositor, clip: PixelBox): void;
}

/** The glyphs of one rendering. When it is full it starts afresh. */
export class GlyphCache {
  private readonly strikes = new Map<LoadedFont, Strike[]>();
  private bytes = 0;

  find(font: LoadedFont, matrix: Matrix): Strike | undefined {
    const strikes = this.strikes.get(font);
    if (!strikes) return undefined;
    for (let i = strikes.length - 1; i >= 0; i--) {
      const known = strikes[i].matrix;
      if (known[0] === matrix[0] && known[3] === matrix[3] && known[1] === matrix[1] && known[2] === matrix[2])
        return strikes[i];
    }
    return undefined;
  }

  add(font: LoadedFont, strike: Strike): Strike {
    const strikes = this.strikes.get(font) ?? [];
    if (strikes.length === STRIKES_PER_FONT) strikes.shift();
    strikes.push(strike);
    this.strikes.set(font, strikes);
    return strike;
  }

  /** Counts one more mask or picture. */
  grow(bytes: number): void {
    this.bytes += MASK_OVERHEAD + bytes;
    if (this.bytes <= CACHE_BYTES) return;
    this.strikes.clear();
    this.bytes = 0;
  }
}
