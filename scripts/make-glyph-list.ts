// Rewrites src/font/glyph-list.ts. Usage: tsx scripts/make-glyph-list.ts [folder of Debian's aglfn package]
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LEGACY_NAMES, privateUseReplacements, texGlyphNames } from "./data/glyph-list-additions";
import { projectPath } from "./data/write-module";

const folder = process.argv[2] ?? "/usr/share/aglfn";

function readRecords(file: string): string[][] {
  const lines = readFileSync(join(folder, file), "latin1").split(/\r?\n/);
  return lines.filter((line) => /^\w/.test(line)).map((line) => line.split(";"));
}

function readList(file: string): Map<string, string> {
  return new Map(readRecords(file).map(([name, hex]) => [name, hex.replace(/\b0+\B/g, "").replaceAll(" ", "+")]));
}

/** The name of the ordinary glyph that a small, old-style, raised, lowered or shifted one is a form of. */
function plainName(name: string): string {
  const plain = name.replace(/(small|oldstyle|superior|inferior)$/, "");
  return plain.replace(/(low|upper)?(left|right)thai$/, "thai").toLowerCase();
}

function fullList(): Map<string, string> {
  const list = readList("glyphlist.txt");
  const replacements = privateUseReplacements();
  for (const [name, hex] of list) {
    if (/^F[0-8]..$/.test(hex)) list.set(name, replacements.get(name) ?? list.get(plainName(name)) ?? hex);
  }
  return new Map([...texGlyphNames(), ...list]);
}

const preferred = new Set(readRecords("aglfn.txt").map(([, name]) => name));
const rows: Record<string, string> = {};
for (const [name, hex] of [...fullList()].sort(([a], [b]) => (a < b ? -1 : 1))) {
  const separator = preferred.has(name) || LEGACY_NAMES.test(name) ? "=!" : "=";
  rows[name[0]] = `${rows[name[0]] ?? " "}${name.slice(1)}${separator}${hex} `;
}
const dingbats = [...readList("zapfdingbats.txt")].map(([name, hex]) => `${name}=${hex}`).join(" ");

writeFileSync(
  projectPath("src/font/glyph-list.ts"),
  `// Made by scripts/make-glyph-list.ts from the Adobe Glyph List, copyright 2002-2019 Adobe. See NOTICES.md.

/**
 * Entries \`rest=hex\` between spaces, by the first letter of the name. A plus sign joins the characters of a sequence,
 * and an exclamation mark shows the name that is preferred for a character.
 */
export const GLYPH_LIST: Readonly<Record<string, string | undefined>> = {
${Object.entries(rows)
  .map(([letter, row]) => `  ${letter}: "${row}",`)
  .join("\n")}
};

export const DINGBATS_LIST: string =
  " ${dingbats} ";
`,
);
