import { ByteBuffer } from "../as/byte-buffer";
import type { Task } from "../as/task";

// ISO 32000-2, 7.4.4.2.
const CLEAR = 256;
const END = 257;
const FIRST_CODE = 258;
const TABLE_SIZE = 4096;

function codeWidth(nextCode: number): number {
  return nextCode < 512 ? 9 : nextCode < 1024 ? 10 : nextCode < 2048 ? 11 : 12;
}

/** Each table entry is a stretch of the output so far, so expanding a code is one copy. */
export function decodeLzw(data: Uint8Array, earlyChange: 0 | 1, task: Task): Uint8Array {
  const output = new ByteBuffer(data.length * 3 + 16);
  const starts = new Uint32Array(TABLE_SIZE);
  const lengths = new Uint16Array(TABLE_SIZE);
  let nextCode = FIRST_CODE;
  let previousLength = 0;
  let bits = 0;
  let bitCount = 0;
  for (let position = 0, codes = 0; ; codes++) {
    const width = codeWidth(nextCode + earlyChange);
    for (; bitCount < width && position < data.length; bitCount += 8) bits = (bits << 8) | data[position++];
    if (bitCount < width) break;
    bitCount -= width;
    const code = (bits >> bitCount) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      nextCode = FIRST_CODE;
      previousLength = 0;
      continue;
    }
    if (previousLength > 0 && nextCode < TABLE_SIZE) {
      starts[nextCode] = output.length - previousLength;
      lengths[nextCode++] = previousLength + 1;
    }
    if (code >= nextCode) {
      task.warn("bad-stream", `LZW data is damaged after ${output.length} bytes.`);
      break;
    }
    if (code < CLEAR) {
      output.byte(code);
      previousLength = 1;
    } else {
      previousLength = lengths[code];
      const bytes = output.reserve(previousLength);
      const end = output.length + previousLength;
      for (let from = starts[code], to = output.length; to < end; ) bytes[to++] = bytes[from++];
      output.length = end;
    }
    if ((codes & 1023) === 0) {
      task.enforce("maxStreamBytes", output.length, "An LZW stream");
      task.checkpoint();
    }
  }
  return output.view();
}

export function encodeLzw(data: Uint8Array, earlyChange: 0 | 1): Uint8Array {
  const output = new ByteBuffer(data.length / 2 + 16);
  const table = new Map<number, number>();
  let nextCode = FIRST_CODE;
  let bits = 0;
  let bitCount = 0;
  const emit = (code: number): void => {
    // The decoder's table is one entry behind ours.
    const width = codeWidth(nextCode - 1 + earlyChange);
    bits = (bits << width) | code;
    for (bitCount += width; bitCount >= 8; bitCount -= 8) output.byte(bits >> (bitCount - 8));
  };

  emit(CLEAR);
  let prefix = data[0];
  for (let i = 1; i <= data.length; i++) {
    const key = (prefix << 8) | data[i];
    const longer = i < data.length ? table.get(key) : undefined;
    if (longer !== undefined) {
      prefix = longer;
      continue;
    }
    emit(prefix);
    table.set(key, nextCode++);
    prefix = data[i];
    if (nextCode === TABLE_SIZE - 1) {
      emit(CLEAR);
      table.clear();
      nextCode = FIRST_CODE;
    }
  }
  emit(END);
  if (bitCount > 0) output.byte(bits << (8 - bitCount));
  return output.view();
}
