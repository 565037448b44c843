import { lastIndexOfAscii } from "../../as/bytes";
import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { decodeFilters, filterChain } from "../filters";
import { CosDict } from "../objects/containers";
import type { Lexer } from "../syntax/lexer";
import { isStreamLength, objectNumberAt, readIndirectObject, searchStreamLength } from "./indirect-object";
import type { SourceReader } from "./source-reader";
import { EntryKind, XrefTable } from "./xref-table";

export interface XrefSection {
  readonly kind: "table" | "stream" | "hybrid";
  readonly offset: number;
  /** The offset after its trailer, or after its stream's data. */
  readonly end: number;
  readonly trailer: CosDict;
}

export interface XrefChain {
  readonly table: XrefTable;
  /** Newest first. */
  readonly sections: readonly XrefSection[];
  /** The place in the file that the file's own offsets count from. */
  readonly base: number;
}

const TAIL_BYTES = [2 ** 10, 2 ** 16];
const ENTRIES_PER_READ = 512;
const ENTRY_BYTES = 20;
const SPACE = 32;
const ZERO = 48;
const FREE = 102;
const IN_USE = 110;

function findStartXref(reader: SourceReader): number {
  for (const size of TAIL_BYTES) {
    const start = Math.max(0, reader.length - size);
    const found = lastIndexOfAscii(reader.read(start, size), "startxref");
    if (found < 0) continue;
    const offset = reader.parseAt(start + found + "startxref".length, ({ lexer }) => lexer.unsignedInteger());
    if (offset > 0) return offset;
    break;
  }
  throw damaged("The file has no startxref.");
}

/** Up to `count` entries, as offset, generation and 1 for "in use". */
function readEntries(lexer: Lexer, count: number): number[] {
  const fields: number[] = [];
  const { bytes, end } = lexer;
  // Nearly every table has the 20-byte entries that the standard asks for, which need no lexer.
  let at = lexer.skipSpace();
  for (; fields.length < 3 * count && at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    let offset = 0;
    let generation = 0;
    let isRegular = bytes[at + 10] === SPACE && bytes[at + 16] === SPACE;
    for (let i = 0; i < 16; i++) {
      const digit = bytes[at + i] ^ ZERO;
      if (digit > 9) isRegular &&= i === 10;
      else if (i < 10) offset = offset * 10 + digit;
      else generation = generation * 10 + digit;
    }
    const use = bytes[at + 17];
    if (!isRegular || (use !== IN_USE && use !== FREE) || bytes[at + 18] > SPACE || bytes[at + 19] > SPACE) break;
    fields.push(offset, generation, use === IN_USE ? 1 : 0);
  }
  lexer.position = at;
  while (fields.length < 3 * count) {
    const offset = lexer.unsignedInteger();
    const generation = lexer.unsignedInteger();
    const inUse = lexer.accept("n");
    if (offset < 0 || generation < 0 || !(inUse || lexer.accept("f"))) break;
    fields.push(offset, generation, inUse ? 1 : 0);
  }
  return fields;
}

/** A number that is written directly. Nothing can be resolved before the table is known. */
function directNumber(dict: CosDict, key: string): number | undefined {
  const slot = dict.slot(key);
  return typeof slot === "number" ? slot : undefined;
}

/** Reads all cross-reference sections (ISO 32000-2, 7.5.4 to 7.5.8), and throws `damaged` if one is unusable. */
class ChainReader {
  readonly table: XrefTable;
  readonly sections: XrefSection[] = [];
  private readonly hiddenStreams = new Set<number>();
  private claimedBytes = 0;
  private decodedBytes = 0;

  constructor(
    private readonly reader: SourceReader,
    private readonly base: number,
    private readonly task: Task,
  ) {
    this.table = new XrefTable(task.limits);
  }

