import type { Matrix, Rect } from "./geometry";

export const enum Verb {
  /** Takes one point. */
  Move,
  /** Takes one point. */
  Line,
  /** A cubic Bézier curve; takes three points. */
  Curve,
  Close,
}

export type FillRule = "nonzero" | "evenodd";

/** Lines and curves: a glyph's outline or a path in a page. Each subpath starts with a move. */
export class Path {
  readonly verbs: Verb[] = [];
  /** The x and y of each verb's points, in order. */
  readonly coords: number[] = [];

  static fromRect(rect: Rect): Path {
    const path = new Path();
    path.rect(rect[0], rect[1], rect[2] - rect[0], rect[3] - rect[1]);
    return path;
  }

  get isEmpty(): boolean {
    return this.verbs.length === 0;
  }

  /** About how much memory it takes. */
  get bytes(): number {
    return 384 + 16 * this.coords.length;
  }

  moveTo(x: number, y: number): void {
    this.verbs.push(Verb.Move);
    this.coords.push(x, y);
  }

  lineTo(x: number, y: number): void {
    this.verbs.push(Verb.Line);
    this.coords.push(x, y);
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): void {
    this.verbs.push(Verb.Curve);
    this.coords.push(x1, y1, x2, y2, x3, y3);
  }

  close(): void {
    this.verbs.push(Verb.Close);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.verbs.push(Verb.Move, Verb.Line, Verb.Line, Verb.Line, Verb.Close);
    this.coords.push(x, y, x + width, y, x + width, y + height, x, y + height);
  }

  /** Adds another path's subpaths, transformed. */
  append(other: Path, m: Matrix): this {
    for (const verb of other.verbs) this.verbs.push(verb);
    const { coords } = other;
    for (let i = 0; i < coords.length; i += 2) {
      const x = coords[i];
      const y = coords[i + 1];
      this.coords.push(m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]);
    }
    return this;
  }

  /** The bounds of all points, control points included. */
  bounds(): Rect {
    const { coords } = this;
    if (coords.length === 0) return [0, 0, 0, 0];
    let xMin = coords[0];
    let yMin = coords[1];
    let xMax = xMin;
    let yMax = yMin;
    for (let i = 2; i < coords.length; i += 2) {
      const x = coords[i];
      const y = coords[i + 1];
      if (x < xMin) xMin = x;
      else if (x > xMax) xMax = x;
      if (y < yMin) yMin = y;
      else if (y > yMax) yMax = y;
    }
    return [xMin, yMin, xMax, yMax];
  }
}
