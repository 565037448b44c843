import { invalidArgument } from "../../as/errors";
import type { CosDoc } from "../cos-doc";
import type { CosObjCollection } from "../cos-obj-collection";
import type { ObjectStore } from "../object-store";
import type { CosArray, CosDict } from "./containers";
import type { CosStream } from "./cos-stream";
import type { CosString } from "./cos-string";
import type { CosBoolean, CosName, CosNull, CosNumber } from "./scalars";

/** Any PDF object (ISO 32000-2, 7.3). Its `type` tells which. */
export type CosObj = CosNull | CosBoolean | CosNumber | CosName | CosString | CosArray | CosDict | CosStream;

/**
 * What can be put into a dictionary or an array. A string becomes a text string, never a name; bytes become a
 * byte string; a Date becomes a date string; arrays and plain objects become direct arrays and dictionaries.
 */
export type CosValue =
  CosObj | number | boolean | string | Uint8Array | Date | null | undefined | readonly CosValue[] | CosEntries;

export interface CosEntries {
  readonly [key: string]: CosValue;
}

/** @internal An object as it is held in memory: scalars are unboxed, and a JavaScript string is a name. */
export type Direct = null | boolean | number | string | CosString | CosArray | CosDict | CosStream;

/** @internal What a container holds at one key. */
export type Slot = Direct | CosRef;

/** @internal The one record of an indirect object, shared by all references to it. Number 0 holds the trailer. */
export class CosRef {
  /** Undefined until the object is parsed. */
  value: Direct | undefined = undefined;
  /** Whether something in the store's cache was worked out from this object. */
  feedsCache = false;
  /** Called when the object, or a direct object inside it, changes, and when it is replaced or deleted. */
  onChange: ((isReplaced: boolean) => void) | undefined = undefined;
  /** For an object that is no more than a reference to another: that other. `value` then stays undefined. */
  forward: CosRef | undefined = undefined;

  constructor(
    readonly store: ObjectStore,
    public number: number,
  ) {}

  resolve(): Direct {
    if (this.store.isDeriving) this.feedsCache = true;
    return this.value === undefined ? this.store.load(this) : this.value;
  }
}

/** @internal */
export function resolveSlot(slot: Slot | undefined): Direct {
  return slot instanceof CosRef ? slot.resolve() : (slot ?? null);
}

/** @internal For callers whom the type checker does not reach. */
export function requireObject(object: CosObj): CosObj {
  if (object instanceof CosObjBase) return object;
  throw invalidArgument("Expected a Cos object. A PD object has one as its `cos`.");
}

/** @internal Whether a value is an object literal, and not a Map or an instance of another class. */
export function isEntries(value: unknown): value is CosEntries {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** What all objects share. */
export abstract class CosObjBase {
  abstract get type(): CosObj["type"];

  /** @internal The record of an indirect object, or the parent of a direct container. */
  owner: CosRef | CosObjBase | undefined = undefined;

  /** @internal Undefined for a direct object. */
  get ref(): CosRef | undefined {
    return this.owner instanceof CosRef && this.owner.number > 0 ? this.owner : undefined;
  }

  /** @internal The record of the indirect object, or trailer, that this is or lies in. */
  get enclosingRef(): CosRef | undefined {
    let { owner } = this;
    while (owner instanceof CosObjBase) owner = owner.owner;
    return owner;
  }

  get isIndirect(): boolean {
    return this.ref !== undefined;
  }

  /** Undefined for a direct object. */
  get objectNumber(): number | undefined {
    return this.ref?.number;
  }

  /** Undefined for a direct object. */
  get generation(): number | undefined {
    return this.ref?.store.generationOf(this.ref);
  }

  /** Undefined for a direct scalar, and for a container that has not been put into a document. */
  get doc(): CosDoc | undefined {
    return this.enclosingRef?.store.doc;
  }

  /** Where an indirect object's definition starts in the opened file; for a compressed one, its object stream's. */
  get fileOffset(): number | undefined {
    return this.ref?.store.offsetOf(this.ref);
  }

  /** A strong reference: whether a full save keeps this indirect object even when nothing refers to it. */
  get pinned(): boolean {
    return this.ref?.store.pinned.has(this.ref) ?? false;
  }

  set pinned(pinned: boolean) {
    const ref = this.requireRef("pinned");
    ref.store.pinned[pinned ? "add" : "delete"](ref);
  }

  /** Whether the object may go into an object stream. Never for direct objects, streams or later generations. */
  get compressible(): boolean {
    const { ref } = this;
    return ref !== undefined && this.type !== "stream" && this.generation === 0 && !ref.store.incompressible.has(ref);
  }

  set compressible(compressible: boolean) {
    this.ref?.store.incompressible[compressible ? "delete" : "add"](this.ref);
  }

  /** The collection that the object was added to, or that stands for the object stream it was read from. */
  get collection(): CosObjCollection | undefined {
    return this.ref && this.compressible ? this.ref.store.collections.of(this.ref) : undefined;
  }

  /** @internal */
  requireRef(action: string): CosRef {
    if (this.ref) return this.ref;
    throw invalidArgument(`Only an indirect object can be ${action}. Make one with doc.add().`);
  }

  /** @internal The form in which a container holds this object. */
  toSlot(): Slot {
    return this.ref ?? this.toDirect();
  }

  /** @internal */
  abstract toDirect(): Direct;

  /** Direct scalars are equal by value. Anything else is equal only to itself. */
  equals(other: CosObj): boolean {
    return other instanceof CosObjBase && this.toSlot() === other.toSlot();
  }
}
