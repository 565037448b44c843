// The form runs no scripts. Where a new value needed one, it says so.

import type { PDDoc } from "../document/pd-doc";
import { PDTriggers } from "../navigation/pd-triggers";
import { undrawnWidgets } from "./appearances";
import type { PDField } from "./fields/field-of";
import type { FieldEntry } from "./tree/field-entry";
import { FieldTree } from "./tree/field-tree";

const REMEDY = 'To run the scripts, fill the form with fillForm from "cospdf/js" (--calculate on the command line).';
const MOST_NAMED = 3;

const tended = new WeakSet<PDDoc>();

/** For a caller that sees to the form's scripts itself, and so needs no notice. */
export function tendingScripts<Result>(doc: PDDoc, work: () => Result): Result {
  if (tended.has(doc)) return work();
  tended.add(doc);
  try {
    return work();
  } finally {
    tended.delete(doc);
  }
}

function hasScript(doc: PDDoc, entry: FieldEntry, trigger: "calculate" | "format"): boolean {
  return PDTriggers.ofField(doc, entry.dict).get(trigger) !== undefined;
}

/** A calculated field that the caller has given a new value is as the caller wants it. */
function firstUncalculated(doc: PDDoc, changed: ReadonlySet<FieldEntry>): FieldEntry | undefined {
  const tree = FieldTree.of(doc);
  const order = doc.form.cos?.getArray("CO");
  for (let index = 0; order && index < order.length; index++) {
    const dict = order.getDict(index);
    const entry = dict && tree.entryOf(dict);
    if (entry && !changed.has(entry) && hasScript(doc, entry, "calculate")) return entry;
  }
  return undefined;
}

/** Under /NeedAppearances, the first change draws the other fields anew too. */
function redrawnWith(doc: PDDoc, fields: readonly PDField[]): PDField[] {
  const { form } = doc;
  const others = form.cos?.getBoolean("NeedAppearances") ? form.fields : [];
  return [...fields, ...others.filter(({ entry }) => undrawnWidgets(doc, entry).length > 0)];
}

function warnOfFormats(doc: PDDoc, redrawn: readonly PDField[]): void {
  const bare = redrawn.filter(
    (field) =>
      (field.type === "text" || field.type === "comboBox") &&
      hasScript(doc, field.entry, "format") &&
      field.value !== "",
  );
  const names = [...new Set(bare.map(({ name }) => `"${name}"`))];
  if (names.length === 0) return;
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  const subject = `${names.slice(0, MOST_NAMED).join(", ")}${more}`;
  doc.cos.store.task().warn("script-not-run", `No format script was run for ${subject}. ${REMEDY}`);
}

/** Sets the values of some fields, and gives notice of the totals and formats that this leaves stale. */
export function noticingScripts(doc: PDDoc, fields: readonly PDField[], setValues: () => void): void {
  if (tended.has(doc) || fields.length === 0) {
    setValues();
    return;
  }
  const redrawn = redrawnWith(doc, fields);
  const watched = doc.form.cos?.has("CO") ? fields : [];
  const before = watched.map((field) => JSON.stringify(field.value));
  setValues();
  const changed = watched.filter((field, index) => JSON.stringify(field.value) !== before[index]);
  const stale = changed.length > 0 && firstUncalculated(doc, new Set(changed.map((field) => field.entry)));
  if (stale) {
    const message = `Calculated fields, such as "${stale.name}", keep their old values. ${REMEDY}`;
    doc.cos.store.task().warn("script-not-run", message);
  }
  warnOfFormats(doc, redrawn);
}
