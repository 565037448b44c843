import { clamp, concat, invert, type Matrix } from "../../as/geometry";
import type { Task } from "../../as/task";
import { OPAQUE } from "../../codec/color/color-transform";
import type { FunctionField } from "../../pd/shading/shading";
import { RectSpans, type Region } from "./region";

/** Up to this many pixels, the function is evaluated for each. */
const EXACT_AREA = 2 ** 14;
/** Past this many, the grid's cells are 8 pixels wide, not 4. */
const FINE_GRID_AREA = 2 ** 20;
/** A cell whose corners differ by more may hold an edge, and is evaluated pixel by pixel. */
const SMOOTH_DIFFERENCE = 12;

function isSmooth(a: number, b: number, c: number, d: number): boolean {
  for (let shift = 0; shift < 24; shift += 8) {
    const most = Math.max((a >> shift) & 255, (b >> shift) & 255, (c >> shift) & 255, (d >> shift) & 255);
    const least = Math.min((a >> shift) & 255, (b >> shift) & 255, (c >> shift) & 255, (d >> shift) & 255);
    if (most - least > SMOOTH_DIFFERENCE) return false;
  }
  return true;
}

/** @param weight Of `to`, out of 256. */
function mix(from: number, to: number, weight: number): number {
  const redAndBlue = Math.imul(from & 0xff00ff, 256 - weight) + Math.imul(to & 0xff00ff, weight) + 0x800080;
  const green = (from & 0xff00) * (256 - weight) + (to & 0xff00) * weight + 0x8000;
  return ((redAndBlue >> 8) & 0xff00ff) | ((green >> 8) & 0xff00) | OPAQUE;
}

class FieldPainter {
  private readonly spans: RectSpans;

  constructor(
    private readonly field: FunctionField,
    private readonly inverse: Matrix,
    private readonly region: Region,
    private readonly task: Task,
  ) {
    this.spans = new RectSpans(field.domain, inverse, region);
  }

  paintExactly(): void {
    const { spans, region } = this;
    for (let y = region.top; y < region.bottom; y++) {
      spans.moveTo(y);
      for (let x = spans.start; x < spans.end; x++) region.pixels[y * region.stride + x] = this.pixelAt(x, y);
    }
  }

  /** @param cellBits The cells are 2 to this power wide and high. */
  paintByGrid(cellBits: number): void {
    const { left, top, right, bottom } = this.region;
    const size = 1 << cellBits;
    const cells = Math.ceil((right - left) / size);
    const smooth = new Uint8Array(cells);
    const upper = new Int32Array(cells + 1);
    const lower = upper.map((_, cell) => this.pixelAt(left + cell * size, top));
    for (let y = top; y < bottom; y++) {
      const within = (y - top) % size;
      if (within === 0) {
        upper.set(lower);
        for (let i = 0; i <= cells; i++) lower[i] = this.pixelAt(left + i * size, y + size);
        for (let i = 0; i < cells; i++) smooth[i] = isSmooth(upper[i], upper[i + 1], lower[i], lower[i + 1]) ? 1 : 0;
      }
      this.paintRow(y, cellBits, upper, lower, smooth);
    }
  }

  private paintRow(y: number, cellBits: number, upper: Int32Array, lower: Int32Array, smooth: Uint8Array): void {
    const { pixels, stride, left, top } = this.region;
    const rowWeight = ((y - top) << (8 - cellBits)) & 255;
    this.spans.moveTo(y);
    const { start, end } = this.spans;
    for (let x = start; x < end; ) {
      const cell = (x - left) >> cellBits;
      const cellEnd = Math.min(end, left + ((cell + 1) << cellBits));
      if (smooth[cell]) {
        const from = mix(upper[cell], lower[cell], rowWeight);
        const to = mix(upper[cell + 1], lower[cell + 1], rowWeight);
        for (; x < cellEnd; x++) pixels[y * stride + x] = mix(from, to, ((x - left) << (8 - cellBits)) & 255);
      } else {
        for (; x < cellEnd; x++) pixels[y * stride + x] = this.pixelAt(x, y);
      }
    }
  }

  private pixelAt(x: number, y: number): number {
    const { inverse } = this;
    const { colors, domain } = this.field;
    return colors.pixelAt(
      clamp(inverse[0] * x + inverse[2] * y + inverse[4], domain[0], domain[2]),
      clamp(inverse[1] * x + inverse[3] * y + inverse[5], domain[1], domain[3]),
      this.task,
    );
  }
}

/** Type 1 (ISO 32000-2, 8.7.4.5.2). */
export function paintFunction(field: FunctionField, matrix: Matrix, region: Region, task: Task): void {
  const inverse = invert(concat(field.matrix, matrix));
  if (!inverse) return;
  const painter = new FieldPainter(field, inverse, region, task);
  const area = (region.right - region.left) * (region.bottom - region.top);
  if (area <= EXACT_AREA) painter.paintExactly();
  else painter.paintByGrid(area <= FINE_GRID_AREA ? 2 : 3);
}
