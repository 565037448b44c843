import { ASError, invalidArgument } from "../as/errors";
import type { ObjectStore } from "./object-store";
import { box } from "./objects/containers";
import { type CosObj, type CosRef, requireObject } from "./objects/cos-object";
import { EntryKind } from "./read/xref-table";

/** Objects that are saved together in one object stream (ISO 32000-2, 7.5.7). */
export class CosObjCollection implements Iterable<CosObj> {
  /** @internal */
  readonly members = new Set<CosRef>();
  private base: CosObjCollection | undefined = undefined;

  /** @internal */
  constructor(private readonly store: ObjectStore) {}

  get size(): number {
    return [...this].length;
  }

  /** The collection that this one continues, written as /Extends. */
  get extends(): CosObjCollection | undefined {
    return this.base;
  }

  set extends(base: CosObjCollection | undefined) {
    if (base && base.store !== this.store)
      throw new ASError("wrong-document", "The collection belongs to another document.");
    for (let each = base; each; each = each.base) {
      if (each === this) throw invalidArgument("A collection cannot extend itself.");
    }
    this.base = base;
  }

  /** Moves an object into this collection. False if the object is not `compressible`. */
  add(object: CosObj): boolean {
    const { ref } = requireObject(object);
    if (ref && ref.store !== this.store) {
      throw new ASError("wrong-document", "The object belongs to another document. Copy it with doc.copy(object).");
    }
    if (!ref || !object.compressible) return false;
    this.store.collections.of(ref)?.members.delete(ref);
    this.members.add(ref);
    this.store.collections.chosen.set(ref, this);
    this.store.changed.add(ref);
    return true;
  }

  *[Symbol.iterator](): IterableIterator<CosObj> {
    for (const ref of this.members) {
      const object = box(ref);
      if (object.compressible) yield object;
    }
  }
}

/** @internal Which collection each object of a document is in. */
export class Collections {
  /** The objects that a caller has put into a collection. */
  readonly chosen = new Map<CosRef, CosObjCollection>();
  private byObjectStream: Map<number, CosObjCollection> | undefined = undefined;

  constructor(private readonly store: ObjectStore) {}

  of(ref: CosRef): CosObjCollection | undefined {
    const table = this.store.file?.table;
    const chosen = this.chosen.get(ref);
    if (chosen || table?.kind(ref.number) !== EntryKind.Compressed) return chosen;
    if (!this.byObjectStream) {
      this.byObjectStream = new Map();
      for (let number = 1; number < table.size; number++) {
        if (table.kind(number) !== EntryKind.Compressed) continue;
        const collection = this.byObjectStream.get(table.place(number)) ?? new CosObjCollection(this.store);
        this.byObjectStream.set(table.place(number), collection);
        collection.members.add(this.store.fileRef(number));
      }
    }
    return this.byObjectStream.get(table.place(ref.number));
  }
}
