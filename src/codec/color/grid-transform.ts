import { clamp } from "../../as/geometry";
import { getEncodingTable, LINEAR_ONE, linearToPixel } from "./srgb";
import { StageTransform } from "./stage-transform";

/** Added to each intensity in the grid, so that negative ones fit and 0 can mark a node not yet computed. */
const BIAS = 0x8000;

const STRIDE_MASK = 0xfffff;

/**
 * Converts pixels of three or four components by simplex interpolation in a grid.
 *
 * A node is computed when a pixel first needs it, so a small image pays for little and no pixel depends on those
 * before it. Nodes hold unclipped linear light: clipped or gamma-encoded values bend sharply at the gamut's edge.
 */
export class GridTransform extends StageTransform {
  private readonly side = this.components === 4 ? 17 : 33;
  private nodes: Uint16Array | undefined = undefined;

  override convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void {
    const { components, side } = this;
    this.nodes ??= new Uint16Array(3 * side ** components);
    const { nodes } = this;
    const encoding = getEncodingTable();
    const cells = side - 1;
    const stride1 = 3 * side;
    const stride2 = stride1 * side;
    const stride3 = components === 4 ? stride2 * side : 0;
    let lastInput = ~samples[0];
    let pixel = 0;
    for (let i = 0, from = 0; i < count; i++, from += components) {
      const sample0 = samples[from];
      const sample1 = samples[from + 1];
      const sample2 = samples[from + 2];
      const sample3 = components === 4 ? samples[from + 3] : 0;
      const input = sample0 | (sample1 << 8) | (sample2 << 16) | (sample3 << 24);
      if (input !== lastInput) {
        lastInput = input;
        const corner =
          ((sample0 * cells) >> 8) * 3 +
          ((sample1 * cells) >> 8) * stride1 +
          ((sample2 * cells) >> 8) * stride2 +
          ((sample3 * cells) >> 8) * stride3;
        pixel = this.interpolate(
          nodes,
          encoding,
          corner,
          stepOf(sample0, cells, 3),
          stepOf(sample1, cells, stride1),
          stepOf(sample2, cells, stride2),
          stepOf(sample3, cells, stride3),
        );
      }
      target[offset + i] = pixel;
    }
  }

  /** Blends the nodes met on the way across a cell from `node0`, taking the steps from the largest fraction down. */
  private interpolate(
    nodes: Uint16Array,
    encoding: Uint8Array,
    node0: number,
    step0: number,
    step1: number,
    step2: number,
    step3: number,
  ): number {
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

    const node1 = node0 + (step0 & STRIDE_MASK);
    const node2 = node1 + (step1 & STRIDE_MASK);
    const node3 = node2 + (step2 & STRIDE_MASK);
    const node4 = node3 + (step3 & STRIDE_MASK);
    if (nodes[node0] === 0) this.computeNode(nodes, node0);
    if (nodes[node1] === 0) this.computeNode(nodes, node1);
    if (nodes[node2] === 0) this.computeNode(nodes, node2);
    if (nodes[node3] === 0) this.computeNode(nodes, node3);
    if (nodes[node4] === 0) this.computeNode(nodes, node4);

    const weight0 = 256 - (step0 >> 20);
    const weight1 = (step0 >> 20) - (step1 >> 20);
    const weight2 = (step1 >> 20) - (step2 >> 20);
    const weight3 = (step2 >> 20) - (step3 >> 20);
    const weight4 = step3 >> 20;
    let red = 128 + Math.imul(weight0, nodes[node0]) + Math.imul(weight1, nodes[node1]);
    red += Math.imul(weight2, nodes[node2]) + Math.imul(weight3, nodes[node3]) + Math.imul(weight4, nodes[node4]);
    let green = 128 + Math.imul(weight0, nodes[node0 + 1]) + Math.imul(weight1, nodes[node1 + 1]);
    green +=
      Math.imul(weight2, nodes[node2 + 1]) +
      Math.imul(weight3, nodes[node3 + 1]) +
      Math.imul(weight4, nodes[node4 + 1]);
    let blue = 128 + Math.imul(weight0, nodes[node0 + 2]) + Math.imul(weight1, nodes[node1 + 2]);
    blue +=
      Math.imul(weight2, nodes[node2 + 2]) +
      Math.imul(weight3, nodes[node3 + 2]) +
      Math.imul(weight4, nodes[node4 + 2]);
    return linearToPixel(encoding, (red >> 8) - BIAS, (green >> 8) - BIAS, (blue >> 8) - BIAS);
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

/** A step along one axis: how far into its cell a sample lies, from 0 to 256, in the bits above the axis's stride. */
function stepOf(sample: number, cells: number, stride: number): number {
  const place = sample * cells;
  return (((place & 255) + ((place + 128) >> 8)) << 20) | stride;
}

/** How far `a` lies below `b`, or 0: moving that much from `b` to `a` sorts them without a branch. */
function shortfall(a: number, b: number): number {
  return (b - a) & ((a - b) >> 31);
}
