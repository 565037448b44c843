/** Reads bits from bytes in which each 0xFF is followed by a byte of only seven (T.800 B.10.1, D.6). */
export class StuffedBitReader {
  private byte = 0;
  private bitsLeft = 0;

  /** @param filler The byte that is read past the end. */
  constructor(
    readonly data: Uint8Array,
    public position: number,
    private readonly end: number,
    private readonly filler: number,
  ) {}

  get isPastEnd(): boolean {
    return this.position > this.end;
  }

  bit(): number {
    if (this.bitsLeft === 0) {
      this.bitsLeft = this.byte === 0xff ? 7 : 8;
      this.byte = this.position < this.end ? this.data[this.position] : this.filler;
      this.position++;
    }
    return (this.byte >> --this.bitsLeft) & 1;
  }

  bits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) value = value * 2 + this.bit();
    return value;
  }

  /** Moves to the end of a packet header, whose last byte is never 0xFF. */
  align(): void {
    if (this.byte === 0xff) this.position++;
    this.byte = 0;
    this.bitsLeft = 0;
  }

  /** Passes over a marker with its segment, `length` bytes in all, if it comes next. */
  skipMarker(code: number, length: number): void {
    const { data, position } = this;
    if (position + 1 < this.end && data[position] === 0xff && data[position + 1] === code) this.position += length;
  }
}
