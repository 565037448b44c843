import type { Bitmap } from "../as/bitmap";
import { type Color, parseColor } from "../as/color";
import { invalidArgument } from "../as/errors";
import { checkOptionNames, oneOf } from "../as/options";
import type { Task, TaskOptions } from "../as/task";
import { ContentRunner } from "../content/content-runner";
import { type PDOCContext, visibilityFor } from "../pd/layer/pd-oc-context";
import { PDPage } from "../pd/page/pd-page";
import { flattenOnto } from "../raster/background";
import { type PageView, type ViewOptions, viewOf } from "./page-view";
import { RenderContext } from "./render-context";

/** What is drawn. */
export interface DrawOptions extends TaskOptions {
  /** The paper's colour. The default is "white". */
  background?: Color;
  /** False leaves out annotations and form fields. */
  annotations?: boolean;
  /** A context's states, or layers to turn on or off by name. The others stay as the document has them. */
  layers?: PDOCContext | Readonly<Record<string, boolean>>;
}

export interface RenderOptions extends ViewOptions, DrawOptions {}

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

/** @internal */
export function drawView(page: PDPage, { width, height, matrix }: PageView, options: DrawOptions, task: Task): Bitmap {
  const background = parseColor(options.background ?? "white", "background");
  const drawsAnnotations = oneOf(options.annotations ?? true, [true, false], "annotations");
  const runner = new ContentRunner(page, task, visibilityFor(page.doc, options.layers));
  const device = new RenderContext(runner, width * height).createDevice({ x0: 0, y0: 0, x1: width, y1: height });
  const { surface } = device;
  surface.isKnockout = page.cos.getDict("Group")?.getBoolean("K") ?? false;
  runner.runPage(matrix, device);
  surface.isKnockout = false;
  if (drawsAnnotations) runner.runAnnotations(matrix, device);
  // The page is an isolated group: its blend modes do not see the paper (ISO 32000-2, 11.4.7).
  flattenOnto(surface.pixels, background);
  return { width, height, data: new Uint8ClampedArray(surface.pixels.buffer) };
}

/** Draws a page as a viewer shows it. A damaged object costs only itself, and adds to `doc.warnings`. */
export function renderPage(page: PDPage, options: RenderOptions = {}): Bitmap {
  if (!(page instanceof PDPage)) throw invalidArgument("renderPage takes a page, such as doc.getPage(0).");
  checkOptionNames(options, OPTION_NAMES, "render");
  return drawView(page, viewOf(page, options), options, page.doc.cos.store.task(options));
}