  readFrom(first: number): void {
    const seen = new Set<number>();
    for (let next: number | undefined = first; next; ) {
      if (seen.has(next)) {
        this.task.warn("bad-xref", "The cross-reference sections form a loop.");
        return;
      }
      seen.add(next);
      this.task.checkpoint();
      const offset: number = this.base + next;
      const isTable = this.reader.parseAt(offset, ({ lexer }) => lexer.accept("xref"));
      const section: XrefSection = isTable ? this.readTable(offset, this.reader.offset) : this.readStream(offset);
      this.sections.push(section);
      next = directNumber(section.trailer, "Prev");
      if (next === undefined && section.trailer.slots.has("Prev")) throw damaged("A trailer's /Prev is not a number.");
    }
  }

  /** Sections that lie inside each other could have each byte read once for each of them. */
  private claim(bytes: number): void {
    this.claimedBytes += bytes;
    if (this.claimedBytes > 2 * this.reader.length) throw damaged("The cross-reference sections overlap.");
  }

  private readTable(offset: number, entriesStart: number): XrefSection {
    const { reader, table } = this;
    const freed: number[] = [];
    let position = entriesStart;
    while (!reader.parseAt(position, ({ lexer }) => lexer.accept("trailer")))
      position = this.readSubsection(position, freed);
    const trailer = reader.parseAt(reader.offset, (parser) => parser.parseObject());
    if (!(trailer instanceof CosDict) || reader.parser.fault) throw damaged("The trailer cannot be read.");
    const end = reader.offset;
    this.claim(end - offset);
    // A hybrid file lists as free the objects that only its stream locates (7.5.8.4).
    const hidden = directNumber(trailer, "XRefStm");
    if (hidden && !this.hiddenStreams.has(hidden)) {
      this.hiddenStreams.add(hidden);
      this.readStream(this.base + hidden);
    }
    for (let i = 0; i < freed.length; i += 2) table.setIfNew(freed[i], EntryKind.Free, 0, freed[i + 1]);
    return { kind: hidden ? "hybrid" : "table", offset, end, trailer };
  }

  private readSubsection(start: number, freed: number[]): number {
    const { reader, table } = this;
    let [number, left] = reader.parseAt(start, ({ lexer }) => [lexer.unsignedInteger(), lexer.unsignedInteger()]);
    if (number < 0 || left < 0) throw damaged(`The cross-reference table is damaged at offset ${start}.`);
    while (left > 0) {
      const count = Math.min(left, ENTRIES_PER_READ);
      const fields = reader.parseAt(reader.offset, ({ lexer }) => readEntries(lexer, count));
      if (fields.length < count * 3) throw damaged(`The cross-reference table is damaged at offset ${reader.offset}.`);
      // Room for all at once, as far as the file could hold them.
      table.reserve(number + Math.max(count, Math.min(left, Math.floor(reader.length / ENTRY_BYTES))));
      for (let i = 0; i < fields.length; i += 3, number++) {
        if (fields[i + 2] && fields[i] > 0)
          table.setIfNew(number, EntryKind.Plain, this.base + fields[i], fields[i + 1]);
        else freed.push(number, fields[i + 1]);
      }
      left -= count;
    }
    return reader.offset;
  }

