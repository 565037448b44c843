import { checkOptionNames } from "../as/options";
import type { PDDoc } from "../pd/document/pd-doc";
import type { ImportedField } from "../pd/form/data/datum";
import type { FieldInput } from "../pd/form/fields/pd-field-base";
import { FieldFinder, type FillOptions, type FillResult, type FillValues, valuesInObject } from "../pd/form/filling";
import { calculate, format, type Refusal, submitValue } from "./events/field-events";
import type { ScriptNotRun } from "./events/not-run";
import { getJSObject } from "./get-js-object";
import { type JSOptions, OPTION_NAMES } from "./options";
import type { Session } from "./session";

export interface RejectedValue extends Refusal {
  readonly name: string;
  readonly value: FieldInput;
}

export interface ScriptedFillOptions extends JSOptions, FillOptions {}

export interface ScriptedFillResult extends FillResult {
  /** These fields are as they were. */
  readonly rejected: RejectedValue[];
  /** The scripts that this call could not run, or whose results it could not use. If there are none, the totals hold. */
  readonly notRun: ScriptNotRun[];
}

/** Past this many runs of calculations, they are run once at the end instead of after each value. */
const MAX_CALCULATIONS = 5000;

function fill(session: Session, values: readonly ImportedField[], finder: FieldFinder): ScriptedFillResult {
  const { form } = session.doc;
  // Under /NeedAppearances the first change draws every field anew, so all need their formats.
  const redrawn = form.cos?.getBoolean("NeedAppearances") ? form.fields.map((field) => field.name) : [];
  session.scripts.open();
  const calculatesEach = values.length * form.calculationOrder.length <= MAX_CALCULATIONS;
  const filled = new Set<string>();
  const rejected: RejectedValue[] = [];
  let isCalculated = false;
  for (const [index, { name, value = null }] of values.entries()) {
    // A script may add or remove fields, so each is looked for in its turn.
    const field = finder.find(name);
    if (!field) continue;
    const refusal = submitValue(session, field, value, true);
    if (refusal) rejected.push({ name, value, ...refusal });
    else filled.add(name);
    isCalculated = index === values.length - 1;
    if (isCalculated) calculate(session, refusal ? undefined : name, true);
    else if (calculatesEach && !refusal) calculate(session, name);
    if (!refusal) format(session, field);
  }
  if (!isCalculated) calculate(session, undefined, true);
  const formatted = new Set([...filled, ...form.calculationOrder.map((field) => field.name)]);
  for (const name of redrawn) {
    const field = form.getField(name);
    if (field?.value && !formatted.has(name)) format(session, field);
  }
  return { filled: [...filled], unknown: finder.report(), rejected, notRun: session.notRun.list };
}

/**
 * Fills a form as a user would: after the document scripts, each value goes through keystroke, validate, calculate and
 * format. It takes the values that `doc.form.fill` does. If it throws, the document is unchanged.
 */
export function fillForm(doc: PDDoc, values: FillValues, options: ScriptedFillOptions = {}): ScriptedFillResult {
  checkOptionNames(options, [...OPTION_NAMES, "unknown"], "fillForm");
  const { unknown, ...jsOptions } = options;
  const { session } = getJSObject(doc, jsOptions);
  const given = valuesInObject(doc.form, values, "fillForm");
  const finder = new FieldFinder(doc.form, unknown);
  try {
    return session.enter(() => fill(session, given, finder));
  } finally {
    session.scripts.close();
  }
}
