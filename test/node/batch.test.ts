import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { describe, expect, it } from "vitest";
import { PDDoc, thumbnail } from "../../src/index";
import { readPng, threePages } from "../render/thumbnail/pages";
import { builtPackage } from "../support/built";
import { scratchFolder } from "../support/cli";
import { pagePdf } from "../support/pdf";

const built = builtPackage();
const pdf = threePages();
const THUMBNAILS = [{ command: "thumbnail", params: { size: 16 } }];

/** Misbehaves as the input's name tells it to, after it has begun an output. */
const TROUBLE = `
import { appendFileSync } from "node:fs";
const log = (event) => () => appendFileSync(new URL("log", import.meta.url), event + " ");
export default { name: "trouble", title: "", description: "", parameters: {},
  preflightSequence: log("start"), postflightFile: log("file"), postflightSequence: log("end"),
  *work({ name, output }) {
    output(".txt", "begun");
    const kept = [];
    if (name.endsWith("hang.pdf")) for (;;);
    if (name.endsWith("heap.pdf")) for (;;) kept.push(new Array(1000).fill(0.5));
    if (name.endsWith("buffers.pdf")) for (;;) { kept.push(new Uint8Array(2 ** 20).fill(1)); yield; }
    if (name.endsWith("exit.pdf")) process.exit(3);
    if (name.endsWith("throw.pdf")) null.field;
  } };`;

function workspace(names) {
  const { folder, file } = scratchFolder();
  const put = (name, bytes = pdf) => {
    mkdirSync(dirname(file(name)), { recursive: true });
    return file(name, bytes);
  };
  for (const name of names) put(`in/${name}`);
  const start = (commands, options = {}, inputs = [file("in")]) =>
    built.load("node").runBatch({ version: 1, commands }, inputs, { outputFolder: file("out"), jobs: 2, ...options });
  /** Each input's status, or its error's code. */
  const run = async (commands = THUMBNAILS, options = {}, inputs?) => {
    const outcomes = {};
    for await (const { input, status, error } of start(commands, options, inputs)) {
      const name = relative(file("in"), input);
      expect(outcomes[name]).toBeUndefined();
      outcomes[name] = error?.code ?? status;
    }
    return outcomes;
  };
  const listing = (name = "out") =>
    readdirSync(file(name), { recursive: true })
      .filter((path) => /\.\w+$/.test(path) && !path.includes(".cospdf"))
      .sort();
  return { folder, file, put, start, run, listing };
}

