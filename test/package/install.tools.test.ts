// Installs the package as a user would, from a tarball and from git, and uses it from an empty folder.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { toolPath } from "../support/tools";
import { testRuntimes } from "./runtimes";
import { testSizes } from "./sizes";

const project = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "cospdf-install-"));
const repository = join(scratch, "repository");
const manifest = JSON.parse(readFileSync(join(project, "package.json"), "utf8"));
const packed = join(repository, `cospdf-${manifest.version}.tgz`);
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A repository of the files that git would take, so that nothing that was built or ignored can help. */
function gitUrl() {
  for (const file of run(project, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
    if (file && existsSync(join(project, file))) cpSync(join(project, file), join(repository, file));
  }
  run(repository, "git", "init", "-q");
  run(repository, "git", "add", "-A");
  run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Snapshot");
  return `git+${pathToFileURL(repository)}`;
}

/** Building is slow, so this packs the build that the install from git has made. */
function tarball() {
  cpSync(join(scratch, "git/node_modules/cospdf/dist"), join(repository, "dist"), { recursive: true });
  // Before npm 11, packing builds again in spite of --ignore-scripts.
  symlinkSync(join(project, "node_modules"), join(repository, "node_modules"), "junction");
  run(repository, "npm", "pack", "--ignore-scripts");
  return packed;
}

const ENTRY_POINTS = Object.keys(manifest.exports).filter((path) => !path.endsWith(".json"));

const PROGRAM = `
import { CosDoc, type CosObj, PDDoc, renderPage } from "cospdf";
import { cjkCMaps } from "cospdf/cjk";
import { fileSource, openFile } from "cospdf/node";
${ENTRY_POINTS.map((path, i) => `export * as entry${i} from "cospdf${path.slice(1)}";`).join("\n")}

const count: CosObj | undefined = CosDoc.open(fileSource("sample.pdf")).root.getDict("Pages")?.get("Count");
const doc: PDDoc = openFile("sample.pdf", { cmaps: cjkCMaps });
console.log(count?.type === "number" && count.value, doc instanceof PDDoc, renderPage(doc.getPage(0)).width);
`;

describe.each([
  ["git", gitUrl],
  ["tarball", tarball],
])("installed from %s", (name, locate) => {
  const folder = join(scratch, name);

  beforeAll(() => {
    cpSync(join(project, "corpus/sample.pdf"), join(folder, "sample.pdf"));
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
    run(folder, "npm", "install", "--prefer-offline", "--no-audit", locate());
  }, 600_000);

  test("a strict TypeScript program with every entry point compiles, without Node's types, and runs", () => {
    writeFileSync(join(folder, "main.ts"), PROGRAM);
    const flags = ["--strict", "--module", "nodenext", "--skipDefaultLibCheck"];
    run(folder, process.execPath, join(project, "node_modules/typescript/bin/tsc"), ...flags, "main.ts");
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

  test("a batch finds its worker, with no QuickJS installed", () => {
    cpSync(join(folder, "sample.pdf"), join(folder, "in/sub/a.PDF"));
    run(folder, "npx", "--no", "cospdf", "thumbnail", "in", "-o", "thumbs");
    expect(run(folder, "identify", "-format", "%m %wx%h", "thumbs/sub/a.png")).toBe("PNG 181x256");
    expect(existsSync(join(folder, "node_modules/quickjs-emscripten-core"))).toBe(false);
  });

  test("the notices and the licence are shipped", () => {
    for (const file of ["NOTICES.md", "LICENSE"])
      expect(existsSync(join(folder, "node_modules/cospdf", file))).toBe(true);
  });
});

// These use the tarball and its install, from above.
describe("the packed package", () => {
  test("publint has nothing to say", () => {
    expect(run(scratch, toolPath("publint"), "run", packed, "--strict")).toContain("All good!");
  });

  test("its types are right under every module resolution", () => {
    // The package is ESM only, which require() loads in every Node that it supports.
    const flags = ["--no-definitely-typed", "--ignore-rules", "cjs-resolves-to-esm"];
    expect(run(scratch, toolPath("attw"), packed, ...flags)).toContain("No problems found");
  });

  describe("in a bundle", () => testSizes(join(scratch, "tarball")));
  describe("in each runtime", () => testRuntimes(join(scratch, "tarball")));
});
