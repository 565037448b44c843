import { damaged } from "../../as/errors";
import type { Rect } from "../../as/geometry";
import { resolveLimits } from "../../as/limits";
import { Task } from "../../as/task";
import { int16, int32, uint16 } from "../../font/big-endian";
import { FontFaults } from "../../font/font-faults";
import type { FontProgram } from "../../font/font-program";
import { type ReadRange, readDirectory, readFaceOffsets, SfntTables } from "../../font/sfnt/directory";
import { GlyphLocations } from "../../font/sfnt/glyph-locations";
import { parseSfnt } from "../../font/sfnt/sfnt-font";
import { subsetCff } from "./subset-cff";
import { type SubsetGlyph, subsetGlyph } from "./subset-glyph";
import { subsetTrueType } from "./subset-truetype";
import { pickTables, writeSfnt } from "./write-sfnt";

/** One face of a TrueType or OpenType file. Its measures are in ems. */
export class Face {
  readonly program: FontProgram;
  readonly tables: SfntTables;
  readonly unitsPerEm: number;
  readonly ascent: number;
  readonly descent: number;
  readonly capHeight: number;
  readonly bbox: Rect;
  /** In degrees. */
  readonly italicAngle: number;
  readonly isFixedPitch: boolean;
  /** 400 is regular, and 700 bold. */
  readonly weight: number;
  private readonly glyphs = new Map<number, SubsetGlyph>();
  /** A face belongs to no document, so it has nowhere to record warnings. */
  private readonly faults = new FontFaults(new Task(resolveLimits(), () => {}));

  constructor(
    readonly name: string,
    data: Uint8Array,
    index = 0,
  ) {
    const read: ReadRange = (offset, length) => data.subarray(offset, offset + length);
    this.program = parseSfnt(data, index, this.faults);
    this.tables = new SfntTables(data, readDirectory(read, readFaceOffsets(read)[index]));
    const [head, hhea, os2, post] = ["head", "hhea", "OS/2", "post"].map((tag) => this.tables.get(tag));
    this.unitsPerEm = uint16(head, 18);
    if (this.unitsPerEm === 0) throw damaged(`The font ${name} gives no units per em. Try another copy of it.`);
    const ems = (table: Uint8Array, position: number): number => int16(table, position) / this.unitsPerEm;
    this.bbox = [ems(head, 36), ems(head, 38), ems(head, 40), ems(head, 42)];
    this.ascent = Math.abs(ems(hhea, 4) || ems(os2, 68) || 0.8);
    this.descent = -Math.abs(ems(hhea, 6) || ems(os2, 70) || 0.2);
    this.capHeight = ems(os2, 88) || this.ascent;
    this.italicAngle = int32(post, 4) / 0x10000;
    this.isFixedPitch = int32(post, 12) !== 0;
    this.weight = uint16(os2, 4) || 400;
  }

  /** One of the face's own glyphs. */
  glyph(id: number): SubsetGlyph {
    let glyph = this.glyphs.get(id);
    if (!glyph) {
      glyph = subsetGlyph([{ id, x: 0, y: 0 }], Math.round(this.program.advance(id) * this.unitsPerEm));
      this.glyphs.set(id, glyph);
    }
    return glyph;
  }

  /** In font units. All zeros for a blank glyph. */
  boundsOf(id: number): number[] {
    const outline = this.program.outline(id);
    return outline.isEmpty ? [0, 0, 0, 0] : outline.bounds().map((ems) => Math.round(ems * this.unitsPerEm));
  }

  /** A font file with those of the named tables that the face has. */
  extract(tags: readonly string[]): Uint8Array {
    return writeSfnt(pickTables(this.tables, tags));
  }

  /** A font file in which each listed glyph has its place in the list as its CID. */
  subset(glyphs: readonly SubsetGlyph[], name: string): Uint8Array {
    if (this.program.format === "cff") return subsetCff(this.program, this.unitsPerEm, glyphs, name, this.bbox);
    return subsetTrueType(this.tables, new GlyphLocations(this.tables, this.faults), glyphs);
  }
}
