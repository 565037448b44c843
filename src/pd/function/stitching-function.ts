import { clamp } from "../../as/geometry";
import type { CosDict } from "../../cos/objects/containers";
import { type PdfFunction, readNumbers, toIntervals } from "./pdf-function";

/** Type 3: functions of one input, laid end to end (ISO 32000-2, 7.10.4). */
export class StitchingFunction implements PdfFunction {
  readonly inputs = 1;
  readonly outputs: number;
  /** Where each piece starts, and then where the last one ends. */
  private readonly edges: Float64Array;
  private readonly encode: Float64Array;
  private readonly range: Float64Array;
  private readonly argument = new Float64Array(1);

  constructor(
    dict: CosDict,
    domain: Float64Array,
    range: readonly number[],
    private readonly pieces: readonly PdfFunction[],
  ) {
    const bounds = readNumbers(dict, "Bounds");
    const encode = readNumbers(dict, "Encode");
    this.outputs = pieces.reduce((most, piece) => Math.max(most, piece.outputs), 0);
    this.range = toIntervals(range, this.outputs);
    this.encode = Float64Array.from({ length: 2 * pieces.length }, (_, i) => encode[i] ?? i & 1);
    const edges = new Float64Array(pieces.length + 1);
    edges[0] = domain[0];
    for (let i = 1; i < pieces.length; i++) edges[i] = clamp(bounds[i - 1] ?? domain[1], edges[i - 1], domain[1]);
    edges[pieces.length] = domain[1];
    this.edges = edges;
  }

  evaluate(input: ArrayLike<number>, output: Float64Array): void {
    const { edges, encode, range, pieces, argument, outputs } = this;
    const x = clamp(input[0], edges[0], edges[pieces.length]);
    let index = 0;
    // The start of the domain belongs to the first piece, even if that has no width.
    let last = x === edges[0] ? 0 : pieces.length - 1;
    while (index < last) {
      const middle = (index + last + 1) >> 1;
      if (x < edges[middle]) last = middle - 1;
      else index = middle;
    }
    const width = edges[index + 1] - edges[index];
    const fraction = width > 0 ? (x - edges[index]) / width : 0;
    argument[0] = encode[2 * index] + fraction * (encode[2 * index + 1] - encode[2 * index]);
    const piece = pieces[index];
    piece.evaluate(argument, output);
    for (let i = 0; i < outputs; i++) {
      output[i] = clamp(i < piece.outputs ? output[i] : 0, range[2 * i], range[2 * i + 1]);
    }
  }
}
