// Worker threads and child processes cannot load TypeScript, so their tests use a build.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, onTestFinished } from "vitest";

const project = fileURLToPath(new URL("../..", import.meta.url));

/** Builds the package into a temporary folder, for the tests of one file. */
export function builtPackage() {
  const folder = mkdtempSync(join(tmpdir(), "cospdf-built-"));
  const dist = join(folder, "dist");
  beforeAll(() => {
    cpSync(join(project, "package.json"), join(folder, "package.json"));
    symlinkSync(join(project, "node_modules"), join(folder, "node_modules"), "junction");
    const tsup = createRequire(import.meta.url).resolve("tsup/dist/cli-default.js");
    execFileSync(process.execPath, [tsup, "--no-dts", "--silent", "-d", dist], { cwd: project });
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const cliPath = join(dist, "cli.js");
  return {
    folder,
    cliPath,
    urlOf: (entry) => pathToFileURL(join(dist, `${entry}.js`)).href,
    /** Through Node's own loader, as a user's program would. */
    load: (entry) => createRequire(import.meta.url)(join(dist, `${entry}.js`)),
    run(args, { env = {}, ...options } = {}) {
      const result = spawnSync(process.execPath, [cliPath, ...args], { ...options, env: { ...process.env, ...env } });
      return { status: result.status, bytes: result.stdout, stdout: `${result.stdout}`, stderr: `${result.stderr}` };
    },
    start(args, options = {}) {
      const child = spawn(process.execPath, [cliPath, ...args], options);
      onTestFinished(() => void child.kill("SIGKILL"));
      return child;
    },
  };
}
