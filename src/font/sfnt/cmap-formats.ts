import { uint8, uint16, uint32 } from "../big-endian";

const LAST_CODE = 0x10ffff;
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

/** Segments in order, with no overlap. */
export interface SegmentList {
  readonly count: number;
  get(index: number): Segment;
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
export function segmentReader(format: number): ((subtable: Uint8Array) => SegmentList) | undefined {
  switch (format) {
    case 0:
      return readByteTable;
    case 2:
      return readHighByteTable;
    case 4:
      return readDeltaSegments;
    case 6:
      return (subtable) => makeDisjoint([wordArray(uint16(subtable, 6), uint16(subtable, 8), 10, 0)]);
    case 10:
      return (subtable) => makeDisjoint([wordArray(uint32(subtable, 12), uint32(subtable, 16), 20, 0)]);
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

function readByteTable(): SegmentList {
  return makeDisjoint([{ first: 0, last: 255, rule: Rule.ByteArray, delta: 0, origin: 6 }]);
}

function readHighByteTable(subtable: Uint8Array): SegmentList {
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
  return makeDisjoint(segments);
}

function readDeltaSegments(subtable: Uint8Array): SegmentList {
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
  return makeDisjoint(segments);
}

/** CJK fonts have tens of thousands of groups, so groups that are in order are read in place. */
function readGroups(subtable: Uint8Array, rule: Rule): SegmentList {
  const count = Math.min(uint32(subtable, 12), MAX_GROUPS, Math.max(Math.floor((subtable.length - 16) / 12), 0));
  const get = (index: number): Segment => {
    const first = uint32(subtable, 16 + index * 12);
    const glyph = uint32(subtable, 24 + index * 12);
    const delta = rule === Rule.Sum ? glyph - first : glyph;
    return { first, last: uint32(subtable, 20 + index * 12), rule, delta, origin: 0 };
  };
  if (areGroupsInOrder(subtable, count)) return { count, get };
  return makeDisjoint(Array.from({ length: count }, (_, index) => get(index)));
}

function areGroupsInOrder(subtable: Uint8Array, count: number): boolean {
  const view = new DataView(subtable.buffer, subtable.byteOffset, subtable.length);
  let previous = -1;
  for (let group = 16; group < 16 + count * 12; group += 12) {
    const first = view.getInt32(group);
    if (first <= previous) return false;
    previous = view.getInt32(group + 4);
    if (previous < first) return false;
  }
  return previous <= LAST_CODE;
}

/** Puts segments in order. Where they overlap, the one that starts first keeps the codes. */
function makeDisjoint(segments: Segment[]): SegmentList {
  if (segments.some((segment, i) => i > 0 && segment.first < segments[i - 1].first)) {
    segments.sort((a, b) => a.first - b.first);
  }
  const disjoint: Segment[] = [];
  let next = 0;
  for (const segment of segments) {
    segment.first = Math.max(segment.first, next);
    segment.last = Math.min(segment.last, LAST_CODE);
    if (segment.first > segment.last) continue;
    disjoint.push(segment);
    next = segment.last + 1;
  }
  return { count: disjoint.length, get: (index) => disjoint[index] };
}
