import { zlibSync } from "fflate";
import { Z_OK, Z_STREAM_END, Z_SYNC_FLUSH, ZStream, zlibInflate, zlibInflateInit2 } from "pako";
import { nativeZlib } from "#native-zlib";
import { ByteBuffer } from "../as/byte-buffer";
import type { Task } from "../as/task";

/** The native call cannot be interrupted, so larger results go the way that watches the deadline. */
const NATIVE_MAX_BYTES = 2 ** 27;
const STEP_BYTES = 2 ** 20;

function hasZlibHeader(data: Uint8Array, at: number): boolean {
  return (data[at] & 0x8f) === 8 && ((data[at] << 8) | data[at + 1]) % 31 === 0;
}

function inflateRaw(data: Uint8Array, task: Task): { bytes: Uint8Array; intact: boolean } {
  const { maxStreamBytes } = task.limits;
  const whole = nativeZlib?.inflateRaw(data, Math.min(maxStreamBytes, NATIVE_MAX_BYTES));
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

/** Inflates zlib data, with or without its header. Damaged data gives what came before the damage, and a warning. */
export function decodeFlate(data: Uint8Array, task: Task): Uint8Array {
  if (data.length === 0) return data;
  const header = [0, 1, 2].find((at) => hasZlibHeader(data, at) && (at === 0 || data[at - 1] <= 32));
  let best = inflateRaw(data.subarray(header === undefined ? 0 : header + 2), task);
  if (!best.intact && header === undefined) {
    const afterBadHeader = inflateRaw(data.subarray(2), task);
    if (afterBadHeader.bytes.length > best.bytes.length) best = afterBadHeader;
  }
  if (!best.intact) task.warn("bad-stream", `Flate data is damaged or cut short after ${best.bytes.length} bytes.`);
  return best.bytes;
}

export function encodeFlate(data: Uint8Array): Uint8Array {
  return zlibSync(data, { level: 6 });
}
