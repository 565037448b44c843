import { growRect, type Rect, transformRect } from "../as/geometry";
import type { FillRule, Path } from "../as/path";
import type { GraphicsState } from "../content/graphics-state";
import { asLevelRect } from "../raster/flatten";
import { boxToRect } from "../raster/pixel-box";
import { strokeAsRect, strokePath, strokeReach } from "../raster/stroke";
import { drawGroup } from "./group";
import type { RenderDevice } from "./render-device";

const INTRICATE_SEGMENTS = 16;
const HAIRLINE_SHARE = 1 / 30;

/** Rules are often drawn as thin rectangles, and have to show as well. */
function thickened(rect: Rect, least: number): Rect {
  const width = rect[2] - rect[0];
  const height = rect[3] - rect[1];
  if (width >= least && height >= least) return rect;
  const growX = height > width * 3 ? Math.max(0, least - width) / 2 : 0;
  const growY = width > height * 3 ? Math.max(0, least - height) / 2 : 0;
  return [rect[0] - growX, rect[1] - growY, rect[2] + growX, rect[3] + growY];
}

function fillPath(device: RenderDevice, path: Path, rule: FillRule, state: GraphicsState): void {
  const level = asLevelRect(path, state.ctm);
  const rect = level && thickened(level, device.context.hairline / 2);
  const box = device.visiblePart(rect ?? transformRect(state.ctm, path.bounds()), state);
  const compositor = box && device.beginWith("fill", state, box);
  if (!compositor) return;
  if (rect) compositor.rect(rect, box);
  else device.context.rasterizer.reset(box).addPath(path, state.ctm).fill(rule, compositor);
}

function strokeBounds(path: Path, state: GraphicsState): Rect {
  return growRect(transformRect(state.ctm, path.bounds()), strokeReach(state.line, state.ctm));
}

/** A hairline along a small, intricate outline, such as a letter's, would make a blot of it. */
function hairlineAlong(path: Path, { line, ctm }: GraphicsState, hairline: number): number {
  if (path.verbs.length < INTRICATE_SEGMENTS || line.width === 0) return hairline;
  const [left, top, right, bottom] = transformRect(ctm, path.bounds());
  return Math.min(hairline, Math.max(right - left, bottom - top) * HAIRLINE_SHARE);
}

function strokeWithin(device: RenderDevice, path: Path, state: GraphicsState, hairline: number): void {
  const thinnest = hairlineAlong(path, state, hairline);
  const rect = strokeAsRect(path, state.line, state.ctm, thinnest);
  const box = device.visiblePart(rect ?? strokeBounds(path, state), state);
  const compositor = box && device.beginWith("stroke", state, box);
  if (!compositor) return;
  if (rect) {
    compositor.rect(rect, box);
    return;
  }
  const rasterizer = device.context.rasterizer.reset(box);
  strokePath(path, state.line, state.ctm, thinnest, boxToRect(box), rasterizer, device.context.meter);
  rasterizer.fill("nonzero", compositor);
}

export function drawPath(
  device: RenderDevice,
  path: Path,
  fill: FillRule | undefined,
  stroke: boolean,
  state: GraphicsState,
  thinnest = device.thinnestStroke,
): void {
  const { ctm } = state;
  if (ctm[0] * ctm[3] === ctm[1] * ctm[2]) return;
  const isSeeThrough = (state.strokeAlpha > 0 && state.strokeAlpha < 1) || state.blendMode !== "Normal";
  if (!(fill && stroke && isSeeThrough)) {
    if (fill) fillPath(device, path, fill, state);
    if (stroke) strokeWithin(device, path, state, thinnest);
    return;
  }
  // The fill must not show through the stroke, so the two form a knockout group (11.7.4.4).
  const inner = state.forGroup();
  inner.fillAlpha = state.fillAlpha;
  inner.strokeAlpha = state.strokeAlpha;
  drawGroup(device, strokeBounds(path, state), state, { alpha: 1, isIsolated: true, isKnockout: true }, (group) => {
    fillPath(group, path, fill, inner);
    strokeWithin(group, path, inner, thinnest);
  });
}
