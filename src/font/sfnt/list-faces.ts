import { bytesToLatin1, NO_BYTES } from "../../as/bytes";
import { uint16, uint32 } from "../big-endian";
import { isSfnt, type ReadRange, readDirectory, readFaceOffsets } from "./directory";

/** Name records reach their strings by two 16-bit offsets and a 16-bit length. */
const MAX_NAME_TABLE_BYTES = 3 * 65535;
const MAX_NAME_BYTES = 512;
const OS2_BYTES = 86;
const HEAD_BYTES = 46;
const US_ENGLISH = 0x409;
const ITALIC_OR_OBLIQUE = 0x201;

const enum NameId {
  Family = 1,
  FullName = 4,
  PostScriptName = 6,
}

const enum Platform {
  Unicode = 0,
  Macintosh = 1,
  Windows = 3,
}

/** What an index of installed fonts needs to know of a face. Names are English if possible, and empty if missing. */
export interface SfntFace {
  /** The `collectionIndex` that opens it. */
  readonly index: number;
  readonly postScriptName: string;
  /** The family of at most four styles (name 1), such as "Arial Narrow". */
  readonly family: string;
  readonly fullName: string;
  /** 400 is regular and 700 is bold. */
  readonly weight: number;
  readonly isItalic: boolean;
  /** OS/2 ulCodePageRange1 and 2: bit n is bit n % 32 of word n >> 5. Zeros if the font does not say. */
  readonly codePageRanges: readonly number[];
}

/** The faces with TrueType or CFF outlines in a font file or collection; none in any other file. */
export function listFaces(read: ReadRange): SfntFace[] {
  if (!isSfnt(read(0, 4))) return [];
  return readFaceOffsets(read).flatMap((offset, index) => readFace(read, offset, index) ?? []);
}

function readFace(read: ReadRange, offset: number, index: number): SfntFace | undefined {
  const directory = readDirectory(read, offset);
  if (!directory.has("glyf") && !directory.has("CFF ")) return undefined;
  const readTable = (tag: string, most: number): Uint8Array => {
    const record = directory.get(tag);
    return record ? read(record.offset, Math.min(record.length, most)) : NO_BYTES;
  };
  const names = readTable("name", MAX_NAME_TABLE_BYTES);
  const os2 = readTable("OS/2", OS2_BYTES);
  const macStyle = uint16(readTable("head", HEAD_BYTES), 44);
  const weight = uint16(os2, 4) || (macStyle & 1 ? 700 : 400);
  return {
    index,
    postScriptName: readName(names, NameId.PostScriptName),
    family: readName(names, NameId.Family),
    fullName: readName(names, NameId.FullName),
    // Early fonts count weights from 1 to 9.
    weight: weight < 10 ? weight * 100 : weight,
    isItalic: (uint16(os2, 62) & ITALIC_OR_OBLIQUE) !== 0 || (macStyle & 2) !== 0,
    codePageRanges: [78, 82].map((position) => uint32(os2, position)),
  };
}

function readName(table: Uint8Array, id: NameId): string {
  const recordsEnd = Math.min(6 + uint16(table, 2) * 12, table.length);
  let best = "";
  let bestRank = 0;
  for (let record = 6; record + 12 <= recordsEnd; record += 12) {
    if (uint16(table, record + 6) !== id) continue;
    const platform = uint16(table, record);
    const rank = rankName(platform, uint16(table, record + 4));
    const start = uint16(table, 4) + uint16(table, record + 10);
    const end = Math.min(start + uint16(table, record + 8), start + MAX_NAME_BYTES, table.length);
    if (rank <= bestRank || end <= start) continue;
    best = platform === Platform.Macintosh ? bytesToLatin1(table, start, end) : decodeUtf16(table, start, end);
    bestRank = rank;
  }
  return best;
}

function rankName(platform: Platform, language: number): number {
  if (platform === Platform.Windows) return language === US_ENGLISH ? 4 : 1;
  if (platform === Platform.Macintosh) return language === 0 ? 3 : 0;
  return platform === Platform.Unicode ? 2 : 0;
}

function decodeUtf16(data: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let position = start; position + 2 <= end; position += 2) text += String.fromCharCode(uint16(data, position));
  return text;
}
