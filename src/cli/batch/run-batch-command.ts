import { ASError, invalidArgument } from "../../as/errors";
import type { BatchOptions, SequenceSource } from "../../node/batch/batch-types";
import { findBatchInputs } from "../../node/batch/input-tree";
import { runBatch } from "../../node/batch/run-batch";
import { givenPassword } from "../files";
import type { Settings } from "../handlers/settings";
import type { Terminal } from "../terminal";
import { ContactSheet } from "./contact-sheet";
import { Progress } from "./progress";
import { jsonReport, type Recorder } from "./report";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

function outputFolderOf(inputs: readonly string[], settings: Settings): string {
  const { output, inPlace, report, contactSheet } = settings;
  if (inPlace) throw invalidArgument("--in-place is for one file. For many, give a folder with -o.");
  if (output === undefined || output === "-")
    throw invalidArgument("For a folder or many files, give a folder with -o.");
  if (inputs.includes("-")) throw invalidArgument("The standard input cannot be part of a batch.");
  if (contactSheet === "-") throw invalidArgument("--contact-sheet needs a file, since it links to the outputs.");
  for (const path of [report, contactSheet]) {
    if (path !== undefined && (/\.pdf$/i.test(path) || inputs.includes(path)))
      throw invalidArgument(`${path} looks like an input, and would be replaced. Name another file.`);
  }
  return output;
}

function countOf(items: Iterable<unknown>): number {
  let count = 0;
  for (const _ of items) count++;
  return count;
}

/** Runs a batch, shows its progress and writes its reports. It throws at the end if a file has failed. */
export async function runBatchCommand(
  sequence: SequenceSource,
  inputs: readonly string[],
  settings: Settings,
  more: Pick<BatchOptions, "secrets" | "baseFolder">,
  terminal: Terminal,
): Promise<void> {
  const outputFolder = outputFolderOf(inputs, settings);
  const { jobs, force, timeout, memory, systemFonts, report, contactSheet, quiet } = settings;
  const controller = new AbortController();
  const results = runBatch(sequence, inputs, {
    ...{ ...more, outputFolder, jobs, force, systemFonts, memoryMb: memory, modules: settings.module },
    timeoutMs: timeout && Math.round(timeout * 1000),
    password: givenPassword(settings),
    signal: controller.signal,
  });
  const hasBar = !quiet && terminal.columns !== undefined && report !== "-";
  const total = hasBar ? countOf(findBatchInputs(inputs, { outputFolder })) : undefined;
  const progress = new Progress(terminal, { total, quiet, listsOutputs: !quiet && !hasBar && report !== "-" });
  const recorders: Recorder[] = [];
  const stop = (): void => controller.abort();
  for (const name of STOP_SIGNALS) process.once(name, stop);
  try {
    for await (const result of results) {
      // Not sooner, so that a mistake in the sequence leaves the last run's reports as they are.
      if (progress.count === 0 && report !== undefined) recorders.push(jsonReport(report, terminal));
      if (progress.count === 0 && contactSheet !== undefined) recorders.push(new ContactSheet(contactSheet));
      progress.add(result);
      for (const recorder of recorders) recorder.add(result);
    }
  } catch (error) {
    progress.clearBar();
    if (!controller.signal.aborted) throw error;
    throw new ASError("cli:interrupted", `Interrupted: ${progress.summary()} Run it again to go on.`);
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    for (const recorder of recorders) recorder.close();
  }
  if (progress.count === 0) throw new ASError("not-found", `There is no PDF file in ${inputs.join(", ")}.`);
  progress.finish();
}
