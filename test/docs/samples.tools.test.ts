// The manual's code and commands run against a build, each page in a folder of its own with the files of given.ts.
import { execFile } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { builtPackage } from "../support/built";
import { GIVEN_MODULE, givenFiles, writeFiles } from "./given";
import { blocksOf, moduleOf, pages, samplesOf } from "./manual";

const built = builtPackage();
const bin = join(built.folder, "bin");
let files: object;
let folders = 0;

/** It lies inside the built package, so that "cospdf" resolves through its `exports`. */
function folderWith(ownFiles) {
  const folder = join(built.folder, `page-${folders++}`);
  writeFiles(folder, { ...files, ...ownFiles });
  return folder;
}

function run(program, args, cwd) {
  // The password stands in for the answer to a prompt.
  const env = { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}`, COSPDF_OWNER_PASSWORD: "all" };
  const running = promisify(execFile)(program, args, { cwd, env, timeout: 240_000 });
  running.child.stdin.end();
  return running;
}

/** An expression, or a `console.log` of one, whose comment is a literal: `1 + 1; // 2`. */
const RESULT =
  /^( *)(?!const |let )(?:console\.log\((.+)\)|(\S.*)); \/\/ (["[{].*|-?[\d.]+|true|false|null|undefined)$/gm;

function programOf(samples) {
  const checked = moduleOf(samples).replace(RESULT, "$1assertResult($2$3, $4);");
  const source = `import { deepStrictEqual as assertResult } from "node:assert"; import { given } from "./given.js"; ${checked}`;
  const { code } = transformSync(source, { loader: "ts", sourcemap: "inline", sourcefile: "line" });
  return folderWith({ "given.js": GIVEN_MODULE, "page.js": code });
}

/** One process runs all pages, since loading the library takes longer than most of them. */
const RUNNER = `
import { writeFileSync } from "node:fs";
for (const folder of process.argv.slice(2)) {
  process.chdir(folder);
  const outcome = await import(folder + "/page.js").then(() => "ran", (error) => error.stack);
  writeFileSync(folder + "/outcome", outcome);
}
`;

const runnable = (page) => samplesOf(page).filter(({ note }) => note !== "no-run");
const WRONG = [{ code: "doc.numPages; // 5\nconsole.log(doc.numPages); // 6\n", line: 7 }];
let programs: Map<string, string>;
let running: Promise<unknown>;

beforeAll(() => {
  files = givenFiles(built.load("index"));
  writeFiles(bin, { cospdf: `#!/bin/sh\nexec "${process.execPath}" "${built.cliPath}" "$@"\n`, "runner.js": RUNNER });
  chmodSync(join(bin, "cospdf"), 0o755);
  programs = new Map(pages.map((page) => [page, programOf(runnable(page))])).set("wrong", programOf(WRONG));
}, 60_000);

async function outcomeOf(page) {
  running ??= run(process.execPath, ["--enable-source-maps", "runner.js", ...programs.values()], bin);
  await running;
  return readFileSync(join(programs.get(page), "outcome"), "utf8");
}

const runCommands = (lines, ownFiles = {}) =>
  run("bash", ["-euxo", "pipefail", "-c", lines.join("\n")], folderWith(ownFiles));

describe.concurrent.each(pages)("%s", (page) => {
  const blocks = blocksOf(page);
  const commands = blocks
    .filter(({ language }) => language === "sh")
    .flatMap(({ code }) => code.replaceAll("\\\n", "").split("\n"))
    .filter((line) => /^\s*(\w+=\S* )*cospdf /.test(line));
  const named = blocks.filter(({ language, note }) => language === "json" && note);

  test("has only blocks of known kinds", () => {
    for (const { language, note, code, line } of blocks) {
      const kind = `${language} ${note}`.trim();
      expect(kind, `line ${line}`).toMatch(/^([tj]s( no-run)?|json( \S+\.json)?|sh|text|html|toml)$/);
      if (language === "json") JSON.parse(code);
    }
  });

  if (runnable(page).length > 0) {
    test('runs its code (open a sample that is not for Node with "```ts no-run")', async () => {
      expect(await outcomeOf(page)).toBe("ran");
    });
  }
  if (commands.length > 0) {
    const ownFiles = Object.fromEntries(named.map(({ note, code }) => [note, code]));
    test("runs its commands", () => runCommands(commands, ownFiles));
  }
  for (const { note, line } of blocks) {
    if (note === "no-run") test.skip(`line ${line} is only type-checked`);
  }
});

test("a wrong result fails at its line, and so does a command in a pipe", async () => {
  expect(await outcomeOf("wrong")).toMatch(/5 !== 6.*line:8:/s);
  await expect(runCommands(["cospdf info absent.pdf | cat", "true"])).rejects.toThrow(/cospdf: .*absent\.pdf/);
});
