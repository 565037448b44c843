import type { FieldInput, FieldValue } from "../fields/pd-field-base";

/** A field as it is exported. */
export interface ExportedField {
  readonly name: string;
  readonly value: FieldValue;
  /** Whether the value is a button's state, which FDF writes as a name. */
  readonly isState: boolean;
  readonly richValue: string | undefined;
}

/** A field as a data file gives it: with a value, a rich value or both. */
export interface ImportedField {
  readonly name: string;
  readonly value: FieldInput | undefined;
  readonly richValue?: string | undefined;
}

export const ANNOTATIONS_IGNORED = "The data also has annotations, which are not imported.";

export function joinNames(parent: string, partialName: string | undefined): string {
  return parent && partialName ? `${parent}.${partialName}` : parent || (partialName ?? "");
}
