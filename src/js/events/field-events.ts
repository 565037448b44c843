// What happens to a value, in Acrobat's order: keystroke, validate, calculate, format.
import { ASError } from "../../as/errors";
import type { PDField } from "../../pd/form/fields/field-of";
import type { FieldInput } from "../../pd/form/fields/pd-field-base";
import type { FieldTrigger } from "../../pd/navigation/pd-triggers";
import type { Session } from "../session";
import { toText } from "../util/arguments";
import { withoutNoise } from "../util/decimal";
import { type EventState, newEvent } from "./event";

/** Why a script did not take a value. */
export interface Refusal {
  readonly event: "keystroke" | "validate";
  /** What the script told the user, or else which script it was. */
  readonly message: string;
}

const EVENT_NAMES = { keystroke: "Keystroke", validate: "Validate", calculate: "Calculate", format: "Format" };

/** @internal */
export function textOf(value: unknown): string {
  return toText(typeof value === "number" && Number.isFinite(value) ? withoutNoise(value) : value);
}

/** @internal */
export function holdsValue(field: PDField): boolean {
  return field.type !== "button" && field.type !== "signature";
}

/** @internal The value as text. A list box gives its first. */
export function storedText(field: PDField): string {
  const isToggle = field.type === "checkBox" || field.type === "radioGroup";
  return [field.value ?? []].flat()[0] ?? (isToggle ? "Off" : "");
}

/** Events see the label of a choice, not its export value. */
function faceOf(field: PDField, value = storedText(field)): string {
  const options = field.type === "comboBox" || field.type === "listBox" ? field.options : [];
  return options.find((option) => option.value === value)?.label ?? value;
}

/** @internal What a script's value means for a field. */
export function inputOf(field: PDField, value: unknown): FieldInput {
  if (field.type === "listBox" && Array.isArray(value)) return value.map(textOf);
  const text = textOf(value);
  if (field.type !== "checkBox" && field.type !== "radioGroup") return text;
  if (field.exportValues.includes(text)) return text;
  return value === true && field.type === "checkBox" ? true : null;
}

/** Undefined if the field has no script for the event, or that did not run to its end and refused nothing. */
function fire(
  session: Session,
  field: PDField,
  trigger: FieldTrigger,
  state: Partial<EventState>,
): EventState | undefined {
  const action = field.triggers.get(trigger);
  if (!action) return undefined;
  const { name } = field;
  const event = {
    ...newEvent("Field", EVENT_NAMES[trigger], session.jsDoc.getField(name)),
    targetName: name,
    ...state,
  };
  const ran = session.scripts.runAction(action, event, `The ${trigger} script of ${JSON.stringify(name)}`);
  return ran || !event.rc ? event : undefined;
}

/** A value that a script made and its field cannot take costs only that field. */
function tolerating(session: Session, field: PDField, step: FieldTrigger, work: () => void): void {
  const { name } = field;
  session.notRun.forget(name, step);
  try {
    work();
  } catch (error) {
    session.budget?.check();
    if (!(error instanceof ASError) || !["invalid-argument", "missing-glyph", "not-found"].includes(error.code))
      throw error;
    const code = error.code === "missing-glyph" ? error.code : "script-not-run";
    const message = notUsed(name, step, error.message);
    session.warn(code, message);
    session.notRun.add(name, step, message);
  }
}

function notUsed(name: string, step: FieldTrigger, reason: string): string {
  return `The result of the ${step} script of ${JSON.stringify(name)} was not used. ${reason}`;
}

function refusalBy(event: Refusal["event"], { alert, targetName }: EventState): Refusal {
  return { event, message: alert || `The ${event} script of ${JSON.stringify(targetName)} refused the value.` };
}

/** Gives the text as the keystroke script leaves it, or the event that refused it. */
function enterText(session: Session, field: PDField, pieces: readonly string[]): string | EventState {
  let value = "";
  for (const change of pieces) {
    const at = value.length;
    const event = fire(session, field, "keystroke", { value, change, changeEx: change, selStart: at, selEnd: at });
    if (event && !event.rc) return event;
    value = event ? value.slice(0, event.selStart) + event.change + value.slice(event.selEnd) : value + change;
  }
  return value;
}

function type(session: Session, field: PDField, text: string, changeEx: string): string | EventState {
  if (field.type !== "text") {
    const event = fire(session, field, "keystroke", { value: faceOf(field), change: text, changeEx });
    return event && !event.rc ? event : text;
  }
  const pasted = enterText(session, field, text === "" ? [] : [text]);
  if (typeof pasted === "string" || text.length < 2 || session.scripts.isStandard(field.triggers.get("keystroke")))
    return pasted;
  // Many scripts expect one character at a time.
  return enterText(session, field, Array.from(text));
}

