import type { Task } from "../../as/task";
import { rgbToPixel } from "../../codec/color/color-transform";
import type { ColorSpace } from "../color/color-space";
import type { PdfFunction } from "../function/pdf-function";

const MIN_STEPS = 64;
const MAX_STEPS = 16_384;

/** A shading's function, followed by its colour space. Colours are opaque pixels, and so are never 0. */
export class ShadingColors {
  private readonly input = new Float64Array(2);
  private readonly color: Float64Array;

  /** @param tint Without one, the first input is the colour. */
  constructor(
    private readonly space: ColorSpace,
    private readonly tint: PdfFunction | undefined,
  ) {
    this.color = new Float64Array(Math.max(space.components, tint?.outputs ?? 0));
  }

  pixelAt(x: number, y: number, task: Task): number {
    // One run of a long calculator function can take a millisecond.
    task.checkpoint();
    const { input, color, tint } = this;
    input[0] = x;
    input[1] = y;
    tint?.evaluate(input, color);
    return rgbToPixel(this.space.toRgb(tint ? color : input));
  }
}

/** The colours from one value of the parameter t to another, in tables that are filled as they are used. */
export class ColorRamp {
  private readonly tables = new Map<number, Int32Array>();

  constructor(
    private readonly colors: ShadingColors,
    private readonly start: number,
    private readonly end: number,
  ) {}

  /** A table, with both ends, for a ramp that is `length` pixels long. An entry is 0 until `fill` sets it. */
  table(length: number): Int32Array {
    let steps = MIN_STEPS;
    while (steps < 2 * length && steps < MAX_STEPS) steps *= 2;
    const table = this.tables.get(steps) ?? new Int32Array(steps + 1);
    this.tables.set(steps, table);
    return table;
  }

  fill(table: Int32Array, index: number, task: Task): number {
    const fraction = index / (table.length - 1);
    const pixel = this.colors.pixelAt(this.start * (1 - fraction) + this.end * fraction, 0, task);
    table[index] = pixel;
    return pixel;
  }
}
