import { concatBytes, latin1ToBytes, NO_BYTES } from "../../as/bytes";
import { int16, uint16, uint32 } from "../../font/big-endian";
import { isGlyphIndex } from "../../font/glyph-lookup";
import type { SfntTables } from "../../font/sfnt/directory";
import type { GlyphLocations } from "../../font/sfnt/glyph-locations";
import { GLYPH_HEADER_SIZE } from "../../font/sfnt/glyph-points";
import { HorizontalMetrics } from "../../font/sfnt/horizontal-metrics";

const WORD_ARGUMENTS = 0x1;
const HAS_SCALE = 0x8;
const MORE_COMPONENTS = 0x20;
const HAS_XY_SCALE = 0x40;
const HAS_MATRIX = 0x80;
const HINTING_TAGS = ["cvt ", "fpgm", "prep"];

/** Big-endian 16-bit values, signed or not. */
function words(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(values.length * 2);
  for (const [index, value] of values.entries()) putWord(bytes, index * 2, value);
  return bytes;
}

function putWord(bytes: Uint8Array, position: number, value: number): void {
  bytes[position] = value >> 8;
  bytes[position + 1] = value;
}

function halves(value: number): number[] {
  return [value >>> 16, value & 0xffff];
}

/** A copy, cut or filled with zeros to a length. */
function resized(data: Uint8Array, length: number): Uint8Array {
  const copy = new Uint8Array(length);
  copy.set(data.subarray(0, length));
  return copy;
}

function padded(data: Uint8Array): Uint8Array {
  return resized(data, Math.ceil(data.length / 4) * 4);
}

function withWord(table: Uint8Array, position: number, value: number): Uint8Array {
  const copy = table.slice();
  putWord(copy, position, value);
  return copy;
}

function checksum(data: Uint8Array): number {
  let sum = 0;
  for (let i = 0; i < data.length; i += 4) sum = (sum + uint32(data, i)) >>> 0;
  return sum;
}

function writeSfnt(tables: Readonly<Record<string, Uint8Array>>): Uint8Array {
  const tags = Object.keys(tables).sort();
  const selector = Math.floor(Math.log2(tags.length));
  const directory = [words([1, 0, tags.length, 16 << selector, selector, tags.length * 16 - (16 << selector)])];
  const bodies = tags.map((tag) => padded(tables[tag]));
  let offset = 12 + tags.length * 16;
  let adjustmentAt = 0;
  for (const [index, tag] of tags.entries()) {
    const body = bodies[index];
    if (tag === "head") {
      body.fill(0, 8, 12);
      adjustmentAt = offset + 8;
    }
    directory.push(latin1ToBytes(tag), words([checksum(body), offset, tables[tag].length].flatMap(halves)));
    offset += body.length;
  }
  const file = concatBytes([...directory, ...bodies]);
  file.set(words(halves(0xb1b0afba - checksum(file))), adjustmentAt);
  return file;
}

function renumberComponents(glyph: Uint8Array, renumber: (glyph: number) => number): void {
  let flags = int16(glyph, 0) < 0 ? MORE_COMPONENTS : 0;
  for (let position = GLYPH_HEADER_SIZE; flags & MORE_COMPONENTS && position + 4 <= glyph.length; ) {
    flags = uint16(glyph, position);
    putWord(glyph, position + 2, renumber(uint16(glyph, position + 2)));
    position += flags & WORD_ARGUMENTS ? 8 : 6;
    if (flags & HAS_SCALE) position += 2;
    else if (flags & HAS_XY_SCALE) position += 4;
    else if (flags & HAS_MATRIX) position += 8;
  }
}

/**
 * A font of the listed glyphs, in that order, followed by their components. A glyph may be listed twice. It has the
 * tables that a CIDFont needs (ISO 32000-2, 9.9), and keeps its hints.
 */
export function subsetTrueType(tables: SfntTables, locations: GlyphLocations, listed: readonly number[]): Uint8Array {
  const glyphs = [...listed];
  const indexes = new Map(glyphs.map((glyph, index) => [glyph, index]));
  const renumber = (glyph: number): number => {
    const index = indexes.get(glyph) ?? glyphs.push(glyph) - 1;
    indexes.set(glyph, index);
    return index;
  };
  const bodies: Uint8Array[] = [];
  const offsets = [0];
  // Components join the list while it is being walked, and so are visited too.
  for (const glyph of glyphs) {
    const isPresent = isGlyphIndex(glyph, locations.glyphCount);
    const body = padded(isPresent ? locations.glyf.subarray(locations.start(glyph), locations.end(glyph)) : NO_BYTES);
    renumberComponents(body, renumber);
    offsets.push(offsets[bodies.length] + body.length);
    bodies.push(body);
  }
  const metrics = new HorizontalMetrics(tables.get("hmtx"), tables.get("hhea"), locations.glyphCount);
  return writeSfnt({
    ...Object.fromEntries(HINTING_TAGS.filter((tag) => tables.has(tag)).map((tag) => [tag, tables.get(tag)])),
    glyf: concatBytes(bodies),
    head: withWord(resized(tables.get("head"), 54), 50, 1),
    hhea: withWord(resized(tables.get("hhea"), 36), 34, glyphs.length),
    hmtx: words(glyphs.flatMap((glyph) => [metrics.advance(glyph) ?? 0, metrics.leftSideBearing(glyph) ?? 0])),
    loca: words(offsets.flatMap(halves)),
    maxp: withWord(resized(tables.get("maxp"), 32), 4, glyphs.length),
  });
}
