import { type ByteInput, type ByteSink, toByteSource, truncateSource } from "../as/byte-source";
import { concatBytes } from "../as/bytes";
import { ASError, damaged, invalidArgument } from "../as/errors";
import { resolveLimits } from "../as/limits";
import { checkOptionNames, integerIn } from "../as/options";
import type { ASWarning } from "../as/warnings";
import { notConstructible, wrongValue } from "../as/wording";
import { Copier } from "./copy";
import { CosObjCollection } from "./cos-obj-collection";
import type { EncryptionInfo } from "./crypt/security-handler";
import { type CosFilter, encodeFilters } from "./filters";
import { ObjectStore } from "./object-store";
import { box, type CosArray, type CosDict } from "./objects/containers";
import {
  type CosEntries,
  type CosObj,
  type CosRef,
  type CosValue,
  isEntries,
  requireObject,
} from "./objects/cos-object";
import { CosStream, copyStreamData } from "./objects/cos-stream";
import { CosName, isNullValue } from "./objects/scalars";
import { type CosCreateOptions, type CosOpenOptions, checkDocOptions, refusePath } from "./open-options";
import { CosFile, PDF_HEADER } from "./read/cos-file";
import { revisionEnds } from "./read/xref-chain";
import { saveDocument } from "./write/save";
import type { SaveOptions } from "./write/save-options";

export type { CosCreateOptions, CosOpenOptions, CreateOptions, OpenOptions } from "./open-options";

export interface CosStreamOptions {
  /** Entries for the stream's dictionary. If they name a /Filter, the bytes are taken as already encoded. */
  entries?: CosEntries;
  /** Filters to encode with, listed as in /Filter. The default is Flate. */
  filters?: readonly CosFilter[];
}

/** The file as it was after one save. */
export interface CosRevision {
  /** Its length in bytes: a revision is a prefix of the file. */
  readonly length: number;
}

/** An entry of the catalog's /Extensions (ISO 32000-2, 7.12). */
export interface CosExtensionLevel {
  readonly baseVersion: string;
  readonly level: number;
}

function checkVersion(version: string): string {
  if (typeof version === "string" && /^\d\.\d$/.test(version)) return version;
  throw wrongValue('A version is a string such as "1.7"', version);
}

/** A file in PDF syntax, as a graph of objects. Each object is parsed when it is first touched. */
export class CosDoc {
  /** @internal */
  readonly store: ObjectStore;
  /** What the file starts with, before its version. */
  readonly header: string;
  private headerVersion: string;

  private constructor(options: CosOpenOptions, repairs: boolean) {
    if (typeof repairs !== "boolean") throw notConstructible(new.target, "CosDoc.open(bytes) or CosDoc.create()");
    const { header = PDF_HEADER } = options;
    if (!/^%[!-~][ -~]*$/.test(header)) throw invalidArgument('A header is "%" and printable ASCII, as in "%FDF-".');
    this.header = header;
    this.headerVersion = header === "%FDF-" ? "1.2" : "1.7";
    this.store = new ObjectStore(this, resolveLimits(options.limits), repairs);
  }

  /** Reads the cross-reference data. Bytes are not copied, and must stay unchanged until `close`. */
  static open(input: ByteInput, options: CosOpenOptions = {}): CosDoc {
    checkDocOptions(options, "open", ["header"]);
    let source = toByteSource(input);
    if (options.revision !== undefined) {
      const { revisions } = CosDoc.open(input, { ...options, revision: undefined });
      source = truncateSource(
        source,
        revisions[integerIn(options.revision, 0, revisions.length - 1, "revision")].length,
      );
    }
    const doc = new CosDoc(options, options.repair !== false);
    const file = new CosFile(doc.store, source, doc.header);
    doc.store.file = file;
    file.open(options.password, doc.store.task(options));
    doc.headerVersion = file.header?.version ?? doc.headerVersion;
    return doc;
  }

  /** A document whose root is an empty dictionary. `PDDoc.create` makes one that can take pages. */
  static create(options: CosCreateOptions = {}): CosDoc {
    checkDocOptions(options, "create", ["header"]);
    const doc = new CosDoc(options, true);
    doc.trailer.set("Root", doc.add({}));
    return doc;
  }

