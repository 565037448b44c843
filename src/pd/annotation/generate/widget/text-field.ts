import type { Rect } from "../../../../as/geometry";
import { clamp } from "../../../../as/geometry";
import { insetRect, sizeOf } from "../geometry";
import type { Sketch } from "../sketch";
import { DEFAULT_SIZE } from "../text/default-appearance";
import { fitLine, isInked, isTooLow, reachOf } from "../text/fit-line";
import { showRichText } from "../text/show-rich-text";
import { showLines, showParagraphs, type TextStyle } from "../text/show-text";
import { alignedX, type Line, SMALLEST_SIZE, sizeToFitLine, sizeToFitParagraphs, widthOf } from "../text/text-layout";
import type { Field } from "./field";
import type { Frame } from "./frame";

/** Marks and clips the part of an appearance that changes with the field's value (ISO 32000-2, 12.7.4.3). */
export function drawVariableText({ content }: Sketch, area: Rect, draw: () => void): void {
  content.add("BMC", "Tx");
  content.saved(() => {
    content.clipTo(area);
    draw();
  });
  content.add("EMC");
}

/** The same, for text of which nothing should be cut off. A line that is too tall gets all the height there is. */
function drawValue(sketch: Sketch, { inside, clear }: Frame, size: number, draw: () => void): void {
  sketch.textArea = isTooLow(inside, size) ? [inside[0], clear[1], inside[2], clear[3]] : inside;
  drawVariableText(sketch, sketch.textArea, draw);
}

/** Each glyph in the middle of its cell. The cells share the widget's whole width. */
function drawComb(sketch: Sketch, line: Line, frame: Frame, cells: number, style: TextStyle): void {
  const { inside } = frame;
  const glyphs = line.slice(0, cells);
  if (line.slice(cells).some(isInked)) sketch.clipsText = true;
  const step = (inside[0] + inside[2]) / cells;
  const widest = glyphs.reduce((wider, glyph) => (glyph.width > wider[0].width ? [glyph] : wider), glyphs.slice(0, 1));
  const size = style.size || Math.max(SMALLEST_SIZE, sizeToFitLine(widest, [0, 0, step, sizeOf(inside)[1]]));
  const spare = cells - glyphs.length;
  const first = style.quadding === 1 ? Math.floor(spare / 2) : style.quadding === 2 ? spare : 0;
  drawValue(sketch, frame, size, () => {
    const { scale, y } = fitLine(sketch, inside, size, () => reachOf(sketch, glyphs, size));
    const placed = glyphs.map((glyph, i) => ({
      line: [glyph],
      x: (first + i + 0.5) * step - (glyph.width * size * scale) / 2,
      y,
    }));
    showLines(sketch, placed, size * scale, style.color);
  });
}

function drawLine(sketch: Sketch, line: Line, frame: Frame, style: TextStyle): void {
  const box = insetRect(frame.inside, frame.padding, 0);
  const size = style.size || Math.max(SMALLEST_SIZE, sizeToFitLine(line, box));
  drawValue(sketch, frame, size, () => {
    const { scale, y } = fitLine(sketch, box, size, () => reachOf(sketch, line, size));
    const x = alignedX(box, widthOf(line) * size * scale, style.quadding);
    showLines(sketch, [{ line, x, y }], size * scale, style.color);
  });
}

/** Draws nothing, and says so, if the box has no room for one whole row. */
function drawRows(sketch: Sketch, paragraphs: readonly Line[], frame: Frame, style: TextStyle): boolean {
  const box = insetRect(frame.inside, frame.padding);
  const size = style.size || sizeToFitParagraphs(paragraphs, box, DEFAULT_SIZE);
  const height = sizeOf(box)[1] / size;
  if (isTooLow(frame.inside, size) || height < 0.9) return false;
  // A box with room for one line only must not cut it in half.
  const ascent = clamp(height - 0.15, 0.75, 1.05);
  drawValue(sketch, frame, size, () => showParagraphs(sketch, paragraphs, box, ascent, { ...style, size }));
  return true;
}

/** The text of a text field or a combo box (12.7.5.3). */
export function drawFieldText(sketch: Sketch, field: Field, frame: Frame, value: string | undefined): void {
  if (!value) return;
  const { font, size, color } = field.defaultAppearance;
  const { quadding, combCells } = field;
  const text = field.isPassword ? value.replace(/./gsu, "*") : value;
  const style = { size, color, quadding };
  if (field.isMultiline && drawRows(sketch, field.typeface(font).paragraphs(text), frame, style)) return;
  const line = field.typeface(font).line(text);
  if (combCells > 0) drawComb(sketch, line, frame, combCells, style);
  else drawLine(sketch, line, frame, style);
}

export function drawTextField(sketch: Sketch, field: Field, frame: Frame): void {
  const { display } = field.drawing;
  const rich = display === undefined ? field.richValue : undefined;
  if (!rich) {
    drawFieldText(sketch, field, frame, display ?? field.values[0]);
    return;
  }
  const { font, size, color } = field.defaultAppearance;
  const { isMultiline, quadding } = field;
  const box = insetRect(frame.inside, frame.padding, isMultiline ? frame.padding : 0);
  const style = { font, size, color, quadding, isMultiline };
  const largest = rich.flat().reduce((most, span) => Math.max(most, span.style.size ?? size), 0);
  drawValue(sketch, frame, largest, () => showRichText(sketch, rich, box, style, (each) => field.typeface(each)));
}
