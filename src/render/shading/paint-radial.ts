import type { Matrix } from "../../as/geometry";
import { hypot } from "../../as/math";
import type { Task } from "../../as/task";
import type { Gradient } from "../../pd/shading/shading";
import type { Region } from "./region";

/** Circles that touch to within rounding count as touching, or rounding would decide whether half a plane is painted. */
const TANGENT_TOLERANCE = 1e-9;

/**
 * The circles of a radial shading. A point p, taken from the first centre, lies on the circle s where
 * |p - s·d| = r + s·dr, or a·s² - 2b·s + c = 0.
 */
class Circles {
  private readonly dx: number;
  private readonly dy: number;
  private readonly radius: number;
  private readonly growth: number;
  private readonly a: number;
  private readonly least: number;
  private readonly most: number;

  constructor({ coords, extendsStart, extendsEnd }: Gradient) {
    this.dx = coords[3] - coords[0];
    this.dy = coords[4] - coords[1];
    this.radius = coords[2];
    this.growth = coords[5] - coords[2];
    const a = this.dx ** 2 + this.dy ** 2 - this.growth ** 2;
    this.a = Math.abs(a) < TANGENT_TOLERANCE * this.growth ** 2 ? 0 : a;
    this.least = extendsStart ? -Number.MAX_VALUE : 0;
    this.most = extendsEnd ? Number.MAX_VALUE : 1;
  }

  /** For points in a line, finds the last circle through each, as an index from 0 to `steps`, or -1 for none. */
  solve(startX: number, startY: number, stepX: number, stepY: number, steps: number, indices: Int32Array): void {
    const { dx, dy, radius, growth, a, least, most } = this;
    const reciprocal = 1 / a;
    const bStep = stepX * dx + stepY * dy;
    const nestedSign = growth > 0 ? -1 : 1;
    const bStart = startX * dx + startY * dy + radius * growth;
    for (let i = 0; i < indices.length; i++) {
      const x = startX + i * stepX;
      const y = startY + i * stepY;
      const b = bStart + i * bStep;
      const c = x * x + y * y - radius * radius;
      let s: number;
      if (a < 0) {
        // One circle is inside the other: each point is on just one circle whose radius is not negative.
        const discriminant = b * b - a * c;
        s = (b + nestedSign * Math.sqrt(Math.max(discriminant, 0))) * reciprocal;
      } else {
        const root = Math.sqrt(b * b - a * c);
        s = a === 0 ? c / (2 * b) : (b + root) * reciprocal;
        if (a > 0 && (s > most || radius + s * growth < 0)) s = (b - root) * reciprocal;
        if (radius + s * growth < 0) s = Number.NaN;
      }
      indices[i] = s >= least && s <= most ? (s <= 0 ? 0 : s >= 1 ? steps : (s * steps + 0.5) | 0) : -1;
    }
  }
}

/** Type 3 (ISO 32000-2, 8.7.4.5.4). */
export function paintRadial(gradient: Gradient, inverse: Matrix, region: Region, task: Task): void {
  const { ramp } = gradient;
  const { pixels, stride, left, top, right, bottom } = region;
  const [x0, y0, r0, x1, y1, r1] = gradient.coords;
  if (r0 === 0 && r1 === 0) return;
  const pixelSize = Math.min(hypot(inverse[0], inverse[1]), hypot(inverse[2], inverse[3]));
  const table = ramp.table((hypot(x1 - x0, y1 - y0) + Math.abs(r1 - r0)) / pixelSize);
  const circles = new Circles(gradient);
  const indices = new Int32Array(right - left);
  for (let y = top; y < bottom; y++) {
    if ((y & 15) === 0) task.checkpoint();
    const startX = inverse[0] * left + inverse[2] * y + inverse[4] - x0;
    const startY = inverse[1] * left + inverse[3] * y + inverse[5] - y0;
    circles.solve(startX, startY, inverse[0], inverse[1], table.length - 1, indices);
    const row = y * stride + left;
    for (let i = 0; i < indices.length; i++) {
      const index = indices[i];
      if (index >= 0) pixels[row + i] = table[index] || ramp.fill(table, index, task);
    }
  }
}
