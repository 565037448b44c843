// Checks that the objects which callers pass can go into a document.

import { ASError, invalidArgument } from "../../as/errors";
import { CosDict } from "../../cos/objects/containers";
import { CosObjBase } from "../../cos/objects/cos-object";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { PDDoc } from "../document/pd-doc";

/** A dictionary, or any PD object that is a view of one. */
export type DictOrView = CosDict | { readonly cos: CosDict };

export function requireOwn<Item extends CosObjBase>(doc: PDDoc, object: Item, name: string): Item {
  if (object.doc === undefined || object.doc === doc.cos) return object;
  throw new ASError("wrong-document", `${name} belongs to another document.`);
}

/** A dictionary as it can be put into another: shared if it is indirect, and otherwise copied. */
export function placeable(doc: PDDoc, given: DictOrView, name: string): CosDict {
  const dict = given instanceof CosObjBase ? given : given?.cos;
  if (!(dict instanceof CosDict)) throw invalidArgument(`${name} must be a PD object or its dictionary.`);
  return requireOwn(doc, dict, name).isIndirect ? dict : dict.clone();
}

/** A dictionary that is meant as itself, so that a copy would not do. */
export function referable(doc: PDDoc, given: DictOrView, name: string): CosDict {
  const dict = placeable(doc, given, name);
  if (dict.isIndirect) return dict;
  throw invalidArgument(`${name} must be an indirect object.`);
}

export function ownStream(doc: PDDoc, stream: CosStream, name: string): CosStream {
  if (stream instanceof CosObjBase && stream.type === "stream" && stream.isIndirect)
    return requireOwn(doc, stream, name);
  throw invalidArgument(`${name} must be a stream of the document.`);
}

export function requireSameDocument<T extends { readonly doc: PDDoc }>(doc: PDDoc, view: T, noun: string): T {
  if (view.doc.cos === doc.cos) return view;
  throw new ASError("wrong-document", `The ${noun} belongs to another document.`);
}
