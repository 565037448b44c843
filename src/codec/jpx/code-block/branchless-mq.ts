import { NO_BYTES } from "../../../as/bytes";
import { MQ_STATES } from "../../mq-decoder";
import { CONTEXT_COUNT, RUN_LENGTH, UNIFORM } from "./contexts";

/** The registers hold this many bits below the 16 that count, which keeps them small integers in every engine. */
const FRACTION_BITS = 9;
const FRACTION_MASK = 511;

let transitions: Int32Array | undefined;

/** A state is `Qe << 9 | context byte << 2`, so that its low bits index its own transitions. */
function packState(context: number): number {
  return ((MQ_STATES[context] >> 16) << FRACTION_BITS) | (context << 2);
}

/** The next states, four for each context byte: after an MPS that renormalises, after an LPS, and unchanged (twice). */
function transitionTable(): Int32Array {
  transitions ??= Int32Array.from({ length: 4 * MQ_STATES.length }, (_, index) =>
    packState(index & 2 ? index >> 2 : (MQ_STATES[index >> 2] >> (8 * (index & 1))) & 0xff),
  );
  return transitions;
}

/**
 * The MQ decoder (T.800 C.3) with the contexts of a code-block. Most decisions here are close to random, unlike those
 * of JBIG2, so masks take the place of the branches that a processor would mispredict. Engines inline `decode`.
 */
export class BranchlessMq {
  private readonly transitions = transitionTable();
  private readonly states = new Int32Array(CONTEXT_COUNT);
  private interval = 0;
  private code = 0;
  /** Negative when the code register has been shifted past the bits that it has read. */
  private bitsLeft = 0;
  private data = NO_BYTES;
  private position = 0;
  private end = 0;

  /** Table D.7 */
  resetContexts(): void {
    this.states.fill(packState(0));
    this.states[0] = packState(4 << 1);
    this.states[RUN_LENGTH] = packState(3 << 1);
    this.states[UNIFORM] = packState(46 << 1);
  }

  startSegment(data: Uint8Array, length: number): void {
    this.data = data;
    this.position = 0;
    this.end = length;
    this.interval = 0x8000 << FRACTION_BITS;
    this.code = (length > 0 ? data[0] : 0xff) << (FRACTION_BITS + 7);
    this.bitsLeft = -7;
    this.refill();
  }

  decode(label: number): number {
    const { states, code } = this;
    const state = states[label];
    const probability = state & ~FRACTION_MASK;
    const remainder = (this.interval - probability) | 0;
    const isBelow = (code - probability) >> 31;
    const isLps = (isBelow ^ ((remainder - probability) >> 31)) & 1;
    const interval = remainder ^ ((remainder ^ probability) & isBelow);
    const doublings = Math.clz32(interval) - (16 - FRACTION_BITS);
    states[label] = this.transitions[(state & FRACTION_MASK) | isLps | ((interval >> (FRACTION_BITS + 14)) & 2)];
    this.interval = interval << doublings;
    this.code = (code - (probability & ~isBelow)) << doublings;
    const bitsLeft = (this.bitsLeft - doublings) | 0;
    this.bitsLeft = bitsLeft;
    if (bitsLeft < 0) this.refill();
    return ((state >> 2) & 1) ^ isLps;
  }

  /** Passes over an MPS of 0 that needs no renormalisation, if that is what comes next: the common case in runs. */
  skipZero(label: number): boolean {
    const state = this.states[label];
    const probability = state & ~FRACTION_MASK;
    const remainder = (this.interval - probability) | 0;
    const code = (this.code - probability) | 0;
    if (remainder < 0x8000 << FRACTION_BITS || code < 0 || (state & 4) !== 0) return false;
    this.interval = remainder;
    this.code = code;
    return true;
  }

  decodeUniform(bitCount: number): number {
    let value = 0;
    for (let i = 0; i < bitCount; i++) value = (value << 1) | this.decode(UNIFORM);
    return value;
  }

  /** BYTEIN, after the shifts that it would have preceded. From a marker or the end onwards all bits are 1. */
  private refill(): void {
    const { data, end } = this;
    let { code, bitsLeft, position } = this;
    do {
      const isStuffed = data[position] === 0xff;
      let byte = 0xff;
      if (position + 1 < end && !(isStuffed && data[position + 1] > 0x8f)) {
        byte = data[++position];
        if (isStuffed) bitsLeft--;
      }
      code = (code + (byte << (FRACTION_BITS - 8 - bitsLeft))) | 0;
      bitsLeft += 8;
    } while (bitsLeft < 0);
    this.code = code;
    this.bitsLeft = bitsLeft;
    this.position = position;
  }
}
