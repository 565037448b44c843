// Edits to a portfolio's tree of folders (ISO 32000-2, 12.3.5.2).

import { invalidArgument } from "../../as/errors";
import { requireText } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import { makeIndirect } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { detach, requirePortfolioName } from "./attach";
import { FileIndex, type FolderNode, foldName } from "./file-index";
import { declarePortfolioExtension } from "./portfolio-extension";

const LAST_ID = 2 ** 31 - 1;

/** The names in "a/b", "/a/b" or "a/b/". The root, "/", has none. */
export function namesIn(path: string): string[] {
  if (requireText(path, "path") === "/") return [];
  return path.replace(/^\/|\/$/g, "").split("/");
}

export function findFolder(index: FileIndex, names: readonly string[]): FolderNode | undefined {
  return names.reduce((node, name) => node?.childrenByName.get(foldName(name)), index.root);
}

/** Refuses a name that is not valid, or that another file or folder beside it has. */
export function requireFreeName(
  index: FileIndex,
  parent: FolderNode | undefined,
  name: string,
  self?: FolderNode,
): void {
  const folder = parent?.childrenByName.get(foldName(requirePortfolioName(name)));
  if (folder && folder !== self) throw invalidArgument(`There is a folder named ${JSON.stringify(name)} already.`);
  if (index.alike(parent, name).length > 0)
    throw invalidArgument(`There is a file named ${JSON.stringify(name)} already.`);
}

function ensureRootFolder(doc: PDDoc, collection: CosDict): void {
  if (collection.getDict("Folders")) return;
  const Free = [Math.max(1, FileIndex.of(doc).unusedId), LAST_ID];
  collection.set("Folders", doc.cos.add({ Type: new CosName("Folder"), ID: 0, Name: "", Free }));
  declarePortfolioExtension(doc);
}

/** IDs are never used twice, so that a key that outlived its folder cannot turn up in another. */
function takeId(index: FileIndex): number {
  const id = index.unusedId;
  if (id >= LAST_ID) throw invalidArgument("The portfolio has no folder IDs left.");
  index.root?.dict.set("Free", [id + 1, LAST_ID]);
  index.touch(index.root?.dict);
  return id;
}

/** Makes the folders of a path that are missing. */
export function createFolders(doc: PDDoc, collection: CosDict, names: readonly string[]): CosDict {
  let index = FileIndex.of(doc);
  let [parent, depth] = [index.root, 0];
  for (; depth < names.length && parent?.childrenByName.has(foldName(names[depth])); depth++) {
    parent = parent.childrenByName.get(foldName(names[depth]));
  }
  const missing = names.slice(depth).map(requirePortfolioName);
  if (missing.length > 0) requireFreeName(index, parent, missing[0]);
  ensureRootFolder(doc, collection);
  index = FileIndex.of(doc);
  let node = findFolder(index, names.slice(0, depth)) as FolderNode;
  if (missing.length === 0) return node.dict;
  return index.edit(() => {
    for (const Name of missing) {
      const ID = takeId(index);
      const dict = doc.cos.add({ Type: new CosName("Folder"), ID, Name, Parent: makeIndirect(doc, node.dict) });
      link(index, node, node.lastChild, dict);
      node = index.enterFolder(dict, node);
    }
    declarePortfolioExtension(doc);
    return node.dict;
  });
}

/** Sets what follows `previous` among a folder's children, or what comes first. */
function link(index: FileIndex, parent: FolderNode, previous: FolderNode | undefined, dict: CosDict | undefined): void {
  const holder = (previous ?? parent).dict;
  holder.set(previous ? "Next" : "Child", dict && makeIndirect(index.doc, dict));
  index.touch(holder);
}

/** With all below it. The root stays, and is emptied. */
export function deleteFolder(index: FileIndex, node: FolderNode): void {
  const below = [node];
  for (const each of below) for (const child of each.children) below.push(child);
  index.edit(() => {
    detach(
      index,
      below.flatMap((each) => [...each.entries]),
    );
    if (node.parent) link(index, node.parent, node.previous, node.next?.dict);
    else link(index, node, undefined, undefined);
    for (const each of below) if (each.parent) index.forgetFolder(each);
  });
}
