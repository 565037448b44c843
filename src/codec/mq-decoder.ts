/** The columns of T.88 Table E.1, which is also T.800 Table C.2. */
const LPS_PROBABILITY = [
  0x5601, 0x3401, 0x1801, 0x0ac1, 0x0521, 0x0221, 0x5601, 0x5401, 0x4801, 0x3801, 0x3001, 0x2401, 0x1c01, 0x1601,
  0x5601, 0x5401, 0x5101, 0x4801, 0x3801, 0x3401, 0x3001, 0x2801, 0x2401, 0x2201, 0x1c01, 0x1801, 0x1601, 0x1401,
  0x1201, 0x1101, 0x0ac1, 0x09c1, 0x08a1, 0x0521, 0x0441, 0x02a1, 0x0221, 0x0141, 0x0111, 0x0085, 0x0049, 0x0025,
  0x0015, 0x0009, 0x0005, 0x0001, 0x5601,
];
const NEXT_AFTER_MPS = [
  1, 2, 3, 4, 5, 38, 7, 8, 9, 10, 11, 12, 13, 29, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
  32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 45, 46,
];
const NEXT_AFTER_LPS = [
  1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25, 26, 27,
  28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46,
];
const SWITCHING_STATES = [0, 6, 14];

function packStates(): Int32Array {
  return Int32Array.from({ length: LPS_PROBABILITY.length * 2 }, (_, context) => {
    const state = context >> 1;
    const mps = context & 1;
    const afterLps = (NEXT_AFTER_LPS[state] << 1) | (SWITCHING_STATES.includes(state) ? mps ^ 1 : mps);
    return (LPS_PROBABILITY[state] << 16) | (afterLps << 8) | (NEXT_AFTER_MPS[state] << 1) | mps;
  });
}

/** By context byte: `Qe << 16 | context byte after an LPS << 8 | context byte after an MPS that renormalises`. */
export const MQ_STATES: Int32Array = /* @__PURE__ */ packStates();

/** The arithmetic decoder of JBIG2 (T.88 Annex E) and JPEG 2000 (T.800 Annex C). */
export class MqDecoder {
  /** Register A. */
  private interval = 0x8000;
  /** Register C, as a 32-bit integer whose top half is compared with Qe. */
  private code = 0;
  /** Counter CT: the shifts left before the next byte is needed. */
  private bitsLeft = 0;
  /** Where the byte last taken lies. Past `end` or a marker the decoder stays put and reads 1 bits. */
  position: number;

  constructor(
    private readonly data: Uint8Array,
    start: number,
    private readonly end: number,
  ) {
    this.end = Math.min(end, data.length);
    this.position = start;
    this.code = (start < this.end ? data[start] : 0xff) << 16;
    this.readByte();
    this.code <<= 7;
    this.bitsLeft -= 7;
  }

  /** Decodes one decision. A context byte is `state index << 1 | MPS`. */
  decode(contexts: Uint8Array, index: number): number {
    const state = MQ_STATES[contexts[index]];
    const probability = state >> 16;
    let interval = this.interval - probability;
    let isLps: boolean;
    if (this.code >>> 16 < probability) {
      isLps = interval >= probability;
      interval = probability;
    } else {
      this.code = (this.code - (probability << 16)) | 0;
      if (interval >= 0x8000) {
        this.interval = interval;
        return state & 1;
      }
      isLps = interval < probability;
    }
    contexts[index] = isLps ? state >> 8 : state;
    this.renormalize(interval);
    return isLps ? ~state & 1 : state & 1;
  }

  /** Decisions are likely ones, and change no context, for as long as their Qe add up to no more than this. */
  room(): number {
    const above = this.interval - 0x8000;
    const gap = (this.code >>> 16) - above;
    return above + (gap & (gap >> 31));
  }

  /** Accounts for the likely decisions that have left this much of `room()`. */
  leaveRoom(rest: number): void {
    const used = this.room() - rest;
    this.interval -= used;
    this.code = (this.code - (used << 16)) | 0;
  }

  /** BYTEIN: adds a byte to `code`, and sets `bitsLeft`. */
  private readByte(): void {
    const { data, position } = this;
    const next = position + 1 < this.end ? data[position + 1] : -1;
    const isStuffed = next >= 0 && data[position] === 0xff;
    if (next < 0 || (isStuffed && next > 0x8f)) {
      this.code = (this.code + 0xff00) | 0;
      this.bitsLeft = 8;
      return;
    }
    this.position = position + 1;
    this.code = (this.code + (next << (isStuffed ? 9 : 8))) | 0;
    this.bitsLeft = isStuffed ? 7 : 8;
  }

  private renormalize(interval: number): void {
    let shift = Math.clz32(interval) - 16;
    this.interval = interval << shift;
    while (shift > this.bitsLeft) {
      shift -= this.bitsLeft;
      this.code <<= this.bitsLeft;
      this.readByte();
    }
    this.code <<= shift;
    this.bitsLeft -= shift;
  }
}
