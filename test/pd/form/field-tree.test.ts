import { describe, expect, test } from "vitest";
import { PDDoc } from "../../../src/index";
import { FieldTree } from "../../../src/pd/form/tree/field-tree";
import { errorCode, pagePdf, reopened, textOf } from "../../support/pdf";
import { codesOf, namesOf, openForm, sampleForm, TEXT, WIDGET } from "./forms";

const RECT = [10, 10, 60, 30];

describe("reading", () => {
  test("names and attributes come down the tree, and reading changes nothing", () => {
    const { doc, form } = openForm({
      5: "<</T(a)/FT/Tx/Ff 3/V(inherited)/Kids[6 0 R 7 0 R]>>",
      6: `<</T(b)/Parent 5 0 R${WIDGET}>>`,
      7: "<</T(c)/Parent 5 0 R/V(own)/Kids[8 0 R 9 0 R]>>",
      8: `<</Parent 7 0 R${WIDGET}>>`,
      9: `<</Parent 7 0 R/T()${WIDGET}>>`,
    });
    expect(form.values).toEqual({ "a.b": "inherited", "a.c": "own" });
    const field = form.getField("a.c");
    expect([field.partialName, field.readOnly, field.required, field.noExport]).toEqual(["c", true, true, false]);
    expect(field.widgets.map((widget) => [widget.page.index, widget.cos.objectNumber])).toEqual([
      [0, 8],
      [0, 9],
    ]);
    expect([form.getField("a"), form.getFields("a").length, form.getFields("a.b").length]).toEqual([undefined, 2, 1]);
    expect(form.tree).toMatchObject([
      { name: "a", field: undefined, children: [{ name: "a.b" }, { partialName: "c" }] },
    ]);
    expect([doc.cos.isModified, doc.warnings]).toEqual([false, []]);
  });

  test("a document with no form has no fields", () => {
    const doc = PDDoc.open(pagePdf(""));
    doc.form.fill({});
    doc.form.reset();
    doc.form.flatten();
    expect([doc.form.fields, doc.form.cos, doc.cos.isModified]).toEqual([[], undefined, false]);
  });

  test("a widget that only its page lists is a field, and joins /Fields when it is filled", () => {
    const { doc, form } = openForm({ 5: `<</T(b)/Parent 6 0 R${TEXT}>>`, 6: "<</T(a)>>" }, { fields: [] });
    form.fill({ "a.b": "x" });
    const root = reopened(doc).form.cos.getArray("Fields").getDict(0);
    expect([root.getText("T"), root.getArray("Kids").getDict(0).getText("V")]).toEqual(["a", "x"]);
  });

  test("a kid with no /Parent gets one when it is filled", () => {
    const { form, object } = openForm({ 5: "<</T(a)/FT/Tx/Kids[6 0 R]>>", 6: `<<${WIDGET}>>` });
    form.fill({ a: "x" });
    expect(object(6).getDict("Parent").getText("V")).toBe("x");
  });

  test("fields with one name are one field", () => {
    const { form, field, object } = openForm(
      { 5: `<</T(a)${TEXT}>>`, 6: `<</T(a)/V(old)${TEXT}>>` },
      { fields: [5, 6] },
    );
    expect([namesOf(form), field.widgets.length, field.value]).toEqual([["a"], 2, "old"]);
    field.value = "new";
    expect([object(5).getText("V"), object(6).getText("V")]).toEqual(["new", "new"]);
  });

  test("fields of two types with one name, and fields with none, are listed", () => {
    const objects = { 5: `<</T(a)${TEXT}>>`, 6: `<</T(a)/FT/Btn${WIDGET}>>`, 7: `<<${TEXT}>>`, 8: `<<${TEXT}>>` };
    const { doc, form } = openForm(objects, { fields: [5, 6, 7, 8] });
    expect([namesOf(form), form.values, codesOf(doc)]).toEqual([["a", "a", "", ""], { a: "" }, ["bad-form"]]);
  });

  test("cycles and deep trees end", () => {
    const cyclic = openForm({
      5: "<</T(a)/Parent 6 0 R/Kids[5 0 R 6 0 R]>>",
      6: "<</T(b)/Parent 5 0 R/Kids[5 0 R 7 0 R]>>",
      7: `<</T(c)/Parent 6 0 R${TEXT}>>`,
    });
    cyclic.form.fill({ "a.b.c": "x" });
    expect([cyclic.form.values, codesOf(cyclic.doc)]).toEqual([{ "a.b.c": "x" }, ["bad-form"]]);
    cyclic.form.flatten();
    const chain = Array.from({ length: 12_000 }, (_, i) => [i + 5, `<</T(a)/FT/Tx/Kids[${i + 6} 0 R]>>`]);
    const deep = openForm(Object.fromEntries(chain));
    expect([deep.form.tree.length, codesOf(deep.doc)]).toEqual([1, ["bad-form"]]);
  });

  test("__proto__ is a name like any other", () => {
    const { form } = openForm({ 5: `<</T(__proto__)${TEXT}>>` });
    form.fill(JSON.parse('{"__proto__":"x"}'));
    expect([Object.entries(form.values), form.values.toString]).toEqual([[["__proto__", "x"]], undefined]);
    form.import(form.export("json").replace("x", "y"));
    expect(form.getField("__proto__").value).toBe("y");
  });

  test("fields that are written in line can be filled, split and renamed", () => {
    const doc = PDDoc.open(pagePdf("", { page: `/Annots[<</T(a)${TEXT}>>]` }));
    const field = doc.form.getField("a");
    field.value = "x";
    field.addWidget({ page: 0, rect: RECT });
    field.rename("b.c");
    const [again] = reopened(doc).form.fields;
    expect([again.name, again.value, again.widgets.map(({ page }) => page.index)]).toEqual(["b.c", "x", [0, 0]]);
  });
});

