import { ByteBuffer } from "../../as/byte-buffer";
import { hexDigit } from "../../as/hex";
import { findWord, isWhitespace } from "./tokenizer";

const EEXEC_KEY = 55665;
const EEXEC_RANDOM_BYTES = 4;
const PFB_HEADER_SIZE = 6;
const MAX_EEXEC_KEYWORDS = 3;

/** The state of the cipher after a byte of cipher text (Adobe Type 1 Font Format, chapter 7). */
export function nextCipherState(state: number, cipherByte: number): number {
  // Only the low 16 bits matter. Multiplied out and unmasked, each step waits on two operations instead of four.
  return (Math.imul(state, 52845) + (cipherByte * 52845 + 22719)) | 0;
}

/** Whether a text or binary segment of a PFB file starts here. */
export function isPfbSegment(data: Uint8Array, position: number): boolean {
  return data[position] === 0x80 && (data[position + 1] === 1 || data[position + 1] === 2);
}

/** Removes the segment headers of a PFB file. What follows a segment with a wrong length is kept as it is. */
export function unwrapPfb(data: Uint8Array): Uint8Array {
  if (!isPfbSegment(data, 0)) return data;
  const joined = new ByteBuffer(data.length);
  let position = 0;
  while (isPfbSegment(data, position)) {
    const start = position + PFB_HEADER_SIZE;
    const length =
      data[position + 2] | (data[position + 3] << 8) | (data[position + 4] << 16) | (data[position + 5] << 24);
    position = start + (length >>> 0);
    joined.append(data.subarray(start, position));
  }
  joined.append(data.subarray(position));
  return joined.view();
}

export interface FontParts {
  readonly clearText: Uint8Array;
  readonly privateText: Uint8Array;
}

/** The ways to split a font into its clear and decrypted text, likeliest first. */
export function* possibleParts(data: Uint8Array): Iterable<FontParts> {
  let keyword = -1;
  for (let tries = 0; tries < MAX_EEXEC_KEYWORDS; tries++) {
    keyword = findWord(data, "eexec", 2, keyword + 1);
    if (keyword < 0) break;
    const clearText = data.subarray(0, keyword);
    const afterKeyword = keyword + "eexec".length;
    let start = afterKeyword;
    while (start < data.length && isWhitespace(data[start]) && data[start] !== 0) start++;
    yield { clearText, privateText: decryptEexec(data.subarray(start)) };
    if (isPfbSegment(data, start))
      yield { clearText, privateText: decryptEexec(data.subarray(start + PFB_HEADER_SIZE)) };
    // The cipher text must not start with white space, but sometimes does.
    if (start - 1 > afterKeyword) yield { clearText, privateText: decryptEexec(data.subarray(start - 1)) };
  }
  yield { clearText: data, privateText: data };
}

function decryptEexec(section: Uint8Array): Uint8Array {
  const isHex = section.subarray(0, 8).every((byte) => hexDigit(byte) >= 0 || isWhitespace(byte));
  const cipher = isHex ? decodeHex(section) : section;
  const plain = isHex ? cipher : new Uint8Array(cipher.length);
  decrypt(cipher, plain);
  return plain.subarray(EEXEC_RANDOM_BYTES);
}

function decrypt(cipher: Uint8Array, plain: Uint8Array): void {
  const { length } = cipher;
  for (let i = 0, state = EEXEC_KEY; i < length; i++) {
    const byte = cipher[i];
    plain[i] = byte ^ (state >> 8);
    state = nextCipherState(state, byte);
  }
}

function decodeHex(text: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(text.length >> 1);
  let length = 0;
  let high = -1;
  for (let i = 0; i < text.length; i++) {
    const digit = hexDigit(text[i]);
    if (digit < 0) continue;
    if (high < 0) high = digit;
    else {
      bytes[length++] = (high << 4) | digit;
      high = -1;
    }
  }
  return bytes.subarray(0, length);
}
