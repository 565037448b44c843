import { isEmptyRect, type Rect, transformPoint } from "../../../as/geometry";
import { Path } from "../../../as/path";
import { cloudAround } from "./cloud";
import {
  cornersOf,
  ellipse,
  ellipseMatrix,
  insetRect,
  type Point,
  pointsOf,
  polyline,
  roundedRect,
  sizeOf,
} from "./geometry";
import type { Sketch } from "./sketch";
import { BLACK, borderOf, colorOf, innerRect, type Paint, type Pen, shapePaint } from "./style";

const ELLIPSE_POINTS = 720;

function pointsOnEllipse(rect: Rect): Point[] {
  const matrix = ellipseMatrix(rect);
  const step = (2 * Math.PI) / ELLIPSE_POINTS;
  return Array.from({ length: ELLIPSE_POINTS }, (_, i) =>
    transformPoint(matrix, Math.cos(i * step), Math.sin(i * step)),
  );
}

/** Paints a shape whose border, plain or cloudy, runs along the inside of `outer`. */
export function paintShape(sketch: Sketch, shape: "square" | "circle", outer: Rect, paint: Paint & Pen): void {
  if (isEmptyRect(outer)) return;
  const width = Math.min(paint.width, ...sizeOf(outer).map((side) => side / 2));
  const rect = insetRect(outer, width / 2);
  const cloud = cloudAround(sketch.annot, () => (shape === "square" ? cornersOf(rect) : pointsOnEllipse(rect)), width);
  if (cloud) sketch.paintAnywhere(cloud, paint);
  else sketch.paint(shape === "square" ? Path.fromRect(rect) : ellipse(rect), { ...paint, width });
}

/** ISO 32000-2, 12.5.6.8. */
export function drawShape(sketch: Sketch, shape: "square" | "circle"): void {
  paintShape(sketch, shape, innerRect(sketch.annot, sketch.rect), shapePaint(sketch.annot));
}

/** 12.5.6.5. */
export function drawLink(sketch: Sketch): void {
  const { annot, rect } = sketch;
  const border = borderOf(annot);
  if (border.width === 0) return;
  const middle = insetRect(rect, border.width / 2);
  const radii = annot.has("BS") ? undefined : annot.getArray("Border");
  const path =
    border.style === "U"
      ? polyline(pointsOf([rect[0], middle[1], rect[2], middle[1]]))
      : roundedRect(middle, radii?.getNumber(0) ?? 0, radii?.getNumber(1) ?? 0);
  sketch.paint(path, { ...border, stroke: colorOf(annot, "C", BLACK) });
}

/** 12.5.6.11. */
export function drawCaret(sketch: Sketch): void {
  const [left, bottom, right, top] = innerRect(sketch.annot, sketch.rect);
  const [centerX, centerY] = [(left + right) / 2, (bottom + top) / 2];
  const path = new Path();
  path.moveTo(left, bottom);
  path.curveTo(centerX, bottom, centerX, centerY, centerX, top);
  path.curveTo(centerX, centerY, centerX, bottom, right, bottom);
  path.close();
  sketch.paint(path, { fill: colorOf(sketch.annot, "C", BLACK) });
}
