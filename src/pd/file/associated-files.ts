// The /AF lists of the catalog and of pages (ISO 32000-2, 14.13).
import { CosArray, type CosDict } from "../../cos/objects/containers";
import type { CosObj } from "../../cos/objects/cos-object";
import type { PDDoc } from "../document/pd-doc";
import { PDFileSpec } from "./pd-file-spec";

/** Some writers give one specification in place of a list. */
function listedIn(owner: CosDict): CosObj[] {
  const value = owner.get("AF");
  return value.type === "array" ? [...value] : value.type === "dict" ? [value] : [];
}

export function associatedFiles(doc: PDDoc, owner: CosDict): PDFileSpec[] {
  return listedIn(owner).flatMap((item) => PDFileSpec.from(doc, item) ?? []);
}

/** The owner's own list. An indirect one is copied first, since other pages may share it. */
function listToChange(owner: CosDict): CosArray {
  const known = owner.getArray("AF");
  if (known && !known.isIndirect) return known;
  const items = listedIn(owner).map((item) => (item.type === "dict" && !item.isIndirect ? item.clone() : item));
  const list = new CosArray(items.filter((item) => item.type === "dict"));
  owner.set("AF", list);
  return list;
}

export function addAssociation(owner: CosDict, file: CosDict): void {
  listToChange(owner).push(file);
}

export function isAssociated(owner: CosDict, file: CosDict): boolean {
  return owner.getDict("AF") === file || (owner.getArray("AF")?.indexOf(file) ?? -1) >= 0;
}

/** Also drops other specifications of the same streams, which would keep the content in the document. */
export function removeAssociations(owner: CosDict, files: readonly PDFileSpec[]): boolean {
  if (!owner.has("AF")) return false;
  const gone = new Set<CosObj | undefined>(files.flatMap((file) => [file.cos, file.stream ?? file.cos]));
  const isGone = (item: CosObj): boolean =>
    item.type === "dict" && (gone.has(item) || gone.has(item.getDict("EF")?.getStream("F")));
  if (!listedIn(owner).some(isGone)) return false;
  const list = listToChange(owner);
  for (let i = list.length - 1; i >= 0; i--) if (isGone(list.get(i))) list.removeAt(i);
  if (list.length === 0) owner.delete("AF");
  return true;
}
