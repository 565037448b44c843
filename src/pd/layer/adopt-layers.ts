import type { CosDoc } from "../../cos/cos-doc";
import { CosArray, type CosDict } from "../../cos/objects/containers";
import { type CosValue, resolveSlot } from "../../cos/objects/cos-object";
import { CosString } from "../../cos/objects/cos-string";
import { dictsIn, ensureArray } from "../cos-access";
import { LayerVisibility } from "./layer-visibility";
import { allConfigs, defaultConfig, ensureProperties, listedGroups } from "./oc-properties";

type Copies = ReadonlyMap<CosDict, CosDict>;

const MAX_ORDER_DEPTH = 32;

/** An /Order with only the groups that were copied, and the headings that still have some under them. */
function orderOf(order: CosArray | undefined, copies: Copies, seen: Set<CosArray>, depth = 0): CosValue[] {
  if (!order || seen.has(order) || depth > MAX_ORDER_DEPTH) return [];
  seen.add(order);
  const items: CosValue[] = [];
  let followsGroup = false;
  for (const item of order.slots.map(resolveSlot)) {
    const copy = copies.get(item as CosDict);
    if (copy) items.push(copy);
    else if (item instanceof CosString) items.push(new CosString(item.bytes));
    else if (item instanceof CosArray) {
      const inner = orderOf(item, copies, seen, depth + 1);
      // A list with no heading belongs to the group before it, and must not pass to another.
      if (inner.length > 0) items.push(...(followsGroup || inner[0] instanceof CosString ? [inner] : inner));
    }
    followsGroup = copy !== undefined;
  }
  return items.every((item) => item instanceof CosString) ? [] : items;
}

function copiesIn(list: Parameters<typeof dictsIn>[0], copies: Copies): CosDict[] {
  return dictsIn(list).flatMap((group) => copies.get(group) ?? []);
}

function append(dict: CosDict, key: string, values: readonly CosValue[]): void {
  for (const value of values) ensureArray(dict, key).push(value);
}

function addStates(config: CosDict, source: CosDoc, from: CosDict | undefined, copies: Copies): void {
  const visibility = new LayerVisibility(source.root, {}, from);
  const isBaseOn = config.getName("BaseState") !== "OFF";
  for (const [group, copy] of copies)
    if (visibility.isOn(group) !== isBaseOn) append(config, isBaseOn ? "OFF" : "ON", [copy]);
}

function addSettings(config: CosDict, from: CosDict, copies: Copies): void {
  append(config, "Order", orderOf(from.getArray("Order"), copies, new Set()));
  append(config, "Locked", copiesIn(from.direct("Locked"), copies));
  const radioGroups = from.getArray("RBGroups")?.slots.map((slot) => copiesIn(resolveSlot(slot), copies)) ?? [];
  append(
    config,
    "RBGroups",
    radioGroups.filter((groups) => groups.length > 1),
  );
  for (const usage of dictsIn(from.direct("AS"))) {
    const OCGs = copiesIn(usage.direct("OCGs"), copies);
    const [Event, Category] = config.doc?.copy([usage.get("Event"), usage.get("Category")]) ?? [];
    if (OCGs.length > 0) append(config, "AS", [{ Event, Category, OCGs }]);
  }
}

/** Lists copied groups in their new document, with the states, order and configurations that they had (ISO 32000-2, 8.11.4). */
export function adoptLayers(target: CosDoc, source: CosDoc, allCopies: Copies): void {
  const copies = new Map<CosDict, CosDict>();
  // A group that its catalog does not list always shows, and so must stay unlisted.
  for (const group of allCopies.size > 0 ? listedGroups(source) : []) {
    const copy = allCopies.get(group);
    if (copy) copies.set(group, copy);
  }
  if (copies.size === 0) return;
  const { properties, config } = ensureProperties(target);
  // Some writers use one array for both.
  if (config.getArray("Order") === properties.getArray("OCGs")) config.set("Order", config.getArray("Order")?.clone());
  append(properties, "OCGs", [...copies.values()]);
  const sourceDefault = defaultConfig(source);
  addStates(config, source, sourceDefault, copies);
  if (sourceDefault) addSettings(config, sourceDefault, copies);
  const others = new Map(
    allConfigs(source)
      .slice(1)
      .map((each) => [each.getText("Name"), each]),
  );
  for (const each of allConfigs(target).slice(1)) {
    const namesake = others.get(each.getText("Name"));
    others.delete(each.getText("Name"));
    addStates(each, source, namesake ?? sourceDefault, copies);
    if (namesake) addSettings(each, namesake, copies);
  }
  for (const [Name, from] of others) {
    const added = target.add({ Name, Creator: from.getText("Creator") });
    addStates(added, source, from, copies);
    addSettings(added, from, copies);
    append(properties, "Configs", [added]);
  }
}
