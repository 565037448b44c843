import { ASError, isRecoverable } from "./errors";
import { type Limits, limitExceeded, resolveLimits } from "./limits";
import type { ASWarning, ASWarningCode } from "./warnings";
import { wrongValue } from "./wording";

/** Ways to stop a long call. */
export interface TaskOptions {
  /** Throws `timeout` once the call has run this long. */
  timeoutMs?: number;
  /** Throws `aborted` once `aborted` is true. An AbortSignal fits, and so does a getter on shared memory. */
  signal?: { readonly aborted: boolean; readonly reason?: unknown };
}

/** What a piece of work needs from the call that it serves: the limits, the deadline and a place for warnings. */
export class Task {
  private deadline: number;

  constructor(
    readonly limits: Readonly<Limits>,
    private readonly report: (warning: ASWarning) => void,
    private readonly options: TaskOptions = {},
    private readonly objectNumber?: number,
  ) {
    const { timeoutMs = Infinity } = options;
    if (typeof timeoutMs !== "number" || !(timeoutMs >= 0)) throw wrongValue("timeoutMs must be 0 or more", timeoutMs);
    this.deadline = timeoutMs === Infinity ? Infinity : Date.now() + timeoutMs;
  }

  /** The same task, with its warnings put down to one object. */
  about(objectNumber: number | undefined): Task {
    if (objectNumber === undefined) return this;
    const task = new Task(this.limits, this.report, this.options, objectNumber);
    task.deadline = this.deadline;
    return task;
  }

  warn(code: ASWarningCode, message: string): void {
    const { objectNumber } = this;
    this.report(objectNumber === undefined ? { code, message } : { code, message, objectNumber });
  }

  /** Runs `work`. Damaged or unsupported data costs only that work: it gives a warning and undefined. */
  attempt<T>(code: ASWarningCode, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      this.warn(code, error.message);
      return undefined;
    }
  }

  /** Throws if the caller wants the work stopped. Long loops call it about once a millisecond. */
  checkpoint(): void {
    const { signal, timeoutMs } = this.options;
    if (signal?.aborted) throw new ASError("aborted", "The call was aborted.", { cause: signal.reason });
    if (this.deadline !== Infinity && Date.now() >= this.deadline) {
      throw new ASError("timeout", `The call ran past its timeoutMs of ${timeoutMs}.`);
    }
  }

  /** Options for a call that is part of this one, and so stops when this one would. */
  get inherited(): TaskOptions {
    const task = this;
    return {
      signal: {
        get aborted(): boolean {
          task.checkpoint();
          return false;
        },
      },
    };
  }

  /** Throws if `amount` is past a limit. */
  enforce(limit: keyof Limits, amount: number, subject: string): void {
    if (amount > this.limits[limit]) throw limitExceeded(this.limits, limit, subject);
  }

  /** Sums bytes against `maxStreamBytes`. A file can refer many times to one large object, and so multiply it. */
  tally(subject: string): (bytes: number) => void {
    let sum = 0;
    return (bytes): void => {
      sum += bytes;
      this.enforce("maxStreamBytes", sum, subject);
    };
  }
}

/** What a character of exported text counts for: escaping can make it six, and a string ends near 2 ** 29. */
export const EXPORTED_CHARACTER_BYTES = 8;

/** For work that belongs to no document: the default limits, and nowhere to put warnings. */
export function standaloneTask(options?: TaskOptions): Task {
  return new Task(resolveLimits(), () => {}, options);
}
