// The catalog's /OCProperties (ISO 32000-2, 8.11.4), as Cos objects.

import type { CosDoc } from "../../cos/cos-doc";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../cos/objects/cos-object";
import { dictsIn, ensureArray, ensureDict } from "../cos-access";
import { LayerVisibility } from "./layer-visibility";

export function isMembership(owner: CosDict): boolean {
  return owner.getName("Type") === "OCMD" || owner.has("OCGs");
}

export function listedGroups(doc: CosDoc): CosDict[] {
  return [...new Set(dictsIn(doc.root.getDict("OCProperties")?.direct("OCGs")))];
}

export function defaultConfig(doc: CosDoc): CosDict | undefined {
  return doc.root.getDict("OCProperties")?.getDict("D");
}

/** The default configuration, then the others. */
export function allConfigs(doc: CosDoc): CosDict[] {
  const properties = doc.root.getDict("OCProperties");
  return [...new Set([...dictsIn(properties?.getDict("D")), ...dictsIn(properties?.direct("Configs"))])];
}

/** Viewers show the default configuration's /Order and /RBGroups where another has none. */
export function inheritedArray(doc: CosDoc, config: CosDict | undefined, key: string): CosArray | undefined {
  return config?.getArray(key) ?? defaultConfig(doc)?.getArray(key);
}

export function radioGroupsOf(doc: CosDoc, config: CosDict | undefined): CosDict[][] {
  const sets = new Set(inheritedArray(doc, config, "RBGroups")?.slots.map(resolveSlot));
  return [...sets].filter((set) => set instanceof CosArray).map(dictsIn);
}

/** The groups that go off when one goes on. */
export function rivalsOf(group: CosDict, radioGroups: readonly CosDict[][]): CosDict[] {
  return [...new Set(radioGroups.filter((set) => set.includes(group)).flat())].filter((other) => other !== group);
}

/** The dictionary and its default configuration, with what the standard requires of them. */
export function ensureProperties(doc: CosDoc): { properties: CosDict; config: CosDict } {
  const properties = ensureDict(doc.root, "OCProperties");
  ensureArray(properties, "OCGs");
  return { properties, config: ensureDict(properties, "D") };
}

/** Puts a group into one of a configuration's lists, or takes it out. */
export function setListed(config: CosDict, key: string, group: CosDict, isListed: boolean): void {
  if (dictsIn(config.direct(key)).includes(group) === isListed) return;
  const others = dictsIn(config.direct(key)).filter((other) => other !== group && other.isIndirect);
  // A new array, since configurations may share the old one.
  config.set(key, isListed ? [...others, group] : others);
}

function writeState(config: CosDict, group: CosDict, isOn: boolean): void {
  setListed(config, "ON", group, isOn);
  setListed(config, "OFF", group, !isOn);
}

export function isOnIn(doc: CosDoc, config: CosDict | undefined, group: CosDict): boolean {
  return new LayerVisibility(doc.root, {}, config).isOn(group);
}

function setOneState(doc: CosDoc, config: CosDict, group: CosDict, isOn: boolean): void {
  const view = group.getDict("Usage")?.getDict("View");
  const viewState = view?.getName("ViewState");
  // A /ViewState overrules every configuration, so they each take over the state that it gave them.
  if (viewState !== undefined && (viewState !== "OFF") !== isOn) {
    for (const other of allConfigs(doc)) writeState(other, group, isOnIn(doc, other, group));
    const usage = ensureDict(group, "Usage").clone();
    usage.delete("View");
    group.set("Usage", usage);
  }
  writeState(config, group, isOn);
}

export function setState(doc: CosDoc, config: CosDict, group: CosDict, isOn: boolean): void {
  listGroups(doc, [group]);
  if (isOn) for (const rival of rivalsOf(group, radioGroupsOf(doc, config))) setOneState(doc, config, rival, false);
  setOneState(doc, config, group, isOn);
}

/** Adds the groups that the catalog lacks. They showed while unlisted, and still do. */
export function listGroups(doc: CosDoc, groups: readonly CosDict[]): void {
  const listed = new Set(listedGroups(doc));
  for (const group of new Set(groups)) {
    if (listed.has(group) || !group.isIndirect) continue;
    const { properties, config } = ensureProperties(doc);
    const list = ensureArray(properties, "OCGs");
    // Some writers use one array for both.
    if (config.getArray("Order") === list) config.set("Order", list.clone());
    list.push(group);
    ensureArray(config, "Order").push(group);
    for (const each of allConfigs(doc)) if (each.getName("BaseState") === "OFF") writeState(each, group, true);
  }
}

/** The groups that a group or a membership dictionary names, and the number of terms that name them. */
export function groupsNamedBy(owner: CosDict): { groups: CosDict[]; terms: number } {
  if (!isMembership(owner)) return { groups: [owner], terms: 1 };
  const found = new Set<Direct>([owner.direct("OCGs"), owner.direct("VE")]);
  let terms = 1;
  for (const term of found) {
    if (!(term instanceof CosArray)) continue;
    terms += term.length;
    for (const slot of term.slots) found.add(resolveSlot(slot));
  }
  return { groups: [...found].filter((term) => term instanceof CosDict), terms };
}
