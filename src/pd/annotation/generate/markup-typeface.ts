import type { CosDict } from "../../../cos/objects/containers";
import type { Sketch } from "./sketch";
import { Typeface } from "./text/typeface";

/** For the text of a markup annotation. `usual` is its font unless a writer gave another. */
export function markupTypeface(sketch: Sketch, usual: CosDict): Typeface {
  return new Typeface(sketch, sketch.writer?.font ?? usual, sketch.writer && "bundled");
}
