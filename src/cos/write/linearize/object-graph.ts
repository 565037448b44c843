import { filterChain, putFilterChain } from "../../filters";
import { CosArray, CosDict } from "../../objects/containers";
import { CosRef, type Slot } from "../../objects/cos-object";
import { CosStream, dictOf } from "../../objects/cos-stream";
import { forEachReference, reachableObjects } from "../reachable";
import type { SavePlan } from "../save-plan";

/** In place of a page index. */
export const NO_PAGE = -1;
export const MANY_PAGES = -2;

/** What leads to an object, apart from pages and thumbnails. */
export const enum Use {
  Opening = 1,
  Outline = 2,
  Other = 4,
}

/** An object of the saved file. */
export class GraphNode {
  /** The objects that it refers to, except pages. */
  readonly children: GraphNode[] = [];
  uses = 0;
  /** The index of the page that needs it. */
  page = NO_PAGE;
  /** The index of the page whose thumbnail needs it. */
  thumbnail = NO_PAGE;
  /** The last walk that came here. */
  mark = 0;

  constructor(
    readonly ref: CosRef,
    readonly id: number,
    readonly isPage: boolean,
  ) {}
}

const isPage = (value: Slot): boolean => value instanceof CosDict && value.getName("Type") === "Page";

/** Writing may restate a stream's filters directly. Doing that first keeps the graph true to the file. */
function inlineFilters(plan: SavePlan, ref: CosRef): boolean {
  const stream = plan.valueOf(ref);
  if (!(stream instanceof CosStream)) return false;
  let isIndirect = false;
  for (const key of ["Filter", "DecodeParms", "DP"]) {
    forEachReference(plan, stream.dict.slot(key) ?? null, () => {
      isIndirect = true;
    });
  }
  if (!isIndirect) return false;
  const dict = CosDict.over(new Map(stream.dict.slots));
  dict.weakKeys = stream.dict.weakKeys;
  putFilterChain(dict.slots, filterChain(dict));
  plan.substitute(ref, new CosStream(dict, stream.data));
  return true;
}

function objectsOfFile(plan: SavePlan): Set<CosRef> {
  const refs = reachableObjects(plan);
  const inlined = [...refs].filter((ref) => inlineFilters(plan, ref));
  return inlined.length > 0 ? reachableObjects(plan) : refs;
}

/** The saved file's objects and references as a reader will find them: a weak reference that is written counts. */
export class ObjectGraph {
  readonly nodes = new Map<CosRef, GraphNode>();
  private lastMark = 0;

  constructor(readonly plan: SavePlan) {
    for (const ref of objectsOfFile(plan)) {
      this.nodes.set(ref, new GraphNode(ref, this.nodes.size, isPage(plan.valueOf(ref))));
    }
    for (const node of this.nodes.values()) this.link(node);
  }

  nodeOf(slot: Slot | undefined): GraphNode | undefined {
    return slot instanceof CosRef ? this.nodes.get(this.plan.target(slot)) : undefined;
  }

  dictOf(node: GraphNode): CosDict | undefined {
    return dictOf(this.plan.valueOf(node.ref));
  }

  /** The objects that a value is or holds, except pages. */
  referencesIn(slot: Slot | undefined): GraphNode[] {
    const found: GraphNode[] = [];
    this.collect(slot, found, ++this.lastMark);
    return found;
  }

  /** Walks breadth first, and comes to each object once. `enter` tells whether to go on to an object's children. */
  walk(starts: readonly GraphNode[], enter: (node: GraphNode) => boolean): void {
    const mark = ++this.lastMark;
    const lists = [starts];
    for (let i = 0; i < lists.length; i++) {
      if (i % 1024 === 0) this.plan.task.checkpoint();
      for (const node of lists[i]) {
        if (node.mark === mark) continue;
        node.mark = mark;
        if (enter(node)) lists.push(node.children);
      }
    }
  }

  private link(node: GraphNode): void {
    if (node.id % 256 === 0) this.plan.task.checkpoint();
    const value = this.plan.valueOf(node.ref);
    const dict = dictOf(value);
    const mark = ++this.lastMark;
    if (!dict) this.collect(value, node.children, mark);
    for (const [key, slot] of dict?.slots ?? []) {
      const isSkipped = node.isPage ? key === "Parent" || key === "Thumb" : dict !== value && key === "Length";
      if (!isSkipped) this.collect(slot, node.children, mark);
    }
  }

  private collect(slot: Slot | undefined, found: GraphNode[], mark: number, depth = 0): void {
    if (slot instanceof CosRef) {
      const node = this.nodeOf(slot);
      if (!node || node.isPage || node.mark === mark) return;
      node.mark = mark;
      found.push(node);
    } else if (slot instanceof CosArray || (slot instanceof CosDict && !isPage(slot))) {
      this.plan.task.enforce("maxNesting", depth, "The nesting of objects");
      for (const item of slot.slots.values()) if (typeof item === "object") this.collect(item, found, mark, depth + 1);
    }
  }
}
