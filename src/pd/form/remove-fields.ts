import type { CosDict } from "../../cos/objects/containers";
import { dropFrom } from "../annotation/annot-list";
import { flattenAnnotations } from "../annotation/flatten";
import { removeAnnotations } from "../annotation/remove";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import type { PDEFont } from "../typesetting/pde-font";
import { checkShown, hasAppearance, memoryOf, obstacleTo, redraw, shownIn, undrawnWidgets } from "./appearances";
import { dropXFA, editForm } from "./edit-form";
import { detach, mendLinks } from "./tree/edit-tree";
import type { FieldEntry } from "./tree/field-entry";
import type { FieldTree } from "./tree/field-tree";

type PageEdit = (page: PDPage, widgets: readonly CosDict[]) => void;

function takeOffPages(tree: FieldTree, widgets: Iterable<CosDict>, edit: PageEdit): void {
  const byPage = new Map<CosDict, { page: PDPage; widgets: CosDict[] }>();
  for (const widget of [...widgets]) {
    for (const page of tree.pages.pagesOf(widget)) {
      if (!byPage.get(page.cos)?.widgets.push(widget)) byPage.set(page.cos, { page, widgets: [widget] });
    }
    tree.pages.delete(widget);
  }
  for (const each of byPage.values()) edit(each.page, each.widgets);
}

/** Deleting them keeps their values out of the saved file, even where an action refers to them. */
function discard(tree: FieldTree, dicts: readonly CosDict[]): void {
  const { cos } = tree.doc;
  const gone = detach(tree, dicts);
  dropFrom(cos.root.getDict("AcroForm")?.getArray("CO"), gone);
  for (const dict of gone) if (dict.isIndirect && dict !== cos.root && tree.doc.indexOfPage(dict) < 0) cos.delete(dict);
}

function forgetSignatures(tree: FieldTree, entries: readonly FieldEntry[]): void {
  const { root } = tree.doc.cos;
  const signatures = entries.filter((entry) => entry.type === "signature");
  const certification = root.getDict("Perms")?.getDict("DocMDP");
  if (certification && signatures.some((entry) => entry.holderOf("V")?.getDict("V") === certification)) {
    root.getDict("Perms")?.delete("DocMDP");
  }
  if (signatures.length > 0 && signatures.length === tree.signatures.size) root.getDict("AcroForm")?.delete("SigFlags");
}

function takeOut(tree: FieldTree, entries: readonly FieldEntry[], widgets: readonly CosDict[], edit: PageEdit): void {
  forgetSignatures(tree, entries);
  takeOffPages(tree, widgets, edit);
  discard(tree, [...widgets, ...entries.flatMap((entry) => [...entry.dicts])]);
  for (const entry of entries) tree.delete(entry);
}

export function removeFields(doc: PDDoc, entries: readonly FieldEntry[]): void {
  const widgets = entries.flatMap((entry) => [...entry.widgets]);
  editForm(doc, (tree) => takeOut(tree, entries, widgets, removeAnnotations));
}

/** The field goes with its last widget. */
export function removeWidget(doc: PDDoc, entry: FieldEntry, widget: CosDict): void {
  if (entry.widgets.size === 1) {
    removeFields(doc, [entry]);
    return;
  }
  editForm(doc, (tree) => {
    // The export values of buttons go by position.
    const options =
      entry.isToggle && !entry.dicts.has(widget) ? entry.holderOf("Opt", widget)?.getArray("Opt") : undefined;
    const position = (tree.listers.get(widget) ?? widget.getDict("Parent"))?.getArray("Kids")?.indexOf(widget) ?? -1;
    if (position >= 0) options?.removeAt(position);
    takeOut(tree, [], [widget], removeAnnotations);
    entry.widgets.delete(widget);
    for (const dict of entry.dicts) if (dict === widget || !dict.doc) entry.dicts.delete(dict);
  });
}

/** @param isWhole Also takes the widgets that belong to no field, and the form itself. */
export function flattenFields(
  doc: PDDoc,
  entries: readonly FieldEntry[],
  fallback: PDEFont | undefined,
  isWhole = false,
): void {
  const toDraw = entries.map((entry) =>
    undrawnWidgets(doc, entry).filter((widget) => {
      const obstacle = obstacleTo(() => checkShown(doc, entry, widget, shownIn(doc, entry, widget), { fallback }));
      // The value would be lost with the field.
      if (obstacle && !hasAppearance(entry, widget)) throw obstacle;
      return !obstacle;
    }),
  );
  const form = doc.cos.root.getDict("AcroForm");
  if (isWhole && dropXFA(doc)) {
    doc.cos.store.task().warn("xfa-outdated", "The form's XFA version was removed with its fields.");
  }
  editForm(doc, (tree) => {
    for (const [index, entry] of entries.entries()) {
      if (toDraw[index].length === 0) continue;
      for (const widget of toDraw[index]) memoryOf(widget).fallback = fallback ?? memoryOf(widget).fallback;
      mendLinks(tree, entry);
      redraw(doc, entry, toDraw[index]);
    }
    const widgets = new Set([
      ...entries.flatMap((entry) => [...entry.widgets]),
      ...(isWhole ? tree.pages.widgets : []),
    ]);
    // What is stored now is what has to be drawn.
    const needsAppearances = form?.getBoolean("NeedAppearances") && form.delete("NeedAppearances");
    takeOut(tree, entries, [...widgets], flattenAnnotations);
    if (isWhole) doc.cos.root.delete("AcroForm");
    else if (needsAppearances) form?.set("NeedAppearances", true);
  });
}
