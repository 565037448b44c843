import { type FieldInput, PDFieldBase } from "./pd-field-base";

/** A push button (ISO 32000-2, 12.7.5.2.2). Its caption, icon and action belong to its widgets. */
export class PDButton extends PDFieldBase {
  readonly type = "button";
  readonly defaultValue = null;

  /** It holds none, and setting one is an `invalid-argument` error. */
  get value(): null {
    return null;
  }

  set value(value: FieldInput) {
    this.setValue(value);
  }
}
