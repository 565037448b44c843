/**
 * Inverse DCTs of 8, 4, 2 and 1 points, from the lowest frequencies of a block. The 8-point one is the factorisation
 * of Arai, Agui and Nakajima. Inputs come multiplied by `idctScale`, and the DC term includes the level shift.
 * For speed, the column and row passes each spell out the same butterflies on local variables.
 */

const enum Factor {
  /** 2 cos(π/8), and that less and plus 2 cos(3π/8). */
  TwoCos = 1.8477590650225735,
  Difference = 1.082392200292394,
  Sum = 2.613125929752753,
  /** tan(π/8) */
  Tan = 0.41421356237309503,
}

/** Written out, since engines differ in the last bit of Math.cos, and samples often fall half-way between levels. */
const QUARTER_WAVE = [
  1,
  0.9807852804032304,
  0.9238795325112867,
  0.8314696123025452,
  Math.SQRT1_2,
  0.5555702330196023,
  0.38268343236508984,
  0.19509032201612833,
  0,
];

/** cos(kπ/16), for k up to 16. */
export function dctCosine(k: number): number {
  return k > 8 ? -QUARTER_WAVE[16 - k] : QUARTER_WAVE[k];
}

/** The factor for one frequency along one axis. It makes each reduced sample the mean of those that it replaces. */
export function idctScale(frequency: number, points: number): number {
  if (frequency === 0) return Math.SQRT1_2 / 2;
  if (points === 8) return dctCosine(frequency) / 2;
  if (points === 4) return (dctCosine(frequency) * dctCosine(frequency === 2 ? 4 : 2)) / 2;
  return (dctCosine(frequency) * dctCosine(2 * frequency) * Math.SQRT1_2) / 2;
}

export function transformColumns8(block: Float64Array, columns: number): void {
  for (let x = 0; x < columns; x++) {
    const sum04 = block[x] + block[x + 32];
    const difference04 = block[x] - block[x + 32];
    const sum26 = block[x + 16] + block[x + 48];
    const turned26 = (block[x + 16] - block[x + 48]) * Math.SQRT2 - sum26;
    const sum17 = block[x + 8] + block[x + 56];
    const difference17 = block[x + 8] - block[x + 56];
    const sum53 = block[x + 40] + block[x + 24];
    const difference53 = block[x + 40] - block[x + 24];
    const shared = (difference53 + difference17) * Factor.TwoCos;
    const odd0 = sum17 + sum53;
    const odd1 = shared - difference53 * Factor.Sum - odd0;
    const odd2 = (sum17 - sum53) * Math.SQRT2 - odd1;
    const odd3 = shared - difference17 * Factor.Difference - odd2;
    block[x] = sum04 + sum26 + odd0;
    block[x + 8] = difference04 + turned26 + odd1;
    block[x + 16] = difference04 - turned26 + odd2;
    block[x + 24] = sum04 - sum26 + odd3;
    block[x + 32] = sum04 - sum26 - odd3;
    block[x + 40] = difference04 - turned26 - odd2;
    block[x + 48] = difference04 + turned26 - odd1;
    block[x + 56] = sum04 + sum26 - odd0;
  }
}

export function transformColumns4(block: Float64Array, columns: number): void {
  for (let x = 0; x < columns; x++) {
    const even0 = block[x] + block[x + 16];
    const even1 = block[x] - block[x + 16];
    const odd0 = block[x + 8] + block[x + 24] * Factor.Tan;
    const odd1 = block[x + 8] * Factor.Tan - block[x + 24];
    block[x] = even0 + odd0;
    block[x + 8] = even1 + odd1;
    block[x + 16] = even1 - odd1;
    block[x + 24] = even0 - odd0;
  }
}

export function transformColumns2(block: Float64Array, columns: number): void {
  for (let x = 0; x < columns; x++) {
    const odd = block[x + 8];
    block[x + 8] = block[x] - odd;
    block[x] += odd;
  }
}

/** The row passes write the samples, and leave the block all zeros for its next use. */
export function writeRows8(
  block: Float64Array,
  rows: number,
  out: Uint8ClampedArray,
  at: number,
  stride: number,
): void {
  for (let i = 0, to = at; i < rows * 8; i += 8, to += stride) {
    const sum04 = block[i] + block[i + 4];
    const difference04 = block[i] - block[i + 4];
    const sum26 = block[i + 2] + block[i + 6];
    const turned26 = (block[i + 2] - block[i + 6]) * Math.SQRT2 - sum26;
    const sum17 = block[i + 1] + block[i + 7];
    const difference17 = block[i + 1] - block[i + 7];
    const sum53 = block[i + 5] + block[i + 3];
    const difference53 = block[i + 5] - block[i + 3];
    block[i] = block[i + 1] = block[i + 2] = block[i + 3] = 0;
    block[i + 4] = block[i + 5] = block[i + 6] = block[i + 7] = 0;
    const shared = (difference53 + difference17) * Factor.TwoCos;
    const odd0 = sum17 + sum53;
    const odd1 = shared - difference53 * Factor.Sum - odd0;
    const odd2 = (sum17 - sum53) * Math.SQRT2 - odd1;
    const odd3 = shared - difference17 * Factor.Difference - odd2;
    out[to] = (sum04 + sum26 + odd0) | 0;
    out[to + 1] = (difference04 + turned26 + odd1) | 0;
    out[to + 2] = (difference04 - turned26 + odd2) | 0;
    out[to + 3] = (sum04 - sum26 + odd3) | 0;
    out[to + 4] = (sum04 - sum26 - odd3) | 0;
    out[to + 5] = (difference04 - turned26 - odd2) | 0;
    out[to + 6] = (difference04 + turned26 - odd1) | 0;
    out[to + 7] = (sum04 + sum26 - odd0) | 0;
  }
}

export function writeRows4(
  block: Float64Array,
  rows: number,
  out: Uint8ClampedArray,
  at: number,
  stride: number,
): void {
  for (let i = 0, to = at; i < rows * 8; i += 8, to += stride) {
    const even0 = block[i] + block[i + 2];
    const even1 = block[i] - block[i + 2];
    const odd0 = block[i + 1] + block[i + 3] * Factor.Tan;
    const odd1 = block[i + 1] * Factor.Tan - block[i + 3];
    block[i] = block[i + 1] = block[i + 2] = block[i + 3] = 0;
    out[to] = (even0 + odd0) | 0;
    out[to + 1] = (even1 + odd1) | 0;
    out[to + 2] = (even1 - odd1) | 0;
    out[to + 3] = (even0 - odd0) | 0;
  }
}

export function writeRows2(
  block: Float64Array,
  rows: number,
  out: Uint8ClampedArray,
  at: number,
  stride: number,
): void {
  for (let i = 0, to = at; i < rows * 8; i += 8, to += stride) {
    out[to] = (block[i] + block[i + 1]) | 0;
    out[to + 1] = (block[i] - block[i + 1]) | 0;
    block[i] = block[i + 1] = 0;
  }
}

export function writeRows1(
  block: Float64Array,
  rows: number,
  out: Uint8ClampedArray,
  at: number,
  stride: number,
): void {
  for (let i = 0, to = at; i < rows * 8; i += 8, to += stride) {
    out[to] = block[i] | 0;
    block[i] = 0;
  }
}
