import { ASError, invalidField } from "../../../as/errors";
import { checkOptionNames, requireBoolean, requireText } from "../../../as/options";
import type { CosDict } from "../../../cos/objects/containers";
import type { CosValue } from "../../../cos/objects/cos-object";
import type { PDDoc } from "../../document/pd-doc";
import { type FieldTrigger, PDTriggers } from "../../navigation/pd-triggers";
import type { PDEFont } from "../../typesetting/pde-font";
import { type FontInput, resolveFont } from "../../typesetting/resolve-font";
import { optional } from "../../values/checks";
import { addWidget, type WidgetOptions } from "../add-widget";
import { attributesOf, checkShown, memoryOf, redraw, type Shown, shownIn } from "../appearances";
import { editForm, editLook } from "../edit-form";
import { PDWidget } from "../pd-widget";
import { flattenFields, removeFields } from "../remove-fields";
import { noticingScripts } from "../stale-scripts";
import { checkNewName, mendLinks, moveField } from "../tree/edit-tree";
import type { FieldEntry } from "../tree/field-entry";
import { FieldTree, partialNameOf } from "../tree/field-tree";
import { FieldFlag, type FieldType } from "../tree/field-type";
import type { PDField } from "./field-of";

/** What a field holds: text, the selection of a list box, or null for buttons that are off. */
export type FieldValue = string | readonly string[] | null;

/** What a field can be filled with. Null empties any field. */
export type FieldInput = string | number | boolean | readonly (string | number)[] | null;

export interface FieldFontOptions {
  /** For the text that a field's own font cannot show. The field remembers it while the document is open. */
  font?: FontInput | undefined;
}

export interface AppearanceOptions extends FieldFontOptions {
  /**
   * What a text field or a combo box shows in place of its value, such as "$1,200.00". The file holds it only as
   * the appearance, so it is lost when the value is set, or when the field is drawn anew after reopening.
   */
  display?: string | undefined;
}

/** @internal Checked options. */
export interface Look {
  readonly fallback?: PDEFont | undefined;
  readonly display?: string | undefined;
}

/** @internal A change that has been checked, and cannot fail. */
export type Plan = () => void;

/** The flags that change how a value is drawn. */
const LOOK_FLAGS = FieldFlag.Multiline | FieldFlag.Password | FieldFlag.Comb | FieldFlag.RichText;

/** @internal */
export function fallbackOf(options: FieldFontOptions): PDEFont | undefined {
  checkOptionNames(options, ["font"], "fill");
  return options.font === undefined ? undefined : resolveFont(options.font);
}

/** What all fields share (ISO 32000-2, 12.7.4). */
export abstract class PDFieldBase {
  abstract readonly type: FieldType;

  /** @internal */
  constructor(
    readonly doc: PDDoc,
    private known: FieldEntry,
  ) {}

  get cos(): CosDict {
    return this.entry.dict;
  }

  /** The full name, with a full stop after each ancestor's. Empty for a field that has none. */
  get name(): string {
    return this.entry.name;
  }

  get partialName(): string {
    return partialNameOf(this.cos) ?? "";
  }

  get widgets(): PDWidget[] {
    return Array.from(this.entry.widgets, (widget) => new PDWidget(this.asField, widget));
  }

  /** The name for people, which viewers show as a tool tip and read aloud (/TU). */
  get tooltip(): string | undefined {
    return this.cos.getText("TU");
  }

  set tooltip(value: string | undefined) {
    this.setEntry("TU", optional(requireText, value, "tooltip") ?? null);
  }

  /** The name under which a viewer submits the value (/TM). */
  get mappingName(): string | undefined {
    return this.cos.getText("TM");
  }

  set mappingName(value: string | undefined) {
    this.setEntry("TM", optional(requireText, value, "mappingName") ?? null);
  }

  /** It binds viewers. Code can still fill the field. */
  get readOnly(): boolean {
    return this.hasFlag(FieldFlag.ReadOnly);
  }

  set readOnly(value: boolean) {
    this.setFlag(FieldFlag.ReadOnly, requireBoolean(value, "readOnly"));
  }

  get required(): boolean {
    return this.hasFlag(FieldFlag.Required);
  }

  set required(value: boolean) {
    this.setFlag(FieldFlag.Required, requireBoolean(value, "required"));
  }

  /** Whether exported and submitted data leave the field out. */
  get noExport(): boolean {
    return this.hasFlag(FieldFlag.NoExport);
  }

  set noExport(value: boolean) {
    this.setFlag(FieldFlag.NoExport, requireBoolean(value, "noExport"));
  }

  /** The scripts that check, format and calculate the value. */
  get triggers(): PDTriggers<FieldTrigger> {
    return PDTriggers.ofField(this.doc, this.cos);
  }

  /**
   * Like setting `value`, with options. Neither runs the form's scripts: a total or a format that is left stale gives a
   * `script-not-run` warning, unless you give `display`. `fillForm` from "cospdf/js" runs them.
   */
  setValue(value: FieldInput, options: AppearanceOptions = {}): void {
    const look = this.lookOf(options);
    const plan = this.planValue(value, look);
    if (look.display === undefined) this.runValue(plan);
    else this.run(plan);
  }

  /** Gives the field its default value. */
  reset(options: FieldFontOptions = {}): void {
    const plan = this.planReset({ fallback: fallbackOf(options) });
    if (plan) this.runValue(plan);
  }

