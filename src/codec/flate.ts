import { zlibSync } from "fflate";
import { Z_OK, Z_STREAM_END, Z_SYNC_FLUSH, ZStream, zlibInflate, zlibInflateInit2 } from "pako";
import { nativeZlib } from "#native-zlib";
import { ByteBuffer } from "../as/byte-buffer";
import type { Task } from "../as/task";

/** The native call cannot be interrupted, so larger results go the way that watches the deadline. */
const NATIVE_MAX_BYTES = 2 ** 27;
const STEP_BYTES = 2 ** 20;
const PART_BYTES = 2 ** 16;
/** No Flate stream grows by more. */
export const LARGEST_FLATE_RATIO = 1032;

function hasZlibHeader(data: Uint8Array, at: number): boolean {
  return (data[at] & 0x8f) === 8 && ((data[at] << 8) | data[at + 1]) % 31 === 0;
}

function warnOfDamage(length: number, task: Task): void {
  task.warn("bad-stream", `Flate data is damaged or cut short after ${length} bytes.`);
}

function inflateRaw(data: Uint8Array, likelyBytes: number, task: Task): { bytes: Uint8Array; intact: boolean } {
  const { maxStreamBytes } = task.limits;
  const whole = nativeZlib?.inflateRaw(data, Math.min(maxStreamBytes, NATIVE_MAX_BYTES), likelyBytes);
  if (whole) return { bytes: whole, intact: true };

  const stream = new ZStream();
  zlibInflateInit2(stream, -15);
  stream.input = data;
  stream.avail_in = data.length;
  const output = new ByteBuffer(Math.min(data.length * 4 + 512, STEP_BYTES));
  let status: number;
  do {
    task.checkpoint();
    stream.output = output.reserve(512) as Uint8Array<ArrayBuffer>;
    stream.next_out = output.length;
    stream.avail_out = Math.min(output.bytes.length - output.length, STEP_BYTES);
    status = zlibInflate(stream, Z_SYNC_FLUSH);
    output.length = stream.next_out;
    task.enforce("maxStreamBytes", output.length, "A Flate stream");
  } while (status === Z_OK && stream.avail_out === 0);
  return { bytes: output.view(), intact: status === Z_STREAM_END };
}

/**
 * Inflates zlib data, with or without its header. Damaged data gives what came before the damage, and a warning.
 * @param expectedBytes What the result's length should be, if that is known. It only saves time.
 */
export function decodeFlate(data: Uint8Array, task: Task, expectedBytes?: number): Uint8Array {
  if (data.length === 0) return data;
  const likelyBytes = Math.min(expectedBytes ?? Math.min(data.length * 6, 2 ** 22), data.length * LARGEST_FLATE_RATIO);
  const header = [0, 1, 2].find((at) => hasZlibHeader(data, at) && (at === 0 || data[at - 1] <= 32));
  let best = inflateRaw(data.subarray(header === undefined ? 0 : header + 2), likelyBytes, task);
  if (!best.intact && header === undefined) {
    const afterBadHeader = inflateRaw(data.subarray(2), likelyBytes, task);
    if (afterBadHeader.bytes.length > best.bytes.length) best = afterBadHeader;
  }
  if (!best.intact) warnOfDamage(best.bytes.length, task);
  return best.bytes;
}

/** Inflates zlib data a part at a time, so that neither it nor the result need be in memory. */
export class FlateReader {
  private readonly stream = new ZStream();
  private offset = 2;
  private status: number = Z_OK;

  private constructor(
    private readonly readPart: (start: number, length: number) => Uint8Array,
    private readonly task: Task,
  ) {
    zlibInflateInit2(this.stream, -15);
  }

  /** Undefined unless the data starts with a zlib header. */
  static open(readPart: (start: number, length: number) => Uint8Array, task: Task): FlateReader | undefined {
    return hasZlibHeader(readPart(0, 2), 0) ? new FlateReader(readPart, task) : undefined;
  }

  /** Fills `out` as far as the data goes, and returns the number of bytes. */
  read(out: Uint8Array): number {
    const { stream, task } = this;
    stream.output = out as Uint8Array<ArrayBuffer>;
    stream.next_out = 0;
    while (stream.next_out < out.length && this.status === Z_OK) {
      task.checkpoint();
      if (stream.avail_in === 0) {
        stream.input = this.readPart(this.offset, PART_BYTES);
        stream.next_in = 0;
        stream.avail_in = stream.input.length;
        this.offset += stream.avail_in;
      }
      stream.avail_out = Math.min(out.length - stream.next_out, STEP_BYTES);
      this.status = zlibInflate(stream, Z_SYNC_FLUSH);
      if (this.status !== Z_OK && this.status !== Z_STREAM_END) warnOfDamage(stream.total_out, task);
    }
    return stream.next_out;
  }
}

/** For pixels, where a shorter search in a smaller table takes half the time and adds about 2% to the size. */
export function encodeFlateQuickly(data: Uint8Array): Uint8Array {
  return zlibSync(data, { level: 4, mem: 4 });
}

export function encodeFlate(data: Uint8Array): Uint8Array {
  return zlibSync(data, { level: 6 });
}
