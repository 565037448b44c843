import { NO_BYTES } from "../as/bytes";
import { IDENTITY } from "../as/geometry";
import { DEFAULT_LINE } from "../content/graphics-state";
import { runSpecimen, specimenKeeper } from "../content/specimen";
import { CharstringPen } from "../font/charstring-pen";
import { Tokenizer } from "../font/type1/tokenizer";
import { CharstringReader } from "../font/type1/type1-interpreter";
import { Dasher } from "../raster/dasher";
import { ImageSampler } from "../raster/image-sampler";
import { boxOfSize } from "../raster/pixel-box";
import { Stroker } from "../raster/stroker";
import { RenderContext } from "./render-context";

/** The built-in page drawn, and one of each kind of object that lives only during an operator. */
function makeSpecimen(): object[] {
  const parts: object[] = [
    new CharstringPen(IDENTITY),
    new Tokenizer(NO_BYTES),
    new CharstringReader(NO_BYTES, { nameStart: 0, nameEnd: 0, start: 0, end: 0 }, 0),
    new ImageSampler({ width: 1, height: 1, pixels: new Int32Array(1) }, [0.5, 0, 0, 0.5, 0, 0], {
      isSmooth: true,
      isTiled: false,
    }),
  ];
  const page = runSpecimen((runner) => {
    const context = new RenderContext(runner, 1);
    const stroker = new Stroker(DEFAULT_LINE, IDENTITY, IDENTITY, 0.5, context.rasterizer, context.meter);
    parts.push(new Dasher([0.5], 0, [0, 0, 1, 1], stroker, context.meter));
    return context.createDevice(boxOfSize(32, 32));
  });
  return [page, parts];
}

/** Keeps the renderer's compiled code through idle times. content/specimen.ts tells how. */
export const keepRendererWarm = /* @__PURE__ */ specimenKeeper(makeSpecimen);
