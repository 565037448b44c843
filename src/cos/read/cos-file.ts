import type { ByteSource } from "../../as/byte-source";
import { lastIndexOfAscii, matchesAt, NO_BYTES } from "../../as/bytes";
import { ASError, damaged, isRecoverable } from "../../as/errors";
import { LruCache } from "../../as/lru-cache";
import type { Task } from "../../as/task";
import type { Password } from "../crypt/passwords";
import { type Cipher, SecurityHandler } from "../crypt/security-handler";
import type { ObjectStore } from "../object-store";
import { CosDict } from "../objects/containers";
import { resolveSlot, type Slot } from "../objects/cos-object";
import { CosStream } from "../objects/cos-stream";
import { decryptStrings } from "./decrypt-strings";
import { findHeader, type Header, notPdfError } from "./header";
import { objectNumberAt, readIndirectObject } from "./indirect-object";
import { ObjectStream } from "./object-stream";
import { recoverTrailer } from "./recover-trailer";
import { collectReferences } from "./references";
import { type Scan, scanObjects } from "./scan-objects";
import { SourceReader } from "./source-reader";
import { StoredStream } from "./stored-stream";
import { readXrefChain, type XrefChain } from "./xref-chain";
import { EntryKind, XrefTable } from "./xref-table";

export const PDF_HEADER = "%PDF-";
const OBJECT_STREAM_CACHE_BYTES = 2 ** 24;
/** How many times over the objects may cover the file before they are held to their places. */
const MAX_COVERAGE = 4;
/** An object stream that has to be decoded this often has all its objects parsed at once. */
const MAX_DECODINGS = 3;
/** Parsed objects stay in memory. Past this much for each byte of the file, they count against `maxStreamBytes`. */
const UNPACKED_BYTES_PER_BYTE = 256;

/** A copy of an encryption dictionary that refers to nothing, and that no later edit can reach. */
function detach(dict: CosDict, depth = 0): CosDict {
  const slots = new Map<string, Slot>();
  for (const [key, slot] of dict.slots) {
    const value = resolveSlot(slot);
    // The deepest entries are those of the crypt filters under /CF.
    if (value instanceof CosDict) {
      if (depth === 0 ? key === "CF" : depth === 1) slots.set(key, detach(value, depth + 1));
    } else if (typeof value !== "object" || value?.type === "string") slots.set(key, value);
  }
  return CosDict.over(slots).adoptChildren();
}

/** An opened file: finds its objects, parses and decrypts them, and falls back on a scan where it is damaged. */
export class CosFile {
  readonly reader: SourceReader;
  readonly header: Header | undefined;
  /** Undefined if the cross-reference data could not be used. */
  chain: XrefChain | undefined = undefined;
  table: XrefTable;
  security: SecurityHandler | undefined = undefined;
  /** The trailer's /Encrypt as it was read. */
  encryptSlot: Slot | undefined = undefined;
  /** Whether any object had to be looked for, because the cross-reference data does not lead to it. */
  isRepaired = false;
  private scanned: Scan | undefined = undefined;
  private scannedTable: XrefTable | undefined = undefined;
  private readonly objectStreams = new LruCache<number, ObjectStream | null>(OBJECT_STREAM_CACHE_BYTES);
  private readonly openingStreams = new Set<number>();
  private readonly decodings = new Map<number, number>();
  private danglingNumbers: Set<number> | undefined = undefined;
  private claimedBytes = 0;
  private unpackedBytes = 0;
  private isUnlocking = false;

  constructor(
    readonly store: ObjectStore,
    source: ByteSource,
    private readonly headerPrefix: string,
  ) {
    if (source.length === 0) throw new ASError("empty-file", "The file is empty (0 bytes).");
    this.reader = new SourceReader(source, store.limits, (number) => store.fileRef(number));
    this.header = findHeader(this.reader, headerPrefix);
    const isFormData = headerPrefix === PDF_HEADER && matchesAt(this.reader.read(0, 5), 0, "%FDF-");
    if (isFormData) throw notPdfError(this.reader, headerPrefix);
    this.table = new XrefTable(store.limits);
  }

