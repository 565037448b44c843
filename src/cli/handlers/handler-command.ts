// Makes a command line from a handler. One file is done in this thread, and more become a batch.
import { sep } from "node:path";
import type { Command } from "commander";
import { invalidArgument } from "../../as/errors";
import { AVCommand } from "../../av/av-command";
import type { AVOutput } from "../../av/context";
import { type AVCommandHandler, resolveParams } from "../../av/handler";
import { kebabCase } from "../../av/parameters";
import { statIfThere } from "../../node/batch/paths";
import { commandHost, namedFiles } from "../../node/command-host";
import type { PDDoc, PDOpenOptions } from "../../pd/document/pd-doc";
import { refuseInputAsOutput, withDocument } from "../files";
import type { Terminal } from "../terminal";
import { addFlags, flagLabel, flagOf } from "./flags";
import {
  addSettingsFlags,
  BATCH_SETTINGS,
  FILE_SETTINGS,
  FONT_SETTINGS,
  readOptions,
  readSecrets,
  type Settings,
} from "./settings";

type Values = Readonly<Record<string, unknown>>;

/** A command that is ready to run on one file. */
export interface SingleRun {
  readonly input: string;
  readonly settings: Settings;
  readonly terminal: Terminal;
  readonly doc: PDDoc;
  run(onOutput?: (output: AVOutput) => void): AVCommand;
}

/** Where the results of one file go. */
export interface Destination {
  readonly outputHelp: string;
  readonly hasInPlace?: boolean;
  /** For a command that draws. */
  readonly openOptions?: (settings: Settings) => PDOpenOptions;
  /** Checks the output's name before any work, and gives the parameters that follow from it. */
  prepare?(input: string, settings: Settings, given: Values): Values | undefined;
  deliver(single: SingleRun): void;
}

const ONLY_FOR_BATCHES = ["timeout", "memory", "report", "contactSheet"] as const;

function isBatch(inputs: readonly string[], { output = "" }: Settings): boolean {
  const isFolder = (path: string): boolean => path !== "-" && !!statIfThere(path)?.isDirectory();
  return inputs.length > 1 || isFolder(inputs[0]) || isFolder(output) || output.endsWith("/") || output.endsWith(sep);
}

export function addHandlerCommand(
  program: Command,
  terminal: Terminal,
  handler: AVCommandHandler,
  destination: Destination,
): void {
  const { parameters } = handler;
  const output = { type: "file", description: `${destination.outputHelp}; for many files, a folder` } as const;
  const common = { ...FILE_SETTINGS, output, ...(destination.openOptions && FONT_SETTINGS) };
  const command = program
    .command(kebabCase(handler.name))
    .description(handler.description)
    .argument("<inputs...>", "a PDF file or - for the standard input; or many files and folders");
  if (destination.hasInPlace) command.option("--in-place", "replace the input file");
  addSettingsFlags(addFlags(command, parameters), common).action(act);

  function act(inputs: string[], flags: Settings): void | Promise<void> {
    const values = readOptions({ ...parameters, ...common, ...BATCH_SETTINGS }, flags);
    const isOwn = ([name]: [string, unknown]): boolean => Object.hasOwn(parameters, name);
    const given = Object.fromEntries(Object.entries(values).filter(isOwn));
    const settings: Settings = { ...values, inPlace: flags.inPlace };
    const resolve = (more?: Values): Values =>
      resolveParams(handler, { ...given, ...more, ...readSecrets(parameters, given, terminal) }, flagLabel(parameters));
    if (isBatch(inputs, settings)) return runMany(inputs, settings, resolve());
    const stray = ONLY_FOR_BATCHES.find((name) => flags[name] !== undefined);
    if (stray) throw invalidArgument(`${flagOf(stray)} is for a batch. To run one file as a batch, give -o FOLDER/.`);
    return runOne(inputs[0], settings, resolve(destination.prepare?.(inputs[0], settings, given)));
  }

  async function runMany(inputs: string[], settings: Settings, params: Values): Promise<void> {
    const part = (isSecret: boolean): Record<string, string> =>
      Object.fromEntries(
        Object.entries(params as Record<string, string>).filter(([name]) => !!parameters[name].secret === isSecret),
      );
    const { runBatchCommand } = await import("../batch/run-batch-command");
    const sequence = { version: 1, commands: [{ command: handler.name, params: part(false) }] } as const;
    await runBatchCommand(sequence, inputs, settings, { secrets: part(true) }, terminal);
  }

  function runOne(input: string, settings: Settings, params: Values): void | Promise<void> {
    const planned = [{ handler, params }];
    for (const { path } of namedFiles(planned)) refuseInputAsOutput(path, settings.output ?? "-");
    const host = commandHost(planned);
    const start = (loaded: Awaited<typeof host>): void | Promise<void> => {
      const work = (doc: PDDoc): void => {
        const run: SingleRun["run"] = (onOutput) => {
          const avCommand = new AVCommand(handler, params, { ...loaded, doc, name: input, onOutput });
          avCommand.run();
          return avCommand;
        };
        destination.deliver({ input, settings, terminal, doc, run });
      };
      return withDocument(input, settings, terminal, work, destination.openOptions?.(settings));
    };
    return host instanceof Promise ? host.then(start) : start(host);
  }
}
