import type { ByteBuffer } from "../../as/byte-buffer";

const enum Size {
  CodeBits = 12,
  Codes = 1 << CodeBits,
  HashBits = 14,
  Hash = 1 << HashBits,
  SubBlock = 255,
}

/** Packs codes from the lowest bit up, in sub-blocks that each start with their length. */
class CodeWriter {
  private pending = 0;
  private pendingCount = 0;
  private lengthAt: number;

  constructor(private readonly output: ByteBuffer) {
    this.lengthAt = output.length;
    output.byte(0);
  }

  write(code: number, bits: number): void {
    const { output } = this;
    this.pending |= code << this.pendingCount;
    for (this.pendingCount += bits; this.pendingCount >= 8; this.pendingCount -= 8) {
      output.byte(this.pending & 255);
      this.pending >>= 8;
      if (++output.bytes[this.lengthAt] < Size.SubBlock) continue;
      this.lengthAt = output.length;
      output.byte(0);
    }
  }

  finish(): void {
    this.write(0, 7);
    if (this.output.bytes[this.lengthAt] > 0) this.output.byte(0);
  }
}

/** Writes an image's data (GIF89a, clause 22 and appendix F). */
export function writeLzw(indices: Uint8Array, paletteBits: number, output: ByteBuffer): void {
  const rootBits = Math.max(paletteBits, 2);
  const clear = 1 << rootBits;
  output.byte(rootBits);
  const writer = new CodeWriter(output);
  // Each entry is a string, as its prefix's code and its last index, above the string's own code. 0 is free.
  const strings = new Int32Array(Size.Hash);
  let nextCode = clear + 2;
  writer.write(clear, rootBits + 1);
  let prefix = indices[0];
  for (let i = 1; i < indices.length; i++) {
    const key = (prefix << 8) | indices[i];
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - Size.HashBits);
    while (strings[slot] !== 0 && strings[slot] >>> Size.CodeBits !== key) slot = (slot + 1) & (Size.Hash - 1);
    if (strings[slot] !== 0) {
      prefix = strings[slot] & (Size.Codes - 1);
      continue;
    }
    writer.write(prefix, bitsFor(nextCode - 1));
    prefix = indices[i];
    if (nextCode < Size.Codes) {
      strings[slot] = (key << Size.CodeBits) | nextCode++;
    } else {
      writer.write(clear, Size.CodeBits);
      strings.fill(0);
      nextCode = clear + 2;
    }
  }
  writer.write(prefix, bitsFor(nextCode - 1));
  // The decoder widens its codes after that last string as after any other.
  writer.write(clear + 1, Math.min(bitsFor(nextCode), Size.CodeBits));
  writer.finish();
}

export function bitsFor(value: number): number {
  return 32 - Math.clz32(value);
}
