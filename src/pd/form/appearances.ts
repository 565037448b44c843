// Drawing widgets, and storing the result in /AP (ISO 32000-2, 12.7.4.3).

import { ASError } from "../../as/errors";
import { concat, IDENTITY, isEmptyRect, scaling } from "../../as/geometry";
import type { ASWarning } from "../../as/warnings";
import { encodeFlate } from "../../codec/flate";
import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import { hasStates, normalAppearance } from "../annotation/appearance";
import { sizeOf, turnedFrame } from "../annotation/generate/geometry";
import { Sketch } from "../annotation/generate/sketch";
import { ABBREVIATIONS, type DefaultAppearance } from "../annotation/generate/text/default-appearance";
import type { RichParagraph } from "../annotation/generate/text/rich-text";
import { typefaceChooser } from "../annotation/generate/text/show-rich-text";
import { Typeface } from "../annotation/generate/text/typeface";
import { optionAt } from "../annotation/generate/widget/choice-field";
import { drawWidget } from "../annotation/generate/widget/draw-widget";
import { Field, type WidgetDrawing } from "../annotation/generate/widget/field";
import { storeForm } from "../annotation/store-form";
import { ContentBuilder } from "../content-stream/content-builder";
import { ensureDict } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { orientationMatrix, PDImage } from "../image/pd-image";
import type { PDEFont } from "../typesetting/pde-font";
import { OFF, selectedToggle, stateIn, togglesOf } from "./toggles";
import { ensureForm } from "./tree/edit-tree";
import type { FieldEntry } from "./tree/field-entry";

/** What a widget's look depends on, but a file cannot hold. It lasts while the document is open. */
export interface Memory {
  font?: PDEFont | undefined;
  fallback?: PDEFont | undefined;
  display?: { readonly text: string; readonly forValue: string } | undefined;
  /** Whether its appearance is one of ours, which /NeedAppearances does not speak of. */
  isFresh?: boolean;
  /** The notice that its present appearance has given. */
  clipped?: ASWarning | undefined;
}

/** Plain texts, or one rich text. */
export type Shown = { readonly texts: readonly string[] } | { readonly rich: readonly RichParagraph[] };

/** Flate makes a shorter stream longer. */
const SHORTEST_COMPRESSED = 256;
/** In /F (table 167). */
const HIDDEN = 1 << 1;

const memories = new WeakMap<CosDict, Memory>();

export function memoryOf(widget: CosDict): Memory {
  const memory = memories.get(widget) ?? {};
  memories.set(widget, memory);
  return memory;
}

function sketchOf(doc: PDDoc, widget: CosDict): Sketch {
  return new Sketch(widget, doc, doc.cos.store.task().about(widget.objectNumber));
}

export function attributesOf(doc: PDDoc, widget: CosDict): Field {
  return new Field(sketchOf(doc, widget));
}

function displayOf(doc: PDDoc, widget: CosDict): string | undefined {
  const { display } = memoryOf(widget);
  return display && display.forValue === (attributesOf(doc, widget).values[0] ?? "") ? display.text : undefined;
}

/** What a field shows for a value. A list box shows its options, whatever is selected. */
function shownFor(entry: FieldEntry, value: string): Shown {
  const list = entry.type === "text" ? undefined : entry.holderOf("Opt")?.getArray("Opt");
  const options = list?.slots.map((_, index) => optionAt(list, index)) ?? [];
  if (entry.type === "listBox") return { texts: options.map((option) => option.label) };
  const labels = options.filter((option) => option.value === value).map((option) => option.label);
  return { texts: labels.length > 0 ? labels : [value] };
}

/** What a widget shows now. */
export function shownIn(doc: PDDoc, entry: FieldEntry, widget: CosDict): Shown {
  if (entry.isToggle || entry.type === "signature") return { texts: [] };
  if (entry.type === "button") return { texts: [widget.getDict("MK")?.getText("CA") ?? ""] };
  const display = displayOf(doc, widget);
  if (display !== undefined) return { texts: [display] };
  const field = attributesOf(doc, widget);
  const rich = field.richValue;
  if (rich) return { rich };
  return field.isPassword ? { texts: [] } : shownFor(entry, field.values[0] ?? "");
}

/** Throws `missing-glyph` if drawing would, and changes nothing. */
export function checkShown(
  doc: PDDoc,
  entry: FieldEntry,
  widget: CosDict,
  shown: Shown,
  fonts: { own?: CosDict | PDEFont | undefined; fallback?: PDEFont | undefined } = {},
): void {
  if ("texts" in shown && shown.texts.every((text) => text === "")) return;
  const sketch = sketchOf(doc, widget);
  const memory = memoryOf(widget);
  const { font } = new Field(sketch).defaultAppearance;
  const own = fonts.own ?? memory.font;
  const make = (each: CosDict): Typeface =>
    new Typeface(sketch, own ?? each, fonts.fallback ?? memory.fallback ?? "bundled");
  try {
    if ("rich" in shown) {
      const typefaceFor = typefaceChooser(sketch, font, make);
      for (const { text, style } of shown.rich.flat()) typefaceFor(style).line(text);
    } else {
      const typeface = make(font);
      const wraps = new Field(sketch).isMultiline || entry.isDraft;
      for (const text of shown.texts) wraps ? typeface.paragraphs(text) : typeface.line(text);
    }
  } catch (error) {
    if (!isMissingGlyph(error)) throw error;
    const remedy = "Give it as the `font` option of fill, setValue or updateAppearance.";
    throw new ASError("missing-glyph", `Field "${entry.name}": ${error.message} ${remedy}`, {
      cause: error,
      field: entry.name,
    });
  }
}

