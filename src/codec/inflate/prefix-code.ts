const MAX_LENGTH = 15;

/** A canonical Huffman code of deflate, whose codes start at the lowest bit (RFC 1951, 3.2.2). */
export class PrefixCode {
  /** What `decode` gives, by the next `quickBits` bits. 0 where the code is longer, or there is none. */
  readonly quick: Uint16Array;
  private readonly countByLength = new Uint16Array(MAX_LENGTH + 1);
  private readonly symbolsByCode: number[] = [];

  constructor(private readonly quickBits: number) {
    this.quick = new Uint16Array(1 << quickBits);
  }

  /**
   * Takes each symbol's code length, with 0 for one that is unused. False if they give too many codes, or too few: as in
   * zlib, only a code that is empty or has one symbol of one bit may be incomplete.
   */
  assign(lengths: Uint8Array, start: number, count: number): boolean {
    const { countByLength, quick, quickBits, symbolsByCode } = this;
    countByLength.fill(0);
    for (let symbol = 0; symbol < count; symbol++) countByLength[lengths[start + symbol]]++;
    const nextIndex = new Uint16Array(MAX_LENGTH + 1);
    let unused = 1;
    let used = 0;
    for (let length = 1; length <= MAX_LENGTH; length++) {
      nextIndex[length] = used;
      used += countByLength[length];
      unused = unused * 2 - countByLength[length];
      if (unused < 0) return false;
    }
    if (unused > 0 && used !== countByLength[1]) return false;

    while (symbolsByCode.length < used) symbolsByCode.push(0);
    for (let symbol = 0; symbol < count; symbol++) {
      const length = lengths[start + symbol];
      if (length > 0) symbolsByCode[nextIndex[length]++] = symbol;
    }

    // The table for codes of one more bit is the table so far, twice, and the new codes.
    quick[0] = 0;
    for (let length = 1, index = 0, reversed = 0; length <= quickBits; length++) {
      const half = 1 << (length - 1);
      quick.copyWithin(half, 0, half);
      for (let left = countByLength[length]; left > 0; left--) {
        quick[reversed] = (symbolsByCode[index++] << 4) | length;
        let carry = half;
        for (; reversed & carry; carry >>= 1) reversed ^= carry;
        reversed |= carry;
      }
    }
    return true;
  }

  /** The symbol whose code starts `bits`, times 16, plus that code's length. 0 if there is none. */
  decode(bits: number): number {
    let code = 0;
    let index = 0;
    for (let length = 1; length <= MAX_LENGTH; length++) {
      // `code` counts from the first code of this length.
      code = code * 2 + ((bits >> (length - 1)) & 1);
      const count = this.countByLength[length];
      if (code < count) return (this.symbolsByCode[index + code] << 4) | length;
      code -= count;
      index += count;
    }
    return 0;
  }
}
