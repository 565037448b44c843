// Arrays and dictionaries make each other from JavaScript literals, so they share a file.
import { ASError, invalidArgument } from "../../as/errors";
import { type Matrix, type Rect, rectFromCorners } from "../../as/geometry";
import type { ObjectStore } from "../object-store";
import {
  type CosEntries,
  type CosObj,
  CosObjBase,
  CosRef,
  type CosValue,
  type Direct,
  isEntries,
  requireObject,
  resolveSlot,
  type Slot,
} from "./cos-object";
import type { CosStream } from "./cos-stream";
import { CosString } from "./cos-string";
import { CosBoolean, CosName, CosNull, CosNumber, requireFinite } from "./scalars";

const MAX_LITERAL_DEPTH = 1000;
const MAX_ARRAY_LENGTH = 2 ** 25;

/** @internal The object that callers see for what a container holds. */
export function box(slot: Slot | undefined): CosObj {
  const value = resolveSlot(slot);
  if (value === null) return new CosNull();
  if (typeof value === "object") return value;
  let scalar: CosObj;
  if (typeof value === "number") scalar = new CosNumber(value);
  else scalar = typeof value === "string" ? new CosName(value) : new CosBoolean(value);
  if (slot instanceof CosRef) scalar.owner = slot;
  return scalar;
}

/** @internal */
export function isContainer(slot: Slot | undefined): slot is CosArray | CosDict {
  return slot instanceof CosContainer;
}

/** Converts a caller's value. It changes no existing object, so that a refusal leaves no trace. */
function convert(value: CosValue, depth: number): Slot {
  if (value === null || value === undefined) return null;
  if (typeof value === "number") return requireFinite(value);
  if (typeof value === "boolean") return value;
  if (value instanceof CosObjBase) {
    if (value.type === "stream" && !value.ref) throw invalidArgument("A stream that was deleted cannot be used again.");
    return value.toSlot();
  }
  if (typeof value === "string" || value instanceof Date || ArrayBuffer.isView(value)) return new CosString(value);
  if (depth > MAX_LITERAL_DEPTH) throw invalidArgument("The value holds itself. Make a cycle with doc.add().");
  if (Array.isArray(value)) return CosArray.over(Array.from(value, (item) => convert(item, depth + 1)));
  if (!isEntries(value)) {
    const hint = "cos" in Object(value) ? " Use its `cos`." : "";
    throw invalidArgument(`A value of the class ${Object(value).constructor?.name} has no PDF form.${hint}`);
  }
  const slots = new Map<string, Slot>();
  for (const [key, item] of Object.entries(value)) {
    const slot = convert(item, depth + 1);
    if (slot !== null) slots.set(key, slot);
  }
  return CosDict.over(slots);
}

/**
 * @internal Turns a caller's value into a slot for `parent`, under Acrobat's rules: no object of another document,
 * and no direct container in two places. The containers in it are then bound to their parents.
 */
export function admit(value: CosValue, parent: CosObjBase | CosRef): Slot {
  const slot = convert(value, 0);
  if (typeof slot !== "object" || slot === null) return slot;
  const store: ObjectStore | undefined = parent instanceof CosRef ? parent.store : parent.enclosingRef?.store;
  const isSimple = slot instanceof CosRef ? slot.store === (store ?? slot.store) : !isContainer(slot);
  if (isSimple) return slot;
  const parents = new Map<CosObjBase, CosObjBase | CosRef>();
  const pending: [Slot, CosObjBase | CosRef][] = [[slot, parent]];
  for (const [item, holder] of pending) {
    if (item instanceof CosRef && store && item.store !== store) {
      throw new ASError("wrong-document", "The object belongs to another document. Copy it with doc.copy(object).");
    }
    if (!isContainer(item)) continue;
    const isPlaced = item.owner !== undefined && (item === slot || item.owner !== holder);
    if (isPlaced && store && item.doc && item.doc !== store.doc) {
      throw new ASError("wrong-document", "The object belongs to another document. Copy it with doc.copy(object).");
    }
    if (isPlaced || item === parent || parents.has(item)) {
      const remedy = "Put a copy (object.clone()) there, or share an indirect object (doc.add()).";
      throw new ASError("already-contained", `A direct ${item.type} can be in one place only. ${remedy}`);
    }
    parents.set(item, holder);
    for (const child of item.slots.values()) if (typeof child === "object") pending.push([child, item]);
  }
  for (const [item, holder] of parents) item.owner = holder;
  return slot;
}

/** @internal Frees a direct container for use elsewhere. */
export function release(slot: Slot | undefined): void {
  if (isContainer(slot)) slot.owner = undefined;
}

/** What dictionaries and arrays share. References resolve on access, and a value of the wrong type gives undefined. */
export abstract class CosContainer<Key extends string | number> extends CosObjBase {
  /** @internal */
  weakKeys: Set<Key> | undefined = undefined;
  /** @internal Something that was worked out from this container, and that an edit to it makes stale. */
  dependent: { isStale: boolean } | undefined = undefined;

  /** @internal */
  abstract slot(key: Key): Slot | undefined;

