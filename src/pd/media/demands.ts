// The /MH and /BE dictionaries: what a player must honour, and what it only tries to.
import { checkOptionNames, optionalBoolean } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import type { CosEntries } from "../../cos/objects/cos-object";
import { type Entries, mergeInto, readEntries } from "./entries";

/** Whether a viewer that cannot do as asked must pass the rendition over (13.2.2). Otherwise it does its best. */
export interface MediaDemand {
  mustHonor?: boolean;
}

export function demandKey(demand: MediaDemand): "MH" | "BE" {
  checkOptionNames(demand, ["mustHonor"], "demand");
  return optionalBoolean(demand.mustHonor, "mustHonor") ? "MH" : "BE";
}

/** What must be honoured overrides what is only wished for. */
export function readDemands<Values>(entries: Entries<Values>, dict: CosDict | undefined): Partial<Values> {
  return { ...readEntries(entries, dict?.getDict("BE")), ...readEntries(entries, dict?.getDict("MH")) };
}

/** Puts entries into /MH or /BE, and takes them out of the other. */
export function writeDemands(root: CosDict, path: readonly string[], key: "MH" | "BE", entries: CosEntries): void {
  const cleared = Object.fromEntries(Object.keys(entries).map((each) => [each, undefined]));
  mergeInto(root, [...path, key === "MH" ? "BE" : "MH"], cleared);
  mergeInto(root, [...path, key], entries);
}
