// The options that are not a command's own, and where values come from: flags, a config file, the environment, a prompt.
import { dirname, isAbsolute, join } from "node:path";
import type { Command } from "commander";
import { invalidArgument } from "../../as/errors";
import { checkStoredValues, within } from "../../av/check-params";
import { parseJsonFile } from "../../av/json-file";
import { checkKeys } from "../../av/known-names";
import { type AVParameters, type AVParams, namesFile, secretsOf, variableOf } from "../../av/parameters";
import { checkPath, readWholeFile } from "../../node/file-errors";
import type { Terminal } from "../terminal";
import { addFlags, flagValues } from "./flags";

export const FILE_SETTINGS = {
  output: { type: "file", description: "the folder to write to" },
  password: { type: "string", secret: true, description: "the user's or the owner's password of the input" },
  quiet: { type: "boolean", description: "do not report damage that was repaired, nor the progress of a batch" },
} as const;

export const FONT_SETTINGS = {
  systemFonts: {
    type: "boolean",
    default: true,
    description: "use this computer's fonts for those that are not embedded",
  },
} as const;

export const BATCH_SETTINGS = {
  jobs: { type: "integer", min: 1, max: 1024, description: "worker threads (default: one for each core)" },
  force: { type: "boolean", description: "do files whose outputs are up to date too" },
  timeout: { type: "number", min: 0.001, max: 2_000_000, description: "seconds for each file (default: 120)" },
  memory: { type: "integer", min: 64, max: 1_048_576, description: "megabytes for each thread (default: 1024)" },
  report: { type: "file", description: "write a line of JSON for each file, or with - print it" },
  contactSheet: { type: "file", description: "write an HTML page that shows the results" },
} as const;

export type Settings = Partial<AVParams<typeof FILE_SETTINGS & typeof FONT_SETTINGS & typeof BATCH_SETTINGS>> & {
  readonly config?: string;
  readonly inPlace?: boolean;
  readonly module?: readonly string[];
};

export function addSettingsFlags(command: Command, settings: AVParameters): Command {
  addFlags(command, settings).option("--config <file>", "take options from a JSON file; flags win");
  return addFlags(command.optionsGroup("Options for many files:"), BATCH_SETTINGS).optionsGroup("Options:");
}

export function readSmallFile(path: string): Uint8Array {
  checkPath(path);
  return readWholeFile(path);
}

/** Its keys are the flags in camel case, and its paths start at its own folder. */
function readConfig(path: string, parameters: AVParameters): Record<string, unknown> {
  const bytes = readSmallFile(path);
  const values = within(path, () => {
    const given = parseJsonFile(bytes);
    checkKeys(given, Object.keys(parameters), "A config file's content", "option");
    return checkStoredValues(parameters, given);
  });
  const located = (file: string): string => (file === "-" || isAbsolute(file) ? file : join(dirname(path), file));
  for (const [name, value] of Object.entries(values)) {
    if (name === "module") values[name] = (value as string[]).map(located);
    else if (namesFile(parameters[name], value)) values[name] = located(value);
  }
  return values;
}

/** The values of the flags, over those of the config file. */
export function readOptions(parameters: AVParameters, flags: Settings): Record<string, unknown> {
  const stored = flags.config === undefined ? {} : readConfig(flags.config, parameters);
  return { ...stored, ...flagValues(parameters, flags) };
}

/** From the flags or the environment. If there is none at all, each is asked for, twice. */
export function readSecrets(
  parameters: AVParameters,
  values: Readonly<Record<string, unknown>>,
  terminal: Terminal,
): Record<string, string | undefined> {
  const names = secretsOf(parameters);
  const given = names.map((name) => [name, values[name] ?? process.env[variableOf(name)]]);
  const { askSecret } = terminal;
  if (!askSecret || given.some(([, value]) => value !== undefined)) return Object.fromEntries(given);
  const ask = (name: string): string | undefined => {
    const answer = askSecret(`Type ${parameters[name].description}, or nothing: `);
    if (answer !== "" && askSecret("Type it again: ") !== answer) throw invalidArgument("The two are not the same.");
    return answer || undefined;
  };
  return Object.fromEntries(names.map((name) => [name, ask(name)]));
}
