import { addTo } from "../../../as/groups";
import type { Task } from "../../../as/task";
import type { CosArray, CosDict } from "../../../cos/objects/containers";
import { dictsIn } from "../../cos-access";
import type { PDDoc } from "../../document/pd-doc";
import { FieldEntry, type Listers, lineageOf, typeOf } from "./field-entry";
import { textOf } from "./field-text";
import { MAX_FIELD_DEPTH } from "./field-type";
import { Watcher } from "./watcher";
import { WidgetPages } from "./widget-pages";

const trees = (): Map<PDDoc, FieldTree> => new Map();

/** An empty /T is no name: writers put it on widgets. */
export function partialNameOf(dict: CosDict): string | undefined {
  return textOf(dict.direct("T")) || undefined;
}

function fullNameOf(lineage: readonly CosDict[]): string {
  return lineage
    .flatMap((node) => partialNameOf(node) ?? [])
    .reverse()
    .join(".");
}

/**
 * An index of the fields (ISO 32000-2, 12.7.4.2): those under /Fields, then those that only a page lists. The form's
 * own edits keep it up to date. After any other edit it is checked, and read anew if it no longer holds.
 */
export class FieldTree {
  readonly entries = new Set<FieldEntry>();
  readonly signatures = new Set<FieldEntry>();
  /** The dictionaries that have named kids, by their full names. */
  readonly groups = new Map<string, CosDict>();
  /** What can be reached from /Fields. */
  readonly listed = new Set<CosDict>();
  readonly listers: Listers = new Map();
  readonly pages: WidgetPages;
  readonly watcher = new Watcher();
  /** Whether a field had a signature when the tree was read. */
  readonly isSigned: boolean;
  /** False once an edit may have put `entries` in another order than the file has. */
  isInOrder = true;
  private readonly byName = new Map<string, FieldEntry[]>();
  private readonly byDict = new Map<CosDict, FieldEntry>();
  private readonly task: Task;
  private readonly tally: (bytes: number) => void;
  private form: CosDict | undefined = undefined;
  private editCount = 0;

  private constructor(readonly doc: PDDoc) {
    this.task = doc.cos.store.task();
    this.tally = this.task.tally("The memory for the names of fields");
    this.pages = new WidgetPages(doc);
    this.accept();
    const leaves = this.walk();
    for (const leaf of leaves) this.include(leaf);
    for (const widget of this.pages.widgets) if (!leaves.has(widget)) this.include(widget);
    this.isSigned = [...this.signatures].some((entry) => entry.holderOf("V")?.getDict("V"));
  }

  static of(doc: PDDoc, needsOrder = false): FieldTree {
    doc.cos.store.requireOpen();
    const known = doc.cos.store.companion(trees).get(doc);
    if (known && (known.isInOrder || !needsOrder) && known.holds()) return known;
    const tree = new FieldTree(doc);
    doc.cos.store.companion(trees).set(doc, tree);
    return tree;
  }

  /** The first, where fields of different types have one name. */
  named(name: string): FieldEntry | undefined {
    return this.byName.get(name)?.[0];
  }

  /** @param dict A field's or a widget's. */
  entryOf(dict: CosDict): FieldEntry | undefined {
    return this.byDict.get(dict);
  }

  /** Says that the edits so far are accounted for. */
  accept(): void {
    const form = this.doc.cos.root.getDict("AcroForm");
    if (form !== this.form) this.watcher.watch(form);
    this.form = form;
    this.watcher.accept();
    this.editCount = this.doc.cos.store.editCount;
  }

  /** Indexes a new field, or one that has gained a dictionary. */
  add(entry: FieldEntry): void {
    if (!this.entries.has(entry)) this.register(entry);
    for (const dict of [...entry.dicts, ...entry.widgets]) {
      if (this.byDict.get(dict) === entry) continue;
      this.byDict.set(dict, entry);
      this.watcher.watch(dict);
    }
  }

  delete(entry: FieldEntry): void {
    this.entries.delete(entry);
    this.signatures.delete(entry);
    this.byName.set(entry.name, this.byName.get(entry.name)?.filter((each) => each !== entry) ?? []);
    for (const dict of [...entry.dicts, ...entry.widgets]) this.byDict.delete(dict);
  }

  private holds(): boolean {
    if (this.editCount === this.doc.cos.store.editCount) return true;
    if (this.form !== this.doc.cos.root.getDict("AcroForm") || this.watcher.hasChanged || this.pages.hasChanged) {
      this.doc.cos.store.companion(trees).delete(this.doc);
      return false;
    }
    this.accept();
    return true;
  }

  /** Finds the dictionaries that have no kids, in order. */
  private walk(): Set<CosDict> {
    const leaves = new Set<CosDict>();
    const fields = this.form?.getArray("Fields");
    this.watcher.watch(fields);
    const pending: { node: CosDict; lister?: CosDict }[] = dictsIn(fields)
      .reverse()
      .map((node) => ({ node }));
    const expanded = new Set<CosArray | undefined>([fields]);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, lister } = next;
      if (this.listed.has(node)) {
        this.task.about(node.objectNumber).warn("bad-form", "The field tree lists a field more than once.");
        continue;
      }
      this.listed.add(node);
      if (lister) this.listers.set(node, lister);
      const array = node.getArray("Kids");
      const kids = expanded.has(array) ? [] : dictsIn(array).filter((kid) => kid !== node);
      expanded.add(array);
      this.watcher.watch(node);
      this.watcher.watch(array);
      if (kids.length === 0) leaves.add(node);
      for (const kid of kids.reverse()) pending.push({ node: kid, lister: node });
    }
    return leaves;
  }

  private include(leaf: CosDict): void {
    const task = this.task.about(leaf.objectNumber);
    const lineage = lineageOf(leaf, this.listers);
    if (lineage.length > MAX_FIELD_DEPTH)
      task.warn("bad-form", `A field has more than ${MAX_FIELD_DEPTH} ancestors. The rest are ignored.`);
    for (const node of lineage) if (!this.listed.has(node)) this.watcher.watch(node);
    const type = typeOf(lineage);
    if (!type) return;
    const named = lineage.filter(partialNameOf);
    const dict = named[0] ?? lineage.find((node) => node.has("FT")) ?? leaf;
    const name = fullNameOf(named);
    this.tally(2 * name.length);
    const known = name === "" ? this.byDict.get(dict) : this.byName.get(name)?.find((each) => each.type === type);
    const entry = known ?? new FieldEntry(name, type, this.listers);
    if (!known) {
      if (this.named(name))
        task.warn("bad-form", `Fields of different types are named "${name}". The name finds the first.`);
      this.register(entry);
    }
    entry.dicts.add(dict);
    if (leaf.has("Rect") || leaf.getName("Subtype") === "Widget") entry.widgets.add(leaf);
    this.byDict.set(dict, entry).set(leaf, entry);
    for (let level = 1, groupName = name; level < named.length; level++) {
      groupName = groupName.slice(0, -1 - (partialNameOf(named[level - 1])?.length ?? 0));
      if (this.groups.has(groupName)) break;
      if (this.listed.has(named[level])) this.groups.set(groupName, named[level]);
    }
  }

  private register(entry: FieldEntry): void {
    this.entries.add(entry);
    if (entry.type === "signature") this.signatures.add(entry);
    if (entry.name !== "") addTo(this.byName, entry.name, entry);
  }
}
