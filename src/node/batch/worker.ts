// The entry of a worker thread. It writes only drafts, so it can be ended at any moment.
import { appendFileSync } from "node:fs";
import { AVSequence } from "../../av/av-sequence";
import type { AVOutput } from "../../av/context";
import type { PDDoc } from "../../pd/document/pd-doc";
import { commandHost } from "../command-host";
import { withFile } from "../file-errors";
import { openFile } from "../open-file";
import { systemFonts } from "../system-fonts";
import { failure, outOfMemory } from "./failures";
import { loadRegistry } from "./load-modules";
import { explainLimit, MemoryWatch } from "./memory";
import { draftPath, type FileJob, type FileOutcome, type WorkerPlan } from "./messages";

/** Each thread has its own copy of this module, and serves one plan. */
let runJob: (job: FileJob) => FileOutcome;

export async function prepare(plan: WorkerPlan): Promise<void> {
  const { password, limits, secrets, memoryMb } = plan;
  const sequence = new AVSequence(plan.definition, await loadRegistry(plan.modules));
  const host = await commandHost(sequence.steps, plan.baseFolder);
  const fallbackFont = plan.systemFonts ? systemFonts() : undefined;
  runJob = (job): FileOutcome => {
    const signal = new MemoryWatch(memoryMb);
    const drafts = new Map<string, string>();
    const onOutput = ({ suffix, bytes }: AVOutput): void => {
      const path = drafts.get(suffix) ?? draftPath(job, drafts.size);
      drafts.set(suffix, path);
      withFile("write", path, () => appendFileSync(path, bytes));
    };
    let doc: PDDoc | undefined;
    try {
      doc = openFile(job.input, { password, limits, fallbackFont, signal });
      sequence.runFile({ ...host, doc, name: job.input, secrets, signal, onOutput });
      return { suffixes: [...drafts.keys()], warnings: doc.warnings };
    } catch (error) {
      const outcome = signal.isExceeded ? outOfMemory(memoryMb) : failure(explainLimit(error, memoryMb, limits));
      return { ...outcome, warnings: doc?.warnings ?? [] };
    } finally {
      doc?.close();
    }
  };
}

export function run(job: FileJob): FileOutcome {
  return runJob(job);
}
