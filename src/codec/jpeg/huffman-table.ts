import { peekBits } from "./entropy-reader";
import type { HuffmanSpec } from "./format";

/** Shifts that leave the bits which index each table. */
export const enum Lookahead {
  CodeBits = 10,
  CodeShift = 32 - CodeBits,
  SkipBits = 12,
  SkipShift = 32 - SkipBits,
}

/**
 * The fields of a decoded code. When the value's bits fit in the look-ahead too, they are part of the length,
 * the value is ready and the size is 0. A size and a value of 0 is an end of block or a run of 16 zeros.
 */
export const enum Code {
  LengthMask = 31,
  SizeShift = 5,
  RunShift = 9,
  FieldMask = 15,
  ValueShift = 16,
}

/** The fields of a step over several AC codes and their values. */
export const enum Skip {
  LengthMask = 31,
  EndsBlock = 32,
  CountShift = 8,
}

/** Reads a value of `size` bits, 1 or more, in which a leading 0 means negative (T.81, figure F.12). */
export function peekValue(view: DataView, position: number, size: number): number {
  const bits = peekBits(view, position);
  return ((bits >>> (32 - size)) + ((~bits >> 31) & (1 - (1 << size)))) | 0;
}

export class HuffmanTable {
  /** A `Code` for the next bits, or 0 if the code is longer than the look-ahead. */
  readonly codes = new Int32Array(1 << Lookahead.CodeBits);
  /** Whether the data has held bits that are no code. */
  hasMissed = false;
  /** By length: the end of the codes of that length, as a 16-bit prefix, and what turns a code into its index. */
  private readonly limits = new Int32Array(17);
  private readonly offsets = new Int32Array(17);
  private skipTable: Uint16Array | undefined = undefined;

  constructor(private readonly spec: HuffmanSpec) {
    let code = 0;
    let index = 16;
    for (let length = 1; length <= 16; length++, code <<= 1) {
      const count = Math.min(spec[length - 1], (1 << length) - code);
      this.offsets[length] = index - code;
      if (length <= Lookahead.CodeBits) for (let i = 0; i < count; i++) this.add(code + i, length, spec[index + i]);
      code += count;
      index += count;
      this.limits[length] = code << (16 - length);
    }
  }

  private add(code: number, length: number, symbol: number): void {
    const size = symbol & 15;
    const spare = Lookahead.CodeBits - length;
    if (size === 0 || size > spare) {
      this.codes.fill(length | (symbol << Code.SizeShift), code << spare, (code + 1) << spare);
      return;
    }
    const common = (length + size) | ((symbol >> 4) << Code.RunShift);
    for (let rest = 0; rest < 1 << spare; rest++) {
      const bits = rest >> (spare - size);
      const value = bits >> (size - 1) ? bits : bits + 1 - (1 << size);
      this.codes[(code << spare) | rest] = common | (value << Code.ValueShift);
    }
  }

  /** The `Code` for bits that `codes` has no entry for. Bits that match nothing end the block. */
  longCode(bits: number): number {
    const prefix = bits >>> 16;
    for (let length = Lookahead.CodeBits + 1; length <= 16; length++) {
      if (prefix >= this.limits[length]) continue;
      return length | (this.spec[this.offsets[length] + (prefix >> (16 - length))] << Code.SizeShift);
    }
    this.hasMissed = true;
    return 16;
  }

  /** A `Skip` for the next bits of a sequential scan. It counts 64 coefficients if no whole code is in sight. */
  skips(): Uint16Array {
    this.skipTable ??= buildSkips(this.codes);
    return this.skipTable;
  }
}

function buildSkips(codes: Int32Array): Uint16Array {
  const skips = new Uint16Array(1 << Lookahead.SkipBits);
  for (let prefix = 0; prefix < skips.length; ) {
    let length = 0;
    let count = 0;
    let ending = 0;
    while (length < Lookahead.SkipBits && ending === 0) {
      const code = codes[(prefix << (Lookahead.SkipShift + length)) >>> Lookahead.CodeShift];
      const size = (code >> Code.SizeShift) & Code.FieldMask;
      const run = (code >> Code.RunShift) & Code.FieldMask;
      const value = code >> Code.ValueShift;
      const valueBitsIncluded = 32 - Math.clz32(Math.abs(value));
      if (code === 0 || length + (code & Code.LengthMask) - valueBitsIncluded > Lookahead.SkipBits) break;
      length += (code & Code.LengthMask) + size;
      if (size === 0 && value === 0 && run < 15) ending = Skip.EndsBlock;
      else count += run + 1;
    }
    const skip = length | ending | ((length === 0 ? 64 : count) << Skip.CountShift);
    // Bits after an end of block make no difference.
    const alike = ending !== 0 && length < Lookahead.SkipBits ? 1 << (Lookahead.SkipBits - length) : 1;
    for (let i = 0; i < alike; i++) skips[prefix++] = skip;
  }
  return skips;
}
