import { invalidArgument } from "../../as/errors";
import { integerIn } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import type { CosEntries } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { makeIndirect } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";

/** A damaged link can lead to a page or a font, which mending must not write into. */
function isItem(dict: CosDict): boolean {
  if (dict.has("Title")) return true;
  return (
    !dict.has("Type") && !dict.has("Kids") && ["Parent", "Next", "First", "Dest", "A"].some((key) => dict.has(key))
  );
}

function countOf(node: CosDict): number {
  return node.getNumber("Count") ?? 0;
}

/** The rows that an item takes in a viewer's list: its own, and those of the descendants that show. */
function rowsOf(item: CosDict): number {
  return 1 + Math.max(0, countOf(item));
}

/**
 * A document outline (ISO 32000-2, 12.3.3). It is read whole once, and again after an edit from outside: each of its
 * dictionaries has it as its `dependent`. The first edit mends its links and counts, and later edits keep them right.
 */
export class Outline {
  isStale = false;
  private readonly parents = new Map<CosDict, CosDict>();
  /** Each node's children as they were found, until the links are mended. */
  private found: Map<CosDict, CosDict[]> | undefined;

  /** @param openLeaves Items that are to be open once they have children. A file has no way to say that. */
  private constructor(
    private readonly doc: PDDoc,
    readonly root: CosDict,
    private readonly openLeaves = new WeakSet<CosDict>(),
  ) {
    const found = new Map([[root, [] as CosDict[]]]);
    root.dependent = this;
    for (const [node] of found) {
      const children = this.claimChildren(node);
      found.set(node, children);
      for (const child of children) found.set(child, []);
    }
    this.found = found;
  }

  static of(doc: PDDoc): Outline | undefined {
    const root = doc.cos.root.getDict("Outlines");
    if (!root || !/^(?:Outlines?)?$/.test(root.getName("Type") ?? "") || root.has("Kids")) return undefined;
    const known = root.dependent instanceof Outline && root.dependent.root === root ? root.dependent : undefined;
    return known && !known.isStale ? known : new Outline(doc, root, known?.openLeaves);
  }

  static ensure(doc: PDDoc): Outline {
    if (!Outline.of(doc)) doc.cos.root.set("Outlines", doc.cos.add({ Type: new CosName("Outlines") }));
    return Outline.of(doc) as Outline;
  }

  /** The root for a top-level item. Undefined for what is no part of the outline. */
  parentOf(item: CosDict): CosDict | undefined {
    return this.parents.get(item);
  }

  childrenOf(node: CosDict): readonly CosDict[] {
    if (this.found) return this.found.get(node) ?? [];
    const children: CosDict[] = [];
    if (node !== this.root && !this.parents.has(node)) return children;
    for (let child = node.getDict("First"); child; child = child.getDict("Next")) children.push(child);
    return children;
  }

  /** In reading order. */
  descendantsOf(node: CosDict): CosDict[] {
    const nodes: CosDict[] = [];
    for (const pending = [node]; pending.length > 0; ) {
      const next = pending.pop() as CosDict;
      if (next !== node) nodes.push(next);
      for (const child of this.childrenOf(next).toReversed()) pending.push(child);
    }
    return nodes;
  }

  isOpen(item: CosDict): boolean {
    return countOf(item) > 0 || (countOf(item) === 0 && this.openLeaves.has(item));
  }

  setOpen(item: CosDict, isOpen: boolean): void {
    this.edit(() => {
      const before = rowsOf(item);
      this.openLeaves[isOpen ? "add" : "delete"](item);
      item.set("Count", Math.abs(countOf(item)) * (isOpen ? 1 : -1) || null);
      this.recount(this.parents.get(item), rowsOf(item) - before);
    });
  }

  /** Sets entries that have nothing to do with links or counts. */
  describe(item: CosDict, entries: CosEntries): void {
    for (const [key, value] of Object.entries(entries)) item.set(key, value);
    this.isStale = false;
  }

  /** Makes an item before the child at `index`, or last. */
  add(parent: CosDict, entries: CosEntries, index: number | undefined): CosDict {
    const next = this.childAt(parent, index);
    const item = this.doc.cos.add(entries);
    item.dependent = this;
    this.edit(() => this.link(item, parent, next));
    return item;
  }

