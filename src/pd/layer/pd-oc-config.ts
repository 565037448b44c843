import { invalidArgument } from "../../as/errors";
import { requireBoolean, requireText } from "../../as/options";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { type CosValue, resolveSlot } from "../../cos/objects/cos-object";
import { ensureArray } from "../cos-access";
import { isDoc, requireDoc } from "../document/is-doc";
import type { PDDoc } from "../document/pd-doc";
import { LayerVisibility } from "./layer-visibility";
import {
  allConfigs,
  defaultConfig,
  ensureProperties,
  inheritedArray,
  isOnIn,
  listedGroups,
  radioGroupsOf,
  setState,
} from "./oc-properties";
import { ownGroup, PDOCG, referableGroup } from "./pd-ocg";

/** A line in a viewer's list of layers: a group, or a label that only heads its children. */
export interface LayerOrderItem {
  readonly group?: PDOCG;
  readonly label?: string;
  readonly children?: readonly LayerOrderItem[];
}

const MAX_ORDER_DEPTH = 64;

/** A nested array that has no label holds the children of the group before it. */
function readOrder(doc: PDDoc, array: CosArray, seen: Set<CosArray>, depth: number): LayerOrderItem[] {
  if (seen.has(array) || depth > MAX_ORDER_DEPTH) return [];
  seen.add(array);
  const items: LayerOrderItem[] = [];
  for (const entry of array.slots.map(resolveSlot)) {
    if (entry instanceof CosDict) items.push({ group: new PDOCG(doc, entry) });
    if (!(entry instanceof CosArray)) continue;
    const label = entry.getText(0);
    const children = readOrder(doc, entry, seen, depth + 1);
    const last = items.at(-1);
    if (label !== undefined) items.push({ label, children });
    else if (children.length === 0) continue;
    else if (last?.group && !last.children) items[items.length - 1] = { ...last, children };
    else for (const child of children) items.push(child);
  }
  return items;
}

function writeOrder(doc: PDDoc, items: readonly LayerOrderItem[], depth: number): CosValue[] {
  if (!Array.isArray(items) || depth > MAX_ORDER_DEPTH)
    throw invalidArgument(`An order is a list of items, at most ${MAX_ORDER_DEPTH} levels deep.`);
  return items.flatMap((item): CosValue[] => {
    const { group, label, children = [] }: LayerOrderItem = item ?? {};
    const nested = writeOrder(doc, children, depth + 1);
    if (typeof label === "string" && !group) return [[label, ...nested]];
    if (!group || label !== undefined) throw invalidArgument("An item of an order has either a group or a label.");
    return nested.length > 0 ? [referableGroup(doc, group), nested] : [referableGroup(doc, group)];
  });
}

/** A set of states for a document's layers, and how viewers list them (ISO 32000-2, 8.11.4.3). */
export class PDOCConfig {
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    if (!(isDoc(doc) && cos instanceof CosDict))
      throw invalidArgument("A PDOCConfig is made from a PDDoc and a configuration dictionary.");
  }

  /** The one that a document opens with. Undefined if it has no optional content. */
  static defaultOf(doc: PDDoc): PDOCConfig | undefined {
    const dict = defaultConfig(requireDoc(doc, "PDOCConfig.defaultOf").cos);
    return dict && new PDOCConfig(doc, dict);
  }

  /** The default configuration, then the others. */
  static allIn(doc: PDDoc): PDOCConfig[] {
    return allConfigs(requireDoc(doc, "PDOCConfig.allIn").cos).map((dict) => new PDOCConfig(doc, dict));
  }

  /** Adds a configuration, which starts with the default one's states. */
  static create(doc: PDDoc, name: string): PDOCConfig {
    const { cos } = requireDoc(doc, "PDOCConfig.create");
    const states = new LayerVisibility(cos.root);
    const OFF = listedGroups(cos).filter((group) => group.isIndirect && !states.isOn(group));
    const dict = cos.add({ Name: requireText(name, "A name"), OFF });
    ensureArray(ensureProperties(cos).properties, "Configs").push(dict);
    return new PDOCConfig(doc, dict);
  }

  get name(): string {
    return this.cos.getText("Name") ?? "";
  }

  set name(name: string) {
    this.cos.set("Name", requireText(name, "A name"));
  }

  isOn(group: PDOCG): boolean {
    return isOnIn(this.doc.cos, this.cos, ownGroup(this.doc, group));
  }

  /** Turning a group on turns off the rest of its radio groups. */
  setOn(group: PDOCG, on: boolean): void {
    setState(this.doc.cos, this.cos, referableGroup(this.doc, group), requireBoolean(on, "on"));
  }

  /** Sets of groups of which one at most may be on. Setting them changes no state. */
  get radioGroups(): PDOCG[][] {
    return radioGroupsOf(this.doc.cos, this.cos).map((set) => set.map((dict) => new PDOCG(this.doc, dict)));
  }

  set radioGroups(sets: readonly (readonly PDOCG[])[]) {
    if (!Array.isArray(sets) || !sets.every(Array.isArray)) throw invalidArgument("radioGroups is a list of lists.");
    const dicts = sets.map((set) => set.map((group) => referableGroup(this.doc, group)));
    this.cos.set("RBGroups", dicts);
  }

  /** The tree that viewers show. They leave out a group that is not in it. */
  get order(): LayerOrderItem[] {
    const array = inheritedArray(this.doc.cos, this.cos, "Order");
    return array ? readOrder(this.doc, array, new Set(), 0) : [];
  }

  set order(items: readonly LayerOrderItem[]) {
    this.cos.set("Order", writeOrder(this.doc, items, 0));
  }
}
