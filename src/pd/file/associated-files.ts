// The /AF lists of the catalog and of pages (ISO 32000-2, 14.13).
import { CosArray, type CosDict } from "../../cos/objects/containers";
import type { CosObj } from "../../cos/objects/cos-object";
import type { PDDoc } from "../document/pd-doc";
import { embeddedStream } from "./embedded-file";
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

/** A list's specifications, each under itself and under its stream, so that deleting many files reads it once. */
class Members {
  isStale = false;
  private readonly items = new Map<CosObj | undefined, CosObj[]>();

  private constructor(list: Iterable<CosObj>) {
    for (const item of list) this.add(item);
  }

  static of(owner: CosDict): Members {
    const list = owner.getArray("AF");
    if (list?.dependent instanceof Members && !list.dependent.isStale) return list.dependent;
    const members = new Members(listedIn(owner));
    if (list?.dependent) list.dependent.isStale = true;
    if (list) list.dependent = members;
    return members;
  }

  add(item: CosObj): void {
    if (item.type !== "dict") return;
    for (const key of [item, embeddedStream(item)].filter((each) => each)) {
      if (!this.items.get(key)?.push(item)) this.items.set(key, [item]);
    }
  }

  /** May name some that were removed since. */
  matching(files: readonly PDFileSpec[]): Set<CosObj> {
    return new Set(files.flatMap((file) => [file.cos, file.stream].flatMap((key) => this.items.get(key) ?? [])));
  }
}

export function addAssociation(owner: CosDict, file: CosDict): void {
  const list = listToChange(owner);
  const members = Members.of(owner);
  list.push(file);
  members.add(file);
  members.isStale = false;
}

export function isAssociated(owner: CosDict, file: CosDict): boolean {
  return owner.getDict("AF") === file || (owner.getArray("AF")?.indexOf(file) ?? -1) >= 0;
}

/** Also drops other specifications of the same streams, which would keep the content in the document. */
export function removeAssociations(owner: CosDict, files: readonly PDFileSpec[]): boolean {
  if (!owner.has("AF") || Members.of(owner).matching(files).size === 0) return false;
  const list = listToChange(owner);
  const [members, before] = [Members.of(owner), list.length];
  for (const item of members.matching(files)) while (list.remove(item));
  members.isStale = false;
  if (list.length === 0) owner.delete("AF");
  return list.length < before;
}
