import { aboutField, invalidArgument } from "../../../as/errors";
import { checkOptionNames, integerIn, requireBoolean, requireList, requireText } from "../../../as/options";
import { CosArray } from "../../../cos/objects/containers";
import type { CosValue } from "../../../cos/objects/cos-object";
import { optionAt, rowsIn, selectedIndices } from "../../annotation/generate/widget/choice-field";
import type { PDDoc } from "../../document/pd-doc";
import { attributesOf } from "../appearances";
import type { FieldEntry } from "../tree/field-entry";
import { FieldFlag } from "../tree/field-type";
import { type FieldFontOptions, type FieldInput, fallbackOf, type Look, listOf, type Plan } from "./pd-field-base";
import { PDVariableTextField } from "./pd-variable-text-field";

export interface ChoiceOption {
  /** What the field holds, and exports. */
  readonly value: string;
  /** What it shows. */
  readonly label: string;
}

interface Selection {
  readonly values: readonly string[];
  /** Rising. A value that is not among the options has none. */
  readonly indices: readonly number[];
}

function checkOption(option: string | ChoiceOption): ChoiceOption {
  if (typeof option === "string") return { value: option, label: option };
  if (typeof option !== "object" || option === null)
    throw invalidArgument("An option is a string, or { value, label }.");
  checkOptionNames(option, ["value", "label"], "choice");
  return {
    value: requireText(option.value, "An option's value"),
    label: requireText(option.label, "An option's label"),
  };
}

function toEntry({ value, label }: ChoiceOption): CosValue {
  return value === label ? value : [value, label];
}

function oneOrMany(values: readonly string[]): CosValue {
  return values.length > 1 ? values : (values[0] ?? null);
}

/** What combo boxes and list boxes share (ISO 32000-2, 12.7.5.4). A value can be given as an option's label too. */
export abstract class PDChoiceField extends PDVariableTextField {
  /** Setting them deselects what is no longer among them. */
  get options(): ChoiceOption[] {
    const { optionList } = this;
    return optionList.slots.map((_, index) => optionAt(optionList, index));
  }

  set options(options: readonly (string | ChoiceOption)[]) {
    this.setOptions(options);
  }

  /** The selection as places in `options`, which tells options with one value apart. */
  get selectedIndices(): number[] {
    return selectedIndices(this.optionList, this.textsAt("V"), this.entry.holderOf("I")?.getNumbers("I"));
  }

  set selectedIndices(indices: readonly number[]) {
    const { options } = this;
    const checked = aboutField(this.name, () =>
      requireList(indices, "selectedIndices").map((index) => integerIn(index, 0, options.length - 1, "An index")),
    );
    this.runValue(this.planSelection(this.checkCount(this.selectionAt(checked, options)), {}));
  }

  /** A note for programs that edit forms. Viewers show the options in the order that they have. */
  get sort(): boolean {
    return this.hasFlag(FieldFlag.Sort);
  }

  set sort(value: boolean) {
    this.setFlag(FieldFlag.Sort, requireBoolean(value, "sort"));
  }

  /** Whether a viewer commits a selection at once, and not when the field is left. */
  get commitOnChange(): boolean {
    return this.hasFlag(FieldFlag.CommitOnSelChange);
  }

  set commitOnChange(value: boolean) {
    this.setFlag(FieldFlag.CommitOnSelChange, requireBoolean(value, "commitOnChange"));
  }

  /** Like setting `options`, with a font for the labels. */
  setOptions(options: readonly (string | ChoiceOption)[], fillOptions: FieldFontOptions = {}): void {
    const { entry } = this;
    const checked = requireList(options, "options").map(checkOption);
    const offered = new Set(checked.map((option) => option.value));
    const values = this.values.filter((value) => offered.has(value) || this.isEditable);
    const entries = checked.map(toEntry);
    const selection = { values, indices: selectedIndices(new CosArray(entries), values) };
    const plan = this.planSelection(selection, { fallback: fallbackOf(fillOptions) }, checked);
    this.runValue(() => {
      entry.set("Opt", entries);
      entry.set("TI", null, 0);
      plan();
    });
  }

  /** @internal */
  override planValue(value: FieldInput, look: Look): Plan {
    return this.planSelection(this.selectionFor(value), look);
  }

  /** @internal */
  override planReset(look: Look): Plan {
    const values = this.textsAt("DV");
    return this.planSelection({ values, indices: selectedIndices(this.optionList, values) }, look);
  }

  /** @internal /V, or else what /I selects. */
  protected get values(): string[] {
    const values = this.textsAt("V");
    if (values.length > 0 || this.entry.holderOf("V")) return values;
    const { optionList } = this;
    return this.selectedIndices.map((index) => optionAt(optionList, index).value);
  }

