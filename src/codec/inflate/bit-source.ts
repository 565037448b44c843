/** Gives up to `length` bytes from `start`, and none past the end. */
export type PartReader = (start: number, length: number) => Uint8Array;

const PART_BYTES = 2 ** 16;
/** Zeros after the data, so that a whole match can be read before its end is checked. */
const PADDING_BYTES = 12;
const NO_INPUT = new DataView(new ArrayBuffer(PADDING_BYTES));

/** Reads bits, lowest first, from data that is fetched a part at a time. */
export class BitSource {
  view = NO_INPUT;
  /** In bits from the start of `view`, as is `end`. */
  position = 0;
  end = 0;

  constructor(
    private readonly readPart: PartReader,
    private offset: number,
  ) {}

  /** Keeps what is unread, and adds the next part. False if there is none. */
  refill(): boolean {
    const part = this.readPart(this.offset, PART_BYTES);
    if (part.length === 0) return false;
    this.offset += part.length;
    const unread = this.bytesAhead();
    const bytes = new Uint8Array(unread.length + part.length + PADDING_BYTES);
    bytes.set(unread);
    bytes.set(part, unread.length);
    this.view = new DataView(bytes.buffer);
    this.position &= 7;
    this.end = (unread.length + part.length) * 8;
    return true;
  }

  /** The bytes at hand, from the one that holds `position`. */
  bytesAhead(): Uint8Array {
    const start = this.position >> 3;
    return new Uint8Array(this.view.buffer, start, (this.end >> 3) - start);
  }

  /** At least the next 25 bits, with zeros past the end of the data. */
  peek(): number {
    while (this.position + 25 > this.end && this.refill());
    return this.view.getInt32(this.position >> 3, true) >> (this.position & 7);
  }

  /** Negative if the data ends first. */
  read(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    if (this.position + count > this.end) return -1;
    this.position += count;
    return value;
  }
}
