import { CffIndex } from "./cff-index";
import { type CffDict, DictKey, dictOffset, readDict } from "./dict";

const MAX_LEADING_JUNK = 256;
const USUAL_HEADER_SIZE = 4;

/** The structures that every glyph of a CFF font needs. */
export interface CffHeader {
  /** From the header on, which is what offsets count from. */
  readonly data: Uint8Array;
  readonly topDict: CffDict;
  readonly strings: CffIndex;
  readonly globalSubrs: CffIndex;
  readonly charStrings: CffIndex;
}

/** The first font of a CFF file, if it has glyphs. The header may be wrong, or come after junk. */
export function findCffHeader(bytes: Uint8Array): CffHeader | undefined {
  const lastStart = Math.min(MAX_LEADING_JUNK, bytes.length - USUAL_HEADER_SIZE);
  for (let start = 0; start <= lastStart; start++) {
    const headerSize = bytes[start + 2];
    if (bytes[start] !== 1 || headerSize < USUAL_HEADER_SIZE) continue;
    const header = readHeader(start === 0 ? bytes : bytes.subarray(start), headerSize);
    if (header) return header;
  }
  return readHeader(bytes, USUAL_HEADER_SIZE);
}

function readHeader(data: Uint8Array, headerSize: number): CffHeader | undefined {
  const names = new CffIndex(data, headerSize);
  const topDicts = new CffIndex(data, names.limit);
  if (topDicts.count === 0) return undefined;
  const topDict = readDict(data, topDicts.start(0), topDicts.end(0));
  const charStrings = new CffIndex(data, dictOffset(topDict, DictKey.CharStrings));
  if (charStrings.count === 0) return undefined;
  const strings = new CffIndex(data, topDicts.limit);
  return { data, topDict, strings, globalSubrs: new CffIndex(data, strings.limit), charStrings };
}
