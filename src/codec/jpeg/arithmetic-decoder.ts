import type { Coefficients } from "./coefficients";
import type { EntropyReader } from "./entropy-reader";
import type { Scan } from "./format";
import { QmDecoder } from "./qm-decoder";
import type { McuBlock } from "./scan-layout";
import type { McuDecoder } from "./scan-walker";

/** Where the contexts for magnitudes start (T.81, tables F.4 and F.5). */
const enum Context {
  DcSize = 20,
  LowAcSize = 189,
  HighAcSize = 217,
  SizeToBits = 14,
}

const DEFAULT_DC_BOUNDS = 0x10;
const DEFAULT_AC_SPLIT = 5;

/** Decodes an arithmetic-coded scan, sequential or progressive (T.81, F.2.4 and G.2). */
export class ArithmeticDecoder implements McuDecoder {
  private readonly coder: QmDecoder;
  private readonly dcContexts = Array.from({ length: 4 }, () => new Uint8Array(64));
  private readonly acContexts = Array.from({ length: 4 }, () => new Uint8Array(256));
  private readonly predictions = new Int16Array(4);
  /** By component, the first context for the next DC difference: it depends on the last difference. */
  private readonly dcClasses = new Uint8Array(4);
  private hasFailed = false;

  constructor(
    reader: EntropyReader,
    private readonly scan: Scan,
    private readonly blocks: readonly McuBlock[],
    private readonly stores: readonly Coefficients[],
  ) {
    this.coder = new QmDecoder(reader);
  }

  restart(): void {
    for (const state of [...this.dcContexts, ...this.acContexts, this.predictions, this.dcClasses]) state.fill(0);
    this.hasFailed = false;
    this.coder.restart();
  }

  decode(row: number, from: number, to: number): number {
    const { first, last, refines, shift } = this.scan;
    for (let column = from; column < to; column++) {
      for (const block of this.blocks) {
        const store = this.stores[block.component];
        const index = store.indexOf(block, row, column);
        if (first === 0 && refines) {
          store.values[index * store.kept] |= this.coder.decideEvenly() << shift;
        } else if (first === 0) {
          this.predictions[block.component] += this.readDcDifference(block);
          store.values[index * store.kept] = this.predictions[block.component] << shift;
          store.isPresent[index] = 1;
        }
        if (last > 0 && refines) this.refineAc(block.acSlot, store, index);
        else if (last > 0) this.startAc(block.acSlot, store, index);
        if (this.hasFailed) return column;
      }
    }
    return to;
  }

  /** Reads a magnitude less 1 that is known to be `least` or more: its size in unary, then its lower bits. */
  private readMagnitude(contexts: Uint8Array, start: number, least: number): number {
    const { coder } = this;
    let context = start;
    let magnitude = least;
    for (; !this.hasFailed && coder.decide(contexts, context); context++) {
      magnitude <<= 1;
      if (magnitude === 0x8000) this.hasFailed = true;
    }
    for (let bit = magnitude >> 1; bit > 0; bit >>= 1) {
      if (coder.decide(contexts, context + Context.SizeToBits)) magnitude |= bit;
    }
    return magnitude;
  }

  private readDcDifference({ component, dcSlot }: McuBlock): number {
    const { coder, dcClasses } = this;
    const contexts = this.dcContexts[dcSlot];
    const start = dcClasses[component];
    dcClasses[component] = 0;
    if (!coder.decide(contexts, start)) return 0;
    const sign = coder.decide(contexts, start + 1);
    const size = coder.decide(contexts, start + 2 + sign) ? this.readMagnitude(contexts, Context.DcSize, 1) + 1 : 1;
    const bounds = this.scan.conditioning[dcSlot] ?? DEFAULT_DC_BOUNDS;
    if (size > (1 << (bounds & 15)) >> 1) dcClasses[component] = (size > 1 << (bounds >> 4) ? 12 : 4) + 4 * sign;
    return sign ? -size : size;
  }

  private startAc(slot: number, store: Coefficients, index: number): void {
    const { coder } = this;
    const { first, last, conditioning } = this.scan;
    const contexts = this.acContexts[slot];
    const split = conditioning[16 + slot] ?? DEFAULT_AC_SPLIT;
    for (let k = Math.max(first, 1); k <= last && !coder.decide(contexts, 3 * k - 3); k++) {
      while (k <= last && !coder.decide(contexts, 3 * k - 2)) k++;
      if (k > last) {
        this.hasFailed = true;
        return;
      }
      const sign = coder.decideEvenly();
      let size = 1 + coder.decide(contexts, 3 * k - 1);
      if (size === 2 && coder.decide(contexts, 3 * k - 1)) {
        size = this.readMagnitude(contexts, k <= split ? Context.LowAcSize : Context.HighAcSize, 2) + 1;
      }
      this.setAc(store, index, k, sign ? -size : size);
    }
  }

  private refineAc(slot: number, store: Coefficients, index: number): void {
    const { coder } = this;
    const { first, last, shift } = this.scan;
    const { values, masks, kept } = store;
    const contexts = this.acContexts[slot];
    const low = masks[index * 2];
    const high = masks[index * 2 + 1];
    const lastOld = high !== 0 ? 63 - Math.clz32(high) : 31 - Math.clz32(low);
    let mayEnd = true;
    for (let k = first; k <= last; k++) {
      const hasOldAhead = k <= lastOld && (lastOld <= last || hasBitWithin(low, high, k, last));
      if (mayEnd && !hasOldAhead && coder.decide(contexts, 3 * k - 3)) return;
      mayEnd = true;
      if (((k < 32 ? low : high) >> k) & 1) {
        const at = index * kept + k;
        if (coder.decide(contexts, 3 * k - 1) && k < kept) values[at] += Math.sign(values[at]) << shift;
      } else if (coder.decide(contexts, 3 * k - 2)) {
        this.setAc(store, index, k, coder.decideEvenly() ? -1 : 1);
      } else {
        mayEnd = false;
      }
    }
    if (!mayEnd) this.hasFailed = true;
  }

  private setAc({ values, masks, kept }: Coefficients, index: number, k: number, value: number): void {
    if (kept > 1) masks[index * 2 + (k >> 5)] |= 1 << k;
    if (k < kept) values[index * kept + k] = value << this.scan.shift;
  }
}

function hasBitWithin(low: number, high: number, first: number, last: number): boolean {
  for (let k = first; k <= last; k++) if (((k < 32 ? low : high) >> k) & 1) return true;
  return false;
}
