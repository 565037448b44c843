import type { CosDoc } from "../../cos/cos-doc";
import type { CosArray, CosDict } from "../../cos/objects/containers";
import { CosNumberTree } from "../../cos/tree/cos-number-tree";

const SLOT_BYTES = 16;
/** For each tree, the nulls that stand for MCIDs that were skipped. One short number asks for a million of them. */
const gapCounts = new WeakMap<CosDict, number>();

/** The way from content back to its structure elements (ISO 32000-2, 14.7.5.4). It changes no /K. */
export class ParentTree {
  /** An object of this class lasts for one edit, and most edits stay on one page for long. */
  private last: { owner: CosDict; parents: CosArray } | undefined = undefined;

  private constructor(
    private readonly doc: CosDoc,
    readonly root: CosDict,
  ) {}

  /** Undefined if the document has no structure tree. */
  static of(doc: CosDoc): ParentTree | undefined {
    const root = doc.root.getDict("StructTreeRoot");
    return root && new ParentTree(doc, root);
  }

  /** The elements of a page's or a form's sequences, by MCID. */
  parentsIn(owner: CosDict): CosArray | undefined {
    const parents = this.lookUp(owner.getNumber("StructParents"));
    return parents?.type === "array" ? parents : undefined;
  }

  parentOfContent(owner: CosDict, mcid: number): CosDict | undefined {
    return this.parentsIn(owner)?.getDict(mcid);
  }

  /** @param object An annotation, or the dictionary of an XObject. */
  parentOfObject(object: CosDict): CosDict | undefined {
    const parent = this.lookUp(object.getNumber("StructParent"));
    return parent?.type === "dict" ? parent : undefined;
  }

  setParentOfContent(owner: CosDict, mcid: number, element: CosDict | undefined): void {
    let parents = this.last?.owner === owner ? this.last.parents : this.parentsIn(owner);
    if (!element && !parents?.getDict(mcid)) return;
    const gaps = (gapCounts.get(this.root) ?? 0) + Math.max(0, mcid - (parents?.length ?? 0));
    this.doc.store.task().enforce("maxStreamBytes", SLOT_BYTES * gaps, "The memory for unused MCIDs");
    gapCounts.set(this.root, gaps);
    if (!parents) {
      parents = this.doc.add([]);
      owner.set("StructParents", this.add(parents));
    }
    parents.set(mcid, element);
    this.last = { owner, parents };
  }

  setParentOfObject(object: CosDict, element: CosDict | undefined): void {
    if (this.parentOfObject(object)) this.tree.delete(object.getNumber("StructParent") as number);
    object.set("StructParent", element && this.add(element));
  }

  /** Forgets all of a page's or a form's sequences. */
  removeOwner(owner: CosDict): void {
    if (this.parentsIn(owner)) this.tree.delete(owner.getNumber("StructParents") as number);
    owner.delete("StructParents");
    this.last = undefined;
  }

  private lookUp(key: number | undefined): ReturnType<CosNumberTree["get"]> {
    return key === undefined || !this.root.getDict("ParentTree") ? undefined : this.tree.get(key);
  }

  private get tree(): CosNumberTree {
    if (!this.root.getDict("ParentTree")) this.root.set("ParentTree", this.doc.add({ Nums: [] }));
    return new CosNumberTree(this.root.getDict("ParentTree") as CosDict);
  }

  private add(value: CosDict | CosArray): number {
    const { tree, root } = this;
    let key = root.getNumber("ParentTreeNextKey") ?? -1;
    if (!Number.isInteger(key) || key < 0 || key >= 2 ** 30 || tree.get(key)) {
      key = 0;
      for (const [used] of tree) if (used >= key && used < 2 ** 30) key = Math.floor(used) + 1;
    }
    tree.set(key, value);
    root.set("ParentTreeNextKey", key + 1);
    return key;
  }
}
