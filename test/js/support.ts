import { drawText, extractText, PDDoc } from "../../src/index";
import { loadScriptEngine } from "../../src/js/index";

export const engine = await loadScriptEngine();

/** Letter pages, each with a line of text. */
export function pagesOf(...texts) {
  const doc = PDDoc.create();
  for (const text of texts) drawText(doc.addPage({ width: 612, height: 792 }), text, { x: 72, y: 700 });
  return doc;
}

/** Text fields, from `{ name: { trigger: script } }`. Those with a calculation are calculated in that order. */
export function formOf(fields) {
  const doc = pagesOf("");
  for (const [index, [name, scripts]] of Object.entries(fields).entries()) {
    const top = 760 - 24 * (index % 30);
    const field = doc.form.addField({ type: "text", name, page: 0, rect: [50, top - 20, 350, top] });
    for (const [trigger, script] of Object.entries(scripts))
      field.triggers.set(trigger, { type: "JavaScript", script });
  }
  doc.form.calculationOrder = Object.keys(fields).filter((name) => fields[name].calculate);
  return doc;
}

/** The lines that the first page of the saved file shows. */
export function shown(doc) {
  return extractText(PDDoc.open(doc.save()).getPage(0), { annotations: true }).trim().split("\n");
}

export function warningsOf(doc, code) {
  return doc.warnings.filter((warning) => warning.code === code).map(({ message }) => message);
}

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
