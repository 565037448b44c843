import type { Rect } from "../../../../as/geometry";
import { clamp } from "../../../../as/geometry";
import { insetRect, sizeOf } from "../geometry";
import type { Sketch } from "../sketch";
import { DEFAULT_SIZE } from "../text/default-appearance";
import { showRichText } from "../text/show-rich-text";
import { showLine, showLines, showParagraphs, type TextStyle } from "../text/show-text";
import { centeredBaseline, type Line, sizeToFitLine, sizeToFitParagraphs } from "../text/text-layout";
import type { Field } from "./field";
import type { Frame } from "./frame";

/** Marks and clips the part of an appearance that changes with the field's value (ISO 32000-2, 12.7.4.3). */
export function drawVariableText({ content }: Sketch, frame: Frame, draw: () => void): void {
  content.add("BMC", "Tx");
  content.saved(() => {
    content.clipTo(frame.inside);
    draw();
  });
  content.add("EMC");
}

/** Each glyph in the middle of its cell. The cells share the widget's whole width. */
function showComb(sketch: Sketch, line: Line, inside: Rect, cells: number, style: TextStyle): void {
  const glyphs = line.slice(0, cells);
  const step = (inside[0] + inside[2]) / cells;
  const widest = glyphs.reduce((wider, glyph) => (glyph.width > wider[0].width ? [glyph] : wider), glyphs.slice(0, 1));
  const size = style.size || sizeToFitLine(widest, [0, 0, step, sizeOf(inside)[1]]);
  const spare = cells - glyphs.length;
  const first = style.quadding === 1 ? Math.floor(spare / 2) : style.quadding === 2 ? spare : 0;
  const y = centeredBaseline(inside, size);
  const placed = glyphs.map((glyph, i) => ({
    line: [glyph],
    x: (first + i + 0.5) * step - (glyph.width * size) / 2,
    y,
  }));
  showLines(sketch, placed, size, style.color);
}

/** The text of a text field or a combo box (12.7.5.3). */
export function drawFieldText(sketch: Sketch, field: Field, frame: Frame, value: string | undefined): void {
  if (!value) return;
  const { font, size, color } = field.defaultAppearance;
  const { quadding, combCells } = field;
  const typeface = field.typeface(font);
  const text = field.isPassword ? value.replace(/./gsu, "*") : value;
  drawVariableText(sketch, frame, () => {
    if (field.isMultiline) {
      const paragraphs = typeface.paragraphs(text);
      const box = insetRect(frame.inside, frame.padding);
      const fitted = size || sizeToFitParagraphs(paragraphs, box, DEFAULT_SIZE);
      // A box with room for one line only must not cut it in half.
      const ascent = clamp(sizeOf(box)[1] / fitted - 0.15, 0.75, 1.05);
      showParagraphs(sketch, paragraphs, box, ascent, { size: fitted, color, quadding });
    } else if (combCells > 0) {
      showComb(sketch, typeface.line(text), frame.inside, combCells, { size, color, quadding });
    } else {
      const line = typeface.line(text);
      const box = insetRect(frame.inside, frame.padding, 0);
      showLine(sketch, line, box, { size: size || sizeToFitLine(line, box), color, quadding });
    }
  });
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
  drawVariableText(sketch, frame, () => showRichText(sketch, rich, box, style, (each) => field.typeface(each)));
}
