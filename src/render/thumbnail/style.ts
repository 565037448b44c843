// Checks the options that say how a thumbnail looks, and fills in the preset and the defaults.
import type { Bitmap } from "../../as/bitmap";
import { parseColor } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import type { Limits } from "../../as/limits";
import { checkOptionNames, integerIn, oneOf, requireBoolean } from "../../as/options";
import { wrongValue } from "../../as/wording";
import type { RasterOptions } from "../render-page";
import { type Canvas, CLEAR, type Rgba, type Size } from "./compose";
import type { ThumbnailCanvas, ThumbnailOptions, ThumbnailSize, ThumbnailTemplate } from "./options";
import { readTemplateImage } from "./template-image";

export interface Template extends Required<ThumbnailTemplate> {
  readonly image: Bitmap;
}

/** What is done with the pages of one orientation. */
export interface Setting {
  readonly box: Size;
  readonly template: "book" | Template | undefined;
}

export interface Style {
  readonly portrait: Setting;
  readonly landscape: Setting;
  readonly rotateLandscape: boolean;
  readonly normalize: boolean;
  readonly frame: number;
  readonly frameColor: Rgba;
  /** What the built-in book stands on. */
  readonly backdrop: Rgba;
  readonly canvas: Canvas | undefined;
  readonly content: RasterOptions;
}

const PRESETS: Readonly<Record<string, ThumbnailOptions>> = {
  framed: { size: 125, frame: 6, normalize: true },
  book: { template: "book", rotateLandscape: true },
};

const DEFAULT_SIZE = 256;
const MAX_SIDE = 2 ** 31 - 1;
const MAX_SHEAR = 4;
const WHITE: Rgba = [255, 255, 255, 255];

function sidesOf({ width, height }: Size, name: string): Size {
  return {
    width: integerIn(width, 1, MAX_SIDE, `${name}.width`),
    height: integerIn(height, 1, MAX_SIDE, `${name}.height`),
  };
}

/** No box is larger than the canvas. */
function boxOf(size: ThumbnailSize, name: string, canvas: Size | undefined): Size {
  const isSquare = typeof size !== "object";
  const { width, height } = isSquare
    ? { width: integerIn(size, 1, MAX_SIDE, name), height: size }
    : sidesOf(size, name);
  return { width: Math.min(width, canvas?.width ?? width), height: Math.min(height, canvas?.height ?? height) };
}

function canvasOf(canvas: ThumbnailCanvas, backdrop: Rgba): Canvas {
  checkOptionNames(canvas, ["width", "height", "background", "centerX", "centerY"], "canvas");
  const { background, centerX = true, centerY = true } = canvas;
  return {
    ...sidesOf(canvas, "canvas"),
    background: background === undefined ? backdrop : parseColor(background, "canvas.background"),
    centerX: requireBoolean(centerX, "canvas.centerX"),
    centerY: requireBoolean(centerY, "canvas.centerY"),
  };
}

function templateOf(
  template: ThumbnailOptions["template"],
  name: string,
  options: ThumbnailOptions,
  limits: Readonly<Limits>,
): Setting["template"] {
  if (template === undefined || template === "book") return template;
  if (typeof template !== "object" || ArrayBuffer.isView(template)) {
    throw invalidArgument(`${name} must be "book" or { image, x, y, width, height }.`);
  }
  checkOptionNames(template, ["image", "x", "y", "width", "height", "shear"], name);
  const { shear = 0 } = template;
  if (typeof shear !== "number" || !(Math.abs(shear) <= MAX_SHEAR)) {
    throw wrongValue(`${name}.shear must be from -${MAX_SHEAR} to ${MAX_SHEAR}`, shear);
  }
  const image = readTemplateImage(template.image, `${name}.image`, limits, options);
  const { canvas = image } = options;
  if (image.width > canvas.width || image.height > canvas.height) {
    throw invalidArgument(`canvas is smaller than ${name}.image, which is ${image.width} x ${image.height}.`);
  }
  const x = integerIn(template.x, 0, image.width - 1, `${name}.x`);
  const y = integerIn(template.y, 0, image.height - 1, `${name}.y`);
  const width = integerIn(template.width, 1, image.width - x, `${name}.width`);
  const height = integerIn(template.height, 1, image.height - y, `${name}.height`);
  return { image, x, y, width, height, shear };
}

/** An option that could have no effect is a mistake, and the caller should hear of it. */
function checkConflicts(options: ThumbnailOptions, { portrait, landscape, frame }: Style): void {
  const [isPortraitFixed, isLandscapeFixed] = [portrait, landscape].map(({ template }) => typeof template === "object");
  const { size, landscapeSize, landscapeTemplate } = options;
  if (size !== undefined && isPortraitFixed && (isLandscapeFixed || landscapeSize !== undefined)) {
    throw invalidArgument("size cannot be used with a template image, whose size the result has.");
  }
  if (landscapeSize !== undefined && isLandscapeFixed) {
    throw invalidArgument("landscapeSize cannot be used with a template image, whose size the result has.");
  }
  if (options.rotateLandscape && (landscapeSize ?? landscapeTemplate) !== undefined) {
    const other = landscapeSize === undefined ? "landscapeTemplate" : "landscapeSize";
    throw invalidArgument(`rotateLandscape leaves no landscape page for ${other}. Give only one of them.`);
  }
  if (options.frameColor !== undefined && frame === 0 && options.frame === undefined) {
    throw invalidArgument("frameColor needs frame, the frame's width.");
  }
  for (const { box, template } of [portrait, landscape]) {
    const { width, height } = typeof template === "object" ? template : box;
    if (2 * frame >= Math.min(width, height)) {
      throw invalidArgument(`A frame of ${frame} leaves no room for the page in ${width} x ${height} pixels.`);
    }
  }
}

export function styleOf(options: ThumbnailOptions, limits: Readonly<Limits>): Style {
  const preset = options.preset === undefined ? {} : PRESETS[oneOf(options.preset, Object.keys(PRESETS), "preset")];
  const { landscapeSize, landscapeTemplate, background, annotations, layers } = options;
  // A GIF has no partial transparency for the book's shadow and edges.
  const backdrop = options.preset === "book" || (options.format === "gif" && usesBook(options)) ? WHITE : CLEAR;
  const canvas = options.canvas === undefined ? undefined : canvasOf(options.canvas, backdrop);
  const box = boxOf(options.size ?? preset.size ?? canvas ?? DEFAULT_SIZE, "size", canvas);
  const template = templateOf(options.template ?? preset.template, "template", options, limits);
  const keepsLandscape = (landscapeSize ?? landscapeTemplate) !== undefined;
  const style: Style = {
    portrait: { box, template },
    landscape: {
      box: boxOf(landscapeSize ?? box, "landscapeSize", canvas),
      template: templateOf(landscapeTemplate, "landscapeTemplate", options, limits) ?? template,
    },
    rotateLandscape: requireBoolean(
      options.rotateLandscape ?? (!!preset.rotateLandscape && !keepsLandscape),
      "rotateLandscape",
    ),
    normalize: requireBoolean(options.normalize ?? preset.normalize ?? false, "normalize"),
    frame: integerIn(options.frame ?? preset.frame ?? 0, 0, MAX_SIDE, "frame"),
    frameColor: parseColor(options.frameColor ?? "#ccc", "frameColor"),
    backdrop: canvas ? CLEAR : backdrop,
    canvas,
    content: { background, annotations, layers },
  };
  checkConflicts(options, style);
  return style;
}

function usesBook({ template, landscapeTemplate }: ThumbnailOptions): boolean {
  return template === "book" || landscapeTemplate === "book";
}
