import { damaged } from "../../as/errors";
import { scaling } from "../../as/geometry";
import { Path } from "../../as/path";
import { uint16 } from "../big-endian";
import { CffFont } from "../cff/cff-font";
import { type CffHeader, findCffHeader } from "../cff/header";
import type { FontFaults } from "../font-faults";
import type { CharacterMap, FontProgram } from "../font-program";
import { indexGlyphNames, isGlyphIndex, NOTDEF } from "../glyph-lookup";
import { readCharacterMaps } from "./cmap";
import { type ReadRange, readDirectory, readFaceOffsets, SfntTables } from "./directory";
import { GlyphLocations } from "./glyph-locations";
import { HorizontalMetrics } from "./horizontal-metrics";
import { readPostNames } from "./post";
import { TrueTypeGlyphs } from "./truetype-glyphs";

/** Opens a TrueType or OpenType font, or a face of a collection. The tables tell the kind of outlines; the tag may lie. */
export function parseSfnt(data: Uint8Array, collectionIndex: number, faults: FontFaults): FontProgram {
  const read: ReadRange = (offset, length) => data.subarray(offset, offset + length);
  const faceOffset = readFaceOffsets(read)[collectionIndex];
  if (faceOffset === undefined) throw damaged(`The font file has no face with the index ${collectionIndex}.`);
  const tables = new SfntTables(data, readDirectory(read, faceOffset));
  const cffHeader = tables.has("CFF ") ? findCffHeader(tables.getWithSlack("CFF ")) : undefined;
  if (cffHeader) return new OpenTypeCffFont(cffHeader, tables, faults);
  const locations = new GlyphLocations(tables, faults);
  if (!tables.has("glyf") || locations.isEmpty) {
    throw damaged("The font has no outlines: it needs glyf and loca tables, or a CFF table.");
  }
  return new TrueTypeFont(locations, tables, faults);
}

function readUnitsPerEm(tables: SfntTables): number | undefined {
  return uint16(tables.get("head"), 18) || undefined;
}

class OpenTypeCffFont extends CffFont {
  override readonly characterMaps: readonly CharacterMap[];
  private readonly metrics: HorizontalMetrics;
  private readonly unitsPerEm: number | undefined;

  constructor(header: CffHeader, tables: SfntTables, faults: FontFaults) {
    const unitsPerEm = readUnitsPerEm(tables);
    super(header, faults, unitsPerEm === undefined ? undefined : scaling(1 / unitsPerEm, 1 / unitsPerEm));
    this.unitsPerEm = unitsPerEm;
    this.characterMaps = readCharacterMaps(tables.getWithSlack("cmap"), this.glyphCount, faults);
    this.metrics = new HorizontalMetrics(tables.get("hmtx"), tables.get("hhea"), this.glyphCount);
  }

  override advance(glyph: number): number {
    const units = isGlyphIndex(glyph, this.glyphCount) ? this.metrics.advance(glyph) : undefined;
    return units === undefined || this.unitsPerEm === undefined ? super.advance(glyph) : units / this.unitsPerEm;
  }
}

const USUAL_UNITS_PER_EM = 2048;

class TrueTypeFont implements FontProgram {
  readonly format = "truetype";
  readonly isCidKeyed = false;
  readonly glyphCount: number;
  readonly characterMaps: readonly CharacterMap[];
  private readonly glyphs: TrueTypeGlyphs;
  private names: readonly (string | undefined)[] | undefined = undefined;
  private glyphsByName: Map<string, number> | undefined = undefined;

  constructor(
    locations: GlyphLocations,
    private readonly tables: SfntTables,
    faults: FontFaults,
  ) {
    const unitsPerEm = readUnitsPerEm(tables);
    if (!unitsPerEm) faults.report(`A TrueType font gives no units per em, so ${USUAL_UNITS_PER_EM} is assumed.`);
    this.glyphCount = locations.glyphCount;
    this.characterMaps = readCharacterMaps(tables.getWithSlack("cmap"), this.glyphCount, faults);
    const metrics = new HorizontalMetrics(tables.get("hmtx"), tables.get("hhea"), this.glyphCount);
    this.glyphs = new TrueTypeGlyphs(locations, metrics, unitsPerEm ?? USUAL_UNITS_PER_EM, faults);
  }

  builtInEncoding(): undefined {
    return undefined;
  }

  glyphForName(name: string): number | undefined {
    this.glyphsByName ??= indexGlyphNames(this.glyphCount, (glyph) => this.glyphName(glyph));
    return this.glyphsByName.get(name);
  }

  glyphForCid(cid: number): number | undefined {
    return isGlyphIndex(cid, this.glyphCount) ? cid : undefined;
  }

  glyphName(glyph: number): string | undefined {
    if (glyph === 0) return NOTDEF;
    this.names ??= readPostNames(this.tables.get("post"));
    const name = glyph < this.glyphCount ? this.names[glyph] : undefined;
    // Subsetters blank a name by pointing it at .notdef.
    return name && name !== NOTDEF ? name : undefined;
  }

  advance(glyph: number): number {
    return isGlyphIndex(glyph, this.glyphCount) ? this.glyphs.advance(glyph) : 0;
  }

  outline(glyph: number): Path {
    return isGlyphIndex(glyph, this.glyphCount) ? this.glyphs.outline(glyph) : new Path();
  }
}
