import type { CosDoc } from "../../cos/cos-doc";
import type { CosArray } from "../../cos/objects/containers";
import type { Slot } from "../../cos/objects/cos-object";
import type { PDDoc } from "./pd-doc";

const indices = new WeakMap<CosDoc, { editCount: number; values: Map<unknown, unknown> }>();

/** Works something out from a whole document once, until it is edited, so that splitting it takes linear time. */
export function indexed<T>(doc: PDDoc, make: (doc: PDDoc) => T): T {
  const { editCount } = doc.cos.store;
  let index = indices.get(doc.cos);
  if (index?.editCount !== editCount) {
    index = { editCount, values: new Map() };
    indices.set(doc.cos, index);
  }
  if (!index.values.has(make)) index.values.set(make, make(doc));
  return index.values.get(make) as T;
}

const noPositions = (): Map<CosArray, Map<Slot, number>> => new Map();

/** Like `indexOf`, for many searches of one array. */
export function positionIn(doc: PDDoc, array: CosArray, slot: Slot): number {
  const known = indexed(doc, noPositions);
  if (!known.has(array)) known.set(array, new Map(array.slots.map((each, index) => [each, index])));
  return known.get(array)?.get(slot) ?? -1;
}