  /** @internal */
  protected setDefault(value: FieldInput): void {
    this.setEntry("DV", oneOrMany(this.selectionFor(value).values));
  }

  private get isEditable(): boolean {
    return this.type === "comboBox" && this.hasFlag(FieldFlag.Edit);
  }

  private get optionList(): CosArray {
    return this.entry.holderOf("Opt")?.getArray("Opt") ?? new CosArray();
  }

  private selectionAt(indices: readonly number[], options: readonly ChoiceOption[]): Selection {
    const rising = [...new Set(indices)].sort((a, b) => a - b);
    return { indices: rising, values: rising.map((index) => options[index].value) };
  }

  private selectionFor(value: FieldInput): Selection {
    const { options } = this;
    const places = new Map<string, number>();
    for (const key of ["value", "label"] as const) {
      for (const [index, option] of options.entries()) if (!places.has(option[key])) places.set(option[key], index);
    }
    const given = (Array.isArray(value) ? Array.from(value) : [value ?? []].flat()).map((each) => this.textFrom(each));
    if (value === undefined) throw this.refuse(value, "a string");
    const others = [...new Set(given)].filter((each) => each !== "" && !places.has(each));
    const held = new Set(this.values);
    const stranger = this.isEditable ? undefined : others.find((each) => !held.has(each));
    if (stranger !== undefined) throw this.refuse(stranger, listOf(options.map((option) => option.value)));
    const { values, indices } = this.selectionAt(
      given.flatMap((each) => places.get(each) ?? []),
      options,
    );
    return this.checkCount({ values: [...values, ...others], indices });
  }

  private checkCount(selection: Selection): Selection {
    if (selection.values.length <= 1 || (this.type === "listBox" && this.hasFlag(FieldFlag.MultiSelect)))
      return selection;
    throw this.refuse(selection.values.length, "one value");
  }

  /** @param newOptions Those that the field will have when the plan runs, if they differ from the present ones. */
  private planSelection({ values, indices }: Selection, look: Look, newOptions?: readonly ChoiceOption[]): Plan {
    const { entry } = this;
    const options = newOptions ?? this.options;
    const isList = this.type === "listBox";
    const texts = isList ? options.map((option) => option.label) : [options[indices[0]]?.label ?? values[0] ?? ""];
    const isSame = !newOptions && JSON.stringify(values) === JSON.stringify(this.values);
    // A combo box needs /I only to tell options with one value apart.
    const needsIndices =
      indices.length > 0 && (isList || options.findIndex(({ value }) => value === values[0]) < indices[0]);
    return this.planText({ texts }, look, isSame, () => {
      entry.set("V", oneOrMany(values), "");
      entry.set("I", needsIndices ? indices : null, []);
      if (isList && indices.length > 0) scrollTo(this.doc, entry, indices[0], options.length);
    });
  }
}

/** Changes /TI if a list would not show an option. */
function scrollTo(doc: PDDoc, entry: FieldEntry, index: number, count: number): void {
  const rows = [...entry.widgets].reduce(
    (least, widget) => Math.min(least, rowsIn(widget, attributesOf(doc, widget))),
    count,
  );
  const top = entry.holderOf("TI")?.getNumber("TI") ?? 0;
  if (index < top || index >= top + rows) entry.set("TI", Math.min(index, count - rows));
}

/** A list that drops down. */
export class PDComboBox extends PDChoiceField {
  readonly type = "comboBox";

  /** Empty if nothing is selected. Setting it runs no scripts: see `setValue`. */
  get value(): string {
    return this.values[0] ?? "";
  }

  set value(value: string | number | null) {
    this.setValue(value);
  }

  /** What `reset` sets. */
  get defaultValue(): string {
    return this.textsAt("DV")[0] ?? "";
  }

  set defaultValue(value: string | number | null) {
    this.setDefault(value);
  }

  /** Whether it takes a value that is not among its options. */
  get editable(): boolean {
    return this.hasFlag(FieldFlag.Edit);
  }

  set editable(value: boolean) {
    this.setFlag(FieldFlag.Edit, requireBoolean(value, "editable"));
  }
}

/** A list that shows several options at once. */
export class PDListBox extends PDChoiceField {
  readonly type = "listBox";

  /** Setting it runs no scripts: see `setValue`. */
  get value(): string[] {
    return this.values;
  }

  set value(value: Exclude<FieldInput, boolean>) {
    this.setValue(value);
  }

  /** What `reset` sets. */
  get defaultValue(): string[] {
    return this.textsAt("DV");
  }

  set defaultValue(value: Exclude<FieldInput, boolean>) {
    this.setDefault(value);
  }

  get multiSelect(): boolean {
    return this.hasFlag(FieldFlag.MultiSelect);
  }

  set multiSelect(value: boolean) {
    this.setFlag(FieldFlag.MultiSelect, requireBoolean(value, "multiSelect"));
  }
}
