import { expect, test } from "vitest";
import { fillForm, getJSObject } from "../../src/js/index";
import { engine, errorOf, formOf, shown, warningsOf } from "./support";

const MONEY = {
  format: 'AFNumber_Format(2, 0, 0, 0, "$", true);',
  keystroke: 'AFNumber_Keystroke(2, 0, 0, 0, "$", true);',
};

function order() {
  return formOf({
    price: MONEY,
    count: { validate: "AFRange_Validate(true, 1, true, 99);" },
    total: { ...MONEY, calculate: 'AFSimple_Calculate("PRD", "price, count");' },
  });
}

test("standard scripts calculate and format with no engine", () => {
  const doc = order();
  expect(fillForm(doc, { price: 1234.5, count: "3" })).toEqual({
    filled: ["price", "count"],
    unknown: [],
    rejected: [],
    notRun: [],
  });
  expect(doc.form.values).toEqual({ price: "1234.5", count: "3", total: "3703.5" });
  expect(shown(doc)).toEqual(["$1,234.50", "3", "$3,703.50"]);
  expect(doc.warnings).toEqual([]);
});

test("refused values are reported, and their fields stay as they were", () => {
  const doc = order();
  fillForm(doc, { price: 2, count: 3 });
  const { filled, rejected } = fillForm(doc, { price: "two", count: 100 });
  expect(filled).toEqual([]);
  expect(rejected).toMatchObject([
    { name: "price", value: "two", event: "keystroke" },
    { name: "count", event: "validate", message: expect.stringContaining("99") },
  ]);
  expect(shown(doc)).toEqual(["$2.00", "3", "$6.00"]);
});

test("an unknown name undoes the values before it", () => {
  const doc = order();
  expect(errorOf(() => fillForm(doc, { price: 2, cuont: 3 })).code).toBe("not-found");
  expect(doc.form.values.price).toBe("");
});

test("setting a value commits it, unless calculation is off", () => {
  const doc = order();
  const jso = getJSObject(doc);
  jso.getField("price").value = 0.1 + 0.2;
  jso.getField("count").value = 2;
  jso.getField("count").value = 200;
  expect(doc.form.values).toEqual({ price: "0.3", count: "2", total: "0.6" });
  jso.calculate = false;
  jso.getField("count").value = 4;
  expect(jso.getField("total").value).toBe(0.6);
  jso.calculate = true;
  jso.calculateNow();
  expect(shown(doc)).toEqual(["$0.30", "4", "$1.20"]);
  jso.resetForm(["count"]);
  expect(jso.getField("total").value).toBe(0);
});

test("events come in Acrobat's order", () => {
  const log =
    'note(event.targetName + " " + event.name + " " + event.value + (event.change ? " +" + event.change : ""));';
  const all = { keystroke: log, validate: log, format: log };
  const doc = formOf({
    a: all,
    c: { ...all, calculate: `${log} event.value = getField("b").value + 1;` },
    b: { calculate: `${log} event.value = event.source.value * 2;` },
  });
  doc.form.calculationOrder = ["b", "c"];
  doc.scripts.set("2", 'note("second");');
  doc.scripts.set("1", 'function note(text) { console.println(text.trim()); } note(event.type + " " + event.name);');
  const lines = [];
  fillForm(doc, { a: "21" }, { engine, console: { println: (line) => lines.push(line) } });
  expect(lines).toEqual([
    "Doc Open",
    "second",
    "a Keystroke  +21",
    "a Keystroke 21",
    "a Validate 21",
    "b Calculate",
    "c Calculate",
    "c Validate 43",
    "c Format 43",
    "a Format 21",
  ]);
});

test("a keystroke script may change the text, or want one character at a time", () => {
  const doc = formOf({
    upper: { keystroke: "event.change = event.change.toUpperCase();" },
    digits: { keystroke: "if (!event.willCommit) event.rc = /^\\d$/.test(event.change);" },
  });
  fillForm(doc, { upper: "abc", digits: "123" }, { engine });
  expect(fillForm(doc, { digits: "4x" }, { engine }).rejected).toHaveLength(1);
  expect(doc.form.values).toEqual({ upper: "ABC", digits: "123" });
});

