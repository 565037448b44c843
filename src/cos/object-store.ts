import { ASError, invalidArgument } from "../as/errors";
import { type Limits, limitExceeded } from "../as/limits";
import { LruCache } from "../as/lru-cache";
import { Task, type TaskOptions } from "../as/task";
import { WarningLog } from "../as/warnings";
import type { CosDoc } from "./cos-doc";
import { Collections } from "./cos-obj-collection";
import { admit, CosDict, isContainer } from "./objects/containers";
import { CosObjBase, CosRef, type CosValue, type Direct } from "./objects/cos-object";
import { CosString } from "./objects/cos-string";
import { type Changes, Journal } from "./objects/journal";
import type { CosFile } from "./read/cos-file";
import { EntryKind } from "./read/xref-table";

const DERIVED_CACHE_BYTES = 2 ** 26;
const MAX_REFERENCE_CHAIN = 32;

/** A kind of value that is worked out from one object and worth keeping, such as a font. */
export interface Derivation<Value> {
  /** Roughly the memory that a value takes. */
  weigh(value: Value): number;
}

function admitAsIndirect(value: CosValue, ref: CosRef): Direct {
  const slot = admit(value, ref);
  if (slot instanceof CosRef) throw invalidArgument("The object is already indirect. Use its clone() or doc.copy().");
  return slot instanceof CosString ? new CosString(slot.bytes, { hex: slot.hex }) : slot;
}

/** The indirect objects of a document: those parsed from its file so far, those added since, and what has changed. */
export class ObjectStore {
  file: CosFile | undefined = undefined;
  trailer = new CosDict();
  readonly log: WarningLog;
  /** Added, changed and deleted since the file was opened. */
  readonly changed = new Set<CosRef>();
  readonly pinned = new Set<CosRef>();
  readonly incompressible = new Set<CosRef>();
  readonly collections = new Collections(this);
  isDeriving = false;
  /** Goes up with every edit. */
  editCount = 0;
  private isClosed = false;
  private readonly fileRefs = new Map<number, CosRef>();
  /** Apart from the file's, so that a reference to nothing in the file never finds a new object. */
  private readonly addedRefs: CosRef[] = [];
  private readonly derived = new LruCache<object, Map<object, unknown>>(DERIVED_CACHE_BYTES);
  private readonly companions = new Map<() => unknown, unknown>();
  private readonly defaultTask: Task;
  private journal: Journal | undefined = undefined;

  constructor(
    readonly doc: CosDoc,
    readonly limits: Readonly<Limits>,
    repair: boolean,
  ) {
    this.log = new WarningLog(repair);
    this.defaultTask = new Task(limits, this.log.report);
    this.setTrailer(this.trailer);
  }

  task(options?: TaskOptions): Task {
    this.requireOpen();
    return options ? new Task(this.limits, this.log.report, options) : this.defaultTask;
  }

  requireOpen(): void {
    if (this.isClosed) throw new ASError("closed", "The document has been closed.");
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.derived.clear();
    this.file?.reader.source.close?.();
  }

  /**
   * The one value that `make` has made for this document. In a WeakMap by document, a value that refers to its document
   * would keep all of that alive through V8's quick collections.
   */
  companion<Value>(make: () => Value): Value {
    if (!this.companions.has(make)) this.companions.set(make, make());
    return this.companions.get(make) as Value;
  }

  setTrailer(trailer: CosDict): void {
    this.trailer = trailer;
    const ref = new CosRef(this, 0);
    ref.value = trailer;
    trailer.owner = ref;
  }

  fileRef(number: number): CosRef {
    let ref = this.fileRefs.get(number);
    if (!ref) {
      ref = new CosRef(this, number);
      this.fileRefs.set(number, ref);
    }
    return ref;
  }

  /** The object that has a number, if there is one. */
  find(number: number): CosRef | undefined {
    if (number > 0 && this.file?.table.isInUse(number)) return this.fileRef(number);
    return this.addedRefs[number - (this.addedRefs[0]?.number ?? 0)];
  }

  *refs(): IterableIterator<CosRef> {
    const table = this.file?.table;
    for (let number = 1; table && number < table.size; number++) if (table.isInUse(number)) yield this.fileRef(number);
    yield* this.addedRefs;
  }

  /** One more than the highest object number. */
  get size(): number {
    return this.addedRefs.length > 0 ? this.addedRefs[0].number + this.addedRefs.length : this.fileSize;
  }

  /** The first number that the opened file leaves for new objects. */
  get fileSize(): number {
    const declared = this.file?.chain?.sections[0].trailer.slot("Size");
    const isSane = typeof declared === "number" && Number.isInteger(declared) && declared < this.limits.maxObjects / 2;
    return Math.max(1, this.file?.table.size ?? 0, isSane ? declared : 0);
  }

  isFromFile(ref: CosRef): boolean {
    return this.fileRefs.get(ref.number) === ref && this.file?.table.isInUse(ref.number) === true;
  }

  generationOf(ref: CosRef): number {
    return this.file?.table.generation(ref.number) ?? 0;
  }

  offsetOf(ref: CosRef): number | undefined {
    const table = this.file?.table;
    if (!table || !this.isFromFile(ref)) return undefined;
    return table.place(table.kind(ref.number) === EntryKind.Compressed ? table.place(ref.number) : ref.number);
  }

