// The built command line as a process: batches, pipes, signals and what it loads.
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { Progress } from "../../src/cli/batch/progress";
import { PDDoc, thumbnail } from "../../src/index";
import { threePages } from "../render/thumbnail/pages";
import { builtPackage } from "../support/built";
import { scratchFolder } from "../support/cli";

const built = builtPackage();
const pdf = threePages();

function workspace(names) {
  const { folder: cwd, file } = scratchFolder();
  mkdirSync(file("in/sub"), { recursive: true });
  for (const name of names) file(`in/${name}`, pdf);
  return { cwd, file, run: (line, options?) => built.run(line.split(" "), { cwd, ...options }) };
}

describe("a batch", () => {
  it("lists its outputs, names each failure, and writes its reports", () => {
    const { file, run } = workspace(["a.pdf", "sub/a&b #1.pdf"]);
    file("in/bad.pdf", "no PDF");
    const line = "thumbnail in -o out --format jpeg --report out/report.jsonl --contact-sheet out/index.html";
    const { status, stdout, stderr } = run(line);
    expect([status, stdout.trim().split("\n").sort()]).toEqual([1, ["out/a.jpg", "out/sub/a&b #1.jpg"]]);
    expect(stderr).toMatch(/^cospdf: failed: in\/bad\.pdf: .*\ncospdf: 2 done, 0 up to date, 1 failed, in .*\n$/);
    expect(run(line)).toMatchObject({ stdout: "", stderr: expect.stringContaining("0 done, 2 up to date") });
    const report = readFileSync(file("out/report.jsonl"), "utf8").trim().split("\n").sort();
    expect(report.map((text) => JSON.parse(text))).toMatchObject([
      { input: "in/a.pdf", status: "skipped", outputs: ["out/a.jpg"] },
      { status: "failed", error: { code: "not-pdf" } },
      { status: "skipped" },
    ]);
    const html = readFileSync(file("out/index.html"), "utf8");
    expect(html).toContain('<a href="../in/sub/a%26b%20%231.pdf"><img src="sub/a%26b%20%231.jpg"');
    expect(html).toContain("a&#38;b #1.pdf</a>");
  });

  it("runs a sequence with a user's command, a script and a secret", () => {
    const { file, run } = workspace(["a.pdf"]);
    mkdirSync(file("job"));
    file("job/title.js", 'this.info.Title = "Scripted";');
    file(
      "job/count.mjs",
      `import { defineCommand } from "${built.urlOf("index")}";
      export default [defineCommand({ name: "count", title: "", description: "", parameters: {},
        *work({ doc, output }) { output(".count", String(doc.numPages)); } })];`,
    );
    const commands = [
      { command: "count" },
      { command: "runScript", params: { script: "title.js" } },
      { command: "encrypt" },
    ];
    file("job/sequence.json", JSON.stringify({ version: 1, commands }));
    file("job/config.json", JSON.stringify({ module: ["count.mjs"], output: "../out", quiet: true }));
    const env = { COSPDF_USER_PASSWORD: "a" };
    expect(run("batch job/sequence.json in --config job/config.json", { env })).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
    expect(readFileSync(file("out/a.count"), "utf8")).toBe("3");
    expect(PDDoc.open(readFileSync(file("out/a.pdf")), { password: "a" }).info.title).toBe("Scripted");
    expect(run("decrypt out -o open", { env: { COSPDF_PASSWORD: "a" } }).stdout).toBe("open/a.pdf\n");
  });

  it.skipIf(process.platform === "win32").each(["SIGKILL", "SIGINT"])(
    "goes on after %s in mid-output",
    async (signal) => {
      const { cwd, file, run } = workspace(["a.pdf", "b.pdf"]);
      file(
        "halves.mjs",
        `import { writeSync } from "node:fs";
      export default { name: "halves", title: "", description: "", parameters: {}, *work({ name, output }) {
        output(".txt", "first ");
        if (process.env.HANG && name.endsWith("b.pdf")) for (writeSync(2, "hanging"); ; );
        output(".txt", "second", { append: true });
      } };`,
      );
      file("sequence.json", '{ "version": 1, "commands": [{ "command": "halves" }] }');
      const line = "batch sequence.json in -o out --module halves.mjs -j 1";
      const child = built.start(line.split(" "), { cwd, env: { ...process.env, HANG: "1" } });
      await once(child.stderr, "data");
      child.kill(signal);
      expect(await once(child, "exit")).toEqual(signal === "SIGINT" ? [130, null] : [null, signal]);
      expect(readdirSync(file("out"))).toEqual([".cospdf", "a.txt"]);
      expect(run(line)).toMatchObject({ status: 0, stdout: "out/b.txt\n" });
      expect([readFileSync(file("out/b.txt"), "utf8"), readdirSync(file("out/.cospdf"))]).toEqual([
        "first second",
        ["done"],
      ]);
    },
  );

  it.each([
    ["thumbnail in", 2, /give a folder with -o/],
    ["optimize in --in-place", 2, /for one file/],
    ["thumbnail in -o out --report in/a.pdf", 2, /would be replaced/],
    ["thumbnail in -o out --frame 200", 2, /no room/],
    ["batch in/a.pdf in -o out", 2, /This is a PDF/],
    ["thumbnail in/sub -o out", 1, /no PDF file in in\/sub/],
    ["thumbnail in -o in/a.pdf", 1, /Cannot write/],
  ])("refuses %s", (line, status, message) => {
    expect(workspace(["a.pdf"]).run(line)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });

  it("draws a bar that fits the screen, and wipes it", () => {
    let screen = "";
    const terminal = { error: (text) => (screen += text), columns: 31 };
    new Progress(terminal, { total: 1000, quiet: true }).finish();
    expect(screen).toBe(`\r\x1b[K[${"-".repeat(24)}] 0/1\r\x1b[K`);
  });
});

it("reads and writes pipes", () => {
  const { file, run } = workspace(["a.pdf"]);
  const large = PDDoc.open(pdf);
  const attached = crypto.getRandomValues(new Uint8Array(60_000));
  for (const name of "abcdefgh") large.attachments.add(name, attached);
  const lines = ["merge - in/a.pdf -o -", "pages - --delete 1 -o -", "stamp - --text {page} -o -", "optimize - -o -"];
  const input = lines.reduce((bytes, line) => run(line, { input: bytes }).bytes, large.save());
  expect(run("text -", { input }).stdout.match(/\d/g).join("")).toBe("12345");
  expect(run("attachments extract - h -o -", { input }).bytes.equals(attached)).toBe(true);
  expect(run("thumbnail - -o -", { input: pdf }).bytes.equals(thumbnail(pdf))).toBe(true);
  expect(run("split - --parts 2", { input: pdf }).stdout).toBe("stdin-1.pdf\n");
  expect(run("info -", { input: "" }).stderr).toMatch(/^cospdf: standard input: .*empty/);
  expect(readdirSync(file(".")).sort()).toEqual(["in", "stdin-1.pdf"]);
});

describe("what is loaded", () => {
  const HEAVY = /fontkit|quickjs|tinypool/g;

  it.each([
    ["thumbnail in/a.pdf", ""],
    ["stamp in/a.pdf --text a -o b.pdf", ""],
    ["thumbnail in -o out", "tinypool"],
  ])("%s", (line, expected) => {
    const { file, run } = workspace(["a.pdf"]);
    file(
      "hooks.mjs",
      `import { appendFileSync } from "node:fs";
      export function resolve(name, context, next) { appendFileSync("loaded", name + " "); return next(name, context); }`,
    );
    file("spy.mjs", 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);');
    expect(run(line, { env: { NODE_OPTIONS: "--import ./spy.mjs" } }).status).toBe(0);
    const loaded = readFileSync(file("loaded"), "utf8");
    expect([loaded.includes("commander"), [...new Set(loaded.match(HEAVY))].join()]).toEqual([true, expected]);
  });

  it("a bundle has the commands only if it uses them, and never the heavy packages", async () => {
    const bundle = async (name) => {
      const stdin = { contents: `export { ${name} } from "./index.js";`, resolveDir: join(built.folder, "dist") };
      const { outputFiles, metafile } = await build({
        stdin,
        bundle: true,
        write: false,
        format: "esm",
        metafile: true,
        logLevel: "error",
      });
      return [
        /preflightSequence|landscapeTemplatePlace/.test(outputFiles[0].text),
        Object.keys(metafile.inputs).join().match(HEAVY),
      ];
    };
    expect([await bundle("thumbnail"), await bundle("AVSequence")]).toEqual([
      [false, null],
      [true, null],
    ]);
  });

  it("cospdf/node can be bundled where QuickJS is not installed", async () => {
    const entryPoints = [join(built.folder, "dist/node.js")];
    const options = { entryPoints, bundle: true, write: false, metafile: true, logLevel: "error" };
    const { metafile } = await build({ ...options, format: "esm", platform: "node" });
    expect(Object.keys(metafile.inputs).join()).not.toContain("quickjs");
  });
});
