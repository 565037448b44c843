// All that passes between a script and the host is JSON. What JSON lacks is an array with a tag first, and an object of
// the host's is a number in a table here. A script can name only what it has been given, and only the members of that.
import { ASError, invalidArgument, messageOf } from "../../as/errors";
import { isEntries } from "../../cos/objects/cos-object";
import type { Budget } from "./budget";
import { Sandbox } from "./sandbox";
import type { ScriptEngine } from "./script-engine";
import { IS_RECORD, membersOf, ScriptObject } from "./script-object";

type Callable = (...args: unknown[]) => unknown;

/** A script's value, or the text of what it threw. */
export type Outcome = { readonly value: unknown; readonly error?: undefined } | { readonly error: string };

export interface BridgeHost {
  readonly document: ScriptObject;
  readonly globals: object;
  /** Runs `work` within the limits, which it is given. */
  enter<Result>(work: (budget: Budget) => Result): Result;
}

const MAX_DEPTH = 64;
/** Shorter requests are bounded well enough by the time that they take. */
const CHARGED_LENGTH = 256;
const BYTES_PER_HANDLE = 512;
const FATAL_CODES = ["timeout", "aborted", "limit-exceeded", "closed"];

export class Bridge {
  private readonly sandbox: Sandbox;
  private readonly objects: object[] = [];
  private readonly ids = new Map<object, number>();
  private readonly classes = new Map<unknown, { kind: number; members: Map<string, PropertyDescriptor> }>();
  private readonly callbacks = new WeakMap<object, number>();
  private isDisposed = false;

  constructor(
    private readonly engine: ScriptEngine,
    private readonly host: BridgeHost,
  ) {
    this.sandbox = new Sandbox(engine);
    this.idOf(host.document);
    engine.cleanUp?.register(this, this.sandbox, this);
  }

  run(source: string, wantsResult: boolean): Outcome {
    return this.send([wantsResult ? "result" : "run"], source);
  }

  /** Whether a function is one of a script's. */
  owns(callback: object): boolean {
    return this.callbacks.has(callback);
  }

  dispose(): void {
    this.isDisposed = true;
    this.engine.cleanUp?.unregister(this);
    this.sandbox.dispose();
  }

  private send(request: unknown[], source?: string): Outcome {
    if (this.isDisposed) throw new ASError("closed", "The script that this function belongs to has ended.");
    return this.host.enter((budget) => {
      const answer = (text: string): string => this.answer(text, budget);
      const reply = this.sandbox.send({ budget, answer }, JSON.stringify(request), source);
      try {
        const [isDone, value] = JSON.parse(reply);
        if (isDone) return { value: this.decode(value, 0) };
        if (String(value).startsWith("InternalError: out of memory")) budget.stopForMemory();
        return { error: String(value) };
      } catch {
        return { error: "The script gave a value that cannot be read." };
      } finally {
        budget.check();
      }
    });
  }

  private answer(request: string, budget: Budget): string {
    try {
      const known = this.objects.length;
      if (request.length > CHARGED_LENGTH) budget.charge(request.length);
      budget.check();
      const [action, id, name, args] = JSON.parse(request);
      const result = this.perform(action, this.objectAt(id), String(name), this.decode(args, 0) as unknown[]);
      const reply = JSON.stringify([true, this.encode(result, 0)]);
      budget.charge((this.objects.length - known) * BYTES_PER_HANDLE);
      return reply;
    } catch (error) {
      const code = error instanceof ASError ? error.code : "";
      if (FATAL_CODES.includes(code)) budget.stop(error);
      const name =
        code === "unsupported" ? "NotSupportedError" : code === "invalid-argument" ? "TypeError" : "GeneralError";
      return JSON.stringify([false, name, messageOf(error)]);
    }
  }

  private perform(action: unknown, object: object, name: string, args: unknown[]): unknown {
    if (action === "globals") return this.host.globals;
    if (typeof object === "function") return object(...args);
    if (!(object instanceof ScriptObject)) {
      if (action === "keys") return Object.keys(object);
      if (action === "set") return Reflect.set(object, name, args[0]);
      return action === "delete" ? Reflect.deleteProperty(object, name) : Reflect.get(object, name);
    }
    const { members } = this.classOf(object);
    if (action === "describe") {
      const named = (isMethod: boolean): string[] =>
        [...members.keys()].filter((key) => !members.get(key)?.get === isMethod);
      return [object.constructor.name.replace(/^_?JS/, ""), named(false), named(true)];
    }
    const member = members.get(name);
    const method = action === "call" ? member?.value : action === "get" ? member?.get : member?.set;
    if (typeof method === "function") return method.apply(object, args);
    throw invalidArgument(member ? `${name} cannot be set.` : `The object has no member ${name}.`);
  }

  private objectAt(id: unknown): object {
    const object = typeof id === "number" ? this.objects[id] : undefined;
    if (object) return object;
    throw invalidArgument("There is no such object.");
  }

  private idOf(object: object): number {
    const id = this.ids.get(object) ?? this.objects.push(object) - 1;
    this.ids.set(object, id);
    return id;
  }

  private classOf(object: ScriptObject): { kind: number; members: Map<string, PropertyDescriptor> } {
    const known = this.classes.get(object.constructor) ?? { kind: this.classes.size, members: membersOf(object) };
    this.classes.set(object.constructor, known);
    return known;
  }

  private encode(value: unknown, depth: number): unknown {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "number") return Number.isFinite(value) ? value : ["number", String(value)];
    if (typeof value === "function") {
      return this.callbacks.has(value)
        ? ["callback", this.callbacks.get(value)]
        : ["host", this.idOf(value), "function"];
    }
    if (typeof value !== "object" || depth > MAX_DEPTH) return ["undefined"];
    if (value instanceof ScriptObject) return ["host", this.idOf(value), this.classOf(value).kind];
    if (Reflect.get(value, IS_RECORD)) return ["host", this.idOf(value), "record"];
    if (value instanceof Date) return ["date", String(value.getTime())];
    if (Array.isArray(value)) return ["array", ...value.map((item) => this.encode(item, depth + 1))];
    // An instance of any other class stays with the host.
    if (!isEntries(value)) return ["undefined"];
    return ["object", ...Object.entries(value).flatMap(([key, item]) => [key, this.encode(item, depth + 1)])];
  }

  private decode(value: unknown, depth: number): unknown {
    if (!Array.isArray(value) || depth > MAX_DEPTH) return typeof value === "object" ? null : value;
    const [tag, ...rest] = value;
    if (tag === "number") return Number(rest[0]);
    if (tag === "date") return new Date(Number(rest[0]));
    if (tag === "host") return this.objectAt(rest[0]);
    if (tag === "callback") return this.callback(Number(rest[0]));
    if (tag === "array") return rest.map((item) => this.decode(item, depth + 1));
    if (tag !== "object") return undefined;
    const pairs = rest.flatMap((key, at) => (at % 2 ? [] : [[String(key), this.decode(rest[at + 1], depth + 1)]]));
    return Object.fromEntries(pairs);
  }

  private callback(id: number): Callable {
    const callback: Callable = (...args) => {
      const outcome = this.send(["call", id, this.encode(args, 0)]);
      if (outcome.error === undefined) return outcome.value;
      throw invalidArgument(`A script's function threw ${outcome.error}`);
    };
    this.callbacks.set(callback, id);
    return callback;
  }
}
