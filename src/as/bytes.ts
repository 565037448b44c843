export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** One character per byte. (TextDecoder's "latin1" is Windows-1252, which is not that.) */
export function bytesToLatin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = "";
  if (end - start <= 12) {
    for (let i = start; i < end; i++) text += String.fromCharCode(bytes[i]);
    return text;
  }
  for (let i = start; i < end; i += 8192) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(i, Math.min(i + 8192, end)));
  }
  return text;
}

/** Builds a string in parts. Built a character at a time, a long one takes tens of bytes for each. */
export function stringOfCodes(length: number, codeAt: (index: number) => number): string {
  let text = "";
  for (let start = 0; start < length; start += 8192) {
    const codes: number[] = [];
    for (let i = start; i < Math.min(start + 8192, length); i++) codes.push(codeAt(i));
    text += String.fromCharCode(...codes);
  }
  return text;
}

export function latin1ToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Decodes the data that the build embeds in modules. */
export function base64ToBytes(text: string): Uint8Array {
  // Where it exists, Buffer is many times faster than a loop that the engine has yet to compile.
  if (typeof Buffer !== "function") return latin1ToBytes(atob(text));
  return new Uint8Array(Buffer.from(text, "base64"));
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let position = 0;
  for (const part of parts) {
    joined.set(part, position);
    position += part.length;
  }
  return joined;
}

/** Negative, zero or positive, as for sorting; a prefix comes first. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

export function matchesAt(bytes: Uint8Array, position: number, ascii: string): boolean {
  for (let i = 0; i < ascii.length; i++) if (bytes[position + i] !== ascii.charCodeAt(i)) return false;
  return true;
}

export function indexOfAscii(bytes: Uint8Array, ascii: string, from = 0): number {
  const first = ascii.charCodeAt(0);
  let position = bytes.indexOf(first, from);
  while (position >= 0 && !matchesAt(bytes, position, ascii)) position = bytes.indexOf(first, position + 1);
  return position;
}

export function lastIndexOfAscii(bytes: Uint8Array, ascii: string, from = bytes.length): number {
  let position = Math.min(from, bytes.length - ascii.length);
  while (position >= 0 && !matchesAt(bytes, position, ascii)) position--;
  return Math.max(position, -1);
}

/** Inverts, in place, bytes that start their buffer. */
export function invertBytes(bytes: Uint8Array): Uint8Array {
  const words = new Int32Array(bytes.buffer, 0, Math.floor(bytes.length / 4));
  for (let i = 0; i < words.length; i++) words[i] = ~words[i];
  for (let i = words.length * 4; i < bytes.length; i++) bytes[i] = ~bytes[i];
  return bytes;
}
