import { uint16, uint32 } from "../big-endian";
import type { FontFaults } from "../font-faults";
import type { CharacterMap } from "../font-program";
import { glyphInSegment, type Segment, type SegmentList, segmentReader } from "./cmap-formats";

const MAX_SUBTABLES = 64;
/** Maps Unicode variation sequences, which PDF has no use for. */
const VARIATION_FORMAT = 14;

export function readCharacterMaps(table: Uint8Array, glyphCount: number, faults: FontFaults): CharacterMap[] {
  const maps: CharacterMap[] = [];
  const recordsEnd = Math.min(4 + Math.min(uint16(table, 2), MAX_SUBTABLES) * 8, table.length);
  for (let record = 4; record + 8 <= recordsEnd; record += 8) {
    const offset = uint32(table, record + 4);
    const format = offset >= record + 8 && offset + 6 <= table.length ? uint16(table, offset) : -1;
    const read = segmentReader(format);
    if (read) {
      maps.push(
        new SegmentMap(uint16(table, record), uint16(table, record + 2), table.subarray(offset), read, glyphCount),
      );
    } else if (format !== VARIATION_FORMAT) {
      faults.report("A subtable of a font's cmap table cannot be read.");
    }
  }
  return maps;
}

class SegmentMap implements CharacterMap {
  private cachedSegments: SegmentList | undefined = undefined;

  constructor(
    readonly platformId: number,
    readonly encodingId: number,
    private readonly subtable: Uint8Array,
    private readonly readSegments: (subtable: Uint8Array) => SegmentList,
    private readonly glyphCount: number,
  ) {}

  glyphFor(code: number): number {
    const segments = this.segments();
    let low = 0;
    let high = segments.count - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const segment = segments.get(middle);
      if (code < segment.first) high = middle - 1;
      else if (code > segment.last) low = middle + 1;
      else return this.glyphIn(segment, code);
    }
    return 0;
  }

  *entries(): Iterable<[code: number, glyph: number]> {
    const segments = this.segments();
    for (let i = 0; i < segments.count; i++) {
      const segment = segments.get(i);
      for (let code = segment.first; code <= segment.last; code++) {
        const glyph = this.glyphIn(segment, code);
        if (glyph !== 0) yield [code, glyph];
      }
    }
  }

  private glyphIn(segment: Segment, code: number): number {
    const glyph = glyphInSegment(this.subtable, segment, code);
    return glyph < this.glyphCount ? glyph : 0;
  }

  private segments(): SegmentList {
    this.cachedSegments ??= this.readSegments(this.subtable);
    return this.cachedSegments;
  }
}
