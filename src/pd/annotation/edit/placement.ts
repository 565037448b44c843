// The entries that say where an annotation is.
import { invalidArgument } from "../../../as/errors";
import {
  isEmptyRect,
  type Matrix,
  type Quad,
  type Rect,
  rectFromCorners,
  transformRect,
  uniteRects,
} from "../../../as/geometry";
import { requireList } from "../../../as/options";
import type { CosDict } from "../../../cos/objects/containers";
import { reals } from "../../values/checks";
import type { Point } from "../annot-properties";
import { pointsOf, sizeOf } from "../generate/geometry";
import { innerRect } from "../generate/style";
import type { Draft } from "./draft";

/** The side of a new icon. */
const ICON_SIZE = 20;
/** Lengths that differ by less are the same. */
const TOLERANCE = 1e-4;

export function toRect(rect: Rect, name: string): Rect {
  const [x0, y0, x1, y1] = reals(rect, 4, name);
  const ordered = rectFromCorners(x0, y0, x1, y1);
  if (isEmptyRect(ordered)) throw invalidArgument(`${name} is empty. It is [left, bottom, right, top].`);
  return ordered;
}

export function toCoordinates(points: readonly Point[], name: string, least: number, most = Infinity): number[] {
  if (requireList(points, name, least).length > most) throw invalidArgument(`${name} takes at most ${most} points.`);
  return requireList(points, name).flatMap((point) => reals(point, 2, `a point of ${name}`));
}

export function toQuadPoints(quads: readonly Quad[], name: string): number[] {
  return requireList(quads, name, 1).flatMap((quad) => reals(quad, 8, `each of ${name}`));
}

export function quadsOf(annot: CosDict): Quad[] {
  const numbers = annot.getNumbers("QuadPoints") ?? [];
  return Array.from({ length: numbers.length >> 3 }, (_, i) => numbers.slice(8 * i, 8 * i + 8) as unknown as Quad);
}

/** /InkList or /Path. An array that is listed many times counts once, as it does in the picture. */
export function coordinateLists(annot: CosDict, key: string): number[][] {
  const outer = annot.getArray(key);
  const indices = new Map(Array.from({ length: outer?.length ?? 0 }, (_, i) => [outer?.getArray(i), i]));
  return Array.from(indices.values(), (i) => outer?.getNumbers(i) ?? []);
}

/** The bounds of the points that give an annotation its shape. Undefined if /Rect does that. */
export function boundsOfPoints(annot: CosDict): Rect | undefined {
  const flat = ["QuadPoints", "L", "Vertices"].map((key) => annot.getNumbers(key) ?? []);
  const points = [...flat, ...coordinateLists(annot, "InkList"), ...coordinateLists(annot, "Path")].flatMap((numbers) =>
    pointsOf(numbers),
  );
  return uniteRects(points.map(([x, y]): Rect => [x, y, x, y]));
}

/** Sets /Rect, and /RD to the margins about the box inside it. */
export function setFrame(draft: Draft, rect: Rect, box: Rect): void {
  const margins = [box[0] - rect[0], box[1] - rect[1], rect[2] - box[2], rect[3] - box[3]];
  draft.set({ Rect: rect, RD: margins.some((margin) => margin > TOLERANCE) ? margins : null });
}

function mapping(from: Rect, to: Rect): Matrix {
  const [scaleX, scaleY] = sizeOf(to).map((side, axis) => (sizeOf(from)[axis] > 0 ? side / sizeOf(from)[axis] : 1));
  return [scaleX, 0, 0, scaleY, to[0] - from[0] * scaleX, to[1] - from[1] * scaleY];
}

/** Moves and stretches the whole annotation. A move alone keeps its appearance. */
export function writeRect(draft: Draft, given: Rect, name: string): void {
  const { dict } = draft;
  const rect = toRect(given, name);
  const old = dict.getRect("Rect") ?? rect;
  const matrix = mapping(old, rect);
  const moved = (numbers: number[]): number[] => numbers.map((n, i) => n * matrix[3 * (i & 1)] + matrix[4 + (i & 1)]);
  for (const key of ["QuadPoints", "L", "Vertices", "CL"]) {
    const numbers = dict.getNumbers(key);
    if (numbers) dict.set(key, moved(numbers));
  }
  for (const key of ["InkList", "Path"]) if (dict.getArray(key)) dict.set(key, coordinateLists(dict, key).map(moved));
  setFrame(draft, rect, transformRect(matrix, innerRect(dict, old)));
  draft.needsDrawing ||= sizeOf(rect).some((side, axis) => Math.abs(side - sizeOf(old)[axis]) > TOLERANCE);
}

export function writeBox(draft: Draft, box: Rect, name: string): void {
  draft.set({ Rect: toRect(box, name), RD: null });
}

export function writePoint(draft: Draft, point: Point, name: string): void {
  const [left, top] = reals(point, 2, name);
  const old = draft.dict.getRect("Rect");
  const [width, height] = old && !isEmptyRect(old) ? sizeOf(old) : [ICON_SIZE, ICON_SIZE];
  writeRect(draft, [left, top - height, left + width, top], name);
}
