import { ASError } from "../../as/errors";
import type { TaskOptions } from "../../as/task";
import type { JSOptions } from "../options";

const DEFAULT_TIMEOUT_MS = 10_000;
const DEFAULT_MEMORY_BYTES = 64 * 2 ** 20;
/** Much of what a script hands over is dropped or compressed, so it may pass more than it may hold. */
const TRANSFER_FACTOR = 4;
const UNCHANGED = "The document is unchanged.";

/** The time and memory that one call may use. Once it is stopped, no script can catch that or go on. */
export class Budget {
  readonly memoryBytes: number;
  private readonly timeoutMs: number;
  private readonly deadline: number;
  private transferred = 0;
  private stopped: { readonly error: unknown } | undefined = undefined;

  constructor(private readonly options: JSOptions) {
    this.memoryBytes = options.memoryMb === undefined ? DEFAULT_MEMORY_BYTES : Math.ceil(options.memoryMb * 2 ** 20);
    this.timeoutMs = options.timeoutMs ?? (options.engine ? DEFAULT_TIMEOUT_MS : Infinity);
    this.deadline = Date.now() + this.timeoutMs;
  }

  get isStopped(): boolean {
    if (this.stopped) return true;
    const { signal } = this.options;
    if (signal?.aborted) this.stop(new ASError("aborted", "The call was aborted.", { cause: signal.reason }));
    else if (Date.now() >= this.deadline) {
      this.stop(new ASError("timeout", `A script was stopped at the time limit of ${this.timeoutMs} ms. ${UNCHANGED}`));
    }
    return this.stopped !== undefined;
  }

  /** For a long call that a script makes. */
  get taskOptions(): TaskOptions {
    return { timeoutMs: Math.max(0, this.deadline - Date.now()), signal: this.options.signal };
  }

  /** The first reason counts. */
  stop(error: unknown): void {
    this.stopped ??= { error };
  }

  stopAtLimit(problem: string): void {
    const message = `A script was stopped, as it ${problem}. ${UNCHANGED}`;
    this.stop(new ASError("limit-exceeded", message));
  }

  stopForMemory(): void {
    this.stopAtLimit(`passed the memory limit of ${this.memoryBytes / 2 ** 20} MiB`);
  }

  /** Counts memory outside the engine that a script has caused to be used. */
  charge(bytes: number): void {
    this.transferred += bytes;
    if (this.transferred > TRANSFER_FACTOR * this.memoryBytes) this.stopForMemory();
  }

  check(): void {
    if (this.isStopped) throw this.stopped?.error;
  }
}
