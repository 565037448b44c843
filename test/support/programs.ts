import { spawnSync } from "node:child_process";
import { expect } from "vitest";

/** What a program prints. It must succeed, and have nothing to complain of. */
export function runQuietly(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}
