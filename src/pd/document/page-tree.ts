import type { CosDoc } from "../../cos/cos-doc";
import type { ObjectStore } from "../../cos/object-store";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { type CosObj, type CosObjBase, CosRef, resolveSlot, type Slot } from "../../cos/objects/cos-object";
import { dictOf } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";

/** The attributes that a page takes from its ancestors (ISO 32000-2, 7.7.3.4). */
const INHERITED_KEYS = ["Resources", "MediaBox", "CropBox", "Rotate"];

/** In a longer document, a node whose /Count is the length of its /Kids is believed to hold only pages. */
const FULLY_CHECKED_PAGES = 64;

export interface PageNode {
  readonly dict: CosDict;
  readonly kids: CosArray;
  readonly parent: PageNode | undefined;
}

export interface PageLeaf {
  slot: Slot;
  /** Undefined for a page that was found outside the tree. */
  readonly parent: PageNode | undefined;
}

interface FoundPage {
  readonly dict: CosDict;
  readonly parent: PageNode | undefined;
}

/** Looks up inherited values for many pages, walking each node once and copying each value once. */
class Heritage {
  private readonly known = new Map(INHERITED_KEYS.map((key) => [key, new Map<CosDict, CosObj | undefined>()]));

  constructor(private readonly doc: CosDoc) {}

  /** What a node has or inherits at a key, in a form that many pages can hold. */
  valueFrom(start: CosDict | undefined, key: string): CosObj | undefined {
    const known = this.known.get(key) as Map<CosDict, CosObj | undefined>;
    const passed: CosDict[] = [];
    let node = start;
    for (; node && !known.has(node) && !node.has(key); node = node.getDict("Parent")) {
      known.set(node, undefined);
      passed.push(node);
    }
    if (node && !known.has(node)) {
      const own = node.get(key);
      const isBound = !own.isIndirect && (own.type === "dict" || own.type === "array");
      known.set(node, isBound ? this.doc.add(own.clone()) : own);
    }
    const value = node && known.get(node);
    for (const each of passed) known.set(each, value);
    return value;
  }
}

function isNode(dict: CosDict): boolean {
  const type = dict.getName("Type");
  return type === "Pages" ? !dict.has("Contents") || dict.has("Kids") : type !== "Page" && dict.has("Kids");
}

/** The pages in order (7.7.3), walked only as far as is asked for, and again after an edit to the tree. */
export class PageTree {
  /** Goes up whenever the list may have changed. */
  version = 0;
  private leaves: PageLeaf[] = [];
  private walk: Iterator<void> | undefined = undefined;
  private root: CosDict | undefined = undefined;
  private isStale = true;
  private isDamaged = false;
  private trustsCounts = true;
  private indices: { version: number; bySlot: Map<Slot, number> } | undefined = undefined;

  constructor(private readonly store: ObjectStore) {}

  get count(): number {
    this.walkTo(Infinity);
    return this.leaves.length;
  }

  /** Undefined past the last page. A page that the file has lost comes back as an empty one, with a warning. */
  page(index: number): FoundPage | undefined {
    this.walkTo(index);
    const leaf = this.leaves[index];
    if (!leaf) return undefined;
    let dict = dictOf(resolveSlot(leaf.slot));
    if (dict && isNode(dict) && this.trustsCounts) {
      this.trustsCounts = false;
      this.isStale = true;
      return this.page(index);
    }
    if (!dict) {
      this.warn(`The page at index ${index} is missing, and is shown as an empty page.`);
      dict = new CosDict({ Type: new CosName("Page") });
      leaf.slot = dict;
    }
    return { dict, parent: leaf.parent };
  }

  /** The first place of a page, or -1. */
  indexOf(page: CosDict): number {
    this.walkTo(Infinity);
    if (this.indices?.version !== this.version) {
      const bySlot = new Map<Slot, number>();
      for (let i = this.leaves.length - 1; i >= 0; i--) bySlot.set(this.leaves[i].slot, i);
      this.indices = { version: this.version, bySlot };
    }
    return this.indices.bySlot.get(page.toSlot()) ?? -1;
  }

