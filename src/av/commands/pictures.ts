// What the commands that draw pages share. Handlers are made by functions, so that bundlers can drop unused ones.
import { invalidArgument } from "../../as/errors";
import type { RasterOptions } from "../../render/render-page";
import type { ImageFormat } from "../../render/thumbnail/encode-image";
import type { Label } from "../check-params";
import type { AVContext, AVSequenceContext } from "../context";
import type { AVWork } from "../handler";
import { parseRanges } from "../page-ranges";
import type { AVParams } from "../parameters";

export const PICTURE_PARAMETERS = {
  page: { type: "integer", min: 0, description: "the page to draw (default: 1)" },
  pages: { type: "pages", description: "such as 1,3,5-last: numbered files, or one animated GIF" },
  allPages: { type: "boolean", description: "draw every page in that way" },
  format: { type: "string", choices: ["png", "jpeg", "gif"], default: "png", description: "the kind of image file" },
  quality: { type: "integer", min: 1, max: 100, description: "of a JPEG (default: 85)" },
  delay: {
    type: "integer",
    min: 0,
    max: 655_350,
    description: "milliseconds for each page of an animation (default: 1000)",
  },
  background: { type: "color", description: "the paper's colour, such as ffeecc or transparent" },
  annotations: { type: "boolean", default: true, description: "draw annotations and form fields" },
  layer: { type: "switches", description: "layers to show or hide" },
} as const;

type PictureParams = AVParams<typeof PICTURE_PARAMETERS>;

/** How a command makes its files. Pages count from 0. */
export interface Painter {
  stills(pages: readonly number[]): Iterable<{ pageIndex: number; bytes: Uint8Array }>;
  animation(pages: readonly number[]): Uint8Array;
}

function extensionOf(format: ImageFormat): string {
  return format === "jpeg" ? ".jpg" : `.${format}`;
}

function isSeries({ allPages, pages }: PictureParams): boolean {
  return !!allPages || pages !== undefined;
}

/** Refuses more than one of some parameters. */
export function checkExclusive(params: Readonly<Record<string, unknown>>, names: string[], label: Label): void {
  const [first, second] = names.filter((name) => params[name] !== undefined && params[name] !== false);
  if (second) throw invalidArgument(`${label(first)} cannot be used with ${label(second)}.`);
}

export function checkPictureParams(params: PictureParams, label: Label): void {
  const { page, format, quality, delay } = params;
  checkExclusive(params, ["page", "pages", "allPages"], label);
  if (page !== undefined) parseRanges(String(page));
  if (quality !== undefined && format !== "jpeg") throw invalidArgument(`${label("quality")} is only for a JPEG.`);
  if (delay !== undefined && !(isSeries(params) && format === "gif")) {
    throw invalidArgument(
      `${label("delay")} is only for an animation: a GIF with ${label("pages")} or ${label("allPages")}.`,
    );
  }
}

export function drawOptions({ params, signal }: AVSequenceContext<PictureParams>): RasterOptions {
  return { background: params.background, annotations: params.annotations, layers: params.layer, signal };
}

/** A series has a step for each page. Its numbers have one length, so that the names sort in page order. */
export function* drawPictures(context: AVContext<PictureParams>, painter: Painter): AVWork {
  const { params, doc } = context;
  const extension = extensionOf(params.format);
  const pages = context.pageIndices(params.allPages ? "1-last" : (params.pages ?? String(params.page ?? 1)));
  if (isSeries(params) && params.format === "gif") {
    context.output(extension, painter.animation(pages));
    return;
  }
  const distinct = [...new Set(pages)];
  const digits = Math.max(String(doc.numPages).length, 3);
  let done = 0;
  for (const { pageIndex: page, bytes } of painter.stills(distinct)) {
    context.output(isSeries(params) ? `-${String(page + 1).padStart(digits, "0")}${extension}` : extension, bytes);
    yield { done: ++done, total: distinct.length };
  }
}
