import { concatBytes } from "../../../../as/bytes";
import type { Rect } from "../../../../as/geometry";
import type { CosDict } from "../../../../cos/objects/containers";
import type { DeviceColor } from "../../../content-stream/content-builder";
import { showLine as showShapedLine } from "../../../typesetting/show-line";
import { sizeOf } from "../geometry";
import type { Sketch } from "../sketch";
import { checkBottom, checkSides, isInked } from "./fit-line";
import {
  alignedX,
  centeredBaseline,
  type EncodedGlyph,
  LEADING,
  type Line,
  runsOf,
  widthOf,
  wrap,
} from "./text-layout";

export interface TextStyle {
  readonly size: number;
  readonly color: DeviceColor;
  /** As /Q. */
  readonly quadding: number;
}

interface PlacedLine<Glyphs = Line> {
  readonly line: Glyphs;
  readonly x: number;
  readonly y: number;
}

const RIGHT_TO_LEFT_MARK = "\u200f";

function isEncoded(placed: PlacedLine): placed is PlacedLine<readonly EncodedGlyph[]> {
  return placed.line.every((glyph) => "code" in glyph);
}

/** Writes one text object. */
function showEncoded(
  { content }: Sketch,
  lines: readonly PlacedLine<readonly EncodedGlyph[]>[],
  size: number,
  color: DeviceColor,
): void {
  let font: CosDict | undefined;
  content.add("BT").fillColor(color);
  for (const { line, x, y } of lines) {
    if (line.length > 0) content.add("Tm", 1, 0, 0, 1, x, y);
    for (const run of runsOf(line, (glyph) => glyph.font)) {
      if (run[0].font !== font) content.add("Tf", content.resource("Font", run[0].font), size);
      font = run[0].font;
      content.add("Tj", concatBytes(run.map((glyph) => glyph.code)));
    }
  }
  content.add("ET");
}

/** Shaping a run adds its glyphs to the document. */
function showMixed(sketch: Sketch, { line, x: start, y }: PlacedLine, size: number, color: DeviceColor): void {
  let x = start;
  for (const run of runsOf(line, (glyph) => "shaper" in glyph && glyph.shaper)) {
    const [first] = run;
    const placed = { line: run, x, y };
    if ("shaper" in first) {
      // The mark gives a line the direction of its paragraph, whatever its own first letter.
      const text = (first.isRightToLeft ? RIGHT_TO_LEFT_MARK : "") + run.map((glyph) => glyph.character).join("");
      const shaped = first.shaper.shape(sketch.doc, text);
      showShapedLine(sketch.content.fillColor(color), shaped, size, x, y);
      x += shaped.width * size;
    } else if (isEncoded(placed)) {
      showEncoded(sketch, [placed], size, color);
      x += widthOf(run) * size;
    }
  }
}

export function showLines(sketch: Sketch, lines: readonly PlacedLine[], size: number, color: DeviceColor): void {
  for (const { line, x } of lines) checkSides(sketch, line, x, size);
  if (lines.every(isEncoded)) showEncoded(sketch, lines, size, color);
  else for (const line of lines) showMixed(sketch, line, size, color);
}

/** One line, halfway up a box. */
export function showLine(sketch: Sketch, line: Line, box: Rect, { size, color, quadding }: TextStyle): void {
  const x = alignedX(box, widthOf(line) * size, quadding);
  showLines(sketch, [{ line, x, y: centeredBaseline(box, size) }], size, color);
}

export function showCentered(sketch: Sketch, line: Line, box: Rect, size: number, color: DeviceColor): void {
  showLine(sketch, line, box, { size, color, quadding: 1 });
}

/** Wrapped text from the top of a box. @param ascent From there to the first baseline, in ems. */
export function showParagraphs(
  sketch: Sketch,
  paragraphs: readonly Line[],
  box: Rect,
  ascent: number,
  { size, color, quadding }: TextStyle,
): void {
  const [width, height] = sizeOf(box);
  const lines = wrap(paragraphs, width / size, Math.ceil(height / (size * LEADING))).map((line, row) => ({
    line,
    x: alignedX(box, widthOf(line) * size, quadding),
    y: box[3] - (ascent + row * LEADING) * size,
  }));
  for (const { line, y } of lines) checkBottom(sketch, line, y, size);
  const inkIn = (some: readonly Line[]): number => some.flat().filter(isInked).length;
  if (sketch.textArea && inkIn(lines.map(({ line }) => line)) < inkIn(paragraphs)) sketch.clipsText = true;
  showLines(sketch, lines, size, color);
}
