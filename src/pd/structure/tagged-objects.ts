import type { CosDoc } from "../../cos/cos-doc";
import type { CosDict } from "../../cos/objects/containers";
import { resolveSlot } from "../../cos/objects/cos-object";
import { type CosStream, dictOf } from "../../cos/objects/cos-stream";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import { tagNewContent } from "./content-tags";
import { insertKid, kidSlots, readKid, removeKids } from "./kids";
import { ParentTree } from "./parent-tree";

/** @param page For an XObject, which has a reference for each page that shows it (ISO 32000-2, 14.7.5.3). */
function detach(doc: CosDoc, object: CosDict, page?: CosDict): { element: CosDict; index: number } | undefined {
  const tree = ParentTree.of(doc);
  const element = tree?.parentOfObject(object);
  if (!tree || !element) return undefined;
  let staysElsewhere = false;
  const index = removeKids(element, (kid) => {
    if (kid?.kind !== "object" || dictOf(kid.object) !== object) return false;
    const goes = !page || kid.page === page;
    staysElsewhere ||= !goes;
    return goes;
  });
  // A key that leads to an element without this object may be another object's too.
  if (index >= 0 && !staysElsewhere) tree.setParentOfObject(object, undefined);
  return index < 0 ? undefined : { element, index };
}

/** Takes an annotation or an XObject that is being removed out of the structure tree. */
export function untagObject(doc: PDDoc, object: CosDict): void {
  detach(doc.cos, object);
}

/** For an annotation that is being flattened: hands its place in the tree to new marked content. Undefined if it has none. */
export function retagAsContent(page: PDPage, object: CosDict): { tag: string; mcid: number } | undefined {
  const place = detach(page.doc.cos, object);
  return place && { tag: place.element.getName("S") ?? "Span", mcid: tagNewContent(page, place.element, place.index) };
}

/** Takes out the sequences of a form that a page no longer shows. */
function untagForm(tree: ParentTree, form: CosStream, page: CosDict): void {
  const parents = tree.parentsIn(form.dict);
  const elements = new Set(parents?.slots.map((slot) => dictOf(resolveSlot(slot))));
  for (const element of elements) {
    if (!element) continue;
    removeKids(element, (kid) => {
      const isGone = kid?.kind === "content" && kid.stream === form && (kid.page ?? page) === page;
      if (isGone) tree.setParentOfContent(form.dict, kid.mcid, undefined);
      return isGone;
    });
  }
}

/**
 * After content was rewritten: a tagged XObject that another has replaced hands it its place, and one that the page no
 * longer paints leaves the tree.
 */
export function followXObjects(
  doc: CosDoc,
  page: CosDict | undefined,
  listed: readonly CosStream[],
  painted: ReadonlyMap<CosStream, CosStream>,
): void {
  const tree = ParentTree.of(doc);
  if (!tree || !page) return;
  for (const old of listed) {
    const now = painted.get(old);
    if (now === old) continue;
    untagForm(tree, old, page);
    const element = tree.parentOfObject(old.dict);
    const kids = element ? kidSlots(element).map((slot) => readKid(slot, element)) : [];
    if (!kids.some((kid) => kid?.kind === "object" && kid.object === old && kid.page === page)) continue;
    const place = detach(doc, old.dict, page);
    if (!place || !now) continue;
    insertKid(place.element, { kind: "object", object: now, page }, place.index);
    tree.setParentOfObject(now.dict, place.element);
  }
}