  /** Reads the cross-reference data, unlocks the file and gives the store its trailer. */
  open(password: Password | undefined, task: Task): void {
    let problem: string;
    try {
      this.chain = readXrefChain(this.reader, this.header?.offset ?? 0, task);
      this.table = this.chain.table;
      this.store.forget("nulls");
      this.useTrailer(this.chain.sections[0].trailer, password);
      if (this.hasUsableRoot()) {
        this.checkEnds(task);
        return;
      }
      problem = "The trailer does not lead to the document's catalog.";
    } catch (error) {
      if (!isRecoverable(error) || (error.code === "unsupported" && this.chain)) throw error;
      problem = error.message;
    }
    this.openByScan(problem, password, task);
  }

  /** Undefined for a free or unknown object. */
  readObject(number: number): Slot | undefined {
    if (!this.table.isInUse(number)) return undefined;
    const slot = this.readFrom(this.table, number);
    if (slot !== undefined || !this.chain) return slot;

    this.store.log.report({
      code: "bad-xref",
      message: "The object is not where the cross-reference data says, so the file was searched for it.",
      objectNumber: number,
    });
    this.isRepaired = true;
    // A table with one wrong entry is often wrong about which objects are free as well.
    if (!this.scannedTable && !this.isUnlocking) this.store.findUnlistedObjects();
    const found = this.tableFromScan(this.store.task());
    if (!found.isInUse(number)) return undefined;
    this.table.set(number, found.kind(number), found.place(number), found.generation(number));
    return this.readFrom(found, number);
  }

  /** Adds the objects that a scan finds and the cross-reference data lacks. Tells whether there were any. */
  addUnlistedObjects(): boolean {
    const found = this.tableFromScan(this.store.task());
    let added = false;
    for (let number = 1; number < found.size; number++) {
      if (!found.isInUse(number) || this.table.isInUse(number)) continue;
      this.table.set(number, found.kind(number), found.place(number), found.generation(number));
      added = true;
    }
    if (added) this.isRepaired = true;
    return added;
  }

  /** Whether every offset in the cross-reference data leads to its object. */
  hasSoundOffsets(task: Task): boolean {
    const { table } = this;
    for (let number = 1; number < table.size && !this.isRepaired; number++) {
      if (number % 1024 === 0) task.checkpoint();
      if (table.kind(number) === EntryKind.Plain && objectNumberAt(this.reader, table.place(number)) !== number)
        return false;
    }
    return !this.isRepaired;
  }

  /** Whether the file refers to a number past its last object. An update that took it would give that a target. */
  isDangling(number: number, task: Task): boolean {
    if (number < this.store.fileSize) return false;
    this.danglingNumbers ??= this.findReferencesFrom(this.store.fileSize, task);
    return this.danglingNumbers.has(number);
  }

  /** Data that is not well formed gives what can be made of it, and a warning. */
  decrypt(cipher: Cipher, data: Uint8Array, objectNumber: number, generation: number): Uint8Array {
    const message = "Encrypted data is cut short or damaged, or was never encrypted.";
    const onFault = (): void => this.store.log.report({ code: "bad-encryption", message, objectNumber });
    return this.security?.decrypt(cipher, data, objectNumber, generation, onFault) ?? data;
  }

  /** Counts bytes that were read as part of an object. */
  claim(bytes: number): void {
    this.claimedBytes += bytes;
  }

  /**
   * Where whatever starts at an offset has to end. Strings and streams that are never closed could make each object
   * as long as the file, so once too much has been claimed, each stops at the next object.
   */
  limitAfter(offset: number): number {
    const { length } = this.reader;
    if (!this.isOverclaimed) return length;
    return Math.min(length, this.table.offsetAfter(offset), this.scanned?.table.offsetAfter(offset) ?? length);
  }

  private get isOverclaimed(): boolean {
    return this.claimedBytes > MAX_COVERAGE * this.reader.length;
  }

