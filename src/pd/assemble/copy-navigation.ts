// Named destinations, links, bookmarks and article threads.

import { addTo } from "../../as/groups";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { resolveSlot, type Slot } from "../../cos/objects/cos-object";
import { CosString } from "../../cos/objects/cos-string";
import { dictsIn, ensureArray } from "../cos-access";
import { ensureNameTree, nameTree } from "../document/catalog";
import { indexed } from "../document/indexed";
import type { PDDoc } from "../document/pd-doc";
import { findDestination, oldDestinations } from "../navigation/name-trees";
import { Outline } from "../navigation/outline";
import { PDDestination } from "../navigation/pd-destination";
import { destinationOf } from "../navigation/target";
import { freeName } from "./names";
import type { Transfer } from "./transfer";

const OUTLINE_LINKS = ["Parent", "Prev", "Next", "First", "Last", "Count"];
const BEAD_LINKS = ["T", "N", "V"];

/** The page that a link or a bookmark leads to in its own document. */
export function pageLedTo(doc: PDDoc, holder: CosDict): CosDict | undefined {
  return destinationOf(doc, holder)?.page?.cos;
}

function destinationsByPage(doc: PDDoc): Map<CosDict | undefined, [string, PDDestination][]> {
  const byPage = new Map<CosDict | undefined, [string, PDDestination][]>();
  const seen = new Set<string>();
  const fromTree = Array.from(nameTree(doc, "Dests") ?? [], ([key, value]) => [key.text, value] as const);
  for (const [name, value] of [...fromTree, ...(oldDestinations(doc) ?? [])]) {
    // The value itself, since looking each name up would cost more than all the rest.
    const holder = value.type === "dict" ? value : CosDict.over(new Map([["D", value.toSlot()]]));
    const destination = seen.size < seen.add(name).size ? PDDestination.at(doc, holder, "D") : undefined;
    if (destination) addTo(byPage, destination.page?.cos, [name, destination]);
  }
  return byPage;
}

/** Chooses the names that destinations will have, and has links follow. The function that it returns copies them. */
export function planDestinations(transfer: Transfer): () => void {
  const { source, target } = transfer;
  const byPage = indexed(source, destinationsByPage);
  const names = new Map<string, CosString>();
  const chosen = new Set<string>();
  const destinations = transfer.pages.flatMap((page) => byPage.get(page) ?? []);
  const hasAny = nameTree(target, "Dests") !== undefined || oldDestinations(target) !== undefined;
  const isTaken = (name: string): boolean => hasAny && findDestination(target, new CosString(name)) !== undefined;
  for (const [name] of destinations) chosen.add(name);
  for (const [name] of destinations) {
    const free = isTaken(name) ? freeName(name, (each) => chosen.has(each) || isTaken(each)) : name;
    chosen.add(free);
    names.set(name, new CosString(free));
  }
  const remapped = (slot: Slot): Slot => {
    const value = resolveSlot(slot);
    if (typeof value === "string" || value instanceof CosString)
      return names.get(typeof value === "string" ? value : value.text) ?? slot;
    // A page given by its index would be another page in the target.
    const index = value instanceof CosArray ? value.getNumber(0) : undefined;
    const isIndex = index !== undefined && Number.isInteger(index) && index >= 0 && index < source.numPages;
    return isIndex ? CosArray.over([source.getPage(index).cos.toSlot(), ...(value as CosArray).slots.slice(1)]) : slot;
  };
  transfer.rewrites.push((dict, slots) => {
    const key = slots.has("Dest") ? "Dest" : dict.getName("S") === "GoTo" ? "D" : undefined;
    return key ? new Map(slots).set(key, remapped(slots.get(key) ?? null)) : slots;
  });
  return () => {
    for (const [name, destination] of destinations) {
      const { view, structure } = destination.resolve();
      const D = transfer.copy(remapped(view ?? null));
      const SD = structure && transfer.counterpartOf(structure.direct(0)) && transfer.copy(structure);
      ensureNameTree(target, "Dests").set(names.get(name) as CosString, SD ? { D, SD } : D);
    }
  };
}

function indexOutline(doc: PDDoc): { outline: Outline | undefined; order: Map<CosDict, number> } {
  const outline = Outline.of(doc);
  return { outline, order: new Map(outline?.descendantsOf(outline.root).map((item, index) => [item, index])) };
}

