import { clamp } from "../../as/geometry";
import { getEncodingTable, LINEAR_ONE, linearToPixel } from "./srgb";
import { StageTransform } from "./stage-transform";

/** Added to each intensity in the grid, so that negative ones fit and 0 can mark a node not yet computed. */
const BIAS = 0x8000;

/** Rounds a sum of intensities whose weights add up to 256, and takes the bias out of it. */
const SUM_START = 128 - BIAS * 256;

/**
 * Converts pixels of three or four components by simplex interpolation in a grid.
 *
 * A node is computed when a pixel first needs it, so a small image pays for little and no pixel depends on those
 * before it. Nodes hold unclipped linear light: clipped or gamma-encoded values bend sharply at the gamut's edge.
 */
export class GridTransform extends StageTransform {
  private readonly side = this.components === 4 ? 17 : 33;
  private nodes: Uint16Array | undefined;

  override convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void {
    const { components, side } = this;
    this.nodes ??= new Uint16Array(3 * side ** components);
    const { nodes } = this;
    const encoding = getEncodingTable();
    // A sample times this, over 256, is its place on an axis in 256ths of a cell.
    const scale = (side - 1) * 257;
    const stride1 = 3 * side;
    const stride2 = stride1 * side;
    const stride3 = stride2 * side;
    let lastInput = ~samples[0];
    let pixel = 0;
    for (let i = 0, from = 0; i < count; i++, from += components) {
      const fourth = components === 4 ? samples[from + 3] : 0;
      const input = samples[from] | (samples[from + 1] << 8) | (samples[from + 2] << 16) | (fourth << 24);
      if (input !== lastInput) {
        lastInput = input;
        const place0 = (samples[from] * scale + 128) >> 8;
        const place1 = (samples[from + 1] * scale + 128) >> 8;
        const place2 = (samples[from + 2] * scale + 128) >> 8;
        const place3 = (fourth * scale + 128) >> 8;
        let node = (place0 >> 8) * 3 + (place1 >> 8) * stride1 + (place2 >> 8) * stride2 + (place3 >> 8) * stride3;

        // A step is an axis's fraction above its stride. The simplex takes the steps from the largest fraction down.
        let step0 = ((place0 & 255) << 20) | 3;
        let step1 = ((place1 & 255) << 20) | stride1;
        let step2 = ((place2 & 255) << 20) | stride2;
        let step3 = ((place3 & 255) << 20) | stride3;
        let gap = shortfall(step0, step1);
        step0 += gap;
        step1 -= gap;
        gap = shortfall(step2, step3);
        step2 += gap;
        step3 -= gap;
        gap = shortfall(step0, step2);
        step0 += gap;
        step2 -= gap;
        gap = shortfall(step1, step3);
        step1 += gap;
        step3 -= gap;
        gap = shortfall(step1, step2);
        step1 += gap;
        step2 -= gap;

        let red = SUM_START;
        let green = SUM_START;
        let blue = SUM_START;
        for (let remaining = 256; remaining > 0; ) {
          if (nodes[node] === 0) this.computeNode(nodes, node);
          const weight = remaining - (step0 >> 20);
          red = (red + weight * nodes[node]) | 0;
          green = (green + weight * nodes[node + 1]) | 0;
          blue = (blue + weight * nodes[node + 2]) | 0;
          remaining -= weight;
          node += step0 & 0xfffff;
          step0 = step1;
          step1 = step2;
          step2 = step3;
          step3 = 0;
        }
        pixel = linearToPixel(encoding, red >> 8, green >> 8, blue >> 8);
      }
      target[offset + i] = pixel;
    }
  }

  private computeNode(nodes: Uint16Array, node: number): void {
    const { color, side } = this;
    for (let axis = 0, rest = (node / 3) | 0; axis < this.components; axis++, rest = (rest / side) | 0) {
      color[axis] = (rest % side) / (side - 1);
    }
    this.toLinearRgb(color);
    for (let i = 0; i < 3; i++) nodes[node + i] = clamp(color[i] * LINEAR_ONE + BIAS + 0.5, 1, 0xffff);
  }
}

/** How far `a` lies below `b`, or 0: moving that much from `b` to `a` sorts them without a branch. */
function shortfall(a: number, b: number): number {
  return (b - a) & ((a - b) >> 31);
}
