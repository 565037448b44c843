// The manual's code must compile against the public API, and its links must lead somewhere.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/cli";

const project = fileURLToPath(new URL("../..", import.meta.url));
const pages = [
  "README.md",
  ...readdirSync(join(project, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const read = (page) => readFileSync(join(project, page), "utf8");

/** What a sample may use without making it. */
const GIVEN = `
declare const doc: import("cospdf").PDDoc, other: import("cospdf").PDDoc;
declare const page: import("cospdf").PDPage;
declare const cos: import("cospdf").CosDoc;
declare const bytes: Uint8Array, pdf: Uint8Array, firstBytes: Uint8Array, secondBytes: Uint8Array;
declare const pngBytes: Uint8Array, jpegBytes: Uint8Array, arabicFontBytes: Uint8Array, japaneseFontBytes: Uint8Array;
`;
const IMPORT = /^import (type )?\{([^}]*)\} from ("[^"]+");\n/gm;

/** One module for a page. Each sample lies inside the one before, whose names it may use or give anew. */
function moduleOf(page) {
  const samples = Array.from(read(page).matchAll(/```ts\n(.*?)```/gs), ([, code]) => code);
  const imports = samples
    .flatMap((code) => [...code.matchAll(IMPORT)])
    .flatMap(([, type = "", names, source]) =>
      names.split(",").flatMap((name) => (name.trim() ? `import { ${type}${name.trim()} } from ${source};` : [])),
    );
  const others = samples.flatMap((code) => code.replace(IMPORT, "").match(/^import .*\n/gm) ?? []);
  const bodies = samples.map(
    (code) => `{\n${code.replace(IMPORT, "").replace(/^import .*\n|^export default |^export /gm, "")}`,
  );
  return `${[...new Set([...imports, ...others])].join("\n")}\n${bodies.join("")}${"}".repeat(samples.length)}\nexport {};\n`;
}

test("the samples compile", () => {
  const { file } = scratchFolder();
  const config = ts.getParsedCommandLineOfConfigFile(
    join(project, "tsconfig.json"),
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: expect.unreachable },
  );
  const entries = {
    cospdf: "index",
    "cospdf/node": "node/index",
    "cospdf/fonts": "fonts/index",
    "cospdf/js": "js/index",
    "cospdf/cjk": "cjk",
  };
  const paths = {
    ...config.options.paths,
    ...Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, [`./src/${path}.ts`]])),
  };
  const modules = pages.map((page) => file(`${page.replace(/\W/g, "-")}.ts`, moduleOf(page)));
  const options = {
    ...config.options,
    paths,
    noUnusedLocals: false,
    noUnusedParameters: false,
    lib: [...config.options.lib, "lib.dom.d.ts"],
  };
  const program = ts.createProgram(
    [...modules, file("given.d.ts", GIVEN), ...config.fileNames.filter((name) => name.endsWith(".d.ts"))],
    options,
  );
  const faults = modules
    .map((name) => program.getSourceFile(name))
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]);
  expect(
    faults.map(
      (fault) => `${fault.file.fileName.split("/").at(-1)}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`,
    ),
  ).toEqual([]);
});

test("the links lead to files", () => {
  const links = pages.flatMap((page) =>
    Array.from(
      read(page)
        .replace(/```.*?```|`[^`\n]*`/gs, "")
        .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
      ([, target]) => join(dirname(page), target),
    ),
  );
  expect(links.length).toBeGreaterThan(pages.length);
  expect(links.filter((link) => !existsSync(join(project, link)))).toEqual([]);
});
