import type { Task } from "../../as/task";
import { BitSource, type PartReader } from "./bit-source";
import { PrefixCode } from "./prefix-code";

/** How far back a match can reach. */
export const WINDOW_BYTES = 2 ** 15;
export const LONGEST_MATCH = 258;

const LITERAL_BITS = 10;
const DISTANCE_BITS = 8;
const END_OF_BLOCK = 256;
const LITERAL_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
/** A length and a distance, each with its extra bits. */
const LONGEST_ITEM_BITS = 48;
const LENGTH_CODE_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Decodes raw deflate data (RFC 1951) in steps. Damage ends it, and what came before stands. */
export class Inflater {
  state: "header" | "stored" | "coded" | "done" | "damaged" = "header";
  private readonly source: BitSource;
  private readonly literals = new PrefixCode(LITERAL_BITS);
  private readonly distances = new PrefixCode(DISTANCE_BITS);
  private readonly codeLengths = new Uint8Array(320);
  private hasFixedCodes = false;
  private isLastBlock = false;
  private storedLeft = 0;

  /** @param offset Where the deflate data starts, in what `readPart` gives. */
  constructor(
    readPart: PartReader,
    offset: number,
    private readonly task: Task,
  ) {
    this.source = new BitSource(readPart, offset);
  }

  get hasEnded(): boolean {
    return this.state === "done" || this.state === "damaged";
  }

  /**
   * Writes from `at` until it reaches `limit` or the data ends, and returns where it stopped.
   * @param out Holds the output so far, or its last `WINDOW_BYTES`, before `at`; and has `LONGEST_MATCH` bytes past `limit`.
   */
  inflate(out: Uint8Array, at: number, limit: number): number {
    while (at < limit && !this.hasEnded) {
      // Empty blocks take time and give nothing.
      this.task.checkpoint();
      if (this.state === "coded") at = this.readCoded(out, at, limit);
      else if (this.state === "stored") at = this.readStored(out, at, limit);
      else if (!this.readHeader()) this.state = "damaged";
    }
    return at;
  }

  private endBlock(): void {
    this.state = this.isLastBlock ? "done" : "header";
  }

  private readHeader(): boolean {
    const { source } = this;
    const header = source.read(3);
    const type = header >> 1;
    this.isLastBlock = (header & 1) === 1;
    this.state = type === 0 ? "stored" : "coded";
    if (type === 1) return this.useFixedCodes();
    if (type === 2) return this.readCodes();
    if (type !== 0) return false;
    source.read(-source.position & 7);
    this.storedLeft = source.read(16);
    return this.storedLeft >= 0 && (this.storedLeft ^ source.read(16)) === 0xffff;
  }

  private readStored(out: Uint8Array, at: number, limit: number): number {
    const { source } = this;
    const bytes = source.bytesAhead().subarray(0, Math.min(this.storedLeft, limit - at));
    out.set(bytes, at);
    source.position += bytes.length * 8;
    this.storedLeft -= bytes.length;
    if (this.storedLeft === 0) this.endBlock();
    else if (bytes.length === 0 && !source.refill()) this.state = "damaged";
    return at + bytes.length;
  }

  /** RFC 1951, 3.2.6. */
  private useFixedCodes(): boolean {
    if (this.hasFixedCodes) return true;
    this.hasFixedCodes = true;
    const lengths = this.codeLengths.fill(8).fill(9, 144, 256).fill(7, 256, 280).fill(5, 288);
    return this.literals.assign(lengths, 0, 288) && this.distances.assign(lengths, 288, 32);
  }