/** The export value that an input stands for. The field knows its synonyms, so it is asked. */
function resolve(session: Session, field: PDField, input: FieldInput): string {
  if (field.type === "text" && (typeof input === "string" || input === null)) return input ?? "";
  const before = field.value;
  field.setValue(input, session.fillOptions);
  const text = storedText(field);
  field.setValue(before, session.fillOptions);
  return text;
}

/** @internal Stores a value, unless a script refuses it. @param isTyped Whether it comes from the user. */
export function submitValue(
  session: Session,
  field: PDField,
  input: FieldInput,
  isTyped: boolean,
): Refusal | undefined {
  const hasKeys = isTyped && field.triggers.get("keystroke") !== undefined;
  let accepted = input;
  if (hasKeys || field.triggers.get("validate")) {
    const exported = resolve(session, field, input);
    const face = faceOf(field, exported);
    let value: unknown = face;
    if (hasKeys) {
      const typed = type(session, field, face, exported);
      const event =
        typeof typed === "string" ? fire(session, field, "keystroke", { value: typed, willCommit: true }) : typed;
      if (event && !event.rc) return refusalBy("keystroke", event);
      value = event ? event.value : typed;
    }
    const event = fire(session, field, "validate", { value: textOf(value) });
    if (event && !event.rc) return refusalBy("validate", event);
    if (event) value = event.value;
    if (textOf(value) !== face) accepted = inputOf(field, value);
  }
  field.setValue(accepted, session.fillOptions);
  return undefined;
}

/** @internal Shows the value as the format script has it. */
export function format(session: Session, field: PDField): void {
  tolerating(session, field, "format", () => {
    if (field.type !== "text" && field.type !== "comboBox") return;
    const event = fire(session, field, "format", { value: faceOf(field), willCommit: true });
    if (event?.rc) field.updateAppearance({ ...session.fillOptions, display: textOf(event.value) });
  });
}

function recalculate(session: Session, field: PDField, source: string | undefined, formatsAll: boolean): void {
  const before = faceOf(field);
  const state = { value: before, source: source === undefined ? null : session.jsDoc.getField(source) };
  const event = fire(session, field, "calculate", state);
  const isNew = event?.rc && textOf(event.value) !== faceOf(field) && holdsValue(field);
  const refusal = isNew ? submitValue(session, field, inputOf(field, event.value), false) : undefined;
  if (refusal) session.notRun.add(field.name, "calculate", notUsed(field.name, "calculate", refusal.message));
  if ((isNew && !refusal) || formatsAll) format(session, field);
}

/** @internal Runs each calculation once, in the form's order. @param source The name of the field that has changed. */
export function calculate(session: Session, source?: string, formatsAll = false): void {
  if (!session.calculates || session.isCalculating) return;
  session.isCalculating = true;
  try {
    const { form } = session.doc;
    // A script may remove fields.
    for (const name of form.calculationOrder.map((field) => field.name)) {
      const field = form.getField(name);
      if (field) tolerating(session, field, "calculate", () => recalculate(session, field, source, formatsAll));
    }
  } finally {
    session.isCalculating = false;
  }
}

/** @internal Makes a change to some fields' values, then calculates and formats. */
export function changeValues(session: Session, change: () => readonly PDField[]): void {
  session.enter(() => {
    session.scripts.open();
    const fields = change();
    if (fields.length === 0) return;
    const names = fields.map((field) => field.name);
    // A field's own script may set its value, which must not set that script off again.
    const { event } = session;
    const others = names.filter((name) => event.type !== "Field" || event.targetName !== name);
    if (others.length === 0) return;
    calculate(session, names.length === 1 ? names[0] : undefined);
    for (const name of others) {
      const field = session.doc.form.getField(name);
      if (field) format(session, field);
    }
  });
}

/** @internal Sets a value as a script does. */
export function commit(session: Session, fields: readonly PDField[], value: unknown): void {
  changeValues(session, () =>
    fields.filter((field) => {
      const input = inputOf(field, value);
      const { event } = session;
      if (event.type !== "Field" || event.targetName !== field.name) return !submitValue(session, field, input, false);
      field.setValue(input, session.fillOptions);
      if (event.name === "Calculate") event.value = value;
      return true;
    }),
  );
}
