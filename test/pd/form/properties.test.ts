import fc from "fast-check";
import { expect, test } from "vitest";
import { errorCode, reopened } from "../../support/pdf";
import { openForm, TEXT, WIDGET } from "./forms";

const RECT = [10, 10, 60, 30];
const NAMES = ["a", "a.b", "a.c", "d", "e", "f.g", "f.h.i", "j"];

/** With fields of one name, a stray widget, a kid with no /Parent and a cycle. */
function untidyForm() {
  const objects = {
    5: "<</T(a)/V(x)/Kids[6 0 R 7 0 R 5 0 R]>>",
    6: `<</T(b)${TEXT}>>`,
    7: "<</T(c)/Parent 5 0 R/FT/Btn/Ff 32768/Opt[(x)(y)]/Kids[8 0 R 9 0 R]>>",
    8: `<</Parent 7 0 R${WIDGET}>>`,
    9: `<</Parent 7 0 R${WIDGET}>>`,
    10: `<</T(d)${TEXT}>>`,
    11: `<</T(d)/V(y)${TEXT}>>`,
    12: `<</T(g)/Parent 13 0 R${TEXT}>>`,
    13: "<</T(f)>>",
    14: `<</T(d)${TEXT}>>`,
  };
  return openForm(objects, { fields: [5, 10, 11] });
}

const EDITS = [
  (form, name) => form.addField({ type: "text", name, page: 0, rect: RECT }),
  (form, name) => form.addField({ type: "checkBox", name, page: 0, rect: RECT, exportValue: "x" }),
  (form, name) => form.fill({ [name]: "x" }),
  (form, name) => form.reset({ fields: [name] }),
  (form, name) => form.remove([name]),
  (form, name) => form.flatten({ fields: [name] }),
  (form, name, other) => form.getField(name)?.rename(other),
  (form, name) => form.getField(name)?.addWidget({ page: 0, rect: RECT }),
  (form, name) => form.getField(name)?.widgets[0].remove(),
  (form, name) => form.getField(name)?.widgets.at(-1).remove(),
];

function summary(form) {
  return NAMES.map((name) => form.getField(name)).map(
    (field) => field && [field.name, field.type, field.value, field.widgets.map((widget) => widget.page?.index)],
  );
}

test("after any edits, the form reads as its saved file does", () => {
  const name = fc.constantFrom(...NAMES);
  const steps = fc.array(fc.tuple(fc.nat(EDITS.length - 1), name, name), { minLength: 4, maxLength: 12 });
  const property = fc.property(steps, (list) => {
    const { doc, form } = untidyForm();
    for (const [edit, first, second] of list) {
      const { editCount } = doc.cos.store;
      if (errorCode(() => EDITS[edit](form, first, second))) expect(doc.cos.store.editCount).toBe(editCount);
    }
    const saved = reopened(doc).form;
    expect(summary(form)).toEqual(summary(saved));
    expect(saved.fields.length).toBe(summary(saved).filter(Boolean).length);
  });
  fc.assert(property);
});
