import { CosArray, CosDict } from "../../objects/containers";
import { CosRef, resolveSlot, type Slot } from "../../objects/cos-object";
import type { SavePlan } from "../save-plan";

/** ISO 32000-2, 7.7.3.4. */
const INHERITABLE_KEYS = ["Resources", "MediaBox", "CropBox", "Rotate"];
const MAX_STRAY_PARENTS = 64;

type Attributes = ReadonlyMap<string, Slot>;

/** A node of the page tree whose kids are being read. */
interface Branch {
  readonly original: CosDict | undefined;
  readonly ref: CosRef;
  readonly slots: Map<string, Slot>;
  readonly attributes: Attributes;
  readonly unread: Iterator<Slot>;
  readonly kids: CosRef[];
  readonly pagesBefore: number;
}

/** The way to the pages holds, even where a caller has made it weak. */
export function weakKeysOutsideTree({ weakKeys }: CosDict): Set<string> | undefined {
  return weakKeys && new Set([...weakKeys].filter((key) => key !== "Root" && key !== "Pages" && key !== "Kids"));
}

/** Has an object written as a copy of a dictionary, and returns the copy's entries to be edited. */
export function substituteCopy(plan: SavePlan, ref: CosRef, dict: CosDict): Map<string, Slot> {
  const copy = CosDict.over(new Map(dict.slots));
  copy.weakKeys = weakKeysOutsideTree(dict);
  plan.substitute(ref, copy);
  return copy.slots;
}

function kindOf(dict: CosDict): "page" | "branch" | undefined {
  const type = dict.getName("Type");
  if (type === "Page") return "page";
  if (type === "Pages" || dict.getArray("Kids")) return "branch";
  return type === undefined || dict.has("Contents") || dict.has("MediaBox") ? "page" : undefined;
}

class PageTreeRewriter {
  readonly pages: CosRef[] = [];
  private readonly path: Branch[] = [];
  private readonly seen = new Set<CosDict | CosArray>();
  private readonly madeIndirect = new Map<Slot, CosRef>();
  private repeatedEntries = 0;

  constructor(private readonly plan: SavePlan) {}

  /** Returns the new tree's root. */
  rewrite(top: CosDict): CosRef {
    const { path, plan } = this;
    this.seen.add(plan.store.doc.root);
    if (kindOf(top) === "branch" && !this.seen.has(top)) this.enter(top, top.getArray("Kids")?.slots ?? []);
    else this.enter(undefined, [top]);
    const [root] = path;
    for (let steps = 0; path.length > 0; steps++) {
      if (steps % 256 === 0) plan.task.checkpoint();
      const branch = path[path.length - 1];
      const kid = branch.unread.next();
      if (kid.done) {
        branch.slots.set("Count", this.pages.length - branch.pagesBefore);
        path.pop();
      } else if (!this.addKid(resolveSlot(kid.value), branch)) {
        plan.task.warn("bad-page-tree", "A broken or repeated node of the page tree is left out of the saved file.");
      }
    }
    return root.ref;
  }

  private addKid(kid: Slot, parent: Branch): boolean {
    if (!(kid instanceof CosDict) || kid === this.plan.store.doc.root) return false;
    const kind = kindOf(kid);
    const kids = kid.getArray("Kids");
    if (kind === "page") this.addPage(kid, parent);
    else if (kind === undefined || this.seen.has(kid) || (kids && this.seen.has(kids))) return false;
    else this.enter(kid, kids?.slots ?? []);
    return true;
  }

  private enter(original: CosDict | undefined, unread: readonly Slot[]): void {
    const parent = this.path.at(-1);
    const dict = original ?? new CosDict();
    this.seen.add(dict).add(dict.getArray("Kids") ?? dict);
    const ref = dict.ref ?? this.plan.extraObject(dict);
    const kids: CosRef[] = [];
    const slots = substituteCopy(this.plan, ref, dict);
    slots
      .set("Type", "Pages")
      .set("Kids", CosArray.over(kids))
      .set("Parent", parent?.ref ?? null);
    const attributes = new Map(parent?.attributes);
    for (const key of INHERITABLE_KEYS) {
      if (dict.has(key)) attributes.set(key, dict.slot(key) as Slot);
      slots.delete(key);
    }
    parent?.kids.push(ref);
    this.path.push({ original, ref, slots, attributes, unread: unread.values(), kids, pagesBefore: this.pages.length });
  }

  private addPage(page: CosDict, parent: Branch): void {
    const { plan } = this;
    const isRepeat = this.seen.has(page);
    this.seen.add(page);
    const ref = (isRepeat ? undefined : page.ref) ?? plan.extraObject(page);
    const slots = substituteCopy(plan, ref, page);
    if (isRepeat) {
      this.repeatedEntries += slots.size;
      plan.task.enforce("maxObjects", this.repeatedEntries, "The number of entries in repeated pages");
      for (const [key, slot] of slots) slots.set(key, this.shareable(slot));
    }
    slots.set("Type", "Page").set("Parent", parent.ref).delete("Kids");
    for (const key of INHERITABLE_KEYS) {
      const inherited = page.has(key) ? undefined : this.inherited(page, key, parent);
      if (inherited !== undefined) slots.set(key, this.shareable(inherited));
    }
    parent.kids.push(ref);
    this.pages.push(ref);
  }

  /** Viewers follow a page's /Parent even where that is not the node which lists the page. */
  private inherited(page: CosDict, key: string, parent: Branch): Slot | undefined {
    let node = page.getDict("Parent");
    for (let steps = 0; node && node !== parent.original && steps < MAX_STRAY_PARENTS; steps++) {
      if (node.has(key)) return node.slot(key);
      node = node.getDict("Parent");
    }
    return parent.attributes.get(key);
  }

  /** Makes a value indirect unless it is small, so that many pages can hold it at the cost of one. */
  private shareable(slot: Slot): Slot {
    if (typeof slot !== "object" || slot === null || slot instanceof CosRef) return slot;
    if (slot instanceof CosArray && slot.length <= 4 && slot.slots.every((item) => typeof item === "number"))
      return slot;
    const ref = this.madeIndirect.get(slot) ?? this.plan.extraObject(slot);
    this.madeIndirect.set(slot, ref);
    return ref;
  }
}

/**
 * Plans a page tree in which each page is an indirect object of its own that inherits nothing (F.3.7 and F.3.8).
 * Returns its root, and its pages in order.
 */
export function rewritePageTree(plan: SavePlan, top: CosDict): { root: CosRef; pages: CosRef[] } {
  const rewriter = new PageTreeRewriter(plan);
  return { root: rewriter.rewrite(top), pages: rewriter.pages };
}
