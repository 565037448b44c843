import { statSync } from "node:fs";
import { parse } from "node:path";
import type { Command } from "commander";
import type { ByteSink } from "../as/byte-source";
import { ASError, invalidArgument } from "../as/errors";
import type { ASWarning } from "../as/warnings";
import { refuseEmptyWreck } from "../av/save-rules";
import type { SaveOptions } from "../cos/write/save-options";
import { withFile } from "../node/file-errors";
import { openFile } from "../node/open-file";
import { writeAtomically } from "../node/save-file";
import { PDDoc, type PDOpenOptions } from "../pd/document/pd-doc";
import { readStandardInput, refuseBytesOnScreen, writeStandardOutput } from "./standard-streams";
import { printable, type Terminal } from "./terminal";

export interface InputFlags {
  password?: string;
  quiet?: boolean;
}

export interface OutputFlags {
  output?: string;
  inPlace?: boolean;
}

export const PASSWORD_HELP = "the user's or the owner's password (default: COSPDF_PASSWORD, or a prompt)";
const SHOWN_WARNINGS = 5;

/** A command that reads one PDF. */
export function fileCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<file>", "a PDF file, or - for the standard input")
    .option("--password <password>", PASSWORD_HELP)
    .option("-q, --quiet", "do not report damage that was repaired");
}

/** A command that reads one PDF and writes another. */
export function rewriteCommand(program: Command, name: string, description: string): Command {
  return fileCommand(program, name, description)
    .option("-o, --output <file>", "the file to write, or - for the standard output")
    .option("--in-place", "replace the input file");
}

export function describeWarning({ message, objectNumber }: ASWarning): string {
  return printable(objectNumber === undefined ? message : `Object ${objectNumber}: ${message}`);
}

/** An input's name without its folder and extension, for the names of what is made from it. */
export function stemOf(input: string): string {
  return input === "-" ? "stdin" : parse(input).name;
}

export function givenPassword({ password }: InputFlags): string | undefined {
  return password ?? process.env.COSPDF_PASSWORD;
}

function openInput(path: string, flags: InputFlags, terminal: Terminal, options: PDOpenOptions): PDDoc {
  if (path === "-") return PDDoc.open(readStandardInput(), { ...options, password: givenPassword(flags) });
  try {
    return openFile(path, { ...options, password: givenPassword(flags) });
  } catch (error) {
    if (!(error instanceof ASError) || error.code !== "password-required" || !terminal.askSecret) throw error;
    return openFile(path, { ...options, password: terminal.askSecret(`Password for ${printable(path)}: `) });
  }
}

function reportWarnings({ warnings }: PDDoc, { quiet }: InputFlags, terminal: Terminal): void {
  // The loss of a signature is the command's own doing, so nothing hides it.
  const losses = warnings.filter(({ code }) => code === "signature-affected");
  const others = quiet ? [] : warnings.filter(({ code }) => code !== "signature-affected");
  const lines = [...losses, ...others.slice(0, SHOWN_WARNINGS)].map(describeWarning);
  if (others.length > SHOWN_WARNINGS) lines.push(`${others.length - SHOWN_WARNINGS} more warnings are not shown.`);
  for (const line of lines) terminal.error(`cospdf: warning: ${line}\n`);
}

/**
 * Opens the input, runs the command on it and reports its warnings. An error then names the file. If `work` returns a
 * promise, so does this, and the file stays open until it settles.
 */
export function withDocument(
  path: string,
  flags: InputFlags,
  terminal: Terminal,
  work: (doc: PDDoc) => unknown,
  options: PDOpenOptions = {},
): void | Promise<void> {
  let doc: PDDoc | undefined;
  const finish = (): void => {
    if (doc) reportWarnings(doc, flags, terminal);
    doc?.close();
  };
  const fail = (error: unknown): never => {
    doc?.close();
    if (!(error instanceof ASError) || error.code === "io") throw error;
    const hint = error.code === "password-required" ? " Give it in COSPDF_PASSWORD, or with --password." : "";
    throw new ASError(error.code, `${path === "-" ? "standard input" : path}: ${error.message}${hint}`, {
      cause: error,
    });
  };
  try {
    doc = openInput(path, flags, terminal, options);
    const result = work(doc);
    return result instanceof Promise ? result.then(finish, fail) : finish();
  } catch (error) {
    return fail(error);
  }
}

export function refuseInputAsOutput(input: string, output: string, remedy = ""): void {
  if (input === "-" || output === "-") return;
  const [source, target] = withFile("write", output, () =>
    [input, output].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false })),
  );
  if (source?.isFile() && source.ino === target?.ino && source.dev === target.dev) {
    throw invalidArgument(`The output is the input file.${remedy}`);
  }
}

function writeTo(output: string, produce: (sink: ByteSink) => void): void {
  if (output === "-") produce({ write: writeStandardOutput });
  else writeAtomically(output, produce);
}

/** Writes something made from the input, such as a picture. */
export function writeOutput(input: string, output: string, content: Uint8Array | ((sink: ByteSink) => void)): void {
  refuseInputAsOutput(input, output);
  writeTo(output, typeof content === "function" ? content : (sink): void => sink.write(content));
}

/** Where the new PDF goes. */
export function pdfTarget(input: string, { output, inPlace }: OutputFlags): string {
  if ((output === undefined) === !inPlace) throw invalidArgument("Give either -o FILE or --in-place.");
  if (inPlace && input === "-") throw invalidArgument("The standard input cannot be changed in place. Use -o.");
  if (output === "-") refuseBytesOnScreen();
  if (output !== undefined) refuseInputAsOutput(input, output, " To replace it, use --in-place.");
  return output ?? input;
}

export function saveDocument(doc: PDDoc, input: string, flags: OutputFlags, options: SaveOptions): string {
  const target = pdfTarget(input, flags);
  refuseEmptyWreck(doc);
  writeTo(target, (sink) => doc.saveTo(sink, options));
  return target;
}
