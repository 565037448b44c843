// The manual's code and commands run against a build, each page in a folder of its own with the files of given.ts.
import { execFile } from "node:child_process";
import { chmodSync } from "node:fs";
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

beforeAll(() => {
  files = givenFiles(built.load("index"));
  writeFiles(bin, { cospdf: `#!/bin/sh\nexec "${process.execPath}" "${built.cliPath}" "$@"\n` });
  chmodSync(join(bin, "cospdf"), 0o755);
});

/** The folder lies inside the built package, so that "cospdf" resolves through its `exports`. */
function runAmong(ownFiles, program, args) {
  const cwd = join(built.folder, `page-${folders++}`);
  writeFiles(cwd, { ...files, ...ownFiles });
  // The password stands in for the answer to a prompt.
  const env = { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}`, COSPDF_OWNER_PASSWORD: "all" };
  const running = promisify(execFile)(program, args, { cwd, env, timeout: 120_000 });
  running.child.stdin.end();
  return running;
}

/** An expression, or a `console.log` of one, whose comment is a literal: `1 + 1; // 2`. */
const RESULT =
  /^( *)(?!const |let )(?:console\.log\((.+)\)|(\S.*)); \/\/ (["[{].*|-?[\d.]+|true|false|null|undefined)$/gm;

function runSamples(samples) {
  const checked = moduleOf(samples).replace(RESULT, "$1assertResult($2$3, $4);");
  const source = `import { deepStrictEqual as assertResult } from "node:assert"; import { given } from "./given.js"; ${checked}`;
  const { code } = transformSync(source, { loader: "ts", sourcemap: "inline", sourcefile: "the page" });
  return runAmong({ "given.js": GIVEN_MODULE, "page.js": code }, process.execPath, ["--enable-source-maps", "page.js"]);
}

function runCommands(lines, ownFiles = {}) {
  return runAmong(ownFiles, "bash", ["-euxo", "pipefail", "-c", lines.join("\n")]);
}

describe.concurrent.each(pages)("%s", (page) => {
  const blocks = blocksOf(page);
  const samples = samplesOf(page).filter(({ note }) => note !== "no-run");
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

  if (samples.length > 0) {
    test('runs its code (open a sample that is not for Node with "```ts no-run")', () => runSamples(samples));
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
  const code = "doc.numPages; // 5\nconsole.log(doc.numPages); // 6\n";
  await expect(runSamples([{ code, line: 7 }])).rejects.toThrow(/5 !== 6.*page:8:/s);
  await expect(runCommands(["cospdf info absent.pdf | cat", "true"])).rejects.toThrow(/cospdf: .*absent\.pdf/);
});
