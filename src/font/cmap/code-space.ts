export const MAX_CODE_LENGTH = 4;

/** Adobe allows 100 ranges. Each one costs time for every code read. */
const MAX_RANGES = 256;

interface CodeSpaceRange {
  readonly low: number;
  readonly high: number;
  readonly length: number;
}

/** How many leading bytes of the code at `position` fit a range, in which each byte has its own bounds. */
function matchingBytes({ low, high, length }: CodeSpaceRange, bytes: Uint8Array, position: number): number {
  for (let count = 0; count < length; count++) {
    const shift = 8 * (length - 1 - count);
    const byte = bytes[position + count];
    if (!(byte >= ((low >>> shift) & 0xff) && byte <= ((high >>> shift) & 0xff))) return count;
  }
  return length;
}

/** The ranges that tell how a string splits into codes (ISO 32000-2, 9.7.6.2). */
export class CodeSpace {
  /** Shortest first. */
  private readonly ranges: CodeSpaceRange[] = [];

  get isEmpty(): boolean {
    return this.ranges.length === 0;
  }

  /** False if there is no room for the range. */
  add(low: number, high: number, length: number): boolean {
    if (this.ranges.length === MAX_RANGES) return false;
    this.ranges.splice(this.ranges.findLastIndex((range) => range.length <= length) + 1, 0, { low, high, length });
    return true;
  }

  addAll(other: CodeSpace): void {
    for (const { low, high, length } of other.ranges) this.add(low, high, length);
  }

  hasLength(length: number): boolean {
    return this.ranges.some((range) => range.length === length);
  }

  /** The length of the code at `position`, or 0 if it is invalid. Where all codes have one length, that is given. */
  validLengthAt(bytes: Uint8Array, position: number): number {
    const { ranges } = this;
    if (ranges[0].length === ranges[ranges.length - 1].length) return ranges[0].length;
    for (const range of ranges) if (matchingBytes(range, bytes, position) === range.length) return range.length;
    return 0;
  }

  /** The length of the shortest range among those that match most of an invalid code's start (9.7.6.3). */
  invalidLengthAt(bytes: Uint8Array, position: number): number {
    let best = this.ranges[0].length;
    let bestCount = 0;
    for (const range of this.ranges) {
      const count = matchingBytes(range, bytes, position);
      if (count > bestCount) {
        bestCount = count;
        best = range.length;
      }
    }
    return best;
  }
}