  /** Reads tokens only, so that no object is built or kept. */
  private findReferencesFrom(least: number, task: Task): Set<number> {
    const { reader, table } = this;
    const found = new Set<number>();
    const objectStreams = new Set<number>();
    for (let number = 1; number < table.size; number++) {
      if (number % 256 === 0) task.checkpoint();
      const place = table.place(number);
      if (table.kind(number) === EntryKind.Compressed) objectStreams.add(place);
      if (table.kind(number) !== EntryKind.Plain) continue;
      const limit = Math.min(table.offsetAfter(place), reader.length);
      reader.parseAt(place, ({ lexer }) => collectReferences(lexer, least, found), limit);
    }
    for (const number of objectStreams) {
      task.checkpoint();
      const bytes = this.objectStream(table, number)?.bytes;
      if (bytes) collectReferences(reader.parser.lexer.reset(bytes), least, found);
    }
    return found;
  }

  private hasUsableRoot(): boolean {
    const root = this.store.trailer.getDict("Root");
    if (!root) return false;
    if (this.headerPrefix !== PDF_HEADER || root.has("Pages") || root.getName("Type") === "Catalog") return true;
    // A bare root, as CosDoc.create makes it, is right unless the file holds something better.
    for (const ref of this.store.refs()) {
      const value = ref.resolve();
      if (value instanceof CosDict && ["Catalog", "Page"].includes(value.getName("Type") ?? "")) return false;
    }
    return !this.isRepaired;
  }

  private useTrailer(trailer: CosDict, password: Password | undefined): void {
    this.store.setTrailer(trailer);
    this.security = undefined;
    // Whatever this reads is parsed before decryption starts, as the standard wants.
    this.isUnlocking = true;
    const stored = trailer.getDict("Encrypt");
    const encrypt = stored && detach(stored);
    const fileId = encrypt && trailer.getArray("ID")?.getString(0)?.bytes;
    this.isUnlocking = false;
    if (!encrypt) return;
    const security = new SecurityHandler(encrypt, fileId ?? NO_BYTES);
    if (!fileId && security.revision < 5 && !trailer.slots.has("Root") && this.isTruncated) {
      throw damaged("The file is truncated, and has lost the ID that decrypts it. Was a download cut short?");
    }
    security.unlock(password);
    this.security = security;
    this.encryptSlot = trailer.slot("Encrypt");
  }

  private get isTruncated(): boolean {
    const { reader } = this;
    return lastIndexOfAscii(reader.read(Math.max(0, reader.length - 1024), 1024), "%%EO") < 0;
  }

  private checkEnds(task: Task): void {
    const { header, headerPrefix } = this;
    if (!header) task.warn("bad-header", `The file has no ${headerPrefix} header.`);
    else if (header.offset > 0) task.warn("bad-header", `${header.offset} bytes of junk come before the header.`);
    if (this.isTruncated)
      task.warn("truncated", "The file does not end with %%EOF: it is cut short, or junk follows it.");
  }

  private openByScan(problem: string, password: Password | undefined, task: Task): void {
    const { store } = this;
    this.chain = undefined;
    this.scannedTable = undefined;
    this.objectStreams.clear();
    this.decodings.clear();
    this.isUnlocking = false;
    store.forget("all");
    const scan = this.scan(task);
    if (scan.table.size === 0 && !this.header) throw notPdfError(this.reader, this.headerPrefix);
    // FDF and its like need no cross-reference data (12.7.8.2.1).
    if (this.headerPrefix === PDF_HEADER) {
      this.isRepaired = true;
      this.checkEnds(task);
      task.warn("xref-rebuilt", `${problem} The objects were found by searching the file.`);
    }
    this.table = scan.table;
    const recovered = recoverTrailer(scan, store);
    this.useTrailer(recovered.trailer, password);
    this.table = this.tableFromScan(task);
    store.forget("nulls");
    if (recovered.findRoot()) return;
    if (!this.header) throw notPdfError(this.reader, this.headerPrefix);
    throw damaged(
      this.isTruncated
        ? `The file is truncated: it ends after ${this.reader.length} bytes, before any page. Was a download cut short?`
        : "The file is damaged: it holds no catalog and no page.",
    );
  }

  private scan(task: Task): Scan {
    this.scanned ??= scanObjects(this.reader, task);
    return this.scanned;
  }