/** A bookmark that leads to no page goes with the one before it. A heading goes with its children. */
function bookmarksByPage(doc: PDDoc): Map<CosDict, CosDict[]> {
  const byPage = new Map<CosDict, CosDict[]>();
  let page = doc.numPages > 0 ? doc.getPage(0).cos : undefined;
  for (const item of indexed(doc, indexOutline).order.keys()) {
    const own = pageLedTo(doc, item);
    page = own ?? page;
    if (page && (own || !item.has("First"))) addTo(byPage, page, item);
  }
  return byPage;
}

/** The place among the top-level bookmarks for those of pages that lie before the page at `nextPage`. */
function bookmarkPlace(doc: PDDoc, outline: Outline, nextPage: number): number | undefined {
  if (nextPage >= doc.numPages) return undefined;
  const firstPage = (item: CosDict): number =>
    doc.indexOfPage(
      pageLedTo(doc, item) ??
        outline
          .descendantsOf(item)
          .map((each) => pageLedTo(doc, each))
          .find(Boolean),
    );
  const place = outline.childrenOf(outline.root).findIndex((item) => firstPage(item) >= nextPage);
  return place < 0 ? undefined : place;
}

/**
 * @param nextPage The index in the target of the page after the new ones.
 * @param heading The title of a new bookmark to put them under.
 */
export function copyBookmarks(transfer: Transfer, nextPage: number, heading: string | undefined): void {
  const { source, target } = transfer;
  const { outline: from, order } = indexed(source, indexOutline);
  const kept = new Set(
    transfer.isWhole
      ? order.keys()
      : transfer.pages.flatMap((page) => indexed(source, bookmarksByPage).get(page) ?? []),
  );
  for (const item of kept) {
    const parent = from?.parentOf(item);
    if (parent && order.has(parent)) kept.add(parent);
  }
  if (kept.size === 0 && heading === undefined) return;
  const outline = Outline.ensure(target);
  let place = bookmarkPlace(target, outline, nextPage);
  let top = outline.root;
  if (heading !== undefined) {
    top = target.bookmarks.add(
      { title: heading, destination: { page: nextPage - transfer.pages.length, fit: "Fit" } },
      place,
    ).cos;
    place = undefined;
  }
  const copies = new Map<CosDict | undefined, CosDict>();
  for (const item of [...kept].sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0))) {
    const page = transfer.isWhole ? undefined : pageLedTo(source, item);
    const entries = transfer.copyEntries(
      item,
      page && !transfer.keepsPage(page) ? [...OUTLINE_LINKS, "Dest", "A"] : OUTLINE_LINKS,
    );
    const parent = copies.get(from?.parentOf(item));
    const copy = outline.add(
      parent ?? top,
      { Title: "", ...entries },
      parent || place === undefined ? undefined : place++,
    );
    if (from?.isOpen(item)) outline.setOpen(copy, true);
    copies.set(item, copy);
  }
}

function beadsByPage(doc: PDDoc): Map<CosDict | undefined, { thread: CosDict; bead: CosDict; order: number }[]> {
  const byPage: ReturnType<typeof beadsByPage> = new Map();
  const seen = new Set<CosDict>();
  for (const thread of dictsIn(doc.cos.root.getArray("Threads"))) {
    for (let bead = thread.getDict("F"); bead && !seen.has(bead); bead = bead.getDict("N"))
      addTo(byPage, bead.getDict("P"), { thread, bead, order: seen.add(bead).size });
  }
  return byPage;
}

/** Makes a ring of a thread's beads (ISO 32000-2, 12.4.3). */
export function linkBeads(thread: CosDict, beads: readonly CosDict[]): void {
  thread.set("F", beads[0]);
  for (const [index, bead] of beads.entries()) {
    bead.set("T", thread);
    bead.set("N", beads[(index + 1) % beads.length]);
    bead.set("V", beads.at(index - 1));
  }
}

/** Each article comes with the beads that lie on the copied pages. */
export function copyThreads(transfer: Transfer): void {
  const byPage = indexed(transfer.source, beadsByPage);
  const threads = new Map<CosDict, CosDict[]>();
  for (const { thread, bead } of transfer.pages
    .flatMap((page) => byPage.get(page) ?? [])
    .sort((a, b) => a.order - b.order)) {
    const copy = transfer.fill(bead, BEAD_LINKS);
    const page = copy.direct("P");
    if (page instanceof CosDict) ensureArray(page, "B").push(copy);
    addTo(threads, thread, copy);
  }
  for (const [thread, beads] of threads) {
    const copy = transfer.fill(thread, ["F"]);
    linkBeads(copy, beads);
    const { cos } = transfer.target;
    if (!cos.root.getArray("Threads")) cos.root.set("Threads", cos.add([]));
    ensureArray(cos.root, "Threads").push(copy);
  }
}
