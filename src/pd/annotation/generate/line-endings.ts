import { Path } from "../../../as/path";
import { direction, ellipse, frameAt, type Point, pointsOf, polygon, polyline } from "./geometry";
import type { Sketch } from "./sketch";
import type { Paint, Pen } from "./style";

/** In line widths, for a line that comes from the left and ends at the origin (ISO 32000-2, table 179). */
function endingShape(name: string | undefined): { path: Path; isClosed: boolean } | undefined {
  const open = (...coords: number[]): { path: Path; isClosed: boolean } => ({
    path: polyline(pointsOf(coords)),
    isClosed: false,
  });
  switch (name) {
    case "Square":
      return { path: Path.fromRect([-3, -3, 3, 3]), isClosed: true };
    case "Circle":
      return { path: ellipse([-3, -3, 3, 3]), isClosed: true };
    case "Diamond":
      return { path: polygon(pointsOf([3, 0, 0, 3, -3, 0, 0, -3])), isClosed: true };
    case "ClosedArrow":
      return { path: polygon(pointsOf([-7, 3.5, 0, 0, -7, -3.5])), isClosed: true };
    case "RClosedArrow":
      return { path: polygon(pointsOf([7, 3.5, 0, 0, 7, -3.5])), isClosed: true };
    case "OpenArrow":
      return open(-7, 3.5, 0, 0, -7, -3.5);
    case "ROpenArrow":
      return open(7, 3.5, 0, 0, 7, -3.5);
    case "Butt":
      return open(0, 3, 0, -3);
    case "Slash":
      return open(2.25, 3.9, -2.25, -3.9);
    default:
      return undefined;
  }
}

/** Draws the ending of a line that runs from `from` to `tip`. */
export function drawEnding(
  sketch: Sketch,
  name: string | undefined,
  from: Point,
  tip: Point,
  paint: Paint & Pen,
): void {
  const shape = endingShape(name);
  if (!shape) return;
  const { stroke, width } = paint;
  const scale = Math.max(width, 1);
  const [a, b, c, d] = frameAt(tip, direction(from, tip)).map((entry) => entry * scale);
  const path = new Path().append(shape.path, [a, b, c, d, ...tip]);
  sketch.paintAnywhere(path, { stroke, width, fill: shape.isClosed ? paint.fill : undefined });
}

/** Draws both endings of /LE on a line through two or more points. */
export function drawEndings(sketch: Sketch, points: readonly Point[], paint: Paint & Pen): void {
  const names = sketch.annot.getArray("LE");
  drawEnding(sketch, names?.getName(0), points[1], points[0], paint);
  drawEnding(sketch, names?.getName(1), points[points.length - 2], points[points.length - 1], paint);
}
