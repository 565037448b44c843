import { ASError, invalidArgument } from "../as/errors";
import type { SaveOptions } from "../cos/write/save-options";
import { PDDoc } from "../pd/document/pd-doc";
import { type AVInputs, fileContext } from "./context";
import { type AVCommandHandler, type AVProgress, type AVWork, checkHandler, resolveParams } from "./handler";

export type AVCommandStatus = "ready" | "working" | "paused" | "done" | "canceled" | "failed";

interface State {
  status: AVCommandStatus;
  progress: AVProgress;
  steps?: AVWork;
  error?: unknown;
  saveOptions?: SaveOptions;
}

function readyState(): State {
  return { status: "ready", progress: { done: 0, total: 1 } };
}

/** @internal */
export function checkInputs(inputs: AVInputs | undefined): AVInputs {
  if (inputs?.doc instanceof PDDoc) return inputs;
  throw invalidArgument("A command needs inputs with an open document, such as { doc }.");
}

/** A handler with its parameters, at work on one document. It writes no file. */
export class AVCommand {
  private values: Readonly<Record<string, unknown>>;
  private state = readyState();
  private isInStep = false;

  /** @param inputs Can also be set later, or between a `reset` and the next run. */
  constructor(
    readonly handler: AVCommandHandler,
    params: Readonly<Record<string, unknown>> = {},
    public inputs?: AVInputs,
  ) {
    checkHandler(handler);
    this.values = resolveParams(handler, params);
  }

  /** Checked, and with the defaults. They can be set while the command is ready. */
  get params(): Readonly<Record<string, unknown>> {
    return this.values;
  }

  set params(params: Readonly<Record<string, unknown>>) {
    if (this.status !== "ready") throw invalidArgument(`The command is ${this.status}. Call reset first.`);
    this.values = resolveParams(this.handler, params);
  }

  get status(): AVCommandStatus {
    return this.state.status;
  }

  get progress(): AVProgress {
    return this.state.progress;
  }

  /** What was thrown, if the command has failed. */
  get error(): unknown {
    return this.state.error;
  }

  /** The options for `doc.save`, if the command wants the document saved. */
  get saveOptions(): SaveOptions | undefined {
    return this.state.saveOptions;
  }

  /** Does one step, unless the command is paused or has ended. An error is thrown, and leaves it "failed". */
  work(): AVCommandStatus {
    const { state } = this;
    if (this.isInStep) throw invalidArgument("A command cannot be made to work from inside its own step.");
    if (state.status !== "ready" && state.status !== "working") return state.status;
    const inputs = checkInputs(this.inputs);
    if (inputs.signal?.aborted) return this.cancel();
    state.status = "working";
    this.isInStep = true;
    try {
      this.step(state, inputs);
    } catch (error) {
      const isAborted = error instanceof ASError && error.code === "aborted" && inputs.signal?.aborted;
      Object.assign(state, isAborted ? { status: "canceled" } : { status: "failed", error });
      if (!isAborted) throw error;
    } finally {
      this.isInStep = false;
    }
    // A generator cannot be ended while it runs, so a cancel from inside the step takes effect here.
    if (this.status === "canceled") state.steps?.return();
    return this.status;
  }

  /** Works until the command ends or is paused. `onProgress` is called after each step, and may pause or cancel it. */
  run(onProgress?: (progress: AVProgress) => void): AVCommandStatus {
    while (this.work() === "working") onProgress?.(this.progress);
    return this.status;
  }

  pause(): AVCommandStatus {
    if (this.status === "working" || this.status === "ready") this.state.status = "paused";
    return this.status;
  }

  /** Lets `work` and `run` go on from where they stopped. */
  resume(): AVCommandStatus {
    if (this.status === "paused") this.state.status = this.state.steps ? "working" : "ready";
    return this.status;
  }

  /** Runs the handler's `finally` blocks. What has been done to the document stays done. */
  cancel(): AVCommandStatus {
    if (this.status === "done" || this.status === "failed") return this.status;
    this.state.status = "canceled";
    if (!this.isInStep) this.state.steps?.return();
    return this.status;
  }

  /** Cancels any work, forgets any error, and makes the command ready again. */
  reset(): AVCommandStatus {
    if (this.isInStep) throw invalidArgument("A command cannot be reset from inside its own step. Use cancel.");
    this.cancel();
    this.state = readyState();
    return this.status;
  }

  private step(state: State, inputs: AVInputs): void {
    state.steps ??= this.handler.work(
      fileContext(this.values, inputs, (options) => {
        state.saveOptions = { ...state.saveOptions, ...options };
      }),
    );
    const { done, value } = state.steps.next();
    if (done && state.status !== "canceled") {
      state.status = "done";
      state.progress = { done: state.progress.total, total: state.progress.total };
    } else if (value) state.progress = { done: value.done, total: value.total };
  }
}
