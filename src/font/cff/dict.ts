import { int16, int32, uint8 } from "../big-endian";

const ESCAPE = 12;
const MAX_OPERANDS = 48;
/** Real dictionaries hold a few hundred bytes. */
const MAX_DICT_BYTES = 8192;
const REAL_NIBBLES = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "e", "e-", "", "-"];

/** Operators of Top, Font and Private DICTs. Two-byte operators have 0x100 added to their second byte. */
export const enum DictKey {
  Charset = 15,
  Encoding = 16,
  CharStrings = 17,
  Private = 18,
  Subrs = 19,
  DefaultWidthX = 20,
  NominalWidthX = 21,
  FontMatrix = 0x107,
  Ros = 0x11e,
  FdArray = 0x124,
  FdSelect = 0x125,
}

export type CffDict = ReadonlyMap<DictKey, readonly number[]>;

/** Adobe Technical Note 5176, section 4. Reserved bytes end an entry, as unknown operators do. */
export function readDict(data: Uint8Array, start: number, end: number): CffDict {
  const dict = new Map<DictKey, number[]>();
  const limit = Math.min(end, data.length, start + MAX_DICT_BYTES);
  let operands: number[] = [];
  let position = start;
  while (position < limit) {
    const byte = data[position++];
    let value: number;
    if (byte >= 32 && byte <= 246) value = byte - 139;
    else if (byte >= 247 && byte <= 250) value = (byte - 247) * 256 + uint8(data, position++) + 108;
    else if (byte >= 251 && byte <= 254) value = (251 - byte) * 256 - uint8(data, position++) - 108;
    else if (byte === 28) {
      value = int16(data, position);
      position += 2;
    } else if (byte === 29) {
      value = int32(data, position);
      position += 4;
    } else if (byte === 30) {
      let text = "";
      while (position < limit) {
        const pair = data[position++];
        if (pair >> 4 === 15) break;
        text += REAL_NIBBLES[pair >> 4];
        if ((pair & 15) === 15) break;
        text += REAL_NIBBLES[pair & 15];
      }
      value = Number.parseFloat(text);
      if (!(Math.abs(value) < 2 ** 31)) value = 0;
    } else {
      const key = byte === ESCAPE ? 0x100 + uint8(data, position++) : byte;
      if (operands.length > 0) {
        dict.set(key, operands);
        operands = [];
      }
      continue;
    }
    if (operands.length < MAX_OPERANDS) operands.push(value);
  }
  return dict;
}

/** Undefined unless the entry is there and positive. */
export function dictOffset(dict: CffDict, key: DictKey, operand = 0): number | undefined {
  const offset = Math.floor(dict.get(key)?.[operand] ?? 0);
  return offset > 0 ? offset : undefined;
}
