import { damaged } from "../../as/errors";
import { MqDecoder } from "../mq-decoder";

/** Reads big-endian fields of any number of bits. */
export class FieldReader {
  /** The byte that holds the next bit. */
  position = 0;
  private bitsUsed = 0;

  constructor(readonly data: Uint8Array) {}

  get bytesLeft(): number {
    return this.data.length - this.position;
  }

  bit(): number {
    if (this.position >= this.data.length) throw damaged("A JBIG2 segment ends too soon.");
    const bit = (this.data[this.position] >> (7 - this.bitsUsed)) & 1;
    this.bitsUsed = (this.bitsUsed + 1) & 7;
    if (this.bitsUsed === 0) this.position++;
    return bit;
  }

  /** Up to 32 bits. */
  unsigned(bits: number): number {
    let value = 0;
    for (let i = 0; i < bits; i++) value = (value << 1) | this.bit();
    return value >>> 0;
  }

  signed(bits: number): number {
    return (this.unsigned(bits) << (32 - bits)) >> (32 - bits);
  }

  alignToByte(): void {
    if (this.bitsUsed > 0) this.position++;
    this.bitsUsed = 0;
  }

  /** Whole bytes from the next byte boundary: by default, all that remain. */
  bytes(count?: number): Uint8Array {
    this.alignToByte();
    const length = count ?? this.bytesLeft;
    if (length < 0 || length > this.bytesLeft) throw damaged("A JBIG2 segment ends too soon.");
    this.position += length;
    return this.data.subarray(this.position - length, this.position);
  }

  /** An arithmetic decoder over the same bytes that `bytes` would give. */
  arithmetic(count?: number): MqDecoder {
    const data = this.bytes(count);
    return new MqDecoder(data, 0, data.length);
  }
}
