import { ASError } from "../as/errors";
import type { ASWarningCode } from "../as/warnings";
import { PDDoc } from "../pd/document/pd-doc";
import { tendingScripts } from "../pd/form/stale-scripts";
import type { JSDoc } from "./doc/js-doc";
import { Budget } from "./engine/budget";
import { type EventState, newEvent } from "./events/event";
import { NotRunLog } from "./events/not-run";
import { Scripts } from "./events/scripts";
import { GlobalVariables } from "./objects/global";
import type { AppHandlers, JSOptions } from "./options";

/** Scripts that set each other's fields can call each other for ever. */
const MAX_EVENT_DEPTH = 16;

/** @internal All that the objects of one JSObject share. */
export class Session {
  readonly scripts: Scripts;
  readonly variables: GlobalVariables;
  readonly notRun = new NotRunLog();
  event: EventState;
  /** `Doc.calculate`. */
  calculates = true;
  isCalculating = false;
  /** Defined during a call that may run scripts. */
  budget: Budget | undefined = undefined;
  private eventDepth = 0;
  private readonly views = new WeakMap<object, object>();

  /** @param opener The session whose script opened this document. */
  constructor(
    readonly doc: PDDoc,
    readonly options: JSOptions,
    readonly jsDoc: JSDoc,
    private readonly opener?: Session,
  ) {
    this.scripts = new Scripts(this);
    this.variables = opener?.variables ?? new GlobalVariables(this);
    this.event = newEvent("Console", "Exec", jsDoc);
  }

  get fillOptions(): Pick<JSOptions, "font"> {
    return { font: this.options.font };
  }

  /** The one object that scripts see for a part of the document. */
  viewOf<View extends object>(key: object, make: () => View): View {
    if (!this.views.has(key)) this.views.set(key, make());
    return this.views.get(key) as View;
  }

  /** Makes a view stand for another object, as when an annotation changes its type. */
  rebind(key: object, view: object): void {
    this.views.set(key, view);
  }

  warn(code: ASWarningCode, message: string): void {
    if (this.opener) this.opener.warn(code, message);
    else this.doc.cos.store.task().warn(code, message);
  }

  /** Tells that the script of an event, by default the running one, has not done all that it should. */
  warnOfScript(message: string, event = this.event): void {
    this.warn("script-not-run", message);
    this.notRun.addFor(event, message);
  }

  /** Runs `work` within the limits. If it throws, the document and the global variables are as they were. */
  enter<Result>(work: (budget: Budget) => Result): Result {
    if (this.budget) return work(this.budget);
    const budget = this.opener?.budget ?? new Budget(this.options);
    const { calculates } = this;
    const { isOpen } = this.scripts;
    this.budget = budget;
    try {
      return this.variables.transaction(() =>
        this.doc.cos.store.transaction(() => {
          const result = tendingScripts(this.doc, () => work(budget));
          budget.check();
          return result;
        }),
      );
    } catch (error) {
      this.calculates = calculates;
      // What the document's scripts have set up is undone, or may be half done. They start afresh next time.
      if (budget.isStopped || !isOpen) this.scripts.close();
      throw error;
    } finally {
      this.budget = undefined;
    }
  }

  during<Result>(event: EventState, work: () => Result): Result {
    const outer = this.event;
    if (this.eventDepth >= MAX_EVENT_DEPTH)
      this.budget?.stopAtLimit(`set off ${MAX_EVENT_DEPTH} events inside each other`);
    this.budget?.check();
    this.event = event;
    this.eventDepth++;
    try {
      return work();
    } finally {
      this.event = outer;
      this.eventDepth--;
    }
  }

  /** Calls the host. A script can catch an ASError from it, and any other error stops the script. */
  callHost<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      if (!(error instanceof ASError)) (this.opener ?? this).budget?.stop(error);
      throw error;
    }
  }

  warnOfHandler(method: string, option: string, detail = ""): void {
    const shown = detail === "" ? "" : ` It was given ${JSON.stringify(detail.slice(0, 200))}.`;
    this.warn("missing-handler", `${method} did nothing, as there is no handler ${option}.${shown}`);
  }

  /** Undefined, with a warning, if the host has no such handler. */
  handle<Name extends keyof AppHandlers>(
    method: string,
    name: Name,
    args: Parameters<Required<AppHandlers>[Name]>,
    detail?: string,
  ): ReturnType<Required<AppHandlers>[Name]> | undefined {
    const { app } = this.options;
    const handler = app?.[name];
    if (handler) return this.callHost(() => Reflect.apply(handler, app, args));
    this.warnOfHandler(method, `app.${name}`, detail);
    return undefined;
  }

  viewer(method: string, args: unknown[]): unknown {
    return this.handle(method, "viewer", [method, args]);
  }

  alert(cMsg: string, nIcon = 0, nType = 0, cTitle = ""): unknown {
    this.event.alert = cMsg;
    return this.handle("app.alert", "alert", [{ cMsg, nIcon, nType, cTitle }], cMsg);
  }

  readFile(method: string, path: string | Uint8Array): Uint8Array | undefined {
    if (typeof path !== "string") return path;
    this.requirePrivilege(method);
    return this.handle(method, "readFile", [path], path);
  }

  writeFile(method: string, path: string, make: () => Uint8Array): void {
    this.requirePrivilege(method);
    if (this.options.app?.writeFile) this.handle(method, "writeFile", [path, make()]);
    else this.warnOfHandler(method, "app.writeFile", path);
  }

  openDoc(method: string, path: string | Uint8Array): PDDoc | undefined {
    const hasOwnWay = typeof path === "string" && this.options.app?.openDoc;
    if (hasOwnWay) this.requirePrivilege(method);
    const opened = hasOwnWay ? this.handle(method, "openDoc", [path]) : this.readFile(method, path);
    if (opened === undefined || opened instanceof PDDoc) return opened;
    return PDDoc.open(opened, { ...this.doc.fontSources, limits: this.doc.cos.store.limits });
  }

  /** As in Acrobat, files are for the user's own scripts. */
  private requirePrivilege(method: string): void {
    this.opener?.requirePrivilege(method);
    if (this.scripts.isRunningOwn) {
      throw new ASError("unsupported", `A document's own script cannot use files, as ${method} would.`);
    }
  }
}
