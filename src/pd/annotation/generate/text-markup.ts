import { Path } from "../../../as/path";
import type { CosDict } from "../../../cos/objects/containers";
import { between, distance, insetRect, type Point, pointsOf, polygon, polyline } from "./geometry";
import type { Sketch } from "./sketch";
import { BLACK, colorOf } from "./style";

/** Counterclockwise, starting under the first letter. */
type Quad = readonly [bottomLeft: Point, bottomRight: Point, topRight: Point, topLeft: Point];

const UNDERLINE_RISE = 1.2;
/** The width and the height of one stroke of a squiggle. */
const SQUIGGLE_STEP = 2;
/** For one annotation: several times what a page of small print takes. */
const MAX_SQUIGGLE_STEPS = 2 ** 16;

/**
 * The standard lists a quadrilateral's corners counterclockwise (ISO 32000-2, table 182), and Acrobat lists the top
 * edge and then the bottom edge. In both, the first edge runs the way that the text does.
 */
function orderCorners([first, second, third, fourth]: readonly Point[]): Quad {
  const [alongX, alongY] = [second[0] - first[0], second[1] - first[1]];
  const isParallel = alongX * (fourth[0] - third[0]) + alongY * (fourth[1] - third[1]) > 0;
  const [start, end] = isParallel ? [third, fourth] : [fourth, third];
  const isFirstEdgeBottom = alongX * (start[1] - first[1]) - alongY * (start[0] - first[0]) > 0;
  return isFirstEdgeBottom ? [first, second, end, start] : [start, end, second, first];
}

function quadsOf(annot: CosDict): Quad[] {
  const points = pointsOf(annot.getNumbers("QuadPoints"));
  return Array.from({ length: points.length >> 2 }, (_, i) => orderCorners(points.slice(4 * i, 4 * i + 4)));
}

function outlineOf(quads: readonly Quad[]): Path {
  const path = new Path();
  for (const quad of quads) polygon(quad, path);
  return path;
}

/** The line across a quadrilateral at a distance above its bottom, but no higher than `mostShare` of the way up. */
function lineAcross(quad: Quad, rise: number, mostShare: number): [Point, Point] {
  const share = Math.min(rise / distance(quad[0], quad[3]), mostShare);
  return [between(quad[0], quad[3], share), between(quad[1], quad[2], share)];
}

function squiggle(quad: Quad, mostSteps: number): Point[] {
  const steps = Math.max(1, Math.round(distance(quad[0], quad[1]) / SQUIGGLE_STEP));
  if (steps > mostSteps) return lineAcross(quad, UNDERLINE_RISE, 1 / 8);
  const crests = lineAcross(quad, SQUIGGLE_STEP, 1 / 4);
  return Array.from({ length: steps + 1 }, (_, i) =>
    i % 2 === 0 ? between(crests[0], crests[1], i / steps) : between(quad[0], quad[1], i / steps),
  );
}

/** 12.5.6.10. One fill, so that overlapping lines of text are not darkened twice. */
export function drawHighlight(sketch: Sketch): void {
  sketch.paintAnywhere(outlineOf(quadsOf(sketch.annot)), { fill: colorOf(sketch.annot, "C", BLACK) });
}

export function drawTextLines(sketch: Sketch, kind: "Underline" | "StrikeOut" | "Squiggly"): void {
  const path = new Path();
  for (const quad of quadsOf(sketch.annot)) {
    if (kind === "Squiggly") polyline(squiggle(quad, MAX_SQUIGGLE_STEPS - path.verbs.length), path);
    else if (kind === "Underline") polyline(lineAcross(quad, UNDERLINE_RISE, 1 / 8), path);
    else polyline(lineAcross(quad, Infinity, 1 / 2), path);
  }
  sketch.paintAnywhere(path, { stroke: colorOf(sketch.annot, "C", BLACK) });
}

/** 12.5.6.23. Until it is applied, a redaction is only outlined. */
export function drawRedaction(sketch: Sketch): void {
  const quads = quadsOf(sketch.annot);
  const paint = { stroke: colorOf(sketch.annot, "C", [1, 0, 0]) };
  if (quads.length > 0) sketch.paintAnywhere(outlineOf(quads), paint);
  else sketch.paint(Path.fromRect(insetRect(sketch.rect, 0.5)), paint);
}
