import { plainBytes } from "../../as/byte-source";
import { invalidArgument } from "../../as/errors";
import { resolveLimits } from "../../as/limits";
import { checkOptionNames } from "../../as/options";
import { Task, type TaskOptions } from "../../as/task";
import { notConstructible } from "../../as/wording";
import { type CosFilter, type Decoded, decodeFilters, encodeFilters, filterChain } from "../filters";
import { CosDict } from "./containers";
import { CosObjBase, type Direct } from "./cos-object";

/** @internal The data of a stream that still lies in the opened file. */
export interface StoredData {
  readonly offset: number;
  readonly isEncrypted: boolean;
  length(): number;
  /** A part of the data as it is stored. */
  readStored(start: number, length: number): Uint8Array;
  /** All the data, decrypted. */
  read(): Uint8Array;
}

/** @internal Makes a stream's encoded data, and the entries that describe it. Null removes an entry. */
export type DeferredData = () => { encoded: Uint8Array; entries: Readonly<Record<string, number | string | null>> };

/** @internal */
export function copyStreamData(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  if (!ArrayBuffer.isView(bytes)) throw invalidArgument("A stream's data is a Uint8Array. Use TextEncoder for text.");
  return plainBytes(bytes).slice();
}

/** A dictionary with data (ISO 32000-2, 7.3.8). Make one with `doc.createStream`. */
export class CosStream extends CosObjBase {
  private content: Uint8Array | StoredData;
  private readonly entries: CosDict;
  private deferred: DeferredData | undefined = undefined;

  /** @internal */
  constructor(dict: CosDict, data: Uint8Array | StoredData) {
    super();
    if (!(dict instanceof CosDict && data)) throw notConstructible(new.target, "doc.createStream");
    this.entries = dict;
    this.content = data;
    dict.owner = this;
  }

  get dict(): CosDict {
    if (this.deferred) this.settle(this.deferred);
    return this.entries;
  }

  /** @internal */
  get data(): Uint8Array | StoredData {
    if (this.deferred) this.settle(this.deferred);
    return this.content;
  }

  get type(): "stream" {
    return "stream";
  }

  /** The number of bytes as stored: encoded, and encrypted if the file is. Right even where /Length is wrong. */
  get rawLength(): number {
    return this.data instanceof Uint8Array ? this.data.length : this.data.length();
  }

  /** Where the data starts in the opened file. Undefined for new or changed data. */
  get dataOffset(): number | undefined {
    return this.data instanceof Uint8Array ? undefined : this.data.offset;
  }

  /** The filters' full names, in the order that decoding applies them. */
  get filters(): string[] {
    return filterChain(this.dict).map((filter) => filter.name);
  }

  /** A copy of the data, decrypted but still encoded. */
  getRawBytes(): Uint8Array<ArrayBuffer> {
    return this.raw().slice();
  }

  /** The decoded data. An image format (DCT, JPX, JBIG2, CCITT) is left as it is, so a photo comes out as a JPEG. */
  getBytes(options: TaskOptions = {}): Uint8Array<ArrayBuffer> {
    checkOptionNames(options, ["timeoutMs", "signal"], "getBytes");
    const task = this.ref?.store.task(options) ?? new Task(resolveLimits(), () => {}, options);
    return this.decode(task).bytes.slice();
  }

  /** Replaces the data, and sets /Filter and /DecodeParms. Filters are listed as in /Filter; the default is Flate. */
  setBytes(bytes: Uint8Array, filters: readonly CosFilter[] = ["FlateDecode"]): void {
    const { encoded, filter, parameters } = encodeFilters(copyStreamData(bytes), filters);
    this.replaceData(encoded);
    this.dict.set("Filter", filter);
    this.dict.set("DecodeParms", parameters);
    this.dict.delete("DP");
  }

  /** Replaces the data with bytes that are already encoded as the dictionary says. */
  setRawBytes(bytes: Uint8Array): void {
    this.replaceData(copyStreamData(bytes));
  }

  /** @internal Like `getRawBytes`, without the copy. */
  raw(): Uint8Array {
    return this.data instanceof Uint8Array ? this.data : this.data.read();
  }

  /** @internal The bytes may be the file's own, and must not be changed. */
  decode(task: Task): Decoded {
    return decodeFilters(this.raw(), filterChain(this.dict), task.about(this.objectNumber));
  }

  /** @internal */
  toDirect(): Direct {
    return this;
  }

  /** @internal Replaces the data with what `make` gives when the stream or its dictionary is next read. */
  defer(make: DeferredData): void {
    this.ref?.store.markChanged(this.ref);
    this.deferred = make;
  }

  /** @internal Puts back what `data` once gave, for an undo. */
  restoreData(data: Uint8Array | StoredData): void {
    this.deferred = undefined;
    this.content = data;
  }

  /** This is a part of reading, so it marks nothing as changed. */
  private settle(make: DeferredData): void {
    const { encoded, entries } = make();
    this.deferred = undefined;
    this.content = encoded;
    for (const [key, value] of Object.entries({ ...entries, Length: encoded.length })) {
      if (value === null) this.entries.slots.delete(key);
      else this.entries.slots.set(key, value);
    }
  }

  private replaceData(bytes: Uint8Array): void {
    // Settling first puts in the entries that the new bytes are encoded by.
    if (this.deferred) this.settle(this.deferred);
    this.ref?.store.markChanged(this.ref);
    this.content = bytes;
    this.dict.set("Length", bytes.length);
    this.dict.delete("DL");
  }
}

/** @internal A dictionary, or the dictionary of a stream. */
export function dictOf(value: Direct | CosObjBase | undefined): CosDict | undefined {
  if (value instanceof CosDict) return value;
  return value instanceof CosStream ? value.dict : undefined;
}
