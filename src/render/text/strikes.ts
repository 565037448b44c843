import { type Matrix, maxStretch } from "../../as/geometry";
import type { Resources } from "../../pd/content-stream/resources";
import type { Glyph } from "../../pd/font/font";
import type { Outlines } from "../../pd/font/font-outlines";
import type { LoadedFont } from "../../pd/font/load-font";
import type { Compositor } from "../../raster/compositor";
import { type FineMask, STEP_BITS, STEPS } from "../../raster/fine-mask";
import type { Mask } from "../../raster/mask";
import { areaOf, containsBox, type PixelBox } from "../../raster/pixel-box";
import type { RenderContext } from "../render-context";
import type { GlyphCache, Strike } from "./glyph-cache";
import { type3Maker } from "./type3";

/** In pixels to the em. */
const LARGEST_SMALL_SIZE = 14;
/** A glyph that reaches the border of this is too large for a mask. */
const MASK_ROOM: PixelBox = { x0: -512, y0: -512, x1: 512, y1: 512 };
const MASK_LIMIT: PixelBox = { x0: -511, y0: -511, x1: 511, y1: 511 };
/** In pixels. */
const TOLERANCE = 0.05;

/** Draws a glyph whose origin lies some steps into the pixel at 0, 0. Null if it cannot be kept as a mask. */
export type GlyphMaker = (glyph: Glyph, stepX: number, stepY: number) => Mask | null;

/** Small text, whose glyphs are drawn once for all positions. */
class FineStrike implements Strike {
  private readonly masks: (FineMask | null | undefined)[] = new Array(128);
  private readonly toSteps: Matrix;

  constructor(
    private readonly context: RenderContext,
    readonly matrix: Matrix,
    private readonly outlineOf: Outlines,
  ) {
    this.toSteps = [matrix[0] * STEPS, matrix[1] * STEPS, matrix[2] * STEPS, matrix[3] * STEPS, 0, 0];
  }

  prepare(glyph: Glyph): boolean {
    const mask = glyph.index < this.masks.length ? this.masks[glyph.index] : undefined;
    return (mask === undefined ? this.add(glyph) : mask) !== null;
  }

  paint(glyph: Glyph, x: number, y: number, compositor: Compositor, clip: PixelBox): void {
    compositor.fineMask(this.masks[glyph.index] as FineMask, x, y, clip);
  }

  private add(glyph: Glyph): FineMask | null {
    const { rasterizer, glyphs } = this.context;
    const outline = this.outlineOf(glyph);
    const { bounds } = rasterizer.reset(MASK_ROOM).addPath(outline, this.toSteps, TOLERANCE * STEPS);
    const mask = containsBox(MASK_LIMIT, bounds) ? rasterizer.toFineMask() : null;
    this.masks[glyph.index] = mask;
    glyphs.grow(areaOf(bounds));
    return mask;
  }
}

/** Text with a mask for each position in a pixel that is used. */
class SteppedStrike implements Strike {
  private readonly masks: (Mask | null | undefined)[][] = new Array(128);

  /** @param snapsDown Whether baselines fall on whole pixels, which is sharper and needs a quarter of the masks. */
  constructor(
    private readonly cache: GlyphCache,
    readonly matrix: Matrix,
    private readonly make: GlyphMaker,
    private readonly snapsDown: boolean,
  ) {}

  prepare(glyph: Glyph, x: number, y: number): boolean {
    const place = this.placeOf(x, y);
    const mask = glyph.index < this.masks.length ? this.masks[glyph.index]?.[place] : undefined;
    return (mask === undefined ? this.add(glyph, place) : mask) !== null;
  }

  paint(glyph: Glyph, x: number, y: number, compositor: Compositor, clip: PixelBox): void {
    const row = (this.snapsDown ? y + STEPS / 2 : y) >> STEP_BITS;
    compositor.mask(this.masks[glyph.index][this.placeOf(x, y)] as Mask, x >> STEP_BITS, row, clip);
  }

  private placeOf(x: number, y: number): number {
    return (this.snapsDown ? 0 : (y & (STEPS - 1)) << STEP_BITS) | (x & (STEPS - 1));
  }

  private add(glyph: Glyph, place: number): Mask | null {
    const mask = this.make(glyph, place & (STEPS - 1), place >> STEP_BITS);
    this.masks[glyph.index] ??= new Array(this.snapsDown ? STEPS : STEPS * STEPS);
    this.masks[glyph.index][place] = mask;
    this.cache.grow(mask?.data.length ?? 0);
    return mask;
  }
}

function outlineMaker({ rasterizer }: RenderContext, outlineOf: Outlines, m: Matrix): GlyphMaker {
  return (glyph, stepX, stepY) => {
    const outline = outlineOf(glyph);
    const placed: Matrix = [m[0], m[1], m[2], m[3], stepX / STEPS, stepY / STEPS];
    const { bounds } = rasterizer.reset(MASK_ROOM).addPath(outline, placed, TOLERANCE);
    return containsBox(MASK_LIMIT, bounds) ? rasterizer.toMask() : null;
  };
}

/** @param em From the em square to the device. */
export function createStrike(context: RenderContext, font: LoadedFont, em: Matrix, resources: Resources): Strike {
  const { glyphs } = context;
  if (font.kind === "type3") return new SteppedStrike(glyphs, em, type3Maker(context, font, em, resources), false);
  const outlineOf = context.outlinesOf(font);
  if (maxStretch(em) <= LARGEST_SMALL_SIZE) return new FineStrike(context, em, outlineOf);
  return new SteppedStrike(glyphs, em, outlineMaker(context, outlineOf, em), em[1] === 0);
}