  /** Saving sets its /Size, /Prev, /ID and /Encrypt, and keeps its other entries. */
  get trailer(): CosDict {
    return this.store.trailer;
  }

  /** The trailer's /Root: in a PDF, the catalog. */
  get root(): CosDict {
    const root = this.trailer.getDict("Root");
    if (!root) throw damaged("The trailer has no /Root dictionary.");
    return root;
  }

  /** The version in the header, such as "1.7". `PDDoc.version` also heeds the catalog. */
  get version(): string {
    return this.headerVersion;
  }

  set version(version: string) {
    this.headerVersion = checkVersion(version);
  }

  /** The faults that reading has recovered from so far. More can follow, since objects are read on demand. */
  get warnings(): readonly ASWarning[] {
    return this.store.log.warnings;
  }

  /** Whether any object differs from the opened file. Saving does not reset it: the document stays on that file. */
  get isModified(): boolean {
    return this.store.changed.size > 0;
  }

  /** Whether objects had to be searched for. Such a file cannot be saved incrementally. */
  get isRepaired(): boolean {
    return this.store.file?.isRepaired ?? false;
  }

  /** Undefined if the opened file is not encrypted. */
  get encryption(): EncryptionInfo | undefined {
    return this.store.file?.security?.info();
  }

  /** The trailer's /ID: the first part names the document, the second this version of it. */
  get id(): readonly [permanent: Uint8Array, instance: Uint8Array] | undefined {
    const [permanent, instance] = [0, 1].map((index) => this.trailer.getArray("ID")?.getString(index)?.bytes.slice());
    return permanent && [permanent, instance ?? permanent];
  }

  /** How the opened file uses object streams: "partial" is a hybrid file, which hides them from old viewers. */
  get compression(): "none" | "partial" | "full" {
    const kinds = this.store.file?.chain?.sections.map((section) => section.kind) ?? [];
    return kinds.includes("stream") ? "full" : kinds.includes("hybrid") ? "partial" : "none";
  }

  /** The opened file after each of its saves, oldest first. A file that had to be rebuilt has one. */
  get revisions(): CosRevision[] {
    this.store.requireOpen();
    const { file } = this.store;
    if (!file) return [];
    return (file.chain ? revisionEnds(file.reader, file.chain.sections) : [file.reader.length]).map((length) => ({
      length,
    }));
  }

  /** @param prefix The developer's registered prefix. The default is Adobe's. */
  getExtensionLevel(prefix = "ADBE"): CosExtensionLevel | undefined {
    const extensions = this.root.getDict("Extensions");
    const entry = extensions?.getDict(prefix) ?? extensions?.getArray(prefix)?.getDict(0);
    const baseVersion = entry?.getName("BaseVersion");
    const level = entry?.getNumber("ExtensionLevel");
    return baseVersion === undefined || level === undefined ? undefined : { baseVersion, level };
  }

  /** Where a developer has a list of extensions (PDF 2.0), this one goes first and the others stay. */
  setExtensionLevel(extension: CosExtensionLevel, prefix = "ADBE"): void {
    const baseVersion = checkVersion(extension?.baseVersion);
    const level = integerIn(extension.level, 0, 2 ** 31 - 1, "level");
    const entry = { BaseVersion: new CosName(baseVersion), ExtensionLevel: level };
    const extensions = this.root.getDict("Extensions");
    const list = extensions?.getArray(prefix);
    if (list) {
      const same = [...list].findIndex(
        (each) =>
          each.type === "dict" &&
          each.getName("BaseVersion") === baseVersion &&
          each.getNumber("ExtensionLevel") === level,
      );
      list.insert(0, same < 0 ? entry : list.removeAt(same));
    } else if (extensions) extensions.set(prefix, entry);
    else this.root.set("Extensions", { [prefix]: entry });
  }

  /** The null object if no object has that number. */
  getObject(objectNumber: number): CosObj {
    return box(Number.isInteger(objectNumber) ? this.store.find(objectNumber) : null);
  }

  /** Every indirect object that is not null, by rising number. */
  *objects(): IterableIterator<CosObj> {
    for (const ref of this.store.refs()) {
      const object = box(ref);
      // An object that is only a reference to another would give that other twice.
      if (object.ref === ref) yield object;
    }
  }

