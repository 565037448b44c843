// Changes to the structure tree that keep /P, the parent tree and /IDTree right.

import type { CosDict } from "../../cos/objects/containers";
import { dictOf } from "../../cos/objects/cos-stream";
import { CosString } from "../../cos/objects/cos-string";
import { freeName } from "../assemble/names";
import { dictsIn } from "../cos-access";
import { indexed } from "../document/indexed";
import type { PDDoc } from "../document/pd-doc";
import { isMcid } from "./content-tags";
import { insertKid, isInTree, type Kid, kidArray, kidSlots, ownerOf, pageOfElement, readKid, removeKids } from "./kids";
import { ParentTree } from "./parent-tree";
import { dropParentKeys, ensureIdTree, ensureTreeRoot, forgetId, idTree } from "./tree-root";
import { walkStructure } from "./walk";

type Leaf = Exclude<Kid, { kind: "element" }>;

const mendedRoots = new WeakSet<CosDict>();

function isSameKid(a: Kid | undefined, b: Kid): boolean {
  if (a?.kind === "element") return b.kind === "element" && a.dict === b.dict;
  if (a?.kind === "object") return b.kind === "object" && a.object === b.object;
  return a?.kind === "content" && b.kind === "content" && a.mcid === b.mcid && ownerOf(a) === ownerOf(b);
}

/** What the parent tree says. */
export function listedParent(tree: ParentTree, leaf: Leaf): CosDict | undefined {
  if (leaf.kind === "object") return tree.parentOfObject(dictOf(leaf.object) as CosDict);
  const owner = ownerOf(leaf);
  return owner && tree.parentOfContent(owner, leaf.mcid);
}

function setListedParent(tree: ParentTree, leaf: Leaf, element: CosDict | undefined): void {
  const owner = leaf.kind === "content" ? ownerOf(leaf) : undefined;
  if (leaf.kind === "object") tree.setParentOfObject(dictOf(leaf.object) as CosDict, element);
  else if (owner) tree.setParentOfContent(owner, leaf.mcid, element);
}

function canBeListed(leaf: Leaf): boolean {
  return leaf.kind === "object" ? leaf.object.isIndirect : isMcid(leaf.mcid) && ownerOf(leaf)?.doc !== undefined;
}

function registerId(root: CosDict, element: CosDict): void {
  const id = element.getString("ID");
  const holder = id && idTree(root)?.get(id);
  if (!id || holder === element) return;
  if (holder)
    element.set(
      "ID",
      freeName(id.text, (each) => idTree(root)?.get(each) !== undefined),
    );
  ensureIdTree(root).set(new CosString((element.getString("ID") as CosString).bytes), element);
}

/** Where kids name no page, or the wrong one, the pages' own lists tell. */
function pagesByPart(doc: PDDoc): Map<CosDict, CosDict> {
  const pages = new Map<CosDict, CosDict>();
  const tree = ParentTree.of(doc.cos);
  for (const { cos } of doc.pages)
    for (const part of [...dictsIn(cos.direct("Annots")), ...dictsIn(tree?.parentsIn(cos))]) pages.set(part, cos);
  return pages;
}

/** A kid with the page that it is really on. */
export function located<T extends Kid>(doc: PDDoc, kid: T, parent: CosDict): T {
  if (kid.kind === "element") return kid;
  const isTrusted =
    doc.indexOfPage(kid.page) >= 0 &&
    (kid.kind === "content" || (dictOf(kid.object)?.getDict("P") ?? kid.page) === kid.page);
  const part = kid.kind === "object" ? (dictOf(kid.object) as CosDict) : parent;
  return isTrusted ? kid : { ...kid, page: indexed(doc, pagesByPart).get(part) ?? kid.page };
}

/** Drops kids that are missing or listed twice, and makes /P, the parent tree and /IDTree anew from the rest. */
export function mendTree(doc: PDDoc): CosDict {
  const { cos } = doc;
  const root = ensureTreeRoot(doc);
  const visits = Array.from(walkStructure(root), ({ kid, parent }) => ({ kid: located(doc, kid, parent), parent }));
  const elements = [root, ...visits.flatMap(({ kid }) => (kid.kind === "element" ? [kid.dict] : []))];
  for (const element of elements) {
    element.getArray("K")?.retain(() => false);
    element.delete("K");
  }
  for (const element of elements) {
    if (!element.isIndirect) cos.add(element);
    if (doc.indexOfPage(element.getDict("Pg")) < 0) element.delete("Pg");
  }
  for (const key of ["ParentTree", "ParentTreeNextKey", "IDTree"]) root.delete(key);
  dropParentKeys(doc);
  for (const { kid } of visits)
    if (kid.kind !== "element")
      dictOf(kid.kind === "object" ? kid.object : kid.stream)?.delete(
        kid.kind === "object" ? "StructParent" : "StructParents",
      );
  const tree = ParentTree.of(cos) as ParentTree;
  for (const { kid, parent } of visits) {
    if (kid.kind === "element") {
      kid.dict.set("P", parent);
      registerId(root, kid.dict);
    } else if (parent === root || !canBeListed(kid) || listedParent(tree, kid)) continue;
    else setListedParent(tree, kid, parent);
    insertKid(parent, kid);
  }
  mendedRoots.add(root);
  return root;
}

