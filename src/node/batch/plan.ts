// Checks all that can be checked before the first file is touched.
import { createHash, scryptSync } from "node:crypto";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { version } from "../../../package.json";
import { invalidArgument } from "../../as/errors";
import { checkOptionNames, integerIn, oneOf, requireText } from "../../as/options";
import { AVSequence } from "../../av/av-sequence";
import type { AVHost } from "../../av/context";
import { checkKeys } from "../../av/known-names";
import { variableOf } from "../../av/parameters";
import { commandHost, namedFiles } from "../command-host";
import { checkPath, readWholeFile } from "../file-errors";
import type { BatchOptions, SequenceSource } from "./batch-types";
import { loadRegistry } from "./load-modules";
import { limitsFor } from "./memory";
import type { WorkerPlan } from "./messages";

export interface BatchPlan {
  readonly sequence: AVSequence;
  readonly host: AVHost;
  readonly worker: WorkerPlan;
  readonly jobs: number;
  readonly timeoutMs: number;
  readonly fingerprint: string;
}

const OPTION_NAMES =
  "outputFolder inputFolder jobs force timeoutMs memoryMb limits signal modules password secrets baseFolder systemFonts";
/** Of a timer. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** Changes with all that an output depends on, but for the input: the library, the commands and their files. */
function fingerprintOf(sequence: AVSequence, host: AVHost, plan: WorkerPlan): string {
  const hash = createHash("sha256").update(JSON.stringify([version, plan.definition.commands, plan.systemFonts]));
  for (const { path } of namedFiles(sequence.steps)) hash.update(host.readFile?.(path) ?? "");
  for (const path of plan.modules) hash.update(readWholeFile(path));
  // A slow hash, so that the record is of no help in guessing a password.
  const digest =
    sequence.secretNames.length > 0 ? scryptSync(JSON.stringify(plan.secrets), hash.digest(), 8) : hash.digest();
  return digest.toString("hex", 0, 8);
}

function checkOptions(options: BatchOptions): void {
  checkOptionNames(options, OPTION_NAMES.split(" "), "batch");
  const { outputFolder, inputFolder = ".", baseFolder = ".", modules = [], password = "", signal } = options;
  if (typeof outputFolder !== "string") throw invalidArgument("A batch needs outputFolder, a path.");
  if (!Array.isArray(modules)) throw invalidArgument("modules must be a list of paths.");
  for (const path of [outputFolder, inputFolder, baseFolder, ...modules]) {
    if (typeof path !== "string") throw invalidArgument("The folders and modules of a batch are paths, as strings.");
    checkPath(path);
  }
  for (const name of ["force", "systemFonts"] as const) oneOf(options[name] ?? false, [true, false], name);
  requireText(password, "password");
  if (signal !== undefined && typeof signal?.addEventListener !== "function")
    throw invalidArgument("signal must be an AbortSignal.");
}

export async function planBatch(source: SequenceSource, options: BatchOptions): Promise<BatchPlan> {
  checkOptions(options);
  const jobs = integerIn(options.jobs ?? availableParallelism(), 1, 1024, "jobs");
  const timeoutMs = integerIn(options.timeoutMs ?? 120_000, 1, MAX_TIMEOUT_MS, "timeoutMs");
  const memoryMb = integerIn(options.memoryMb ?? 1024, 64, 2 ** 20, "memoryMb");
  const modules = [...new Set(options.modules?.map((path) => resolve(path)))];
  const registry = await loadRegistry(modules);
  const sequence =
    typeof source === "string" || source instanceof Uint8Array
      ? AVSequence.parse(source, registry)
      : new AVSequence(source instanceof AVSequence ? source.toJSON() : source, registry);
  const { secrets: given = {}, password, systemFonts = true } = options;
  checkKeys(given, sequence.secretNames, "secrets", "secret");
  const secrets = Object.fromEntries(
    sequence.secretNames.map((name) => [name, given[name] ?? process.env[variableOf(name)]]),
  );
  const baseFolder = resolve(options.baseFolder ?? ".");
  const limits = limitsFor(memoryMb, options.limits);
  const worker = {
    definition: sequence.toJSON(),
    modules,
    baseFolder,
    secrets,
    password,
    systemFonts,
    memoryMb,
    limits,
  };
  const host = { ...(await commandHost(sequence.steps, baseFolder)), secrets, signal: options.signal };
  return { sequence, host, worker, jobs, timeoutMs, fingerprint: fingerprintOf(sequence, host, worker) };
}