  /** Puts indirect page dictionaries before `index`, which may be the page count. They inherit no box or rotation there. */
  insert(index: number, pages: readonly CosDict[]): void {
    this.mend();
    const neighbour = this.leaves[Math.min(index, this.leaves.length - 1)];
    const root = this.root as CosDict;
    const parent = neighbour?.parent ?? { dict: root, kids: root.getArray("Kids") as CosArray, parent: undefined };
    const { slots } = parent.kids;
    let position = slots.length;
    if (index < this.leaves.length) {
      // A page may be listed more than once.
      position = slots.indexOf(neighbour.slot);
      for (let i = 0; i < index; i++) {
        const { slot, parent: holder } = this.leaves[i];
        if (slot === neighbour.slot && holder === parent) position = slots.indexOf(slot, position + 1);
      }
    }
    const following = slots.splice(position);
    const laterLeaves = this.leaves.splice(index);
    for (const page of pages) {
      page.set("Parent", parent.dict);
      if (!page.has("CropBox") && inheritedFrom(page, "CropBox")) page.set("CropBox", page.getRect("MediaBox"));
      if (!page.has("Rotate") && inheritedFrom(page, "Rotate")) page.set("Rotate", 0);
      parent.kids.push(page);
      if (laterLeaves.length === 0 && this.indices?.version === this.version)
        this.indices.bySlot.set(page.toSlot(), this.leaves.length);
      this.leaves.push({ slot: page.toSlot(), parent });
      this.watchPage(page.toSlot());
    }
    for (const slot of following) slots.push(slot);
    for (const leaf of laterLeaves) this.leaves.push(leaf);
    this.recount(parent, pages.length);
    if (laterLeaves.length === 0 && this.indices?.version === this.version) this.indices.version++;
    this.isStale = false;
    this.version++;
  }

  /** Takes pages out of a sound tree, with the nodes that are left empty. */
  remove(indices: ReadonlySet<number>): void {
    const kept = new Map<PageNode, boolean[]>();
    for (const [index, { parent }] of this.leaves.entries()) {
      if (parent && !kept.has(parent)) kept.set(parent, []);
      if (parent) kept.get(parent)?.push(!indices.has(index));
    }
    const leafSlots = new Set(this.leaves.map(({ slot }) => slot));
    for (const [node, keeps] of kept) {
      if (!keeps.includes(false)) continue;
      let passed = 0;
      node.kids.retain((slot) => !leafSlots.has(slot) || keeps[passed++]);
      this.recount(node, -keeps.filter((each) => !each).length);
      for (let empty = node; empty.parent && empty.kids.length === 0; empty = empty.parent)
        empty.parent.kids.remove(empty.dict);
    }
    this.isStale = true;
  }

  /** Takes pages out, and puts them in again from `index` on. */
  move(indices: readonly number[], index: number): void {
    this.mend();
    const heritage = new Heritage(this.store.doc);
    const pages = indices.map((each) => this.page(each) as FoundPage);
    this.mend();
    for (const { dict, parent } of pages) {
      for (const key of INHERITED_KEYS)
        if (!dict.has(key)) dict.set(key, heritage.valueFrom(dict.getDict("Parent") ?? parent?.dict, key));
    }
    this.remove(new Set(indices));
    this.insert(
      index,
      pages.map(({ dict }) => dict),
    );
  }

  /** If the tree is damaged, replaces it with a flat one of the pages that were found. */
  mend(): void {
    this.walkTo(Infinity);
    if (!this.isDamaged && this.root?.isIndirect && this.root.getArray("Kids")) return;
    const { doc } = this.store;
    // Reading a page can show that the list was wrong, and make it longer.
    const pages: FoundPage[] = [];
    for (let page = this.page(0); page; page = this.page(pages.length)) pages.push(page);
    const heritage = new Heritage(doc);
    const inherited = pages.map(({ dict, parent }) =>
      INHERITED_KEYS.map((key) =>
        dict.has(key) ? undefined : heritage.valueFrom(dict.getDict("Parent") ?? parent?.dict, key),
      ),
    );
    const root = doc.add({ Type: new CosName("Pages"), Kids: [], Count: pages.length });
    for (const [index, { dict }] of pages.entries()) {
      const page = dict.isIndirect ? dict : doc.add(dict.clone());
      for (const [i, key] of INHERITED_KEYS.entries()) if (!page.has(key)) page.set(key, inherited[index][i]);
      page.setName("Type", "Page");
      page.set("Parent", root);
      root.getArray("Kids")?.push(page);
    }
    doc.root.set("Pages", root);
    this.walkTo(Infinity);
  }

  private recount(from: PageNode, change: number): void {
    for (let node: PageNode | undefined = from; node; node = node.parent)
      node.dict.set("Count", (node.dict.getNumber("Count") ?? 0) + change);
  }

