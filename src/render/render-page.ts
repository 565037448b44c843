import type { Bitmap } from "../as/bitmap";
import { type Color, parseColor } from "../as/color";
import { clamp, type Matrix, maxStretch } from "../as/geometry";
import { checkOptionNames, oneOf } from "../as/options";
import type { Task, TaskOptions } from "../as/task";
import { wrongValue } from "../as/wording";
import { ContentRunner } from "../content/content-runner";
import { type PDOCContext, visibilityFor } from "../pd/layer/pd-oc-context";
import { PDPage } from "../pd/page/pd-page";
import { flattenOnto } from "../raster/background";
import { boxOfSize } from "../raster/pixel-box";
import { type PageView, type ViewOptions, viewOf } from "./page-view";
import { RenderContext } from "./render-context";
import { BlendsWithPaper } from "./render-device";
import { keepRendererWarm } from "./specimen";

/** What is drawn. */
export interface RasterOptions extends TaskOptions {
  /** The paper's colour. The default is "white". */
  background?: Color;
  /** False leaves out annotations and form fields. */
  annotations?: boolean;
  /** A context's states, or layers to turn on or off by name. The others stay as the document has them. */
  layers?: PDOCContext | Readonly<Record<string, boolean>>;
}

export interface RenderOptions extends ViewOptions, RasterOptions {}

const OPTION_NAMES: readonly (keyof RenderOptions)[] = [
  "width",
  "height",
  "dpi",
  "scale",
  "region",
  "rotation",
  "background",
  "annotations",
  "layers",
  "timeoutMs",
  "signal",
];

/** The long side of the smallest picture of a page that is for reading. */
const READABLE_PIXELS = 640;
const FAINTEST_HAIRLINE = 0.25;

/** A pixel, but less in a thumbnail, where rules of a whole pixel would blacken every table. */
function hairlineFor(page: PDPage, matrix: Matrix): number {
  const pixelsPerPoint = maxStretch(matrix) / page.userUnit;
  const longSide = Math.max(page.width, page.height, READABLE_PIXELS) * pixelsPerPoint;
  return clamp(longSide / READABLE_PIXELS, FAINTEST_HAIRLINE, 1);
}

/** @internal */
export function drawView(
  page: PDPage,
  { width, height, matrix }: PageView,
  options: RasterOptions,
  task: Task,
): Bitmap {
  const background = parseColor(options.background ?? "white", "background");
  const drawsAnnotations = oneOf(options.annotations ?? true, [true, false], "annotations");
  const layers = visibilityFor(page.doc, options.layers);
  const isKnockout = page.cos.getDict("Group")?.getBoolean("K") ?? false;
  task.enforce("maxPixels", width * height, "The picture");
  keepRendererWarm();

  const draw = (startsOnPaper: boolean): Bitmap => {
    const runner = new ContentRunner(page, task, layers);
    const context = new RenderContext(runner, width * height);
    context.hairline = hairlineFor(page, matrix);
    const device = context.createDevice(boxOfSize(width, height));
    const { surface } = device;
    if (startsOnPaper) surface.layPaper();
    surface.isKnockout = isKnockout;
    runner.runPage(matrix, device);
    surface.isKnockout = false;
    if (drawsAnnotations) runner.runAnnotations(matrix, device);
    if (!startsOnPaper) flattenOnto(surface.pixels, background);
    return { width, height, data: new Uint8ClampedArray(surface.pixels.buffer) };
  };

  // The page is an isolated group: its blend modes do not see the paper (ISO 32000-2, 11.4.7). Few pages can tell,
  // and the rest are spared a pass over all their pixels.
  try {
    return draw(!isKnockout && background.every((channel) => channel === 255));
  } catch (error) {
    if (error instanceof BlendsWithPaper) return draw(false);
    throw error;
  }
}

/** Draws a page as a viewer shows it. A damaged object costs only itself, and adds to `doc.warnings`. */
export function renderPage(page: PDPage, options: RenderOptions = {}): Bitmap {
  if (!(page instanceof PDPage)) throw wrongValue("renderPage takes a page, such as doc.getPage(0)", page);
  checkOptionNames(options, OPTION_NAMES, "render");
  return drawView(page, viewOf(page, options), options, page.doc.cos.store.task(options));
}
