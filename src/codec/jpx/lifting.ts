// The inverse wavelet filters of T.800 F.3.8. Each runs all its lifting steps in one sweep, with every step lagging one
// sample behind the step before.

/** Table F.4 */
const ALPHA = -1.586134342059924;
const BETA = -0.052980118572961;
const GAMMA = 0.882911075530934;
const DELTA = 0.443506852043971;
export const IRREVERSIBLE_GAIN = 1.230174104914001;
/** The weights of the 9/7 filter's steps, in the order of decoding. */
const IRREVERSIBLE_STEPS = [DELTA, GAMMA, BETA, ALPHA];

/** Reads `count` pairs of a low-pass and a high-pass coefficient. The pair written for each is the one before it. */
export function liftRowReversible(
  low: Float64Array,
  lowStart: number,
  high: Float64Array,
  highStart: number,
  target: Float64Array,
  targetStart: number,
  count: number,
): void {
  let lastHigh = 0;
  let lastEven = 0;
  for (let i = 0, position = targetStart; i < count; i++, position += 2) {
    const nextHigh = high[highStart + i];
    const even = low[lowStart + i] - Math.floor((lastHigh + nextHigh + 2) * 0.25);
    target[position] = lastEven;
    target[position + 1] = lastHigh + Math.floor((lastEven + even) * 0.5);
    lastHigh = nextHigh;
    lastEven = even;
  }
}

/** Likewise, but the pair written is the second before the one read, and is multiplied by `gain`. */
export function liftRowIrreversible(
  low: Float64Array,
  lowStart: number,
  high: Float64Array,
  highStart: number,
  target: Float64Array,
  targetStart: number,
  count: number,
  gain: number,
): void {
  const lowGain = gain * IRREVERSIBLE_GAIN;
  const highGain = gain / IRREVERSIBLE_GAIN;
  let lastHigh = 0;
  let lastFirst = 0;
  let lastSecond = 0;
  let lastEven = 0;
  for (let i = 0, position = targetStart; i < count; i++, position += 2) {
    const nextHigh = high[highStart + i] * highGain;
    const first = low[lowStart + i] * lowGain - DELTA * (lastHigh + nextHigh);
    const second = lastHigh - GAMMA * (lastFirst + first);
    const even = lastFirst - BETA * (lastSecond + second);
    target[position] = lastEven;
    target[position + 1] = lastSecond - ALPHA * (lastEven + even);
    lastHigh = nextHigh;
    lastFirst = first;
    lastSecond = second;
    lastEven = even;
  }
}

/** Both vertical steps of the 5/3 filter, on four consecutive rows: the first at `even`, the second at `odd`. */
export function liftColumnsReversible(
  samples: Float64Array,
  done: number,
  odd: number,
  even: number,
  below: number,
  width: number,
): void {
  for (let x = 0; x < width; x++) {
    const high = samples[odd + x];
    const value = samples[even + x] - Math.floor((high + samples[below + x] + 2) * 0.25);
    samples[even + x] = value;
    samples[odd + x] = high + Math.floor((samples[done + x] + value) * 0.5);
  }
}

/** All four vertical steps of the 9/7 filter, on six consecutive rows, each named for the step that changes it. */
export function liftColumnsIrreversible(
  samples: Float64Array,
  done: number,
  fourth: number,
  third: number,
  second: number,
  first: number,
  below: number,
  width: number,
): void {
  for (let x = 0; x < width; x++) {
    const beforeSecond = samples[second + x];
    const beforeThird = samples[third + x];
    const beforeFourth = samples[fourth + x];
    const afterFirst = samples[first + x] - DELTA * (beforeSecond + samples[below + x]);
    const afterSecond = beforeSecond - GAMMA * (beforeThird + afterFirst);
    const afterThird = beforeThird - BETA * (beforeFourth + afterSecond);
    samples[first + x] = afterFirst;
    samples[second + x] = afterSecond;
    samples[third + x] = afterThird;
    samples[fourth + x] = beforeFourth - ALPHA * (samples[done + x] + afterThird);
  }
}

/** One vertical step alone, for rows near the top and bottom, where one neighbour may stand for both. */
export function liftColumnsOnce(
  samples: Float64Array,
  above: number,
  row: number,
  below: number,
  width: number,
  step: number,
  isReversible: boolean,
): void {
  const weight = IRREVERSIBLE_STEPS[step];
  for (let x = 0; x < width; x++) {
    const sum = samples[above + x] + samples[below + x];
    if (!isReversible) samples[row + x] -= weight * sum;
    else if (step === 0) samples[row + x] -= Math.floor((sum + 2) * 0.25);
    else samples[row + x] += Math.floor(sum * 0.5);
  }
}
