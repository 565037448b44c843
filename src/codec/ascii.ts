import { ByteBuffer } from "../as/byte-buffer";
import { appendHex, hexDigit } from "../as/hex";
import type { Task } from "../as/task";

const LINE_FEED = 10;
const SPACE = 32;
const BASE85_ZERO = 0x21;
const BASE85_LAST = 0x75;

/** ISO 32000-2, 7.4.2. */
export function decodeAsciiHex(data: Uint8Array, task: Task): Uint8Array {
  const output = new Uint8Array(Math.ceil(data.length / 2));
  let digits = 0;
  let sawJunk = false;
  for (let i = 0; i < data.length && data[i] !== 0x3e; i++) {
    const digit = hexDigit(data[i]);
    if (digit >= 0) output[digits >>> 1] |= digits++ & 1 ? digit : digit << 4;
    else if (data[i] > SPACE) sawJunk = true;
  }
  if (sawJunk) task.warn("bad-stream", "ASCIIHex data holds other characters, which are skipped.");
  return output.subarray(0, Math.ceil(digits / 2));
}

export function encodeAsciiHex(data: Uint8Array): Uint8Array {
  const output = new ByteBuffer(data.length * 2.1 + 1);
  for (let i = 0; i < data.length; i++) {
    if (i > 0 && i % 36 === 0) output.byte(LINE_FEED);
    appendHex(output, data[i]);
  }
  output.latin1(">");
  return output.view();
}

/** ISO 32000-2, 7.4.3. */
export function decodeAscii85(data: Uint8Array, task: Task): Uint8Array {
  const output = new ByteBuffer(data.length);
  let group = 0;
  let digits = 0;
  let sawJunk = false;
  const flush = (count: number): void => {
    for (let i = 0; i < count; i++) output.byte(group >>> (24 - 8 * i));
    group = 0;
    digits = 0;
  };
  // Some writers start with PostScript's "<~".
  for (let i = data[0] === 0x3c && data[1] === 0x7e ? 2 : 0; i < data.length && data[i] !== 0x7e; i++) {
    if ((i & 0xfffff) === 0) task.checkpoint();
    const byte = data[i];
    if (byte >= BASE85_ZERO && byte <= BASE85_LAST) {
      group = (Math.imul(group, 85) + byte - BASE85_ZERO) | 0;
      if (++digits === 5) flush(4);
    } else if (byte === 0x7a && digits === 0) {
      flush(4);
      task.enforce("maxStreamBytes", output.length, "An ASCII85 stream");
    } else if (byte > SPACE) sawJunk = true;
  }
  for (let i = digits; i < 5; i++) group = (Math.imul(group, 85) + 84) | 0;
  flush(digits - 1);
  if (sawJunk) task.warn("bad-stream", "ASCII85 data holds other characters, which are skipped.");
  return output.view();
}

export function encodeAscii85(data: Uint8Array): Uint8Array {
  const output = new ByteBuffer(data.length * 1.3 + 8);
  for (let i = 0; i < data.length; i += 4) {
    if (i > 0 && i % 60 === 0) output.byte(LINE_FEED);
    const count = Math.min(4, data.length - i);
    let group = 0;
    for (let k = 0; k < 4; k++) group = group * 256 + (k < count ? data[i + k] : 0);
    if (group === 0 && count === 4) output.latin1("z");
    else for (let k = 0; k <= count; k++) output.byte(BASE85_ZERO + (Math.floor(group / 85 ** (4 - k)) % 85));
  }
  output.latin1("~>");
  return output.view();
}