describe("inputs and outputs", () => {
  it("mirrors the tree, whatever the names", async () => {
    const { file, run, listing } = workspace([
      "a/report.pdf",
      "b/c/report.pdf",
      "LOUD.PDF",
      "日本 é.v2.pdf",
      "notes.txt",
    ]);
    await run();
    expect(listing()).toEqual(["LOUD.png", "a/report.png", "b/c/report.png", "日本 é.v2.png"]);
    expect(new Uint8Array(readFileSync(file("out/a/report.png")))).toEqual(thumbnail(pdf, { size: 16 }));
  });

  it("keeps several inputs apart, does each once, and reports one that is missing", async () => {
    const { file, run, listing } = workspace(["a/report.pdf", "b/report.pdf", "b/c/x.pdf", "b/no-extension"]);
    const inputs = ["a/report.pdf", "b", "b/c", "b/report.pdf", "b/no-extension", "gone.pdf"];
    const outcomes = await run(
      THUMBNAILS,
      {},
      inputs.map((name) => file(`in/${name}`)),
    );
    expect(outcomes["gone.pdf"]).toBe("io");
    expect(listing()).toEqual(["a/report.png", "b/c/x.png", "b/no-extension.png", "b/report.png"]);
  });

  it.runIf(process.platform === "linux")("follows links, but not in circles", async () => {
    const { file, put, run } = workspace(["z/a.pdf"]);
    put("elsewhere/b.pdf");
    put("beside.pdf");
    const links = {
      "in/z/loop": "..",
      "in/up": "..",
      "in/alias": "z",
      "in/far": "../elsewhere",
      "elsewhere/self": ".",
    };
    for (const [name, target] of Object.entries({ ...links, "in/dead.pdf": "nothing", "in/knot": "knot" }))
      symlinkSync(target, file(name));
    writeFileSync(Buffer.from(file("in/caf\xe9.pdf"), "latin1"), pdf);
    expect(await run()).toEqual({ "z/a.pdf": "done", "far/b.pdf": "done", "dead.pdf": "io", "caf\ufffd.pdf": "io" });
  });

  it.runIf(process.platform === "linux")("gives no two inputs one output", async () => {
    const twins = workspace(["a.pdf", "a.PDF"]);
    await twins.run();
    expect(twins.listing()).toEqual(["a.PDF.png", "a.png"]);
    const { run } = workspace(["a.pdf", "a-001.pdf"]);
    const commands = [...THUMBNAILS, { command: "render", params: { pages: "1", dpi: 9 } }];
    for (const force of [false, true])
      expect(await run(commands, { jobs: 1, force })).toEqual({ "a-001.pdf": "done", "a.pdf": "batch:conflict" });
  });

  it("replaces the outputs of another folder's files only when forced", async () => {
    const { file, put, run } = workspace(["a.pdf"]);
    await run();
    const other = [put("other/a.pdf", pagePdf(""))];
    expect(Object.values(await run(THUMBNAILS, {}, other))).toEqual(["batch:conflict"]);
    await run(THUMBNAILS, { force: true }, other);
    expect(readPng(readFileSync(file("out/a.png"))).size).toEqual([16, 16]);
  });

  it("never replaces an input, nor takes its own outputs for inputs", async () => {
    const { file, folder, run, listing } = workspace(["a.pdf", "in/a.pdf"]);
    const rotate = [{ command: "rotate" }];
    expect((await run(rotate, { outputFolder: file("in"), force: true }))["a.pdf"]).toBe("batch:conflict");
    expect((await run(rotate, { outputFolder: folder }))["in/a.pdf"]).toBe("batch:conflict");
    expect(readFileSync(file("in/a.pdf")).equals(pdf)).toBe(true);
    for (const status of ["done", "skipped"])
      expect(await run(rotate, { outputFolder: file("in/out") })).toEqual({ "a.pdf": status, "in/a.pdf": status });
    await run(THUMBNAILS, { outputFolder: file("in") });
    expect(listing("in")).toContain("a.png");
  });
});

it("does again only what has changed", async () => {
  const { file, put, run } = workspace(["a.pdf", "b.pdf", "c.pdf", "d.pdf"]);
  const stamp = (size) => [
    { command: "stamp", params: { pdf: "mark.pdf" } },
    { command: "thumbnail", params: { size } },
  ];
  const statuses = async (commands, options?) =>
    Object.entries(await run(commands, { baseFolder: file("."), ...options }))
      .sort()
      .map(([, status]) => status)
      .join(" ");
  put("mark.pdf");
  await statuses(stamp(16));
  put("in/a.pdf", pagePdf(""));
  rmSync(file("out/b.png"));
  put("out/c.pdf", "cut");
  expect(await statuses(stamp(16))).toBe("done done done skipped");
  expect(await statuses(stamp(16))).toBe("skipped skipped skipped skipped");
  expect(await statuses(stamp(16), { force: true })).toBe("done done done done");
  expect(await statuses(stamp(17))).toBe("done done done done");
  put("mark.pdf", pagePdf(""));
  expect(await statuses(stamp(17))).toBe("done done done done");
});

