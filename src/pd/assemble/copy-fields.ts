// The form fields of copied pages (ISO 32000-2, 12.7).

import { addTo } from "../../as/groups";
import { box, CosArray, CosDict, isContainer } from "../../cos/objects/containers";
import { resolveSlot, type Slot } from "../../cos/objects/cos-object";
import { CosString } from "../../cos/objects/cos-string";
import { dictsIn, ensureArray, ensureDict, readLongText } from "../cos-access";
import { indexed, positionIn } from "../document/indexed";
import type { PDDoc } from "../document/pd-doc";
import { freeName, haveSameContent } from "./names";
import { isSkeleton } from "./resource-importer";
import type { Transfer } from "./transfer";

/** Table 226, with the two entries of variable text that the form itself can give. */
const INHERITED_KEYS = ["FT", "Ff", "V", "DV", "DA", "Q", "MaxLen", "Opt"];
const MAX_DEPTH = 64;
const STRING_LITERAL = /"[^"\\\n]{0,999}"|'[^'\\\n]{0,999}'/g;
const NAMING_CALL =
  /\b(getField\s{0,9}\(|AFSimple_Calculate\s{0,9}\(\s{0,9}["']\w{3}["'])((?:"[^"\n]*"|'[^'\n]*'|new Array ?\(|[\s,[\]])*)/g;

/** The names under one node of a field tree. A node with no name passes its kids' names up. */
type Names = Map<string, CosDict>;

/** What the last merge knew of a target's names. It holds while the target has had no other edit. */
const knownNames = (): { editCount: number; names?: Map<CosDict | undefined, Names> } => ({
  editCount: -1,
  names: undefined,
});

function formOf(doc: PDDoc): CosDict | undefined {
  return doc.cos.root.getDict("AcroForm");
}

/** Each field's parent, by /Kids, since files leave /Parent out. In the tree's order. */
function listedFields(doc: PDDoc): Map<CosDict, CosDict | undefined> {
  const parents = new Map<CosDict, CosDict | undefined>(
    dictsIn(formOf(doc)?.getArray("Fields")).map((field) => [field, undefined]),
  );
  const seen = new Set<CosArray | undefined>();
  for (const [field] of parents) {
    const kids = field.getArray("Kids");
    if (seen.size === seen.add(kids).size) continue;
    for (const kid of dictsIn(kids)) if (!parents.get(kid) && kid !== field) parents.set(kid, field);
  }
  return parents;
}

function namesAmong(nodes: readonly CosDict[]): Names {
  const names: Names = new Map();
  const all = new Set(nodes);
  for (const node of all) {
    const name = node.getText("T");
    if (name) names.set(name, node);
    else for (const kid of dictsIn(node.getArray("Kids"))) all.add(kid);
  }
  return names;
}

/** Copies the fields of some widgets, and gives them names that the target does not have. */
export class FieldCopier {
  /** The kids that come, under their parents. Under undefined are the roots. */
  private readonly kids = new Map<CosDict | undefined, CosDict[]>();
  private readonly parents = new Map<CosDict, CosDict | undefined>();
  private readonly renamed = new Map<string, string>();
  private readonly fontNames = new Map<string, string>();
  /** Groups that the target has too, with no field in common: their kids join the target's. */
  private readonly joined = new Map<CosDict, CosDict>();
  private readonly targetNames: Map<CosDict | undefined, Names>;

  /** @param editCount The target's, from before the copying began. */
  constructor(
    private readonly transfer: Transfer,
    widgets: readonly CosDict[],
    editCount: number,
  ) {
    const { source, target } = transfer;
    const known = target.cos.store.companion(knownNames);
    this.targetNames = (known.editCount === editCount && known.names) || new Map();
    if (widgets.length === 0 && !transfer.isWhole) return;
    const listed = indexed(source, listedFields);
    for (const leaf of transfer.isWhole ? [...listed.keys(), ...widgets] : widgets) this.include(leaf, listed);
    for (const [parent, kids] of this.kids) {
      const list = parent ? parent.getArray("Kids") : formOf(source)?.getArray("Fields");
      if (list)
        kids.sort(
          (a, b) => (positionIn(source, list, a.toSlot()) >>> 0) - (positionIn(source, list, b.toSlot()) >>> 0),
        );
    }
    this.settleNames();
    for (const field of this.parents.keys()) if (!this.joined.has(field)) transfer.reserve(field);
    for (const [field, group] of this.joined) transfer.pair(field, group);
    transfer.rewrites.push((dict, slots) => this.rewrite(dict, slots));
  }

  get isEmpty(): boolean {
    return this.parents.size === 0;
  }

  has(dict: CosDict): boolean {
    return this.parents.has(dict);
  }

  copy(): void {
    if (this.isEmpty) return;
    const { transfer } = this;
    const { cos } = transfer.target;
    const from = formOf(transfer.source) ?? new CosDict();
    const isNew = !formOf(transfer.target);
    if (isNew) cos.root.set("AcroForm", cos.add({ Fields: [] }));
    const form = formOf(transfer.target) as CosDict;
    this.copyResources(from, form);
    const defaults = transfer.copyEntries(
      from,
      from.keys().filter((key) => key !== "DA" && key !== "Q"),
    );
    if (isNew) for (const [key, value] of Object.entries(defaults)) form.set(key, value);
    for (const [parent, kids] of this.kids) {
      const holder = parent ? (transfer.counterpartOf(parent) as CosDict) : form;
      for (const field of kids)
        if (!this.joined.has(field)) ensureArray(holder, parent ? "Kids" : "Fields").push(transfer.reserve(field));
    }
    for (const [field, parent] of this.parents) {
      if (this.joined.has(field)) continue;
      const copy = this.copyField(field, parent);
      if (parent && !this.joined.has(parent)) continue;
      this.pinInherited(copy, field);
      for (const key of ["DA", "Q"]) {
        const differs = !haveSameContent(form.direct(key), defaults[key]?.toDirect() ?? null);
        if (differs && !copy.has(key)) copy.set(key, defaults[key] ?? (key === "Q" ? 0 : null));
      }
      const names = this.namesUnder(transfer.counterpartOf(parent));
      for (const [name, named] of namesAmong([field]))
        if (this.has(named)) names.set(parent ? name : (this.renamed.get(name) ?? name), transfer.reserve(named));
    }
    this.copySettings(from, form);
  }

  /** To be called when the whole copying is over. */
  finish(): void {
    const { cos } = this.transfer.target;
    const known = cos.store.companion(knownNames);
    known.editCount = cos.store.editCount;
    known.names = this.targetNames;
  }

  private include(leaf: CosDict, listed: ReadonlyMap<CosDict, CosDict | undefined>): void {
    const lineage = new Set<CosDict>();
    for (let field: CosDict | undefined = leaf; field && !this.parents.has(field); ) {
      lineage.add(field);
      const named: CosDict | undefined = field.getDict("Parent") ?? listed.get(field);
      const parent: CosDict | undefined = named && !lineage.has(named) && !isSkeleton(named) ? named : undefined;
      this.parents.set(field, parent);
      addTo(this.kids, parent, field);
      field = parent;
    }
  }

  private namesUnder(group: CosDict | undefined): Names {
    const list = group ? group.getArray("Kids") : formOf(this.transfer.target)?.getArray("Fields");
    if (!this.targetNames.has(group)) this.targetNames.set(group, namesAmong(dictsIn(list)));
    return this.targetNames.get(group) as Names;
  }

  /** The groups to join, or undefined if some field would get a name that is taken. */
  private joins(field: CosDict, group: CosDict, depth: number): [CosDict, CosDict][] | undefined {
    const kids = this.kids.get(field) ?? [];
    const names = this.namesUnder(group);
    const isPlainGroup = names.size > 0 && INHERITED_KEYS.every((key) => !group.has(key));
    if (depth > MAX_DEPTH || !isPlainGroup || kids.length === 0 || !kids.every((kid) => kid.getText("T")))
      return undefined;
    const joins: [CosDict, CosDict][] = [[field, group]];
    for (const kid of kids) {
      const namesake = names.get(kid.getText("T") ?? "");
      const inner = namesake ? this.joins(kid, namesake, depth + 1) : [];
      if (!inner) return undefined;
      for (const pair of inner) joins.push(pair);
    }
    return joins;
  }

  private settleNames(): void {
    const roots = this.kids.get(undefined) ?? [];
    const taken = this.namesUnder(undefined);
    const own = new Set(namesAmong(roots).keys());
    const rootsByName = new Map<string | undefined, CosDict[]>();
    for (const root of roots) addTo(rootsByName, root.getText("T"), root);
    for (const [name, field] of namesAmong(roots)) {
      const namesake = taken.get(name);
      const joins = namesake && rootsByName.get(name)?.length === 1 ? this.joins(field, namesake, 0) : undefined;
      for (const [each, group] of joins ?? []) this.joined.set(each, group);
      if (!namesake || joins) continue;
      this.renamed.set(
        name,
        freeName(name, (each) => taken.has(each) || own.has(each)),
      );
      own.add(this.renamed.get(name) as string);
    }
  }

  private isTopName(field: CosDict): boolean {
    for (let above = this.parents.get(field); above; above = this.parents.get(above))
      if (above.getText("T")) return false;
    return true;
  }

  private copyField(field: CosDict, parent: CosDict | undefined): CosDict {
    const { transfer } = this;
    const isSigned = field.getDict("V")?.has("ByteRange") ?? false;
    const copy = transfer.fill(field, ["Kids", "Parent", "StructParent", ...(isSigned ? ["V", "Lock"] : [])]);
    const name = field.getText("T") ?? "";
    copy.set("Parent", transfer.counterpartOf(parent));
    if (this.renamed.has(name) && this.isTopName(field)) copy.set("T", this.renamed.get(name));
    if (isSigned)
      transfer.target.cos.store
        .task()
        .warn(
          "signature-affected",
          `The signature ${JSON.stringify(name)} covers its own file, so its copy is an unsigned field.`,
        );
    // A button's /Opt has an item for each widget (12.7.5.2.3).
    const [all, kept, options] = [field.getArray("Kids"), this.kids.get(field), copy.getArray("Opt")];
    if (all && kept && options?.length === all.length && field.getName("FT") === "Btn") {
      const places = new Set(kept.map((kid) => positionIn(transfer.source, all, kid.toSlot())));
      options.retain((_, index) => places.has(index));
    }
    return copy;
  }

  /** Gives a field what it inherited from groups that were not copied. */
  private pinInherited(copy: CosDict, field: CosDict): void {
    for (let above = this.parents.get(field); above; above = this.parents.get(above)) {
      const entries = this.transfer.copyEntries(
        above,
        above.keys().filter((key) => !INHERITED_KEYS.includes(key) || copy.has(key)),
      );
      for (const [key, value] of Object.entries(entries)) copy.set(key, value);
    }
  }

  /** Fonts are found by their names in /DR, so one that clashes gets a new name, there and in each /DA. */
  private copyResources(from: CosDict, form: CosDict): void {
    for (const [category, listed] of from.getDict("DR") ?? []) {
      // The rest of a /DR that is shared with the pages would bring their images along.
      if (listed.type !== "dict" || (category !== "Font" && category !== "Encoding")) continue;
      const own = ensureDict(ensureDict(form, "DR"), category);
      for (const [name, resource] of listed) {
        const isUsable = (each: string): boolean =>
          !own.has(each) || haveSameContent(own.direct(each), resource.toDirect());
        const free = category === "Font" ? freeName(name, (each) => !isUsable(each)) : name;
        if (free !== name) this.fontNames.set(name, free);
        if (!own.has(free)) own.set(free, box(this.transfer.importer.copy(resource.toSlot())));
      }
    }
  }

  private copySettings(from: CosDict, form: CosDict): void {
    const { transfer } = this;
    const order = from.getArray("CO") ?? new CosArray();
    const placeOf = (field: CosDict): number => positionIn(transfer.source, order, field.toSlot());
    const calculated = [...this.parents.keys()]
      .filter((field) => placeOf(field) >= 0)
      .sort((a, b) => placeOf(a) - placeOf(b));
    for (const field of calculated) ensureArray(form, "CO").push(transfer.counterpartOf(field));
    if (from.getBoolean("NeedAppearances")) form.set("NeedAppearances", true);
    const task = transfer.target.cos.store.task();
    if (from.has("XFA") || form.has("XFA"))
      task.warn("xfa-outdated", "XFA describes a whole file, so the copied fields are plain fields that no XFA knows.");
    if (this.renamed.size > 0 && calculated.length > 0)
      task.warn(
        "script-not-run",
        "Fields were renamed. A script that builds their names from parts will not find them.",
      );
  }

  private renamedField(slot: Slot): Slot {
    const value = resolveSlot(slot);
    if (value instanceof CosArray)
      return CosArray.over(
        value.slots.map((item) => (isContainer(resolveSlot(item)) ? item : this.renamedField(item))),
      );
    if (!(value instanceof CosString)) return slot;
    return this.newName(value.text) === value.text ? slot : new CosString(this.newName(value.text));
  }

  private newName(name: string): string {
    const [top, ...rest] = name.split(".");
    return [this.renamed.get(top) ?? top, ...rest].join(".");
  }

  /** Renames the fields that a script names outright, in `getField` and in the standard calculations. */
  private renamedScript(script: string): string {
    const renamedLiterals = (text: string, isList: boolean): string =>
      text.replace(STRING_LITERAL, (literal) => {
        const names = isList ? literal.slice(1, -1).split(/(\s*,\s*)/) : [literal.slice(1, -1)];
        return literal[0] + names.map((name) => this.newName(name)).join("") + literal[0];
      });
    return script.replace(
      NAMING_CALL,
      (_, start: string, names: string) => start + renamedLiterals(names, start.startsWith("AF")),
    );
  }

  /** Follows the new names in default appearances, in scripts, and in actions that list fields. */
  private rewrite(dict: CosDict, slots: Map<string, Slot>): Map<string, Slot> {
    const appearance = this.fontNames.size > 0 ? dict.getText("DA") : undefined;
    if (appearance !== undefined) {
      const text = appearance.replace(/\/([^\s/()<>[\]]+)(?=\s+\S+\s+Tf)/g, (whole, name) =>
        this.fontNames.has(name) ? `/${this.fontNames.get(name)}` : whole,
      );
      return new Map(slots).set("DA", new CosString(text));
    }
    const action = this.renamed.size > 0 ? dict.getName("S") : undefined;
    const script = action === "JavaScript" ? readLongText(this.transfer.source, dict, "JS") : undefined;
    if (script !== undefined) {
      const renamed = this.renamedScript(script);
      return renamed === script ? slots : new Map(slots).set("JS", new CosString(renamed));
    }
    const key = action === "Hide" ? "T" : action === "ResetForm" || action === "SubmitForm" ? "Fields" : undefined;
    return key ? new Map(slots).set(key, this.renamedField(slots.get(key) ?? null)) : slots;
  }
}
