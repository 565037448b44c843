// The manual's pages, their samples and their tables.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const project = fileURLToPath(new URL("../..", import.meta.url));
export const read = (path) => readFileSync(join(project, path), "utf8");
export const pages = [
  "README.md",
  ...readdirSync(join(project, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

const FENCE = /^( *)```(\S*) *(.*)\n([\s\S]*?)^\1```$/gm;

/**
 * A page's fenced blocks. `note` is the word after the language: "no-run" on code that cannot run in Node, which is
 * then only type-checked, and on JSON the name of the file that the page's commands find it in.
 */
export function blocksOf(page) {
  const text = read(page);
  return Array.from(text.matchAll(FENCE), ({ 2: language, 3: note, 4: code, index }) => {
    return { language, note, code, line: text.slice(0, index).split("\n").length + 1 };
  });
}

export const samplesOf = (page) => blocksOf(page).filter(({ language }) => language === "ts" || language === "js");
export const proseOf = (page) => read(page).replace(FENCE, "");
export const spansOf = (text) => Array.from(text.matchAll(/`([^`\n]+)`/g), ([, span]) => span);

/** The rows of a page's tables, each with the heading above it and the head of its table. */
export function rowsOf(page) {
  const rows = [];
  let heading = "";
  let head: string[];
  for (const line of proseOf(page).split("\n")) {
    if (line.startsWith("#")) heading = line.replace(/^#+ /, "");
    const cells = line.split(/ *(?<!\\)\| */).slice(1, -1);
    if (!line.startsWith("|")) head = undefined;
    else if (!head) head = cells;
    else if (!line.startsWith("|---")) rows.push({ heading, head, cells });
  }
  return rows;
}

/** What a sample may use without making it, with the types. given.ts makes them. */
export const GIVEN = {
  doc: 'import("cospdf").PDDoc',
  other: 'import("cospdf").PDDoc',
  page: 'import("cospdf").PDPage',
  cos: 'import("cospdf").CosDoc',
  bytes: "Uint8Array",
  pdf: "Uint8Array",
  firstBytes: "Uint8Array",
  secondBytes: "Uint8Array",
  pngBytes: "Uint8Array",
  jpegBytes: "Uint8Array",
  videoBytes: "Uint8Array",
  arabicFontBytes: "Uint8Array",
  japaneseFontBytes: "Uint8Array",
};

const IMPORT = /^import (type )?(?:\{([^}]*)\}|(.+?)) from ("[^"]+");/gm;
const blank = (text) => text.replace(/[^\n]/g, "");

/**
 * Samples as one module, which expects a variable `given`. Each lies inside the one before, whose names it may use or
 * give anew, but the names in GIVEN start each sample as the given ones. Lines keep the numbers that they have in the page.
 */
export function moduleOf(samples) {
  const imports = samples
    .flatMap(({ code }) => [...code.matchAll(IMPORT)])
    .flatMap(([whole, type = "", names, , source]) =>
      names === undefined
        ? whole
        : names.split(",").flatMap((name) => (name.trim() ? `import { ${type}${name.trim()} } from ${source};` : [])),
    );
  let text = [...new Set(imports)].join(" ");
  for (const { code, line } of samples) {
    text += `{ const { ${Object.keys(GIVEN)} } = given; {${"\n".repeat(line - text.split("\n").length)}`;
    text += code.replace(IMPORT, blank).replace(/^export (default )?/gm, (_, isDefault) => (isDefault ? "void " : ""));
  }
  return `${text}${"}}".repeat(samples.length)}\nexport {};\n`;
}
