// What all commands share: help, config files and passwords.
import { mkdirSync, readFileSync } from "node:fs";
import { Command } from "commander";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { loadCommands } from "../../src/cli/command-list";
import { EXAMPLES } from "../../src/cli/examples";
import { runCli } from "../../src/cli/program";
import { encodeImage, PDDoc, thumbnail } from "../../src/index";
import { paint } from "../codec/png/pictures";
import { BLUE, threePages } from "../render/thumbnail/pages";
import { cli, scratchFolder } from "../support/cli";

const pdf = threePages();
const commands = await loadCommands();

function programOf(loaded) {
  const program = new Command().exitOverride();
  for (const add of loaded) add(program, {});
  return program;
}

const leavesOf = (command, path = []) =>
  command.commands.length === 0
    ? [[path.join(" "), command]]
    : command.commands.flatMap((child) => leavesOf(child, [...path, child.name()]));

describe("help", () => {
  const paths = leavesOf(programOf(commands)).map(([path]) => path);

  it.each(paths)("%s has examples that it accepts, and is loaded alone", async (path) => {
    const names = path.split(" ");
    expect(cli(...names, "--help").stdout).toContain(`Examples:\n  cospdf ${path} `);
    const loaded = await loadCommands(names[0]);
    expect(loaded).toHaveLength(1);
    for (const example of EXAMPLES[path]) {
      const program = programOf(loaded);
      const action = vi.fn();
      new Map(leavesOf(program)).get(path).action(action);
      program.parse([...names, ...example.replace(/ <.*/, "").match(/'[^']*'|\S+/g)], { from: "user" });
      expect(action).toHaveBeenCalledOnce();
    }
  });

  it("gives the version and the exit statuses", () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(cli("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(cli("--help").stdout).toContain("Exit status:");
  });
});

describe("a config file", () => {
  it("gives options, with paths from its own folder, and flags win", () => {
    const { file } = scratchFolder();
    mkdirSync(file("style"));
    const image = encodeImage(paint(60, 80, () => BLUE));
    file("style/é.png", image);
    const options = {
      template: "é.png",
      templatePlace: [5, 5, 40, 40],
      normalize: true,
      frame: 9,
      output: "../out.png",
      jobs: 2,
    };
    const text = `\ufeff${JSON.stringify(options, undefined, 1).replaceAll("\n", "\r\n")}`;
    const config = file("style/config.json", Buffer.from(text, "utf16le"));
    expect(cli("thumbnail", file("a.pdf", pdf), "--config", config, "--frame", "1", "--no-normalize").stderr).toBe("");
    const template = { image, x: 5, y: 5, width: 40, height: 40 };
    expect(new Uint8Array(readFileSync(file("out.png")))).toEqual(thumbnail(pdf, { template, frame: 1 }));
  });

  it.each([
    ['{"sise": 5}', 'There is no option "sise". Did you mean "size"?'],
    ['{"contact-sheet": "a"}', 'Did you mean "contactSheet"?'],
    ['{"jobs": "2"}', '"jobs" must be a whole number'],
    ['{"password": "a"}', "COSPDF_PASSWORD"],
    ['{"size": 5,\n}', "line 2"],
    ["[]", "must be an object"],
  ])("%s is refused", (text, message) => {
    const config = scratchFolder().file("config.json", text);
    const { status, stderr } = cli("thumbnail", "a.pdf", "--config", config);
    expect([status, stderr.startsWith(`cospdf: ${config}: `)]).toEqual([2, true]);
    expect(stderr).toContain(message);
  });
});

describe("passwords", () => {
  const locked = PDDoc.open(pdf).save({ encryption: { userPassword: "öffne" } });
  const answering = (answers, ...args) =>
    runCli(args, { out() {}, error() {}, askSecret: () => answers.shift() }, commands);

  it("come from the environment, unless a flag gives one", () => {
    const { file } = scratchFolder();
    onTestFinished(() => vi.unstubAllEnvs());
    vi.stubEnv("COSPDF_PASSWORD", "öffne").stubEnv("COSPDF_USER_PASSWORD", "new");
    expect(cli("merge", file("a.pdf", locked), file("b.pdf", pdf), "-o", file("c.pdf")).status).toBe(0);
    expect(cli("info", file("a.pdf"), "--password", "wrong").status).toBe(1);
    cli("encrypt", file("a.pdf"), "--in-place");
    expect(PDDoc.open(readFileSync(file("a.pdf")), { password: "new" }).numPages).toBe(3);
  });

  it("are asked for, and a new one twice", () => {
    const { file } = scratchFolder();
    expect(["öffne", "wrong"].map((answer) => answering([answer], "info", file("a.pdf", locked)))).toEqual([0, 1]);
    expect(answering(["a", "b"], "encrypt", file("b.pdf", pdf), "--in-place")).toBe(2);
    expect(answering(["a", "a", ""], "encrypt", file("b.pdf"), "--in-place")).toBe(0);
    expect(PDDoc.open(readFileSync(file("b.pdf")), { password: "a" }).cos.encryption.isOwner).toBe(false);
  });
});

it("rotates, sets the description and writes text to a file", () => {
  const { file } = scratchFolder();
  const path = file("a.pdf", pdf);
  cli("rotate", path, "--degrees", "-90", "--pages", "last", "--in-place");
  cli("set-info", path, "--title", "T", "--author", "A", "--custom", "Box=a=b", "--in-place");
  cli("set-info", path, "--author", "", "--in-place");
  const { pages, info } = PDDoc.open(readFileSync(path));
  expect([pages[2].rotation, info.title, info.author, info.get("Box")]).toEqual([270, "T", undefined, "a=b"]);
  expect(cli("text", path, "-o", file("a.txt")).stdout).toBe("");
  expect(readFileSync(file("a.txt"), "utf8")).toBe("\f\f\f");
});

it.each([
  ["text IN -o IN", /is the input/],
  ["stamp IN --pdf OTHER -o OTHER", /is the input/],
  ["thumbnail IN --timeout 5", /--timeout is for a batch/],
  ["thumbnail IN --all-pages -o -", /one picture/],
  ["optimize - --in-place", /standard input/],
  ["merge - - -o OTHER", /only once/],
  ["split IN -o -", /Give a folder/],
])("%s is a misuse", (line, message) => {
  const { file } = scratchFolder();
  const paths = { IN: file("a.pdf", pdf), OTHER: file("b.pdf", pdf) };
  expect(cli(...line.split(" ").map((word) => paths[word] ?? word))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
