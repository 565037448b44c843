// Writes the Compact Font Format (Adobe Technical Notes 5176 and 5177).
import { concatBytes, latin1ToBytes } from "../../as/bytes";
import { type Rect, translation } from "../../as/geometry";
import { Path, Verb } from "../../as/path";
import type { FontProgram } from "../../font/font-program";
import type { SubsetGlyph } from "./subset-glyph";

const UNITS_PER_EM = 1000;
const FIXED_ONE = 0x10000;
/** Keeps the distance between any two points within what a charstring can hold. */
const MAX_COORDINATE = 16000;
const FIRST_CUSTOM_STRING = 391;

const RLINETO = 5;
const RRCURVETO = 8;
const ENDCHAR = 14;
const RMOVETO = 21;

const FONT_BBOX = [5];
const CHARSET = [15];
const CHAR_STRINGS = [17];
const PRIVATE = [18];
const NOMINAL_WIDTH = [21];
const ROS = [12, 30];
const CID_COUNT = [12, 34];
const FD_ARRAY = [12, 36];
const FD_SELECT = [12, 37];

function bigEndian(value: number, length: number): number[] {
  return Array.from({ length }, (_, index) => (value >> (8 * (length - 1 - index))) & 0xff);
}

/** Operands all take five bytes, so that the size of a dictionary does not depend on the offsets in it. */
function dict(...entries: [operator: readonly number[], ...operands: number[]][]): Uint8Array {
  return Uint8Array.from(
    entries.flatMap(([operator, ...operands]) => [...operands.flatMap((n) => [29, ...bigEndian(n, 4)]), ...operator]),
  );
}

function index(items: readonly Uint8Array[]): Uint8Array {
  if (items.length === 0) return new Uint8Array(2);
  const offsets = [1];
  for (const item of items) offsets.push(offsets[offsets.length - 1] + item.length);
  const header = [...bigEndian(items.length, 2), 4, ...offsets.flatMap((offset) => bigEndian(offset, 4))];
  return concatBytes([Uint8Array.from(header), ...items]);
}

/** Font units in 16.16 form, rounded to a 256th so that whole units stay whole. */
function toFixed(ems: number): number {
  const units = Math.max(-MAX_COORDINATE, Math.min(ems * UNITS_PER_EM, MAX_COORDINATE));
  return Math.round(units * 256) << 8;
}

function pushOperand(bytes: number[], fixed: number): void {
  const whole = fixed / FIXED_ONE;
  const excess = Math.abs(whole) - 108;
  if (!Number.isInteger(whole) || excess > 1023) bytes.push(255, ...bigEndian(fixed, 4));
  else if (excess < 0) bytes.push(whole + 139);
  else bytes.push((whole > 0 ? 247 : 251) + (excess >> 8), excess & 0xff);
}

function charstring(program: FontProgram, unitsPerEm: number, glyph: SubsetGlyph): Uint8Array {
  const outline = new Path();
  for (const { id, x, y } of glyph.parts)
    outline.append(program.outline(id), translation(x / unitsPerEm, y / unitsPerEm));
  const { verbs, coords } = outline;
  const bytes: number[] = [];
  pushOperand(bytes, toFixed(glyph.advance / unitsPerEm));
  const pen = [0, 0];
  let position = 0;
  for (const verb of verbs) {
    if (verb === Verb.Close) continue;
    for (const end = position + (verb === Verb.Curve ? 6 : 2); position < end; position++) {
      const coordinate = toFixed(coords[position]);
      pushOperand(bytes, coordinate - pen[position & 1]);
      pen[position & 1] = coordinate;
    }
    bytes.push(verb === Verb.Move ? RMOVETO : verb === Verb.Line ? RLINETO : RRCURVETO);
  }
  bytes.push(ENDCHAR);
  return Uint8Array.from(bytes);
}

/** A CID-keyed font of the outlines of the listed glyphs, without hints. A glyph's CID is its place in the list. */
export function subsetCff(
  program: FontProgram,
  unitsPerEm: number,
  glyphs: readonly SubsetGlyph[],
  name: string,
  bbox: Rect,
): Uint8Array {
  const count = glyphs.length;
  const privateDict = dict([NOMINAL_WIDTH, 0]);
  const charset = Uint8Array.of(2, 0, 1, ...bigEndian(count - 2, 2));
  const fdSelect = Uint8Array.of(3, 0, 1, 0, 0, 0, ...bigEndian(count, 2));
  const charStrings = index(glyphs.map((glyph) => charstring(program, unitsPerEm, glyph)));
  const front = (start: number): Uint8Array => {
    const fdSelectAt = start + privateDict.length + charset.length;
    const top = dict(
      [ROS, FIRST_CUSTOM_STRING, FIRST_CUSTOM_STRING + 1, 0],
      [CID_COUNT, count],
      [FONT_BBOX, ...bbox.map((ems) => Math.round(ems * UNITS_PER_EM))],
      [CHARSET, start + privateDict.length],
      [FD_SELECT, fdSelectAt],
      [CHAR_STRINGS, fdSelectAt + fdSelect.length],
      [FD_ARRAY, fdSelectAt + fdSelect.length + charStrings.length],
    );
    const strings = index(["Adobe", "Identity"].map(latin1ToBytes));
    return concatBytes([Uint8Array.of(1, 0, 4, 4), index([latin1ToBytes(name)]), index([top]), strings, index([])]);
  };
  const start = front(0).length;
  const fdArray = index([dict([PRIVATE, privateDict.length, start])]);
  return concatBytes([front(start), privateDict, charset, fdSelect, charStrings, fdArray]);
}
