import { concat, type Matrix, maxStretch } from "../../as/geometry";
import { Path } from "../../as/path";
import type { GlyphRun } from "../../content/glyph-run";
import { type GraphicsState, TextEffect } from "../../content/graphics-state";
import type { Resources } from "../../pd/content-stream/resources";
import type { LoadedFont } from "../../pd/font/load-font";
import type { Compositor } from "../../raster/compositor";
import { Mask } from "../../raster/mask";
import { containsBox, isEmptyBox, type PixelBox } from "../../raster/pixel-box";
import { drawPath } from "../draw-path";
import type { RenderContext } from "../render-context";
import type { RenderDevice } from "../render-device";
import { type GlyphMaker, STEPS_ACROSS, STEPS_DOWN } from "./glyph-cache";
import { appendRunOutline } from "./run-outline";
import { drawType3Glyph, type3Maker } from "./type3";

/** In pixels to the em. Larger text is filled as a path. */
const LARGEST_CACHED_SIZE = 128;
/** A glyph that reaches the border of this is too large for a mask. */
const MASK_ROOM: PixelBox = { x0: -512, y0: -512, x1: 512, y1: 512 };
const MASK_LIMIT: PixelBox = { x0: -511, y0: -511, x1: 511, y1: 511 };
/** In ems. A glyph whose origin is farther than this outside the clip is taken to be out of sight. */
const GLYPH_REACH = 8;
/** Filled text is stroked to embolden it, and a hairline's full pixel would blot small letters. */
const THINNEST_EMBOLDENING = 0.1;

function outlineMaker(context: RenderContext, font: LoadedFont, m: Matrix): GlyphMaker {
  const { rasterizer } = context;
  const outlineOf = context.outlinesOf(font);
  return (glyph, stepX, stepY) => {
    const outline = outlineOf(glyph);
    const { bounds } = rasterizer
      .reset(MASK_ROOM)
      .addPath(outline, [m[0], m[1], m[2], m[3], stepX / STEPS_ACROSS, stepY / STEPS_DOWN], 0.05);
    if (!containsBox(MASK_LIMIT, bounds)) return null;
    const mask = new Mask(bounds);
    rasterizer.fill("nonzero", mask);
    return mask;
  };
}

/** Paints one glyph without the cache. */
function drawGlyph(
  device: RenderDevice,
  run: GlyphRun,
  index: number,
  state: GraphicsState,
  resources: Resources,
): void {
  const { font } = run;
  const { context } = device;
  const matrix = run.glyphMatrix(index);
  if (font.kind === "type3") {
    drawType3Glyph(device, font, run.glyphs[index], matrix, state, resources);
    return;
  }
  const outline = new Path().append(context.outlinesOf(font)(run.glyphs[index]), matrix);
  context.runner.countOperators(outline.verbs.length);
  const fills = (state.textEffects & TextEffect.Fill) !== 0;
  const strokes = (state.textEffects & TextEffect.Stroke) !== 0;
  if (!outline.isEmpty)
    drawPath(device, outline, fills ? "nonzero" : undefined, strokes, state, fills ? THINNEST_EMBOLDENING : undefined);
}

function drawFromMasks(
  device: RenderDevice,
  run: GlyphRun,
  toDevice: Matrix,
  em: Matrix,
  state: GraphicsState,
  resources: Resources,
): void {
  const { context } = device;
  const { font, glyphs } = run;
  const clip = device.clipBox(state);
  const strike = context.glyphs.strike(font, em, () =>
    font.kind === "type3" ? type3Maker(context, font, em, resources) : outlineMaker(context, font, em),
  );
  const reach = font.kind === "type3" ? 2 ** 20 : maxStretch(em) * GLYPH_REACH;
  let compositor: Compositor | undefined;
  for (let i = 0; i < run.count; i++) {
    const textX = run.x(i);
    const textY = run.y(i);
    const x = toDevice[0] * textX + toDevice[2] * textY + toDevice[4];
    const y = toDevice[1] * textX + toDevice[3] * textY + toDevice[5];
    if (!(x > clip.x0 - reach && x < clip.x1 + reach && y > clip.y0 - reach && y < clip.y1 + reach)) continue;
    const stepsX = Math.round(x * STEPS_ACROSS) | 0;
    const stepsY = Math.round(y * STEPS_DOWN) | 0;
    const stepX = stepsX & (STEPS_ACROSS - 1);
    const stepY = stepsY & (STEPS_DOWN - 1);
    const mask = strike.maskOf(glyphs[i], stepX, stepY);
    if (mask) {
      compositor ??= device.beginWith("fill", state, clip);
      compositor?.mask(mask, ((stepsX - stepX) / STEPS_ACROSS) | 0, ((stepsY - stepY) / STEPS_DOWN) | 0, clip);
    } else {
      drawGlyph(device, run, i, state, resources);
      compositor = undefined;
    }
  }
}

export function drawText(device: RenderDevice, run: GlyphRun, state: GraphicsState, resources: Resources): void {
  const isType3 = run.font.kind === "type3";
  const effects = state.textEffects & (TextEffect.Fill | TextEffect.Stroke);
  if (effects === 0 || isEmptyBox(device.clipBox(state))) return;
  const toDevice = concat(run.textMatrix, state.ctm);
  const em: Matrix = [
    toDevice[0] * run.scaleX,
    toDevice[1] * run.scaleX,
    toDevice[2] * run.scaleY,
    toDevice[3] * run.scaleY,
    0,
    0,
  ];
  if (em[0] * em[3] === em[1] * em[2]) return;
  const isPlainFill = (isType3 || effects === TextEffect.Fill) && !state.fill.pattern;
  if (isPlainFill && (isType3 || maxStretch(em) <= LARGEST_CACHED_SIZE))
    drawFromMasks(device, run, toDevice, em, state, resources);
  else if (effects === TextEffect.Fill && state.fill.pattern && !isType3) {
    // As one shape, so that the pattern is worked out once.
    drawPath(device, appendRunOutline(device.context, run, new Path()), "nonzero", false, state);
  } else for (let i = 0; i < run.count; i++) drawGlyph(device, run, i, state, resources);
}
