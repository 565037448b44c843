import fc from "fast-check";
import { expect, test } from "vitest";
import { parseStandardScript } from "../../../src/js/af/standard-script";
import { errorCode } from "../../support/pdf";
import { run } from "./host";

const field = (name) => `AFMakeNumber(getField("${name}").value)`;

test("reads literals, comments and statements", () => {
  const script = `// one\r/* two */ AFSimple(-1.5e1, +.5, true, null, [1, ["a"],], new Array ("b", 'c'))\r\nAFSimple();;\0`;
  expect(parseStandardScript(script)).toEqual([
    { name: "AFSimple", args: [-15, 0.5, true, null, [1, ["a"]], ["b", "c"]] },
    { name: "AFSimple", args: [] },
  ]);
  expect(parseStandardScript(" // nothing")).toEqual([]);
});

test("reads escapes", () => {
  const [{ args }] = parseStandardScript('AFSimple("\\u20ac\\xa3\\u{1F600}\\243\\n\\"\\\\\\.\\\r\n// /*)")');
  expect(args).toEqual(['€£😀£\n"\\.// /*)']);
});

test.each([
  "app.alert(1)",
  "AFSimple(x)",
  "AFSimple(1); x()",
  "AFSimple(1) AFSimple(2)",
  "AFSimple(1)\n(2)",
  "AFSimple(1 + 1)",
  "AFSimple(010)",
  "AFSimple(new Array(3))",
  "AFSimple(1",
  "AFSimple(,)",
  'AFSimple("a',
  'AFSimple("a\nb")',
  'AFSimple("\\u12")',
  "AFSimple() /*",
  "constructor()",
  '"AFSimple"()',
  "// a\u2028x()",
  "event.value = 1--1",
  "event.value = 2 ** 3",
  "event.value = 1 +",
  "event.value == 1",
  "event.value = (1",
  'event.value = getField("a").value + 1',
  `event.value = ${field("a")}\n.toFixed(2)`,
])("%j needs an engine", (script) => expect(parseStandardScript(script)).toBeUndefined());

test("deep and long scripts", () => {
  for (const script of [
    `AFSimple(${"[".repeat(1e5)}`,
    `event.value = ${"(".repeat(1e5)}`,
    `event.value = ${"- ".repeat(1e5)}1`,
    "AFSimple();".repeat(33),
  ]) {
    expect(parseStandardScript(script)).toBeUndefined();
  }
  expect(run(`event.value = 0${" + 1".repeat(1e5)}`).value).toBe(1e5);
  expect(run(`AFNumber_Format(1${",0".repeat(2e5)})`, { value: 2 }).value).toMatch(/^2\.0/);
});

test("simplified field notation", () => {
  const fields = { "a.b": "6", c: 4, empty: "" };
  const script = `/** BVCALC (a\\.b - c) * 1.5 + empty EVCALC **/event.value=(${field("a.b")} - ${field("c")}) * 1.5 + ${field("empty")}`;
  expect(run(script, {}, fields).value).toBe(3);
  expect(run('event.value = -AFMakeNumber(this.getField("c").value) / 8;', {}, fields).value).toBe(-0.5);
  expect(run(`event.value = ${field("empty")}`, { value: 1 }, fields).value).toBe("");
  expect(errorCode(() => run(`event.value = ${field("missing")}`))).toBe("not-found");
});

test("arithmetic has JavaScript's precedence and order", () => {
  expect(run("event.value = 20 - 4 - 3 * 8 / 4 / 2 + - -1").value).toBe(20 - 4 - (3 * 8) / 4 / 2 + 1);
  expect(run("event.value = 1\n- 2").value).toBe(-1);
});

test("any string literal that JSON writes is read back", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      expect(parseStandardScript(`AFSimple(${JSON.stringify(text)})`)[0].args).toEqual([text]);
    }),
  );
});
