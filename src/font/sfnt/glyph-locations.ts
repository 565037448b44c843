import { uint16, uint32 } from "../big-endian";
import type { FontFaults } from "../font-faults";
import type { SfntTables } from "./directory";

const MAX_GLYPHS = 65536;

/** Where each glyph lies in `glyf`, by the `loca` table. */
export class GlyphLocations {
  readonly glyf: Uint8Array;
  readonly glyphCount: number;
  private readonly loca: Uint8Array;
  private readonly entrySize: number;
  private readonly entryCount: number;

  constructor(tables: SfntTables, faults: FontFaults) {
    const declaredCount = uint16(tables.get("maxp"), 4);
    const declaredSize = uint16(tables.get("head"), 50) === 0 ? 2 : 4;
    this.glyf = tables.getWithSlack("glyf");
    this.loca = tables.get("loca");
    this.entrySize = declaredSize;
    if (this.loca.length !== (declaredCount + 1) * declaredSize) {
      const otherSize = declaredSize === 2 ? 4 : 2;
      if (this.plausibility(otherSize) > this.plausibility(declaredSize)) {
        this.entrySize = otherSize;
        faults.report("A TrueType font's head table does not give the true format of its loca table.");
      }
      const neededLength = (declaredCount + 1) * this.entrySize;
      const extended = tables.getWithSlack("loca");
      if (this.loca.length < neededLength && extended.length >= neededLength) {
        this.loca = extended.subarray(0, neededLength);
      }
    }
    this.entryCount = Math.min(Math.floor(this.loca.length / this.entrySize), MAX_GLYPHS + 1);
    const listedCount = Math.max(this.entryCount - 1, 0);
    const listsMore = listedCount > declaredCount && this.start(listedCount) > this.start(declaredCount);
    this.glyphCount = listsMore || declaredCount === 0 ? listedCount : declaredCount;
  }

  get isEmpty(): boolean {
    return this.entryCount === 0 || this.glyphCount === 0;
  }

  /** Whether a glyph is meant to have no outline. */
  isBlank(glyph: number): boolean {
    return glyph < this.entryCount && this.start(glyph) === this.start(glyph + 1);
  }

  /** It can be past the end of a truncated table. */
  start(glyph: number): number {
    return glyph < this.entryCount ? readEntry(this.loca, glyph, this.entrySize) : this.glyf.length;
  }

  /** A glyph's data tells its own length, so when the next entry is no help, the end of the table will do. */
  end(glyph: number): number {
    const start = this.start(glyph);
    const next = this.start(glyph + 1);
    return next < start ? this.glyf.length : Math.min(next, this.glyf.length);
  }

  /** The share of entries that are in order and inside `glyf`, if they are of this size. */
  private plausibility(entrySize: number): number {
    const count = Math.min(Math.floor(this.loca.length / entrySize), MAX_GLYPHS);
    let disordered = 0;
    let outside = 0;
    for (let i = 0, previous = 0; i < count; i++) {
      const offset = readEntry(this.loca, i, entrySize);
      if (offset < previous) disordered++;
      else if (offset > this.glyf.length) outside++;
      previous = offset;
    }
    // A truncated `glyf` also puts entries outside, so they weigh less.
    return count === 0 ? 0 : 1 - (disordered + outside / 4) / count;
  }
}

function readEntry(loca: Uint8Array, entry: number, entrySize: number): number {
  return entrySize === 2 ? uint16(loca, entry * 2) * 2 : uint32(loca, entry * 4);
}
