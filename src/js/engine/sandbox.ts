import type { QuickJSContext, QuickJSHandle, QuickJSWASMModule } from "quickjs-emscripten-core";
import { messageOf } from "../../as/errors";
import type { Budget } from "./budget";
import { GUARDS } from "./guards";
import { PRELUDE } from "./prelude";
import type { Machine, ScriptEngine } from "./script-engine";

/** More would overflow the host's stack before QuickJS noticed. */
const STACK_BYTES = 128 * 1024;

interface Visit {
  readonly budget: Budget;
  readonly answer: (request: string) => string;
}

/** A QuickJS runtime with one way in and one way out, both for text. */
export class Sandbox {
  private readonly machine: Machine;
  private context: QuickJSContext | undefined = undefined;
  private door: QuickJSHandle | undefined = undefined;
  /** Held only during a call, so that the engine keeps no document alive. */
  private visit: Visit | undefined = undefined;
  private hasCrashed = false;

  constructor(private readonly engine: ScriptEngine) {
    this.machine = engine.machine;
  }

  /** Sends a request to the prelude. @param source A script, whose outcome the prelude gets with the request. */
  send(visit: Visit, request: string, source?: string): string {
    const { machine, visit: outer } = this;
    const { allowance } = machine;
    const { budget } = visit;
    budget.check();
    this.visit = visit;
    machine.allowance = budget.memoryBytes;
    if (!outer) machine.isExhausted = false;
    let reply: string | undefined;
    try {
      reply = this.exchange(this.context ?? this.open(budget), request, source);
    } catch (error) {
      // The host's stack has overflowed inside QuickJS, whose state can no longer be trusted.
      this.crash();
      if (!machine.isExhausted && !budget.isStopped) budget.stopAtLimit(`crashed the engine (${messageOf(error)})`);
    } finally {
      this.visit = outer;
      machine.allowance = allowance;
    }
    if (machine.isExhausted) budget.stopForMemory();
    if (reply === undefined && !budget.isStopped) budget.stopForMemory();
    budget.check();
    return reply as string;
  }

  dispose(): void {
    const { context, door } = this;
    if (!context) return;
    this.context = undefined;
    this.machine.sandboxes--;
    if (this.hasCrashed) return;
    try {
      door?.dispose();
      context.dispose();
      context.runtime.dispose();
    } catch {
      this.crash();
    }
  }

  private crash(): void {
    if (!this.hasCrashed) this.engine.reportCrash(this.machine);
    this.hasCrashed = true;
  }

  private mustStop(): boolean {
    if (this.machine.isExhausted) this.visit?.budget.stopForMemory();
    return this.visit?.budget.isStopped ?? true;
  }

  private open(budget: Budget): QuickJSContext {
    this.machine.sandboxes++;
    const runtime = (this.machine.module as QuickJSWASMModule).newRuntime();
    runtime.setMaxStackSize(STACK_BYTES);
    runtime.setInterruptHandler(() => this.mustStop());
    const context = runtime.newContext();
    this.context = context;
    const host = context.newFunction("host", (request) => this.answer(context, request));
    const install = (source: string): QuickJSHandle =>
      context
        .unwrapResult(context.evalCode(source, "cospdf", { type: "global" }))
        .consume((setUp) => context.unwrapResult(context.callFunction(setUp, context.undefined, host)));
    this.door = install(PRELUDE);
    install(GUARDS).dispose();
    host.dispose();
    budget.check();
    return context;
  }

  /** Null tells the prelude that the script has been stopped. A call with no request asks only that. */
  private answer(context: QuickJSContext, request: QuickJSHandle | undefined): QuickJSHandle {
    const { visit } = this;
    if (!visit || this.mustStop()) return context.null;
    if (!request || context.typeof(request) !== "string") return context.true;
    const reply = visit.answer(context.getString(request));
    return this.hasRoomFor(reply) && !this.mustStop() ? context.newString(reply) : context.null;
  }

  /** The binding does not check its own allocations, so a long text is refused before it is copied in. */
  private hasRoomFor(text: string): boolean {
    const budget = this.visit?.budget;
    if (budget && text.length > budget.memoryBytes / 4) budget.stopForMemory();
    return budget?.isStopped === false;
  }

  private exchange(context: QuickJSContext, request: string, source: string | undefined): string | undefined {
    if (!this.hasRoomFor(request) || !this.hasRoomFor(source ?? "")) return undefined;
    const outcome = source === undefined ? undefined : context.evalCode(source, "script", { type: "global" });
    if (this.hasCrashed) return undefined;
    const value = outcome?.error ?? (outcome && "value" in outcome ? outcome.value : context.undefined);
    const text = context.newString(request);
    const threw = outcome?.error ? context.true : context.false;
    const result = context.callFunction(this.door as QuickJSHandle, context.undefined, text, value, threw);
    const reply =
      result.error || context.typeof(result.value) !== "string" ? undefined : context.getString(result.value);
    for (const handle of [result, text, outcome]) handle?.dispose();
    return reply;
  }
}
