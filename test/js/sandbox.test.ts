import { expect, test } from "vitest";
import { ASError, PDDoc } from "../../src/index";
import { fillForm, getJSObject, loadScriptEngine, runScript } from "../../src/js/index";
import { engine, errorOf, formOf, pagesOf, shown } from "./support";

const run = (source, options = {}, doc = pagesOf("One")) => runScript(doc, source, { engine, ...options });
const EDITS = 'title = "New"; getField("a").value = "new"; addAnnot(); newPage(); global.kept = 2;';

test.each([
  ["for (;;);", "timeout"],
  ["for (;;) try { for (;;) numPages; } catch (e) {}", "timeout"],
  ["try { for (;;); } finally { for (;;); }", "timeout"],
  ["/(a+)+$/.test('a'.repeat(60) + 'b')", "timeout"],
  ["var a = Array(1e6).fill(0); for (;;) a.indexOf(1);", "timeout"],
  ["throw { toString() { for (;;); } }", "timeout"],
  ["var all = []; for (;;) all.push({ list: [1, 2, 3] });", "limit-exceeded"],
  ["var all = []; for (;;) try { all.push(new ArrayBuffer(1e6)); } catch (e) {}", "limit-exceeded"],
  ["var s = 'x'.repeat(1e5); for (var i = 0; ; i++) global[i] = s;", "limit-exceeded"],
  ["eval('('.repeat(1e5))", "limit-exceeded"],
  ["(function down() { down(); })()", "invalid-argument"],
  ["Array(2 ** 32 - 1).join('')", "invalid-argument"],
  ["null.x", "invalid-argument"],
])("%s is stopped, and the document is unchanged", async (source, code) => {
  const doc = PDDoc.open(formOf({ a: {} }).save());
  const globalStore = new Map([["kept", 1]]);
  const own = await loadScriptEngine();
  const limits = { timeoutMs: code === "timeout" ? 300 : 50_000, memoryMb: code === "timeout" ? 64 : 4 };
  const error = errorOf(() => run(`${EDITS} ${source}`, { engine: own, globalStore, ...limits }, doc));
  expect(error).toBeInstanceOf(ASError);
  expect(error).toMatchObject({ code, message: expect.stringContaining("The document is unchanged") });
  expect([doc.cos.isModified, doc.numPages, doc.info.title, doc.form.values.a]).toEqual([false, 1, undefined, ""]);
  expect(globalStore.get("kept")).toBe(1);
  expect(run(`${EDITS} numPages`, { engine: own }, doc)).toBe(2);
  expect(shown(doc)).toContain("new");
});

test("a document's script that never ends stops the fill", () => {
  const doc = formOf({ a: {}, b: { calculate: "for (;;);" } });
  expect(errorOf(() => fillForm(doc, { a: 1 }, { engine, timeoutMs: 100 })).code).toBe("timeout");
  expect(doc.form.values.a).toBe("");
});

test("a signal stops a script", () => {
  const signal = { aborted: false };
  const app = { beep: () => Object.assign(signal, { aborted: true }) };
  expect(errorOf(() => run("app.beep(); for (;;);", { signal, app })).code).toBe("aborted");
});

test("a script sees nothing of the host", () => {
  const names = [
    "process",
    "require",
    "fetch",
    "WebAssembly",
    "std",
    "os",
    "host",
    "session",
    "objects",
    "app.session",
  ];
  const source = `var f = addField("a", "text", 0, [0, 9, 9, 0]);
    [${names.map((name) => `typeof ${name}`)}, typeof f.target, typeof addAnnot().annot, typeof info.__proto__.cos,
    getField.constructor("return typeof process")(), util.printf.constructor("return typeof process")()]`;
  expect(new Set(run(source))).toEqual(new Set(["undefined"]));
});

test("documents share nothing through their engine", () => {
  run("var left = 1; Object.prototype.mark = 1; color.red[1] = 0; global.x = 1;");
  expect(run("[typeof left, {}.mark, color.red[1], global.x]")).toEqual(["undefined", undefined, 1, undefined]);
});

