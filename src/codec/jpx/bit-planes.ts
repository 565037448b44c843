import type { MqDecoder } from "../mq-decoder";
import {
  CONTEXT_COUNT,
  contextLabels,
  FIRST_REFINEMENT,
  LATER_REFINEMENT,
  RUN_LENGTH,
  SIGN_TABLE,
  UNIFORM,
} from "./contexts";
import { VERTICALLY_CAUSAL } from "./parameters";
import type { StuffedBitReader } from "./stuffed-bit-reader";
import type { Band } from "./tile";

const SIGNIFICANT = 4;
const VISITED = 18;
const NEGATIVE = 19;
const REFINED = 20;
const ALL_ROWS = 0b001001001001;
const MAX_COLUMNS = 3 * 1026;

export class BitPlanes {
  private readonly flags = new Int32Array(MAX_COLUMNS);
  private readonly magnitudes = new Float32Array(4 * MAX_COLUMNS);
  private readonly contexts = new Uint8Array(CONTEXT_COUNT);
  private readonly labels = contextLabels();
  private width = 0;
  private height = 0;
  private table = 0;
  private isCausal = false;

  start(width: number, height: number, band: Band): void {
    this.width = width;
    this.height = height;
    this.table = band.orientation << 9;
    this.isCausal = (band.coding.blockStyle & VERTICALLY_CAUSAL) !== 0;
    this.flags.fill(0, 0, (width + 2) * (((height + 3) >> 2) + 2));
    this.resetContexts();
  }

  /** Table D.7 */
  resetContexts(): void {
    const { contexts } = this;
    contexts.fill(0);
    contexts[0] = 4 << 1;
    contexts[RUN_LENGTH] = 3 << 1;
    contexts[UNIFORM] = 46 << 1;
  }

  propagate(mq: MqDecoder, raw: StuffedBitReader | undefined, weight: number): void {
    const { flags, magnitudes, contexts, labels, width, height, table } = this;
    for (let y = 0, column = width + 3; y < height; y += 4, column += 2) {
      const rows = rowsOfStripe(height - y);
      for (const end = column + width; column < end; column++) {
        let word = flags[column];
        if (word === 0) continue;
        const beside = word | (word >> 1) | (word >> 2);
        let pending = (beside | (beside >> 3) | (beside >> 6)) & ~(word >> SIGNIFICANT) & rows;
        while (pending !== 0) {
          const row = pending & -pending;
          const shift = 31 - Math.clz32(row);
          pending ^= row;
          word |= row << VISITED;
          if (raw ? raw.bit() : mq.decode(contexts, labels[table + ((word >> shift) & 511)])) {
            const label = this.signLabel(column, word, shift);
            word |= this.spread(column, shift, raw ? raw.bit() : mq.decode(contexts, label >> 1) ^ (label & 1));
            magnitudes[4 * column + (shift & 3)] = 1.5 * weight;
            pending |= (row << 3) & ~(word >> SIGNIFICANT) & rows;
          }
        }
        flags[column] = word;
      }
    }
  }

  refine(mq: MqDecoder, raw: StuffedBitReader | undefined, weight: number): void {
    const { flags, magnitudes, contexts, width, height } = this;
    const end = (width + 2) * (((height + 3) >> 2) + 1);
    for (let column = width + 3; column < end; column++) {
      const word = flags[column];
      let pending = (word >> SIGNIFICANT) & ~(word >> VISITED) & ALL_ROWS;
      if (pending === 0) continue;
      flags[column] = word | (pending << REFINED);
      do {
        const shift = 31 - Math.clz32(pending & -pending);
        pending &= pending - 1;
        const around = word >> shift;
        const label = around & (1 << REFINED) ? LATER_REFINEMENT : FIRST_REFINEMENT + (-(around & 0x1ef) >>> 31);
        magnitudes[4 * column + (shift & 3)] += ((raw ? raw.bit() : mq.decode(contexts, label)) - 0.5) * weight;
      } while (pending !== 0);
    }
  }

