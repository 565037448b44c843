import { damaged } from "../../as/errors";
import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import { type PdfFunction, readNumbers, toIntervals } from "./pdf-function";
import { readBits } from "./read-bits";

/** A point that lies between samples on more axes than this is interpolated in a simplex. */
const MAX_MULTILINEAR_AXES = 8;
const MAX_SAMPLES = 2 ** 40;

/** Type 0: a table of samples (ISO 32000-2, 7.10.2). As in viewers, /Order 3 is interpolated linearly too. */
export class SampledFunction implements PdfFunction {
  readonly inputs: number;
  readonly outputs: number;
  private readonly bits: number;
  private readonly sizes: Float64Array;
  private readonly encode: Float64Array;
  private readonly decode: Float64Array;
  private readonly range: Float64Array;
  /** For each axis on which the point lies between two samples: how far, and the distance between them in the table. */
  private readonly fractions: Float64Array;
  private readonly strides: Float64Array;
  /** The samples that are blended: where they are in the table, and their weights. */
  private readonly offsets: Float64Array;
  private readonly weights: Float64Array;

  constructor(
    dict: CosDict,
    private readonly domain: Float64Array,
    range: readonly number[],
    private readonly data: Uint8Array,
    task: Task,
  ) {
    const decode = readNumbers(dict, "Decode");
    const encode = readNumbers(dict, "Encode");
    const sizes = Float64Array.from(readNumbers(dict, "Size").slice(0, domain.length / 2), Math.floor);
    const inputs = sizes.length;
    const outputs = range.length >> 1 || decode.length >> 1;
    const bits = dict.getNumber("BitsPerSample") ?? 0;
    const samples = sizes.reduce((product, size) => product * size, outputs);
    if (outputs === 0) throw damaged("A sampled function has no /Range.");
    if (!Number.isInteger(bits) || bits < 1 || bits > 32) throw damaged("A function has no valid /BitsPerSample.");
    if (inputs === 0 || sizes.some((size) => size < 1) || samples > MAX_SAMPLES) {
      throw damaged("A sampled function has no valid /Size.");
    }
    if (samples * bits > data.length * 8) task.warn("bad-color", "A function has too few samples. The rest are 0.");

    this.inputs = inputs;
    this.outputs = outputs;
    this.bits = bits;
    this.sizes = sizes;
    this.range = toIntervals(range, outputs);
    this.encode = Float64Array.from({ length: 2 * inputs }, (_, i) => encode[i] ?? (i & 1) * (sizes[i >> 1] - 1));
    this.decode = Float64Array.from({ length: 2 * outputs }, (_, i) => decode[i] ?? range[i]);
    this.fractions = new Float64Array(inputs);
    this.strides = new Float64Array(inputs);
    this.offsets = new Float64Array(Math.max(1 << Math.min(inputs, MAX_MULTILINEAR_AXES), inputs + 1));
    this.weights = new Float64Array(this.offsets.length);
  }

  evaluate(input: ArrayLike<number>, output: Float64Array): void {
    const { data, bits, decode, range, offsets, weights, outputs } = this;
    const axes = this.locate(input);
    const corners = axes > MAX_MULTILINEAR_AXES ? this.weighSimplex(axes) : this.weighCell(axes);
    const greatest = 2 * ((1 << (bits - 1)) >>> 0) - 1;
    for (let i = 0; i < outputs; i++) {
      let sum = 0;
      for (let corner = 0; corner < corners; corner++) {
        const index = offsets[corner] + i;
        sum += weights[corner] * (bits === 8 && index < data.length ? data[index] : readBits(data, index * bits, bits));
      }
      const value = decode[2 * i] + (sum / greatest) * (decode[2 * i + 1] - decode[2 * i]);
      output[i] = clamp(value, range[2 * i], range[2 * i + 1]);
    }
  }

  /** Finds the first corner of the cell around a point, and returns the number of axes that need interpolation. */
  private locate(input: ArrayLike<number>): number {
    const { domain, encode, sizes, fractions, strides } = this;
    let axes = 0;
    let offset = 0;
    let stride = this.outputs;
    for (let i = 0; i < sizes.length; i++) {
      const least = domain[2 * i];
      const most = domain[2 * i + 1];
      const unit = most > least ? (clamp(input[i], least, most) - least) / (most - least) : 0;
      const position = clamp(encode[2 * i] + unit * (encode[2 * i + 1] - encode[2 * i]), 0, sizes[i] - 1);
      const cell = Math.floor(position);
      if (position > cell) {
        fractions[axes] = position - cell;
        strides[axes++] = stride;
      }
      offset += cell * stride;
      stride *= sizes[i];
    }
    this.offsets[0] = offset;
    return axes;
  }

  private weighCell(axes: number): number {
    const { fractions, strides, offsets, weights } = this;
    let corners = 1;
    weights[0] = 1;
    for (let axis = 0; axis < axes; axis++, corners *= 2) {
      for (let corner = 0; corner < corners; corner++) {
        offsets[corners + corner] = offsets[corner] + strides[axis];
        weights[corners + corner] = weights[corner] * fractions[axis];
        weights[corner] *= 1 - fractions[axis];
      }
    }
    return corners;
  }

  /** Walks across the cell one axis at a time, in the order of falling fractions. */
  private weighSimplex(axes: number): number {
    const { fractions, strides, offsets, weights } = this;
    weights[0] = 1;
    for (let step = 0; step < axes; step++) {
      let next = 0;
      for (let axis = 1; axis < axes; axis++) if (fractions[axis] > fractions[next]) next = axis;
      offsets[step + 1] = offsets[step] + strides[next];
      weights[step + 1] = fractions[next];
      weights[step] -= fractions[next];
      fractions[next] = -1;
    }
    return axes + 1;
  }
}
