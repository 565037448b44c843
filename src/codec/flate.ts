import { zlibSync } from "fflate";
import { nativeZlib } from "#native-zlib";
import { ByteBuffer } from "../as/byte-buffer";
import type { Task } from "../as/task";
import type { PartReader } from "./inflate/bit-source";
import { Inflater, LONGEST_MATCH, WINDOW_BYTES } from "./inflate/inflater";

/** The native call cannot be interrupted, so larger results go the way that watches the deadline. */
const NATIVE_MAX_BYTES = 2 ** 27;
/** For less data, setting the native call up takes longer than it saves. */
const NATIVE_LEAST_BYTES = 2 ** 11;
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
  const whole =
    data.length >= NATIVE_LEAST_BYTES &&
    nativeZlib?.inflateRaw(data, Math.min(maxStreamBytes, NATIVE_MAX_BYTES), likelyBytes);
  if (whole) return { bytes: whole, intact: true };

  const inflater = new Inflater((start, length) => data.subarray(start, start + length), 0, task);
  const output = new ByteBuffer(Math.min(likelyBytes, STEP_BYTES) + 2 * LONGEST_MATCH);
  while (!inflater.hasEnded) {
    const bytes = output.reserve(LONGEST_MATCH + 1);
    const limit = Math.min(bytes.length - LONGEST_MATCH, output.length + STEP_BYTES);
    output.length = inflater.inflate(bytes, output.length, limit);
    task.enforce("maxStreamBytes", output.length, "A Flate stream");
  }
  return { bytes: output.view(), intact: inflater.state === "done" };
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
  private readonly window = new Uint8Array(WINDOW_BYTES + PART_BYTES + LONGEST_MATCH);
  /** The part of `window` that has not been given out. */
  private start = 0;
  private end = 0;
  private totalBytes = 0;

  private constructor(
    private readonly inflater: Inflater,
    private readonly task: Task,
  ) {}

  /** Undefined unless the data starts with a zlib header. */
  static open(readPart: PartReader, task: Task): FlateReader | undefined {
    return hasZlibHeader(readPart(0, 2), 0) ? new FlateReader(new Inflater(readPart, 2, task), task) : undefined;
  }

  /** Fills `out` as far as the data goes, and returns the number of bytes. */
  read(out: Uint8Array): number {
    let length = 0;
    while (length < out.length && (this.start < this.end || !this.inflater.hasEnded)) {
      if (this.start === this.end) this.inflateMore(out.length - length);
      const count = Math.min(this.end - this.start, out.length - length);
      out.set(this.window.subarray(this.start, this.start + count), length);
      this.start += count;
      length += count;
    }
    return length;
  }

  /** Goes no further than is wanted, since damage past that does no harm. */
  private inflateMore(wantedBytes: number): void {
    const { window, inflater } = this;
    const fullAt = WINDOW_BYTES + PART_BYTES;
    if (this.end >= fullAt) {
      window.copyWithin(0, this.end - WINDOW_BYTES, this.end);
      this.start = WINDOW_BYTES;
    }
    this.end = inflater.inflate(window, this.start, Math.min(this.start + wantedBytes, fullAt));
    this.totalBytes += this.end - this.start;
    if (inflater.state === "damaged") warnOfDamage(this.totalBytes, this.task);
  }
}

/** For pixels, where a shorter search in a smaller table takes half the time and adds about 2% to the size. */
export function encodeFlateQuickly(data: Uint8Array): Uint8Array {
  return zlibSync(data, { level: 4, mem: 4 });
}

export function encodeFlate(data: Uint8Array): Uint8Array {
  return zlibSync(data, { level: 6 });
}
