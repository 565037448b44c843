// What `form.fill`, `form.import` and `fillForm` have in common.

import { invalidArgument } from "../../as/errors";
import { oneOf } from "../../as/options";
import { isEntries } from "../../cos/objects/cos-object";
import type { ImportedField } from "./data/datum";
import { unnest } from "./data/json";
import { readData } from "./data/read-data";
import type { PDField } from "./fields/field-of";
import type { FieldFontOptions, FieldInput } from "./fields/pd-field-base";
import type { PDForm } from "./pd-form";

/** Values by the names of their fields. An object inside stands for a group. An undefined value is skipped. */
export interface FillValues {
  readonly [name: string]: FieldInput | FillValues | undefined;
}

export interface FillOptions extends FieldFontOptions {
  /**
   * What a name that no field has gives: a `not-found` error, or an `unknown-field` warning. The default is "error",
   * but "skip" for `import`.
   */
  unknown?: "error" | "skip" | undefined;
}

export interface FillResult {
  /** The full names of the fields that took their values. */
  readonly filled: string[];
  /** The names that were skipped because no field has them. */
  readonly unknown: string[];
}

/** @internal */
export function valuesInObject(form: PDForm, values: FillValues, method: string): ImportedField[] {
  if (!isEntries(values)) throw invalidArgument(`${method} takes an object of names and values.`);
  return unnest(values, form.doc.cos.store.task()).filter(
    ({ name, value }) => !isEntries(value) || form.getField(name),
  );
}

/** @internal */
export function valuesInData(form: PDForm, data: Uint8Array | ArrayBuffer | string): ImportedField[] {
  return readData(data, form.doc.cos.store.task()).filter(({ name, value }) => {
    const type = form.getField(name)?.type;
    // Other programs export buttons and signatures too, with nothing in them.
    if (type === "button" || type === "signature") return value && value !== "Off";
    return type !== undefined || !isEntries(value);
  });
}

/** @internal Finds fields, and does with other names what the option `unknown` says. */
export class FieldFinder {
  private readonly skipped = new Set<string>();
  private readonly skips: boolean;

  constructor(
    private readonly form: PDForm,
    unknown: FillOptions["unknown"] = "error",
  ) {
    this.skips = oneOf(unknown, ["error", "skip"], "unknown") === "skip";
  }

  find(name: string): PDField | undefined {
    const field = this.form.getField(name);
    if (field) return field;
    if (!this.skips) throw this.form.notFound(name);
    this.skipped.add(name);
    return undefined;
  }

  /** Warns of the skipped names, and gives them. */
  report(): string[] {
    const task = this.form.doc.cos.store.task();
    for (const name of this.skipped)
      task.warn("unknown-field", `The data has a value for "${name}", which is not a field.`);
    return [...this.skipped];
  }
}