it("does files again for a new password, and stores none", async () => {
  const { file, run } = workspace(["a.pdf"]);
  const encrypt = async (userPassword) => (await run([{ command: "encrypt" }], { secrets: { userPassword } }))["a.pdf"];
  expect([await encrypt("swordfish"), await encrypt("swordfish"), await encrypt("marlin")]).toEqual([
    "done",
    "skipped",
    "done",
  ]);
  expect(PDDoc.open(readFileSync(file("out/a.pdf")), { password: "marlin" }).numPages).toBe(3);
  for (const name of readdirSync(file("out/.cospdf/done")))
    expect(readFileSync(file(`out/.cospdf/done/${name}`), "utf8")).not.toContain("marlin");
});

describe("a file costs only itself", () => {
  it("if it throws, ends its thread or fills the memory", async () => {
    const { file, put, run, listing } = workspace([
      "a.pdf",
      "buffers.pdf",
      "exit.pdf",
      "heap.pdf",
      "throw.pdf",
      "z.pdf",
    ]);
    put("in/broken.pdf", "no PDF");
    const modules = [put("trouble.mjs", TROUBLE)];
    expect(await run([{ command: "trouble" }], { modules, memoryMb: 64, jobs: 1 })).toEqual({
      ...{ "a.pdf": "done", "broken.pdf": "not-pdf", "buffers.pdf": "limit-exceeded", "exit.pdf": "batch:crashed" },
      ...{ "heap.pdf": "limit-exceeded", "throw.pdf": "batch:crashed", "z.pdf": "done" },
    });
    expect([listing(), readdirSync(file("out/.cospdf"))]).toEqual([["a.txt", "z.txt"], ["done"]]);
    expect(readFileSync(file("log"), "utf8")).toBe("start file file end ");
  });

  it("if it hangs", async () => {
    const { put, run, listing } = workspace(["hang.pdf", "z.pdf"]);
    const options = { modules: [put("trouble.mjs", TROUBLE)], timeoutMs: 2500, jobs: 1 };
    expect(await run([{ command: "trouble" }], options)).toEqual({ "hang.pdf": "timeout", "z.pdf": "done" });
    expect(listing()).toEqual(["z.txt"]);
  });

  it("if it asks for a picture larger than the memory", async () => {
    const { start } = workspace(["a.pdf"]);
    const results = start([{ command: "render", params: { dpi: 3000 } }], { memoryMb: 64 });
    const { value } = await results.next();
    await results.return();
    expect(value.error).toEqual({ code: "limit-exceeded", message: expect.stringMatching(/maxPixels.*64 MB/) });
  });
});

it.each(["a signal", "leaving the loop"])("%s ends a thread that hangs", async (way) => {
  const { file, put, start, listing } = workspace(["a.pdf", "hang.pdf"]);
  const controller = new AbortController();
  const results = start([{ command: "trouble" }], {
    modules: [put("trouble.mjs", TROUBLE)],
    signal: controller.signal,
  });
  expect((await results.next()).value.status).toBe("done");
  if (way === "a signal") {
    const next = results.next();
    controller.abort();
    await expect(next).rejects.toMatchObject({ code: "aborted" });
  } else await results.return();
  expect([listing(), readdirSync(file("out/.cospdf"))]).toEqual([["a.txt"], ["done"]]);
});

it.each([
  [THUMBNAILS, { job: 1 }, /no batch option "job"/],
  [THUMBNAILS, { jobs: 0 }, /jobs/],
  [THUMBNAILS, { outputFolder: undefined }, /outputFolder/],
  [THUMBNAILS, { inputFolder: "elsewhere" }, /not inside/],
  [THUMBNAILS, { modules: ["gone.mjs"] }, /gone\.mjs/],
  [[{ command: "stamp", params: { image: "gone.png" } }], {}, /gone\.png/],
  [[{ command: "encrypt" }], {}, /COSPDF_USER_PASSWORD/],
])("refuses %j with %j before it writes anything", async (commands, options, message) => {
  const { file, run } = workspace(["a.pdf"]);
  await expect(run(commands, options)).rejects.toThrow(message);
  expect(existsSync(file("out"))).toBe(false);
});
