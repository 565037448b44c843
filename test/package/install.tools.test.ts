// Installs the package as a user would, from a tarball and from git, and uses it from an empty folder.
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const project = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "cospdf-install-"));
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function tarball() {
  const folder = join(scratch, "packed");
  mkdirSync(folder);
  run(project, "npm", "pack", "--pack-destination", folder);
  return join(folder, `cospdf-${JSON.parse(readFileSync(join(project, "package.json"), "utf8")).version}.tgz`);
}

/** A repository of the files that git would take, so that nothing that was built or ignored can help. */
function gitUrl() {
  const folder = join(scratch, "repository");
  for (const file of run(project, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
    if (!file || !existsSync(join(project, file))) continue;
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    cpSync(join(project, file), join(folder, file));
  }
  run(folder, "git", "init", "-q");
  run(folder, "git", "add", "-A");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Snapshot");
  return `git+${pathToFileURL(folder)}`;
}

const PROGRAM = `
import { readFileSync } from "node:fs";
import { CosDoc, type CosObj, PDDoc, renderPage } from "cospdf";
import { cjkCMaps } from "cospdf/cjk";
import { openFile } from "cospdf/node";

const count: CosObj | undefined = CosDoc.open(readFileSync("sample.pdf")).root.getDict("Pages")?.get("Count");
const doc: PDDoc = openFile("sample.pdf", { cmaps: cjkCMaps });
console.log(count?.type === "number" && count.value, doc instanceof PDDoc, renderPage(doc.getPage(0)).width);
`;

describe.each([
  ["a tarball", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (_, locate) => {
  const folder = mkdtempSync(join(scratch, "app-"));

  beforeAll(() => {
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
    run(folder, "npm", "install", "--prefer-offline", locate());
    copyFileSync(join(project, "corpus/sample.pdf"), join(folder, "sample.pdf"));
  }, 300_000);

  test("a strict TypeScript program compiles and runs", () => {
    writeFileSync(join(folder, "main.ts"), PROGRAM);
    const types = ["--typeRoots", join(project, "node_modules/@types"), "--types", "node"];
    run(
      folder,
      process.execPath,
      join(project, "node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      ...types,
      "main.ts",
    );
    expect(run(folder, process.execPath, "main.js")).toBe("3 true 595\n");
  });

  test("require() works", () => {
    expect(
      run(folder, process.execPath, "--input-type=commonjs", "-p", 'require("cospdf").PDDoc.create().numPages'),
    ).toBe("0\n");
  });

  test("npx cospdf makes a thumbnail", () => {
    run(folder, "npx", "--no", "cospdf", "thumbnail", "sample.pdf", "-o", "out.png");
    expect(run(folder, "identify", "-format", "%m %wx%h", "out.png")).toBe("PNG 181x256");
  });

  test("the notices and the licence are shipped", () => {
    for (const file of ["NOTICES.md", "LICENSE"])
      expect(existsSync(join(folder, "node_modules/cospdf", file))).toBe(true);
  });
});
