import type { PDDoc } from "../../document/pd-doc";
import type { FieldEntry } from "../tree/field-entry";
import { PDButton } from "./pd-button";
import { PDComboBox, PDListBox } from "./pd-choice-field";
import { PDSignatureField } from "./pd-signature-field";
import { PDTextField } from "./pd-text-field";
import { PDCheckBox, PDRadioGroup } from "./pd-toggle-field";

/** A field that holds a value or shows a button. Its `type` tells which. */
export type PDField = PDTextField | PDCheckBox | PDRadioGroup | PDComboBox | PDListBox | PDButton | PDSignatureField;

const CLASSES = {
  text: PDTextField,
  checkBox: PDCheckBox,
  radioGroup: PDRadioGroup,
  comboBox: PDComboBox,
  listBox: PDListBox,
  button: PDButton,
  signature: PDSignatureField,
} as const;

/** @internal */
export function fieldOf(doc: PDDoc, entry: FieldEntry): PDField {
  return new CLASSES[entry.type](doc, entry);
}