  private walkTo(index: number): void {
    this.store.requireOpen();
    const root = this.store.doc.root.getDict("Pages");
    if (this.isStale || root !== this.root) {
      this.root = root;
      this.leaves = [];
      this.isStale = false;
      this.isDamaged = false;
      this.version++;
      this.walk = this.findPages();
    }
    try {
      while (this.walk && this.leaves.length <= index) if (this.walk.next().done) this.walk = undefined;
    } catch (error) {
      this.isStale = true;
      throw error;
    }
  }

  private *findPages(): Generator<void> {
    const { store } = this;
    if (this.root) yield* this.walkTree(this.root);
    if (this.leaves.length > 0 || (this.root?.getNumber("Count") === 0 && !this.isDamaged)) return;
    this.warn("The page tree leads to no page, so the file was searched for pages.");
    if (store.findUnlistedObjects()) {
      this.root = store.doc.root.getDict("Pages");
      if (this.root) yield* this.walkTree(this.root);
      if (this.leaves.length > 0) return;
    }
    for (const ref of store.refs()) {
      const value = ref.resolve();
      if (value instanceof CosDict && value.getName("Type") === "Page")
        this.leaves.push({ slot: ref, parent: undefined });
    }
  }

  private *walkTree(root: CosDict): Generator<void> {
    const { leaves } = this;
    const isLong =
      (root.getNumber("Count") ?? 0) > FULLY_CHECKED_PAGES && this.trustsCounts && !this.store.doc.isRepaired;
    const visited = new Set<CosDict | CosArray | undefined>();
    const stack: { node: PageNode; next: number; firstLeaf: number }[] = [];
    const enter = (dict: CosDict, parent: PageNode | undefined): void => {
      visited.add(dict);
      const node = { dict, kids: dict.getArray("Kids") ?? new CosArray(), parent };
      visited.add(node.kids);
      this.watch(dict);
      this.watch(node.kids);
      stack.push({ node, next: 0, firstLeaf: leaves.length });
    };

    if (isNode(root)) enter(root, undefined);
    else if (root.has("Contents") || root.getName("Type") === "Page") {
      this.warn("The catalog's /Pages is a page, not a page tree.");
      leaves.push({ slot: root.toSlot(), parent: undefined });
    }
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { node } = top;
      const declared = node.dict.getNumber("Count");
      if (top.next >= node.kids.length) {
        const found = leaves.length - top.firstLeaf;
        if (found !== declared)
          this.warn(`A page tree node has ${found} pages, but its /Count is ${declared}.`, node.dict);
        stack.pop();
        continue;
      }
      const slot = node.kids.slots[top.next++];
      const isBelieved =
        isLong &&
        declared === node.kids.length &&
        leaves.at(-1)?.parent === node &&
        leaves.length - top.firstLeaf === top.next - 1;
      const kid = isBelieved ? undefined : dictOf(resolveSlot(slot));
      if (isBelieved || (kid && !isNode(kid))) {
        if (kid && !kid.isIndirect) this.warn("A page is not an indirect dictionary.", node.dict);
        leaves.push({ slot, parent: node });
        this.watchPage(slot);
        yield;
      } else if (!kid) this.warn("A page tree node lists something that is missing or no page.", node.dict);
      else if (visited.has(kid) || visited.has(kid.getArray("Kids")))
        this.warn("The page tree holds a node twice, or a loop.", kid);
      else enter(kid, node);
    }
  }

  private watch(object: CosObjBase): void {
    const ref = object.enclosingRef;
    if (ref) ref.onChange = this.markStale;
  }

  /** An edit inside a page leaves the list right. Deleting or replacing the page does not. */
  private watchPage(slot: Slot): void {
    if (slot instanceof CosRef) slot.onChange ??= this.markStaleIfReplaced;
  }

  private readonly markStaleIfReplaced = (isReplaced: boolean): void => {
    if (!isReplaced) return;
    this.isStale = true;
    this.trustsCounts = false;
  };

  private readonly markStale = (): void => {
    this.isStale = true;
  };

  private warn(message: string, node?: CosDict): void {
    this.isDamaged = true;
    this.store.task().about(node?.objectNumber).warn("bad-page-tree", message);
  }
}

/** The page itself or its nearest ancestor that has a key. `treeParent` stands in for a missing /Parent. */
export function inheritedFrom(page: CosDict, key: string, treeParent?: CosDict, most = Infinity): CosDict | undefined {
  if (page.has(key)) return page;
  const seen = new Set<CosDict>();
  for (let node = page.getDict("Parent") ?? treeParent; node && !seen.has(node); node = node.getDict("Parent")) {
    if (node.has(key)) return node;
    if (seen.add(node).size === most) break;
  }
  return undefined;
}
