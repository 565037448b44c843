import { bytesToLatin1 } from "../../as/bytes";
import type { Matrix } from "../../as/geometry";
import { Path } from "../../as/path";
import { DEFAULT_FONT_MATRIX } from "../charstring-pen";
import { baseEncoding } from "../encodings";
import type { FontFaults } from "../font-faults";
import type { CharacterMap, FontProgram } from "../font-program";
import { indexGlyphNames, isGlyphIndex, MAX_NAME_LENGTH, NOTDEF } from "../glyph-lookup";
import { CffIndex } from "./cff-index";
import { readCharset, readEncoding } from "./charset";
import { DictKey, dictOffset, readDict } from "./dict";
import type { CffHeader } from "./header";
import { standardStrings } from "./standard-strings";
import { readSubfont, type Subfont, selectFontDict } from "./subfont";
import { Type2Interpreter } from "./type2-interpreter";

/** A font in the Compact Font Format (Adobe Technical Note 5176). */
export class CffFont implements FontProgram {
  readonly format = "cff";
  readonly glyphCount: number;
  readonly isCidKeyed: boolean;
  readonly characterMaps: readonly CharacterMap[] = [];
  private readonly fontDicts: CffIndex;
  private readonly fontDictSelector: number | undefined;
  private readonly subfonts = new Map<number, Subfont>();
  private readonly interpreter: Type2Interpreter;
  private cachedCharset: Uint16Array | undefined = undefined;
  private encoding: readonly (string | undefined)[] | undefined = undefined;
  private glyphsByName: Map<string, number> | undefined = undefined;
  private glyphsByCid: Uint16Array | undefined = undefined;

  /** @param defaultMatrix For a font that has no FontMatrix. */
  constructor(
    private readonly header: CffHeader,
    private readonly faults: FontFaults,
    private readonly defaultMatrix: Matrix = DEFAULT_FONT_MATRIX,
  ) {
    const { data, topDict, charStrings } = header;
    this.glyphCount = charStrings.count;
    this.isCidKeyed = topDict.has(DictKey.Ros);
    this.fontDicts = new CffIndex(data, dictOffset(topDict, DictKey.FdArray));
    this.fontDictSelector = dictOffset(topDict, DictKey.FdSelect);
    this.interpreter = new Type2Interpreter(header, faults, (name) => this.glyphForName(name));
  }

  builtInEncoding(): readonly (string | undefined)[] | undefined {
    if (this.isCidKeyed) return undefined;
    this.encoding ??= this.customEncoding() ?? baseEncoding("StandardEncoding");
    return this.encoding;
  }

  glyphForName(name: string): number | undefined {
    this.glyphsByName ??= indexGlyphNames(this.glyphCount, (glyph) => this.glyphName(glyph));
    return this.glyphsByName.get(name);
  }

  glyphForCid(cid: number): number | undefined {
    if (!this.isCidKeyed) return isGlyphIndex(cid, this.glyphCount) ? cid : undefined;
    this.glyphsByCid ??= invertCharset(this.charset());
    return cid === 0 ? 0 : this.glyphsByCid[cid] || undefined;
  }

  glyphName(glyph: number): string | undefined {
    if (glyph === 0) return NOTDEF;
    if (this.isCidKeyed || !isGlyphIndex(glyph, this.glyphCount)) return undefined;
    return this.nameFor(this.charset()[glyph]);
  }

  advance(glyph: number): number {
    if (!isGlyphIndex(glyph, this.glyphCount)) return 0;
    const subfont = this.subfontOf(glyph);
    return this.interpreter.width(glyph, subfont) * subfont.matrix[0];
  }

  outline(glyph: number): Path {
    return isGlyphIndex(glyph, this.glyphCount) ? this.interpreter.outline(glyph, this.subfontOf(glyph)) : new Path();
  }

  private charset(): Uint16Array {
    if (!this.cachedCharset) {
      const { data, topDict } = this.header;
      const offset = dictOffset(topDict, DictKey.Charset) ?? 0;
      this.cachedCharset = readCharset(data, offset, this.glyphCount, this.isCidKeyed, this.faults);
    }
    return this.cachedCharset;
  }

  private customEncoding(): (string | undefined)[] | undefined {
    const offset = dictOffset(this.header.topDict, DictKey.Encoding);
    if (offset === undefined) return undefined;
    const stringIds = readEncoding(this.header.data, offset, this.charset());
    if (!stringIds) this.faults.report("A CFF font's encoding cannot be read, so StandardEncoding is assumed.");
    return stringIds?.map((id) => this.nameFor(id));
  }

  private nameFor(stringId: number): string | undefined {
    if (stringId === 0) return undefined;
    const standard = standardStrings();
    if (stringId < standard.length) return standard[stringId];
    const { data, strings } = this.header;
    const item = stringId - standard.length;
    if (item >= strings.count) return undefined;
    const start = strings.start(item);
    return bytesToLatin1(data, start, Math.min(strings.end(item), start + MAX_NAME_LENGTH)) || undefined;
  }

  private subfontOf(glyph: number): Subfont {
    const { data, topDict } = this.header;
    const { fontDicts, fontDictSelector } = this;
    let item = fontDictSelector === undefined ? 0 : selectFontDict(data, fontDictSelector, glyph);
    if (item > 0 && item >= fontDicts.count) {
      this.faults.report("A CFF glyph selects a Font DICT that the font lacks.");
      item = 0;
    }
    let subfont = this.subfonts.get(item);
    if (!subfont) {
      const fontDict = fontDicts.count > 0 ? readDict(data, fontDicts.start(item), fontDicts.end(item)) : topDict;
      subfont = readSubfont(data, fontDict, topDict, this.defaultMatrix);
      this.subfonts.set(item, subfont);
    }
    return subfont;
  }
}

function invertCharset(cids: Uint16Array): Uint16Array {
  let highest = 0;
  for (let glyph = 0; glyph < cids.length; glyph++) if (cids[glyph] > highest) highest = cids[glyph];
  const glyphs = new Uint16Array(highest + 1);
  for (let glyph = cids.length - 1; glyph > 0; glyph--) glyphs[cids[glyph]] = glyph;
  return glyphs;
}
