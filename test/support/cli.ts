import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { loadCommands } from "../../src/cli/command-list";
import { runCli } from "../../src/cli/program";

const commands = await loadCommands();

/** A folder that is removed after the test. `file(name, bytes)` gives a path in it, and writes the bytes if given. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cospdf-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const file = (name, bytes?) => {
    if (bytes !== undefined) writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  };
  return { folder, file };
}

function start(args) {
  const chunks = [];
  let stderr = "";
  const terminal = {
    out: (data) => chunks.push(Buffer.from(data)),
    error: (text) => {
      stderr += text;
    },
  };
  const resultOf = (status) => {
    const bytes = Buffer.concat(chunks);
    return { status, stdout: bytes.toString(), bytes, stderr };
  };
  return { status: runCli(args, terminal, commands), resultOf };
}

/** Runs a synchronous command in this process. */
export function cli(...args) {
  const { status, resultOf } = start(args);
  if (status instanceof Promise) throw new Error(`${args[0]} is asynchronous: use cliAsync.`);
  return resultOf(status);
}

/** Runs any command in this process. */
export async function cliAsync(...args) {
  const { status, resultOf } = start(args);
  return resultOf(await status);
}
