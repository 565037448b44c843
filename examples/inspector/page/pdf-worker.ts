import type { ASWarning } from "cospdf";
import type { CallMessage, Calls, ReplyMessage, Source } from "../protocol";

/** The bundled worker/main.ts, which the build puts here. */
declare const WORKER_SOURCE: string;

// A worker made from a blob inherits the page's Content-Security-Policy, and can be made again without a request.
const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

const TIMEOUT_SECONDS = 30;
/** After this long, the user is offered a way to stop a call, and one that nobody waits for is ended. */
const SLOW_MS = 1500;

export class CallError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export interface WorkerEvents {
  onWarnings(warnings: readonly ASWarning[]): void;
  onSlow?(isSlow: boolean): void;
}

interface Job {
  readonly message: CallMessage;
  readonly signal: AbortSignal | undefined;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Calls into a worker, one at a time. A worker that is stuck or has crashed is replaced by a new one. */
export class PdfWorker {
  private worker: Worker | undefined;
  private queue: Job[] = [];
  private running: Job | undefined;
  private timers: number[] = [];
  private isSlow = false;
  private isClosed = false;

  constructor(
    private readonly source: Source,
    private readonly events: WorkerEvents,
  ) {}

  call<Name extends keyof Calls>(
    name: Name,
    args: Parameters<Calls[Name]>,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    const { source } = this;
    const listening = new AbortController();
    return new Promise<Awaited<ReturnType<Calls[Name]>>>((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.isClosed) throw AbortSignal.abort().reason;
      const job: Job = { message: { source, name, args }, signal, resolve, reject };
      signal?.addEventListener("abort", () => this.cancel(job), { signal: listening.signal });
      this.queue.push(job);
      this.runNext();
    }).finally(() => listening.abort());
  }

  /** Ends the running call. The others go to a new worker. */
  stop(): void {
    this.discardWorker(new CallError("stopped", "The work was stopped."));
  }

  close(): void {
    this.isClosed = true;
    const { reason } = AbortSignal.abort();
    for (const job of this.queue.splice(0)) job.reject(reason);
    this.discardWorker(reason);
  }

  private cancel(job: Job): void {
    job.reject(job.signal?.reason);
    this.queue = this.queue.filter((each) => each !== job);
    if (job === this.running && this.isSlow) this.discardWorker(undefined);
  }

  private runNext(): void {
    if (this.running) return;
    // One signal may cancel several jobs, and tells them one after another.
    const job = this.queue.find(({ signal }) => !signal?.aborted);
    if (!job) return;
    this.queue.splice(this.queue.indexOf(job), 1);
    this.running = job;
    this.worker ??= this.spawn();
    this.worker.postMessage(job.message);
    const timeout = new CallError("timeout", `The work was stopped after ${TIMEOUT_SECONDS} seconds.`);
    this.timers = [
      window.setTimeout(() => (job.signal?.aborted ? this.discardWorker(undefined) : this.setSlow(true)), SLOW_MS),
      window.setTimeout(() => this.discardWorker(timeout), TIMEOUT_SECONDS * 1000),
    ];
  }

  private spawn(): Worker {
    const worker = new Worker(WORKER_URL);
    worker.onmessage = ({ data: { result, error, warnings } }: MessageEvent<ReplyMessage>) => {
      if (worker !== this.worker) return;
      if (warnings.length > 0) this.events.onWarnings(warnings);
      if (error) this.running?.reject(new CallError(error.code, error.message));
      else this.running?.resolve(result);
      this.finish();
    };
    worker.onerror = worker.onmessageerror = () => {
      if (worker === this.worker) this.discardWorker(new CallError("crashed", "The worker crashed."));
    };
    return worker;
  }

  private discardWorker(error: unknown): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.running?.reject(error);
    this.finish();
  }

  private finish(): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.running = undefined;
    this.setSlow(false);
    this.runNext();
  }

  private setSlow(isSlow: boolean): void {
    if (isSlow !== this.isSlow) this.events.onSlow?.(isSlow);
    this.isSlow = isSlow;
  }
}
