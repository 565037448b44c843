import { invalidArgument } from "../../as/errors";
import { recordOver } from "../engine/script-object";
import type { GlobalValue } from "../options";
import { read } from "../parameters";
import type { Session } from "../session";

/** Variables that scripts share. Any other key is a variable. */
export interface JSGlobal extends Record<string, unknown> {
  /** Keeps a string, a number or a boolean in the host's `globalStore`. */
  setPersistent(cVariable: string, bPersist: boolean): void;
  /** Calls back whenever the variable is set. */
  subscribe(cVariable: string, fCallback: (value: unknown) => void): void;
}

/** Acrobat's first limit, here for each variable. */
const MAX_PERSISTENT_LENGTH = 32_768;

function persistable(value: unknown): GlobalValue | undefined {
  if (typeof value === "string") return value.slice(0, MAX_PERSISTENT_LENGTH);
  return typeof value === "number" || typeof value === "boolean" ? value : undefined;
}

/** @internal */
export class GlobalVariables {
  readonly object: JSGlobal;
  private values: Map<string, unknown>;
  private persistent: Set<string>;
  private subscribers: (readonly [name: string, callback: (value: unknown) => void])[] = [];
  /** The names that the store is yet to hear of, while that waits for a script to end well. */
  private unsaved: Set<string> | undefined = undefined;

  constructor(private readonly session: Session) {
    this.values = new Map(session.options.globalStore ?? []);
    this.persistent = new Set(this.values.keys());
    const methods = new Map<string, unknown>([
      ["setPersistent", (...args: unknown[]): void => this.setPersistent(args)],
      ["subscribe", (...args: unknown[]): void => this.subscribe(args)],
    ]);
    this.object = recordOver({
      keys: () => [...this.values.keys()],
      get: (name) => methods.get(name) ?? this.values.get(name),
      set: (name, value) => {
        if (methods.has(name)) throw invalidArgument(`global.${name} cannot be set.`);
        this.values.set(name, value);
        if (this.persistent.has(name)) this.save(name);
        for (const [wanted, callback] of this.subscribers) if (wanted === name) callback(value);
      },
      delete: (name) => {
        this.values.delete(name);
        if (this.persistent.delete(name)) this.save(name);
      },
    });
  }

  transaction<Result>(work: () => Result): Result {
    if (this.unsaved) return work();
    const before = {
      values: new Map(this.values),
      persistent: new Set(this.persistent),
      subscribers: this.subscribers,
    };
    const unsaved = new Set<string>();
    let result: Result;
    this.unsaved = unsaved;
    try {
      result = work();
    } catch (error) {
      Object.assign(this, before);
      throw error;
    } finally {
      this.unsaved = undefined;
    }
    for (const name of unsaved) this.save(name);
    return result;
  }

  unsubscribe(isGone: (callback: object) => boolean): void {
    this.subscribers = this.subscribers.filter(([, callback]) => !isGone(callback));
  }

  private save(name: string): void {
    const store = this.session.options.globalStore;
    const value = this.persistent.has(name) ? persistable(this.values.get(name)) : undefined;
    if (this.unsaved) this.unsaved.add(name);
    else if (value === undefined) store?.delete(name);
    else store?.set(name, value);
  }

  private setPersistent(args: unknown[]): void {
    const { cVariable = "", bPersist } = read(args, "cVariable bPersist");
    if (bPersist && !this.session.options.globalStore)
      this.session.warnOfHandler("global.setPersistent", "globalStore");
    this.persistent[bPersist ? "add" : "delete"](cVariable);
    this.save(cVariable);
  }

  private subscribe(args: unknown[]): void {
    const { cVariable = "", fCallback } = read(args, "cVariable fCallback");
    if (typeof fCallback !== "function") throw invalidArgument("global.subscribe takes a name and a function.");
    this.subscribers = [...this.subscribers, [cVariable, fCallback as (value: unknown) => void]];
  }
}
