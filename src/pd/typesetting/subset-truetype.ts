import { concatBytes, NO_BYTES } from "../../as/bytes";
import { damaged } from "../../as/errors";
import { int16, uint16 } from "../../font/big-endian";
import { isGlyphIndex } from "../../font/glyph-lookup";
import type { SfntTables } from "../../font/sfnt/directory";
import type { GlyphLocations } from "../../font/sfnt/glyph-locations";
import { GLYPH_HEADER_SIZE } from "../../font/sfnt/glyph-points";
import { HorizontalMetrics } from "../../font/sfnt/horizontal-metrics";
import type { GlyphPart, SubsetGlyph } from "./subset-glyph";
import { halves, padded, pickTables, putWord, resized, words, writeSfnt } from "./write-sfnt";

const WORD_ARGUMENTS = 0x1;
const XY_ARGUMENTS = 0x2;
const HAS_SCALE = 0x8;
const MORE_COMPONENTS = 0x20;
const HAS_XY_SCALE = 0x40;
const HAS_MATRIX = 0x80;
const OVERLAPS = 0x400;
/** A damaged `loca` can give every glyph the whole of `glyf`. */
const MAX_REPEATS = 8;
const MAX_COMPOSITE_SIZE = 512;
const HINTING_TAGS = ["cvt ", "fpgm", "prep"];

/** A glyph's entries in `glyf` and `hmtx`. Its components have their numbers in the whole font. */
interface GlyphRecord {
  readonly body: Uint8Array;
  readonly advance: number;
  readonly bearing: number;
}

function withWord(table: Uint8Array, position: number, value: number): Uint8Array {
  putWord(table, position, value);
  return table;
}

/** A composite glyph that draws the parts. */
function compose(parts: readonly GlyphPart[], advance: number, recordOf: (id: number) => GlyphRecord): GlyphRecord {
  const components = parts.flatMap(({ id, x, y }) => {
    const { body, bearing } = recordOf(id);
    if (body.length === 0) return [];
    const box = [2, 4, 6, 8].map((position) => int16(body, position));
    // A glyph by itself is moved so that it starts at its side bearing, and a component is not.
    const offset = [x + bearing - box[0], y];
    return { id, offset, box: box.map((value, side) => value + offset[side & 1]) };
  });
  if (components.length === 0) return { body: NO_BYTES, advance, bearing: 0 };
  const box = [Math.min, Math.min, Math.max, Math.max].map((pick, side) =>
    pick(...components.map((each) => each.box[side])),
  );
  const records = components.flatMap(({ id, offset }, index) => {
    const flags = (index === 0 ? OVERLAPS : 0) | (index + 1 < components.length ? MORE_COMPONENTS : 0);
    return [flags | WORD_ARGUMENTS | XY_ARGUMENTS, id, ...offset];
  });
  return { body: words([-1, ...box, ...records]), advance, bearing: box[0] };
}

/** Rasterizers size their buffers by `maxp`, so its limits must allow for glyphs of several parts. */
function writeMaxp(original: Uint8Array, glyphCount: number, mostParts: number): Uint8Array {
  const maxp = withWord(resized(original, 32), 4, glyphCount);
  const [points, contours, compositePoints, compositeContours] = [6, 8, 10, 12].map((at) => uint16(maxp, at));
  putWord(maxp, 10, Math.min(Math.max(points, compositePoints) * mostParts, 0x7fff));
  putWord(maxp, 12, Math.min(Math.max(contours, compositeContours) * mostParts, 0x7fff));
  putWord(maxp, 28, Math.max(uint16(maxp, 28), mostParts));
  return withWord(maxp, 30, uint16(maxp, 30) + 1);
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
 * A font of the listed glyphs, in that order, followed by their components. It has the
 * tables that a CIDFont needs (ISO 32000-2, 9.9), and keeps its hints.
 */
export function subsetTrueType(
  tables: SfntTables,
  locations: GlyphLocations,
  listed: readonly SubsetGlyph[],
): Uint8Array {
  const metrics = new HorizontalMetrics(tables.get("hmtx"), tables.get("hhea"), locations.glyphCount);
  const recordOf = (id: number): GlyphRecord => {
    const isPresent = isGlyphIndex(id, locations.glyphCount);
    const body = isPresent ? locations.glyf.subarray(locations.start(id), locations.end(id)) : NO_BYTES;
    return { body, advance: metrics.advance(id) ?? 0, bearing: metrics.leftSideBearing(id) ?? int16(body, 2) };
  };
  const indexes = new Map<number, number>();
  const records = listed.map(({ parts, advance }, index) => {
    const own = parts.length === 1 && parts[0].x === 0 && parts[0].y === 0 ? recordOf(parts[0].id) : undefined;
    if (own?.advance !== advance || indexes.has(parts[0].id)) return compose(parts, advance, recordOf);
    indexes.set(parts[0].id, index);
    return own;
  });
  const renumber = (id: number): number => {
    const index = indexes.get(id) ?? records.push(recordOf(id)) - 1;
    indexes.set(id, index);
    return index;
  };
  const bodies: Uint8Array[] = [];
  const offsets = [0];
  // Components join the list while it is being walked, and so are visited too.
  for (const record of records) {
    const body = padded(record.body);
    const end = offsets[bodies.length] + body.length;
    if (end > locations.glyf.length * MAX_REPEATS + listed.length * MAX_COMPOSITE_SIZE + records.length * 4) {
      throw damaged("The glyphs of a TrueType font overlap in its file. Try another copy of the font.");
    }
    renumberComponents(body, renumber);
    offsets.push(end);
    bodies.push(body);
  }
  const mostParts = listed.reduce((most, glyph) => Math.max(most, glyph.parts.length), 1);
  return writeSfnt({
    ...pickTables(tables, HINTING_TAGS),
    glyf: concatBytes(bodies),
    head: withWord(resized(tables.get("head"), 54), 50, 1),
    hhea: withWord(resized(tables.get("hhea"), 36), 34, records.length),
    hmtx: words(records.flatMap(({ advance, bearing }) => [advance, bearing])),
    loca: words(offsets.flatMap(halves)),
    maxp: writeMaxp(tables.get("maxp"), records.length, mostParts),
  });
}
