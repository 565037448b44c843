/** Bytes that grow at the end. */
export class ByteBuffer {
  /** The storage, of which the first `length` bytes count. Growing replaces it. */
  bytes: Uint8Array;
  length = 0;

  constructor(capacity = 256) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes, and returns the storage. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const grown = new Uint8Array(Math.max(this.length + count, this.bytes.length * 2));
      grown.set(this.view());
      this.bytes = grown;
    }
    return this.bytes;
  }

  byte(value: number): void {
    if (this.length === this.bytes.length) this.reserve(1);
    this.bytes[this.length++] = value;
  }

  append(data: Uint8Array): void {
    this.reserve(data.length).set(data, this.length);
    this.length += data.length;
  }

  /** Adds one byte per character. */
  latin1(text: string): void {
    const bytes = this.reserve(text.length);
    let position = this.length;
    for (let i = 0; i < text.length; i++) bytes[position++] = text.charCodeAt(i);
    this.length = position;
  }

  /** The contents, sharing the storage. */
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** The contents, in an ArrayBuffer of their own. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }
}
