import type { Path } from "../../as/path";
import type { GlyphRun } from "../../content/glyph-run";
import type { RenderContext } from "../render-context";

/** Adds the outlines of a run's glyphs to a path in user space. */
export function appendRunOutline(context: RenderContext, run: GlyphRun, path: Path): Path {
  const outlineOf = context.outlinesOf(run.font);
  for (let i = 0; i < run.count; i++) {
    const outline = outlineOf(run.glyphs[i]);
    context.runner.countOperators(outline.verbs.length);
    path.append(outline, run.glyphMatrix(i));
  }
  return path;
}
