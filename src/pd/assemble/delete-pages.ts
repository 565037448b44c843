import type { CosDict } from "../../cos/objects/containers";
import { resolveSlot } from "../../cos/objects/cos-object";
import { dictOf } from "../../cos/objects/cos-stream";
import { removeAnnotations } from "../annotation/remove";
import { dictsIn } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { Outline } from "../navigation/outline";
import { PDDestination } from "../navigation/pd-destination";
import { destinationOf } from "../navigation/target";
import { labelRanges, replaceRanges } from "../page/page-labels";
import type { PDPage } from "../page/pd-page";
import { removeKids } from "../structure/kids";
import { ParentTree } from "../structure/parent-tree";
import { forgetId } from "../structure/tree-root";
import { walkStructure } from "../structure/walk";
import { linkBeads } from "./copy-navigation";
import { unlistResources } from "./unlist-resources";

/** Each page that goes, with the page that takes its place, if one does. */
type Departures = ReadonlyMap<CosDict | undefined, CosDict | undefined>;

/** Turns a destination to its page's successor. True if it leads to a page that goes and has none. */
function isOrphan(destination: PDDestination | undefined, going: Departures): boolean {
  const page = destination?.page?.cos;
  // An index would be another page's afterwards.
  const successor = page && going.has(page) ? going.get(page) : page;
  const view = successor && destination?.resolve().view;
  if (view && view.direct(0) !== successor && view.direct(0) !== destination?.element) view.set(0, successor);
  return page !== undefined && !successor;
}

function removeNavigation(doc: PDDoc, going: Departures, staying: readonly PDPage[]): void {
  const outline = Outline.of(doc);
  const dead = outline?.descendantsOf(outline.root).filter((item) => isOrphan(destinationOf(doc, item), going)) ?? [];
  for (const item of dead.reverse()) {
    if (outline?.childrenOf(item).length === 0) outline.remove(item);
    else outline?.describe(item, { Dest: null, A: null });
  }
  for (const page of staying) {
    const orphans = dictsIn(page.cos.getArray("Annots")).filter((annot) => isOrphan(destinationOf(doc, annot), going));
    for (const annot of orphans) if (annot.getName("Subtype") !== "Link") annot.delete("A");
    removeAnnotations(
      page,
      orphans.filter((annot) => annot.getName("Subtype") === "Link"),
    );
  }
  const { root } = doc.cos;
  const opening =
    root.getDict("OpenAction")?.getName("S") === "GoTo" ? PDDestination.at(doc, root, "OpenAction") : undefined;
  if (isOrphan(root.getDict("OpenAction") ? opening : PDDestination.at(doc, root, "OpenAction"), going))
    root.delete("OpenAction");
  for (const [name] of [...doc.destinations].filter(([, destination]) => isOrphan(destination, going)))
    doc.destinations.delete(name);
}

function removeBeads(doc: PDDoc, going: Departures): void {
  const seen = new Set<CosDict>();
  doc.cos.root.getArray("Threads")?.retain((slot) => {
    const thread = dictOf(resolveSlot(slot));
    const beads: CosDict[] = [];
    for (let bead = thread?.getDict("F"); bead?.isIndirect && seen.size < seen.add(bead).size; bead = bead.getDict("N"))
      beads.push(bead);
    const kept = beads.filter((bead) => !going.has(bead.getDict("P")));
    if (thread?.isIndirect && kept.length > 0 && kept.length < beads.length) linkBeads(thread, kept);
    return kept.length > 0;
  });
}

