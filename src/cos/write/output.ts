import { ByteBuffer } from "../../as/byte-buffer";
import type { ByteSink } from "../../as/byte-source";

const CHUNK_BYTES = 2 ** 16;
const DIRECT_BYTES = 2 ** 12;
const COPY_BYTES = 2 ** 20;

/** Gathers small writes into chunks for a sink, and counts them. */
export class Output {
  /** Write syntax here, and call `flushIfFull` now and then. */
  readonly buffer = new ByteBuffer(2 ** 12);
  private flushed = 0;

  /** @param origin The byte that positions count from: the header, in a file that has junk before it. */
  constructor(
    private readonly sink: ByteSink,
    readonly origin = 0,
  ) {}

  get position(): number {
    return this.flushed + this.buffer.length - this.origin;
  }

  text(text: string): void {
    this.buffer.latin1(text);
    this.flushIfFull();
  }

  /** The bytes may go to the sink uncopied, so they must not change afterwards. */
  bytes(bytes: Uint8Array): void {
    if (bytes.length < DIRECT_BYTES) {
      this.buffer.append(bytes);
      this.flushIfFull();
      return;
    }
    this.flush();
    this.sink.write(bytes);
    this.flushed += bytes.length;
  }

  /** Copies from a file, a piece at a time. */
  copy(length: number, read: (start: number, length: number) => Uint8Array): void {
    for (let start = 0; start < length; start += COPY_BYTES)
      this.bytes(read(start, Math.min(COPY_BYTES, length - start)));
  }

  flushIfFull(): void {
    if (this.buffer.length >= CHUNK_BYTES) this.flush();
  }

  flush(): void {
    if (this.buffer.length === 0) return;
    this.sink.write(this.buffer.toBytes());
    this.flushed += this.buffer.length;
    this.buffer.length = 0;
  }
}
