import { invalidArgument } from "../../as/errors";
import { integerIn } from "../../as/options";
import type { PDWidget } from "../../pd/form/pd-widget";
import { PDImage } from "../../pd/image/pd-image";
import { pagePicture } from "../../pdfedit/draw/draw-pictures";
import type { JSDoc } from "../doc/js-doc";
import { pictureFrom } from "../doc/watermarks";
import { changeValues, commit, holdsValue, inputOf, storedText, textOf } from "../events/field-events";
import { type Args, keywordOf, listOf, lookUp, read } from "../parameters";
import { required } from "../util/arguments";
import { type Span, util } from "../util/util";
import { setExportValues } from "./export-values";
import { FieldItems } from "./field-items";
import { JSIcon } from "./parts";

export const FIELD_TYPES = {
  text: "text",
  button: "button",
  combobox: "comboBox",
  listbox: "listBox",
  checkbox: "checkBox",
  radiobutton: "radioGroup",
  signature: "signature",
} as const;
const FIELD_TRIGGERS = {
  Keystroke: "keystroke",
  Validate: "validate",
  Calculate: "calculate",
  Format: "format",
} as const;
const WIDGET_TRIGGERS = {
  MouseUp: "mouseUp",
  MouseDown: "mouseDown",
  MouseEnter: "mouseEnter",
  MouseExit: "mouseExit",
  OnFocus: "focus",
  OnBlur: "blur",
} as const;
const NUMERIC = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function typed(text: string): string | number {
  return NUMERIC.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** A field, a group of fields, or one widget of a field. */
export class JSField extends FieldItems {
  get name(): string {
    const { selection, name } = this.target;
    return selection.widgetIndex === undefined ? name : selection.fields[0].name;
  }

  get type(): keyof typeof FIELD_TYPES {
    return keywordOf(FIELD_TYPES, this.target.field.type) as keyof typeof FIELD_TYPES;
  }

  get doc(): JSDoc {
    return this.target.session.jsDoc;
  }

  /** As in Acrobat, text that is a number reads as a number. Setting it validates, calculates and formats. */
  get value(): string | number | (string | number)[] {
    const { field } = this.target;
    return field.type === "listBox" && field.value.length > 1 ? field.value.map(typed) : typed(storedText(field));
  }

  set value(value: string | number | boolean | null | readonly (string | number)[]) {
    commit(this.target.session, this.target.fields.filter(holdsValue), value);
  }

  get valueAsString(): string {
    const { field } = this.target;
    return field.type === "listBox" ? field.value.join() : storedText(field);
  }

  get defaultValue(): string {
    const { field } = this.target;
    return [field.defaultValue ?? []].flat()[0] ?? (field.entry.isToggle ? "Off" : "");
  }

  set defaultValue(value: string | number) {
    for (const field of this.target.fields.filter(holdsValue))
      Reflect.set(field, "defaultValue", inputOf(field, value));
  }

  get richValue(): Span[] {
    const { field } = this.target;
    const xml = field.type === "text" ? field.richValue : undefined;
    return xml === undefined ? [{ text: this.valueAsString }] : util.xmlToSpans(xml);
  }

  set richValue(spans: readonly Span[]) {
    const { session } = this.target;
    changeValues(session, () => {
      const field = this.target.as("richValue", "text");
      field.setRichValue(util.spansToXML(spans), session.fillOptions);
      return [field];
    });
  }

  /** Of check boxes and radio buttons: one for each widget. */
  get exportValues(): string[] {
    return this.target.widgets.flatMap(({ exportValue }) => exportValue ?? []);
  }

  set exportValues(values: readonly (string | number)[]) {
    setExportValues(
      this.target.as("exportValues", "checkBox", "radioGroup"),
      listOf(values, "exportValues").map(textOf),
    );
  }

  /** The fields of a group. */
  getArray(): JSField[] {
    return this.target.fields.flatMap(({ name }) => this.doc.getField(name) ?? []);
  }

  isBoxChecked(...args: Args<"nWidget">): boolean {
    return this.#box(read(args, "nWidget").nWidget).isOn;
  }

  checkThisBox(...args: Args<"nWidget bCheckIt">): void {
    const { nWidget, bCheckIt = true } = read(args, "nWidget bCheckIt");
    const { field, isOn, exportValue } = this.#box(nWidget);
    // A radio button goes off only when another goes on.
    if (bCheckIt || (isOn && field.type === "checkBox")) this.value = bCheckIt ? (exportValue ?? null) : null;
  }

  isDefaultChecked(...args: Args<"nWidget">): boolean {
    return this.#box(read(args, "nWidget").nWidget).exportValue === this.defaultValue;
  }

  defaultIsChecked(...args: Args<"nWidget bIsDefaultChecked">): boolean {
    const { nWidget, bIsDefaultChecked = true } = read(args, "nWidget bIsDefaultChecked");
    const { exportValue = "Off" } = this.#box(nWidget);
    if (bIsDefaultChecked || exportValue === this.defaultValue)
      this.defaultValue = bIsDefaultChecked ? exportValue : "Off";
    return true;
  }

  buttonGetCaption(): string {
    return this.target.widget?.caption ?? "";
  }

  /** Only the normal face, nFace 0, is drawn. */
  buttonSetCaption(...args: Args<"cCaption nFace">): void {
    const { cCaption = "", nFace = 0 } = read(args, "cCaption nFace");
    if (nFace === 0)
      for (const widget of this.target.widgets) if (widget.caption !== cCaption) widget.caption = cCaption;
  }

  buttonGetIcon(): JSIcon | null {
    const icon = this.target.widget?.icon;
    const { session } = this.target;
    return icon ? session.viewOf(icon, () => new JSIcon(session.doc, icon)) : null;
  }

  buttonSetIcon(...args: Args<"oIcon nFace">): void {
    const { oIcon, nFace = 0 } = read(args, "oIcon nFace");
    if (oIcon !== undefined && !(oIcon instanceof JSIcon))
      throw invalidArgument("buttonSetIcon takes what buttonGetIcon gives.");
    const { cos } = this.target.session.doc;
    const icon = !oIcon ? null : oIcon.cos.doc === cos ? oIcon.cos : cos.copy(oIcon.cos);
    if (nFace === 0) for (const widget of this.target.widgets) widget.icon = icon;
  }

  /** From a page of a PDF, a JPEG or a PNG. Gives 0, or 1 if there is no path or no handler. */
  buttonImportIcon(...args: Args<"cPath nPage">): number {
    const { cPath, nPage } = read(args, "cPath nPage");
    const { session } = this.target;
    const { doc } = this.target.as("buttonImportIcon", "button");
    const picture = cPath === undefined ? undefined : pictureFrom(session, "buttonImportIcon", cPath, nPage);
    if (cPath === undefined) session.viewer("Field.buttonImportIcon", []);
    if (!picture) return 1;
    const icon = picture instanceof Uint8Array ? PDImage.embed(doc, picture) : pagePicture(doc, picture, true).object;
    for (const widget of this.target.widgets) widget.icon = icon;
    return 0;
  }

  /** cTrigger is Keystroke, Validate, Calculate, Format, MouseUp, MouseDown, MouseEnter, MouseExit, OnFocus or OnBlur. */
  setAction(...args: Args<"cTrigger cScript">): void {
    const { cTrigger = "", cScript } = read(args, "cTrigger cScript");
    const trigger = lookUp({ ...FIELD_TRIGGERS, ...WIDGET_TRIGGERS }, cTrigger, "cTrigger");
    const action = { type: "JavaScript", script: required(cScript, "cScript", "setAction") } as const;
    const { fields, widgets, session } = this.target;
    if (trigger === "mouseUp") for (const widget of widgets) widget.action = action;
    else if (Object.hasOwn(WIDGET_TRIGGERS, cTrigger)) {
      for (const widget of widgets) widget.triggers.set(lookUp(WIDGET_TRIGGERS, cTrigger, "cTrigger"), action);
    } else for (const field of fields) field.triggers.set(lookUp(FIELD_TRIGGERS, cTrigger, "cTrigger"), action);
    if (trigger !== "calculate") return;
    const { form } = session.doc;
    form.calculationOrder = [...form.calculationOrder, ...fields];
  }

  /** What the signature says of itself. Nothing is verified, so `status` is 1, unknown, or 0 for a blank field. */
  signatureInfo(): {
    status: number;
    name?: string;
    date?: Date;
    reason?: string;
    location?: string;
    contactInfo?: string;
  } {
    const { signature } = this.target.as("signatureInfo", "signature");
    if (!signature) return { status: 0 };
    const { signer: name, date, reason, location, contactInfo } = signature;
    return { status: 1, name, date, reason, location, contactInfo };
  }

  /** Turns to the field's page. */
  setFocus(): void {
    this.doc.pageNum = this.target.widget?.page?.index ?? this.doc.pageNum;
  }

  #box(index = 0): PDWidget {
    const { widgets } = this.target.as("box to check", "checkBox", "radioGroup");
    return widgets[integerIn(index, 0, widgets.length - 1, "nWidget")];
  }
}
