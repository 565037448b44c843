import { type Coefficients, lowestBitIndex } from "./coefficients";
import { type EntropyReader, peekBits } from "./entropy-reader";
import type { Scan } from "./format";
import { Code, type HuffmanTable, Lookahead, peekValue } from "./huffman-table";
import type { McuBlock } from "./scan-layout";
import type { McuDecoder } from "./scan-walker";

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The length of a run of blocks with nothing new, whose low `size` bits are next (table G.1). */
function peekEmptyRun(view: DataView, position: number, size: number): number {
  return (1 << size) + ((peekBits(view, position) >>> 16) >> (16 - size));
}

/** Decodes a progressive Huffman scan of AC coefficients (T.81, G.1.2.2 and G.1.2.3). */
export class ProgressiveAcDecoder implements McuDecoder {
  /** Blocks still to come that have no new coefficients. */
  private emptyRun = 0;
  /** The scan's band, in the form of the store's masks. */
  private readonly band = new Int32Array(2);

  constructor(
    private readonly reader: EntropyReader,
    private readonly scan: Scan,
    private readonly block: McuBlock,
    private readonly table: HuffmanTable,
    private readonly store: Coefficients,
  ) {
    for (let k = scan.first; k <= scan.last; k++) this.band[k >> 5] |= 1 << k;
  }

  restart(): void {
    this.emptyRun = 0;
  }

  decode(row: number, from: number, to: number): number {
    const { reader } = this;
    const { masks } = this.store;
    const { refines } = this.scan;
    const rowStart = this.store.indexOf(this.block, row, 0);
    for (let column = from; column < to; column++) {
      const index = rowStart + column;
      if (this.emptyRun > 0 && (!refines || (masks[index * 2] | masks[index * 2 + 1]) === 0)) {
        this.emptyRun--;
        continue;
      }
      if (this.emptyRun === 0 ? reader.position >= reader.end : reader.hasOverrun()) return column;
      if (refines) this.refineBlock(index);
      else this.startBlock(index);
    }
    return to;
  }

  private startBlock(index: number): void {
    const { reader, table } = this;
    const { view } = reader;
    const { codes } = table;
    const { values, masks, kept } = this.store;
    const { first, last, shift } = this.scan;
    let position = reader.position | 0;
    let low = 0;
    let high = 0;
    for (let k = first; k <= last; k++) {
      const bits = peekBits(view, position);
      const code = codes[bits >>> Lookahead.CodeShift] || table.longCode(bits) | 0;
      const run = (code >> Code.RunShift) & Code.FieldMask;
      let value = code >> Code.ValueShift;
      position = (position + (code & Code.LengthMask)) | 0;
      k += run;
      if (value === 0) {
        const size = (code >> Code.SizeShift) & Code.FieldMask;
        if (size === 0) {
          if (run === 15) continue;
          this.emptyRun = peekEmptyRun(view, position, run) - 1;
          position += run;
          break;
        }
        value = peekValue(view, position, size);
        position = (position + size) | 0;
      }
      if (k < kept) values[index * kept + k] = value << shift;
      if (k < 32) low |= 1 << k;
      else if (k < 64) high |= 1 << k;
    }
    masks[index * 2] |= low;
    masks[index * 2 + 1] |= high;
    reader.position = position;
  }

  /**
   * Each code passes a run of zeros to reach a new coefficient, and is followed by one correction bit for each old
   * coefficient on the way. The masks give both without a visit to every place in the band.
   */
  private refineBlock(index: number): void {
    const { reader, table, band } = this;
    const { view } = reader;
    const { codes } = table;
    const { values, masks, kept } = this.store;
    const { first, last, shift } = this.scan;
    const base = index * kept;
    let position = reader.position | 0;
    let oldLow = masks[index * 2] & band[0];
    let oldHigh = masks[index * 2 + 1] & band[1];
    let zerosLow = oldLow ^ band[0];
    let zerosHigh = oldHigh ^ band[1];
    let oldLeft = countBits(oldLow) + countBits(oldHigh);
    let { emptyRun } = this;
    for (let k = first; k <= last; ) {
      let target = 64;
      let corrections = oldLeft;
      if (emptyRun === 0) {
        const bits = peekBits(view, position);
        const code = codes[bits >>> Lookahead.CodeShift] || table.longCode(bits) | 0;
        const run = (code >> Code.RunShift) & Code.FieldMask;
        let sign = code >> Code.ValueShift;
        position = (position + (code & Code.LengthMask)) | 0;
        if ((code >> Code.SizeShift) & Code.FieldMask) sign = peekValue(view, position++, 1);
        if (sign === 0 && run < 15) {
          emptyRun = peekEmptyRun(view, position, run);
          position += run;
        } else {
          let zeros = run;
          for (; zeros > 0 && zerosLow !== 0; zeros--) zerosLow &= zerosLow - 1;
          for (; zeros > 0; zeros--) zerosHigh &= zerosHigh - 1;
          if (zerosLow !== 0) {
            target = lowestBitIndex(zerosLow);
            zerosLow &= zerosLow - 1;
          } else if (zerosHigh !== 0) {
            target = 32 + lowestBitIndex(zerosHigh);
            zerosHigh &= zerosHigh - 1;
          }
          if (target < 64) {
            corrections = target - k - run;
            masks[index * 2 + (target >> 5)] |= (sign & 1) << target;
            if (target < kept) values[base + target] = sign << shift;
          }
        }
      }
      for (let i = 0; i < corrections; i++) {
        const old = oldLow !== 0 ? lowestBitIndex(oldLow) : 32 + lowestBitIndex(oldHigh);
        if (old >= kept) break;
        if (oldLow !== 0) oldLow &= oldLow - 1;
        else oldHigh &= oldHigh - 1;
        const value = values[base + old];
        const step = ((value >> 31) | 1) << shift;
        values[base + old] = value + (step & (peekBits(view, position + i) >> 31));
      }
      position = (position + corrections) | 0;
      oldLeft -= corrections;
      k = target + 1;
    }
    this.emptyRun = emptyRun > 0 ? emptyRun - 1 : 0;
    reader.position = position;
  }
}
