import { clamp } from "../../as/geometry";
import type { ColorTransform } from "./color-transform";
import type { Stage } from "./colorimetry";
import { getEncodingTable, LINEAR_ONE, linearToPixel, linearToRgb } from "./srgb";

/** Runs every colour through a stage that ends in linear sRGB. */
export class StageTransform implements ColorTransform {
  protected readonly color = new Float64Array(4);

  constructor(
    readonly components: number,
    protected readonly toLinearRgb: Stage,
  ) {}

  toRgb(source: ArrayLike<number>): number {
    const { color } = this;
    for (let i = 0; i < this.components; i++) color[i] = clamp(source[i], 0, 1);
    this.toLinearRgb(color);
    return linearToRgb(color[0], color[1], color[2]);
  }

  convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void {
    const { color, components, toLinearRgb } = this;
    const encoding = getEncodingTable();
    for (let i = 0, from = 0; i < count; i++) {
      for (let component = 0; component < components; component++) color[component] = samples[from++] * (1 / 255);
      toLinearRgb(color);
      target[offset + i] = linearToPixel(
        encoding,
        (color[0] * LINEAR_ONE + 0.5) | 0,
        (color[1] * LINEAR_ONE + 0.5) | 0,
        (color[2] * LINEAR_ONE + 0.5) | 0,
      );
    }
  }
}
