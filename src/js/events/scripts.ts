import { ASError, invalidArgument } from "../../as/errors";
import type { PDAction } from "../../pd/navigation/pd-action";
import { type AFHost, createAFFunctions } from "../af/af-functions";
import { parseStandardScript, runStandardScript, type StandardCall } from "../af/standard-script";
import { DocBase } from "../doc/doc-base";
import { rotatedToDefault } from "../doc/spaces";
import { Bridge } from "../engine/bridge";
import { CONSTANTS } from "../objects/constants";
import type { Session } from "../session";
import { toNumber } from "../util/arguments";
import { util } from "../util/util";
import { type EventState, newEvent } from "./event";

const RECOVERABLE = ["invalid-argument", "not-found", "unsupported", "damaged"];
const MAX_PARSED = 1000;

/** @internal Runs scripts: the standard ones by itself, and others in the engine if there is one. */
export class Scripts {
  /** Whether the document scripts have been run. */
  isOpen = false;
  /** Whether the running script is the document's, not the caller's. */
  isRunningOwn = false;
  private bridge: Bridge | undefined = undefined;
  private readonly parsed = new Map<string, StandardCall[] | undefined>();
  private readonly afHost: AFHost;

  constructor(private readonly session: Session) {
    const { jsDoc } = session;
    this.afHost = {
      get event(): EventState {
        return session.event;
      },
      valuesOf: (name): unknown[] => (jsDoc.getField(name)?.getArray() ?? []).flatMap<unknown>((field) => field.value),
      alert: (message): void => void session.alert(message),
      setTextColor: (name): void => {
        const { target } = session.event;
        const wanted = jsDoc.color[name];
        if (target && "textColor" in target && !jsDoc.color.equal(target.textColor, wanted)) target.textColor = wanted;
      },
    };
  }

  /** Runs the document scripts, unless that has been done. */
  open(): void {
    if (this.isOpen) return;
    this.isOpen = true;
    for (const [name, source] of [...this.session.doc.scripts]) this.runDocumentScript(name, source);
  }

  runDocumentScript(name: string, source: string): void {
    const event = { ...newEvent("Doc", "Open", this.session.jsDoc), targetName: name };
    this.runOwn(source, event, `The document script ${JSON.stringify(name)}`);
  }

  close(): void {
    const { bridge } = this;
    if (bridge) this.session.variables.unsubscribe((callback) => bridge.owns(callback));
    bridge?.dispose();
    this.bridge = undefined;
    this.isOpen = false;
  }

  /** Runs an action's scripts. Tells whether there were some, and all ran to their ends. */
  runAction(action: PDAction | undefined, event: EventState, subject: string): boolean {
    const sources = sourcesOf(action);
    return sources.length > 0 && sources.map((source) => this.runOwn(source, event, subject)).every(Boolean);
  }

  isStandard(action: PDAction | undefined): boolean {
    return sourcesOf(action).every((source) => this.parse(source));
  }

  /** Runs the caller's script, and gives its last value. */
  evaluate(source: string): unknown {
    const outcome = this.connect().run(source, true);
    if (outcome.error === undefined) return outcome.value;
    throw invalidArgument(`The script threw ${outcome.error}. The document is unchanged.`);
  }

  /** As in Acrobat, an error ends the script and nothing else. */
  private runOwn(source: string, event: EventState, subject: string): boolean {
    const { session, isRunningOwn } = this;
    this.isRunningOwn = true;
    try {
      const problem = session.during(event, () => this.attempt(source, event));
      if (problem !== undefined) session.warnOfScript(`${subject} ${problem}`, event);
      return problem === undefined;
    } finally {
      this.isRunningOwn = isRunningOwn;
    }
  }

  private attempt(source: string, event: EventState): string | undefined {
    const { engine, documentScripts = true } = this.session.options;
    const calls = this.parse(source);
    if (!calls) {
      if (!engine || !documentScripts) return "was not run: it needs the script engine.";
      // Some producers end a script as C ends a string.
      const text = source.replace(/\0$/, "");
      // A field's script runs many times, so its let and const need a block. Its var and function stay global.
      const { error } = this.connect().run(event.type === "Doc" ? text : `{${text}\n}`, false);
      return error === undefined ? undefined : `ended early with ${error}.`;
    }
    try {
      if (calls.length > 0) runStandardScript(calls, this.afHost);
      return undefined;
    } catch (error) {
      this.session.budget?.check();
      if (error instanceof ASError && RECOVERABLE.includes(error.code)) return `ended early. ${error.message}`;
      throw error;
    }
  }

  private parse(source: string): StandardCall[] | undefined {
    if (this.parsed.size > MAX_PARSED) this.parsed.clear();
    if (!this.parsed.has(source)) this.parsed.set(source, parseStandardScript(source));
    return this.parsed.get(source);
  }

  private connect(): Bridge {
    if (this.bridge) return this.bridge;
    const { session } = this;
    const { engine } = session.options;
    if (!engine) throw invalidArgument("A script needs the option engine: `await loadScriptEngine()`.");
    const { jsDoc } = session;
    const { app, color, console, spell } = jsDoc;
    const { AFExactMatch: _, ...functions } = createAFFunctions(this.afHost);
    const toDefault = (doc: unknown, page: unknown): readonly number[] =>
      rotatedToDefault((doc instanceof DocBase ? doc.session : session).doc.getPage(toNumber(page ?? 0)));
    this.bridge = new Bridge(engine, {
      document: jsDoc,
      // These are variables, since scripts often take names such as `color` for their own.
      globals: { ...CONSTANTS, ...functions, app, color, console, spell, util, rotatedToDefault: toDefault },
      enter: session.enter.bind(session),
    });
    return this.bridge;
  }
}

function sourcesOf(action: PDAction | undefined): string[] {
  return Array.from(action?.sequence() ?? []).flatMap(({ data }) => (data.type === "JavaScript" ? data.script : []));
}
