// Edits to the shape of the field tree. Each keeps the index in step.

import { invalidField } from "../../../as/errors";
import { requireText } from "../../../as/options";
import { box, CosArray, type CosDict, isContainer } from "../../../cos/objects/containers";
import type { CosValue } from "../../../cos/objects/cos-object";
import { dropFrom, makeAnnotsIndirect } from "../../annotation/annot-list";
import { dictsIn, ensureDict, makeIndirect } from "../../cos-access";
import type { PDDoc } from "../../document/pd-doc";
import { type FieldEntry, lineageOf } from "./field-entry";
import { type FieldTree, partialNameOf } from "./field-tree";
import { MAX_FIELD_DEPTH } from "./field-type";

/** ISO 32000-2, tables 226, 228, 230, 232, 234 and 235. */
const INHERITED_KEYS = ["FT", "Ff", "V", "DV", "DA", "Q", "DS", "RV", "Opt", "MaxLen", "TI", "I"];
const FIELD_KEYS = [...INHERITED_KEYS, "T", "TU", "TM", "Lock", "SV"];
const FIELD_TRIGGERS = ["K", "F", "V", "C"];

/** The interactive form dictionary, made if there is none (12.7.3). */
export function ensureForm(doc: PDDoc): CosDict {
  const { cos } = doc;
  const form = cos.root.getDict("AcroForm") ?? cos.add({ Fields: [], DA: "/Helv 0 Tf 0 g" });
  cos.root.set("AcroForm", form);
  return form;
}

/** An entry as it can be put into another dictionary. */
export function copyOf(dict: CosDict | undefined, key: string): CosValue {
  const slot = dict?.slot(key);
  return isContainer(slot) ? slot.clone() : box(slot);
}

/** Makes an indirect dictionary the last kid of a parent, or else a root field. */
export function attach(tree: FieldTree, dict: CosDict, parent: CosDict | undefined): void {
  const holder = parent ?? ensureForm(tree.doc);
  const key = parent ? "Kids" : "Fields";
  const list = holder.getArray(key) ?? new CosArray();
  holder.set(key, list);
  list.push(dict);
  dict.set("Parent", parent);
  tree.watcher.watch(list);
  tree.listed.add(dict);
  if (parent) tree.listers.set(dict, parent);
  else tree.listers.delete(dict);
}

/** Takes dictionaries out of the tree, with the ancestors that have no other kids. Returns all of those. */
export function detach(tree: FieldTree, dicts: Iterable<CosDict>): Set<CosDict> {
  const gone = new Set(dicts);
  const parentsOf = (dict: CosDict): CosDict[] => [dict.getDict("Parent") ?? [], tree.listers.get(dict) ?? []].flat();
  for (let level = [...gone]; level.length > 0; ) {
    const parents = [...new Set(level.flatMap(parentsOf))].filter((parent) => !gone.has(parent));
    for (const parent of parents) dropFrom(parent.getArray("Kids"), gone);
    level = parents.filter((parent) => parent.getArray("Kids") && dictsIn(parent.getArray("Kids")).length === 0);
    for (const parent of level) gone.add(parent);
  }
  dropFrom(tree.doc.cos.root.getDict("AcroForm")?.getArray("Fields"), gone);
  for (const dict of gone) tree.listed.delete(dict);
  return gone;
}

/** Some files write fields in line, where nothing can refer to them. */
export function makeNodeIndirect(tree: FieldTree, dict: CosDict): void {
  if (dict.isIndirect) return;
  for (const page of tree.pages.pagesOf(dict)) makeAnnotsIndirect(page);
  if (dict.owner) makeIndirect(tree.doc, dict);
}

/** Gives a field the links that its file left out, since each viewer relies on different ones. */
export function mendLinks(tree: FieldTree, entry: FieldEntry): void {
  const isStray = ![...entry.dicts].some((dict) => tree.listed.has(dict));
  for (const leaf of [...entry.widgets, ...entry.dicts]) {
    const lineage = lineageOf(leaf, tree.listers);
    for (const [level, node] of lineage.entries()) {
      const parent: CosDict | undefined = lineage[level + 1];
      if (parent && !node.getDict("Parent")) {
        makeNodeIndirect(tree, parent);
        node.set("Parent", parent);
      }
      if (!isStray || tree.listed.has(node)) continue;
      for (const each of parent ? [node, parent] : [node]) makeNodeIndirect(tree, each);
      if ((parent?.getArray("Kids")?.indexOf(node) ?? -1) < 0) attach(tree, node, parent);
      else tree.listed.add(node);
      if (level > 0 && node !== entry.dict && partialNameOf(node)) {
        tree.groups.set(
          lineage
            .slice(level)
            .flatMap((each) => partialNameOf(each) ?? [])
            .reverse()
            .join("."),
          node,
        );
      }
      tree.isInOrder = false;
    }
  }
}

