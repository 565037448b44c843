import { addTo } from "../../as/groups";
import { CosArray, CosDict, release } from "../../cos/objects/containers";
import { resolveSlot } from "../../cos/objects/cos-object";
import type { PDPage } from "../page/pd-page";

/** The memory for one place in a page's list. Pages can share their /Annots, which multiplies the places. */
export const LISTED_ANNOT_BYTES = 64;

/** What an /Annots array holds. Any edit but our own appending makes it stale. */
class Listing {
  isStale = false;
  readonly annots: CosDict[] = [];
  readonly indices = new Map<CosDict, number>();
  /** By the annotation that their /IRT names. Worked out on first use. */
  replies: Map<CosDict, CosDict[]> | undefined = undefined;

  include(annot: CosDict): void {
    if (this.indices.has(annot)) return;
    this.indices.set(annot, this.annots.length);
    this.annots.push(annot);
    const target = annot.getDict("IRT");
    if (this.replies && target) addTo(this.replies, target, annot);
    if (!annot.ref) annot.dependent = this;
    else {
      annot.ref.onChange = (isReplaced): void => {
        this.isStale ||= isReplaced || annot.getDict("IRT") !== target;
      };
    }
  }
}

function listingOf(page: PDPage): Listing {
  const array = page.cos.getArray("Annots");
  if (array?.dependent instanceof Listing && !array.dependent.isStale) return array.dependent;
  const listing = new Listing();
  for (const slot of array?.slots ?? []) {
    const annot = resolveSlot(slot);
    if (annot instanceof CosDict) listing.include(annot);
    else if (annot !== null) {
      const task = page.doc.cos.store.task().about(page.cos.objectNumber);
      task.warn("bad-annotation", "A page's /Annots has an entry that is no dictionary.");
    }
  }
  if (array) array.dependent = listing;
  return listing;
}

/** A page's annotations, each once. Copy the list before changing the page. */
export function annotsOf(page: PDPage): readonly CosDict[] {
  return listingOf(page).annots;
}

export function isOnPage(page: PDPage, annot: CosDict): boolean {
  return listingOf(page).indices.has(annot);
}

export function inPageOrder(page: PDPage, annots: Iterable<CosDict>): CosDict[] {
  const { indices } = listingOf(page);
  return [...annots].sort((a, b) => (indices.get(a) ?? 0) - (indices.get(b) ?? 0));
}

/** The annotations whose /IRT is this one: replies, states and the members of its group. */
export function answersTo(page: PDPage, annot: CosDict): readonly CosDict[] {
  const listing = listingOf(page);
  listing.replies ??= groupBy(listing.annots, (each) => each.getDict("IRT"));
  return listing.replies.get(annot) ?? [];
}

function groupBy(annots: readonly CosDict[], keyOf: (annot: CosDict) => CosDict | undefined): Map<CosDict, CosDict[]> {
  const groups = new Map<CosDict, CosDict[]>();
  for (const annot of annots) {
    const key = keyOf(annot);
    if (key) addTo(groups, key, annot);
  }
  return groups;
}

/** Some annotations, with what cannot stand without them: pop-ups, replies, and theirs in turn. */
export function withDependents(page: PDPage, annots: readonly CosDict[]): Set<CosDict> {
  const isPopup = (annot: CosDict | undefined): annot is CosDict => annot?.getName("Subtype") === "Popup";
  const dependents = groupBy(annotsOf(page), (annot) => annot.getDict(isPopup(annot) ? "Parent" : "IRT"));
  const found = new Set(annots);
  for (const annot of found) {
    const popup = annot.getDict("Popup");
    if (isPopup(popup)) found.add(popup);
    for (const dependent of dependents.get(annot) ?? []) found.add(dependent);
  }
  return found;
}

/** Takes dictionaries out of an array in one pass. */
export function dropFrom(array: CosArray | undefined, doomed: ReadonlySet<unknown>): void {
  const dropped = array?.slots.filter((slot) => doomed.has(resolveSlot(slot)));
  if (!array || !dropped?.length) return;
  array.slots = array.slots.filter((slot) => !doomed.has(resolveSlot(slot)));
  for (const slot of dropped) release(slot);
  array.changed();
}

/** The page's /Annots, ready to be changed: shared with no other page, and holding only what can be referred to. */
export function ownAnnots(page: PDPage): CosArray {
  const array = page.cos.getArray("Annots");
  if (array && !array.isIndirect) return array;
  makeAnnotsIndirect(page);
  const own = array?.clone() ?? new CosArray();
  page.cos.set("Annots", own);
  return own;
}

/** Some files write annotations in line, where no pop-up or reply can refer to them. Their views stay valid. */
export function makeAnnotsIndirect(page: PDPage): void {
  const array = page.cos.getArray("Annots");
  for (const [index, slot] of array?.slots.entries() ?? []) {
    if (!(slot instanceof CosDict)) continue;
    array?.set(index, null);
    array?.set(index, page.doc.cos.add(slot));
  }
}

/** Puts an indirect annotation on top of a page's others. */
export function appendAnnot(page: PDPage, annot: CosDict): void {
  const array = ownAnnots(page);
  const listing = listingOf(page);
  annot.set("P", page.cos.isIndirect ? page.cos : null);
  array.push(annot);
  listing.include(annot);
  listing.isStale = false;
}
