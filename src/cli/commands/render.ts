import { type Command, Option } from "commander";
import type { Rect } from "../../as/geometry";
import type { PDDoc } from "../../pd/document/pd-doc";
import { viewOf } from "../../render/page-view";
import { type RenderOptions, renderPage } from "../../render/render-page";
import { encodeAnimation } from "../../render/thumbnail/animation";
import type { Drawing } from "../../render/thumbnail/compose";
import { imageEncoder } from "../../render/thumbnail/encode-image";
import { positiveNumber } from "../arguments";
import { drawOptions, fourNumbers, type Painter, type PictureFlags, pictureCommand, writePictures } from "../pictures";
import type { Terminal } from "../terminal";

interface RenderFlags extends PictureFlags {
  dpi?: number;
  width?: number;
  height?: number;
  region?: Rect;
  rotate?: string;
}

const DEFAULT_DPI = 150;

function painterFor(flags: RenderFlags): Painter {
  const { width, height, region, quality } = flags;
  const dpi = (width ?? height) === undefined ? (flags.dpi ?? DEFAULT_DPI) : undefined;
  const options: RenderOptions = {
    ...drawOptions(flags),
    dpi,
    width,
    height,
    region,
    rotation: Number(flags.rotate ?? 0),
  };
  const drawingOf = (doc: PDDoc, index: number): Drawing => {
    const page = doc.getPage(index);
    return { ...viewOf(page, options), draw: () => renderPage(page, options) };
  };
  return {
    *stills(doc, pages, format): ReturnType<Painter["stills"]> {
      const encode = imageEncoder({ format, quality });
      for (const page of pages) yield { page, bytes: encode(renderPage(doc.getPage(page), options)) };
    },
    animation(doc, pages): Uint8Array {
      const frames = pages.map((page) => drawingOf(doc, page));
      return encodeAnimation(frames, flags.delay, doc.cos.store.task());
    },
  };
}

export function addRenderCommand(program: Command, terminal: Terminal): void {
  pictureCommand(program, "render", "draw pages at full size")
    .addOption(
      new Option("--dpi <number>", `pixels to an inch (default: ${DEFAULT_DPI})`)
        .argParser(positiveNumber)
        .conflicts(["width", "height"]),
    )
    .option("--width <pixels>", "fit the page into this width", positiveNumber)
    .option("--height <pixels>", "fit the page into this height", positiveNumber)
    .option("--region <left,bottom,right,top>", "the part to draw, in the page's coordinates", fourNumbers)
    .addOption(new Option("--rotate <degrees>", "turn the page clockwise").choices(["0", "90", "180", "270", "-90"]))
    .action((file: string, flags: RenderFlags) => writePictures(file, flags, terminal, painterFor(flags)));
}
