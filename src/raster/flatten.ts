import { keepsAxes, type Matrix, type Rect, transformRect } from "../as/geometry";
import { type Path, Verb } from "../as/path";

/** Takes a path as straight lines. */
export interface PolylineSink {
  moveTo(x: number, y: number): void;
  /** @param isSmooth Whether the point lies inside a curve, where there is no corner. */
  lineTo(x: number, y: number, isSmooth: boolean): void;
  close(): void;
}

const MAX_CURVE_STEPS = 512;

/**
 * Transforms a path and replaces its curves by lines that stray from them by at most `tolerance`.
 * A curve that lies wholly outside `visible` becomes one line.
 */
export function flatten(path: Path, m: Matrix, tolerance: number, visible: Rect | undefined, sink: PolylineSink): void {
  const { verbs, coords } = path;
  const a = m[0];
  const b = m[1];
  const c = m[2];
  const d = m[3];
  const e = m[4];
  const f = m[5];
  let x = 0;
  let y = 0;
  let startX = 0;
  let startY = 0;
  for (let i = 0, at = 0; i < verbs.length; i++) {
    const verb = verbs[i];
    if (verb === Verb.Close) {
      sink.close();
      x = startX;
      y = startY;
      continue;
    }
    const x1 = a * coords[at] + c * coords[at + 1] + e;
    const y1 = b * coords[at] + d * coords[at + 1] + f;
    if (verb !== Verb.Curve) {
      x = x1;
      y = y1;
      at += 2;
      if (verb === Verb.Line) sink.lineTo(x, y, false);
      else {
        startX = x;
        startY = y;
        sink.moveTo(x, y);
      }
      continue;
    }
    const x2 = a * coords[at + 2] + c * coords[at + 3] + e;
    const y2 = b * coords[at + 2] + d * coords[at + 3] + f;
    const x3 = a * coords[at + 4] + c * coords[at + 5] + e;
    const y3 = b * coords[at + 4] + d * coords[at + 5] + f;
    at += 6;
    // Wang's bound: n equal steps stray by at most 3/4 of the largest second difference, over n squared.
    const bendX = Math.max(Math.abs(x - 2 * x1 + x2), Math.abs(x1 - 2 * x2 + x3));
    const bendY = Math.max(Math.abs(y - 2 * y1 + y2), Math.abs(y1 - 2 * y2 + y3));
    let steps = Math.min(
      Math.ceil(Math.sqrt((0.75 * Math.sqrt(bendX * bendX + bendY * bendY)) / tolerance)),
      MAX_CURVE_STEPS,
    );
    if (steps > 4 && visible) {
      const isBeside = Math.max(x, x1, x2, x3) < visible[0] || Math.min(x, x1, x2, x3) > visible[2];
      if (isBeside || Math.max(y, y1, y2, y3) < visible[1] || Math.min(y, y1, y2, y3) > visible[3]) steps = 1;
    }
    for (let step = 1; step < steps; step++) {
      const t = step / steps;
      const u = 1 - t;
      const w0 = u * u * u;
      const w1 = 3 * u * u * t;
      const w2 = 3 * u * t * t;
      const w3 = t * t * t;
      sink.lineTo(w0 * x + w1 * x1 + w2 * x2 + w3 * x3, w0 * y + w1 * y1 + w2 * y2 + w3 * y3, true);
    }
    x = x3;
    y = y3;
    sink.lineTo(x, y, false);
  }
}

/** The rectangle that a path is after a transformation, if it is one with level sides. */
export function asLevelRect(path: Path, m: Matrix): Rect | undefined {
  const { verbs, coords: p } = path;
  const points = p.length / 2;
  if ((points !== 4 && points !== 5) || verbs.length < points || verbs.length > points + 1) return undefined;
  for (let i = 1; i < points; i++) if (verbs[i] !== Verb.Line) return undefined;
  if (points === 5 && (p[8] !== p[0] || p[9] !== p[1])) return undefined;
  const startsAcross = p[1] === p[3] && p[2] === p[4] && p[5] === p[7] && p[6] === p[0];
  const startsUp = p[0] === p[2] && p[3] === p[5] && p[4] === p[6] && p[7] === p[1];
  if (!(startsAcross || startsUp) || !keepsAxes(m)) return undefined;
  return transformRect(m, [p[0], p[1], p[4], p[5]]);
}
