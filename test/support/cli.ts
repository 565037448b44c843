import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { runCli } from "../../src/cli/program";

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

/** Runs the command line in this process. */
export function cli(...args) {
  const chunks = [];
  let stderr = "";
  const status = runCli(args, {
    out: (data) => chunks.push(Buffer.from(data)),
    error: (text) => {
      stderr += text;
    },
  });
  const bytes = Buffer.concat(chunks);
  return { status, stdout: bytes.toString(), bytes, stderr };
}
