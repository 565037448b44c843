import { invalidArgument } from "../../as/errors";
import type { ObjectStore } from "../object-store";
import { admit, box, CosArray, CosDict, release } from "../objects/containers";
import { type CosObj, type CosValue, type Direct, resolveSlot, type Slot } from "../objects/cos-object";
import type { CosString } from "../objects/cos-string";
import { CosNull } from "../objects/scalars";

/** @internal What tells name trees from number trees. */
export interface TreeKind<Key extends CosString | number> {
  /** The leaves' array of keys and values: "Names" or "Nums". */
  readonly pairsKey: string;
  isKey(value: Direct): value is Key;
  compare(a: Key, b: Key): number;
}

/** A node is split when it has more entries or kids than this. */
const NODE_SIZE = 64;

/** @internal */
export function isNullValue(value: CosValue): boolean {
  return value === null || value === undefined || value instanceof CosNull;
}

const keySlot = (key: CosString | number): Slot => (typeof key === "number" ? key : key.toSlot());

/**
 * @internal A name or number tree (ISO 32000-2, 7.9.6 and 7.9.7). It is checked once. A sound tree is searched and
 * grown as a B-tree. One with wrong order or limits is read from end to end, and is rebuilt by the first edit.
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
    const seen = new Set<CosDict>();
    for (const pending = [this.root]; pending.length > 0; ) {
      const node = pending.pop() as CosDict;
      if (seen.has(node)) continue;
      seen.add(node);
      const slots = node.getArray(this.kind.pairsKey)?.slots.slice() ?? [];
      for (let i = 0; i + 1 < slots.length; i += 2) {
        const key = resolveSlot(slots[i]);
        if (this.kind.isKey(key)) yield [key, slots[i + 1]];
      }
      for (const kid of this.kidsOf(node).reverse()) pending.push(kid);
    }
  }

  get(key: Key): CosObj | undefined {
    let slot: Slot | undefined;
    if (this.isSound()) {
      const { pairs, index, isThere } = this.locate(key);
      slot = isThere ? pairs?.slots[2 * index + 1] : undefined;
    } else slot = [...this.pairs()].find(([each]) => this.kind.compare(each, key) === 0)?.[1];
    return resolveSlot(slot) === null ? undefined : box(slot);
  }

  set(key: Key, value: CosValue): void {
    const store = this.prepareEdit();
    const { path, pairs: existing, index, isThere } = this.locate(key);
    const leaf = path[path.length - 1];
    if (!existing) {
      leaf.delete("Kids");
      leaf.set(this.kind.pairsKey, []);
    }
    const pairs = leaf.getArray(this.kind.pairsKey) as CosArray;
    if (isThere) pairs.set(2 * index + 1, value);
    else pairs.slots.splice(2 * index, 0, keySlot(key), admit(value, pairs));
    this.touch(pairs);
    this.rebalance(path, store);
  }

  delete(key: Key): boolean {
    if (!this.get(key)) return false;
    const store = this.prepareEdit();
    const { path, pairs, index } = this.locate(key);
    pairs?.removeAt(2 * index);
    pairs?.removeAt(2 * index);
    this.rebalance(path, store);
    return true;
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
    const firstNotBelow = (count: number, keyAt: (index: number) => Key): number => {
      let [low, high] = [0, count];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (this.kind.compare(keyAt(middle), key) < 0) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    const path = [this.root];
    for (let kids = this.root.getArray("Kids"); kids?.length; kids = path[path.length - 1].getArray("Kids")) {
      const within = kids;
      path.push(
        kids.getDict(firstNotBelow(kids.length - 1, (index) => this.limitOf(within.getDict(index), 1))) as CosDict,
      );
    }
    const pairs = path[path.length - 1].getArray(this.kind.pairsKey);
    const count = (pairs?.length ?? 0) / 2;
    const keyAt = (index: number): Key => pairs?.direct(2 * index) as Key;
    const index = firstNotBelow(count, keyAt);
    return { path, pairs, index, isThere: index < count && this.kind.compare(keyAt(index), key) === 0 };
  }

  /** A node's first and last key, from its pairs or from its kids' limits. */
  private extentOf(node: CosDict): [Key, Key] {
    const kids = node.getArray("Kids");
    if (kids?.length) return [this.limitOf(kids.getDict(0), 0), this.limitOf(kids.getDict(kids.length - 1), 1)];
    const pairs = node.getArray(this.kind.pairsKey);
    return [pairs?.direct(0) as Key, pairs?.direct(pairs.length - 2) as Key];
  }

  private isSound(): boolean {
    const store = this.root.enclosingRef?.store;
    let isSound = store?.checkedTrees.get(this.root);
    if (isSound === undefined) {
      isSound = this.check();
      store?.checkedTrees.set(this.root, isSound);
      if (!isSound)
        store
          ?.task()
          .about(this.root.objectNumber)
          .warn("bad-tree", "A name or number tree is out of order or damaged.");
    }
    return isSound;
  }

  private check(): boolean {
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

  private prepareEdit(): ObjectStore {
    const { root, kind } = this;
    const store = root.enclosingRef?.store;
    if (!store) throw invalidArgument("Put the tree's root dictionary into a document before editing the tree.");
    if (this.isSound()) return store;
    const sorted = [...this.pairs()].sort(([a], [b]) => kind.compare(a, b));
    const distinct = sorted.filter(([key], i) => i === 0 || kind.compare(sorted[i - 1][0], key) !== 0);
    for (const key of ["Kids", "Limits", kind.pairsKey]) root.delete(key);
    store.checkedTrees.set(root, true);
    for (const [key, slot] of distinct) {
      release(slot);
      this.set(key, box(slot));
    }
    return store;
  }

  private touch(array: CosArray): void {
    const ref = array.enclosingRef;
    ref?.store.markChanged(ref);
  }

  private entriesKeyOf(node: CosDict): string {
    return node.getArray("Kids")?.length ? "Kids" : this.kind.pairsKey;
  }

  /** Moves a node's entries from one of them on into a new node. */
  private splitOff(node: CosDict, from: number, store: ObjectStore): CosDict {
    const key = this.entriesKeyOf(node);
    const entries = node.getArray(key) as CosArray;
    const moved = CosArray.over(entries.slots.splice(key === "Kids" ? from : 2 * from)).adoptChildren();
    this.touch(entries);
    const sibling = store.doc.add({ [key]: moved });
    this.setLimits(sibling);
    return sibling;
  }

  private setLimits(node: CosDict): void {
    node.set("Limits", CosArray.over(this.extentOf(node).map(keySlot)));
  }

  /** From the leaf up: drops empty nodes, splits full ones and renews the limits. */
  private rebalance(path: CosDict[], store: ObjectStore): void {
    for (let depth = path.length - 1; depth >= 0; depth--) {
      const node = path[depth];
      const key = this.entriesKeyOf(node);
      const size = (node.getArray(key)?.length ?? 0) / (key === "Kids" ? 1 : 2);
      const siblings = path[depth - 1]?.getArray("Kids");
      if (siblings && size === 0) siblings.remove(node);
      else if (siblings) {
        if (size > NODE_SIZE) siblings.insert(siblings.indexOf(node) + 1, this.splitOff(node, size >> 1, store));
        this.setLimits(node);
      } else if (size > NODE_SIZE) {
        const halves = [this.splitOff(node, size >> 1, store), this.splitOff(node, 0, store)].reverse();
        node.delete(key);
        node.set("Kids", halves);
      } else if (size === 0 && node.delete("Kids")) node.set(this.kind.pairsKey, []);
    }
  }
}
