// Unified Hangul Code is EUC-KR plus the 8,822 syllables that EUC-KR lacks. Node's decoder knows only the first part.
import { ByteBuffer } from "../../as/byte-buffer";

export interface Decoder {
  decode(bytes: Uint8Array): string;
}

const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;

function isAddedCode(code: number): boolean {
  const trail = code & 255;
  const isLetter = (trail >= 0x41 && trail <= 0x5a) || (trail >= 0x61 && trail <= 0x7a);
  return isLetter || (trail >= 0x81 && trail <= (code < 0xa100 ? 0xfe : 0xa0));
}

/** The character of each two-byte code, or 0. The added syllables fill the free codes in Unicode's order. */
function tableFrom(eucKr: Decoder): Uint16Array {
  const table = new Uint16Array(0x10000);
  for (let lead = 0xa1; lead <= 0xfe; lead++) {
    for (let trail = 0xa1; trail <= 0xfe; trail++) {
      table[(lead << 8) | trail] = eucKr.decode(Uint8Array.of(lead, trail)).charCodeAt(0);
    }
  }
  const known = new Set(table);
  let code = 0x8141;
  for (let syllable = FIRST_SYLLABLE; syllable <= LAST_SYLLABLE; syllable++) {
    if (known.has(syllable)) continue;
    while (!isAddedCode(code)) code++;
    table[code++] = syllable;
  }
  return table;
}

export function uhcDecoder(eucKr: Decoder): Decoder {
  const utf16 = new TextDecoder("utf-16le");
  let table: Uint16Array | undefined;
  return {
    decode(bytes): string {
      const units = new ByteBuffer(bytes.length * 2);
      for (let i = 0; i < bytes.length; i++) {
        let unit = bytes[i];
        if (unit >= 0x80) {
          table ??= tableFrom(eucKr);
          unit = table[(unit << 8) | bytes[i + 1]];
          if (unit === 0) unit = 0xfffd;
          else i++;
        }
        units.byte(unit & 255);
        units.byte(unit >> 8);
      }
      return utf16.decode(units.view());
    },
  };
}