/** An element goes when all its content does, since its alternative text would tell of that content. */
function removeTags(doc: PDDoc, going: Departures): void {
  const tree = ParentTree.of(doc.cos);
  if (!tree) return;
  const visits = [...walkStructure(tree.root)];
  const [losing, keeping] = [new Set<CosDict>(), new Set<CosDict>()];
  for (const { kid, parent } of visits.reverse()) {
    if (kid.kind !== "element") (going.has(kid.page) ? losing : keeping).add(parent);
    else {
      if (!keeping.has(kid.dict) && going.has(kid.dict.getDict("Pg"))) losing.add(kid.dict);
      if (losing.has(kid.dict)) losing.add(parent);
      if (keeping.has(kid.dict)) keeping.add(parent);
    }
  }
  const [gone, untagged] = [new Set<CosDict>(), new Set<CosDict>()];
  for (const { kid, parent } of visits.reverse()) {
    if (kid.kind === "element") {
      if (gone.has(parent) || (losing.has(kid.dict) && !keeping.has(kid.dict))) gone.add(kid.dict);
    } else if (!going.has(kid.page)) continue;
    else if (kid.kind === "object") {
      const object = dictOf(kid.object) as CosDict;
      untagged.add(object);
      tree.setParentOfObject(object, undefined);
    } else if (kid.stream) tree.setParentOfContent(kid.stream.dict, kid.mcid, undefined);
  }
  // An XObject has a reference for each page that shows it (ISO 32000-2, 14.7.5.3).
  for (const { kid, parent } of visits) {
    const object = kid.kind === "object" && !going.has(kid.page) ? dictOf(kid.object) : undefined;
    if (object && untagged.delete(object)) tree.setParentOfObject(object, parent);
  }
  for (const element of losing) {
    if (gone.has(element)) continue;
    removeKids(element, (kid) =>
      kid?.kind === "element" ? gone.has(kid.dict) : going.has(kid?.page) && kid !== undefined,
    );
    if (going.has(element.getDict("Pg"))) element.delete("Pg");
    element.delete("ActualText");
  }
  for (const page of going.keys()) tree.removeOwner(page as CosDict);
  for (const element of gone) {
    forgetId(tree.root, element);
    if (element.isIndirect) doc.cos.delete(element);
  }
}

/** A list that pages share is read once. */
function annotsOn(pages: readonly PDPage[]): CosDict[] {
  return [...new Set(pages.map(({ cos }) => cos.getArray("Annots")))].flatMap((list) => dictsIn(list));
}

/** A range of labels keeps its first number, and closes up. */
function closeUpLabels(doc: PDDoc, indices: readonly number[], remaining: number): void {
  let passed = 0;
  const ranges = labelRanges(doc.cos).map((range) => {
    while (indices[passed] < range.index) passed++;
    return { ...range, index: range.index - passed };
  });
  if (ranges.length > 0)
    replaceRanges(
      doc.cos,
      ranges.filter(({ index }) => index < remaining),
    );
}

/** @internal @param successors By the index of the page whose place each takes. */
export function deletePages(doc: PDDoc, listed: readonly number[], successors?: ReadonlyMap<number, PDPage>): void {
  const indices = new Set(listed);
  if (indices.size === 0) return;
  doc.tree.mend();
  const staying = doc.pages.filter((_, index) => !indices.has(index));
  const stayingDicts = new Set(staying.map(({ cos }) => cos));
  // A damaged tree can list a page twice.
  const leaving = [...indices]
    .map((index) => [doc.getPage(index), successors?.get(index)] as const)
    .filter(([{ cos }]) => !stayingDicts.has(cos));
  const going: Departures = new Map(leaving.map(([page, successor]) => [page.cos, successor?.cos]));
  const deleted = leaving.map(([page]) => page);
  unlistResources(doc, deleted, staying);
  removeNavigation(doc, going, staying);
  removeBeads(doc, going);
  removeTags(doc, going);
  const stayingAnnots = new Set(annotsOn(staying));
  const annots = new Set(annotsOn(deleted).filter((annot) => !stayingAnnots.has(annot)));
  for (const page of deleted)
    removeAnnotations(
      page,
      dictsIn(page.cos.getArray("Annots")).filter((annot) => annots.has(annot)),
    );
  closeUpLabels(
    doc,
    [...indices].sort((a, b) => a - b),
    staying.length,
  );
  doc.tree.remove(indices);
  // Whatever else still refers to them now finds null, and so cannot keep them in the file.
  for (const object of [...annots, ...going.keys()]) if (object?.isIndirect) doc.cos.delete(object);
}
