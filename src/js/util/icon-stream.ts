import { invalidArgument } from "../../as/errors";
import { clamp, concat, type Rect, scaling, translation } from "../../as/geometry";
import { ContentRunner } from "../../content/content-runner";
import { GraphicsState } from "../../content/graphics-state";
import { CosStream } from "../../cos/objects/cos-stream";
import { paintedRect } from "../../pd/annotation/appearance";
import { PDDoc } from "../../pd/document/pd-doc";
import { visibilityFor } from "../../pd/layer/pd-oc-context";
import { flattenOnto } from "../../raster/background";
import { RenderContext } from "../../render/render-context";
import { type ReadStream, streamFromBytes } from "./streams";

export interface Icon {
  readonly name: string;
  /** A form XObject or an image. */
  readonly cos: CosStream;
  readonly doc: PDDoc;
}

/** Pixels row by row from the top left, each as alpha, red, green and blue. */
export interface IconStream extends ReadStream {
  readonly width: number;
  readonly height: number;
}

/** A larger icon is reduced to fit. */
const MAX_SIDE = 2048;

/** The area that the icon paints, and its size in pixels: a pixel to a point, or to a sample of an image. */
function extentOf(icon: CosStream, isImage: boolean): { area: Rect; size: number[] } {
  if (isImage) return { area: [0, 0, 1, 1], size: ["Width", "Height"].map((key) => icon.dict.getNumber(key) ?? 0) };
  const area = paintedRect(icon);
  return { area, size: [area[2] - area[0], area[3] - area[1]] };
}

export function iconStreamFromIcon({ cos, doc }: Icon): IconStream {
  if (!(cos instanceof CosStream && doc instanceof PDDoc)) {
    throw invalidArgument("util.iconStreamFromIcon takes an Icon, such as getIcon gives.");
  }
  const isImage = cos.dict.getName("Subtype") === "Image";
  const { area, size } = extentOf(cos, isImage);
  if (!size.every((side) => side > 0 && side < Infinity)) {
    throw invalidArgument("The icon has no size. It must be an image, or a form XObject with a /BBox.");
  }
  const scale = Math.min(1, MAX_SIDE / Math.max(...size));
  const [width, height] = size.map((side) => clamp(Math.round(side * scale), 1, MAX_SIDE));
  const [left, bottom, right, top] = area;
  const state = new GraphicsState(
    concat(translation(-left, -top), scaling(width / (right - left), height / (bottom - top))),
  );

  const task = doc.cos.store.task();
  const runner = new ContentRunner(doc, task, visibilityFor(doc));
  const device = new RenderContext(runner, width * height).createDevice({ x0: 0, y0: 0, x1: width, y1: height });
  task.attempt("bad-content", () => device[isImage ? "drawImage" : "drawForm"](cos, state, runner.pageResources));
  const { pixels } = device.surface;
  flattenOnto(pixels, [0, 0, 0, 0]);
  // From RGBA to ARGB.
  for (let i = 0; i < pixels.length; i++) pixels[i] = (pixels[i] << 8) | (pixels[i] >>> 24);
  return { width, height, ...streamFromBytes(new Uint8Array(pixels.buffer)) };
}