  /** @internal */
  direct(key: Key): Direct {
    return resolveSlot(this.slot(key));
  }

  /** The null object when there is nothing at the key. */
  get(key: Key): CosObj {
    return box(this.slot(key));
  }

  getBoolean(key: Key): boolean | undefined {
    const value = this.direct(key);
    return typeof value === "boolean" ? value : undefined;
  }

  getNumber(key: Key): number | undefined {
    const value = this.direct(key);
    return typeof value === "number" ? value : undefined;
  }

  getName(key: Key): string | undefined {
    const value = this.direct(key);
    return typeof value === "string" ? value : undefined;
  }

  getString(key: Key): CosString | undefined {
    const value = this.direct(key);
    return value instanceof CosString ? value : undefined;
  }

  /** A string's text. */
  getText(key: Key): string | undefined {
    return this.getString(key)?.text;
  }

  getDate(key: Key): Date | undefined {
    return this.getString(key)?.date;
  }

  getArray(key: Key): CosArray | undefined {
    const value = this.direct(key);
    return value instanceof CosArray ? value : undefined;
  }

  getDict(key: Key): CosDict | undefined {
    const value = this.direct(key);
    return value instanceof CosDict ? value : undefined;
  }

  getStream(key: Key): CosStream | undefined {
    const value = this.direct(key);
    return value instanceof CosObjBase && value.type === "stream" ? value : undefined;
  }

  /** An array that holds only numbers. */
  getNumbers(key: Key): number[] | undefined {
    const values = this.getArray(key)?.slots.map(resolveSlot);
    return values?.every((value) => typeof value === "number") ? values : undefined;
  }

  /** An array of four numbers, with its corners put in order. */
  getRect(key: Key): Rect | undefined {
    const numbers = this.getNumbers(key);
    return numbers && numbers.length >= 4 ? rectFromCorners(numbers[0], numbers[1], numbers[2], numbers[3]) : undefined;
  }

  getMatrix(key: Key): Matrix | undefined {
    const numbers = this.getNumbers(key);
    return numbers?.length === 6 ? (numbers as unknown as Matrix) : undefined;
  }

  isWeak(key: Key): boolean {
    return this.weakKeys?.has(key) ?? false;
  }

  /** A weak reference does not keep its target in a full save. If nothing else keeps it, null is written. */
  setWeak(key: Key, weak = true): void {
    this.weakKeys ??= new Set();
    this.weakKeys[weak ? "add" : "delete"](key);
  }

  /** @internal */
  toDirect(): Direct {
    return this as unknown as CosArray | CosDict;
  }

  /** @internal */
  changed(): void {
    if (this.dependent) this.dependent.isStale = true;
    const ref = this.enclosingRef;
    ref?.store.markChanged(ref);
  }
}

function cloneSlot(slot: Slot): Slot {
  return isContainer(slot) ? slot.clone() : slot;
}

/** An array (ISO 32000-2, 7.3.6). */
export class CosArray extends CosContainer<number> implements Iterable<CosObj> {
  /** @internal */
  slots: Slot[];

  /** A direct array, which joins a document when it is put into one of its objects. */
  constructor(items?: Iterable<CosValue>);
  /** @internal */
  constructor(items: undefined, slots: Slot[]);
  constructor(items?: Iterable<CosValue>, slots: Slot[] = []) {
    super();
    this.slots = slots;
    if (items === undefined) return;
    if (typeof items?.[Symbol.iterator] !== "function") throw invalidArgument("A CosArray is made from a list.");
    this.slots = (admit(Array.from(items), this) as CosArray).slots;
    this.adoptChildren();
  }

  /** @internal An array over slots as they are: containers among them keep their present parents. */
  static over(slots: Slot[]): CosArray {
    return new CosArray(undefined, slots);
  }

  /** @internal Becomes the parent of the containers that it holds. */
  adoptChildren(): this {
    for (const slot of this.slots) if (slot instanceof CosContainer) slot.owner = this;
    return this;
  }

  get type(): "array" {
    return "array";
  }

  get length(): number {
    return this.slots.length;
  }

  /** @internal */
  slot(index: number): Slot | undefined {
    return typeof index === "number" ? this.slots[index] : undefined;
  }

  /** Putting past the end extends the array, with nulls between. */
  set(index: number, value: CosValue): void {
    this.checkIndex(index);
    if (value instanceof CosContainer && value === this.slots[index]) return;
    const slot = admit(value, this);
    while (this.slots.length < index) this.slots.push(null);
    release(this.slots[index]);
    this.slots[index] = slot;
    this.changed();
  }

  push(value: CosValue): void {
    this.set(this.length, value);
  }

  /** Inserts before `index`, or at the end if that is past it. */
  insert(index: number, value: CosValue): void {
    const at = typeof index === "number" ? Math.min(index, this.length) : index;
    this.checkIndex(at);
    this.slots.splice(at, 0, admit(value, this));
    this.shiftWeakKeys(at, 1);
    this.changed();
  }

