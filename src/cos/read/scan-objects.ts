import { bytesToLatin1, indexOfAscii, matchesAt } from "../../as/bytes";
import type { Task } from "../../as/task";
import { CosDict } from "../objects/containers";
import { CosRef, type Slot } from "../objects/cos-object";
import { isStreamLength, readIndirectObject } from "./indirect-object";
import type { SourceReader } from "./source-reader";
import { EntryKind, XrefTable } from "./xref-table";

/** What a search of the whole file finds. The lists are in file order. */
export interface Scan {
  /** The last definition of each object that is not in an object stream. */
  readonly table: XrefTable;
  /** Trailers, and the dictionaries of cross-reference streams. */
  readonly trailers: CosDict[];
  readonly objectStreams: number[];
  /** The object that looks like an encryption dictionary. */
  readonly encryptNumber: number | undefined;
}

interface Landmark {
  readonly offset: number;
  /** The object number, or `TRAILER`. */
  readonly number: number;
}

const TRAILER = -1;
const CHUNK_BYTES = 2 ** 20;
const BEFORE_OBJ = 40;
const OBJECT_HEADER = /(\d{1,10})[\0\s]+\d{1,6}[\0\s]*$/;

/** Every `N G obj` and `trailer`, in file order. Some lie inside stream data. */
function findLandmarks(reader: SourceReader, task: Task): Landmark[] {
  const landmarks: Landmark[] = [];
  for (let start = 0; start < reader.length; start += CHUNK_BYTES) {
    task.checkpoint();
    const lead = Math.min(start, BEFORE_OBJ);
    const chunk = reader.read(start - lead, lead + CHUNK_BYTES + "trailer".length);
    const each = (keyword: string, visit: (at: number) => void): void => {
      let at = indexOfAscii(chunk, keyword, lead);
      for (; at >= 0 && at < lead + CHUNK_BYTES; at = indexOfAscii(chunk, keyword, at + 1)) visit(at);
    };
    each("obj", (at) => {
      if (matchesAt(chunk, at - 3, "end")) return;
      const match = OBJECT_HEADER.exec(bytesToLatin1(chunk, Math.max(0, at - BEFORE_OBJ), at));
      if (match) landmarks.push({ offset: start - lead + at - match[0].length, number: Number(match[1]) });
    });
    each("trailer", (at) => landmarks.push({ offset: start - lead + at, number: TRAILER }));
    task.enforce("maxObjects", landmarks.length, "The number of objects");
  }
  return landmarks.sort((a, b) => a.offset - b.offset);
}

/** Finds objects without any cross-reference data. Stream data is stepped over, since it may hold another PDF. */
export function scanObjects(reader: SourceReader, task: Task): Scan {
  const landmarks = findLandmarks(reader, task);
  const table = new XrefTable(task.limits);
  const trailers: CosDict[] = [];
  const objectStreams = new Set<number>();
  let encryptNumber: number | undefined;

  // Parsing stops at the next object, so that an unclosed string cannot make the scan quadratic.
  const limits = new Float64Array(landmarks.length);
  for (let i = landmarks.length - 1, limit = reader.length; i >= 0; i--) {
    limits[i] = limit;
    if (landmarks[i].number !== TRAILER) limit = landmarks[i].offset;
  }
  const lastIndex = new Map(landmarks.map(({ number }, i) => [number, i]));
  const lengthOf = (slot: Slot | undefined): number | undefined => {
    const index = slot instanceof CosRef ? lastIndex.get(slot.number) : undefined;
    const at = index === undefined ? undefined : landmarks[index].offset;
    const value = at === undefined ? slot : readIndirectObject(reader, at, Math.min(at + 64, reader.length))?.value;
    return typeof value === "number" ? value : undefined;
  };

  let resumeAt = 0;
  for (const [i, { offset, number }] of landmarks.entries()) {
    if (offset < resumeAt || number === 0 || number > task.limits.maxObjects) continue;
    if (i % 256 === 0) task.checkpoint();
    if (number === TRAILER) {
      const trailer = reader.parseAt(offset + "trailer".length, (parser) => parser.parseObject(), limits[i]);
      if (trailer instanceof CosDict) trailers.push(trailer);
      resumeAt = reader.offset;
      continue;
    }
    const object = readIndirectObject(reader, offset, limits[i]);
    // A definition that the end of the file cuts off does not replace a whole one.
    if (!object || (object.fault && reader.offset >= reader.length && table.isInUse(number))) continue;
    table.set(number, EntryKind.Plain, offset, object.generation);
    objectStreams.delete(number);
    const { value, dataOffset } = object;
    if (!(value instanceof CosDict)) continue;
    if (value.slot("Filter") === "Standard" && value.slots.has("O")) encryptNumber = number;
    if (dataOffset === undefined) continue;
    if (value.slot("Type") === "XRef") trailers.push(value);
    if (value.slot("Type") === "ObjStm") objectStreams.add(number);
    const length = lengthOf(value.slot("Length"));
    if (isStreamLength(reader, dataOffset, length)) resumeAt = dataOffset + length;
  }
  return { table, trailers, objectStreams: [...objectStreams], encryptNumber };
}
