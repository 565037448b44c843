import type { CosDict } from "../../cos/objects/containers";

/** A function (ISO 32000-2, 7.10). */
export interface PdfFunction {
  readonly inputs: number;
  readonly outputs: number;
  /**
   * Writes `outputs` finite numbers. An input that is absent or NaN counts as the least of its domain.
   * `input` and `output` may be the same array.
   */
  evaluate(input: ArrayLike<number>, output: Float64Array): void;
}

/** The greatest real number (annex C). It stands in for infinity, and products of a few such stay finite. */
const MAX_REAL = 3.403e38;

/** NaN gives 0. */
export function toReal(value: number): number {
  if (value > MAX_REAL) return MAX_REAL;
  if (value >= -MAX_REAL) return value;
  return value < 0 ? -MAX_REAL : 0;
}

/** The numbers at a key, with 0 for an item of another type. A lone number counts as an array of one. */
export function readNumbers(dict: CosDict, key: string): number[] {
  const lone = dict.getNumber(key);
  if (lone !== undefined) return [toReal(lone)];
  const array = dict.getArray(key);
  return array ? array.slots.map((_, index) => toReal(array.getNumber(index) ?? 0)) : [];
}

/** `count` intervals, each with its smaller end first. Those that `numbers` lacks are unbounded. */
export function toIntervals(numbers: readonly number[], count: number): Float64Array {
  const intervals = new Float64Array(2 * count);
  for (let i = 0; i < intervals.length; i += 2) {
    const isGiven = i + 1 < numbers.length;
    intervals[i] = isGiven ? Math.min(numbers[i], numbers[i + 1]) : -MAX_REAL;
    intervals[i + 1] = isGiven ? Math.max(numbers[i], numbers[i + 1]) : MAX_REAL;
  }
  return intervals;
}