  /** RFC 1951, 3.2.7. */
  private readCodes(): boolean {
    const { source, codeLengths: lengths, distances: lengthCode } = this;
    this.hasFixedCodes = false;
    const counts = source.read(14);
    const literalCount = (counts & 31) + 257;
    const distanceCount = ((counts >> 5) & 31) + 1;
    if (counts < 0 || literalCount > LITERAL_SYMBOLS || distanceCount > DISTANCE_SYMBOLS) return false;
    lengths.fill(0, 0, LENGTH_CODE_ORDER.length);
    for (let i = 0; i < (counts >> 10) + 4; i++) {
      const length = source.read(3);
      if (length < 0) return false;
      lengths[LENGTH_CODE_ORDER[i]] = length;
    }
    if (!lengthCode.assign(lengths, 0, LENGTH_CODE_ORDER.length)) return false;

    const total = literalCount + distanceCount;
    for (let count = 0; count < total; ) {
      const entry = lengthCode.quick[source.peek() & ((1 << DISTANCE_BITS) - 1)];
      if (entry === 0 || source.read(entry & 15) < 0) return false;
      const symbol = entry >> 4;
      if (symbol < 16) {
        lengths[count++] = symbol;
        continue;
      }
      const extra = source.read(symbol === 18 ? 7 : symbol - 14);
      const end = count + extra + (symbol === 18 ? 11 : 3);
      if (extra < 0 || end > total || (symbol === 16 && count === 0)) return false;
      const repeated = symbol === 16 ? lengths[count - 1] : 0;
      while (count < end) lengths[count++] = repeated;
    }
    return (
      lengths[END_OF_BLOCK] > 0 &&
      this.literals.assign(lengths, 0, literalCount) &&
      this.distances.assign(lengths, literalCount, distanceCount)
    );
  }

  /** Each literal or match is read whole before the input's end is checked, and is read again if it passed that. */
  private readCoded(out: Uint8Array, at: number, limit: number): number {
    const { source, literals, distances } = this;
    const { view, end } = source;
    const quickLiterals = literals.quick;
    const quickDistances = distances.quick;
    let { position } = source;
    while (at < limit) {
      let bits = view.getInt32(position >> 3, true) >> (position & 7);
      let entry = quickLiterals[bits & ((1 << LITERAL_BITS) - 1)] || literals.decode(bits);
      let next = position + (entry & 15);
      const symbol = entry >> 4;
      if (entry === 0 || next > end || symbol >= LITERAL_SYMBOLS) break;
      if (symbol < END_OF_BLOCK) {
        out[at++] = symbol;
        position = next;
        continue;
      }
      if (symbol === END_OF_BLOCK) {
        source.position = next;
        this.endBlock();
        return at;
      }

      // RFC 1951, 3.2.5: lengths take one more extra bit every four symbols, and distances every two.
      let length = symbol - 257;
      if (length === 28) length = 255;
      else if (length >= 8) {
        const extraBits = (length >> 2) - 1;
        length = ((4 | (length & 3)) << extraBits) | ((bits >> (entry & 15)) & ((1 << extraBits) - 1));
        next += extraBits;
      }
      bits = view.getInt32(next >> 3, true) >> (next & 7);
      entry = quickDistances[bits & ((1 << DISTANCE_BITS) - 1)] || distances.decode(bits);
      next += entry & 15;
      let distance = entry >> 4;
      if (entry === 0 || distance >= DISTANCE_SYMBOLS) break;
      if (distance >= 4) {
        const extraBits = (distance >> 1) - 1;
        bits = view.getInt32(next >> 3, true) >> (next & 7);
        distance = ((2 | (distance & 1)) << extraBits) | (bits & ((1 << extraBits) - 1));
        next += extraBits;
      }
      let from = at - distance - 1;
      if (next > end || from < 0) break;
      position = next;
      const matchEnd = at + length + 3;
      if (length >= 32 && distance === 0) out.fill(out[from], at, matchEnd);
      else if (length >= 32 && distance >= length + 2) out.copyWithin(at, from, from + length + 3);
      else while (at < matchEnd) out[at++] = out[from++];
      at = matchEnd;
    }
    source.position = position;
    if (at < limit && !(position + LONGEST_ITEM_BITS > end && source.refill())) this.state = "damaged";
    return at;
  }
}
