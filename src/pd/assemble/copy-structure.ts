// The tags of copied pages (ISO 32000-2, 14.7). The parent tree is made anew from the elements, and never copied.

import { addTo } from "../../as/groups";
import { CosArray, type CosDict, isContainer } from "../../cos/objects/containers";
import { resolveSlot, type Slot } from "../../cos/objects/cos-object";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";
import { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";
import { dictsIn, ensureArray, ensureDict } from "../cos-access";
import { indexed } from "../document/indexed";
import type { PDDoc } from "../document/pd-doc";
import { isMcid } from "../structure/content-tags";
import { located } from "../structure/edit-tree";
import { insertKid, type Kid, kidArray, kidSlots, readKid } from "../structure/kids";
import { ParentTree } from "../structure/parent-tree";
import { standardTypeOf } from "../structure/roles";
import { ensureIdTree, ensureTreeRoot, idTree } from "../structure/tree-root";
import { walkStructure } from "../structure/walk";
import { freeName, haveSameContent } from "./names";
import type { Transfer } from "./transfer";

interface Node {
  readonly kid: Kid;
  readonly parent: Node | undefined;
  readonly order: number;
}

interface StructureIndex {
  readonly nodes: Node[];
  /** The content on each page, and the empty elements that follow it. */
  readonly byPage: Map<CosDict | undefined, Node[]>;
}

const MAX_ROLE_STEPS = 32;
const ELEMENT_LINKS = ["K", "P", "ID", "C"];

const joinedDocuments = new WeakSet<CosDict>();

function indexStructure(doc: PDDoc): StructureIndex {
  const index: StructureIndex = { nodes: [], byPage: new Map() };
  const root = doc.cos.root.getDict("StructTreeRoot");
  const elements = new Map<CosDict, Node>();
  let lastPage = doc.numPages > 0 ? doc.getPage(0).cos : undefined;
  for (const visit of root ? walkStructure(root) : []) {
    const kid = located(doc, visit.kid, visit.parent);
    const node = { kid, parent: elements.get(visit.parent), order: index.nodes.length };
    index.nodes.push(node);
    if (kid.kind === "element") elements.set(kid.dict, node);
    else lastPage = kid.page ?? lastPage;
    if (kid.kind !== "element") addTo(index.byPage, kid.page, node);
    else if (kidSlots(kid.dict).length === 0) addTo(index.byPage, kid.dict.getDict("Pg") ?? lastPage, node);
  }
  return index;
}

/** The first or last page that has content under a kid. */
function edgePage(doc: PDDoc, kid: Kid | undefined, edge: "first" | "last"): number {
  const seen = new Set<CosDict>();
  for (const pending = [kid]; pending.length > 0; ) {
    const next = pending.pop();
    if (next && next.kind !== "element" && doc.indexOfPage(next.page) >= 0) return doc.indexOfPage(next.page);
    if (next?.kind !== "element" || seen.size === seen.add(next.dict).size) continue;
    const kids = kidSlots(next.dict).map((slot) => readKid(slot, next.dict));
    for (const each of edge === "first" ? kids.reverse() : kids) pending.push(each);
  }
  return -1;
}

/** Where the tags go of pages that lie before the page at `nextPage`: inside the grouping elements that span that place. */
function placeBefore(doc: PDDoc, root: CosDict, nextPage: number): { parent: CosDict; index: number } {
  let parent = root;
  for (let depth = 0; nextPage < doc.numPages; depth++) {
    const kids = kidSlots(parent).map((slot) => readKid(slot, parent));
    const after = kids.findIndex((kid) => edgePage(doc, kid, "first") >= nextPage);
    const before = kids[(after < 0 ? kids.length : after) - 1];
    const isGrouping =
      before?.kind === "element" &&
      /^(Document|DocumentFragment|Part|Art|Sect|Div)$/.test(roleOf(root, before.dict.getName("S") ?? ""));
    if (!isGrouping || depth > MAX_ROLE_STEPS || edgePage(doc, before, "last") < nextPage)
      return { parent, index: after < 0 ? Infinity : after };
    parent = before.dict;
  }
  return { parent, index: Infinity };
}

/** A tagged file has one top-level element (ISO 32000-1, 14.8.4.2), so documents that are joined get one around them. */
function placeInOneDocument(doc: PDDoc, root: CosDict, index: number): { parent: CosDict; index: number } {
  const isDocument = (slot: Slot | undefined): boolean => dictOf(resolveSlot(slot))?.getName("S") === "Document";
  const [first, second] = kidSlots(root);
  const only = second === undefined && isDocument(first) ? dictOf(resolveSlot(first)) : undefined;
  if (only?.isIndirect && (joinedDocuments.has(only) || kidSlots(only).every(isDocument))) {
    joinedDocuments.add(only);
    return { parent: only, index: index === 0 ? 0 : Infinity };
  }
  const kids = kidArray(root);
  root.delete("K");
  const joined = doc.cos.add({ Type: new CosName("StructElem"), S: new CosName("Document"), P: root, K: kids });
  const namespace = isDocument(first) ? dictOf(resolveSlot(first))?.getDict("NS") : undefined;
  if (namespace?.isIndirect) joined.set("NS", namespace);
  for (const kid of dictsIn(kids)) kid.set("P", joined);
  root.set("K", [joined]);
  joinedDocuments.add(joined);
  return { parent: joined, index };
}

function roleOf(root: CosDict, type: string): string {
  let role = type;
  for (let step = 0; step < MAX_ROLE_STEPS; step++) role = root.getDict("RoleMap")?.getName(role) ?? role;
  return standardTypeOf(root, type) ?? role;
}

export class StructureCopier {
  private readonly nodes: Node[];
  private readonly ids = new Map<string, string>();
  private readonly types = new Map<string, string>();
  private readonly classes = new Map<string, string>();
  private hadTags = false;

  constructor(private readonly transfer: Transfer) {
    const { nodes, byPage } = indexed(transfer.source, indexStructure);
    const kept = new Set(transfer.isWhole ? [] : transfer.pages.flatMap((page) => byPage.get(page) ?? []));
    for (const node of kept) if (node.parent) kept.add(node.parent);
    this.nodes = transfer.isWhole ? nodes : [...kept].sort((a, b) => a.order - b.order);
    for (const { kid } of this.nodes) if (kid.kind === "element") transfer.reserve(kid.dict);
  }

  /** @param nextPage The index in the target of the page after the new ones, which are in it by now. */
  copy(nextPage: number): void {
    const { transfer } = this;
    const { target } = transfer;
    const from = transfer.source.cos.root.getDict("StructTreeRoot");
    if (!from || this.nodes.length === 0) return;
    const root = ensureTreeRoot(target);
    const tree = ParentTree.of(target.cos) as ParentTree;
    this.hadTags = kidSlots(root).length > 0;
    this.shareNamespaces(from, root);
    const place = placeBefore(target, root, nextPage);
    if (place.parent === root && this.hadTags) Object.assign(place, placeInOneDocument(target, root, place.index));
    const language = transfer.source.cos.root.getText("Lang");
    this.settleIds(root);
    for (const { kid, parent } of this.nodes) {
      const holder = parent?.kid.kind === "element" ? transfer.reserve(parent.kid.dict) : undefined;
      if (kid.kind !== "element") {
        if (holder) this.copyContent(kid, holder, tree);
        continue;
      }
      const copy = this.copyElement(kid.dict, from, root);
      copy.set("P", holder ?? place.parent);
      insertKid(holder ?? place.parent, { kind: "element", dict: copy }, holder ? Infinity : place.index++);
      if (!holder && !copy.has("Lang") && language !== target.cos.root.getText("Lang")) copy.set("Lang", language);
    }
    this.copyRootEntries(from, root);
  }

  /** A namespace that the target has too, with the same role map, is not copied. */
  private shareNamespaces(from: CosDict, root: CosDict): void {
    const own = new Map(dictsIn(root.getArray("Namespaces")).map((each) => [each.getText("NS"), each]));
    for (const namespace of dictsIn(from.getArray("Namespaces"))) {
      const match = from === root ? namespace : own.get(namespace.getText("NS"));
      if (match && (from === root || (match.isIndirect && haveSameContent(match, namespace))))
        this.transfer.pair(namespace, match);
    }
  }

  private settleIds(root: CosDict): void {
    const own = new Set(this.nodes.flatMap(({ kid }) => (kid.kind === "element" && kid.dict.getText("ID")) || []));
    const isTaken = (id: string): boolean => idTree(root)?.get(id) !== undefined;
    for (const id of [...own].filter(isTaken)) {
      this.ids.set(
        id,
        freeName(id, (each) => own.has(each) || isTaken(each)),
      );
      own.add(this.ids.get(id) as string);
    }
    // A table cell names its headers by their IDs (14.8.5.7).
    this.transfer.rewrites.push((dict, slots) => {
      const headers = this.ids.size > 0 ? dict.getArray("Headers") : undefined;
      return headers
        ? new Map(slots).set("Headers", CosArray.over(headers.slots.map((slot) => this.renamedId(slot))))
        : slots;
    });
  }

  private renamedId(slot: Slot): Slot {
    const id = resolveSlot(slot);
    const renamed = id instanceof CosString ? this.ids.get(id.text) : undefined;
    return renamed === undefined ? slot : new CosString(renamed);
  }

  private copyElement(element: CosDict, from: CosDict, root: CosDict): CosDict {
    const { transfer } = this;
    const copy = transfer.fill(element, ELEMENT_LINKS);
    const type = element.getName("S");
    if (transfer.isWithinDocument && !transfer.counterpartOf(element.direct("Pg"))) copy.delete("Pg");
    if (type !== undefined && !element.has("NS")) copy.slots.set("S", this.typeFor(type, from, root));
    const id = resolveSlot(this.renamedId(element.slot("ID") ?? null));
    if (id instanceof CosString) {
      copy.set("ID", id.bytes);
      ensureIdTree(root).set(new CosString(id.bytes), copy);
    }
    const classes = element.direct("C");
    const renamed = (slot: Slot): Slot => {
      const name = resolveSlot(slot);
      return typeof name === "string" ? this.classFor(name, from, root) : isContainer(name) ? null : name;
    };
    if (classes !== null)
      copy.set(
        "C",
        transfer.copy(classes instanceof CosArray ? CosArray.over(classes.slots.map(renamed)) : renamed(classes)),
      );
    return copy;
  }

  /** A type that the two role maps give different roles gets a new name. */
  private typeFor(type: string, from: CosDict, root: CosDict): string {
    const known = this.types.get(type);
    if (known !== undefined) return known;
    const role = roleOf(from, type);
    const isMapped = (name: string): boolean => root.getDict("RoleMap")?.has(name) ?? false;
    // The target's elements may use a standard type, which no map lists.
    const hasRole = (name: string): boolean =>
      isMapped(name) || (this.hadTags && standardTypeOf(undefined, name) !== undefined);
    const name = freeName(
      type,
      (each) =>
        (hasRole(each) && roleOf(root, each) !== role) ||
        (each !== type && from.getDict("RoleMap")?.has(each) === true),
    );
    if (name !== role && !isMapped(name)) ensureDict(root, "RoleMap").setName(name, role);
    this.types.set(type, name);
    return name;
  }

  private classFor(name: string, from: CosDict, root: CosDict): string {
    const attributes = from.getDict("ClassMap")?.direct(name) ?? null;
    if (attributes === null || this.classes.has(name)) return this.classes.get(name) ?? name;
    const map = ensureDict(root, "ClassMap");
    const free = freeName(name, (each) => map.has(each) && !haveSameContent(map.direct(each), attributes));
    if (!map.has(free)) map.set(free, this.transfer.copy(from.getDict("ClassMap")?.slot(name)));
    this.classes.set(name, free);
    return free;
  }

  private copyContent(kid: Exclude<Kid, { kind: "element" }>, element: CosDict, tree: ParentTree): void {
    const { transfer } = this;
    const page = transfer.counterpartOf(kid.page);
    const original = kid.kind === "object" ? kid.object : kid.stream;
    const copy =
      original instanceof CosStream ? transfer.importer.copyOf(original.toSlot()) : transfer.counterpartOf(original);
    // A stream has one place in a tree, so within a document it stays with the original page.
    if (original ? !copy || (original instanceof CosStream && transfer.isWithinDocument) : !page) return;
    if (kid.kind === "object") {
      const object = copy as CosDict | CosStream;
      insertKid(element, { kind: "object", object, page });
      tree.setParentOfObject(dictOf(object) as CosDict, element);
    } else if (isMcid(kid.mcid)) {
      const stream = copy instanceof CosStream ? copy : undefined;
      insertKid(element, {
        kind: "content",
        mcid: kid.mcid,
        page,
        stream,
        streamOwner: transfer.counterpartOf(kid.streamOwner),
      });
      tree.setParentOfContent(stream?.dict ?? (page as CosDict), kid.mcid, element);
    }
  }

  private copyRootEntries(from: CosDict, root: CosDict): void {
    const { transfer } = this;
    if (from === root) return;
    if (transfer.isWhole) {
      for (const type of from.getDict("RoleMap")?.keys() ?? [])
        if (!root.getDict("RoleMap")?.has(type)) this.typeFor(type, from, root);
      for (const name of from.getDict("ClassMap")?.keys() ?? []) this.classFor(name, from, root);
    }
    for (const namespace of dictsIn(from.getArray("Namespaces")))
      if (!transfer.counterpartOf(namespace)) ensureArray(root, "Namespaces").push(transfer.copy(namespace.toSlot()));
    for (const key of transfer.isWhole ? ["PronunciationLexicon", "AF"] : [])
      for (const slot of from.getArray(key)?.slots ?? []) ensureArray(root, key).push(transfer.copy(slot));
    const marks = transfer.source.cos.root.getDict("MarkInfo");
    for (const key of ["UserProperties", "Suspects"])
      if (marks?.getBoolean(key)) ensureDict(transfer.target.cos.root, "MarkInfo").set(key, true);
  }
}
