import { damaged } from "../../as/errors";
import type { Budget } from "./budget";
import type { FieldReader } from "./field-reader";
import type { IntegerReader } from "./integers";

const MAX_CODE_BITS = 32;

/** The prefix codes that T.88, B.3 assigns to a list of lengths. A length of 0 gets no code. */
export class PrefixCode {
  private readonly countByLength = new Int32Array(MAX_CODE_BITS + 1);
  private readonly indexesByCode: Int32Array;

  constructor(lengths: ArrayLike<number>) {
    const { countByLength } = this;
    for (let i = 0; i < lengths.length; i++) {
      if (lengths[i] > MAX_CODE_BITS) throw damaged("A JBIG2 Huffman code is too long.");
      if (lengths[i] > 0) countByLength[lengths[i]]++;
    }
    const nextSlot = new Int32Array(MAX_CODE_BITS + 1);
    for (let length = 1; length <= MAX_CODE_BITS; length++) {
      nextSlot[length] = nextSlot[length - 1] + countByLength[length - 1];
    }
    this.indexesByCode = new Int32Array(lengths.length);
    for (let i = 0; i < lengths.length; i++) if (lengths[i] > 0) this.indexesByCode[nextSlot[lengths[i]]++] = i;
  }

  /** Reads a code, and gives its place in the list of lengths. */
  read(reader: FieldReader): number {
    let shorterCodes = 0;
    // How far the bits so far lie past the first code of their length.
    let offset = 0;
    for (let length = 1; length <= MAX_CODE_BITS; length++) {
      const count = this.countByLength[length];
      offset = offset * 2 + reader.bit();
      if (offset < count) return this.indexesByCode[shorterCodes + offset];
      offset -= count;
      shorterCodes += count;
    }
    throw damaged("A JBIG2 segment has a bad Huffman code.");
  }
}

/** A code table in the form of T.88, B.2. */
export interface TableLines {
  /** Where the first range starts. Each range starts where the one before ends. */
  readonly low: number;
  /** Where the upper range starts. */
  readonly high: number;
  readonly rangeBits: readonly number[];
  /** One for each range, and then for the lower range, the upper range and the out-of-band value. */
  readonly prefixLengths: readonly number[];
}

export class HuffmanTable {
  private readonly code: PrefixCode;
  private readonly rangeStarts: number[] = [];

  constructor(private readonly lines: TableLines) {
    this.code = new PrefixCode(lines.prefixLengths);
    let start = lines.low;
    for (const bits of lines.rangeBits) {
      this.rangeStarts.push(start);
      start += 2 ** bits;
    }
  }

  /** T.88, B.4. */
  integers(reader: FieldReader): IntegerReader {
    const { low, high, rangeBits } = this.lines;
    return (): number | undefined => {
      const line = this.code.read(reader);
      if (line < rangeBits.length) return this.rangeStarts[line] + reader.unsigned(rangeBits[line]);
      if (line === rangeBits.length) return low - 1 - reader.unsigned(32);
      return line === rangeBits.length + 1 ? high + reader.unsigned(32) : undefined;
    };
  }
}

const BYTES_PER_LINE = 32;

/** T.88, B.2. */
export function readTableSegment(reader: FieldReader, budget: Budget): HuffmanTable {
  const flags = reader.unsigned(8);
  const prefixFieldBits = ((flags >> 1) & 7) + 1;
  const rangeFieldBits = ((flags >> 4) & 7) + 1;
  const low = reader.signed(32);
  const high = reader.signed(32);
  const prefixLengths: number[] = [];
  const rangeBits: number[] = [];
  for (let start = low; start < high; ) {
    budget.reserve(BYTES_PER_LINE);
    prefixLengths.push(reader.unsigned(prefixFieldBits));
    const bits = reader.unsigned(rangeFieldBits);
    if (bits > 32) throw damaged("A JBIG2 Huffman table has too wide a range.");
    rangeBits.push(bits);
    start += 2 ** bits;
  }
  const specialLines = flags & 1 ? 3 : 2;
  for (let i = 0; i < specialLines; i++) prefixLengths.push(reader.unsigned(prefixFieldBits));
  return new HuffmanTable({ low, high, rangeBits, prefixLengths });
}
