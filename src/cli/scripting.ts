// What `run` and `form fill --calculate` share.
import { existsSync } from "node:fs";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { Command } from "commander";
import { ASError, messageOf } from "../as/errors";
import { within } from "../av/check-params";
import type { JSOptions } from "../js/options";
import { readWholeFile } from "../node/file-errors";
import { openFile } from "../node/open-file";
import type { PDEFont } from "../pd/typesetting/pde-font";
import { positiveNumber } from "./arguments";
import { givenPassword, type InputFlags } from "./files";
import { printable, type Terminal } from "./terminal";

export interface ScriptFlags extends InputFlags {
  scripts?: boolean;
  timeout?: number;
  memory?: number;
}

type Message = "start" | "end" | { readonly code: ASError["code"]; readonly message: string };

const THREAD_MARK = "cospdf scripts";
const DEFAULT_SECONDS = 10;
/** For the engine to stop the script by itself, which gives the better message. */
const GRACE_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function addScriptOptions(command: Command): Command {
  return command
    .option("--scripts", "run the document's own scripts in QuickJS, not only the standard ones")
    .option("--timeout <seconds>", `stop scripts after this long (default: ${DEFAULT_SECONDS})`, positiveNumber)
    .option("--memory <MiB>", "stop scripts that need more memory (default: 64)", positiveNumber);
}

export function limitsOf({ timeout, memory }: ScriptFlags): JSOptions {
  return { timeoutMs: timeout && timeout * 1000, memoryMb: memory };
}

export function printLines(write: (text: string) => void): (text: string) => void {
  return (text) =>
    write(
      `${text
        .split(/\r\n?|\n/)
        .map(printable)
        .join("\n")}\n`,
    );
}

/** The first font falls back on the others. fontkit is loaded only here. */
export async function loadFonts(paths: readonly string[]): Promise<PDEFont | undefined> {
  if (paths.length === 0) return undefined;
  const { embedFont } = await import("../fonts/embed-font");
  return paths.reduceRight<PDEFont | undefined>((next, path) => {
    const bytes = readWholeFile(path);
    return within(path, () => embedFont(bytes, { fallbacks: next ? [next] : [] }));
  }, undefined);
}

/** Marks the time in which scripts run, and in which nothing is written. */
export function timed<Result>(work: () => Result): Result {
  const port = workerData === THREAD_MARK ? parentPort : undefined;
  port?.postMessage("start" satisfies Message);
  try {
    return work();
  } finally {
    port?.postMessage("end" satisfies Message);
  }
}

/** A thread cannot read from the keyboard. */
function passwordFor(file: string, flags: InputFlags, terminal: Terminal): string | undefined {
  const given = givenPassword(flags);
  if (given !== undefined || file === "-" || !terminal.askSecret) return given;
  try {
    openFile(file).close();
  } catch (error) {
    if (error instanceof ASError && error.code === "password-required")
      return terminal.askSecret(`Password for ${printable(file)}: `);
  }
  return undefined;
}

function supervise(worker: Worker, seconds: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let failure: unknown;
  const stop = (): void => {
    failure = new ASError("timeout", `A script was stopped at the time limit of ${seconds} s. No PDF was written.`);
    void worker.terminate();
  };
  worker.on("message", (message: Message) => {
    clearTimeout(timer);
    if (message === "start") timer = setTimeout(stop, Math.min(seconds * 1000 + GRACE_MS, LONGEST_TIMER_MS));
    else if (message !== "end") failure = new ASError(message.code, message.message);
  });
  worker.on("error", (error) => {
    const isFull = Reflect.get(error, "code") === "ERR_WORKER_OUT_OF_MEMORY";
    failure = isFull ? new ASError("limit-exceeded", `A script was stopped: ${messageOf(error)}`) : error;
  });
  return new Promise((resolve, reject) => {
    worker.on("exit", () => {
      clearTimeout(timer);
      if (failure) reject(failure);
      else resolve();
    });
  });
}

/**
 * Runs a command that uses the engine. Some of QuickJS's built-in functions never look at the deadline, so the command
 * line is run again in a thread, which can be ended whatever it is doing.
 */
export async function withHardLimit(
  file: string,
  flags: ScriptFlags,
  terminal: Terminal,
  work: () => Promise<void>,
): Promise<void> {
  if (workerData === THREAD_MARK) {
    return work().catch((error) => {
      if (!(error instanceof ASError)) throw error;
      parentPort?.postMessage({ code: error.code, message: error.message } satisfies Message);
    });
  }
  // The build puts that entry beside the chunk that holds this code. A thread cannot load the TypeScript sources.
  const entry = new URL("./cli.js", import.meta.url);
  if (!existsSync(entry)) return work();
  const password = passwordFor(file, flags, terminal);
  const env = password === undefined ? process.env : { ...process.env, COSPDF_PASSWORD: password };
  const worker = new Worker(entry, { argv: process.argv.slice(2), env, workerData: THREAD_MARK });
  return supervise(worker, flags.timeout ?? DEFAULT_SECONDS);
}
