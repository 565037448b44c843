import { integerIn } from "../../as/options";
import type { ChoiceOption, PDComboBox, PDListBox } from "../../pd/form/fields/pd-choice-field";
import { tendingScripts } from "../../pd/form/stale-scripts";
import { changeValues, textOf } from "../events/field-events";
import { type Args, listOf, numbersOf, read } from "../parameters";
import { FieldSettings } from "./field-settings";

function optionOf(item: unknown): ChoiceOption {
  const [label, value = label] = Array.isArray(item) ? item : [item];
  return { label: textOf(label), value: textOf(value) };
}

/** The members of a Field for combo boxes and list boxes. */
export abstract class FieldItems extends FieldSettings {
  get numItems(): number {
    const { field } = this.target;
    return "options" in field ? field.options.length : 0;
  }

  /** One index, an array of several, or -1. */
  get currentValueIndices(): number | number[] {
    const { field } = this.target;
    const indices = "selectedIndices" in field ? field.selectedIndices : [];
    return indices.length > 1 ? indices : (indices[0] ?? -1);
  }

  set currentValueIndices(indices: number | readonly number[]) {
    changeValues(this.target.session, () => {
      const field = this.#choice("currentValueIndices");
      field.selectedIndices = numbersOf([indices].flat(), "currentValueIndices").filter((index) => index !== -1);
      return [field];
    });
  }

  /** The export value, or with bExportValue false the label. -1 is the last. */
  getItemAt(...args: Args<"nIdx bExportValue">): string {
    const { nIdx = 0, bExportValue = true } = read(args, "nIdx bExportValue");
    const { options } = this.#choice("getItemAt");
    const { value, label } = options[integerIn(nIdx === -1 ? options.length - 1 : nIdx, 0, options.length - 1, "nIdx")];
    return bExportValue ? value : label;
  }

  /** Each item is a text, or [label, export value]. */
  setItems(oArray: readonly unknown[] | { oArray: readonly unknown[] }): void {
    this.#setOptions(this.#choice("setItems"), listOf(read([oArray], "oArray").oArray, "oArray").map(optionOf));
  }

  clearItems(): void {
    this.#setOptions(this.#choice("clearItems"), []);
  }

  /** 0, the default, is the top, and -1 the end. */
  insertItemAt(...args: Args<"cName cExport nIdx">): void {
    const { cName = "", cExport, nIdx = 0 } = read(args, "cName cExport nIdx");
    const field = this.#choice("insertItemAt");
    this.#setOptions(
      field,
      field.options.toSpliced(nIdx < 0 ? Infinity : nIdx, 0, optionOf([cName, cExport || cName])),
    );
  }

  /** The default is the selected item. */
  deleteItemAt(...args: Args<"nIdx">): void {
    const field = this.#choice("deleteItemAt");
    const { options } = field;
    const { nIdx = field.selectedIndices.at(0) } = read(args, "nIdx");
    if (nIdx !== undefined)
      this.#setOptions(field, options.toSpliced(integerIn(nIdx, -1, options.length - 1, "nIdx"), 1));
  }

  #choice(member: string): PDComboBox | PDListBox {
    return this.target.as(member, "comboBox", "listBox");
  }

  #setOptions(field: PDComboBox | PDListBox, options: readonly ChoiceOption[]): void {
    tendingScripts(field.doc, () => field.setOptions(options, this.target.session.fillOptions));
  }
}
