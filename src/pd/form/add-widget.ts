import { ASError, invalidArgument } from "../../as/errors";
import { isEmptyRect, type Rect } from "../../as/geometry";
import { checkOptionNames } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import { appendAnnot } from "../annotation/annot-list";
import type { PDDoc } from "../document/pd-doc";
import { type ActionInput, actionEntry } from "../navigation/pd-action";
import type { PDPage } from "../page/pd-page";
import { pdfName } from "../values/checks";
import { checkShown, memoryOf, redraw, shownIn } from "./appearances";
import { editLook } from "./edit-form";
import { OFF, selectedToggle, togglesOf } from "./toggles";
import { attach, copyOf, makeNodeIndirect, mendLinks, splitField } from "./tree/edit-tree";
import type { FieldEntry } from "./tree/field-entry";
import type { FieldTree } from "./tree/field-tree";
import { FieldFlag } from "./tree/field-type";
import { planStyle, styleKeysOf, VISIBILITIES, type WidgetStyle } from "./widget-style";

export interface WidgetOptions extends WidgetStyle {
  /** A page, or its index. */
  page: PDPage | number;
  rect: Rect;
  /** The field's value while this check box or radio button is on. For a check box, the default is "Yes". */
  exportValue?: string;
  /** What a click does. */
  action?: ActionInput;
}

/** @internal A widget that is not in the document yet. */
export interface DraftWidget {
  readonly widget: CosDict;
  readonly page: PDPage;
  readonly state: string | undefined;
}

/** @internal */
export function widgetKeysOf({ type, isToggle }: FieldEntry): string[] {
  return ["page", ...styleKeysOf(type), "action", ...(isToggle ? ["exportValue"] : [])];
}

function pageFrom(doc: PDDoc, page: PDPage | number): PDPage {
  if (typeof page === "number") return doc.getPage(page);
  if (!page?.cos || !page.doc) throw invalidArgument("page must be a PDPage or the index of one.");
  if (page.doc !== doc) throw new ASError("wrong-document", "The page belongs to another document.");
  if (page.index < 0) throw invalidArgument("The page has been deleted.");
  return page;
}

function stateFor(entry: FieldEntry, exportValue: string | undefined): string {
  const toggles = togglesOf(entry);
  const usual = entry.type === "checkBox" ? (toggles[0]?.exportValue ?? "Yes") : undefined;
  const value = exportValue ?? usual;
  if (value === undefined) throw invalidArgument("A radio button needs an exportValue.");
  if (pdfName(value, "exportValue").value === OFF)
    throw invalidArgument('exportValue cannot be "Off", which means that nothing is on.');
  const same = toggles.find((toggle) => toggle.exportValue === value);
  if (same && entry.type === "radioGroup" && !(entry.flags & FieldFlag.RadiosInUnison)) {
    throw invalidArgument(
      `"${entry.name}" already has a button "${value}". Buttons can share a value only under radiosInUnison.`,
    );
  }
  let state = same?.state ?? value;
  while (!same && toggles.some((toggle) => toggle.state === state)) state += "_";
  return state;
}

/** @internal What the options leave out is as in the field's first widget, or else a thin grey frame. */
export function draftWidget(doc: PDDoc, entry: FieldEntry, options: WidgetOptions): DraftWidget {
  checkOptionNames(options, widgetKeysOf(entry), `${entry.type} widget`);
  const { page: given, exportValue, action, ...style } = options;
  const page = pageFrom(doc, given);
  const state = entry.isToggle ? stateFor(entry, exportValue) : undefined;
  const [model] = entry.isDraft ? [] : entry.widgets;
  const widget = new CosDict({
    Type: new CosName("Annot"),
    Subtype: new CosName("Widget"),
    F: VISIBILITIES.visible,
    DA: copyOf(entry.holderOf("DA", model ?? entry.dict), "DA"),
    MK: model ? copyOf(model, "MK") : { BC: [0.5], BG: entry.type === "button" ? [0.85] : null },
    BS: model ? copyOf(model, "BS") : { W: 1, S: new CosName("S") },
    A: action === undefined ? null : actionEntry(doc, action),
    // It names the state until the widget has been drawn.
    AP: state === undefined ? null : { N: { [state]: {} } },
    AS: state === undefined ? null : new CosName(OFF),
  });
  if (model) Object.assign(memoryOf(widget), memoryOf(model));
  planStyle(doc, entry.type, { ...style, rotation: style.rotation ?? page.rotation })(widget);
  const rect = widget.getRect("Rect");
  if (!rect || (isEmptyRect(rect) && entry.type !== "signature")) {
    throw invalidArgument("rect must be [left, bottom, right, top], with a width and a height.");
  }
  return { widget, page, state };
}

/** @internal */
export function placeWidget(tree: FieldTree, entry: FieldEntry, { widget, page }: DraftWidget): void {
  tree.doc.cos.add(widget);
  attach(tree, widget, entry.dict);
  appendAnnot(page, widget);
  tree.pages.add(widget, page.cos);
  entry.widgets.add(widget);
  tree.add(entry);
}

/** @internal */
export function addWidget(doc: PDDoc, entry: FieldEntry, options: WidgetOptions): CosDict {
  if (entry.type === "signature" && entry.widgets.size > 0)
    throw invalidArgument("A signature field has only one widget.");
  const draft = draftWidget(doc, entry, options);
  const { widget, state } = draft;
  const [model = entry.dict] = entry.widgets;
  checkShown(doc, entry, widget, shownIn(doc, entry, entry.type === "button" ? widget : model));
  const toggles = entry.isToggle ? togglesOf(entry) : [];
  const exportValue = options.exportValue ?? toggles[0]?.exportValue ?? state;
  if (state !== undefined && state === selectedToggle(entry, toggles)?.state) widget.setName("AS", state);
  editLook(doc, (tree) => {
    mendLinks(tree, entry);
    splitField(tree, entry);
    makeNodeIndirect(tree, entry.dict);
    // Attributes that only the first widget has would not reach the new one.
    for (const key of ["FT", "Ff", "V", "Q", "MaxLen", "Opt"]) {
      if (!entry.holderOf(key, entry.dict)) entry.dict.set(key, copyOf(entry.holderOf(key), key));
    }
    const position = entry.dict.getArray("Kids")?.length ?? 0;
    if (entry.isToggle) entry.holderOf("Opt", entry.dict)?.getArray("Opt")?.set(position, exportValue);
    placeWidget(tree, entry, draft);
    redraw(doc, entry, [widget]);
  });
  return widget;
}