  move(item: CosDict, parent: CosDict, index: number | undefined): void {
    for (let node: CosDict | undefined = parent; node; node = this.parents.get(node)) {
      if (node === item) throw invalidArgument("A bookmark cannot be moved into itself or one of its descendants.");
    }
    const next = this.childAt(parent, index, item);
    this.edit(() => {
      this.unlink(item);
      this.link(item, parent, next);
    });
  }

  remove(item: CosDict): void {
    this.edit(() => {
      for (const descendant of this.descendantsOf(item)) this.parents.delete(descendant);
      this.unlink(item);
    });
  }

  /** Follows /Next from /First. Where that chain breaks off, /Prev from /Last gives the rest. */
  private claimChildren(node: CosDict): CosDict[] {
    const chain = (start: string, step: string, belongs: (item: CosDict) => boolean): CosDict[] => {
      const items: CosDict[] = [];
      for (let item = node.getDict(start); item && item !== this.root; item = item.getDict(step)) {
        if (this.parents.has(item) || !isItem(item) || !belongs(item)) break;
        this.parents.set(item, node);
        item.dependent = this;
        items.push(item);
      }
      return items;
    };
    const head = chain("First", "Next", () => true);
    const tail = chain("Last", "Prev", (item) => item.getDict("Parent") === node).reverse();
    const last = head.at(-1);
    if (tail.length > 0 || (last ? last.has("Next") : node.has("First"))) {
      const task = this.doc.cos.store.task().about((last ?? node).objectNumber);
      task.warn("bad-bookmark", "The links between bookmarks are broken, or lead in a circle.");
    }
    return head.concat(tail);
  }

  /** Undefined at the end. `passed` is not counted. */
  private childAt(parent: CosDict, index: number | undefined, passed?: CosDict): CosDict | undefined {
    if (index === undefined) return undefined;
    if (!this.found && Number.isInteger(index) && index >= 0) {
      // Only as far as is needed, so that putting many first is linear too.
      let left = index;
      for (let child = parent.getDict("First"); child; child = child.getDict("Next")) {
        if (child !== passed && left-- === 0) return child;
      }
    }
    const children = this.childrenOf(parent).filter((child) => child !== passed);
    return children[integerIn(index, 0, children.length, "The index of a bookmark")];
  }

  private edit(change: () => void): void {
    if (this.found) this.mend(this.found);
    this.found = undefined;
    change();
    this.isStale = false;
  }

  private mend(found: ReadonlyMap<CosDict, readonly CosDict[]>): void {
    for (const node of found.keys()) makeIndirect(this.doc, node);
    // Children come after their parents in the map, and must be counted before them.
    for (const [node, children] of [...found].reverse()) {
      for (const [i, child] of children.entries()) {
        child.set("Parent", node);
        child.set("Prev", children[i - 1]);
        child.set("Next", children[i + 1]);
      }
      node.set("First", children[0]);
      node.set("Last", children.at(-1));
      const rows = children.reduce((sum, child) => sum + rowsOf(child), 0);
      node.set("Count", (node === this.root || countOf(node) > 0 ? rows : -rows) || null);
    }
  }

  private link(item: CosDict, parent: CosDict, next: CosDict | undefined): void {
    const previous = next ? next.getDict("Prev") : parent.getDict("Last");
    item.set("Parent", parent);
    Outline.join(parent, previous, item);
    Outline.join(parent, item, next);
    this.parents.set(item, parent);
    this.recount(parent, rowsOf(item));
  }

  private unlink(item: CosDict): void {
    const parent = this.parents.get(item) as CosDict;
    Outline.join(parent, item.getDict("Prev"), item.getDict("Next"));
    for (const key of ["Parent", "Prev", "Next"]) item.delete(key);
    this.parents.delete(item);
    this.recount(parent, -rowsOf(item));
  }

  private static join(parent: CosDict, previous: CosDict | undefined, next: CosDict | undefined): void {
    if (previous) previous.set("Next", next);
    else parent.set("First", next);
    if (next) next.set("Prev", previous);
    else parent.set("Last", previous);
  }

  /** Rows come or go under a node, and so under its ancestors up to the first that is closed. */
  private recount(from: CosDict | undefined, rows: number): void {
    for (let node = from; node && rows !== 0; node = this.parents.get(node)) {
      const isOpen = node === this.root || this.isOpen(node);
      const count = countOf(node) + (isOpen ? rows : -rows);
      node.set("Count", count || null);
      if (count === 0) this.openLeaves[isOpen ? "add" : "delete"](node);
      if (!isOpen) return;
    }
  }
}
