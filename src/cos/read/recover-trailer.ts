import type { ObjectStore } from "../object-store";
import { CosDict } from "../objects/containers";
import { resolveSlot, type Slot } from "../objects/cos-object";
import { CosName } from "../objects/scalars";
import type { Scan } from "./scan-objects";

export interface RecoveredTrailer {
  readonly trailer: CosDict;
  /** Call once objects can be read. Makes /Root point to a catalog, and tells whether that was possible. */
  findRoot(): boolean;
}

function isCatalog(value: unknown): boolean {
  return value instanceof CosDict && (value.getDict("Pages") !== undefined || value.has("FDF"));
}

/** Pieces a trailer together from those that a scan found, the later ones winning. */
export function recoverTrailer(scan: Scan, store: ObjectStore): RecoveredTrailer {
  const slots = new Map<string, Slot>(scan.trailers.flatMap((trailer) => [...trailer.slots]));
  const hasWholeTrailer = scan.trailers.some((trailer) => trailer.slots.has("Root"));
  if (!hasWholeTrailer && scan.encryptNumber) slots.set("Encrypt", store.fileRef(scan.encryptNumber));
  const trailer = CosDict.over(slots).adoptChildren();

  function findRoot(): boolean {
    const named = scan.trailers.map((each) => each.slot("Root") ?? null);
    let root = named.findLast((slot) => isCatalog(resolveSlot(slot)));
    if (!root) {
      const dicts = [...store.refs()].map((ref) => ref.resolve()).filter((value) => value instanceof CosDict);
      const ofType = (type: string): CosDict[] => dicts.filter((dict) => dict.getName("Type") === type);
      const catalogs = ofType("Catalog");
      root = (catalogs.findLast(isCatalog) ?? catalogs.at(-1))?.toSlot();
      if (ofType("Page").length === 0) root ??= named.findLast((slot) => resolveSlot(slot) instanceof CosDict);
      else if (!root) {
        const Pages = ofType("Pages").findLast((node) => !node.has("Parent"));
        root = store.add({ Type: new CosName("Catalog"), Pages });
      }
    }
    if (root) slots.set("Root", root);
    return Boolean(root);
  }

  return { trailer, findRoot };
}
