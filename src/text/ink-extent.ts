import type { Task } from "../as/task";
import { loadOutlines } from "../pd/font/font-outlines";
import type { FontSources } from "../pd/font/font-sources";
import { cellOf, type ExtentOf } from "./quads";

/** Measures characters by their outlines. One that has none, as in a Type 3 font, keeps its whole cell. */
export function inkExtent(sources: FontSources, task: Task): ExtentOf {
  return (character) => {
    const { glyph, span, start } = character;
    const outline = glyph && span.font.kind !== "type3" ? loadOutlines(span.font, sources, task)(glyph) : undefined;
    if (!glyph || !outline || outline.isEmpty) return cellOf(character);
    const [left, bottom, right, top] = outline.bounds();
    const { emLength } = span;
    if (!span.font.isVertical) return { start: start + left * emLength, end: start + right * emLength, top, bottom };
    const { originX, originY } = glyph;
    return {
      start: start + (originY - top) * emLength,
      end: start + (originY - bottom) * emLength,
      top: right - originX,
      bottom: left - originX,
    };
  };
}
