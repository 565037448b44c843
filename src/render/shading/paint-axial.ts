import type { Matrix } from "../../as/geometry";
import { hypot } from "../../as/math";
import type { Task } from "../../as/task";
import type { Gradient } from "../../pd/shading/shading";
import type { Region } from "./region";

/** @param first How far along the axis the first pixel is, from 0 to 1. */
function paintRow(
  gradient: Gradient,
  table: Int32Array,
  first: number,
  step: number,
  row: Int32Array,
  task: Task,
): void {
  const { ramp } = gradient;
  const steps = table.length - 1;
  const before = gradient.extendsStart ? table[0] || ramp.fill(table, 0, task) : 0;
  const after = gradient.extendsEnd ? table[steps] || ramp.fill(table, steps, task) : 0;
  for (let i = 0; i < row.length; i++) {
    const fraction = first + i * step;
    const index = (fraction * steps + 0.5) | 0;
    row[i] = fraction < 0 ? before : fraction > 1 ? after : table[index] || ramp.fill(table, index, task);
  }
}

/** Type 2 (ISO 32000-2, 8.7.4.5.3). An axis without length paints nothing. */
export function paintAxial(gradient: Gradient, inverse: Matrix, region: Region, task: Task): void {
  const { pixels, stride, left, top, right, bottom } = region;
  const [x0, y0, x1, y1] = gradient.coords;
  const squaredLength = (x1 - x0) ** 2 + (y1 - y0) ** 2;
  const alongX = (x1 - x0) / squaredLength;
  const alongY = (y1 - y0) / squaredLength;
  const perColumn = inverse[0] * alongX + inverse[1] * alongY;
  const perRow = inverse[2] * alongX + inverse[3] * alongY;
  const origin = (inverse[4] - x0) * alongX + (inverse[5] - y0) * alongY;
  if (!Number.isFinite(perColumn + perRow + origin)) return;

  const table = gradient.ramp.table(1 / hypot(perColumn, perRow));
  const width = right - left;
  for (let y = top; y < bottom; y++) {
    if ((y & 15) === 0) task.checkpoint();
    const row = y * stride + left;
    if (perRow === 0 && y > top) {
      pixels.copyWithin(row, row - stride, row - stride + width);
    } else {
      const first = origin + perRow * y + perColumn * left;
      paintRow(gradient, table, first, perColumn, pixels.subarray(row, row + (perColumn === 0 ? 1 : width)), task);
      if (perColumn === 0) pixels.fill(pixels[row], row, row + width);
    }
  }
}
