// Hexadecimal digits, which filters, fonts and strings all use.
import type { ByteBuffer } from "./byte-buffer";
import { bytesToLatin1 } from "./bytes";

const DIGITS = "0123456789ABCDEF";

/** -1 for anything but a hexadecimal digit. */
export function hexDigit(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

export function appendHex(output: ByteBuffer, byte: number): void {
  output.byte(DIGITS.charCodeAt(byte >> 4));
  output.byte(DIGITS.charCodeAt(byte & 15));
}

/** In capitals. */
export function bytesToHex(bytes: Uint8Array): string {
  const hex = new Uint8Array(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    hex[2 * i] = DIGITS.charCodeAt(bytes[i] >> 4);
    hex[2 * i + 1] = DIGITS.charCodeAt(bytes[i] & 15);
  }
  return bytesToLatin1(hex);
}

/** In capitals, with zeros in front up to `digits`. */
export function toHex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}
