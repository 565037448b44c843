import { uint8, uint16 } from "../big-endian";

/** An array of byte strings (Adobe Technical Note 5176, section 5). One that cannot be read is empty. */
export class CffIndex {
  readonly count: number;
  /** The position after the last item. */
  readonly limit: number;
  private readonly offsetSize: number;
  private readonly offsetsStart: number;
  /** The position that offsets count from: one before the first item. */
  private readonly base: number;

  /** @param position Undefined for an INDEX that the font does not have. */
  constructor(
    private readonly data: Uint8Array,
    position: number = data.length,
  ) {
    const count = uint16(data, position);
    this.offsetSize = uint8(data, position + 2);
    this.offsetsStart = position + 3;
    this.base = position + 2 + (count + 1) * this.offsetSize;
    const isReadable = this.offsetSize >= 1 && this.offsetSize <= 4 && this.base < data.length;
    this.count = isReadable ? count : 0;
    this.limit = this.count === 0 ? position + 2 : this.end(count - 1);
  }

  /** Past the end of the font if the offset is not valid. */
  start(item: number): number {
    const offset = this.offset(item);
    return offset === 0 ? this.data.length + 1 : Math.min(this.base + offset, this.data.length + 1);
  }

  /** Before the start if that is not valid or out of order. An item with no valid end runs to the end of the font. */
  end(item: number): number {
    return Math.min(this.start(item + 1), this.data.length);
  }

  private offset(item: number): number {
    const { data, offsetSize } = this;
    const position = this.offsetsStart + item * offsetSize;
    let offset = 0;
    for (let i = 0; i < offsetSize; i++) offset = offset * 256 + data[position + i];
    return offset;
  }
}
