// The manual's code compiles against the public API, and the calls that its maps from other APIs name exist.
import { join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { GIVEN, moduleOf, pages, project, rowsOf, samplesOf, spansOf } from "./manual";
import { compile, publicApi } from "./public-api";

const given = `declare const given: { ${Object.entries(GIVEN).map(([name, type]) => `${name}: ${type}`)} };`;
const modules = Object.fromEntries(
  pages.map((page) => [join(project, `${page}.ts`), moduleOf(samplesOf(page)) + given]),
);
// As workerd and some bundlers import it.
const wasm = 'declare module "*.wasm" { const module: WebAssembly.Module; export default module; }';
const program = compile({ ...modules, [join(project, "docs/wasm.d.ts")]: wasm });
const api = publicApi(program);

test("the samples compile", () => {
  const faults = Object.keys(modules)
    .map((name) => program.getSourceFile(name))
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)])
    .map(({ file, start, messageText }) => {
      const place = `${relative(project, file.fileName).slice(0, -3)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
      return `${place}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
    });
  expect(faults).toEqual([]);
});

/** The types that a variable in the tables may have. */
const VARIABLES = {
  annot: "PDAnnot PDMarkupAnnot",
  array: "CosArray",
  bookmark: "PDBookmark",
  classMap: "PDSClassMap",
  clip: "PDMediaClip",
  collection: "CosObjCollection PDCollection",
  command: "AVCommand",
  container: "CosDict PDEContainer",
  content: "PDEContent",
  context: "AVContext PDOCContext",
  cos: "CosDoc",
  dict: "CosDict",
  doc: "PDDoc",
  element: "PDEAnyElement PDSElement",
  error: "ASError",
  field: "PDField PDTextField PDCheckBox PDRadioGroup PDComboBox PDListBox PDSignatureField",
  file: "PDFileSpec",
  finder: "PDWordFinder",
  font: "PDFont PDEFont",
  form: "PDForm",
  handler: "AVCommandHandler",
  image: "PDImage",
  link: "PDLinkAnnot",
  name: "CosName",
  node: "PDSElement",
  object: "CosObj",
  other: "PDDoc",
  page: "PDPage",
  registry: "AVCommandRegistry",
  rendition: "PDRendition",
  roleMap: "PDSRoleMap",
  root: "PDSTreeRoot",
  schema: "PDCollectionSchema",
  screen: "PDScreen",
  selector: "PDRendition",
  spec: "PDFileSpec",
  stream: "CosStream",
  string: "CosString",
  target: "CosDoc PDSRoleMap",
  widget: "PDWidget",
  word: "PDWord",
};

/** Names in the tables' right-hand cells that are JavaScript's, or the other API's. */
const FOREIGN = new Set(
  `Date ImageData Map Math Number Uint8Array catch false finally true try undefined
  AcroExch ASAtom PDAllPages copyIndirect kAVCommandCanceledForMultiple pathMustExist`.split(/\s+/),
);

/** What a span of code names that the API lacks. Bare arguments are the reader's own variables. */
function unknownIn(span) {
  if (/^(cospdf[ /]|node:|\/)/.test(span)) return [];
  if (/^[a-z]+(-[a-z]+)+$/.test(span)) return api.words.has(span) ? [] : [span];
  const code = span.replace(/"[^"]*"/g, "").replace(/\[\w+\]\./g, ".at.");
  const calls = code.match(/^\w+$|\b[a-z]\w*(\.\w+)+|(?<!\.)\b[a-z]\w*(?=[(:])|(?<=\)\.)\w+/gi) ?? [];
  const options = Array.from(code.matchAll(/\{([\w, ]+)\}/g), ([, list]) => list.match(/\w+/g)).flat();
  return [...calls, ...options].filter((name) => {
    const [first, ...path] = name.split(".");
    if (FOREIGN.has(first)) return false;
    if (path.length === 0) return !api.words.has(first) && !(first in VARIABLES);
    return !(VARIABLES[first] ?? first).split(" ").some((type) => api.has(type, path));
  });
}

test("a call that is misspelt, on another class, internal or with a wrong option is noticed", () => {
  const spans = [
    "doc.form.fil(values)",
    "page.numPages",
    "doc.pageOf(dict)",
    "doc.save({ linearise: true })",
    "drawTxt",
  ];
  expect(spans.flatMap(unknownIn)).toEqual(["doc.form.fil", "page.numPages", "doc.pageOf", "linearise", "drawTxt"]);
});

test.each(["docs/acrobat.md", "docs/from-pdf-lib.md", "docs/from-pdfjs.md"])("the calls in %s exist", (page) => {
  const spans = rowsOf(page).flatMap(({ head, cells }) => spansOf(cells[head.indexOf("cospdf")] ?? ""));
  expect(spans.length).toBeGreaterThan(30);
  expect(spans.flatMap(unknownIn)).toEqual([]);
});

test("Acrobat's JavaScript members are there if, and only if, they are offered", () => {
  const types = { Doc: "JSDoc", Field: "JSField", app: "JSApp", Annotation: "JSAnnot", Bookmark: "JSBookmark" };
  Object.assign(types, { Link: "JSLink", Data: "JSData", OCG: "JSOCG", event: "JSEvent" });
  const claims = rowsOf("docs/acrobat.md").flatMap(({ heading, cells: [members, verdict] }) => {
    const [, owner = heading, list] = members.match(/^(?:`?(\w+)`?: )?(.*)/);
    if (!(owner in types) && owner === heading) return [];
    const [type, ...path] = owner in types ? [types[owner]] : ["JSDoc", owner];
    return spansOf(list)
      .filter((name) => !api.exports.has(name) && name !== "delete")
      .map((name) => ({
        member: `${owner}.${name}`,
        isRight: api.has(type, [...path, name]) !== verdict.startsWith("Not offered"),
      }));
  });
  expect(claims.length).toBeGreaterThan(300);
  expect(claims.filter(({ isRight }) => !isRight).map(({ member }) => member)).toEqual([]);
});
