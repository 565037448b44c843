// npm run fuzz -- [--minutes 60] [--seed 1] [--only jpeg,tags] [--out fuzz-failures] [--replay FILE]
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { bundle } from "../support/bundle";

/** In CPU time, so that a busy machine causes no false alarm. */
const DEADLINE_SECONDS = 5;
const HEAP_MB = 1024;

const option = (fallback?: string) => ({ type: "string" as const, ...(fallback && { default: fallback }) });
const { values } = parseArgs({
  options: { minutes: option("60"), seed: option("1"), only: option(), out: option("fuzz-failures"), replay: option() },
});
if (!(Number(values.minutes) > 0 && Number.isInteger(Number(values.seed))))
  throw new Error("--minutes takes a positive number, and --seed an integer.");

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const started = Date.now();
const isOver = () => Date.now() - started > Number(values.minutes) * 60_000;
const faults = new Set<string>();
let inputs = 0;

/** Keeps the first input of each kind of fault, which its top frames tell apart. */
function record({ target, choice, bytes }, fault: string) {
  const kind =
    fault
      .match(/^ +at .*/gm)
      ?.slice(0, 2)
      .join() ?? `${target} ${choice}`;
  if (faults.has(kind)) return;
  faults.add(kind);
  const path = values.replay ?? join(values.out, `${target}-${choice}.bin`);
  if (!values.replay) {
    mkdirSync(values.out, { recursive: true });
    writeFileSync(path, bytes);
  }
  console.log(`${path}\n${fault}\n`);
}

/** Runs a worker until the time is up, or until it hangs or runs out of memory. */
function watch(script: string, workerData: object) {
  // The stack is that of Node's main thread. A worker's is four times as deep by default.
  const worker = new Worker(script, {
    workerData,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, stackSizeMb: 1.2 },
  });
  let [current, since] = [undefined, 0];
  const timer = setInterval(() => {
    const hangs = current && cpuSeconds() - since > DEADLINE_SECONDS;
    if (hangs) record(current, `No outcome after ${DEADLINE_SECONDS} s.`);
    if (!hangs && !isOver()) return;
    clearInterval(timer);
    worker.terminate();
  }, 250);
  worker.on("message", ({ input, fault }) => {
    if (fault) return record(current, fault);
    [current, since] = [input, cpuSeconds()];
    inputs++;
  });
  return new Promise((resolve, reject) => {
    worker.on("error", (error) =>
      current && error.code === "ERR_WORKER_OUT_OF_MEMORY" ? record(current, error.message) : reject(error),
    );
    worker.on("exit", resolve);
  }).finally(() => clearInterval(timer));
}

const folder = mkdtempSync(join(tmpdir(), "cospdf-fuzz-"));
try {
  const script = bundle("test/fuzz/worker.ts", folder);
  if (values.replay) {
    const [target, choice] = basename(values.replay, ".bin").split("-");
    await watch(script, { replay: { target, choice: Number(choice), bytes: readFileSync(values.replay) } });
  }
  // Each start takes seeds that no earlier one has used.
  while (!values.replay && !isOver())
    await watch(script, { seed: Number(values.seed) * 1e8 + inputs, only: values.only?.split(",") });
} finally {
  rmSync(folder, { recursive: true });
}
const seconds = `${Math.round((Date.now() - started) / 1000)} s (${Math.round(cpuSeconds())} s of CPU)`;
console.log(`${inputs} inputs in ${seconds}, ${faults.size} kinds of fault.`);
process.exitCode = faults.size > 0 ? 1 : 0;
