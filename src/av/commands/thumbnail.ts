import { invalidArgument } from "../../as/errors";
import { resolveLimits } from "../../as/limits";
import type { ThumbnailOptions, ThumbnailsOptions } from "../../render/thumbnail/options";
import { styleOf } from "../../render/thumbnail/style";
import { thumbnail, thumbnails } from "../../render/thumbnail/thumbnail";
import type { Label } from "../check-params";
import type { AVSequenceContext } from "../context";
import { type AVCommandHandler, type AVWork, defineCommand } from "../handler";
import type { AVParams } from "../parameters";
import { checkPictureParams, drawOptions, drawPictures, PICTURE_PARAMETERS } from "./pictures";

const PARAMETERS = {
  preset: { type: "string", choices: ["framed", "book"], description: "a whole look, which other options adjust" },
  size: { type: "size", description: "what the page and its frame are fitted into (default: 256)" },
  landscapeSize: { type: "size", description: "the same, for landscape pages" },
  frame: { type: "integer", min: 0, description: "the width of a border, in pixels" },
  frameColor: { type: "color", description: "its colour (default: ccc)" },
  normalize: { type: "boolean", description: "stretch the contrast, so that faint scans show" },
  rotateLandscape: { type: "boolean", description: "turn landscape pages upright" },
  canvas: { type: "size", description: "centre the thumbnail on a picture of this size" },
  canvasBackground: { type: "color", description: "its colour (default: transparent)" },
  centerX: { type: "boolean", default: true, description: "centre the thumbnail across the canvas" },
  centerY: { type: "boolean", default: true, description: "centre the thumbnail down the canvas" },
  template: { type: "file", choices: ["book"], description: "put the page on a book, or on a PNG or JPEG image" },
  templatePlace: { type: "box", description: "the page's place on the image: x, y, width and height" },
  templateShear: { type: "number", description: "how far that place drops for each pixel to the right" },
  landscapeTemplate: { type: "file", choices: ["book"], description: "the template for landscape pages" },
  landscapeTemplatePlace: { type: "box", description: "the page's place on it" },
  landscapeTemplateShear: { type: "number", description: "that place's slope" },
} as const;

type Params = AVParams<typeof PICTURE_PARAMETERS & typeof PARAMETERS>;
type TemplateName = "template" | "landscapeTemplate";

function checkTemplate(params: Params, name: TemplateName, label: Label): void {
  const [source, place] = [params[name], params[`${name}Place`]];
  if (source !== undefined && source !== "book") {
    if (place) return;
    throw invalidArgument(`${label(name)} takes "book", or an image file together with ${label(`${name}Place`)}.`);
  }
  if ((place ?? params[`${name}Shear`]) !== undefined)
    throw invalidArgument(`${label(name + (place ? "Place" : "Shear"))} needs ${label(name)} with an image file.`);
}

function check(params: Params, label: Label): void {
  checkPictureParams(params, label);
  const stray = params.canvasBackground
    ? "canvasBackground"
    : !params.centerX
      ? "centerX"
      : !params.centerY && "centerY";
  if (stray && !params.canvas) throw invalidArgument(`${label(stray)} needs ${label("canvas")}.`);
  checkTemplate(params, "template", label);
  checkTemplate(params, "landscapeTemplate", label);
}

function templateOf({ params, readFile }: AVSequenceContext<Params>, name: TemplateName): ThumbnailOptions["template"] {
  const source = params[name];
  if (source === undefined || source === "book") return source;
  const [x, y, width, height] = params[`${name}Place`] ?? [0, 0, 0, 0];
  return { image: readFile(source), x, y, width, height, shear: params[`${name}Shear`] };
}

function optionsOf(context: AVSequenceContext<Params>): ThumbnailsOptions {
  const { preset, size, landscapeSize, frame, frameColor, normalize, rotateLandscape } = context.params;
  const { format, quality, canvas, canvasBackground, centerX, centerY } = context.params;
  return {
    ...drawOptions(context),
    ...{ format, quality, preset, size, landscapeSize, frame, frameColor, normalize, rotateLandscape },
    canvas: canvas && { ...canvas, background: canvasBackground, centerX, centerY },
    template: templateOf(context, "template"),
    landscapeTemplate: templateOf(context, "landscapeTemplate"),
  };
}

export function thumbnailCommand(): AVCommandHandler {
  return defineCommand({
    name: "thumbnail",
    title: "Make thumbnails",
    description: "make a small picture of a page",
    parameters: { ...PICTURE_PARAMETERS, ...PARAMETERS },
    check,
    // A frame too wide or a broken template is one error, not one for each file.
    preflightSequence: (context): void => void styleOf(optionsOf(context), resolveLimits()),
    *work(context): AVWork {
      const { doc, params } = context;
      const options = optionsOf(context);
      yield* drawPictures(context, {
        stills: (pages) => thumbnails(doc, { ...options, pages }),
        animation: (pages) => thumbnail(doc, { ...options, pages, delayMs: params.delay }),
      });
    },
  });
}
