import { concat, type Matrix, maxStretch } from "../../as/geometry";
import { Path } from "../../as/path";
import type { GlyphRun } from "../../content/glyph-run";
import { type GraphicsState, TextEffect } from "../../content/graphics-state";
import type { Resources } from "../../pd/content-stream/resources";
import type { Compositor } from "../../raster/compositor";
import { STEPS } from "../../raster/fine-mask";
import { isEmptyBox } from "../../raster/pixel-box";
import { drawPath } from "../draw-path";
import type { RenderDevice } from "../render-device";
import { appendRunOutline } from "./run-outline";
import { createStrike } from "./strikes";
import { drawType3Glyph } from "./type3";

/** In pixels to the em. Larger text is filled as a path. */
const LARGEST_CACHED_SIZE = 128;
/** In ems. A glyph whose origin is farther than this outside the clip is taken to be out of sight. */
const GLYPH_REACH = 8;
/** Filled text is stroked to embolden it, and a hairline's full pixel would blot small letters. */
const THINNEST_EMBOLDENING = 0.1;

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
  const strike = context.glyphs.find(font, em) ?? context.glyphs.add(font, createStrike(context, font, em, resources));
  const reach = font.kind === "type3" ? 2 ** 20 : maxStretch(em) * GLYPH_REACH;
  let compositor: Compositor | undefined;
  for (let i = 0; i < run.count; i++) {
    const textX = run.x(i);
    const textY = run.y(i);
    const x = toDevice[0] * textX + toDevice[2] * textY + toDevice[4];
    const y = toDevice[1] * textX + toDevice[3] * textY + toDevice[5];
    if (!(x > clip.x0 - reach && x < clip.x1 + reach && y > clip.y0 - reach && y < clip.y1 + reach)) continue;
    const stepsX = Math.floor(x * STEPS + 0.5) | 0;
    const stepsY = Math.floor(y * STEPS + 0.5) | 0;
    if (strike.prepare(glyphs[i], stepsX, stepsY)) {
      compositor ??= device.beginWith("fill", state, clip);
      if (compositor) strike.paint(glyphs[i], stepsX, stepsY, compositor, clip);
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
