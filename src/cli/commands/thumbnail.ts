import { readFileSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Color } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import { checkPath, withFile } from "../../node/file-errors";
import type { Size } from "../../render/thumbnail/compose";
import type { ThumbnailCanvas, ThumbnailOptions, ThumbnailsOptions } from "../../render/thumbnail/options";
import { thumbnail, thumbnails } from "../../render/thumbnail/thumbnail";
import { wholeNumber } from "../arguments";
import { color, drawOptions, fourNumbers, type PictureFlags, pictureCommand, writePictures } from "../pictures";
import type { Terminal } from "../terminal";

type Place = ReturnType<typeof fourNumbers>;

interface ThumbnailFlags extends PictureFlags {
  preset?: ThumbnailOptions["preset"];
  size?: Size;
  landscapeSize?: Size;
  frame?: number;
  frameColor?: Color;
  normalize?: boolean;
  rotateLandscape?: boolean;
  canvas?: Size;
  canvasBackground?: Color;
  centerX: boolean;
  centerY: boolean;
  template?: string;
  templatePlace?: Place;
  templateShear?: number;
  landscapeTemplate?: string;
  landscapeTemplatePlace?: Place;
  landscapeTemplateShear?: number;
}

function size(text: string): Size {
  const match = /^([1-9]\d{0,8})(?:x([1-9]\d{0,8}))?$/i.exec(text);
  if (!match) throw new InvalidArgumentError("Expected pixels, such as 256 or 200x300.");
  return { width: Number(match[1]), height: Number(match[2] ?? match[1]) };
}

function slope(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("Expected a number.");
  return Number(text);
}

function canvasOf({ canvas, canvasBackground, centerX, centerY }: ThumbnailFlags): ThumbnailCanvas | undefined {
  if (canvas) return { ...canvas, background: canvasBackground, centerX, centerY };
  const stray = canvasBackground ? "--canvas-background" : !centerX ? "--no-center-x" : !centerY && "--no-center-y";
  if (stray) throw invalidArgument(`${stray} needs --canvas.`);
  return undefined;
}

function templateOf(flag: string, source?: string, place?: Place, shear?: number): ThumbnailOptions["template"] {
  if (source === undefined || source === "book") {
    if ((place ?? shear) === undefined) return source;
    throw invalidArgument(`${flag}-${place ? "place" : "shear"} needs ${flag} with an image file.`);
  }
  if (!place) throw invalidArgument(`${flag} takes "book", or an image file together with ${flag}-place.`);
  checkPath(source);
  const [x, y, width, height] = place;
  return { image: withFile("read", source, () => readFileSync(source)), x, y, width, height, shear };
}

function optionsOf(flags: ThumbnailFlags): ThumbnailsOptions {
  const { preset, size, landscapeSize, frame, frameColor, normalize, rotateLandscape, quality } = flags;
  return {
    ...drawOptions(flags),
    ...{ preset, size, landscapeSize, frame, frameColor, normalize, rotateLandscape, quality },
    canvas: canvasOf(flags),
    template: templateOf("--template", flags.template, flags.templatePlace, flags.templateShear),
    landscapeTemplate: templateOf(
      "--landscape-template",
      flags.landscapeTemplate,
      flags.landscapeTemplatePlace,
      flags.landscapeTemplateShear,
    ),
  };
}

export function addThumbnailCommand(program: Command, terminal: Terminal): void {
  pictureCommand(program, "thumbnail", "make a small picture of a page")
    .addOption(new Option("--preset <name>", "a whole look, which other flags adjust").choices(["framed", "book"]))
    .option("--size <N|WxH>", "what the page and its frame are fitted into (default: 256)", size)
    .option("--landscape-size <N|WxH>", "the same, for landscape pages", size)
    .option("--frame <pixels>", "the width of a border", wholeNumber)
    .option("--frame-color <color>", "its colour (default: ccc)", color)
    .option("--normalize", "stretch the contrast, so that faint scans show")
    .option("--no-normalize", "do not, despite the preset")
    .option("--rotate-landscape", "turn landscape pages upright")
    .option("--no-rotate-landscape", "do not, despite the preset")
    .option("--canvas <WxH>", "centre the thumbnail on a picture of this size", size)
    .option("--canvas-background <color>", "its colour (default: transparent)", color)
    .option("--no-center-x", "put the thumbnail at the left of the canvas")
    .option("--no-center-y", "put the thumbnail at the top of the canvas")
    .option("--template <book|file>", "put the page on a book, or on a PNG or JPEG image")
    .option("--template-place <x,y,width,height>", "the page's place on the image", fourNumbers)
    .option("--template-shear <slope>", "how far that place drops for each pixel to the right", slope)
    .option("--landscape-template <book|file>", "the template for landscape pages")
    .option("--landscape-template-place <x,y,width,height>", "the page's place on it", fourNumbers)
    .option("--landscape-template-shear <slope>", "that place's slope", slope)
    .action((file: string, flags: ThumbnailFlags) => {
      const options = optionsOf(flags);
      writePictures(file, flags, terminal, {
        stills: (doc, pages, format) => thumbnails(doc, { ...options, pages, format }),
        animation: (doc, pages) => thumbnail(doc, { ...options, pages, format: "gif", delayMs: flags.delay }),
      });
    });
}
