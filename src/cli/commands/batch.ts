import { dirname } from "node:path";
import type { Command } from "commander";
import { invalidArgument } from "../../as/errors";
import { AVSequence } from "../../av/av-sequence";
import { within } from "../../av/check-params";
import { loadRegistry } from "../../node/batch/load-modules";
import { runBatchCommand } from "../batch/run-batch-command";
import {
  addSettingsFlags,
  BATCH_SETTINGS,
  FILE_SETTINGS,
  FONT_SETTINGS,
  readOptions,
  readSecrets,
  readSmallFile,
  type Settings,
} from "../handlers/settings";
import { readStandardInput } from "../standard-streams";
import type { Terminal } from "../terminal";

const MODULE_SETTINGS = {
  module: { type: "list", description: "a JavaScript module whose default export is a command, or a list of them" },
} as const;

export function addBatchCommand(program: Command, terminal: Terminal): void {
  const own = { ...FILE_SETTINGS, ...MODULE_SETTINGS, ...FONT_SETTINGS };
  const command = program
    .command("batch")
    .description("run a sequence of commands on many files")
    .argument("<sequence>", "a JSON file, or - for the standard input")
    .argument("<inputs...>", "PDF files, and folders to search with their subfolders");
  addSettingsFlags(command, own).action(async (path: string, inputs: string[], flags: Settings) => {
    const settings: Settings = readOptions({ ...own, ...BATCH_SETTINGS }, flags);
    if (settings.output === undefined) throw invalidArgument("Give the folder to write to with -o.");
    const bytes = path === "-" ? readStandardInput() : readSmallFile(path);
    const registry = await loadRegistry([...new Set(settings.module)]);
    const sequence = within(path === "-" ? "standard input" : path, () => AVSequence.parse(bytes, registry));
    const declared = sequence.steps.flatMap(({ handler }) => Object.entries(handler.parameters));
    const secrets = readSecrets(Object.fromEntries(declared.filter(([, { secret }]) => secret)), {}, terminal);
    await runBatchCommand(sequence, inputs, settings, { secrets, baseFolder: dirname(path) }, terminal);
  });
}