  cleanUp(mq: MqDecoder, weight: number): void {
    const { flags, magnitudes, contexts, labels, width, height, table } = this;
    for (let y = 0, column = width + 3; y < height; y += 4, column += 2) {
      const rows = rowsOfStripe(height - y);
      for (const end = column + width; column < end; column++) {
        let word = flags[column];
        let pending = ~((word >> SIGNIFICANT) | (word >> VISITED)) & rows;
        let isKnown = false;
        if (word === 0 && rows === ALL_ROWS) {
          if (!mq.decode(contexts, RUN_LENGTH)) continue;
          pending &= ALL_ROWS << (3 * this.readUniform(mq, 2));
          isKnown = true;
        }
        while (pending !== 0) {
          const shift = 31 - Math.clz32(pending & -pending);
          pending &= pending - 1;
          if (isKnown || mq.decode(contexts, labels[table + ((word >> shift) & 511)])) {
            isKnown = false;
            const label = this.signLabel(column, word, shift);
            word |= this.spread(column, shift, mq.decode(contexts, label >> 1) ^ (label & 1));
            magnitudes[4 * column + (shift & 3)] = 1.5 * weight;
          }
        }
        flags[column] = word & ~(ALL_ROWS << VISITED);
      }
    }
  }

  readUniform(mq: MqDecoder, count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) value = (value << 1) | mq.decode(this.contexts, UNIFORM);
    return value;
  }

  /** Dequantizes the significant coefficients into `target`, and leaves the others untouched (E.1, H.1). */
  write(band: Band, target: Float64Array, start: number, stride: number): void {
    const { flags, magnitudes, width, height } = this;
    const { stepSize } = band;
    const { isReversible } = band.coding;
    const regionScale = band.regionShift > 0 ? 2 ** band.regionShift : Infinity;
    for (let y = 0, column = width + 3; y < height; y += 4, column += 2) {
      for (let x = 0, top = start + y * stride; x < width; x++, column++) {
        const word = flags[column];
        for (let pending = (word >> SIGNIFICANT) & ALL_ROWS; pending !== 0; pending &= pending - 1) {
          const shift = 31 - Math.clz32(pending & -pending);
          let magnitude = magnitudes[4 * column + (shift & 3)];
          if (magnitude >= regionScale) magnitude /= regionScale;
          const sign = 1 - ((word >> (shift + NEGATIVE - 1)) & 2);
          target[top + x + (-shift & 3) * stride] =
            sign * (isReversible ? Math.floor(magnitude) : magnitude * stepSize);
        }
      }
    }
  }

  private signLabel(column: number, word: number, shift: number): number {
    const { flags } = this;
    const signs = (word & ~0x10000) | ((word >> 14) & 0x10000);
    const northAndSouth = (signs >> (shift + 16)) & 0x41;
    const westAndEast = ((flags[column - 1] >> (shift + 17)) & 4) | ((flags[column + 1] >> (shift + 15)) & 16);
    return this.labels[SIGN_TABLE + (((word >> shift) & 0xaa) | northAndSouth | westAndEast)];
  }

  private spread(column: number, shift: number, isNegative: number): number {
    const { flags } = this;
    flags[column - 1] |= 32 << shift;
    flags[column + 1] |= 8 << shift;
    if (shift === 0 && !this.isCausal) {
      const above = column - this.width - 2;
      flags[above - 1] |= 1 << 17;
      flags[above] |= (1 << 16) | (isNegative << 31);
      flags[above + 1] |= 1 << 15;
    } else if (shift === 9) {
      const below = column + this.width + 2;
      flags[below - 1] |= 4;
      flags[below] |= 2 | (isNegative << 30);
      flags[below + 1] |= 1;
    }
    return ((1 << SIGNIFICANT) | (isNegative << NEGATIVE)) << shift;
  }
}

function rowsOfStripe(rowsLeft: number): number {
  return rowsLeft >= 4 ? ALL_ROWS : ALL_ROWS >> (12 - 3 * rowsLeft);
}
