import { concatBytes } from "../../../../as/bytes";
import type { Rect } from "../../../../as/geometry";
import type { CosDict } from "../../../../cos/objects/containers";
import type { DeviceColor } from "../../../content-stream/content-builder";
import { sizeOf } from "../geometry";
import type { Sketch } from "../sketch";
import { alignedX, centeredBaseline, LEADING, type Line, widthOf, wrap } from "./text-layout";

export interface TextStyle {
  readonly size: number;
  readonly color: DeviceColor;
  /** As /Q. */
  readonly quadding: number;
}

interface PlacedLine {
  readonly line: Line;
  readonly x: number;
  readonly y: number;
}

/** Writes one text object. */
export function showLines({ content }: Sketch, lines: readonly PlacedLine[], size: number, color: DeviceColor): void {
  let font: CosDict | undefined;
  content.add("BT").fillColor(color);
  for (const { line, x, y } of lines) {
    if (line.length > 0) content.add("Tm", 1, 0, 0, 1, x, y);
    for (let next = 0; next < line.length; ) {
      if (line[next].font !== font) content.add("Tf", content.resource("Font", line[next].font), size);
      font = line[next].font;
      const codes: Uint8Array[] = [];
      while (next < line.length && line[next].font === font) codes.push(line[next++].code);
      content.add("Tj", concatBytes(codes));
    }
  }
  content.add("ET");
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
  showLines(sketch, lines, size, color);
}