describe("the index", () => {
  test("follows edits through cos", () => {
    const { doc, form, field, object } = openForm({ 5: `<</T(a)${TEXT}>>` });
    object(5).set("T", "b");
    expect([form.getField("a"), field.name]).toEqual([undefined, "b"]);
    const page = doc.addPage();
    page.cos.set("Annots", [doc.cos.add(object(5).clone())]);
    expect(field.widgets.map((widget) => widget.page.index)).toEqual([0, 1]);
    page.cos.delete("Annots");
    expect(field.widgets.length).toBe(1);
    object(5).setName("FT", "Ch");
    expect([form.getField("b").type, errorCode(() => field.value)]).toEqual(["listBox", "not-found"]);
  });

  test("is not read again while fields are added, filled and removed among other edits", () => {
    const doc = sampleForm();
    const tree = FieldTree.of(doc);
    for (let i = 0; i < 3; i++) {
      const field = doc.form.addField({ type: "text", name: `new.${i}`, page: doc.addPage(), rect: RECT });
      field.triggers.set("format", { type: "JavaScript", script: "1" });
      doc.form.fill({ [`new.${i}`]: "Ж" });
      doc.info.title = String(i);
      field.addWidget({ page: 0, rect: RECT });
      field.rename(`other.${i}`);
      if (i > 0) field[i === 1 ? "remove" : "flatten"]();
    }
    expect(FieldTree.of(doc)).toBe(tree);
  });
});

