import type { Rect } from "../../as/geometry";
import { oneOf } from "../../as/options";
import type { PDDoc } from "../../pd/document/pd-doc";
import type { PDPage } from "../../pd/page/pd-page";
import { showLine } from "../../pd/typesetting/show-line";
import { textFill } from "../elements/graphic-state";
import type { PaintInput } from "../elements/pde-paint";
import {
  checkTextOptionNames,
  layOutText,
  type MeasureTextOptions,
  measuresOf,
  type TextMeasures,
} from "./measure-text";
import { boundsOnPage, type Drawing, type DrawnArea, type PlaceOptions, paint, placement, requirePage } from "./paint";

export interface DrawTextOptions extends PlaceOptions, MeasureTextOptions {
  /** The default is black. */
  color?: PaintInput;
  /** Within `maxWidth` if that is given, and otherwise about `x`. */
  alignment?: "left" | "center" | "right";
}

const ALIGNMENTS = ["left", "center", "right"];

/** @internal Text whose first baseline starts at the origin. */
export function textDrawing(
  doc: PDDoc,
  text: string,
  options: DrawTextOptions,
): TextMeasures & Pick<Drawing, "style" | "draw"> & { readonly box: Rect } {
  const share = ALIGNMENTS.indexOf(oneOf(options.alignment ?? "left", ALIGNMENTS, "alignment")) / 2;
  const layout = layOutText(text, options);
  const { font, size, lineHeight } = layout;
  const lines = layout.directedLines.map((line) => font.shape(doc, line));
  // Tagged text is read without regard to where it stands, so its words need spaces between them (ISO 32000-2, 14.8.2.6.2).
  const space = typeof options.tag === "object" && layout.endsWord.includes(true) ? font.shape(doc, " ") : undefined;
  const left = ((options.maxWidth ?? 0) - layout.width) * share;
  return {
    ...measuresOf(layout),
    box: [left, layout.descent - (lines.length - 1) * lineHeight, left + layout.width, layout.ascent],
    style: textFill(options.color),
    draw(builder): void {
      for (const [index, line] of lines.entries()) {
        const [x, y] = [((options.maxWidth ?? 0) - line.width * size) * share, -index * lineHeight];
        showLine(builder, line, size, x, y);
        if (space && layout.endsWord[index]) showLine(builder, space, size, x + line.width * size, y);
      }
    },
  };
}

/** Draws one or more lines, the first with its baseline at `y`. Throws `missing-glyph` for a character that the font lacks. */
export function drawText(page: PDPage, text: string, options: DrawTextOptions = {}): TextMeasures & DrawnArea {
  checkTextOptionNames(options);
  const matrix = placement(options);
  const drawing = textDrawing(requirePage(page, "drawText").doc, text, options);
  paint(page, options, { ...drawing, matrix });
  return { ...measuresOf(drawing), bounds: boundsOnPage(page, options, drawing.box) };
}
