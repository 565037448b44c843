import { type Matrix, normalizeDegrees, type Rect, transformPoint } from "../../../as/geometry";
import { Path } from "../../../as/path";

export type Point = readonly [x: number, y: number];

const QUARTER_TURN = Math.PI / 2;

export function sizeOf(rect: Rect): [width: number, height: number] {
  return [rect[2] - rect[0], rect[3] - rect[1]];
}

/** A rectangle that is too small shrinks to its middle. */
export function insetRect(rect: Rect, horizontal: number, vertical = horizontal): Rect {
  const [width, height] = sizeOf(rect);
  const x = Math.min(horizontal, width / 2);
  const y = Math.min(vertical, height / 2);
  return [rect[0] + x, rect[1] + y, rect[2] - x, rect[3] - y];
}

export function pointsOf(coords: readonly number[] = []): Point[] {
  return Array.from({ length: coords.length >> 1 }, (_, i) => [coords[2 * i], coords[2 * i + 1]]);
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

export function direction(from: Point, to: Point): number {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

export function between(from: Point, to: Point, share: number): Point {
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}

/** The space that has its origin at a point, and its x axis at an angle. */
export function frameAt([x, y]: Point, angle: number): Matrix {
  return [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), x, y];
}

/** The box in which content is laid out upright, and the matrix that turns it counterclockwise into `rect`. */
export function turnedFrame(rect: Rect, degrees: number): { box: Rect; matrix: Matrix } {
  const [left, bottom, right, top] = rect;
  const [width, height] = sizeOf(rect);
  switch (normalizeDegrees(degrees)) {
    case 90:
      return { box: [0, 0, height, width], matrix: [0, 1, -1, 0, right, bottom] };
    case 180:
      return { box: [0, 0, width, height], matrix: [-1, 0, 0, -1, right, top] };
    case 270:
      return { box: [0, 0, height, width], matrix: [0, -1, 1, 0, left, top] };
    default:
      return { box: [0, 0, width, height], matrix: [1, 0, 0, 1, left, bottom] };
  }
}

/** Adds a subpath through the points. */
export function polyline(points: readonly Point[], path = new Path()): Path {
  for (const [index, [x, y]] of points.entries()) {
    if (index === 0) path.moveTo(x, y);
    else path.lineTo(x, y);
  }
  return path;
}

export function polygon(points: readonly Point[], path = new Path()): Path {
  if (points.length > 0) polyline(points, path).close();
  return path;
}

/** Continues a path counterclockwise along an ellipse, given as the matrix that maps the unit circle to it. */
export function addArc(path: Path, shape: Matrix, start: number, sweep: number): void {
  const first = transformPoint(shape, Math.cos(start), Math.sin(start));
  if (path.isEmpty) path.moveTo(...first);
  else path.lineTo(...first);
  const pieces = Math.ceil(sweep / QUARTER_TURN);
  const step = sweep / pieces;
  const handle = (4 / 3) * Math.tan(step / 4);
  const onTangent = (angle: number, offset: number): Point =>
    transformPoint(shape, Math.cos(angle) - offset * Math.sin(angle), Math.sin(angle) + offset * Math.cos(angle));
  for (let i = 0; i < pieces; i++) {
    const end = start + (i + 1) * step;
    path.curveTo(...onTangent(end - step, handle), ...onTangent(end, -handle), ...onTangent(end, 0));
  }
}

/** Maps the unit circle to the ellipse that fills a rectangle. */
export function ellipseMatrix(rect: Rect): Matrix {
  const [width, height] = sizeOf(rect);
  return [width / 2, 0, 0, height / 2, rect[0] + width / 2, rect[1] + height / 2];
}

export function ellipse(rect: Rect): Path {
  const path = new Path();
  addArc(path, ellipseMatrix(rect), 0, 2 * Math.PI);
  path.close();
  return path;
}

export function cornersOf([left, bottom, right, top]: Rect): Point[] {
  return pointsOf([right, top, left, top, left, bottom, right, bottom]);
}

export function roundedRect(rect: Rect, radiusX: number, radiusY = radiusX): Path {
  if (!(radiusX > 0 && radiusY > 0)) return Path.fromRect(rect);
  const centers = insetRect(rect, radiusX, radiusY);
  const path = new Path();
  for (const [quarter, [x, y]] of cornersOf(centers).entries()) {
    addArc(path, [centers[0] - rect[0], 0, 0, centers[1] - rect[1], x, y], quarter * QUARTER_TURN, QUARTER_TURN);
  }
  path.close();
  return path;
}