/** Whether each kid leads back to its parent. */
function isSound(tree: ParentTree): boolean {
  let unvisited = kidSlots(tree.root).length;
  for (const { kid, parent } of walkStructure(tree.root)) {
    unvisited += (kid.kind === "element" ? kidSlots(kid.dict).length : 0) - 1;
    if (
      kid.kind !== "element"
        ? listedParent(tree, kid) !== parent
        : !kid.dict.isIndirect || kid.dict.getDict("P") !== parent
    )
      return false;
    const id = kid.kind === "element" ? kid.dict.getString("ID") : undefined;
    if (id && kid.kind === "element" && idTree(tree.root)?.get(id) !== kid.dict) return false;
  }
  return unvisited === 0;
}

/** The tree, ready to be edited. The first edit mends a damaged one. */
export function editableTree(doc: PDDoc): ParentTree {
  const root = ensureTreeRoot(doc);
  const tree = ParentTree.of(doc.cos) as ParentTree;
  if (!mendedRoots.has(root) && !isSound(tree)) mendTree(doc);
  mendedRoots.add(root);
  return tree;
}

function withDescendants(kid: Kid, parent: CosDict): { kid: Kid; parent: CosDict }[] {
  return [{ kid, parent }, ...(kid.kind === "element" ? walkStructure(kid.dict) : [])];
}

/** Takes a kid from /K, and returns where it was, or -1. */
function unlink(parent: CosDict, kid: Kid): number {
  if (kid.kind !== "element") return removeKids(parent, (each) => isSameKid(each, kid));
  const index = kidSlots(parent).indexOf(kid.dict.toSlot());
  if (index < 0) return index;
  // Its kids may have had their page from its ancestors.
  const page = pageOfElement(kid.dict);
  if (page) kid.dict.set("Pg", page);
  kidArray(parent).removeAt(index);
  kid.dict.delete("P");
  return index;
}

function forget(tree: ParentTree, kid: Kid, parent: CosDict): void {
  for (const { kid: each, parent: holder } of withDescendants(kid, parent)) {
    if (each.kind === "element") forgetId(tree.root, each.dict);
    else if (listedParent(tree, each) === holder) setListedParent(tree, each, undefined);
  }
}

function register(tree: ParentTree, kid: Kid, parent: CosDict): void {
  for (const { kid: each, parent: holder } of withDescendants(kid, parent)) {
    if (each.kind === "element") {
      registerId(tree.root, each.dict);
      continue;
    }
    const old = canBeListed(each) ? listedParent(tree, each) : holder;
    if (old && (old !== holder || !canBeListed(each))) unlink(old, each);
    if (canBeListed(each)) setListedParent(tree, each, holder);
  }
}

/** Takes a kid out, with all under it, and returns where it was, or -1. Its content stays on the page, untagged. */
export function detachKid(doc: PDDoc, parent: CosDict, kid: Kid): number {
  const tree = editableTree(doc);
  const wasInTree = isInTree(parent, doc.cos);
  const index = unlink(parent, kid);
  if (index >= 0 && wasInTree) forget(tree, kid, parent);
  return index;
}

/** Puts a kid before the one that is now at `index`, and takes it from where it was. */
export function attachKid(doc: PDDoc, parent: CosDict, kid: Kid, index: number): void {
  const tree = editableTree(doc);
  const isGoingIn = isInTree(parent, doc.cos);
  const old = kid.kind === "element" ? kid.dict.getDict("P") : isGoingIn ? listedParent(tree, kid) : parent;
  const wasIn = old !== undefined && isInTree(old, doc.cos);
  const oldIndex = old ? unlink(old, kid) : -1;
  if (old && wasIn && !isGoingIn) forget(tree, kid, old);
  if (kid.kind === "element") kid.dict.set("P", parent);
  insertKid(parent, kid, old === parent && oldIndex >= 0 && oldIndex < index ? index - 1 : index);
  if (isGoingIn && kid.kind !== "element") setListedParent(tree, kid, parent);
  else if (isGoingIn && !wasIn) register(tree, kid, parent);
}

/** The kids of a node that can be read. */
export function kidsOf(doc: PDDoc, parent: CosDict): Kid[] {
  return kidSlots(parent).flatMap((slot) => {
    const kid = readKid(slot, parent);
    return kid ? [located(doc, kid, parent)] : [];
  });
}

function parentsFromAbove(doc: PDDoc): Map<unknown, Map<number, CosDict>> {
  const parents = new Map<unknown, Map<number, CosDict>>();
  const root = doc.cos.root.getDict("StructTreeRoot");
  for (const { kid, parent } of root ? walkStructure(root) : []) {
    const [key, mcid] = keyOf(located(doc, kid, parent));
    parents.set(key, (parents.get(key) ?? new Map<number, CosDict>()).set(mcid, parent));
  }
  return parents;
}

function keyOf(kid: Kid): [owner: unknown, mcid: number] {
  return kid.kind === "content" ? [ownerOf(kid), kid.mcid] : [kid.kind === "element" ? kid.dict : kid.object, -1];
}

/** The node that lists a kid. In a file that has not been mended, the links upwards may be wrong, so the tree is searched. */
export function parentOfKid(doc: PDDoc, kid: Kid): CosDict | undefined {
  const tree = ParentTree.of(doc.cos);
  const stated = kid.kind === "element" ? kid.dict.getDict("P") : tree && listedParent(tree, kid);
  if (!tree || mendedRoots.has(tree.root)) return stated;
  const [key, mcid] = keyOf(kid);
  return indexed(doc, parentsFromAbove).get(key)?.get(mcid) ?? (kid.kind === "element" ? stated : undefined);
}
