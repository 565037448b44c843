import { viewOf } from "../../render/page-view";
import { type RenderOptions, renderPage } from "../../render/render-page";
import { encodeAnimation } from "../../render/thumbnail/animation";
import type { Drawing } from "../../render/thumbnail/compose";
import { imageEncoder } from "../../render/thumbnail/encode-image";
import { type AVCommandHandler, type AVWork, defineCommand } from "../handler";
import {
  checkExclusive,
  checkPictureParams,
  drawOptions,
  drawPictures,
  type Painter,
  PICTURE_PARAMETERS,
} from "./pictures";

const DEFAULT_DPI = 150;

export function renderCommand(): AVCommandHandler {
  return defineCommand({
    name: "render",
    title: "Draw pages",
    description: "draw pages at full size",
    parameters: {
      ...PICTURE_PARAMETERS,
      dpi: { type: "number", above: 0, description: `pixels to an inch (default: ${DEFAULT_DPI})` },
      width: { type: "number", above: 0, description: "fit the page into this many pixels across" },
      height: { type: "number", above: 0, description: "fit the page into this many pixels down" },
      region: { type: "box", description: "the part to draw: left, bottom, right and top in the page's coordinates" },
      rotation: {
        type: "integer",
        choices: [0, 90, 180, 270, -90],
        default: 0,
        description: "turn the page clockwise",
      },
    },
    check(params, label): void {
      checkPictureParams(params, label);
      for (const side of ["width", "height"]) checkExclusive(params, ["dpi", side], label);
    },
    *work(context): AVWork {
      const { doc, params, signal } = context;
      const { width, height, region, format, quality } = params;
      const dpi = (width ?? height) === undefined ? (params.dpi ?? DEFAULT_DPI) : undefined;
      const options: RenderOptions = { ...drawOptions(context), dpi, width, height, region, rotation: params.rotation };
      const drawingOf = (index: number): Drawing => {
        const page = doc.getPage(index);
        return { ...viewOf(page, options), draw: () => renderPage(page, options) };
      };
      yield* drawPictures(context, {
        *stills(pages): ReturnType<Painter["stills"]> {
          const encode = imageEncoder({ format, quality });
          for (const page of pages) yield { pageIndex: page, bytes: encode(renderPage(doc.getPage(page), options)) };
        },
        animation: (pages) => encodeAnimation(pages.map(drawingOf), params.delay, doc.cos.store.task({ signal })),
      });
    },
  });
}
