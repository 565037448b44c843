// Ways to run the programs of ./program from a folder in which the package is installed.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { type BuildOptions, build } from "esbuild";
import { onTestFinished } from "vitest";
import { type launchChromium, toolPath } from "../support/tools";

export type Browser = Awaited<ReturnType<typeof launchChromium>>;

const QUICKJS_WASM = "node_modules/@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.wasm";

/** What comes before a script's path. Neither Deno nor Bun may fetch anything. */
export const COMMANDS = {
  Node: [process.execPath],
  Deno: [toolPath("deno"), "run", "--cached-only", "--no-lock", "--no-prompt"],
  Bun: [toolPath("bun"), "--no-install"],
};

export async function output(cwd: string, [command, ...args]: string[]) {
  const quiet = { DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" };
  const caches = { DENO_DIR: join(cwd, ".deno"), BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0" };
  const env = { ...process.env, ...quiet, ...caches };
  return (await promisify(execFile)(command, args, { cwd, env, timeout: 120_000 })).stdout;
}

export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cospdf-bundle-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** As a user would, with no plugin, alias or shim. A warning is a failure. */
export async function bundle(folder: string, entry: string, options: BuildOptions) {
  const { outputFiles, warnings } = await build({
    absWorkingDir: folder,
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    write: false,
    logLevel: "silent",
    ...options,
  });
  if (warnings.length > 0) throw new Error(warnings.map(({ text }) => text).join("\n"));
  return outputFiles[0].text;
}

/** Runs one file in Node, in a folder that holds nothing else. */
export function runAlone(code: string, name: string) {
  const folder = emptyFolder();
  writeFileSync(join(folder, name), code);
  return output(folder, [process.execPath, name]);
}

const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = (
  compatibilityDate = "2024-09-02",
  modules = [(name = "main.js", esModule = embed "main.js"), (name = "quickjs.wasm", wasm = embed "quickjs.wasm")],
))]);`;

/** With Wrangler's conditions, and without Node's modules. `workerd test` opens no socket. */
export async function runInWorkerd(installed: string) {
  const folder = emptyFolder();
  const conditions = ["workerd", "worker", "browser"];
  writeFileSync(join(folder, "main.js"), await bundle(installed, "workerd.js", { conditions, external: ["*.wasm"] }));
  cpSync(join(installed, QUICKJS_WASM), join(folder, "quickjs.wasm"));
  writeFileSync(join(folder, "config.capnp"), WORKERD_CONFIG);
  return JSON.parse(await output(folder, [toolPath("workerd"), "test", "config.capnp"]));
}

/** Gives the results of a page and of its worker, both under a Content-Security-Policy. */
export async function runInChromium(browser: Browser, installed: string, policy: string, part: "all" | "script") {
  const code = await bundle(installed, "browser.js", { minify: true });
  const server = createServer(({ url }, response) => {
    const send = (type, body) =>
      response.writeHead(200, { "Content-Type": type, "Content-Security-Policy": policy }).end(body);
    if (url === "/main.js") send("text/javascript", code);
    else if (url === "/emscripten-module.wasm") send("application/wasm", readFileSync(join(installed, QUICKJS_WASM)));
    else send("text/html", '<!doctype html><script type="module" src="main.js"></script>');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page.evaluate(`runInBoth("${part}")`);
}
