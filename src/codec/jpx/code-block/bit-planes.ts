import { VERTICALLY_CAUSAL } from "../parameters";
import type { StuffedBitReader } from "../stuffed-bit-reader";
import type { Band } from "../tile";
import type { BranchlessMq } from "./branchless-mq";
import { contextLabels, FIRST_REFINEMENT, RUN_LENGTH, SIGN_TABLE } from "./contexts";

/*
 * One word of flags serves the four coefficients in a column of a stripe. Bits 0 to 17 tell the significance of the
 * three columns by six rows around them, row by row. A coefficient's `shift` is three times its row: shifted by that,
 * the word has its neighbourhood in the low nine bits, and its own flags at the bits named here. Bits 30 and 31 are
 * the signs of the coefficients above and below the column.
 */
const SIGNIFICANT = 4;
const VISITED = 18;
const NEGATIVE = 19;
const REFINED = 20;
/** Bit `shift` for each of the four rows. */
const ALL_ROWS = 0b001_001_001_001;
const EIGHT_NEIGHBORS = 0b111_101_111;
const FOUR_NEIGHBORS = 0b010_101_010;
/** The most words that a code-block and its border need: 1024 by 4. */
const MAX_COLUMNS = 3 * 1026;

/**
 * The coefficients of one code-block, and the three coding passes that build them up (T.800 D.3). A pass is given the
 * `weight` of its bit-plane, and `raw` if it bypasses the arithmetic coder.
 */
export class BitPlanes {
  private readonly flags = new Int32Array(MAX_COLUMNS);
  /** At `4 * column + (shift & 3)`, the middle of the range still possible. Set only for significant coefficients. */
  private readonly magnitudes = new Float32Array(4 * MAX_COLUMNS);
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
  }

  /** D.3.1: codes the insignificant coefficients that have a significant neighbour. */
  propagate(mq: BranchlessMq, raw: StuffedBitReader | undefined, weight: number): void {
    const { flags, magnitudes, labels, width, height, table } = this;
    for (let y = 0, column = width + 3; y < height; y += 4, column += 2) {
      const rows = rowsOfStripe(height - y);
      for (const end = column + width; column < end; column++) {
        let word = flags[column];
        if (word === 0) continue;
        const beside = word | (word >> 1) | (word >> 2);
        let pending = (beside | (beside >> 3) | (beside >> 6)) & ~(word >> SIGNIFICANT) & rows;
        while (pending !== 0) {
          const row = lowestBit(pending);
          const shift = 31 - Math.clz32(row);
          pending ^= row;
          word |= row << VISITED;
          if (raw ? raw.bit() : mq.decode(labels[table + ((word >> shift) & 511)])) {
            const label = this.signLabel(column, word, shift);
            word |= this.spread(column, shift, raw ? raw.bit() : mq.decode(label >> 1) ^ (label & 1));
            magnitudes[4 * column + (shift & 3)] = 1.5 * weight;
            pending |= (row << 3) & ~(word >> SIGNIFICANT) & rows;
          }
        }
        flags[column] = word;
      }
    }
  }

  /** D.3.3: adds a bit to the coefficients that were significant before this plane. */
  refine(mq: BranchlessMq, raw: StuffedBitReader | undefined, weight: number): void {
    const { flags, magnitudes, width, height } = this;
    const end = (width + 2) * (((height + 3) >> 2) + 1);
    for (let column = width + 3; column < end; column++) {
      const word = flags[column];
      let pending = (word >> SIGNIFICANT) & ~(word >> VISITED) & ALL_ROWS;
      if (pending === 0) continue;
      flags[column] = word | (pending << REFINED);
      do {
        const shift = 31 - Math.clz32(lowestBit(pending));
        pending &= pending - 1;
        const around = word >> shift;
        const hasNeighbor = ((around & EIGHT_NEIGHBORS) + 511) >> 9;
        const wasRefined = (around >> REFINED) & 1;
        const label = FIRST_REFINEMENT + (hasNeighbor | wasRefined) + wasRefined;
        magnitudes[4 * column + (shift & 3)] += ((raw ? raw.bit() : mq.decode(label)) - 0.5) * weight;
      } while (pending !== 0);
    }
  }

  /** D.3.4: codes all the coefficients that the other two passes left out. */
  cleanUp(mq: BranchlessMq, weight: number): void {
    const { flags, magnitudes, labels, width, height, table } = this;
    for (let y = 0, column = width + 3; y < height; y += 4, column += 2) {
      const rows = rowsOfStripe(height - y);
      for (const end = column + width; column < end; column++) {
        let word = flags[column];
        let pending = ~((word >> SIGNIFICANT) | (word >> VISITED)) & rows;
        let endsRun = false;
        if (word === 0 && rows === ALL_ROWS) {
          if (mq.skipZero(RUN_LENGTH) || !mq.decode(RUN_LENGTH)) continue;
          pending &= ALL_ROWS << (3 * mq.decodeUniform(2));
          endsRun = true;
        }
        while (pending !== 0) {
          const shift = 31 - Math.clz32(lowestBit(pending));
          pending &= pending - 1;
          if (endsRun || mq.decode(labels[table + ((word >> shift) & 511)])) {
            endsRun = false;
            const label = this.signLabel(column, word, shift);
            word |= this.spread(column, shift, mq.decode(label >> 1) ^ (label & 1));
            magnitudes[4 * column + (shift & 3)] = 1.5 * weight;
          }
        }
        flags[column] = word & ~(ALL_ROWS << VISITED);
      }
    }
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
          const shift = 31 - Math.clz32(lowestBit(pending));
          let magnitude = magnitudes[4 * column + (shift & 3)];
          if (magnitude >= regionScale) magnitude /= regionScale;
          const sign = 1 - ((word >> (shift + NEGATIVE - 1)) & 2);
          target[top + x + ((12 - shift) & 3) * stride] =
            sign * (isReversible ? Math.floor(magnitude) : magnitude * stepSize);
        }
      }
    }
  }

  /** D.3.2: fits the signs of the four neighbours between the bits of their significance. */
  private signLabel(column: number, word: number, shift: number): number {
    const { flags } = this;
    // Moves the sign of the row above to where the spacing of the other rows puts it.
    const signs = (word & ~0x10000) | ((word >> 14) & 0x10000);
    const northAndSouth = (signs >> (shift + 16)) & 0x41;
    const westAndEast = ((flags[column - 1] >> (shift + 17)) & 4) | ((flags[column + 1] >> (shift + 15)) & 16);
    return this.labels[SIGN_TABLE + (((word >> shift) & FOUR_NEIGHBORS) | northAndSouth | westAndEast)];
  }

  /** Tells the neighbouring columns of a newly significant coefficient, and gives the flags for its own. */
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

/** Not `bits & -bits`, whose possible negative zero costs engines a check. */
function lowestBit(bits: number): number {
  return bits & ~(bits - 1);
}
