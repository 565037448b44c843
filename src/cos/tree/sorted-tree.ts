import { invalidArgument } from "../../as/errors";
import type { ObjectStore } from "../object-store";
import { admit, box, CosArray, CosDict, isContainer, release } from "../objects/containers";
import { type CosObj, CosRef, type CosValue, type Direct, resolveSlot, type Slot } from "../objects/cos-object";
import type { CosString } from "../objects/cos-string";

/** @internal What tells name trees from number trees. */
export interface TreeKind<Key extends CosString | number> {
  /** The leaves' array of keys and values: "Names" or "Nums". */
  readonly pairsKey: string;
  isKey(value: Direct): value is Key;
  compare(a: Key, b: Key): number;
}

/** A node is split when it has more entries or kids than this. */
const NODE_SIZE = 64;

/** What a reading of a whole tree found. Each of the tree's containers has it as its `dependent`. */
class Survey<Key extends CosString | number> {
  isStale = false;
  /** For a tree that is not sound: its pairs in order, the first of each key. */
  salvaged: [Key, Slot][] | undefined = undefined;

  constructor(
    readonly root: CosDict,
    readonly kind: TreeKind<Key>,
  ) {}

  readonly markStale = (): void => {
    this.isStale = true;
  };

  /** Makes any edit to a node, other than inside its values, end this survey. */
  watch(node: CosDict): void {
    const arrays = ["Kids", "Limits", this.kind.pairsKey].map((key) => node.getArray(key));
    for (const part of [node, ...arrays]) {
      if (!part || part.dependent === this) continue;
      // A part can report to only one survey.
      if (part.dependent) part.dependent.isStale = true;
      part.dependent = this;
      if (!(part instanceof CosArray) || part === arrays[0]) continue;
      for (const [i, slot] of part.slots.entries()) {
        const isKey = part === arrays[1] || i % 2 === 0;
        if (isKey && slot instanceof CosRef && this.kind.isKey(slot.resolve())) slot.onChange = this.markStale;
      }
    }
  }
}

