import { ByteBuffer } from "../as/byte-buffer";
import type { Task } from "../as/task";

// ISO 32000-2, 7.4.5.
const END = 128;
const LONGEST = 128;

export function decodeRunLength(data: Uint8Array, task: Task): Uint8Array {
  const output = new ByteBuffer(data.length * 2);
  let position = 0;
  for (let runs = 0; position + 1 < data.length && data[position] !== END; runs++) {
    if ((runs & 0xffff) === 0) task.checkpoint();
    const code = data[position++];
    if (code < END) {
      output.append(data.subarray(position, position + code + 1));
      position += code + 1;
    } else {
      const count = 257 - code;
      output.reserve(count).fill(data[position++], output.length, output.length + count);
      output.length += count;
    }
    task.enforce("maxStreamBytes", output.length, "A run-length stream");
  }
  if (position > data.length) task.warn("bad-stream", "Run-length data is cut short.");
  return output.view();
}

export function encodeRunLength(data: Uint8Array): Uint8Array {
  const output = new ByteBuffer(data.length + 16);
  const runStartsAt = (i: number): boolean => data[i] === data[i + 1] && data[i] === data[i + 2];
  for (let start = 0, end = 1; start < data.length; start = end++) {
    const last = Math.min(start + LONGEST, data.length);
    if (runStartsAt(start)) {
      while (end < last && data[end] === data[start]) end++;
      output.byte(257 - (end - start));
      output.byte(data[start]);
    } else {
      while (end < last && !runStartsAt(end)) end++;
      output.byte(end - start - 1);
      output.append(data.subarray(start, end));
    }
  }
  output.byte(END);
  return output.view();
}
