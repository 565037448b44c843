import { setTimeout as sleep } from "node:timers/promises";
import type { Tinypool } from "tinypool";
import { ASError, messageOf } from "../../as/errors";
import { builtEntry } from "../built-entry";
import { failure, outOfMemory } from "./failures";
import type { FileJob, FileOutcome, WorkerPlan } from "./messages";

const START_TIMEOUT_MS = 120_000;
/** A thread that waits for a dead disk cannot be ended. */
const END_TIMEOUT_MS = 5000;

/**
 * One worker thread, which is replaced when a file hangs or breaks it. Each lane has a pool of its own, so a file's
 * deadline never runs while it waits or while a thread starts, and ending a thread touches no other file.
 */
export class Lane {
  private pool: Tinypool | undefined = undefined;
  /** Rejects the call that is under way. */
  private interrupt: ((error: unknown) => void) | undefined = undefined;
  private isClosed = false;

  constructor(
    private readonly plan: WorkerPlan,
    private readonly timeoutMs: number,
  ) {}

  /** Throws only if no thread can be started. `discard` removes what an attempt has written. */
  async run(job: FileJob, discard: () => void): Promise<FileOutcome> {
    const isFresh = !this.pool;
    const pool = this.pool ?? (await this.start());
    let outcome: FileOutcome;
    try {
      outcome = await this.call(pool, "run", job, this.timeoutMs);
      if (outcome.isOutOfMemory) await this.stop();
    } catch (error) {
      const isHeapFull = error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY";
      outcome = isHeapFull ? outOfMemory(this.plan.memoryMb) : failure(error);
      await this.stop();
    }
    if (outcome.error) discard();
    // What earlier files left behind may have been the cause.
    return outcome.isOutOfMemory && !isFresh ? this.run(job, discard) : outcome;
  }

  close(): Promise<void> {
    this.isClosed = true;
    this.interrupt?.(new ASError("aborted", "The batch has ended."));
    return this.stop();
  }

  private async start(): Promise<Tinypool> {
    const { Tinypool } = await import("tinypool");
    if (this.isClosed) throw new ASError("aborted", "The batch has ended.");
    const pool = new Tinypool({
      filename: builtEntry("batch-worker"),
      name: "run",
      minThreads: 1,
      maxThreads: 1,
      // A thread that waits in Atomics runs no tasks of the garbage collector.
      useAtomics: false,
      // Threads inherit the options of the process, and refuse this one.
      execArgv: process.execArgv.some((option) => option.startsWith("--input-type")) ? [] : undefined,
      resourceLimits: { maxOldGenerationSizeMb: this.plan.memoryMb },
    });
    this.pool = pool;
    const onLoss = (error: unknown): void => {
      if (this.pool !== pool) return;
      if (this.interrupt) this.interrupt(error);
      else void this.stop();
    };
    pool.on("error", onLoss);
    // The pool tells of a thread's error only after its exit, and of an exit not at all.
    pool.threads[0].once("error", onLoss);
    pool.threads[0].once("exit", (code) => onLoss(new Error(`A command ended its thread, with status ${code}.`)));
    try {
      await this.call(pool, "prepare", this.plan, START_TIMEOUT_MS);
    } catch (cause) {
      throw new ASError("batch:crashed", `A worker thread could not be started: ${messageOf(cause)}`, { cause });
    }
    return pool;
  }

  private call(pool: Tinypool, name: string, task: unknown, timeoutMs: number): Promise<FileOutcome> {
    let timer: NodeJS.Timeout;
    return new Promise<FileOutcome>((resolve, reject) => {
      const message = `It was stopped after ${timeoutMs / 1000} s. Allow more time if you trust the file.`;
      timer = setTimeout(() => reject(new ASError("timeout", message)), timeoutMs);
      this.interrupt = reject;
      pool.run(task, { name }).then(resolve, reject);
    }).finally(() => {
      clearTimeout(timer);
      this.interrupt = undefined;
    });
  }

  private async stop(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    if (pool) await Promise.race([pool.destroy().catch(() => {}), sleep(END_TIMEOUT_MS, undefined, { ref: false })]);
  }
}