  load(ref: CosRef): Direct {
    this.requireOpen();
    // An object may be no more than a reference to another. It then keeps no value, which an edit would leave stale.
    let holder = ref;
    for (let steps = 0; holder.value === undefined; steps++) {
      const slot = holder.forward ?? this.file?.readObject(holder.number) ?? null;
      if (!(slot instanceof CosRef)) {
        if (slot instanceof CosObjBase) slot.owner = holder;
        holder.value = slot;
        this.journal?.noteLoaded(holder);
      } else if (steps < MAX_REFERENCE_CHAIN) {
        holder.forward = slot;
        holder = slot;
      } else {
        this.defaultTask.about(ref.number).warn("bad-object", "A chain of references leads to no object.");
        ref.value = null;
        return null;
      }
    }
    if (this.isDeriving) holder.feedsCache = true;
    return holder.value;
  }

  /** Makes objects be parsed again, after the way to find them has changed. */
  forget(which: "nulls" | "all"): void {
    for (const ref of this.fileRefs.values()) {
      if (which === "all") ref.forward = undefined;
      if (which === "all" || (ref.value === null && !this.changed.has(ref))) ref.value = undefined;
    }
  }

  /** Searches the file for objects that its cross-reference data leaves out. Tells whether there were any. */
  findUnlistedObjects(): boolean {
    if (!this.file?.addUnlistedObjects()) return false;
    this.forget("nulls");
    const shift = this.fileSize - (this.addedRefs[0]?.number ?? 0);
    for (const ref of this.addedRefs) ref.number += shift;
    return true;
  }

  /** The record for a new indirect object, which is no part of the document until `enrol`. */
  newRef(): CosRef {
    return new CosRef(this, -1);
  }

  /** Numbers new objects and gives them their values: all of them, or none. */
  enrol(objects: readonly (readonly [ref: CosRef, value: Direct])[]): void {
    this.requireRoom(objects.length);
    for (const [ref, value] of objects) {
      ref.number = this.size;
      this.addedRefs.push(ref);
      this.put(ref, value);
    }
  }

  add(value: CosValue): CosRef {
    this.requireRoom(1);
    const ref = this.newRef();
    const admitted = admitAsIndirect(value, ref);
    if (admitted === null) throw invalidArgument("Null cannot be made an indirect object.");
    this.enrol([[ref, admitted]]);
    return ref;
  }

  /** Gives an object a caller's value, under the rules of `admit`. */
  replace(ref: CosRef, value: CosValue): void {
    this.put(ref, admitAsIndirect(value, ref));
  }

  /** Gives an object a value that is known to belong nowhere else. */
  put(ref: CosRef, value: Direct): void {
    const old = ref.value;
    if (old instanceof CosObjBase) old.owner = undefined;
    if (isContainer(old) && old.dependent) old.dependent.isStale = true;
    if (value instanceof CosObjBase) value.owner = ref;
    ref.value = value;
    this.markChanged(ref, true);
  }

  markChanged(ref: CosRef, isReplaced = false): void {
    this.journal?.noteChanged(ref, this.changed.has(ref));
    this.changed.add(ref);
    this.editCount++;
    if (ref.feedsCache) this.derived.clear();
    ref.feedsCache = false;
    ref.onChange?.(isReplaced);
  }

  /** @internal Runs `work`. If it throws, every object is as it was before. Transactions can be nested. */
  transaction<Result>(work: () => Result): Result {
    this.requireOpen();
    this.journal ??= new Journal([this.trailer.owner as CosRef, ...this.fileRefs.values(), ...this.addedRefs]);
    const { journal, doc } = this;
    const [addedCount, version] = [this.addedRefs.length, doc.version];
    const changes = journal.begin();
    try {
      return work();
    } catch (error) {
      this.rollBack(journal, changes, addedCount);
      if (doc.version !== version) doc.version = version;
      throw error;
    } finally {
      journal.end();
    }
  }

  private rollBack(journal: Journal, changes: Changes, addedCount: number): void {
    const replaced = new Set(
      [...changes].filter(([ref, { before }]) => ref.value !== before?.value).map(([ref]) => ref),
    );
    journal.undo(changes);
    for (const ref of this.addedRefs.splice(addedCount)) {
      ref.value = null;
      this.pinned.delete(ref);
    }
    this.derived.clear();
    for (const [ref, { wasChanged }] of changes) {
      this.markChanged(ref, replaced.has(ref));
      if (!wasChanged) this.changed.delete(ref);
    }
  }

  private requireRoom(count: number): void {
    this.requireOpen();
    if (this.size + count - 1 > this.limits.maxObjects) {
      throw limitExceeded(this.limits, "maxObjects", "The number of objects");
    }
  }

  /** Works a value out from `source` once. An edit to any object that `compute` read makes it be worked out anew. */
  derive<Value>(kind: Derivation<Value>, source: CosObjBase, compute: () => Value): Value {
    const known = this.derived.get(source);
    if (known?.has(kind)) return known.get(kind) as Value;
    const wasDeriving = this.isDeriving;
    this.isDeriving = true;
    try {
      const value = compute();
      const ref = source.enclosingRef;
      if (!ref) return value;
      ref.feedsCache = true;
      const values = (this.derived.get(source) ?? new Map<object, unknown>()).set(kind, value);
      let bytes = 0;
      for (const [each, held] of values) bytes += (each as Derivation<unknown>).weigh(held);
      this.derived.set(source, values, bytes);
      return value;
    } finally {
      this.isDeriving = wasDeriving;
    }
  }
}
