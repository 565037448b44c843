import { CosNameTree } from "../../cos/tree/cos-name-tree";
import { ensureDict } from "../cos-access";
import type { PDDoc } from "./pd-doc";

/** One of the trees in the catalog's /Names (ISO 32000-2, 7.7.4). */
export function nameTree(doc: PDDoc, key: string): CosNameTree | undefined {
  const root = doc.cos.root.getDict("Names")?.getDict(key);
  return root && new CosNameTree(root);
}

export function ensureNameTree(doc: PDDoc, key: string): CosNameTree {
  const names = ensureDict(doc.cos.root, "Names");
  if (!names.getDict(key)) names.set(key, doc.cos.add({ Names: [] }));
  return new CosNameTree(ensureDict(names, key));
}

export function dropEmptyNameTree(doc: PDDoc, key: string): void {
  const names = doc.cos.root.getDict("Names");
  const root = names?.getDict(key);
  if (root?.getArray("Names")?.length || root?.getArray("Kids")?.length) return;
  if (names?.delete(key) && names.keys().length === 0) doc.cos.root.delete("Names");
}

/** In the catalog, since an incremental save cannot change the header. */
export function raiseVersion(doc: PDDoc, version: string): void {
  if (doc.version < version) doc.cos.root.setName("Version", version);
}
