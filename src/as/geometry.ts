/** An affine transformation `[a b c d e f]`: x' = ax + cy + e, y' = bx + dy + f (ISO 32000-2, 8.3.4). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** A rectangle as PDF writes it, with its smaller coordinates first. */
export type Rect = readonly [xMin: number, yMin: number, xMax: number, yMax: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** The transformation that applies `first`, then `second`. */
export function concat(first: Matrix, second: Matrix): Matrix {
  return [
    first[0] * second[0] + first[1] * second[2],
    first[0] * second[1] + first[1] * second[3],
    first[2] * second[0] + first[3] * second[2],
    first[2] * second[1] + first[3] * second[3],
    first[4] * second[0] + first[5] * second[2] + second[4],
    first[4] * second[1] + first[5] * second[3] + second[5],
  ];
}

/** Undefined for a matrix that flattens the plane. */
export function invert(m: Matrix): Matrix | undefined {
  const scale = 1 / (m[0] * m[3] - m[1] * m[2]);
  if (!Number.isFinite(scale) || scale === 0) return undefined;
  return [
    m[3] * scale,
    -m[1] * scale,
    -m[2] * scale,
    m[0] * scale,
    (m[2] * m[5] - m[3] * m[4]) * scale,
    (m[1] * m[4] - m[0] * m[5]) * scale,
  ];
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

export function scaling(x: number, y: number): Matrix {
  return [x, 0, 0, y, 0, 0];
}

/** The most that a matrix stretches a line in any direction, to within a factor of √2. */
export function maxStretch(m: Matrix): number {
  return Math.sqrt(Math.max(m[0] * m[0] + m[1] * m[1], m[2] * m[2] + m[3] * m[3]));
}

export function transformPoint(m: Matrix, x: number, y: number): [x: number, y: number] {
  return [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
}

/** The bounds of a rectangle after a transformation. */
export function transformRect(m: Matrix, rect: Rect): Rect {
  const ax0 = m[0] * rect[0];
  const ax1 = m[0] * rect[2];
  const bx0 = m[1] * rect[0];
  const bx1 = m[1] * rect[2];
  const cy0 = m[2] * rect[1];
  const cy1 = m[2] * rect[3];
  const dy0 = m[3] * rect[1];
  const dy1 = m[3] * rect[3];
  return [
    Math.min(ax0, ax1) + Math.min(cy0, cy1) + m[4],
    Math.min(bx0, bx1) + Math.min(dy0, dy1) + m[5],
    Math.max(ax0, ax1) + Math.max(cy0, cy1) + m[4],
    Math.max(bx0, bx1) + Math.max(dy0, dy1) + m[5],
  ];
}

/** The rectangle that has two given opposite corners. */
export function rectFromCorners(x0: number, y0: number, x1: number, y1: number): Rect {
  return [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
}

export function intersectRects(a: Rect, b: Rect): Rect {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

export function isEmptyRect(rect: Rect): boolean {
  return !(rect[0] < rect[2] && rect[1] < rect[3]);
}

/** NaN gives `least`. */
export function clamp(value: number, least: number, most: number): number {
  return value > least ? Math.min(value, most) : least;
}

/** Whether level lines stay level or become upright, to within rounding. */
export function keepsAxes(m: Matrix): boolean {
  const straight = Math.abs(m[0]) + Math.abs(m[3]);
  const crosswise = Math.abs(m[1]) + Math.abs(m[2]);
  return crosswise <= straight * 1e-6 || straight <= crosswise * 1e-6;
}

export function growRect(rect: Rect, margin: number): Rect {
  return [rect[0] - margin, rect[1] - margin, rect[2] + margin, rect[3] + margin];
}

/** Four corners, as in /QuadPoints: top left, top right, bottom left and bottom right, seen from the text. */
export type Quad = readonly [
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  x3: number,
  y3: number,
  x4: number,
  y4: number,
];

export function boundsOfQuads(quads: readonly Quad[]): Rect {
  const bounds: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const quad of quads) {
    for (let i = 0; i < 8; i++) {
      bounds[i & 1] = Math.min(bounds[i & 1], quad[i]);
      bounds[2 + (i & 1)] = Math.max(bounds[2 + (i & 1)], quad[i]);
    }
  }
  return bounds;
}

/** The bounds of those that are given. Undefined if none is. */
export function uniteRects(rects: readonly [Rect, ...Rect[]]): Rect;
export function uniteRects(rects: Iterable<Rect | undefined>): Rect | undefined;
export function uniteRects(rects: Iterable<Rect | undefined>): Rect | undefined {
  let all: Rect | undefined;
  for (const rect of rects) {
    if (rect)
      all = all
        ? [Math.min(all[0], rect[0]), Math.min(all[1], rect[1]), Math.max(all[2], rect[2]), Math.max(all[3], rect[3])]
        : rect;
  }
  return all;
}

/** The same angle, from 0 up to 360. */
export function normalizeDegrees(degrees: number): number {
  return ((degrees % 360) + 360) % 360;
}