/** The first of `count` indices whose key is not below the one wanted. */
function firstNotBelow(count: number, compareAt: (index: number) => number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareAt(middle) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

const keySlot = (key: CosString | number): Slot => (typeof key === "number" ? key : key.toSlot());

/**
 * @internal A name or number tree (ISO 32000-2, 7.9.6 and 7.9.7). It is checked once, and again after an edit from
 * outside. A sound tree is searched and grown as a B-tree. Any other is read whole, and rebuilt by the first edit.
 */
export class SortedTree<Key extends CosString | number> {
  constructor(
    private readonly root: CosDict,
    private readonly kind: TreeKind<Key>,
  ) {
    if (!(root instanceof CosDict)) throw invalidArgument("The root of a tree is a CosDict.");
  }

  /** In the file's order. */
  *pairs(): Generator<[Key, Slot]> {
    const seen = new Set<CosArray>();
    for (const node of this.nodes()) {
      const pairs = node.getArray(this.kind.pairsKey);
      if (!pairs || seen.has(pairs)) continue;
      seen.add(pairs);
      const slots = pairs.slots.slice();
      for (let i = 0; i + 1 < slots.length; i += 2) {
        const key = resolveSlot(slots[i]);
        if (this.kind.isKey(key)) yield [key, slots[i + 1]];
      }
    }
  }

  get(key: Key): CosObj | undefined {
    const slot = this.find(key);
    return resolveSlot(slot) === null ? undefined : box(slot);
  }

  set(key: Key, value: CosValue): void {
    const store = this.requireStore();
    const old = this.find(key);
    if (isContainer(old) && value === old) return;
    // First, so that a refused value leaves the tree as it was.
    const slot = admit(value, this.root);
    const survey = this.mend(store);
    this.place(key, slot, store, survey);
  }

  delete(key: Key): boolean {
    if (!this.get(key)) return false;
    const store = this.requireStore();
    const survey = this.mend(store);
    const { path, pairs, index } = this.locate(key);
    pairs?.removeAt(2 * index);
    pairs?.removeAt(2 * index);
    this.rebalance(path, store, survey);
    return true;
  }

  /** Depth first, each node and each list of kids once. */
  private *nodes(): Generator<CosDict> {
    const seen = new Set<CosDict | CosArray | undefined>();
    for (const pending = [this.root]; pending.length > 0; ) {
      const node = pending.pop() as CosDict;
      if (seen.has(node)) continue;
      seen.add(node);
      yield node;
      if (seen.has(node.getArray("Kids"))) continue;
      seen.add(node.getArray("Kids"));
      for (const kid of this.kidsOf(node).reverse()) pending.push(kid);
    }
  }

  private find(key: Key): Slot | undefined {
    const { salvaged } = this.survey();
    if (!salvaged) {
      const { pairs, index, isThere } = this.locate(key);
      return isThere ? pairs?.slots[2 * index + 1] : undefined;
    }
    const pair = salvaged[firstNotBelow(salvaged.length, (index) => this.kind.compare(salvaged[index][0], key))];
    return pair && this.kind.compare(pair[0], key) === 0 ? pair[1] : undefined;
  }

  /** Puts a slot that has been admitted to the document into a sound tree. */
  private place(key: Key, slot: Slot, store: ObjectStore, survey: Survey<Key>): void {
    const { path, pairs: existing, index, isThere } = this.locate(key);
    const leaf = path[path.length - 1];
    if (!existing) {
      leaf.delete("Kids");
      leaf.set(this.kind.pairsKey, []);
    }
    const pairs = leaf.getArray(this.kind.pairsKey) as CosArray;
    if (isThere) release(pairs.slots.splice(2 * index + 1, 1, slot)[0]);
    else pairs.slots.splice(2 * index, 0, keySlot(key), slot);
    if (isContainer(slot)) slot.owner = pairs;
    pairs.changed();
    this.rebalance(path, store, survey);
  }

  private kidsOf(node: CosDict): CosDict[] {
    return (
      node
        .getArray("Kids")
        ?.slots.map(resolveSlot)
        .filter((kid) => kid instanceof CosDict) ?? []
    );
  }

  private limitOf(node: CosDict | undefined, end: 0 | 1): Key {
    return node?.getArray("Limits")?.direct(end) as Key;
  }

  /** The way down to the leaf where a key is or belongs, and its place among that leaf's pairs. */
  private locate(key: Key): { path: CosDict[]; pairs: CosArray | undefined; index: number; isThere: boolean } {
    const path = [this.root];
    for (let kids = this.root.getArray("Kids"); kids?.length; kids = path[path.length - 1].getArray("Kids")) {
      const within = kids;
      path.push(
        kids.getDict(
          firstNotBelow(kids.length - 1, (index) => this.kind.compare(this.limitOf(within.getDict(index), 1), key)),
        ) as CosDict,
      );
    }
    const pairs = path[path.length - 1].getArray(this.kind.pairsKey);
    const count = (pairs?.length ?? 0) / 2;
    const keyAt = (index: number): Key => pairs?.direct(2 * index) as Key;
    const index = firstNotBelow(count, (at) => this.kind.compare(keyAt(at), key));
    return { path, pairs, index, isThere: index < count && this.kind.compare(keyAt(index), key) === 0 };
  }

  /** A node's first and last key, from its pairs or from its kids' limits. */
  private extentOf(node: CosDict): [Key, Key] {
    const kids = node.getArray("Kids");
    if (kids?.length) return [this.limitOf(kids.getDict(0), 0), this.limitOf(kids.getDict(kids.length - 1), 1)];
    const pairs = node.getArray(this.kind.pairsKey);
    return [pairs?.direct(0) as Key, pairs?.direct(pairs.length - 2) as Key];
  }

  private survey(): Survey<Key> {
    const { root, kind } = this;
    const known = root.dependent;
    if (known instanceof Survey && !known.isStale && known.root === root && known.kind === kind) return known;
    const survey = new Survey(root, kind);
    if (!this.isSound()) {
      const task = root.enclosingRef?.store.task().about(root.objectNumber);
      task?.warn("bad-tree", "A name or number tree is out of order or damaged.");
      const sorted = [...this.pairs()].sort(([a], [b]) => kind.compare(a, b));
      survey.salvaged = sorted.filter(([key], i) => i === 0 || kind.compare(sorted[i - 1][0], key) !== 0);
    }
    for (const node of this.nodes()) survey.watch(node);
    return survey;
  }

  private isSound(): boolean {
    const { kind, root } = this;
    const isSame = (a: Direct, b: Direct): boolean => kind.isKey(a) && kind.isKey(b) && kind.compare(a, b) === 0;
    const nodes = new Set([root]);
    let pairCount = 0;
    for (const node of nodes) {
      const kids = this.kidsOf(node);
      const slotCount = node.getArray(kind.pairsKey)?.length ?? 0;
      if (kids.length !== (node.getArray("Kids")?.length ?? 0) || (kids.length > 0 && slotCount > 0)) return false;
      if (node !== root && !this.extentOf(node).every((key, end) => isSame(key, this.limitOf(node, end as 0 | 1))))
        return false;
      pairCount += slotCount / 2;
      for (const kid of kids) {
        if (nodes.has(kid) || !kid.isIndirect) return false;
        nodes.add(kid);
      }
      if (slotCount % 2 !== 0) return false;
    }
    const keys = Array.from(this.pairs(), ([key]) => key);
    return keys.length === pairCount && keys.every((key, i) => i === 0 || kind.compare(keys[i - 1], key) < 0);
  }

  private requireStore(): ObjectStore {
    const store = this.root.enclosingRef?.store;
    if (store) return store;
    throw invalidArgument("Put the tree's root dictionary into a document before editing the tree.");
  }

  /** Rebuilds the tree if it is not sound. */
  private mend(store: ObjectStore): Survey<Key> {
    const survey = this.survey();
    const { salvaged } = survey;
    if (!salvaged) return survey;
    survey.salvaged = undefined;
    for (const key of ["Kids", "Limits", this.kind.pairsKey]) this.root.delete(key);
    for (const [key, slot] of salvaged) this.place(key, slot, store, survey);
    return survey;
  }

  private entriesKeyOf(node: CosDict): string {
    return node.getArray("Kids")?.length ? "Kids" : this.kind.pairsKey;
  }

  /** Moves a node's entries from one of them on into a new node. */
  private splitOff(node: CosDict, from: number, store: ObjectStore, survey: Survey<Key>): CosDict {
    const key = this.entriesKeyOf(node);
    const entries = node.getArray(key) as CosArray;
    const moved = CosArray.over(entries.slots.splice(key === "Kids" ? from : 2 * from)).adoptChildren();
    entries.changed();
    const sibling = store.doc.add({ [key]: moved });
    this.setLimits(sibling);
    survey.watch(sibling);
    return sibling;
  }

  private setLimits(node: CosDict): void {
    node.set("Limits", CosArray.over(this.extentOf(node).map(keySlot)));
  }

  /** From the leaf up: drops empty nodes, splits full ones and renews the limits. */
  private rebalance(path: CosDict[], store: ObjectStore, survey: Survey<Key>): void {
    for (let depth = path.length - 1; depth >= 0; depth--) {
      const node = path[depth];
      const key = this.entriesKeyOf(node);
      const size = (node.getArray(key)?.length ?? 0) / (key === "Kids" ? 1 : 2);
      const siblings = path[depth - 1]?.getArray("Kids");
      if (siblings && size === 0) siblings.remove(node);
      else if (siblings) {
        if (size > NODE_SIZE)
          siblings.insert(siblings.indexOf(node) + 1, this.splitOff(node, size >> 1, store, survey));
        this.setLimits(node);
      } else if (size > NODE_SIZE) {
        const halves = [size >> 1, 0].map((from) => this.splitOff(node, from, store, survey)).reverse();
        node.delete(key);
        node.set("Kids", halves);
      } else if (size === 0 && node.delete("Kids")) node.set(this.kind.pairsKey, []);
      survey.watch(node);
    }
    // A root should have no /Limits, and some viewers would keep to stale ones.
    this.root.delete("Limits");
    survey.isStale = false;
  }
}
