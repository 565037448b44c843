import { setImmediate as nextTurn } from "node:timers/promises";
import { ASError } from "../../as/errors";
import type { BatchOptions, BatchResult, SequenceSource } from "./batch-types";
import { failure } from "./failures";
import { type FoundInput, InputTree } from "./input-tree";
import { Lane } from "./lane";
import type { FileOutcome } from "./messages";
import { OutputTree } from "./output-tree";
import { type BatchPlan, planBatch } from "./plan";

/** While files are only skipped, timers and signals get a turn after this many. */
const SKIPS_PER_TURN = 256;

function failed(input: string, { error, warnings }: FileOutcome, durationMs = 0): BatchResult {
  return { input, status: "failed", outputs: [], warnings, error, durationMs };
}

async function processFile(
  { path: input, stats }: Extract<FoundInput, { stats: unknown }>,
  lane: Lane,
  tree: OutputTree,
): Promise<BatchResult> {
  const start = performance.now();
  const job = tree.newJob(input);
  const outcome = await lane.run(job, () => tree.discard(job));
  const { warnings } = outcome;
  const durationMs = Math.round(performance.now() - start);
  if (outcome.error) return failed(input, outcome, durationMs);
  try {
    return { input, status: "done", outputs: tree.commit(job, stats, outcome.suffixes), warnings, durationMs };
  } catch (error) {
    tree.discard(job);
    return failed(input, { ...failure(error), warnings }, durationMs);
  }
}

/** Gives each lane a file, and another when it is free. A caller that stops reading stops the flow. */
async function* distribute(
  inputs: InputTree,
  tree: OutputTree,
  { jobs, worker, timeoutMs }: BatchPlan,
  signal: BatchOptions["signal"],
): AsyncGenerator<BatchResult> {
  const lanes = Array.from({ length: jobs }, () => new Lane(worker, timeoutMs));
  const idle = [...lanes];
  const running = new Set<Promise<void>>();
  const finished: BatchResult[] = [];
  const faults: unknown[] = [];
  let wake = (): void => {};
  const onAbort = (): void => {
    for (const lane of lanes) void lane.close();
    wake();
  };
  const check = (): void => {
    if (signal?.aborted) throw new ASError("aborted", "The batch was aborted.", { cause: signal.reason });
    if (faults.length > 0) throw faults[0];
  };
  const waitUntil = async (isReady: () => boolean): Promise<void> => {
    for (check(); !isReady(); check()) await new Promise<void>((resolve) => (wake = resolve));
  };
  const start = (found: Parameters<typeof processFile>[0], lane: Lane): void => {
    const work: Promise<void> = processFile(found, lane, tree)
      .then(
        (result) => finished.push(result),
        (error) => faults.push(error),
      )
      .then(() => {
        running.delete(work);
        idle.push(lane);
        wake();
      });
    running.add(work);
  };
  signal?.addEventListener("abort", onAbort);
  try {
    let skips = 0;
    for (const found of inputs) {
      const outputs = "stats" in found ? tree.upToDate(found.path, found.stats) : undefined;
      if ("error" in found) finished.push(failed(found.path, failure(found.error)));
      else if (outputs) finished.push({ input: found.path, status: "skipped", outputs, warnings: [], durationMs: 0 });
      else {
        await waitUntil(() => idle.length > 0);
        start(found, idle.pop() as Lane);
      }
      if (outputs && ++skips % SKIPS_PER_TURN === 0) await nextTurn();
      check();
      yield* finished.splice(0);
    }
    while (running.size + finished.length + faults.length > 0) {
      await waitUntil(() => finished.length > 0);
      yield* finished.splice(0);
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    await Promise.all([...lanes.map((lane) => lane.close()), ...running]);
  }
}

/**
 * Runs a sequence on files, and on the PDFs in folders and their subfolders, in worker threads. Each result comes
 * when its file is finished. A file that fails, hangs or runs out of memory costs only itself, and leaves no output.
 * Nothing happens until the loop starts, and leaving the loop ends the threads.
 */
export async function* runBatch(
  sequence: SequenceSource,
  inputs: string | Iterable<string>,
  options: BatchOptions,
): AsyncIterableIterator<BatchResult> {
  const plan = await planBatch(sequence, options);
  const found = new InputTree(inputs, options);
  plan.sequence.preflight(plan.host);
  let tree: OutputTree | undefined;
  try {
    tree = new OutputTree(options.outputFolder, found, plan.fingerprint, options.force ?? false);
    yield* distribute(found, tree, plan, options.signal);
  } finally {
    tree?.close();
    plan.sequence.postflight(plan.host);
  }
}
