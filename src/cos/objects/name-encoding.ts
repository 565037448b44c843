// Names are bytes, and by convention UTF-8 (ISO 32000-2, 7.3.5). In a name that is not UTF-8, each high byte
// becomes a lone surrogate, which no real text holds. So every name has one string, and gets its bytes back.

import { ByteBuffer } from "../../as/byte-buffer";
import { stringOfCodes } from "../../as/bytes";

const ESCAPE_BASE = 0xdc00;

export function bytesToName(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return stringOfCodes(bytes.length, (i) => (bytes[i] < 0x80 ? bytes[i] : ESCAPE_BASE + bytes[i]));
  }
}

export function nameToBytes(name: string): Uint8Array {
  const encoder = new TextEncoder();
  const bytes = new ByteBuffer(name.length);
  for (const character of name) {
    const escaped = character.charCodeAt(0) - ESCAPE_BASE;
    if (escaped >= 0x80 && escaped <= 0xff) bytes.byte(escaped);
    else bytes.append(encoder.encode(character));
  }
  return bytes.toBytes();
}
