import type { Path } from "../as/path";

/** One subtable of an sfnt `cmap` table. */
export interface CharacterMap {
  readonly platformId: number;
  readonly encodingId: number;
  /** 0 when the code is not mapped. */
  glyphFor(code: number): number;
  /** Every mapped code, with its glyph. */
  entries(): Iterable<[code: number, glyph: number]>;
}

/** A parsed font file. Glyphs are parsed when asked for; all measures are in ems, with y upwards. */
export interface FontProgram {
  /** The kind of outlines. An OpenType file is "truetype" or "cff". */
  readonly format: "truetype" | "cff" | "type1";
  readonly glyphCount: number;
  /** Whether glyphs go by CID, as in a CID-keyed CFF font. */
  readonly isCidKeyed: boolean;
  /** Empty outside an sfnt wrapper. */
  readonly characterMaps: readonly CharacterMap[];
  /** The glyph name of each code in a Type 1 or CFF font's own encoding. */
  builtInEncoding(): readonly (string | undefined)[] | undefined;
  glyphForName(name: string): number | undefined;
  /** Through the charset if the font is CID-keyed; otherwise a CID is a glyph index. */
  glyphForCid(cid: number): number | undefined;
  glyphName(glyph: number): string | undefined;
  advance(glyph: number): number;
  /** Empty for a glyph that the font lacks. A damaged glyph gives what could be read, and a warning. Not cached. */
  outline(glyph: number): Path;
}
