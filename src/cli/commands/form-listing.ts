// How `form list` shows a field: as a row of a table, and as JSON.
import type { PDField } from "../../pd/form/fields/field-of";
import { printable } from "../terminal";

const SHOWN_CHOICES = 8;
const COVERAGE = { file: "the whole file", revision: "an earlier revision", partial: "only a part of the file" };

function choicesOf(field: PDField): string[] | undefined {
  if (field.type === "checkBox" || field.type === "radioGroup") return field.exportValues;
  return field.type === "comboBox" || field.type === "listBox" ? field.options.map(({ value }) => value) : undefined;
}

/** From 1. */
function pagesOf(field: PDField): number[] {
  return [...new Set(field.widgets.flatMap(({ page }) => (page ? page.index + 1 : [])))];
}

export function describeField(field: PDField): object {
  const { name, type, value, defaultValue, tooltip, readOnly, required } = field;
  const common = { name, type, value, defaultValue, tooltip, readOnly, required, pages: pagesOf(field) };
  if (field.type === "text") return { ...common, maxLength: field.maxLength, multiline: field.multiline };
  if (field.type === "comboBox") return { ...common, options: field.options, editable: field.editable };
  if (field.type === "listBox") return { ...common, options: field.options, multiSelect: field.multiSelect };
  if (field.type !== "signature") return { ...common, exportValues: choicesOf(field) };
  const { signature } = field;
  return { ...common, signature: signature ? { ...signature, cos: undefined, verified: false } : null };
}

function valueText(field: PDField): string {
  if (field.type === "text" && field.password) return "*".repeat(field.value.length);
  if (field.type !== "signature") return [field.value ?? []].flat().join(", ");
  const { signature } = field;
  return signature ? `signed, not verified; covers ${COVERAGE[signature.covers]}` : "unsigned";
}

export function rowOf(field: PDField): string[] {
  const choices = choicesOf(field) ?? [];
  const more = choices.length > SHOWN_CHOICES ? [`and ${choices.length - SHOWN_CHOICES} more`] : [];
  const shown = [...choices.slice(0, SHOWN_CHOICES), ...more].join(", ");
  return [field.name, field.type, pagesOf(field).join(","), valueText(field), shown].map(printable);
}
