import { ASError } from "../../as/errors";
import { requireText } from "../../as/options";
import { CosArray } from "../../cos/objects/containers";
import type { CosValue } from "../../cos/objects/cos-object";
import { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";
import { ensureNameTree, nameTree } from "../document/catalog";
import type { PDDoc } from "../document/pd-doc";
import { destinationKey, findDestination, oldDestinations } from "./name-trees";
import { PDDestination } from "./pd-destination";
import { type DestinationInput, destinationEntries } from "./write-destination";

/** The destinations that have names, from both /Names /Dests and the older /Dests (ISO 32000-2, 12.3.2.4). */
export class PDDestinations implements Iterable<[name: string, destination: PDDestination]> {
  /** @internal */
  constructor(readonly doc: PDDoc) {}

  get(name: string): PDDestination | undefined {
    const key = destinationKey(this.doc, requireText(name, "name"));
    return findDestination(this.doc, key) && new PDDestination(this.doc, key);
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** Links that use the name lead to the new place. Given another name, it takes the place that that has now. */
  set(name: string, destination: DestinationInput): void {
    const { doc } = this;
    requireText(name, "name");
    const { D, SD } = destinationEntries(doc, destination);
    const { view, structure } = new PDDestination(doc, D, false, SD).resolve();
    if (!(view instanceof CosArray)) throw new ASError("not-found", "No destination has the name that was given.");
    const value = (): CosValue => (structure ? { D: view.clone(), SD: structure.clone() } : view.clone());
    const old = oldDestinations(doc);
    const isOld = old?.has(name) ?? false;
    if (isOld) old?.set(name, value());
    if (!isOld || nameTree(doc, "Dests")?.get(name)) ensureNameTree(doc, "Dests").set(name, value());
  }

  /** Tells whether the name was there. Links that use it stay, and lead nowhere. */
  delete(name: string): boolean {
    const wasOld = oldDestinations(this.doc)?.delete(requireText(name, "name")) ?? false;
    return (nameTree(this.doc, "Dests")?.delete(name) ?? false) || wasOld;
  }

  [Symbol.iterator](): IterableIterator<[name: string, destination: PDDestination]> {
    const { doc } = this;
    const keys = [
      ...Array.from(nameTree(doc, "Dests") ?? [], ([key]) => new CosString(key.bytes)),
      ...(oldDestinations(doc)?.keys() ?? []).map((name) => new CosName(name)),
    ];
    const found = new Map<string, PDDestination>();
    for (const key of keys) {
      const name = key instanceof CosName ? key.value : key.text;
      if (!found.has(name)) found.set(name, new PDDestination(doc, key));
    }
    return found.entries();
  }
}
