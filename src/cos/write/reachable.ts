import { CosArray, CosDict } from "../objects/containers";
import { CosRef, type Slot } from "../objects/cos-object";
import { CosStream } from "../objects/cos-stream";
import type { SavePlan } from "./save-plan";

/**
 * Visits the objects that a value refers to strongly, in the order of their references. A stream's /Length is left
 * out, since it is written directly.
 */
export function forEachReference(plan: SavePlan, value: Slot, visit: (ref: CosRef) => void, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (value instanceof CosRef) {
    if (value.resolve() !== null) visit(plan.target(value));
    return;
  }
  if (depth > plan.task.limits.maxNesting) plan.task.enforce("maxNesting", depth, "The nesting of objects");
  if (value instanceof CosArray) {
    const { slots, weakKeys } = value;
    for (let i = 0; i < slots.length; i++) {
      if (typeof slots[i] === "object" && !weakKeys?.has(i)) forEachReference(plan, slots[i], visit, depth + 1);
    }
    return;
  }
  const dict = value instanceof CosStream ? value.dict : value;
  if (!(dict instanceof CosDict)) return;
  dict.slots.forEach((slot, key) => {
    const isSkipped = typeof slot !== "object" || dict.weakKeys?.has(key) || (dict !== value && key === "Length");
    if (!isSkipped) forEachReference(plan, slot, visit, depth + 1);
  });
}

/** The objects that a full save keeps: those that the trailer leads to, and the pinned ones. Nearest first. */
export function reachableObjects(plan: SavePlan, isExcluded?: (ref: CosRef) => boolean): Set<CosRef> {
  const found = new Set<CosRef>();
  const visit = (ref: CosRef): void => {
    if (!isExcluded?.(ref)) found.add(ref);
  };
  const wasRepaired = plan.store.doc.isRepaired;
  forEachReference(plan, plan.trailer, visit);
  for (const ref of plan.store.pinned) forEachReference(plan, ref, visit);
  let visited = 0;
  for (const ref of found) {
    if (++visited % 256 === 0) plan.task.checkpoint();
    forEachReference(plan, plan.valueOf(ref), visit);
  }
  // A repair on the way can find objects for references that were passed over as null.
  return plan.store.doc.isRepaired === wasRepaired ? found : reachableObjects(plan, isExcluded);
}
