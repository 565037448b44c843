import { ScriptObject } from "../engine/script-object";
import { type Args, read } from "../parameters";
import type { Session } from "../session";
import { toText } from "../util/arguments";

export class JSConsole extends ScriptObject {
  /** @internal */
  constructor(private readonly session: Session) {
    super();
  }

  println(cMessage?: unknown): void {
    const { cMessage: named = cMessage } = read([cMessage], "cMessage");
    const text = named === undefined || named === null ? String(named) : toText(named);
    const handlers = this.session.options.console;
    if (handlers?.println) this.session.callHost(() => handlers.println?.(text));
    else this.session.warnOfHandler("console.println", "console.println");
  }

  show(): void {
    this.#handle("show");
  }

  hide(): void {
    this.#handle("hide");
  }

  clear(): void {
    this.#handle("clear");
  }

  /** A console that only prints has no window to work. */
  #handle(name: "show" | "hide" | "clear"): void {
    const handlers = this.session.options.console;
    if (handlers) this.session.callHost(() => handlers[name]?.());
    else this.session.warnOfHandler(`console.${name}`, `console.${name}`);
  }
}

export class JSSpell extends ScriptObject {
  private readonly added = new Set<string>();

  /** @internal */
  constructor(private readonly session: Session) {
    super();
  }

  get available(): boolean {
    return this.session.options.spell !== undefined;
  }

  /** Null if the word is right, and else the suggestions. */
  checkWord(...args: Args<"cWord">): string[] | null {
    const { cWord = "" } = read(args, "cWord");
    const { spell } = this.session.options;
    if (!spell) this.session.warnOfHandler("spell.checkWord", "spell");
    if (!spell || this.added.has(cWord) || !/\p{L}/u.test(cWord)) return null;
    return this.session.callHost(() => (spell.correct(cWord) ? null : Array.from(spell.suggest(cWord), toText)));
  }

  /** The word is right from now on, for this JSObject. */
  addWord(...args: Args<"cWord">): boolean {
    this.added.add(read(args, "cWord").cWord ?? "");
    return true;
  }

  removeWord(...args: Args<"cWord">): boolean {
    return this.added.delete(read(args, "cWord").cWord ?? "");
  }

  userWords(): string[] {
    return [...this.added];
  }
}
