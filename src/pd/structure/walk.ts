import type { CosDict } from "../../cos/objects/containers";
import { type Kid, kidSlots, pageOfElement, readKid } from "./kids";

export interface Visit {
  readonly kid: Kid;
  readonly parent: CosDict;
  /** 0 for a kid of the node that the walk began at. */
  readonly depth: number;
}

/** Everything under a node, in reading order. An element that is listed twice, as in a cycle, comes once, with a warning. */
export function* walkStructure(top: CosDict): Generator<Visit> {
  const task = top.enclosingRef?.store.task();
  const seen = new Set<unknown>([top]);
  const pending: Visit[] = [];
  // The page that holds at each depth, since a damaged element may have no /P to inherit it by.
  const pages: (CosDict | undefined)[] = [];
  const enter = (parent: CosDict, depth: number): void => {
    pages[depth] = parent.slots.has("Pg") || depth === 0 ? pageOfElement(parent) : pages[depth - 1];
    const list = parent.getArray("K");
    const slots = list && seen.size === seen.add(list).size ? [] : kidSlots(parent);
    for (let i = slots.length - 1; i >= 0; i--) {
      const kid = readKid(slots[i], parent, pages[depth] ?? null);
      if (kid) pending.push({ kid, parent, depth });
      else if (slots[i] !== null)
        task?.about(parent.objectNumber).warn("bad-structure", "A structure element has a kid that is missing.");
    }
  };
  enter(top, 0);
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { kid, parent, depth } = visit;
    if (kid.kind === "element" && seen.size === seen.add(kid.dict).size) {
      task?.about(parent.objectNumber).warn("bad-structure", "The structure tree holds an element twice, or a loop.");
      continue;
    }
    yield visit;
    if (kid.kind === "element") enter(kid.dict, depth + 1);
  }
}
