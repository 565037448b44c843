export type {
  ChoiceFieldOptions,
  CommonFieldOptions,
  FieldOptions,
  FieldValueOptions,
  RadioGroupOptions,
  TextFieldOptions,
} from "./add-field";
export type { WidgetOptions } from "./add-widget";
export type { PDField } from "./fields/field-of";
export { PDButton } from "./fields/pd-button";
export { type ChoiceOption, PDComboBox, PDListBox } from "./fields/pd-choice-field";
export type { AppearanceOptions, FieldFontOptions, FieldInput, FieldValue } from "./fields/pd-field-base";
export { PDSignatureField, type SignatureClaims } from "./fields/pd-signature-field";
export { PDTextField } from "./fields/pd-text-field";
export { PDCheckBox, PDRadioGroup } from "./fields/pd-toggle-field";
export type { FillOptions, FillResult, FillValues } from "./filling";
export { type FieldNode, type FieldSelectionOptions, PDForm } from "./pd-form";
export { PDWidget } from "./pd-widget";
export type { FieldType } from "./tree/field-type";
export type { IconFit, WidgetStyle } from "./widget-style";
