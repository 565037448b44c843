import { bytesToLatin1, matchesAt, NO_BYTES } from "../../as/bytes";
import { uint16, uint32 } from "../big-endian";

const HEADER_SIZE = 12;
const RECORD_SIZE = 16;
const MAX_TABLES = 256;
const MAX_FACES = 1024;
const SIGNATURES = ["\0\x01\0\0", "true", "OTTO", "ttcf"];
const OUTLINE_TAGS = ["glyf", "CFF "];

/** Gives part of a file: fewer bytes than asked for, or none, at its end. */
export type ReadRange = (offset: number, length: number) => Uint8Array;

export interface TableRecord {
  readonly offset: number;
  readonly length: number;
}

/** True also for a file with a wrong version tag, if its directory lists outlines. */
export function isSfnt(data: Uint8Array): boolean {
  if (SIGNATURES.some((signature) => matchesAt(data, 0, signature))) return true;
  const tableCount = uint16(data, 4);
  if (tableCount > MAX_TABLES) return false;
  for (let i = 0; i < tableCount; i++) {
    const record = HEADER_SIZE + i * RECORD_SIZE;
    if (!isTag(data, record)) return false;
    if (OUTLINE_TAGS.some((tag) => matchesAt(data, record, tag))) return true;
  }
  return false;
}

function isTag(data: Uint8Array, position: number): boolean {
  for (let i = position; i < position + 4; i++) if (!(data[i] >= 0x20 && data[i] <= 0x7e)) return false;
  return true;
}

/** Where the directory of each face starts. A file that is not a collection has one, at 0. */
export function readFaceOffsets(read: ReadRange): number[] {
  const header = read(0, HEADER_SIZE);
  if (!matchesAt(header, 0, "ttcf")) return [0];
  const offsets = read(HEADER_SIZE, Math.min(uint32(header, 8), MAX_FACES) * 4);
  return Array.from({ length: offsets.length >> 2 }, (_, face) => uint32(offsets, face * 4));
}

/** Of tables that share a tag, the first that is not empty counts. */
export function readDirectory(read: ReadRange, faceOffset: number): Map<string, TableRecord> {
  const tableCount = Math.min(uint16(read(faceOffset, HEADER_SIZE), 4), MAX_TABLES);
  const records = read(faceOffset + HEADER_SIZE, tableCount * RECORD_SIZE);
  const directory = new Map<string, TableRecord>();
  for (let position = 0; position + RECORD_SIZE <= records.length; position += RECORD_SIZE) {
    if (!isTag(records, position)) continue;
    const tag = bytesToLatin1(records, position, position + 4);
    if (directory.get(tag)?.length) continue;
    directory.set(tag, { offset: uint32(records, position + 8), length: uint32(records, position + 12) });
  }
  return directory;
}

/** The tables of one face in memory. A missing table is empty, and one that overruns the file is cut short. */
export class SfntTables {
  constructor(
    private readonly data: Uint8Array,
    private readonly directory: ReadonlyMap<string, TableRecord>,
  ) {}

  has(tag: string): boolean {
    return this.directory.has(tag);
  }

  get(tag: string): Uint8Array {
    const record = this.directory.get(tag);
    return record ? this.data.subarray(record.offset, record.offset + record.length) : NO_BYTES;
  }

  /** A table with the gap before the next one, in case its length is understated. */
  getWithSlack(tag: string): Uint8Array {
    const record = this.directory.get(tag);
    if (!record || record.offset === 0) return NO_BYTES;
    let next = this.data.length;
    for (const other of this.directory.values()) {
      if (other !== record && other.length > 0 && other.offset >= record.offset) next = Math.min(next, other.offset);
    }
    return this.data.subarray(record.offset, Math.max(next, record.offset + record.length));
  }
}