test("choices and boxes are validated by what they stand for", () => {
  const doc = formOf({});
  const place = { page: 0, rect: [0, 0, 99, 20] };
  const options = [{ value: "fr", label: "France" }, "Peru"];
  doc.form.addField({ type: "comboBox", name: "land", ...place, options });
  doc.form.addField({ type: "checkBox", name: "box", ...place, exportValue: "Si" });
  for (const field of doc.form.fields) {
    field.triggers.set("validate", { type: "JavaScript", script: "event.rc = /France|Si/.test(event.value)" });
  }
  expect(fillForm(doc, { land: "fr", box: true }, { engine }).rejected).toEqual([]);
  expect(fillForm(doc, { land: "Peru", box: false }, { engine }).filled).toEqual([]);
  expect(doc.form.values).toEqual({ land: "fr", box: "Si" });
});

test.each([[{}], [{ engine, documentScripts: false }]])("other scripts are not run unasked", (options) => {
  const doc = formOf({ a: {}, b: { calculate: "event.value = Math.PI;" } });
  fillForm(doc, { a: 1 }, options);
  expect(doc.form.values.b).toBe("");
  expect(warningsOf(doc, "script-not-run")).toEqual([expect.stringMatching(/calculate script of "b" was not run/)]);
});

test("an error, or a result that does not fit, costs only its own field", () => {
  const doc = formOf({
    broken: { calculate: "event.value = 1;\nnothing();" },
    short: { calculate: "event.value = 'too' + 'long';" },
    sound: { calculate: "event.value = Math.abs(-2);" },
  });
  doc.form.getField("short").maxLength = 2;
  fillForm(doc, {}, { engine });
  expect(doc.form.values).toEqual({ broken: "", short: "", sound: "2" });
  expect(warningsOf(doc, "script-not-run")).toEqual([
    expect.stringMatching(/ReferenceError.*nothing.*line 2/),
    expect.stringContaining("at most 2 characters"),
  ]);
});

test("a script may set its own field and others, but not for ever", () => {
  const doc = formOf({
    own: { calculate: 'getField("own").value = 5; getField("other").value = 6;' },
    other: MONEY,
    ping: { validate: 'getField("pong").value = event.value;' },
    pong: { validate: 'getField("ping").value = event.value;' },
  });
  fillForm(doc, {}, { engine });
  expect(shown(doc)).toEqual(["5", "$6.00"]);
  expect(errorOf(() => fillForm(doc, { ping: 1 }, { engine })).code).toBe("limit-exceeded");
});

test("a JSObject keeps its scripts' variables, and starts afresh after a stop", () => {
  const doc = formOf({ a: { validate: "while (event.value == 'loop'); event.value = ++count;" } });
  doc.scripts.set("count", "var count = 0; global.subscribe('x', function () {}); global.x = 1;");
  const field = getJSObject(doc, { engine, timeoutMs: 1000 }).getField("a");
  field.value = "x";
  field.value = "x";
  expect(errorOf(() => Object.assign(field, { value: "loop" })).code).toBe("timeout");
  expect(field.value).toBe(2);
  field.value = "x";
  expect(field.value).toBe(1);
});

test("a large form is calculated once, at the end", () => {
  const names = Array.from({ length: 80 }, (_, index) => index);
  const doc = formOf(
    Object.fromEntries(
      names.flatMap((n) => [
        [`in${n}`, {}],
        [`out${n}`, { calculate: `event.value = getField("in${n}").value + ++runs * 0;` }],
      ]),
    ),
  );
  doc.scripts.set("runs", "var runs = 0;");
  doc.form.getField("out79").triggers.set("format", { type: "JavaScript", script: "console.println(runs)" });
  const lines = [];
  fillForm(doc, Object.fromEntries(names.map((n) => [`in${n}`, n])), {
    engine,
    console: { println: (line) => lines.push(line) },
  });
  expect([doc.form.values.out79, ...lines]).toEqual(["79", "80"]);
});

test("a script with const runs more than once", () => {
  const doc = formOf({
    a: {},
    b: {},
    c: { calculate: 'const a = getField("a").value; event.value = a + getField("b").value;\0' },
  });
  fillForm(doc, { a: 1, b: 2 }, { engine });
  expect([doc.form.values.c, doc.warnings]).toEqual(["3", []]);
});
