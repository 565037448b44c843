import { describe, expect, test } from "vitest";
import type { PDForm } from "../../../src/index";
import { fillForm } from "../../../src/js/index";
import { expectRefused, failure } from "../../support/errors";
import { stream } from "../../support/pdf";
import { codesOf, namesOf, openForm, sampleForm, TEXT } from "./forms";

const about = (field) => expect.objectContaining({ name: "ASError", field });

describe.each([
  ["fill", "error", (doc, values, options?) => doc.form.fill(values, options)],
  ["import", "skip", (doc, values, options?) => doc.form.import(JSON.stringify(values), options)],
  ["fillForm", "error", (doc, values, options?) => fillForm(doc, values, options)],
])("%s", (_, usual, fill) => {
  test("takes an object for a group, and skips what is undefined", () => {
    const doc = sampleForm();
    const result = fill(doc, { person: { name: "Ann", notes: undefined }, none: {}, gone: undefined, extras: ["b"] });
    expect(result).toMatchObject({ filled: ["person.name", "extras"], unknown: [] });
    expect(doc.form.values).toMatchObject({ "person.name": "Ann", extras: ["b"] });
  });

  test("refuses or skips an unknown name", () => {
    const doc = sampleForm();
    const values = { size: "S", person: { age: 3 } };
    expect(() => fill(doc, values, usual === "error" ? {} : { unknown: "error" })).toThrow(about("person.age"));
    expectRefused(() => fill(doc, values, { unknown: "ignore" }));
    expect([doc.form.values.size, codesOf(doc)]).toEqual([null, []]);
    const result = fill(doc, values, usual === "skip" ? {} : { unknown: "skip" });
    expect(result).toMatchObject({ filled: ["size"], unknown: ["person.age"] });
    expect([doc.form.values.size, codesOf(doc)]).toEqual(["S", ["unknown-field"]]);
  });

  test.each([
    ["size", "XL"],
    ["country", ["fr", "Italy"]],
    ["send", "x"],
    ["person.name", {}],
    ["person.name", "漢"],
  ])("names the field %s in its error for %j", (name, value) => {
    expect(() => fill(sampleForm(), { agree: true, [name]: value })).toThrow(about(name));
  });
});

test("values that hold themselves are refused", () => {
  const values = { person: {} };
  values.person = values;
  expect(() => sampleForm().form.fill(values)).toThrow(failure("limit-exceeded"));
});

test.each([
  ["person.name", (field) => Object.assign(field, { maxLength: 1, value: "ab" })],
  ["person.name", (field) => field.setRichValue("<p>")],
  ["person.name", (field) => field.setRichValue(1)],
  ["agree", (field) => Object.assign(field, { checked: "yes" })],
  ["size", (field) => Object.assign(field, { selectedIndex: 2 })],
  ["extras", (field) => Object.assign(field, { selectedIndices: [3] })],
  ["size", (field) => field.doc.form.getField("agree").rename("size")],
  ["size", (field) => [field.remove(), field.value]],
])("other errors about %s name it too", (name, mistake) => {
  expect(() => mistake(sampleForm().form.getField(name))).toThrow(about(name));
});

test("values is frozen, lists included", () => {
  const { values } = sampleForm().form;
  // @ts-expect-error It is read-only.
  expect(() => (values.size = "S")).toThrow(TypeError);
  expect(Object.isFrozen(values.extras)).toBe(true);
});

test("value can be set without knowing the field's type", () => {
  const form: PDForm = sampleForm().form;
  const set = (name: string) => () => {
    const field = form.getField(name);
    if (field) field.value = "x";
  };
  set("person.name")();
  expect(form.values["person.name"]).toBe("x");
  for (const name of ["send", "signed"]) expect(set(name)).toThrow(failure("invalid-argument", "cannot be filled"));
});

test("getFields with no name lists all", () => {
  const { form } = sampleForm();
  expect(form.getFields().map(({ name }) => name)).toEqual(namesOf(form));
});

test.each(["flatten", "reset"])("%s takes one object, and no fields mean none", (method) => {
  const doc = sampleForm();
  for (const wrong of [[], ["size"], { names: ["size"] }, { fields: "size" }, { fields: null }, null])
    expectRefused(() => doc.form[method](wrong));
  expect(() => doc.form[method]({ fields: ["nothing"] })).toThrow(about("nothing"));
  doc.form[method]({ fields: [] });
  expect(doc.cos.isModified).toBe(false);
  doc.form[method]({ font: "Courier" });
  expect(doc.cos.isModified).toBe(true);
});

test.each([
  ["flatten", (form) => form.flatten(), ["removed with its fields"]],
  ["flattening one field", (form) => form.flatten({ fields: ["a"] }), ["removeXFA"]],
  ["removeXFA", (form) => form.removeXFA(), []],
])("after filling and %s, what is said of XFA is true, and said once", (_, edit, said) => {
  const { doc, form } = openForm({ 5: `<</T(a)${TEXT}>>`, 6: stream("", "<xdp/>") }, { form: "/XFA 6 0 R" });
  form.fill({ a: "x" });
  edit(form);
  expect(doc.warnings).toEqual(
    said.map((words) => ({ code: "xfa-outdated", message: expect.stringContaining(words) })),
  );
});
