import { uint8, uint16, uint32 } from "../big-endian";

/** Twice as many as a font can have glyphs. */
const MAX_GROUPS = 131072;

/** How a segment finds the glyph of a code. */
const enum Rule {
  /** code + delta, modulo 65536. */
  WrappedSum,
  /** code + delta. */
  Sum,
  /** delta. */
  Constant,
  /** The byte at origin + code. */
  ByteArray,
  /** The word at origin + 2 * code; unless that is 0, plus delta, modulo 65536. */
  WordArray,
}

/** A run of codes. Every format of cmap subtable comes down to a list of these. */
export interface Segment {
  first: number;
  last: number;
  readonly rule: Rule;
  readonly delta: number;
  /** Where code 0 would be in the segment's array of glyphs. */
  readonly origin: number;
}

export function glyphInSegment(subtable: Uint8Array, { rule, delta, origin }: Segment, code: number): number {
  switch (rule) {
    case Rule.WrappedSum:
      return (code + delta) & 0xffff;
    case Rule.Sum:
      return code + delta;
    case Rule.Constant:
      return delta;
    case Rule.ByteArray:
      return uint8(subtable, origin + code);
    case Rule.WordArray: {
      const glyph = uint16(subtable, origin + code * 2);
      return glyph === 0 ? 0 : (glyph + delta) & 0xffff;
    }
  }
}

/** The readers go by counts and the end of the whole table, because lengths of subtables are often wrong. */
export function segmentReader(format: number): ((subtable: Uint8Array) => Segment[]) | undefined {
  switch (format) {
    case 0:
      return readByteTable;
    case 2:
      return readHighByteTable;
    case 4:
      return readDeltaSegments;
    case 6:
      return (subtable) => [wordArray(uint16(subtable, 6), uint16(subtable, 8), 10, 0)];
    case 10:
      return (subtable) => [wordArray(uint32(subtable, 12), uint32(subtable, 16), 20, 0)];
    case 12:
      return (subtable) => readGroups(subtable, Rule.Sum);
    case 13:
      return (subtable) => readGroups(subtable, Rule.Constant);
    default:
      return undefined;
  }
}

function wordArray(first: number, count: number, position: number, delta: number): Segment {
  return { first, last: first + count - 1, rule: Rule.WordArray, delta, origin: position - first * 2 };
}

function readByteTable(): Segment[] {
  return [{ first: 0, last: 255, rule: Rule.ByteArray, delta: 0, origin: 6 }];
}

function readHighByteTable(subtable: Uint8Array): Segment[] {
  const segments: Segment[] = [];
  for (let byte = 0; byte < 256; byte++) {
    const key = uint16(subtable, 6 + byte * 2);
    const subheader = 518 + key;
    const firstLow = uint16(subtable, subheader);
    const count = Math.min(uint16(subtable, subheader + 2), 256 - firstLow);
    const delta = uint16(subtable, subheader + 4);
    const glyphs = subheader + 6 + uint16(subtable, subheader + 6);
    if (key !== 0) segments.push(wordArray(byte * 256 + firstLow, count, glyphs, delta));
    // Subheader 0 serves the bytes that are whole codes.
    else if (byte >= firstLow && byte < firstLow + count) {
      segments.push(wordArray(byte, 1, glyphs + (byte - firstLow) * 2, delta));
    }
  }
  return segments;
}

function readDeltaSegments(subtable: Uint8Array): Segment[] {
  const segments: Segment[] = [];
  const arraySize = uint16(subtable, 6) & ~1;
  for (let i = 0; i < arraySize && 16 + arraySize * 2 + i < subtable.length; i += 2) {
    const last = uint16(subtable, 14 + i);
    const first = uint16(subtable, 16 + arraySize + i);
    const delta = uint16(subtable, 16 + arraySize * 2 + i);
    const rangeOffsetPosition = 16 + arraySize * 3 + i;
    const rangeOffset = uint16(subtable, rangeOffsetPosition);
    // Some producers mark an unused segment with an offset of 0xFFFF, and map the closing segment to a glyph.
    if (rangeOffset === 0xffff || first === 0xffff) continue;
    if (rangeOffset === 0) segments.push({ first, last, rule: Rule.WrappedSum, delta, origin: 0 });
    else segments.push(wordArray(first, last - first + 1, rangeOffsetPosition + rangeOffset, delta));
  }
  return segments;
}

function readGroups(subtable: Uint8Array, rule: Rule): Segment[] {
  const segments: Segment[] = [];
  const end = Math.min(16 + Math.min(uint32(subtable, 12), MAX_GROUPS) * 12, subtable.length);
  for (let group = 16; group + 12 <= end; group += 12) {
    const first = uint32(subtable, group);
    const glyph = uint32(subtable, group + 8);
    const delta = rule === Rule.Sum ? glyph - first : glyph;
    segments.push({ first, last: uint32(subtable, group + 4), rule, delta, origin: 0 });
  }
  return segments;
}
