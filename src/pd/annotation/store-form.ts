import { box, CosArray, CosDict } from "../../cos/objects/containers";
import type { CosEntries, CosValue, Slot } from "../../cos/objects/cos-object";
import { CosStream } from "../../cos/objects/cos-stream";
import type { PDDoc } from "../document/pd-doc";

function entriesOf(doc: PDDoc, dict: CosDict): CosEntries {
  return Object.fromEntries(Array.from(dict.slots, ([key, slot]) => [key, adopt(doc, slot)]));
}

function adopt(doc: PDDoc, slot: Slot): CosValue {
  if (slot instanceof CosStream) return slot.isIndirect ? slot : copyStream(doc, slot);
  if (slot instanceof CosDict) return entriesOf(doc, slot);
  return slot instanceof CosArray ? slot.slots.map((item) => adopt(doc, item)) : box(slot);
}

/** A new stream of the document, with the same data and some entries changed. Indirect objects in it are shared. */
export function copyStream(doc: PDDoc, stream: CosStream, changes: CosEntries = {}): CosStream {
  return doc.cos.createStream(stream.raw(), { entries: { ...entriesOf(doc, stream.dict), ...changes } });
}

/** Makes a generated form, and the streams in its resources, part of the document. */
export function storeForm(doc: PDDoc, form: CosStream): CosStream {
  return form.isIndirect ? form : copyStream(doc, form);
}
