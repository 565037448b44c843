import { ZIGZAG } from "../format";
import { dctCosine } from "../idct";

/** cos(π/8) and cos(3π/8). */
const enum Factor {
  Major = 0.9238795325112867,
  Minor = 0.3826834323650898,
}

/** The 8-point DCT of Arai, Agui and Nakajima, which leaves a scale factor on each output. */
function transformLine(block: Float64Array, start: number, step: number): void {
  const sum07 = block[start] + block[start + 7 * step];
  const sum16 = block[start + step] + block[start + 6 * step];
  const sum25 = block[start + 2 * step] + block[start + 5 * step];
  const sum34 = block[start + 3 * step] + block[start + 4 * step];
  const difference07 = block[start] - block[start + 7 * step];
  const difference16 = block[start + step] - block[start + 6 * step];
  const difference25 = block[start + 2 * step] - block[start + 5 * step];
  const difference34 = block[start + 3 * step] - block[start + 4 * step];

  const outer = sum07 - sum34;
  const evenTurn = (sum16 - sum25 + outer) * Math.SQRT1_2;
  block[start] = sum07 + sum34 + sum16 + sum25;
  block[start + 4 * step] = sum07 + sum34 - sum16 - sum25;
  block[start + 2 * step] = outer + evenTurn;
  block[start + 6 * step] = outer - evenTurn;

  const near = difference34 + difference25;
  const far = difference16 + difference07;
  const middle = (difference25 + difference16) * Math.SQRT1_2;
  const turnedNear = near * Factor.Major - far * Factor.Minor;
  const turnedFar = far * Factor.Major + near * Factor.Minor;
  block[start + step] = difference07 + middle + turnedFar;
  block[start + 7 * step] = difference07 + middle - turnedFar;
  block[start + 5 * step] = difference07 - middle + turnedNear;
  block[start + 3 * step] = difference07 - middle - turnedNear;
}

/** Transforms a block in place. The results need the factors of `quantizingFactors`. */
export function forwardDct(block: Float64Array): void {
  for (let row = 0; row < 64; row += 8) transformLine(block, row, 1);
  for (let column = 0; column < 8; column++) transformLine(block, column, 8);
}

/** In zigzag order, what takes the output of `forwardDct` to quantized values. */
export function quantizingFactors(steps: readonly number[]): Float64Array {
  return Float64Array.from(ZIGZAG, (slot, k) => {
    const scale = (frequency: number): number => (frequency === 0 ? Math.SQRT1_2 / 2 : 1 / (4 * dctCosine(frequency)));
    return (scale(slot & 7) * scale(slot >> 3)) / steps[k];
  });
}