  /** Removes an element, moves the rest up, and returns it: the null object if there was none. */
  removeAt(index: number): CosObj {
    this.checkIndex(index);
    if (index >= this.length) return new CosNull();
    const [slot] = this.slots.splice(index, 1);
    release(slot);
    this.weakKeys?.delete(index);
    this.shiftWeakKeys(index, -1);
    this.changed();
    return box(slot);
  }

  /** @internal Removes every element that fails a test, in one pass. */
  retain(keeps: (slot: Slot, index: number) => boolean): void {
    const kept = [...this.slots.keys()].filter((index) => keeps(this.slots[index], index));
    if (kept.length === this.length) return;
    const { slots, weakKeys } = this;
    for (const slot of slots) release(slot);
    this.slots = kept.map((index) => slots[index]);
    this.weakKeys = weakKeys && new Set([...kept.keys()].filter((index) => weakKeys.has(kept[index])));
    this.adoptChildren().changed();
  }

  /** Removes the first element that `equals` the object, and tells whether there was one. */
  remove(object: CosObj): boolean {
    const index = this.indexOf(object);
    if (index >= 0) this.removeAt(index);
    return index >= 0;
  }

  indexOf(object: CosObj): number {
    const wanted = requireObject(object).toSlot();
    if (!(wanted instanceof CosString)) return this.slots.indexOf(wanted);
    return this.slots.findIndex((slot) => slot instanceof CosString && slot.equals(wanted));
  }

  /** A direct copy with no parent. Direct objects in it are copied too, and indirect ones are shared. */
  clone(): CosArray {
    const clone = CosArray.over(this.slots.map(cloneSlot)).adoptChildren();
    clone.weakKeys = this.weakKeys && new Set(this.weakKeys);
    return clone;
  }

  *[Symbol.iterator](): IterableIterator<CosObj> {
    for (const slot of this.slots) yield box(slot);
  }

  private checkIndex(index: number): void {
    if (!Number.isInteger(index) || index < 0 || index > Math.max(this.length, MAX_ARRAY_LENGTH)) {
      throw invalidArgument(`${String(index)} is not an array index.`);
    }
  }

  private shiftWeakKeys(from: number, by: number): void {
    this.weakKeys &&= new Set([...this.weakKeys].map((index) => (index >= from ? index + by : index)));
  }
}

/** A dictionary (ISO 32000-2, 7.3.7). Keys are written without their slash. */
export class CosDict extends CosContainer<string> implements Iterable<[key: string, value: CosObj]> {
  /** @internal */
  slots: Map<string, Slot>;

  /** A direct dictionary, which joins a document when it is put into one of its objects. */
  constructor(entries?: CosEntries);
  /** @internal */
  constructor(entries: undefined, slots: Map<string, Slot>);
  constructor(entries?: CosEntries, slots: Map<string, Slot> = new Map()) {
    super();
    this.slots = slots;
    if (entries === undefined) return;
    if (!isEntries(entries)) throw invalidArgument("A CosDict is made from an object literal.");
    this.slots = (admit(entries, this) as CosDict).slots;
    this.adoptChildren();
  }

  /** @internal A dictionary over slots as they are: containers among them keep their present parents. */
  static over(slots: Map<string, Slot>): CosDict {
    return new CosDict(undefined, slots);
  }

  /** @internal Becomes the parent of the containers that it holds. */
  adoptChildren(): this {
    for (const slot of this.slots.values()) if (slot instanceof CosContainer) slot.owner = this;
    return this;
  }

  get type(): "dict" {
    return "dict";
  }

  /** @internal */
  slot(key: string): Slot | undefined {
    return this.slots.get(key);
  }

  /** Whether the key has a value other than null. */
  has(key: string): boolean {
    return this.direct(key) !== null;
  }

  keys(): string[] {
    return [...this.slots.keys()].filter((key) => this.has(key));
  }

  /** A null value removes the key. */
  set(key: string, value: CosValue): void {
    if (typeof key !== "string") throw invalidArgument("A dictionary key is a string, without its slash.");
    const old = this.slots.get(key);
    if (value instanceof CosContainer && value === old) return;
    const slot = admit(value, this);
    if (slot === (old ?? null)) return;
    release(old);
    if (slot === null) this.slots.delete(key);
    else this.slots.set(key, slot);
    this.changed();
  }

  /** Short for `set(key, new CosName(name))`. */
  setName(key: string, name: string): void {
    this.set(key, new CosName(name));
  }

  /** Tells whether the key was there. */
  delete(key: string): boolean {
    const had = this.slots.has(key);
    this.set(key, null);
    return had;
  }

  /** A direct copy with no parent. Direct objects in it are copied too, and indirect ones are shared. */
  clone(): CosDict {
    const slots = new Map<string, Slot>();
    for (const [key, slot] of this.slots) slots.set(key, cloneSlot(slot));
    const clone = CosDict.over(slots).adoptChildren();
    clone.weakKeys = this.weakKeys && new Set(this.weakKeys);
    return clone;
  }

  *[Symbol.iterator](): IterableIterator<[key: string, value: CosObj]> {
    for (const key of this.keys()) yield [key, this.get(key)];
  }
}
