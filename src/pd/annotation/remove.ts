import type { CosArray, CosDict } from "../../cos/objects/containers";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import { untagObject } from "../structure/tagged-objects";
import { annotsOf, dropFrom, ownAnnots, withDependents } from "./annot-list";
import { fieldTypeOf } from "./generate/widget/field";

/** Takes widgets out of the field tree, and with them each field that is left with no kids (ISO 32000-2, 12.7.4). */
function pruneFields(doc: PDDoc, widgets: readonly CosDict[]): void {
  const gone = new Set(widgets);
  const kidsLeft = new Map<CosArray, Set<unknown>>();
  for (const node of gone) {
    const parent = node.getDict("Parent");
    const kids = parent?.getArray("Kids");
    if (!parent || !kids) continue;
    const left = kidsLeft.get(kids) ?? new Set([...kids].filter((kid) => kid.type === "dict"));
    kidsLeft.set(kids, left);
    if (left.delete(node) && left.size === 0) gone.add(parent);
  }
  for (const parent of new Set(widgets.map((widget) => widget.getDict("Parent")))) {
    const [kids, options] = [parent?.getArray("Kids"), parent?.getArray("Opt")];
    // The export values of buttons go by position (12.7.5.2.3).
    if (parent && options?.length === kids?.length && /^(checkBox|radioGroup)$/.test(fieldTypeOf(parent) ?? ""))
      options?.retain((_, index) => !gone.has(kids?.getDict(index) as CosDict));
  }
  const form = doc.cos.root.getDict("AcroForm");
  for (const list of [...kidsLeft.keys(), form?.getArray("Fields"), form?.getArray("CO")]) dropFrom(list, gone);
}

/** Takes annotations off a page, with their pop-ups and replies, and out of the structure and field trees. */
export function removeAnnotations(page: PDPage, annots: readonly CosDict[]): void {
  if (annots.length === 0) return;
  const doomed = withDependents(page, annots);
  for (const annot of doomed) untagObject(page.doc, annot);
  const array = ownAnnots(page);
  dropFrom(array, doomed);
  for (const annot of annotsOf(page)) {
    const popup = annot.getDict("Popup");
    if (popup && doomed.has(popup)) annot.delete("Popup");
  }
  if (array.length === 0) page.cos.delete("Annots");
  const widgets = [...doomed].filter((annot) => annot.getName("Subtype") === "Widget");
  if (widgets.length > 0) pruneFields(page.doc, widgets);
}