function isMissingGlyph(error: unknown): error is ASError {
  return error instanceof ASError && error.code === "missing-glyph";
}

/** A viewer needs the font of /DA in /DR to edit the field. */
function defineStandardFont(doc: PDDoc, { font, fontName, isDefined }: DefaultAppearance): void {
  if (isDefined || font.owner || !Object.hasOwn(ABBREVIATIONS, fontName)) return;
  ensureDict(ensureDict(ensureForm(doc), "DR"), "Font").set(fontName, doc.cos.add(font));
}

/** An icon has to be a form (table 192). */
function wrapIcon(doc: PDDoc, characteristics: CosDict | undefined): void {
  const image = characteristics?.getStream("I");
  if (image?.dict.getName("Subtype") !== "Image") return;
  const { orientation } = new PDImage(doc, image);
  const [width, height] = (orientation >= 5 ? ["Height", "Width"] : ["Width", "Height"]).map(
    (key) => image.dict.getNumber(key) || 1,
  );
  const content = new ContentBuilder().add("cm", ...concat(orientationMatrix(orientation), scaling(width, height)));
  content.add("Do", content.resource("XObject", image));
  characteristics?.set("I", storeForm(doc, content.toForm([0, 0, width, height], IDENTITY)));
}

/** A notice lasts as long as the appearance that it speaks of. Widgets that nobody sees give none. */
function noticeClipping({ doc, annot, rect, clipsText }: Sketch, { name }: FieldEntry, isFitted: boolean): void {
  const { log } = doc.cos.store;
  const memory = memoryOf(annot);
  if (memory.clipped) log.withdraw(memory.clipped);
  memory.clipped = undefined;
  if (!clipsText || isEmptyRect(rect) || (annot.getNumber("F") ?? 0) & HIDDEN) return;
  const remedy = isFitted
    ? "Shorten the text, or enlarge the widget: fontSize 0 cannot make it fit."
    : "Give its widget fontSize 0, which shrinks the text to fit.";
  const { objectNumber } = annot;
  const message = `The text of field "${name}" is cut off. ${remedy}`;
  memory.clipped = { code: "text-clipped", message, ...(objectNumber === undefined ? {} : { objectNumber }) };
  log.report(memory.clipped);
}

function draw(doc: PDDoc, entry: FieldEntry, widget: CosDict, drawing: WidgetDrawing): CosStream {
  const sketch = sketchOf(doc, widget);
  const { content } = sketch;
  const { font, fontName, isDefined, size } = new Field(sketch).defaultAppearance;
  // The old appearance may be all that defines the font, and the new one takes over that duty.
  if (!isDefined) content.resources.set("Font", { [fontName]: font.isIndirect ? font : font.clone() });
  drawWidget(sketch, drawing);
  noticeClipping(sketch, entry, size === 0);
  const { box, matrix } = turnedFrame([0, 0, ...sizeOf(sketch.rect)], widget.getDict("MK")?.getNumber("R") ?? 0);
  const form = content.toForm(box, matrix);
  if (form.rawLength >= SHORTEST_COMPRESSED) {
    form.setRawBytes(encodeFlate(form.raw()));
    form.dict.setName("Filter", "FlateDecode");
  }
  return storeForm(doc, form);
}

/** Stores new appearances. Each is a new stream, since other widgets may share the old one. */
export function redraw(doc: PDDoc, entry: FieldEntry, widgets: Iterable<CosDict>): void {
  // A signature's appearance is the signer's.
  if (entry.type === "signature" && entry.holderOf("V")) return;
  const toggles = entry.isToggle ? togglesOf(entry) : [];
  const states = new Map(toggles.map(({ widget, state }) => [widget, state]));
  const selected = entry.isToggle ? selectedToggle(entry, toggles) : undefined;
  for (const widget of widgets) {
    const memory = memoryOf(widget);
    const state = states.get(widget);
    defineStandardFont(doc, attributesOf(doc, widget).defaultAppearance);
    wrapIcon(doc, widget.getDict("MK"));
    if (state === undefined) {
      const drawing = {
        font: memory.font,
        fallback: memory.fallback ?? "bundled",
        display: displayOf(doc, widget),
      } as const;
      widget.set("AP", { N: draw(doc, entry, widget, drawing) });
      widget.delete("AS");
    } else {
      const isOn = widget.has("AS") ? stateIn(widget, "AS") !== undefined : state === selected?.state;
      widget.set("AP", {
        N: { [state]: draw(doc, entry, widget, { isOn: true }), [OFF]: draw(doc, entry, widget, { isOn: false }) },
      });
      widget.set("AS", new CosName(isOn ? state : OFF));
    }
    memory.isFresh = true;
  }
}

export function hasAppearance(entry: FieldEntry, widget: CosDict): boolean {
  if (!entry.isToggle) return normalAppearance(widget) !== undefined;
  return hasStates(widget) || widget.getDict("AP")?.getStream("N") !== undefined;
}

/** The widgets that a viewer would draw for itself. */
export function undrawnWidgets(doc: PDDoc, entry: FieldEntry): CosDict[] {
  const showsValue = entry.type === "text" || entry.type === "comboBox" || entry.type === "listBox";
  const isDoubted = showsValue && doc.cos.root.getDict("AcroForm")?.getBoolean("NeedAppearances");
  return [...entry.widgets].filter(
    (widget) => !hasAppearance(entry, widget) || (isDoubted && !memoryOf(widget).isFresh),
  );
}

/** Undefined if the widget can be drawn. */
export function obstacleTo(check: () => void): ASError | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (isMissingGlyph(error)) return error;
    throw error;
  }
}
