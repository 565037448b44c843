import { invalidArgument } from "../as/errors";
import { isEntries } from "../cos/objects/cos-object";
import type { PDDoc } from "../pd/document/pd-doc";
import type { FieldInput } from "../pd/form/fields/pd-field-base";
import { calculate, format, type Refusal, submitValue } from "./events/field-events";
import { getJSObject } from "./get-js-object";
import type { JSOptions } from "./options";
import type { Session } from "./session";

export interface RejectedValue extends Refusal {
  readonly name: string;
  readonly value: FieldInput;
}

export interface FillResult {
  /** The names of the fields that took their values. */
  readonly filled: string[];
  /** These fields are as they were. */
  readonly rejected: RejectedValue[];
}

/** Past this many runs of calculations, they are run once at the end instead of after each value. */
const MAX_CALCULATIONS = 5000;

function fill(session: Session, values: readonly (readonly [string, FieldInput])[]): FillResult {
  const { form } = session.doc;
  // Under /NeedAppearances the first change draws every field anew, so all need their formats.
  const redrawn = form.cos?.getBoolean("NeedAppearances") ? form.fields.map((field) => field.name) : [];
  session.scripts.open();
  const calculatesEach = values.length * form.calculationOrder.length <= MAX_CALCULATIONS;
  const result: FillResult = { filled: [], rejected: [] };
  for (const [index, [name, value]] of values.entries()) {
    const field = form.getField(name);
    if (!field) throw form.notFound(name);
    const refusal = submitValue(session, field, value, true);
    if (refusal) result.rejected.push({ name, value, ...refusal });
    else result.filled.push(name);
    if (index === values.length - 1) calculate(session, refusal ? undefined : name, true);
    else if (calculatesEach && !refusal) calculate(session, name);
    if (!refusal) format(session, field);
  }
  if (values.length === 0) calculate(session, undefined, true);
  const formatted = new Set([...result.filled, ...form.calculationOrder.map((field) => field.name)]);
  for (const name of redrawn) {
    const field = form.getField(name);
    if (field?.value && !formatted.has(name)) format(session, field);
  }
  return result;
}

/**
 * Fills a form as a user would: after the document scripts, each value goes through keystroke, validate, calculate and
 * format. It takes the values that `doc.form.fill` does. If it throws, the document is unchanged.
 */
export function fillForm(
  doc: PDDoc,
  values: Readonly<Record<string, FieldInput | undefined>>,
  options: JSOptions = {},
): FillResult {
  const { session } = getJSObject(doc, options);
  if (!isEntries(values)) throw invalidArgument("fillForm takes an object of names and values.");
  const given = Object.entries<FieldInput | undefined>(values).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value] as const],
  );
  try {
    return session.enter(() => fill(session, given));
  } finally {
    session.scripts.close();
  }
}
