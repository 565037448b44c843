import { damaged } from "../../as/errors";
import type { Matrix } from "../../as/geometry";
import { Path } from "../../as/path";
import { DEFAULT_FONT_MATRIX, toFontMatrix } from "../charstring-pen";
import type { FontFaults } from "../font-faults";
import type { CharacterMap, FontProgram } from "../font-program";
import { indexGlyphNames, isGlyphIndex, NOTDEF } from "../glyph-lookup";
import { CharstringTable } from "./charstring-table";
import { possibleParts, unwrapPfb } from "./eexec";
import { findEncoding, findNumberArray } from "./font-dictionary";
import { Type1Interpreter } from "./type1-interpreter";

/** Bounds the time to open a font. The largest real ones have about 2 MB. */
const MAX_FONT_BYTES = 1 << 24;

/** Opens a PFA or PFB font. Its PostScript is searched for the usual definitions, not run. */
export function parseType1(data: Uint8Array, faults: FontFaults): FontProgram {
  for (const { clearText, privateText } of possibleParts(unwrapPfb(data.subarray(0, MAX_FONT_BYTES)))) {
    const table = new CharstringTable(privateText);
    if (table.isEmpty) continue;
    if (table.isTruncated) faults.report("A Type 1 font is cut short.");
    return new Type1Font(clearText, table, faults);
  }
  throw damaged("The Type 1 font has no charstrings.");
}

class Type1Font implements FontProgram {
  readonly format = "type1";
  readonly isCidKeyed = false;
  readonly glyphCount: number;
  readonly characterMaps: readonly CharacterMap[] = [];
  private readonly matrix: Matrix;
  private readonly interpreter: Type1Interpreter;
  private encoding: readonly (string | undefined)[] | undefined = undefined;
  private glyphsByName: Map<string, number> | undefined = undefined;

  constructor(
    private readonly clearText: Uint8Array,
    private readonly table: CharstringTable,
    faults: FontFaults,
  ) {
    this.glyphCount = table.glyphs.length;
    const matrix = findNumberArray(clearText, "/FontMatrix") ?? findNumberArray(table.text, "/FontMatrix");
    this.matrix = toFontMatrix(matrix) ?? DEFAULT_FONT_MATRIX;
    const weights = findNumberArray(clearText, "/WeightVector") ?? [];
    this.interpreter = new Type1Interpreter(table, weights, faults, (name) => this.glyphForName(name));
  }

  builtInEncoding(): readonly (string | undefined)[] | undefined {
    this.encoding ??= findEncoding(this.clearText) ?? findEncoding(this.table.text);
    return this.encoding;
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
    const charstring = this.table.glyphs[glyph];
    return charstring && this.table.nameOf(charstring);
  }

  advance(glyph: number): number {
    return isGlyphIndex(glyph, this.glyphCount) ? this.interpreter.width(glyph) * this.matrix[0] : 0;
  }

  outline(glyph: number): Path {
    return isGlyphIndex(glyph, this.glyphCount) ? this.interpreter.outline(glyph, this.matrix) : new Path();
  }
}
