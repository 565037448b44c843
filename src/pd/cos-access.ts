// Reading and making the parts of dictionaries, as forgivingly as viewers do.
import { CosArray, CosDict } from "../cos/objects/containers";
import { type CosObj, type Direct, resolveSlot } from "../cos/objects/cos-object";
import { decodeTextString } from "../cos/objects/text-string";
import type { PDDoc } from "./document/pd-doc";

/** The items of an array, or the one value that stands in its place. */
export function itemsIn(value: Direct): Direct[] {
  return value instanceof CosArray ? value.slots.map(resolveSlot) : [value];
}

/** The dictionaries in an array, or the one that stands in its place. */
export function dictsIn(value: Direct | undefined): CosDict[] {
  return itemsIn(value ?? null).filter((item) => item instanceof CosDict);
}

/** The dictionary at a key, made if it is not there. */
export function ensureDict(holder: CosDict, key: string): CosDict {
  const dict = holder.getDict(key) ?? new CosDict();
  holder.set(key, dict);
  return dict;
}

/** The array at a key, which is made if need be. */
export function ensureArray(dict: CosDict, key: string): CosArray {
  let array = dict.getArray(key);
  if (!array) {
    const lone = dict.getDict(key);
    array = new CosArray(lone?.isIndirect ? [lone] : []);
    dict.set(key, array);
  }
  return array;
}

/** Lets a dictionary be named from a second place. It stays the same object, so that views of it stay true. */
export function makeIndirect(doc: PDDoc, dict: CosDict): CosDict {
  const { owner } = dict;
  if (dict.isIndirect) return dict;
  if (owner instanceof CosArray) {
    const index = owner.indexOf(dict);
    owner.set(index, null);
    owner.set(index, doc.cos.add(dict));
  } else if (owner instanceof CosDict) {
    const key = owner.keys().find((each) => owner.slot(each) === dict) ?? "";
    owner.delete(key);
    owner.set(key, doc.cos.add(dict));
  } else doc.cos.add(dict);
  return dict;
}

/** An entry that is a text string or a text stream (7.9.3). */
export function readLongText(doc: PDDoc, dict: CosDict, key: string): string | undefined {
  const stream = dict.getStream(key);
  if (!stream) return dict.getText(key);
  const task = doc.cos.store.task().about(stream.objectNumber);
  return task.attempt("bad-stream", () => decodeTextString(stream.decode(task).bytes));
}

/** An entry that is one object or an array of them. */
export function objectsAt(dict: CosDict, key: string): CosObj[] {
  const value = dict.get(key);
  return value.type === "array" ? [...value] : value.type === "null" ? [] : [value];
}
