// What commands are lent in Node: files, and the heavy parts of the library only where they are used.
import { resolve } from "node:path";
import type { AVHost } from "../av/context";
import type { AVCommandHandler } from "../av/handler";
import { type AVParameterType, namesFile } from "../av/parameters";
import type { PDEFont } from "../pd/typesetting/pde-font";
import { builtEntry } from "./built-entry";
import { readWholeFile } from "./file-errors";

export interface PlannedCommand {
  readonly handler: AVCommandHandler;
  readonly params: Readonly<Record<string, unknown>>;
}

/** The files that parameters name. */
export function namedFiles(commands: readonly PlannedCommand[]): { type: AVParameterType; path: string }[] {
  return commands.flatMap(({ handler, params }) =>
    Object.entries(handler.parameters).flatMap(([name, parameter]) => {
      const path = params[name] ?? parameter.default;
      return namesFile(parameter, path) ? { type: parameter.type, path } : [];
    }),
  );
}

/** Each file that a parameter names is read once. */
function fileReader(commands: readonly PlannedCommand[], baseFolder?: string): (path: string) => Uint8Array {
  const named = new Set(namedFiles(commands).map(({ path }) => path));
  const kept = new Map<string, Uint8Array>();
  return (path) => {
    const place = baseFolder === undefined ? path : resolve(baseFolder, path);
    const bytes = kept.get(path) ?? readWholeFile(place);
    if (named.has(path)) kept.set(path, bytes);
    return bytes;
  };
}

async function loadFontEmbedder(): Promise<AVHost["embedFont"]> {
  const { embedFont } = await import("../fonts/embed-font");
  const fonts = new WeakMap<Uint8Array, PDEFont>();
  return (bytes): PDEFont => {
    const font = fonts.get(bytes) ?? embedFont(bytes);
    fonts.set(bytes, font);
    return font;
  };
}

async function loadScripting(): Promise<AVHost["scripting"]> {
  // By its built name. A bundler would follow a plain import, and take in code that a bundle cannot use.
  const { loadScriptEngine, runScript }: typeof import("../js/index") = await import(builtEntry("js"));
  return { engine: await loadScriptEngine(), runScript };
}

/** A promise only if a font file or the script engine is needed. */
export function commandHost(commands: readonly PlannedCommand[], baseFolder?: string): AVHost | Promise<AVHost> {
  const readFile = fileReader(commands, baseFolder);
  const usesFonts = namedFiles(commands).some(({ type }) => type === "font");
  const usesScripts = commands.some(({ handler }) => handler.usesScripts);
  if (!usesFonts && !usesScripts) return { readFile };
  return Promise.all([usesFonts ? loadFontEmbedder() : undefined, usesScripts ? loadScripting() : undefined]).then(
    ([embedFont, scripting]) => ({ readFile, embedFont, scripting }),
  );
}