  /** Draws all widgets anew from their entries, as is needed after an edit through `cos`. */
  updateAppearance(options: AppearanceOptions = {}): void {
    const look = this.lookOf(options);
    const { doc, entry } = this;
    for (const widget of entry.widgets) {
      checkShown(
        doc,
        entry,
        widget,
        look.display === undefined ? shownIn(doc, entry, widget) : { texts: [look.display] },
        look,
      );
    }
    this.run(() => this.draw(look));
  }

  /** Shows the field in one more place. */
  addWidget(options: WidgetOptions): PDWidget {
    return new PDWidget(this.asField, addWidget(this.doc, this.entry, options));
  }

  /** @param name The new full name. Scripts and actions that name the field are not changed. */
  rename(name: string): void {
    const { doc, entry } = this;
    if (name === entry.name) return;
    checkNewName(FieldTree.of(doc), name);
    editForm(doc, (tree) => moveField(tree, entry, name));
  }

  /** Removes the field and its widgets. */
  remove(): void {
    removeFields(this.doc, [this.entry]);
  }

  /** Draws the widgets into their pages, and removes the field. */
  flatten(options: FieldFontOptions = {}): void {
    flattenFields(this.doc, [this.entry], fallbackOf(options));
  }

  /** @internal */
  get entry(): FieldEntry {
    const { known } = this;
    if (known.isDraft) return known;
    const tree = FieldTree.of(this.doc);
    if (tree.entries.has(known)) return known;
    const found = [...known.widgets, ...known.dicts]
      .map((dict) => tree.entryOf(dict))
      .find((each) => each?.type === known.type);
    if (!found) throw new ASError("not-found", `The field "${known.name}" has been removed.`, { field: known.name });
    this.known = found;
    return found;
  }

  /** @internal Checks a value. */
  planValue(_value: FieldInput, _look: Look): Plan {
    throw invalidField(this.name, `"${this.name}" is a ${this.type} field, which cannot be filled.`);
  }

  /** @internal Undefined for a field that holds no value. */
  planReset(_look: Look): Plan | undefined {
    return undefined;
  }

  /** @internal */
  protected hasFlag(bit: number): boolean {
    return (this.entry.flags & bit) !== 0;
  }

  /** @internal */
  protected setFlag(bit: number, isSet: boolean): void {
    const { flags } = this.entry;
    const changed = isSet ? flags | bit : flags & ~bit;
    if (changed !== flags) this.setEntry("Ff", changed, this.type === "text" && (bit & LOOK_FLAGS) !== 0);
  }

  /** @internal */
  protected setEntry(key: string, value: CosValue, changesLook = false): void {
    const { doc, entry } = this;
    if (entry.isDraft) entry.set(key, value);
    else if (changesLook) {
      for (const widget of entry.widgets) checkShown(doc, entry, widget, this.shownAfterEdit(widget));
      this.run(() => {
        entry.set(key, value);
        this.draw({});
      });
    } else {
      editForm(doc, (tree) => {
        mendLinks(tree, entry);
        entry.set(key, value);
      });
    }
  }

  /** @internal */
  protected shownAfterEdit(widget: CosDict): Shown {
    return shownIn(this.doc, this.entry, widget);
  }

  /** @internal */
  protected run(plan: Plan): void {
    const { doc, entry } = this;
    if (entry.isDraft) plan();
    else runPlans(doc, [[entry, plan]]);
  }

  /** @internal For a plan that sets the value. */
  protected runValue(plan: Plan): void {
    noticingScripts(this.doc, this.entry.isDraft ? [] : [this.asField], () => this.run(plan));
  }

  /** @internal For use within a plan. */
  protected draw({ fallback, display }: Look, widgets: Iterable<CosDict> = this.known.widgets): void {
    const entry = this.known;
    for (const widget of entry.widgets) {
      const memory = memoryOf(widget);
      memory.fallback = fallback ?? memory.fallback;
      if (display !== undefined)
        memory.display = { text: display, forValue: attributesOf(this.doc, widget).values[0] ?? "" };
    }
    if (!entry.isDraft) redraw(this.doc, entry, widgets);
  }

  /** @internal */
  protected refuse(value: unknown, expected: string): ASError {
    const given =
      typeof value === "string"
        ? JSON.stringify(value.slice(0, 100))
        : typeof value === "object" && value
          ? Array.isArray(value)
            ? "a list"
            : "an object"
          : String(value);
    return invalidField(this.name, `Field "${this.name}" takes ${expected}, not ${given}.`);
  }

  /** @internal */
  protected lookOf(options: AppearanceOptions): Look {
    const formats = this.type === "text" || this.type === "comboBox";
    checkOptionNames(options, formats ? ["font", "display"] : ["font"], `${this.type} appearance`);
    return { fallback: fallbackOf({ font: options.font }), display: optional(requireText, options.display, "display") };
  }

  private get asField(): PDField {
    return this as PDFieldBase as PDField;
  }
}

/** @internal */
export function runPlans(doc: PDDoc, plans: readonly (readonly [FieldEntry, Plan])[]): void {
  if (plans.length === 0) return;
  editLook(doc, (tree) => {
    for (const [entry, plan] of plans) {
      mendLinks(tree, entry);
      plan();
    }
  });
}

/** @internal Some of the values that a field allows, for a message. */
export function listOf(values: readonly string[]): string {
  const shown = [...new Set(values)].slice(0, 12).map((value) => JSON.stringify(value));
  return shown.length === 0
    ? "no value, as it has no options"
    : `one of ${shown.join(", ")}${values.length > 12 ? " and more" : ""}`;
}
