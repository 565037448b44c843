// The tests that one program gives the same results, to the pixel, wherever the installed package runs it.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../support/tools";
import { type Browser, bundle, COMMANDS, emptyFolder, output, runAlone, runInChromium, runInWorkerd } from "./hosts";
import { FILES, SCENES } from "./scenes";

const project = fileURLToPath(new URL("../..", import.meta.url));
const SCRIPT_RESULT = "3,6";
const NO_QUICKJS = /^unsupported: .*npm install quickjs-emscripten-core/;
const STRICT_POLICY = "default-src 'none'; script-src 'self'";

function addProgram(folder: string) {
  const encode = (files) =>
    Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]));
  const inputs = { scenes: encode(SCENES), files: encode(FILES) };
  cpSync(join(project, "test/package/program"), folder, { recursive: true });
  writeFileSync(join(folder, "inputs.js"), `export default ${JSON.stringify(inputs)};`);
}

/** @param plain A folder in which the package is installed, without its optional peers. */
export function testRuntimes(plain: string) {
  const withQuickJs = `${plain}-quickjs`;
  let inNode: Record<string, unknown>;

  beforeAll(async () => {
    addProgram(plain);
    cpSync(plain, withQuickJs, { recursive: true, verbatimSymlinks: true });
    for (const name of ["node_modules/quickjs-emscripten-core", "node_modules/@jitl"])
      cpSync(join(project, name), join(withQuickJs, name), { recursive: true });
    inNode = JSON.parse(await output(withQuickJs, [...COMMANDS.Node, "print.js"]));
  }, 120_000);

  function expectSameWithoutCMaps({ everywhere, withoutCMaps }) {
    expect(everywhere).toEqual(inNode.everywhere);
    expect(withoutCMaps.isBlank).toBe(true);
    expect(withoutCMaps.warnings[0]).toMatch(/^missing-cmap: .*import \{ cjkCMaps \} from "cospdf\/cjk"/);
  }

  test("Node, which the others are compared with, does all that it is asked", () => {
    const { scenes, edited, aes, rc4, ownFont, japanese, form } = inNode.everywhere;
    for (const drawn of [...Object.values(scenes), edited, ownFont, japanese, form])
      expect(drawn).toMatchObject({ isBlank: false, warnings: [] });
    expect(edited).toMatchObject({ numPages: 4, isEncrypted: false, text: "Привет, world\n" });
    for (const encrypted of [aes, rc4]) expect(encrypted).toEqual({ ...edited, isEncrypted: true });
    expect(ownFont.text).toBe("AVAST שלום\n");
    expect(japanese.text).toBe("日本語\n");
    expect(inNode.withoutCMaps).toEqual(japanese);
    expect(form).toMatchObject({ date: "Feb 29, 2020", text: expect.stringContaining("$1,234.50") });
    expect(inNode.script).toBe(SCRIPT_RESULT);
  });

  test("require() of every entry point", async () => {
    const code = await bundle(withQuickJs, "print.js", { format: "cjs", packages: "external" });
    writeFileSync(join(withQuickJs, "print.cjs"), code);
    expect(code).toContain('require("cospdf")');
    expect(JSON.parse(await output(withQuickJs, [...COMMANDS.Node, "print.cjs"]))).toEqual(inNode);
  });

  describe.each([
    ["esm", "main.mjs"],
    ["cjs", "main.cjs"],
  ] as const)("bundled into one %s file for Node", (format, name) => {
    test("the portable entry points, with no QuickJS installed", async () => {
      // As the manual says: a dependency of fontkit would read a file of its own.
      const alias = { "#binary-trie": "./node_modules/unicode-properties/binaryTrie.browser.js" };
      const code = await bundle(plain, "print.js", { platform: "node", format, minify: true, alias });
      expect(JSON.parse(await runAlone(code, name))).toEqual({ ...inNode, script: expect.stringMatching(NO_QUICKJS) });
    });

    test("cospdf/node copies a file, and says why it cannot run a batch", async () => {
      const code = await bundle(plain, "files.js", { platform: "node", format });
      expect(await runAlone(code, name)).toMatch(/^1 page\nunsupported: .*--external:cospdf/);
    });
  });

  test.each([
    ["Deno", ["--allow-read=."]],
    ["Bun", []],
  ])("%s", async (runtime, flags) => {
    expect(JSON.parse(await output(withQuickJs, [...COMMANDS[runtime], ...flags, "print.js"]))).toEqual(inNode);
  });

  test.each([
    ["Deno", ["--allow-read", "--allow-write", "--allow-env", "--allow-sys"]],
    ["Bun", []],
  ])("cospdf/node and the command line in %s", async (runtime, flags) => {
    const folder = emptyFolder();
    const run = (...args) => output(folder, [...COMMANDS[runtime], ...flags, ...args]);
    const cli = join(plain, "node_modules/.bin/cospdf");
    expect(await run(join(plain, "files.js"))).toBe("1 page\nthumbs/blank.png\n");

    cpSync(join(project, "corpus/sample.pdf"), join(folder, "in/a.pdf"));
    await output(folder, [...COMMANDS.Node, cli, "thumbnail", "in/a.pdf", "-o", "node.png"]);
    await run(cli, "thumbnail", "in/a.pdf", "-o", "one.png");
    await run(cli, "thumbnail", "in", "-o", "out");
    for (const file of ["one.png", "out/a.png"])
      expect(readFileSync(join(folder, file)).equals(readFileSync(join(folder, "node.png")))).toBe(true);
  });

  test("workerd", async () => {
    const result = await runInWorkerd(withQuickJs);
    expectSameWithoutCMaps(result);
    expect(result.script).toBe(SCRIPT_RESULT);
  });

  describe("a page and a worker in Chromium", () => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await launchChromium();
      return () => browser.close();
    }, 60_000);

    test("where the policy forbids evaluating code and fetching", async () => {
      for (const result of await runInChromium(browser, plain, STRICT_POLICY, "all")) {
        expectSameWithoutCMaps(result);
        expect(result).toMatchObject({ violations: [], script: expect.stringMatching(NO_QUICKJS) });
      }
    });

    test("run QuickJS where it allows WebAssembly", async () => {
      const policy = `${STRICT_POLICY} 'wasm-unsafe-eval'; connect-src 'self'`;
      const expected = { violations: [], script: SCRIPT_RESULT };
      expect(await runInChromium(browser, withQuickJs, policy, "script")).toEqual([expected, expected]);
    });
  });
}