  private readStream(offset: number): XrefSection {
    const { reader, table } = this;
    const { number = 0, value: trailer, dataOffset } = readIndirectObject(reader, offset) ?? {};
    if (!(trailer instanceof CosDict) || dataOffset === undefined || !trailer.slots.has("W")) {
      throw damaged(`There is no cross-reference section at offset ${offset}.`);
    }
    const declared = directNumber(trailer, "Length");
    const length = isStreamLength(reader, dataOffset, declared) ? declared : searchStreamLength(reader, dataOffset);
    this.claim(dataOffset + length - offset);
    const { bytes } = decodeFilters(reader.read(dataOffset, length), filterChain(trailer), this.task);
    this.decodedBytes += bytes.length;
    this.task.enforce("maxStreamBytes", this.decodedBytes, "The cross-reference data");
    const widths = trailer.getNumbers("W") ?? [];
    const ranges = trailer.getNumbers("Index") ?? [0, directNumber(trailer, "Size") ?? -1];
    const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;
    const entryBytes = widths.reduce((sum, width) => sum + width, 0);
    const entries = ranges.reduce((sum, value, i) => sum + (i % 2) * value, 0);
    if (
      widths.length < 3 ||
      ![...widths, ...ranges].every(isCount) ||
      !entryBytes ||
      entries * entryBytes > bytes.length
    ) {
      throw damaged(`The cross-reference stream at offset ${offset} is damaged.`);
    }
    const isListedLater = table.kind(number) !== EntryKind.Undefined;
    for (let i = 0, position = 0; i + 1 < ranges.length; position += ranges[i + 1] * entryBytes, i += 2) {
      this.addStreamEntries(bytes.subarray(position), widths, entryBytes, ranges[i], ranges[i + 1]);
    }
    // Some writers get the stream's own entry wrong. No reader needs it, so that is no reason for a repair.
    if (
      !isListedLater &&
      table.kind(number) === EntryKind.Plain &&
      objectNumberAt(reader, table.place(number)) !== number
    )
      table.set(number, EntryKind.Plain, offset, table.generation(number));
    return { kind: "stream", offset, end: dataOffset + length, trailer };
  }

  private addStreamEntries(
    bytes: Uint8Array,
    widths: number[],
    entryBytes: number,
    first: number,
    count: number,
  ): void {
    const { table, base } = this;
    const [typeWidth, placeWidth, lastWidth] = widths;
    if (count > 0) table.reserve(first + count);
    for (let i = 0; i < count; i++) {
      const start = i * entryBytes;
      const type = typeWidth === 0 ? 1 : bigEndian(bytes, start, typeWidth);
      const place = bigEndian(bytes, start + typeWidth, placeWidth);
      const last = bigEndian(bytes, start + typeWidth + placeWidth, lastWidth);
      if (type === 1 && place > 0) table.setIfNew(first + i, EntryKind.Plain, base + place, last);
      else if (type === 2) table.setIfNew(first + i, EntryKind.Compressed, place, 0);
      else table.setIfNew(first + i, EntryKind.Free, 0, last);
    }
  }
}

function bigEndian(bytes: Uint8Array, start: number, width: number): number {
  let value = 0;
  for (let i = start; i < start + width; i++) value = value * 256 + bytes[i];
  return value;
}

/** With junk before the header, offsets count from the header in some files and from the first byte in others. */
export function readXrefChain(reader: SourceReader, headerOffset: number, task: Task): XrefChain {
  const first = findStartXref(reader);
  const isSectionAt = (offset: number): boolean =>
    reader.parseAt(offset, ({ lexer }) => lexer.accept("xref")) || objectNumberAt(reader, offset) >= 0;
  const base = headerOffset === 0 || isSectionAt(headerOffset + first) ? headerOffset : 0;
  const chain = new ChainReader(reader, base, task);
  chain.readFrom(first);
  return { table: chain.table, sections: chain.sections, base };
}

/** The length of the file after each save, oldest first. */
export function revisionEnds(reader: SourceReader, sections: readonly XrefSection[]): number[] {
  // The first section of a linearized file points forward, and ends no revision.
  const last = sections.filter((section, i) => !(sections[i + 1]?.offset > section.offset));
  const ends: number[] = [];
  for (const { end } of last.sort((a, b) => a.end - b.end)) {
    if (end < ends[ends.length - 1] || ends[ends.length - 1] === reader.length) continue;
    const marker = reader.indexOf("%%EOF", end);
    const [first, second] = reader.read(marker + 5, 2);
    const lineEnd = first === 13 && second === 10 ? 2 : Number(first === 13 || first === 10);
    ends.push(marker < 0 ? reader.length : marker + 5 + lineEnd);
  }
  return ends;
}