  /** The scan's table, with the contents of the object streams that it found. The last definition wins. */
  private tableFromScan(task: Task): XrefTable {
    if (this.scannedTable) return this.scannedTable;
    const { table, objectStreams } = this.scan(task);
    // On the way to the encryption dictionary, object streams cannot be read yet.
    if (this.isUnlocking) return table;
    this.scannedTable = table;
    const isObjectStream = new Set(objectStreams);
    for (const streamNumber of objectStreams) {
      for (const number of this.objectStream(table, streamNumber)?.objectNumbers ?? []) {
        const isNewer = table.kind(number) !== EntryKind.Plain || table.place(number) < table.place(streamNumber);
        const isValid = number > 0 && number <= task.limits.maxObjects && !isObjectStream.has(number);
        if (isNewer && isValid) table.set(number, EntryKind.Compressed, streamNumber, 0);
      }
    }
    return table;
  }

  private readFrom(table: XrefTable, number: number): Slot | undefined {
    if (table.kind(number) === EntryKind.Plain) return this.readPlain(number, table.place(number));
    const slot = this.objectStream(table, table.place(number))?.parse(number);
    const { fault, objectBytes } = this.reader.parser;
    if (slot !== undefined) this.unpackedBytes += objectBytes;
    const excess = this.unpackedBytes - UNPACKED_BYTES_PER_BYTE * this.reader.length;
    this.store.task().enforce("maxStreamBytes", excess, "The memory for the objects in object streams");
    if (slot !== undefined && fault)
      this.store.log.report({ code: "bad-object", message: fault, objectNumber: number });
    return slot;
  }

  private readPlain(number: number, offset: number): Slot | undefined {
    if ((this.isOverclaimed || this.isRepaired) && objectNumberAt(this.reader, offset) !== number) return undefined;
    const object = readIndirectObject(this.reader, offset, this.limitAfter(offset));
    this.claim(Math.max(0, this.reader.offset - offset));
    if (object?.number !== number) return undefined;
    const { generation, dataOffset, fault } = object;
    if (fault) this.store.log.report({ code: "bad-object", message: fault, objectNumber: number, offset });
    const { security } = this;
    const isXref = dataOffset !== undefined && (object.value as CosDict).slot("Type") === "XRef";
    const value =
      security && !isXref
        ? decryptStrings(object.value, (bytes) => this.decrypt(security.stringCipher, bytes, number, generation))
        : object.value;
    if (dataOffset === undefined || !(value instanceof CosDict)) return value;
    return new CosStream(value, new StoredStream(this, value, dataOffset, number, generation));
  }

  /** Two streams too large for the cache could otherwise be decoded anew for each of their objects. */
  private loadMembers(stream: ObjectStream, streamNumber: number): void {
    const { table } = this;
    for (const number of stream.objectNumbers) {
      const isMember = table.kind(number) === EntryKind.Compressed && table.place(number) === streamNumber;
      if (isMember) this.store.fileRef(number).resolve();
    }
  }

  private objectStream(table: XrefTable, number: number): ObjectStream | undefined {
    const cached = this.objectStreams.get(number);
    if (cached !== undefined) return cached ?? undefined;
    if (table.kind(number) !== EntryKind.Plain || this.openingStreams.has(number)) return undefined;
    const task = this.store.task().about(number);
    task.enforce("maxNesting", this.openingStreams.size, "A chain of object streams that depend on each other");
    this.openingStreams.add(number);
    try {
      // Read afresh, so that a caller's edit to the stream object cannot change the objects in it.
      const stream = this.readPlain(number, table.place(number));
      if (!(stream instanceof CosStream)) return undefined;
      const opened = task.attempt("bad-stream", () => new ObjectStream(stream, this.reader.parser, task));
      this.objectStreams.set(number, opened ?? null, 256 + (opened?.bytes.length ?? 0));
      this.decodings.set(number, (this.decodings.get(number) ?? 0) + 1);
      if (opened && this.decodings.get(number) === MAX_DECODINGS) this.loadMembers(opened, number);
      return opened;
    } finally {
      this.openingStreams.delete(number);
    }
  }
}
