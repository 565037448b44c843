import { matchesAt } from "../../as/bytes";
import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { FieldReader } from "./field-reader";
import { adaptivePixelCount } from "./generic-region";

/** T.88, 7.3. A region's type is that of its intermediate form; adding 2 or 3 gives the immediate forms. */
export const enum SegmentType {
  SymbolDictionary = 0,
  TextRegion = 4,
  PatternDictionary = 16,
  HalftoneRegion = 20,
  GenericRegion = 36,
  RefinementRegion = 40,
  PageInformation = 48,
  EndOfPage = 49,
  EndOfStripe = 50,
  EndOfFile = 51,
  Profiles = 52,
  Table = 53,
  Extension = 62,
}

interface SegmentHeader {
  readonly number: number;
  readonly type: number;
  readonly referredTo: readonly number[];
  readonly length: number;
}

export interface Segment extends SegmentHeader {
  readonly data: Uint8Array;
  readonly isCutShort: boolean;
  /** The true height of a generic region of unknown length. */
  readonly rowCount?: number;
}

/** Stands for a segment's length or a page's height. */
export const UNKNOWN = 0xffffffff;

const FILE_SIGNATURE = "\x97JB2\r\n\x1a\n";
const MIN_HEADER_BYTES = 11;
const REGION_INFO_BYTES = 17;

/** T.88, 7.2. */
function readHeader(reader: FieldReader): SegmentHeader {
  const number = reader.unsigned(32);
  const flags = reader.unsigned(8);
  let count = reader.unsigned(3);
  if (count === 7) {
    count = reader.unsigned(29);
    reader.bytes((count + 8) >> 3);
  } else if (count > 4) {
    throw damaged("A JBIG2 segment header is malformed.");
  }
  reader.alignToByte();
  const numberBits = number <= 256 ? 8 : number <= 65536 ? 16 : 32;
  const referredTo: number[] = [];
  for (let i = 0; i < count; i++) referredTo.push(reader.unsigned(numberBits));
  const pageAssociationBytes = flags & 0x40 ? 4 : 1;
  reader.bytes(pageAssociationBytes);
  return { number, type: flags & 0x3f, referredTo, length: reader.unsigned(32) };
}

/** T.88, 7.2.7: a generic region of unknown length ends with a marker and its number of rows. */
function readOpenEnded(reader: FieldReader, header: SegmentHeader): Segment {
  const { data, position } = reader;
  const flags = data[position + REGION_INFO_BYTES] ?? 0;
  const isMmr = (flags & 1) === 1;
  const marker = isMmr ? 0 : 0xffac;
  const adaptiveBytes = isMmr ? 0 : 2 * adaptivePixelCount((flags >> 1) & 3, (flags & 0x10) !== 0);
  for (let at = position + REGION_INFO_BYTES + 1 + adaptiveBytes; at + 6 <= data.length; at++) {
    if (((data[at] << 8) | data[at + 1]) !== marker) continue;
    return { ...header, data: reader.bytes(at + 2 - position), isCutShort: false, rowCount: reader.unsigned(32) };
  }
  return { ...header, data: reader.bytes(), isCutShort: true };
}

function readBody(reader: FieldReader, header: SegmentHeader): Segment {
  if (header.length === UNKNOWN && (header.type & ~3) === SegmentType.GenericRegion) {
    return readOpenEnded(reader, header);
  }
  const isCutShort = header.length > reader.bytesLeft;
  return { ...header, data: reader.bytes(isCutShort ? undefined : header.length), isCutShort };
}

function* readHeaders(reader: FieldReader, task: Task): Generator<SegmentHeader> {
  // Fewer bytes than a header are padding, such as a line ending before `endstream`.
  while (reader.bytesLeft >= MIN_HEADER_BYTES) {
    task.checkpoint();
    const header = task.attempt("bad-image", () => readHeader(reader));
    if (!header || header.type === SegmentType.EndOfFile) return;
    yield header;
  }
}

/** The segments of an embedded stream, or of a file in either organisation (T.88, Annex D). */
export function* readSegments(data: Uint8Array, task: Task): Generator<Segment> {
  const reader = new FieldReader(data);
  if (matchesAt(data, 0, FILE_SIGNATURE)) {
    const flags = data[FILE_SIGNATURE.length] ?? 0;
    const pageCountBytes = flags & 2 ? 0 : 4;
    reader.position = Math.min(FILE_SIGNATURE.length + 1 + pageCountBytes, data.length);
    if ((flags & 1) === 0) {
      // All headers come first. They are read twice, so that none need be kept.
      const bodies = new FieldReader(data);
      bodies.position = reader.position;
      for (const _ of readHeaders(bodies, task));
      for (const header of readHeaders(reader, task)) yield readBody(bodies, header);
      return;
    }
  }
  for (const header of readHeaders(reader, task)) yield readBody(reader, header);
}
