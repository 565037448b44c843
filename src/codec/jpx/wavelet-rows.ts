import { MARGIN, type RowSource } from "./band-rows";
import type { Area } from "./image-size";
import {
  IRREVERSIBLE_GAIN,
  liftColumnsIrreversible,
  liftColumnsOnce,
  liftColumnsReversible,
  liftRowIrreversible,
  liftRowReversible,
} from "./lifting";
import type { Workspace } from "./workspace";

/** The rows that the 9/7 filter has in hand at once. */
const RING_ROWS = 6;

/**
 * One level of the inverse wavelet transform (T.800 F.3). Rows are filtered horizontally as they are drawn from the
 * sub-bands, then vertically in a small ring. Only the parity of the origin matters, so coordinates start at 0 or 1.
 */
export class WaveletRows implements RowSource {
  readonly samples: Float64Array;
  private readonly left: number;
  private readonly top: number;
  private readonly width: number;
  private readonly bottom: number;
  private readonly stepCount: number;
  private nextOutput: number;
  /** The even row that takes the first vertical step next. */
  private front = 0;

  /** @param bands LL, HL, LH and HH. */
  constructor(
    { left, top, right, bottom }: Area,
    private readonly bands: readonly RowSource[],
    private readonly isReversible: boolean,
    workspace: Workspace,
  ) {
    this.samples = workspace.takeBuffer((right - left + 2 * MARGIN) * RING_ROWS);
    this.left = left & 1;
    this.top = top & 1;
    this.width = (right - left) | 0;
    this.bottom = (this.top + bottom - top) | 0;
    this.stepCount = isReversible ? 2 : 4;
    this.nextOutput = this.top;
  }

  nextRow(): number {
    const y = this.nextOutput++;
    // A sweep at `front` completes the rows as far as `front - stepCount + 2`.
    for (; this.front - this.stepCount < y; this.front += 2) this.sweep(this.front);
    return this.rowStart(y);
  }

  private rowStart(y: number): number {
    return (y % RING_ROWS) * (this.width + 2 * MARGIN) + MARGIN;
  }

  private sweep(y: number): void {
    const { samples, top, bottom, width, stepCount, isReversible } = this;
    if (y >= top && y < bottom) this.loadRow(y);
    if (y + 1 < bottom) this.loadRow(y + 1);
    if (bottom - top === 1) return;
    if (y - stepCount >= top && y + 1 < bottom) {
      this.liftInterior(y);
      return;
    }
    for (let step = 0; step < stepCount; step++) {
      const row = y - step;
      if (row < top || row >= bottom) continue;
      const above = this.rowStart(row > top ? row - 1 : row + 1);
      const below = this.rowStart(row + 1 < bottom ? row + 1 : row - 1);
      liftColumnsOnce(samples, above, this.rowStart(row), below, width, step, isReversible);
    }
  }

  private liftInterior(y: number): void {
    const { samples, width } = this;
    const below = this.rowStart(y + 1);
    const first = this.rowStart(y);
    const second = this.rowStart(y - 1);
    const third = this.rowStart(y - 2);
    if (this.isReversible) liftColumnsReversible(samples, third, second, first, below, width);
    else
      liftColumnsIrreversible(samples, this.rowStart(y - 4), this.rowStart(y - 3), third, second, first, below, width);
  }

  /** Draws a row from two sub-bands, and filters it horizontally into the ring. */
  private loadRow(y: number): void {
    const { samples, left, width } = this;
    const low = this.bands[2 * (y & 1)];
    const high = this.bands[2 * (y & 1) + 1];
    const start = this.rowStart(y);
    const gain = this.verticalGain(y);
    if (width === 1) {
      const only = left ? high : low;
      const value = only.samples[only.nextRow()] * gain * (left ? 0.5 : 1);
      samples[start] = this.isReversible ? Math.trunc(value) : value;
      return;
    }
    // Where coefficient 0 of each band lies, or would lie.
    const lowZero = low.nextRow() - left;
    const highZero = high.nextRow();
    const right = left + width;
    for (let distance = 1; distance <= 4; distance++) {
      extend(low.samples, lowZero, high.samples, highZero, left - distance, left, right);
      extend(low.samples, lowZero, high.samples, highZero, right - 1 + distance, left, right);
    }
    const pairs = (right + 1) >> 1;
    const zero = start - left;
    if (!this.isReversible) {
      liftRowIrreversible(low.samples, lowZero - 2, high.samples, highZero - 2, samples, zero - 8, pairs + 4, gain);
      return;
    }
    liftRowReversible(low.samples, lowZero - 1, high.samples, highZero - 1, samples, zero - 4, pairs + 2);
    if (gain !== 1) for (let x = start; x < start + width; x++) samples[x] = Math.trunc(samples[x] * gain);
  }

  /** The scaling that precedes the vertical steps. F.3.6: a lone sample is only halved, and only if it is odd. */
  private verticalGain(y: number): number {
    if (this.bottom - this.top === 1) return y & 1 ? 0.5 : 1;
    if (this.isReversible) return 1;
    return y & 1 ? 1 / IRREVERSIBLE_GAIN : IRREVERSIBLE_GAIN;
  }
}

/** F.3.7: sets the coefficient at `x`, outside the row, to its mirror image inside. */
function extend(
  low: Float64Array,
  lowZero: number,
  high: Float64Array,
  highZero: number,
  x: number,
  left: number,
  right: number,
): void {
  let mirrored = x;
  while (mirrored < left || mirrored >= right) mirrored = 2 * (mirrored < left ? left : right - 1) - mirrored;
  if (x & 1) high[highZero + (x >> 1)] = high[highZero + (mirrored >> 1)];
  else low[lowZero + (x >> 1)] = low[lowZero + (mirrored >> 1)];
}