  /** Whether an indirect object is unchanged, and starts in one of the ranges of the opened file, both ends included. */
  isWithinRanges(object: CosObj, ranges: readonly (readonly [first: number, last: number])[]): boolean {
    if (!Array.isArray(ranges) || !ranges.every(Array.isArray)) throw invalidArgument("A range is [first, last].");
    const ref = this.ownRef(object, "located");
    const offset = this.store.changed.has(ref) ? undefined : this.store.offsetOf(ref);
    return offset !== undefined && ranges.some(([first, last]) => offset >= first && offset <= last);
  }

  /** Makes an indirect object. A direct container that has no parent becomes that object itself. */
  add(value: CosDict | CosEntries): CosDict;
  add(value: CosArray | readonly CosValue[]): CosArray;
  add(value: CosValue): CosObj;
  add(value: CosValue): CosObj {
    return box(this.store.add(value));
  }

  /** Makes a stream, which is always indirect. The bytes are copied. */
  createStream(bytes: Uint8Array, options: CosStreamOptions = {}): CosStream {
    checkOptionNames(options, ["entries", "filters"], "stream");
    const { entries = {}, filters } = options;
    if (!isEntries(entries)) throw invalidArgument("entries must be an object literal.");
    let data: Uint8Array = copyStreamData(bytes);
    let coding: CosEntries = {};
    if (isNullValue(entries.Filter)) {
      const { encoded, filter, parameters } = encodeFilters(data, filters ?? ["FlateDecode"]);
      data = encoded;
      coding = { Filter: filter, DecodeParms: parameters, DP: null };
    } else if (filters) {
      throw invalidArgument("Give either filters to encode with, or a /Filter entry for encoded bytes.");
    } else if ([entries.Filter].flat().some((name) => typeof name === "string")) {
      throw invalidArgument('A /Filter entry holds names, such as new CosName("DCTDecode"), and a string is text.');
    }
    const ref = this.store.add({ ...entries, ...coding, Length: data.length });
    const dict = ref.value as CosDict;
    ref.value = null;
    const stream = new CosStream(dict, data);
    this.store.put(ref, stream);
    return stream;
  }

  createCollection(): CosObjCollection {
    return new CosObjCollection(this.store);
  }

  /** Gives an indirect object a new value, which every reference to it then finds, and returns that value. */
  replace(object: CosObj, value: CosValue): CosObj {
    const ref = this.ownRef(object, "replaced");
    this.store.replace(ref, value);
    return box(ref);
  }

  /** Deletes an indirect object. Every reference to it becomes null. */
  delete(object: CosObj): void {
    this.store.put(this.ownRef(object, "deleted"), null);
  }

  /**
   * Copies an object of any document into this one, with all that it refers to. Cycles and sharing are kept,
   * also among the objects of one list. The copy of a direct container has no parent yet.
   */
  copy<T extends CosObj>(object: T): T;
  copy<T extends CosObj>(objects: readonly T[]): T[];
  copy(source: CosObj | readonly CosObj[]): CosObj | CosObj[] {
    const objects: readonly CosObj[] = Array.isArray(source) ? source : [source];
    const copies = new Copier(this.store)
      .copy(Array.from(objects, (object) => requireObject(object).toSlot()))
      .map(box);
    return Array.isArray(source) ? copies : copies[0];
  }

  save(options: SaveOptions = {}): Uint8Array<ArrayBuffer> {
    refusePath(options);
    const chunks: Uint8Array[] = [];
    this.saveTo({ write: (chunk) => void chunks.push(chunk) }, options);
    try {
      return concatBytes(chunks);
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      const message = 'The file is too large for one Uint8Array. Use saveTo, or saveFile from "cospdf/node".';
      throw new ASError("unsupported", message, { cause });
    }
  }

  /** Saves in chunks, so that the file is never whole in memory. */
  saveTo(sink: ByteSink, options: SaveOptions = {}): void {
    saveDocument(this.store, sink, options);
  }

  /** Closes the source. Anything that would read from it then throws `closed`. */
  close(): void {
    this.store.close();
  }

  private ownRef(object: CosObj, action: string): CosRef {
    const ref = requireObject(object).requireRef(action);
    if (ref.store !== this.store) throw new ASError("wrong-document", "The object belongs to another document.");
    return ref;
  }
}
