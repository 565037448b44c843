import { damaged } from "../../as/errors";

/** Reads the big-endian fields of one box or marker segment. */
export class ByteReader {
  private position = 0;

  /** @param subject What is being read, for the error when it ends early: "box". */
  constructor(
    private readonly data: Uint8Array,
    private readonly subject: string,
  ) {}

  get remaining(): number {
    return this.data.length - this.position;
  }

  unsigned(byteCount: number): number {
    this.require(byteCount);
    let value = 0;
    for (let i = 0; i < byteCount; i++) value = value * 256 + this.data[this.position++];
    return value;
  }

  bytes(count = this.remaining): Uint8Array {
    this.require(count);
    this.position += count;
    return this.data.subarray(this.position - count, this.position);
  }

  private require(count: number): void {
    if (count < 0 || count > this.remaining) throw damaged(`A JPEG 2000 ${this.subject} is cut short.`);
  }
}
