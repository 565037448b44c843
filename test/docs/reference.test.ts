// The manual's lists of codes, commands and flags are those of the source.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import { WarningLog } from "../../src/as/warnings";
import { loadCommands } from "../../src/cli/command-list";
import { errorCode } from "../support/pdf";
import { pages, project, proseOf, read, rowsOf, spansOf } from "./manual";

const stringsIn = (text, pattern = /"([^"]+)"/g) => Array.from(text.matchAll(pattern), ([, string]) => string);
const unionOf = (path, type) => stringsIn(read(path).match(new RegExp(`type ${type} =[^;]+`))[0]);
const codesUnder = (title) =>
  rowsOf("docs/errors.md").flatMap(({ heading, cells }) => (heading === title ? spansOf(cells[0]) : []));

test("errors.md has each error code", () => {
  const batchCodes = readdirSync(join(project, "src/node/batch")).flatMap((name) =>
    stringsIn(read(`src/node/batch/${name}`), /"(batch:[\w-]+)"/g),
  );
  const codes = new Set([...unionOf("src/as/errors.ts", "ASErrorCode"), ...batchCodes]);
  expect(codesUnder("Errors")).toEqual([...codes].sort());
});

test("errors.md has each warning code, under damage if `repair: false` refuses it", () => {
  const codes = unionOf("src/as/warnings.ts", "ASWarningCode").sort();
  const isRefused = (code) => errorCode(() => new WarningLog(false).report({ code, message: "" })) === "damaged";
  expect(codesUnder("Damage")).toEqual(codes.filter(isRefused));
  expect(codesUnder("Notices")).toEqual(codes.filter((code) => !isRefused(code)));
});

const program = new Command();
for (const addCommands of await loadCommands()) addCommands(program, { out() {}, error() {} });
const commands = new Map(
  program.commands.flatMap((command) =>
    command.commands.length > 0
      ? command.commands.map((child) => [`${command.name()} ${child.name()}`, child.options])
      : [[command.name(), command.options]],
  ),
);
const rows = rowsOf("docs/cli.md").flatMap(({ heading, cells }) =>
  heading === "Commands" ? spansOf(cells[0]).map((name) => ({ name, cells })) : [],
);
const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];

test("cli.md has each command, and says which run as a batch", () => {
  const isBatch = (options) => options.some(({ long }) => long === "--jobs");
  expect(Object.fromEntries(rows.map(({ name, cells }) => [name, cells[2] === "Yes"]))).toEqual(
    Object.fromEntries(Array.from(commands, ([name, options]) => [name, isBatch(options)])),
  );
});

test("each flag is in cli.md, or in a page that its command's row leads to", () => {
  const common = read("docs/cli.md").replace(/^## Commands$.*?^## /ms, "");
  const missing = rows.flatMap(({ name, cells }) => {
    const linked = stringsIn(cells[3], /\(([\w-]+\.md)/g).concat(cells[2] === "Yes" ? "batch.md" : []);
    const known = flagsIn([common, cells[1], ...linked.map((page) => read(`docs/${page}`))].join("\n"));
    const unknown = commands.get(name).filter(({ hidden, long }) => !hidden && !known.includes(long));
    return unknown.map(({ long }) => `${name} ${long}`);
  });
  expect(missing).toEqual([]);
});

test("each flag that those pages name exists", () => {
  const real = [...commands.values()].flat().map(({ long }) => long);
  const nodes = ["--max-old-space-size"];
  const linked = pages.filter(
    (page) => page === "docs/cli.md" || rows.some(({ cells }) => cells[3].includes(page.slice(5))),
  );
  const named = linked
    .flatMap((page) => spansOf(proseOf(page)).filter((span) => /^(-|cospdf )/.test(span)))
    .flatMap(flagsIn);
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter((flag) => !real.includes(flag) && !nodes.includes(flag))).toEqual([]);
});
