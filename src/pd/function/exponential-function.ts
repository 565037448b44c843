import { clamp } from "../../as/geometry";
import { settle } from "../../as/math";
import type { CosDict } from "../../cos/objects/containers";
import { type PdfFunction, readNumbers, toIntervals, toReal } from "./pdf-function";

/** Type 2: exponential interpolation (ISO 32000-2, 7.10.3). */
export class ExponentialFunction implements PdfFunction {
  readonly inputs = 1;
  readonly outputs: number;
  private readonly exponent: number;
  private readonly starts: Float64Array;
  private readonly rises: Float64Array;
  private readonly range: Float64Array;

  constructor(
    dict: CosDict,
    private readonly domain: Float64Array,
    range: readonly number[],
  ) {
    const starts = readNumbers(dict, "C0");
    const ends = readNumbers(dict, "C1");
    const length = Math.max(starts.length, ends.length) || range.length >> 1 || 1;
    this.outputs = length;
    this.exponent = dict.getNumber("N") ?? 1;
    this.starts = Float64Array.from({ length }, (_, i) => starts[i] ?? 0);
    this.rises = this.starts.map((start, i) => (ends[i] ?? 1) - start);
    this.range = toIntervals(range, length);
  }

  evaluate(input: ArrayLike<number>, output: Float64Array): void {
    const { domain, exponent, starts, rises, range } = this;
    const x = clamp(input[0], domain[0], domain[1]);
    const power = exponent === 1 ? x : toReal(settle(x ** exponent));
    for (let i = 0; i < starts.length; i++) {
      output[i] = clamp(starts[i] + power * rises[i], range[2 * i], range[2 * i + 1]);
    }
  }
}
