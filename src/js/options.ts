import { invalidArgument } from "../as/errors";
import { checkOptionNames, positive } from "../as/options";
import type { TaskOptions } from "../as/task";
import type { PDDoc } from "../pd/document/pd-doc";
import type { FontInput } from "../pd/typesetting/resolve-font";
import { ScriptEngine } from "./engine/script-engine";

export interface MailMessage {
  bUI: boolean;
  cTo: string;
  cCc: string;
  cBcc: string;
  cSubject: string;
  cMsg: string;
}

/** All that reaches beyond the document. The arguments have Acrobat's names, and may be a stranger's text. */
export interface AppHandlers {
  /** May give the button: 1 for OK, 2 for Cancel, 3 for No, 4 for Yes. */
  alert?(args: { cMsg: string; nIcon: number; nType: number; cTitle: string }): unknown;
  /** Gives the answer, or null for Cancel. */
  response?(args: {
    cQuestion: string;
    cTitle: string;
    cDefault: string;
    bPassword: boolean;
    cLabel: string;
  }): string | null;
  beep?(args: { nType: number }): void;
  /** Also for `Doc.getURL`. */
  launchURL?(args: { cURL: string; bNewFrame: boolean }): void;
  /** `Doc.mailDoc` and `Doc.mailForm` add the PDF, or the values as FDF. */
  mailMsg?(args: MailMessage & { attachment?: Uint8Array }): void;
  submitForm?(args: {
    cURL: string;
    cSubmitAs: "FDF" | "XFDF" | "HTML" | "PDF";
    bGet: boolean;
    data: Uint8Array;
  }): void;
  print?(args: { nStart: number; nEnd: number }): void;
  /** Methods that only work a viewer's window, such as `app.execMenuItem`. What it gives, the method gives. */
  viewer?(method: string, args: unknown[]): unknown;
  /** Opens a PDF. The default is to use `readFile`. A document's own scripts cannot call this or the two below. */
  openDoc?(cPath: string): PDDoc | Uint8Array;
  readFile?(cPath: string): Uint8Array;
  writeFile?(cPath: string, bytes: Uint8Array): void;
}

/** An instance of nspell fits. */
export interface SpellChecker {
  correct(word: string): boolean;
  suggest(word: string): string[];
}

export interface ConsoleHandlers {
  println?(text: string): void;
  show?(): void;
  hide?(): void;
  clear?(): void;
}

export type GlobalValue = string | number | boolean;

/** Keeps the variables that `global.setPersistent` names. A Map fits. */
export interface GlobalStore extends Iterable<readonly [name: string, value: GlobalValue]> {
  set(name: string, value: GlobalValue): unknown;
  delete(name: string): unknown;
}

export interface JSOptions {
  app?: AppHandlers | undefined;
  spell?: SpellChecker | undefined;
  console?: ConsoleHandlers | undefined;
  globalStore?: GlobalStore | undefined;
  /** For the text that a field's own font cannot show, and for watermarks. */
  font?: FontInput | undefined;
  /** What `Doc.path` gives. Nothing opens it. */
  path?: string | undefined;
  /** From `loadScriptEngine`. Without it, only scripts that just call the standard AF functions run. */
  engine?: ScriptEngine | undefined;
  /** False keeps the document's own scripts from the engine. The standard ones still run. */
  documentScripts?: boolean | undefined;
  /** For each call that runs scripts. With an engine, the default is 10,000. */
  timeoutMs?: number | undefined;
  signal?: TaskOptions["signal"] | undefined;
  /** For the engine's memory, in MiB. The default is 64. */
  memoryMb?: number | undefined;
}

/** @internal */
export const OPTION_NAMES = [
  "app",
  "spell",
  "console",
  "globalStore",
  "font",
  "path",
  "engine",
  "documentScripts",
  "timeoutMs",
  "signal",
  "memoryMb",
];
const APP_HANDLERS = "alert response beep launchURL mailMsg submitForm print viewer openDoc readFile writeFile";

function requireFunctions(holder: unknown, names: readonly (string | symbol)[], option: string): void {
  const wrong = names.find((name) => typeof Object(holder)[name] !== "function");
  if (holder !== undefined && wrong !== undefined) {
    throw invalidArgument(`The option ${option} needs a function as ${String(wrong)}.`);
  }
}

function checkHandlers(handlers: object | undefined, names: string, option: string): void {
  if (handlers === undefined) return;
  checkOptionNames(handlers, names.split(" "), option);
  const given = Object.entries(handlers).flatMap(([name, handler]) => (handler === undefined ? [] : name));
  requireFunctions(handlers, given, option);
}

/** @internal */
export function checkOptions(options: JSOptions): JSOptions {
  checkOptionNames(options, OPTION_NAMES, "JavaScript");
  const { engine, timeoutMs, memoryMb } = options;
  checkHandlers(options.app, APP_HANDLERS, "app");
  checkHandlers(options.console, "println show hide clear", "console");
  requireFunctions(options.spell, ["correct", "suggest"], "spell");
  requireFunctions(options.globalStore, ["set", "delete", Symbol.iterator], "globalStore");
  if (engine !== undefined && !(engine instanceof ScriptEngine)) {
    throw invalidArgument("The option engine takes the result of `await loadScriptEngine()`.");
  }
  if (timeoutMs !== undefined && timeoutMs !== Infinity) positive(timeoutMs, "timeoutMs");
  if (memoryMb !== undefined) positive(memoryMb, "memoryMb");
  return { ...options };
}