describe("editing the tree", () => {
  test("a new field joins its group", () => {
    const { form } = sampleForm();
    form.addField({ type: "text", name: "person.age", page: 0, rect: RECT });
    expect(namesOf(form).slice(0, 4)).toEqual(["person.name", "person.notes", "person.age", "agree"]);
  });

  test("a new field takes no value from its group", () => {
    const { form } = openForm({ 5: "<</T(a)/V(old)/Ff 1/Kids[6 0 R]>>", 6: `<</T(b)/Parent 5 0 R${TEXT}>>` });
    const field = form.addField({ type: "text", name: "a.c", page: 0, rect: RECT });
    expect([field.value, field.readOnly]).toEqual(["", false]);
  });

  test.each([
    { name: "agree" },
    { name: "person" },
    { name: "agree.more" },
    { name: "a..b" },
    { type: "slider" },
    { page: 0.5 },
    { rect: [0, 0, 0, 5] },
    { rect: undefined },
    { caption: "x" },
    { comb: true },
    { value: "abc", maxLength: 2 },
    { borderColor: "red" },
    { font: "Arial" },
    { type: "comboBox", options: ["a"], value: "b" },
    { type: "checkBox", exportValue: "Off" },
    { type: "radioGroup", buttons: [] },
    { type: "radioGroup", buttons: [{ exportValue: "a" }, { exportValue: "a" }] },
  ])("a field with %j is refused, and nothing changes", (changes) => {
    const doc = sampleForm();
    const add = () => doc.form.addField({ type: "text", name: "new", page: 0, rect: RECT, ...changes });
    expect([errorCode(add), doc.cos.isModified]).toEqual(["invalid-argument", false]);
  });

  test("a second widget splits a field that is one dictionary with its first", () => {
    const objects = { 5: `<</T(a)/V(x)/AA<</C<</S/JavaScript/JS(c)>>/Fo<</S/JavaScript/JS(f)>>>>${TEXT}>>` };
    const { form, field, object } = openForm(objects, { form: "/CO[5 0 R]" });
    const widget = field.addWidget({ page: 0, rect: RECT });
    expect([field.value, widget.font, widget.fontSize, object(5).has("T")]).toEqual(["x", "Courier", 10, false]);
    expect([field.cos.getDict("AA").keys(), object(5).getDict("AA").keys()]).toEqual([["C"], ["Fo"]]);
    for (const key of ["Fields", "CO"]) expect(form.cos.getArray(key).getDict(0)).toBe(field.cos);
  });

  test("a renamed field keeps what it inherited, and an empty group goes", () => {
    const { doc, field } = openForm({
      5: "<</T(a)/FT/Tx/V(x)/MaxLen 3/Kids[6 0 R]>>",
      6: `<</T(b)/Parent 5 0 R${WIDGET}>>`,
    });
    field.rename("c.d");
    const { form } = reopened(doc);
    expect([form.values, form.fields[0].maxLength, form.cos.getArray("Fields").length]).toEqual([{ "c.d": "x" }, 3, 1]);
  });

  test("a removed field leaves nothing in the file, even where an action refers to it", () => {
    const objects = { 5: `<</T(a)/V(secret)${TEXT}>>`, 6: `<</T(b)/A<</S/ResetForm/Fields[5 0 R]>>${TEXT}>>` };
    const { doc, form, field } = openForm(objects, { fields: [5, 6], form: "/CO[5 0 R 6 0 R]" });
    field.remove();
    expect([namesOf(form), form.calculationOrder.length, doc.getPage(0).cos.getArray("Annots").length]).toEqual([
      ["b"],
      1,
      1,
    ]);
    expect([textOf(doc.save()).includes("secret"), errorCode(() => field.value)]).toEqual([false, "not-found"]);
  });

  test("groups are removed by name, and a field goes with its last widget", () => {
    const { form } = sampleForm();
    form.remove(["person", "send"]);
    for (const widget of form.getField("size").widgets) widget.remove();
    expect(namesOf(form)).toEqual(["agree", "country", "extras", "signed"]);
    expect(errorCode(() => form.remove(["agree", "person"]))).toBe("not-found");
  });

  test("the calculation order", () => {
    const doc = sampleForm();
    doc.form.calculationOrder = ["country", doc.form.getField("person.name")];
    expect(reopened(doc).form.calculationOrder.map(({ name }) => name)).toEqual(["country", "person.name"]);
    expect(errorCode(() => Object.assign(doc.form, { calculationOrder: sampleForm().form.fields }))).toBe(
      "invalid-argument",
    );
  });
});