test("values keep their types on the way in and out", () => {
  const source = "global.v = [NaN, new Date(5), undefined, '\\0\\ud800é', JSON.parse('{\"__proto__\": 1}')]; global.v";
  const value = run(source);
  expect(value.slice(0, 4)).toEqual([Number.NaN, new Date(5), undefined, "\0\ud800é"]);
  expect(Object.entries(value[4])).toEqual([["__proto__", 1]]);
  expect(run("var loop = {}; loop.a = loop; loop")).toBeUndefined();
});

test("scripts can catch a refusal, use Acrobat's names for variables, and pass functions", () => {
  expect(run("try { getPageBox('Crop', 7) } catch (e) { e.message }")).toContain("no page at index 7");
  expect(run("var color = 1, title = 2; function print() { return 3; } [color, title, print()]")).toEqual([1, 2, 3]);
  expect(run("var got; global.subscribe('x', app.trustedFunction((v) => { got = v; })); global.x = 4; got")).toBe(4);
  expect(run("util.stringFromStream(util.streamFromString('é'))")).toBe("é");
  expect(run("[AFExactMatch([/a/, /b+/], 'bb'), AFMakeNumber('1.5'), Object.keys(info)]")).toEqual([
    2,
    1.5,
    ["Producer"],
  ]);
});

test("an error in a handler reaches the host, whatever the script catches", () => {
  const failure = new Error("Disk full");
  const app = {
    beep() {
      throw failure;
    },
  };
  expect(errorOf(() => run("try { app.beep(); } catch (e) {}", { app }))).toBe(failure);
});

test("only the caller's script can use files", () => {
  const paths = [];
  const app = {
    readFile(path) {
      paths.push(path);
      return pagesOf("Two").save();
    },
    writeFile: (path) => paths.push(path),
  };
  const doc = pagesOf("One");
  doc.scripts.set("a", "insertPages(0, 'theirs.pdf')");
  doc.scripts.set("b", "app.newDoc().saveAs('theirs.pdf')");
  expect(run("app.openDoc('mine.pdf').getPageNthWord(0, 0)", { app }, doc)).toBe("Two");
  expect(paths).toEqual(["mine.pdf"]);
});

test("Matrix2D puts a link over a word of a rotated page", () => {
  const doc = pagesOf("Word");
  Object.assign(doc.getPage(0), { rotation: 90, cropBox: [10, 20, 600, 780] });
  const source = `var r = new Matrix2D().fromRotated(this, 0).invert().transform(getPageNthWordQuads(0, 0)).toString().split(",");
    addLink(0, [r[4], r[5], r[2], r[3]]);`;
  run(source, {}, doc);
  const [[left, top, , , , , right, bottom]] = getJSObject(doc).getPageNthWordQuads(0, 0);
  expect(doc.getPage(0).annotations.at(0).rect).toEqual(
    [left, bottom, right, top].map((each) => expect.closeTo(each, 2)),
  );
});

test("many documents in a row do not use the engine up", () => {
  const doc = pagesOf("One");
  for (let count = 0; count < 60; count++) expect(run("var a = new ArrayBuffer(4e6); 1", { memoryMb: 8 }, doc)).toBe(1);
});

test("wrong options are refused", async () => {
  const doc = pagesOf("One");
  for (const options of [{}, { engine: loadScriptEngine() }, { engine, timeout: 1 }, { engine, app: { alret() {} } }]) {
    expect(errorOf(() => runScript(doc, "1", options)).code).toBe("invalid-argument");
  }
  await expect(loadScriptEngine({})).rejects.toMatchObject({ code: "invalid-argument" });
  const { default: variant } = await import("@jitl/quickjs-wasmfile-release-sync");
  expect(run("6 * 7", { engine: await loadScriptEngine(variant) })).toBe(42);
});
