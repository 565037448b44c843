import type { CosArray } from "../../cos/objects/containers";
import type { Slot } from "../../cos/objects/cos-object";
import type { PDDoc } from "./pd-doc";

const noIndex = (): { editCount: number; values: Map<unknown, unknown> } => ({ editCount: -1, values: new Map() });

/** Works something out from a whole document once, until it is edited, so that splitting it takes linear time. */
export function indexed<T>(doc: PDDoc, make: (doc: PDDoc) => T): T {
  const { store } = doc.cos;
  const index = store.companion(noIndex);
  if (index.editCount !== store.editCount) {
    index.editCount = store.editCount;
    index.values = new Map();
  }
  const { values } = index;
  if (!values.has(make)) values.set(make, make(doc));
  return values.get(make) as T;
}

const noPositions = (): Map<CosArray, Map<Slot, number>> => new Map();

/** Like `indexOf`, for many searches of one array. */
export function positionIn(doc: PDDoc, array: CosArray, slot: Slot): number {
  const known = indexed(doc, noPositions);
  if (!known.has(array)) known.set(array, new Map(array.slots.map((each, index) => [each, index])));
  return known.get(array)?.get(slot) ?? -1;
}
