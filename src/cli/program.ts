import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { ASError } from "../as/errors";
import { addAssembleCommands } from "./commands/assemble";
import { addAttachmentsCommand } from "./commands/attachments";
import { addCheckCommand } from "./commands/check";
import { addEncryptionCommands } from "./commands/encryption";
import { addFontsCommand } from "./commands/fonts";
import { addFormCommand } from "./commands/form";
import { addImagesCommand } from "./commands/images";
import { addInfoCommand } from "./commands/info";
import { addOptimizeCommand } from "./commands/optimize";
import { addRenderCommand } from "./commands/render";
import { addRunCommand } from "./commands/run";
import { addSearchCommand } from "./commands/search";
import { addShowCommand } from "./commands/show";
import { addStampCommand } from "./commands/stamp";
import { addTagsCommand } from "./commands/tags";
import { addTextCommand } from "./commands/text";
import { addThumbnailCommand } from "./commands/thumbnail";
import { printable, type Terminal } from "./terminal";

const enum ExitStatus {
  Done = 0,
  Failed = 1,
  Misused = 2,
}

const COMMANDS = [
  addThumbnailCommand,
  addRenderCommand,
  addTextCommand,
  addSearchCommand,
  addFontsCommand,
  addImagesCommand,
  addTagsCommand,
  addAssembleCommands,
  addStampCommand,
  addFormCommand,
  addRunCommand,
  addAttachmentsCommand,
  addInfoCommand,
  addShowCommand,
  addCheckCommand,
  addOptimizeCommand,
  addEncryptionCommands,
];

/** Runs the command line, and returns its exit status. */
export function runCli(args: readonly string[], terminal: Terminal): number {
  const fail = (message: string): void => terminal.error(`cospdf: ${printable(message.trim())}\n`);
  const program = new Command("cospdf")
    .description("Read, draw and rewrite PDF files. Pages count from 1.")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text): void => terminal.out(text),
      writeErr: (text): void => terminal.error(text),
      outputError: (text): void => fail(text.replace(/^error: /, "")),
    });
  for (const addCommand of COMMANDS) addCommand(program, terminal);
  try {
    program.parse(args, { from: "user" });
    return ExitStatus.Done;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.Done : ExitStatus.Misused;
    if (!(error instanceof ASError)) throw error;
    fail(error.message);
    return error.code === "invalid-argument" ? ExitStatus.Misused : ExitStatus.Failed;
  }
}
