import { bytesToLatin1 } from "../../as/bytes";
import { int8, uint16, uint32 } from "../big-endian";
import { macintoshGlyphNames } from "./macintosh-glyphs";

const HEADER_SIZE = 32;
const GLYPHS_START = HEADER_SIZE + 2;
const MAX_STRINGS = 65536;

/** The glyph names in a `post` table, by glyph index. */
export function readPostNames(post: Uint8Array): readonly (string | undefined)[] {
  const standard = macintoshGlyphNames();
  const glyphCount = uint16(post, HEADER_SIZE);
  switch (uint32(post, 0)) {
    case 0x10000:
      return standard;
    case 0x20000: {
      const strings = readPascalStrings(post, GLYPHS_START + glyphCount * 2);
      return Array.from({ length: Math.min(glyphCount, (post.length - GLYPHS_START) >> 1) }, (_, glyph) => {
        const id = uint16(post, GLYPHS_START + glyph * 2);
        return id < standard.length ? standard[id] : strings[id - standard.length];
      });
    }
    // Version 2.5 is written both as digits and as a true fixed-point number.
    case 0x25000:
    case 0x28000:
      return Array.from(
        { length: Math.min(glyphCount, post.length - GLYPHS_START) },
        (_, glyph) => standard[glyph + int8(post, GLYPHS_START + glyph)],
      );
    default:
      return [];
  }
}

function readPascalStrings(data: Uint8Array, start: number): string[] {
  const strings: string[] = [];
  for (let position = start; position < data.length && strings.length < MAX_STRINGS; ) {
    const end = position + 1 + data[position];
    if (end > data.length) break;
    strings.push(bytesToLatin1(data, position + 1, end));
    position = end;
  }
  return strings;
}
