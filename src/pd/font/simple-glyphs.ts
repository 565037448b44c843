import { toHex } from "../../as/hex";
import { baseEncoding } from "../../font/encodings";
import type { CharacterMap, FontProgram } from "../../font/font-program";
import { glyphNameToUnicode, unicodeToGlyphName } from "../../font/glyph-names";
import type { FontDescription } from "./font-description";
import type { SimpleEncoding } from "./simple-encoding";

function characterMap(program: FontProgram, platformId: number, encodingId?: number): CharacterMap | undefined {
  return program.characterMaps.find(
    (map) => map.platformId === platformId && (encodingId ?? map.encodingId) === map.encodingId,
  );
}

export function unicodeMapOf(program: FontProgram): CharacterMap | undefined {
  return characterMap(program, 3, 10) ?? characterMap(program, 3, 1) ?? characterMap(program, 0);
}

/** The one character that a glyph name stands for. */
export function codePointOfName(name: string): number | undefined {
  const text = glyphNameToUnicode(name);
  return text && (text.length === 1 || [...text].length === 1) ? text.codePointAt(0) : undefined;
}

/** 0 if the font lacks the character. */
export function glyphForCodePoint(program: FontProgram, codePoint: number | undefined): number {
  if (codePoint === undefined) return 0;
  const mapped = unicodeMapOf(program)?.glyphFor(codePoint);
  if (mapped) return mapped;
  const uniName = `uni${toHex(codePoint, 4)}`;
  return program.glyphForName(unicodeToGlyphName(codePoint) ?? uniName) || (program.glyphForName(uniName) ?? 0);
}

/** Names such as "g17" or "glyph17", which converters make from glyph indices. */
function glyphForIndexName(program: FontProgram, name: string): number {
  const index = Number(/^(?:g|G|gid|glyph|index)(\d+)$/.exec(name)?.[1]);
  return index < program.glyphCount ? index : 0;
}

/** 9.6.5.4, and where that finds nothing, the other ways that viewers try. */
function trueTypeSelector(
  program: FontProgram,
  encoding: SimpleEncoding,
  isSymbolic: boolean,
): (code: number) => number {
  const names = encoding.names(program);
  const unicode = unicodeMapOf(program);
  const symbol = characterMap(program, 3, 0);
  const macintosh = characterMap(program, 1, 0);
  const hasWindowsUnicode = unicode?.platformId === 3;
  const [anyMap] = program.characterMaps;

  const byName = (code: number): number => {
    const name = names[code];
    if (!name || name === ".notdef") return 0;
    const codePoint = codePointOfName(name);
    const byUnicode = codePoint !== undefined && unicode?.glyphFor(codePoint);
    if (byUnicode && hasWindowsUnicode) return byUnicode;
    const macCode = macintosh ? baseEncoding("MacRomanEncoding").indexOf(name) : -1;
    const byMacCode = macCode >= 0 && macintosh?.glyphFor(macCode);
    return byMacCode || byUnicode || program.glyphForName(name) || glyphForIndexName(program, name);
  };
  const inSymbolRanges = (map: CharacterMap | undefined, code: number): number =>
    map
      ? map.glyphFor(0xf000 + code) || map.glyphFor(code) || map.glyphFor(0xf100 + code) || map.glyphFor(0xf200 + code)
      : 0;
  const byCode = (code: number): number =>
    inSymbolRanges(symbol, code) || macintosh?.glyphFor(code) || inSymbolRanges(unicode ?? anyMap, code);

  if (!anyMap) return (code) => byName(code) || code;
  const isNamed = encoding.baseName !== undefined || encoding.differences.size > 0;
  const isPlainlyNamed = encoding.baseName !== undefined && encoding.differences.size === 0;
  const hasOnlySymbolMap = symbol && !unicode && !macintosh;
  const namesComeFirst = isSymbolic
    ? isNamed && !symbol && (hasWindowsUnicode || !macintosh || isPlainlyNamed)
    : !hasOnlySymbolMap && (isNamed || !macintosh);
  return namesComeFirst
    ? (code): number => byName(code) || byCode(code)
    : (code): number => byCode(code) || byName(code);
}

/** Finds the glyph index of each code of a simple font in its embedded program. */
export function simpleGlyphSelector(
  program: FontProgram,
  encoding: SimpleEncoding,
  description: FontDescription,
): (code: number) => number {
  if (program.format === "truetype") return trueTypeSelector(program, encoding, description.isSymbolic);
  if (program.isCidKeyed) {
    return program.characterMaps.length > 0
      ? trueTypeSelector(program, encoding, description.isSymbolic)
      : (code): number => program.glyphForCid(code) ?? 0;
  }
  const names = encoding.names(program);
  return (code) => {
    const name = names[code];
    const named = name ? (program.glyphForName(name) ?? glyphForCodePoint(program, codePointOfName(name))) : 0;
    if (named || encoding.differences.has(code)) return named;
    return program.glyphForName(program.builtInEncoding()?.[code] ?? "") ?? 0;
  };
}
