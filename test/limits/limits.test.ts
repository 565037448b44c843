import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bundle } from "../support/bundle";
import { BOMBS } from "./bombs";
import { GRAPHS } from "./graphs";

const LIMITS = { maxStreamBytes: 2 ** 24, maxPixels: 2 ** 24, maxOperators: 200_000 };
/** No case takes more than about a second. This leaves room for a slow machine. */
const MOST_CPU_SECONDS = 6;
const HEAP_MB = 256;
/** Buffers lie outside the heap, and count only here. */
const MOST_RESIDENT_MB = 768;
/** It ends a child that hangs. */
const KILL_AFTER_MS = 240_000;

let folder: string;
let script: string;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "cospdf-limits-"));
  script = bundle("test/limits/child.ts", folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs cases in one child process, since starting one costs more than most of them do. */
function testInChild(cases, limits, nodeOptions = []) {
  const names = Object.keys(cases);
  let outcomes = [];
  let failure = "";
  beforeAll(() => {
    const args = [`--max-old-space-size=${HEAP_MB}`, ...nodeOptions, script, JSON.stringify(limits), ...names];
    const { stdout, stderr, signal } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: KILL_AFTER_MS });
    outcomes = stdout
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    failure = `The child ended in "${names[outcomes.length]}": ${signal} ${stderr.slice(0, 1000)}`;
  }, KILL_AFTER_MS + 10_000);

  test.each(names)("%s", (name) => {
    const found = outcomes[names.indexOf(name)];
    expect(found, failure).toBeDefined();
    expect(found.outcome).toBe(cases[name].limit ?? "result");
    expect(found.seconds).toBeLessThan(MOST_CPU_SECONDS);
    expect(found.peakMB).toBeLessThan(MOST_RESIDENT_MB);
  });
}

describe("a file that asks for too much is refused by name, or costs little:", () => testInChild(BOMBS, LIMITS));

// A small stack and low limits let short chains stand for long ones.
describe("every call gives a result or an ASError for", () =>
  testInChild(GRAPHS, { ...LIMITS, maxOperators: 10_000, maxNesting: 32 }, ["--stack-size=150"]));
