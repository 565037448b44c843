// Names are bytes, and by convention UTF-8 (ISO 32000-2, 7.3.5). In a name that is not UTF-8, each high byte
// becomes a lone surrogate, which no real text holds. So every name has one string, and gets its bytes back.

const ESCAPE_BASE = 0xdc00;

export function bytesToName(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE_BASE + byte)).join("");
  }
}

export function nameToBytes(name: string): Uint8Array {
  const encoder = new TextEncoder();
  const bytes: number[] = [];
  for (const character of name) {
    const escaped = character.charCodeAt(0) - ESCAPE_BASE;
    if (escaped >= 0x80 && escaped <= 0xff) bytes.push(escaped);
    else bytes.push(...encoder.encode(character));
  }
  return Uint8Array.from(bytes);
}
