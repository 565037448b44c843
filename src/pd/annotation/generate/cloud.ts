import { clamp } from "../../../as/geometry";
import { Path } from "../../../as/path";
import type { CosDict } from "../../../cos/objects/containers";
import { addArc, between, direction, distance, type Point } from "./geometry";

/** Enough to go round the largest page. */
const MAX_CURLS = 8192;
const RADIUS_PER_INTENSITY = 4;
/** The most distance between the centres of neighbouring curls, in radii. */
const SPACING = 1.75;
const FULL_TURN = 2 * Math.PI;

/** Drops the corners that are too close to their predecessors to have curls of their own. */
function thinOut(corners: readonly Point[], least: number): Point[] {
  const kept = corners.slice(0, 1);
  for (const corner of corners) if (distance(kept[kept.length - 1], corner) >= least) kept.push(corner);
  if (kept.length > 1 && distance(kept[kept.length - 1], kept[0]) < least / 2) kept.pop();
  return kept;
}

/** Counterclockwise along the outline. Empty if there would be too many. */
function curlCenters(corners: readonly Point[], spacing: number): Point[] {
  const centers: Point[] = [];
  let area = 0;
  for (const [index, from] of corners.entries()) {
    const to = corners[(index + 1) % corners.length];
    const count = Math.ceil(distance(from, to) / spacing);
    if (centers.length + count > MAX_CURLS) return [];
    for (let i = 0; i < count; i++) centers.push(between(from, to, i / count));
    area += from[0] * to[1] - to[0] * from[1];
  }
  return area < 0 ? centers.reverse() : centers;
}

/**
 * The outline of overlapping circles along a polygon (ISO 32000-2, table 169). Undefined if /BE asks for no cloud, or
 * the polygon is too small or too large for one.
 */
export function cloudAround(annot: CosDict, corners: () => readonly Point[], lineWidth: number): Path | undefined {
  const effect = annot.getDict("BE");
  const intensity = effect?.getName("S") === "C" ? clamp(effect.getNumber("I") ?? 0, 0, 4) : 0;
  if (intensity === 0) return undefined;
  const radius = RADIUS_PER_INTENSITY * intensity + lineWidth / 2;
  const centers = curlCenters(thinOut(corners(), 0.75 * SPACING * radius), SPACING * radius);
  if (centers.length < 3) return undefined;
  const path = new Path();
  for (const [index, center] of centers.entries()) {
    const previous = centers[(index || centers.length) - 1];
    const next = centers[(index + 1) % centers.length];
    const overlap = (neighbor: Point): number => Math.acos(clamp(distance(center, neighbor) / (2 * radius), 0, 1));
    const outside = (direction(center, next) - direction(center, previous) + FULL_TURN) % FULL_TURN;
    const sweep = Math.max(0, outside - overlap(previous) - overlap(next));
    addArc(path, [radius, 0, 0, radius, ...center], direction(center, previous) + overlap(previous), sweep);
  }
  path.close();
  return path;
}
