import {
  clamp,
  concat,
  growRect,
  IDENTITY,
  invert,
  type Matrix,
  maxStretch,
  type Rect,
  transformRect,
} from "../as/geometry";
import { type Path, Verb } from "../as/path";
import { Dasher } from "./dasher";
import { flatten, type PolylineSink } from "./flatten";
import { type LineStyle, Stroker } from "./stroker";
import type { WorkMeter } from "./work-meter";

/** In pixels. */
const TOLERANCE = 0.1;
/** In pixels: finer dashes are drawn as a solid line. */
const SHORTEST_DASH = 0.1;

/** The pen on the device, as the image of the unit circle: an ellipse whose axes are at least `leastWidth`. */
function penMatrix(width: number, m: Matrix, leastWidth: number): Matrix {
  const xx = m[0] * m[0] + m[2] * m[2];
  const yy = m[1] * m[1] + m[3] * m[3];
  const xy = m[0] * m[1] + m[2] * m[3];
  const spread = Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy);
  const major = Math.max(width * Math.sqrt((xx + yy) / 2 + spread), leastWidth) / 2;
  const minor = Math.max(width * Math.sqrt(Math.max(0, (xx + yy) / 2 - spread)), leastWidth) / 2;
  if (major - minor < 1e-4) return [major, 0, 0, major, 0, 0];
  // The major axis's direction, by the half-angle formulas.
  const doubleCosine = clamp((xx - yy) / 2 / spread, -1, 1);
  const cosine = Math.sqrt((1 + doubleCosine) / 2);
  const sine = Math.sqrt((1 - doubleCosine) / 2) * (xy < 0 ? -1 : 1);
  return [major * cosine, major * sine, -minor * sine, minor * cosine, 0, 0];
}

/** How far, in pixels, a stroke can reach from its path. */
export function strokeReach(style: LineStyle, matrix: Matrix): number {
  const radius = Math.max(style.width * maxStretch(matrix) * Math.SQRT2, 1) / 2;
  return radius * Math.max(style.join === "miter" ? style.miterLimit : 1, Math.SQRT2);
}

/** The rectangle on the device that a stroke is, if it is one level, solid line, as most rules are. */
export function strokeAsRect(path: Path, style: LineStyle, m: Matrix, leastWidth: number): Rect | undefined {
  const { verbs, coords: p } = path;
  if (verbs.length !== 2 || verbs[1] !== Verb.Line || style.dash.length > 0 || style.cap === "round") return undefined;
  const isAcross = p[1] === p[3];
  if (isAcross === (p[0] === p[2]) || m[1] !== 0 || m[2] !== 0) return undefined;
  const line = transformRect(m, [p[0], p[1], p[2], p[3]]);
  const hasCaps = style.cap === "square";
  const growX = hasCaps || !isAcross ? Math.max(style.width * Math.abs(m[0]), leastWidth) / 2 : 0;
  const growY = hasCaps || isAcross ? Math.max(style.width * Math.abs(m[3]), leastWidth) / 2 : 0;
  return [line[0] - growX, line[1] - growY, line[2] + growX, line[3] + growY];
}

/**
 * Gives `sink` the outline of a stroke in device space.
 * @param leastWidth In pixels. Thinner lines are widened to it, so that they stay visible.
 */
export function strokePath(
  path: Path,
  style: LineStyle,
  matrix: Matrix,
  leastWidth: number,
  visible: Rect,
  sink: PolylineSink,
  meter: WorkMeter,
): void {
  const pen = penMatrix(style.width, matrix, leastWidth);
  const fromDevice = invert(pen);
  const stretch = maxStretch(matrix);
  if (!fromDevice || !(stretch > 0)) return;
  const radius = maxStretch(pen);
  const arcStep = Math.max(0.02, Math.min(Math.sqrt((8 * TOLERANCE) / radius), Math.PI / 4));
  const stroker = new Stroker(style, concat(matrix, fromDevice), pen, arcStep, sink, meter);

  meter.spend(style.dash.length * 4);
  const period = style.dash.reduce((sum, length) => sum + length, 0);
  const toUser = period * stretch > SHORTEST_DASH * style.dash.length ? invert(matrix) : undefined;
  const dasher =
    toUser &&
    new Dasher(style.dash, style.dashPhase, transformRect(toUser, growRect(visible, 2 * radius + 1)), stroker, meter);
  flatten(path, IDENTITY, TOLERANCE / stretch, undefined, dasher ?? stroker);
  stroker.finish();
  sink.close();
}
