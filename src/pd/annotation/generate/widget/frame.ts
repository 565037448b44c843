import type { Rect } from "../../../../as/geometry";
import { Path } from "../../../../as/path";
import type { DeviceColor } from "../../../content-stream/content-builder";
import { addArc, ellipse, ellipseMatrix, insetRect, pointsOf, polygon, polyline, sizeOf } from "../geometry";
import type { Sketch } from "../sketch";
import { borderOf, colorOf } from "../style";
import type { Field } from "./field";

/** The room that a widget's border leaves. */
export interface Frame {
  /** What the contents are clipped to. */
  readonly inside: Rect;
  /** Where no border is painted. Text may take all of it if `inside` is too low. */
  readonly clear: Rect;
  /** The distance from `inside` to text. */
  readonly padding: number;
}

/** Narrower cells would be all divider. */
const NARROWEST_CELL = 2;
const MAX_DIVIDERS = 4096;

function darkened(color: DeviceColor): DeviceColor {
  return color.length === 4 ? [...color.slice(0, 3), (1 + color[3]) / 2] : color.map((component) => component / 2);
}

/** The upper left and the lower right of a band along the inside of `outer`. */
function drawRelief(sketch: Sketch, outer: Rect, width: number, colors: DeviceColor[], isRound: boolean): void {
  const inner = insetRect(outer, width);
  for (const [half, color] of colors.entries()) {
    if (isRound) {
      const arc = new Path();
      addArc(arc, ellipseMatrix(insetRect(outer, width / 2)), (half + 0.25) * Math.PI, Math.PI);
      sketch.paint(arc, { stroke: color, width });
    } else {
      const corners = (rect: Rect): number[][] => [
        rect.slice(0, 2),
        [rect[2 * half], rect[3 - 2 * half]],
        rect.slice(2),
      ];
      sketch.paint(polygon(pointsOf([...corners(outer), ...corners(inner).reverse()].flat())), { fill: color });
    }
  }
}

function combDividers(box: Rect, cells: number): Path {
  const path = new Path();
  const step = sizeOf(box)[0] / cells;
  if (step < NARROWEST_CELL || cells > MAX_DIVIDERS) return path;
  for (let i = 1; i < cells; i++) polyline(pointsOf([i * step, box[1], i * step, box[3]]), path);
  return path;
}

/** Draws the background and the border (ISO 32000-2, tables 168 and 192). */
export function drawFrame(sketch: Sketch, field: Field, whole: Rect, isRound: boolean): Frame {
  const [boxWidth, boxHeight] = sizeOf(whole);
  const side = Math.min(boxWidth, boxHeight);
  const box = isRound ? insetRect(whole, (boxWidth - side) / 2, (boxHeight - side) / 2) : whole;
  const outline = isRound ? ellipse : Path.fromRect;
  const fill = colorOf(field.characteristics, "BG");
  const stroke = colorOf(field.characteristics, "BC");
  const { style, dash, width: declaredWidth } = borderOf(sketch.annot);
  const width = Math.min(declaredWidth, side / 2);
  const pen = { stroke, width, dash };
  sketch.paint(outline(box), { fill });
  if (style === "U") sketch.paint(polyline(pointsOf([box[0], box[1] + width / 2, box[2], box[1] + width / 2])), pen);
  else {
    sketch.paint(outline(insetRect(box, width / 2)), pen);
    sketch.paint(combDividers(box, field.combCells), pen);
  }
  const hasRelief = (style === "B" || style === "I") && width > 0 && (stroke ?? fill) !== undefined;
  const inside = insetRect(box, hasRelief ? 2 * width : width);
  if (!hasRelief) {
    const clear: Rect = !stroke ? box : style === "U" ? [box[0], inside[1], box[2], box[3]] : inside;
    return { inside, clear, padding: Math.max(width, 2 - width) };
  }
  const colors = style === "B" ? [[1], darkened(fill ?? [1])] : [[0.5], [0.75]];
  drawRelief(sketch, insetRect(box, width), width, colors, isRound);
  return { inside, clear: inside, padding: 1 };
}