function groupNamed(tree: FieldTree, name: string): CosDict | undefined {
  const group = tree.groups.get(name);
  return group && tree.listed.has(group) ? group : undefined;
}

export function checkNewName(tree: FieldTree, name: string): void {
  const parts = requireText(name, "A field's name").split(".");
  if (parts.includes("") || parts.length >= MAX_FIELD_DEPTH) {
    throw invalidField(
      name,
      `A field's name is 1 to ${MAX_FIELD_DEPTH - 1} parts with full stops between them, not "${name}".`,
    );
  }
  if (tree.named(name))
    throw invalidField(name, `There is already a field "${name}". To show it in another place too, use its addWidget.`);
  if (groupNamed(tree, name)) throw invalidField(name, `"${name}" is the name of a group of fields.`);
  const above = parts.map((_, index) => parts.slice(0, index).join(".")).find((each) => tree.named(each));
  if (above) throw invalidField(name, `"${above}" is a field, so it cannot have "${name}" under it.`);
}

/** Puts a field where its name says, and makes the groups above it. */
export function placeField(tree: FieldTree, entry: FieldEntry): void {
  const parts = entry.name.split(".");
  let parent: CosDict | undefined;
  for (let length = 1; length < parts.length; length++) {
    const name = parts.slice(0, length).join(".");
    let group = groupNamed(tree, name);
    if (group) makeNodeIndirect(tree, group);
    else {
      group = tree.doc.cos.add({ T: parts[length - 1] });
      attach(tree, group, parent);
      tree.watcher.watch(group);
      tree.groups.set(name, group);
    }
    parent = group;
  }
  const hasValue = entry.holderOf("V") !== undefined;
  for (const dict of entry.dicts) {
    dict.set("T", parts.at(-1));
    attach(tree, dict, parent);
  }
  if (!hasValue && entry.holderOf("V")) entry.set("V", "");
  tree.add(entry);
  tree.isInOrder = false;
}

export function moveField(tree: FieldTree, entry: FieldEntry, name: string): void {
  mendLinks(tree, entry);
  for (const dict of entry.dicts) {
    makeNodeIndirect(tree, dict);
    for (const key of INHERITED_KEYS) if (!dict.has(key)) dict.set(key, copyOf(entry.holderOf(key, dict), key));
    if (!dict.has("Ff")) dict.set("Ff", 0);
  }
  tree.delete(entry);
  detach(tree, entry.dicts);
  for (const dict of entry.dicts) {
    dict.delete("Parent");
    tree.listers.delete(dict);
  }
  entry.name = name;
  placeField(tree, entry);
}

function moveEntries(from: CosDict, keys: readonly string[], to: () => CosDict): void {
  for (const key of keys.filter((each) => from.has(each))) {
    to().set(key, copyOf(from, key));
    from.delete(key);
  }
}

/**
 * A field with one widget may be one dictionary (12.7.4.1), which has to be split before it can have another. The
 * old dictionary stays the widget, since the page and the structure tree refer to it.
 */
export function splitField(tree: FieldTree, entry: FieldEntry): void {
  const widget = entry.dict;
  if (!entry.widgets.has(widget)) return;
  makeNodeIndirect(tree, widget);
  const field = tree.doc.cos.add({});
  moveEntries(widget, FIELD_KEYS, () => field);
  const triggers = widget.getDict("AA")?.clone();
  if (triggers) {
    moveEntries(triggers, FIELD_TRIGGERS, () => ensureDict(field, "AA"));
    widget.set("AA", triggers.keys().length > 0 ? triggers : null);
  }
  const form = ensureForm(tree.doc);
  const lister = tree.listers.get(widget);
  for (const list of [lister?.getArray("Kids"), form.getArray("Fields"), form.getArray("CO")]) {
    const index = list?.indexOf(widget) ?? -1;
    if (index >= 0) list?.set(index, field);
  }
  field.set("Parent", copyOf(widget, "Parent"));
  if (lister) tree.listers.set(field, lister);
  tree.listed.add(field);
  attach(tree, widget, field);
  const others = [...entry.dicts].slice(1);
  entry.dicts.clear();
  for (const dict of [field, ...others]) entry.dicts.add(dict);
  tree.add(entry);
}
