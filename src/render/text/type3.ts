import { bytesToLatin1 } from "../../as/bytes";
import {
  concat,
  growRect,
  isEmptyRect,
  type Matrix,
  maxStretch,
  type Rect,
  rectFromCorners,
  transformRect,
} from "../../as/geometry";
import { GraphicsState } from "../../content/graphics-state";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { Resources } from "../../pd/content-stream/resources";
import type { Glyph } from "../../pd/font/font";
import type { SimpleFont } from "../../pd/font/simple-font";
import { STEPS } from "../../raster/fine-mask";
import { Mask } from "../../raster/mask";
import { areaOf, boxAround, containsBox, isEmptyBox } from "../../raster/pixel-box";
import type { Surface } from "../../raster/surface";
import type { RenderContext } from "../render-context";
import type { RenderDevice } from "../render-device";
import type { GlyphMaker } from "./strikes";

const LARGEST_FINE_AREA = 2 ** 18;

/** The bounds that a procedure declares with d1, which also makes it a plain shape (ISO 32000-2, 9.6.4). */
function declaredBounds(content: Uint8Array): Rect | undefined {
  const words = bytesToLatin1(content, 0, Math.min(content.length, 200)).trim().split(/\s+/, 7);
  if (words[6] !== "d1") return undefined;
  const bounds = rectFromCorners(Number(words[2]), Number(words[3]), Number(words[4]), Number(words[5]));
  return isEmptyRect(bounds) ? undefined : bounds;
}

/** Averages the fine picture of a glyph down to pixels, after moving it by some of its own. */
function coarsen(fine: Surface, stepX: number, stepY: number): Mask {
  const { x0, y0, x1, y1 } = fine.painted;
  const mask = new Mask(
    boxAround([(x0 + stepX) / STEPS, (y0 + stepY) / STEPS, (x1 + stepX) / STEPS, (y1 + stepY) / STEPS]),
  );
  const sums = new Uint16Array(mask.data.length);
  const lead = x0 + stepX - mask.box.x0 * STEPS;
  for (let y = y0; y < y1; y++) {
    const from = fine.indexOf(x0, y);
    const to = mask.indexOf(mask.box.x0, Math.floor((y + stepY) / STEPS));
    for (let i = 0; i < x1 - x0; i++) sums[to + (((lead + i) / STEPS) | 0)] += fine.pixels[from + i] >>> 24;
  }
  for (let i = 0; i < sums.length; i++) mask.data[i] = sums[i] / (STEPS * STEPS) + 0.5;
  return mask;
}

/** Runs each procedure once, with a pixel for each step of position, and gets all the glyph's masks from that. */
export function type3Maker(context: RenderContext, font: SimpleFont, matrix: Matrix, resources: Resources): GlyphMaker {
  const toFine = concat(font.matrix, [
    matrix[0] * STEPS,
    matrix[1] * STEPS,
    matrix[2] * STEPS,
    matrix[3] * STEPS,
    0,
    0,
  ]);
  const pictures = new Map<Glyph, Surface | undefined>();

  /** Undefined if the glyph does not keep inside the area. */
  function drawWithin(procedure: CosStream, area: Rect): Surface | undefined {
    const box = boxAround(growRect(area, STEPS));
    if (isEmptyBox(box) || areaOf(box) > LARGEST_FINE_AREA) return undefined;
    const device = context.createDevice(box);
    device.isGlyph = true;
    context.runner.runGlyph(
      procedure,
      new GraphicsState(toFine),
      resources.enter(font.cos.getDict("Resources")),
      device,
    );
    const { surface } = device;
    if (isEmptyBox(surface.painted) || !containsBox(boxAround(growRect(area, STEPS - 1)), surface.painted))
      return undefined;
    context.glyphs.grow(surface.pixels.byteLength);
    return surface;
  }

  function drawFinely(glyph: Glyph): Surface | undefined {
    const procedure = font.procedureOf(glyph);
    const bounds = procedure && declaredBounds(context.runner.contentOf(procedure));
    if (!procedure || !bounds) return undefined;
    const area = transformRect(toFine, bounds);
    // Declared bounds are often too small, and viewers do not clip to them.
    return drawWithin(procedure, area) ?? drawWithin(procedure, growRect(area, maxStretch(matrix) * STEPS));
  }

  return (glyph, stepX, stepY) => {
    if (!pictures.has(glyph)) pictures.set(glyph, drawFinely(glyph));
    const picture = pictures.get(glyph);
    return picture ? coarsen(picture, stepX, stepY) : null;
  };
}

/** Runs a glyph's procedure where the glyph stands. @param matrix From its em square to user space. */
export function drawType3Glyph(
  device: RenderDevice,
  font: SimpleFont,
  glyph: Glyph,
  matrix: Matrix,
  outer: GraphicsState,
  resources: Resources,
): void {
  const procedure = font.procedureOf(glyph);
  if (!procedure) return;
  const state = new GraphicsState(concat(concat(font.matrix, matrix), outer.ctm), outer);
  state.textMode = 0;
  device.context.runner.runGlyph(procedure, state, resources.enter(font.cos.getDict("Resources")), device);
}
