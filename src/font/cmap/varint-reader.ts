import { damaged } from "../../as/errors";

/** Reads the numbers of binary CMaps, all of which are big-endian. */
export class VarintReader {
  private position = 0;

  constructor(private readonly data: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.position >= this.data.length;
  }

  byte(): number {
    if (this.isAtEnd) throw damaged("A binary CMap is cut short.");
    return this.data[this.position++];
  }

  fixed(byteCount: number): number {
    let value = 0;
    for (let i = 0; i < byteCount; i++) value = value * 256 + this.byte();
    return value;
  }

  /** Seven bits a byte, with the top bit set in all but the last. */
  unsigned(): number {
    let value = 0;
    for (;;) {
      const byte = this.byte();
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
  }

  /** The lowest bit is the sign. */
  signed(): number {
    const value = this.unsigned();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  bigFixed(byteCount: number): bigint {
    let value = 0n;
    for (let i = 0; i < byteCount; i++) value = (value << 8n) | BigInt(this.byte());
    return value;
  }

  bigSigned(): bigint {
    let value = 0n;
    for (;;) {
      const byte = this.byte();
      value = BigInt.asUintN(136, (value << 7n) | BigInt(byte & 0x7f));
      if (byte < 0x80) return value & 1n ? ~(value >> 1n) : value >> 1n;
    }
  }
}
