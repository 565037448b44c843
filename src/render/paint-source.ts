import { growRect, type Matrix, transformRect } from "../as/geometry";
import { rgbToPixel } from "../codec/color/color-transform";
import type { Paint } from "../content/paint";
import { CosDict } from "../cos/objects/containers";
import { CosStream, dictOf } from "../cos/objects/cos-stream";
import { loadColorSpace } from "../pd/color/load-color-space";
import type { Resources } from "../pd/content-stream/resources";
import { derive } from "../pd/derive";
import { parseShading, type Shading } from "../pd/shading/parse-shading";
import { areaOf, boxAround, intersectBoxes, isEmptyBox, type PixelBox } from "../raster/pixel-box";
import { asUnsigned } from "../raster/pixels";
import { type PixelSource, Surface } from "../raster/surface";
import type { RenderContext } from "./render-context";
import { paintShading } from "./shading/paint-shading";
import { tilingSource } from "./tiling";

const SHADING = { weigh: (shading: Shading | undefined): number => shading?.byteSize ?? 0 };
const WORK_PER_SHADED_PIXEL = 4;

/** A shading's pixels in a box. @param isPattern A pattern has a background, and has to cover the whole box. */
export function shadingSource(
  { task, meter }: RenderContext,
  source: CosDict | CosStream,
  matrix: Matrix,
  within: PixelBox,
  isPattern: boolean,
  resources: Resources,
): Surface | undefined {
  if (isEmptyBox(within)) return undefined;
  const shading = derive(SHADING, source, () =>
    task.about(source.objectNumber).attempt("bad-color", () => {
      const space = loadColorSpace(resources.colorSpace(dictOf(source)?.direct("ColorSpace") ?? null), task);
      return parseShading(source, space, task);
    }),
  );
  if (!shading) return undefined;
  const { bounds } = shading;
  const box =
    bounds && !isPattern ? intersectBoxes(within, boxAround(growRect(transformRect(matrix, bounds), 1))) : within;
  if (isEmptyBox(box)) return undefined;
  meter.spend(areaOf(box) * WORK_PER_SHADED_PIXEL + shading.byteSize);
  const surface = new Surface(box);
  const target = {
    x0: box.x0,
    y0: box.y0,
    width: surface.width,
    height: box.y1 - box.y0,
    pixels: asUnsigned(surface.pixels),
  };
  paintShading(shading, matrix, target, isPattern, task);
  return surface;
}

/** A paint as one opaque pixel, or as a source of the pixels in a box. Undefined if it marks nothing. */
export function paintSource(context: RenderContext, paint: Paint, box: PixelBox): number | PixelSource | undefined {
  const { pattern } = paint;
  if (!pattern) {
    const rgb = paint.rgb(context.task);
    return rgb === undefined ? undefined : rgbToPixel(rgb);
  }
  const shading = dictOf(pattern.cos)?.direct("Shading");
  if (shading instanceof CosDict || shading instanceof CosStream) {
    return shadingSource(context, shading, pattern.matrix, box, true, pattern.resources);
  }
  if (pattern.cos instanceof CosStream) return tilingSource(context, pattern.cos, pattern, paint, box);
  context.task.about(pattern.cos.objectNumber).warn("bad-color", "A pattern has neither a cell nor a shading.");
  return undefined;
}
