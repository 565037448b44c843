import { concat, type Matrix, maxStretch } from "../../as/geometry";
import { uint8, uint16 } from "../big-endian";
import { toFontMatrix } from "../charstring-pen";
import { CffIndex } from "./cff-index";
import { type CffDict, DictKey, dictOffset, readDict } from "./dict";

/** Ems per unit, below which a matrix must have had the scale of 1/1000 applied twice. */
const LEAST_PLAUSIBLE_SCALE = 1e-5;

/** What a glyph takes from its Font DICT and Private DICT. A name-keyed font has only one. */
export interface Subfont {
  readonly matrix: Matrix;
  readonly subrs: CffIndex;
  readonly defaultWidth: number;
  readonly nominalWidth: number;
}

/** @param fontDict The Top DICT itself in a name-keyed font. */
export function readSubfont(data: Uint8Array, fontDict: CffDict, topDict: CffDict, defaultMatrix: Matrix): Subfont {
  const size = dictOffset(fontDict, DictKey.Private, 0) ?? 0;
  const start = dictOffset(fontDict, DictKey.Private, 1) ?? data.length;
  const privateDict = readDict(data, start, start + size);
  const subrsOffset = dictOffset(privateDict, DictKey.Subrs);
  return {
    matrix: combinedMatrix(fontDict, topDict) ?? defaultMatrix,
    subrs: new CffIndex(data, subrsOffset && start + subrsOffset),
    defaultWidth: privateDict.get(DictKey.DefaultWidthX)?.[0] ?? 0,
    nominalWidth: privateDict.get(DictKey.NominalWidthX)?.[0] ?? 0,
  };
}

function combinedMatrix(fontDict: CffDict, topDict: CffDict): Matrix | undefined {
  const inner = toFontMatrix(fontDict.get(DictKey.FontMatrix));
  if (fontDict === topDict) return inner;
  const outer = toFontMatrix(topDict.get(DictKey.FontMatrix));
  if (!inner || !outer) return inner ?? outer;
  const product = concat(inner, outer);
  return maxStretch(product) < LEAST_PLAUSIBLE_SCALE ? inner : product;
}

/** The index of a glyph's Font DICT, from the FDSelect at `offset` (Adobe Technical Note 5176, section 19). */
export function selectFontDict(data: Uint8Array, offset: number, glyph: number): number {
  if (data[offset] === 0) return uint8(data, offset + 1 + glyph);
  if (data[offset] !== 3) return 0;
  const ranges = offset + 3;
  let low = 0;
  let high = Math.min(uint16(data, offset + 1), Math.floor((data.length - ranges) / 3)) - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (uint16(data, ranges + middle * 3) <= glyph) low = middle;
    else high = middle - 1;
  }
  return uint8(data, ranges + low * 3 + 2);
}
