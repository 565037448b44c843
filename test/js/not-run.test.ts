import { describe, expect, test } from "vitest";
import { fillForm, getJSObject } from "../../src/js/index";
import { engine, formOf, warningsOf } from "./support";

const MONEY = 'AFNumber_Format(2, 0, 0, 0, "$", true);';
const SUM = 'AFSimple_Calculate("SUM", ["a", "b"]);';
const notices = (doc) => warningsOf(doc, "script-not-run");

describe("filling without scripts", () => {
  const sum = () => formOf({ a: {}, b: {}, total: { calculate: SUM } });

  test.each([
    (form) => form.fill({ a: 1, b: 2 }),
    (form) => form.fill({ ...form.values, a: 1 }),
    (form) => form.import('{ "a": 1 }'),
    (form) => form.getField("a").setValue(1),
    (form) => Object.assign(form.getField("a"), { value: 1 }),
    (form) => Object.assign(form.getField("a"), { richValue: "<p>1</p>" }),
    (form) => {
      form.addField({ type: "checkBox", name: "box", page: 0, rect: [0, 0, 9, 9] }).checked = true;
    },
    (form) => {
      form.addField({ type: "listBox", name: "list", page: 0, rect: [0, 0, 99, 99], options: ["x"] }).selectedIndices =
        [0];
    },
  ])("says that totals are stale (%#)", (fill) => {
    const doc = sum();
    fill(doc.form);
    expect(notices(doc)).toEqual([expect.stringMatching(/"total".*fillForm from "cospdf\/js"/)]);
  });

  test("says that a format is lost, even for the same value", () => {
    const doc = formOf({ a: { format: MONEY }, b: {} });
    fillForm(doc, { a: 1200 });
    expect(notices(doc)).toEqual([]);
    doc.form.fill(doc.form.values);
    expect(notices(doc)).toEqual([expect.stringMatching(/format script .* "a"\..*fillForm/)]);
  });

  test("says so of the other fields that /NeedAppearances has it draw", () => {
    const doc = formOf({ a: { format: MONEY }, b: {} });
    doc.form.getField("a").cos.set("V", "1");
    doc.form.getField("a").widgets[0].cos.delete("AP");
    doc.form.cos.set("NeedAppearances", true);
    doc.form.fill({ b: 1 });
    expect(notices(doc)).toEqual([expect.stringContaining('"a"')]);
  });

  test("is silent where nothing is stale, or the caller sees to it", () => {
    const doc = formOf({ a: {}, b: { format: MONEY }, total: { calculate: SUM } });
    doc.form.fill({ a: "", b: null });
    doc.form.fill({ a: 1, total: 1 });
    doc.form.getField("b").setValue(2, { display: "$2" });
    const options = ["x"];
    doc.form.addField({ type: "comboBox", name: "pick", page: 0, rect: [0, 0, 99, 20], options, value: "x" });
    const jso = getJSObject(doc);
    jso.getField("b").value = 3;
    jso.getField("pick").clearItems();
    jso.resetForm(["a"]);
    expect(notices(doc)).toEqual([]);
  });

  test("speaks again after fillForm has thrown", () => {
    const doc = sum();
    expect(() => fillForm(doc, { nothing: 1 })).toThrow("nothing");
    doc.form.fill({ a: 1 });
    expect(notices(doc)).toHaveLength(1);
  });
});

describe("fillForm", () => {
  test("lists the scripts that each call did not run, each once", () => {
    const doc = formOf({ a: { validate: "Math.abs(1);" }, b: {}, total: { calculate: "event.value = Math.PI;" } });
    doc.scripts.set("setUp", "var x = 1;");
    const message = expect.stringContaining("needs the script engine");
    for (const a of [1, 2]) {
      expect(fillForm(doc, { a, b: 2 }).notRun).toEqual([
        { name: "setUp", event: "document", message },
        { name: "a", event: "validate", message },
        { name: "total", event: "calculate", message },
      ]);
    }
    expect(fillForm(doc, { a: 3 }, { engine }).notRun).toEqual([]);
  });

  test.each([
    ["nothing();", "ReferenceError"],
    ["event.value = '漢';", "U+6F22"],
    ["event.value = 100;", "was not used"],
    ["app.setTimeOut('1', 1);", "no timers"],
  ])("lists the calculation %s", (calculate, words) => {
    const doc = formOf({ total: { calculate, validate: "event.rc = event.value != 100;" } });
    expect(fillForm(doc, {}, { engine }).notRun).toEqual([
      { name: "total", event: "calculate", message: expect.stringContaining(words) },
    ]);
  });

  test("goes by a calculation's last run, which a skipped name does not prevent", () => {
    const doc = formOf({ a: {}, b: {}, total: { calculate: SUM, validate: "AFRange_Validate(true, 3, false, 0);" } });
    expect(fillForm(doc, { a: 1, b: 2, c: 3 }, { unknown: "skip" }).notRun).toEqual([]);
    expect(doc.form.values.total).toBe("3");
  });

  test("has a message for a value that a script refuses without a word", () => {
    const doc = formOf({ a: { validate: "event.rc = false;" } });
    expect(fillForm(doc, { a: 1 }, { engine }).rejected).toEqual([
      { name: "a", value: 1, event: "validate", message: 'The validate script of "a" refused the value.' },
    ]);
  });
});
