import { statSync } from "node:fs";
import type { Command } from "commander";
import { ASError, invalidArgument } from "../as/errors";
import type { ASWarning } from "../as/warnings";
import type { SaveOptions } from "../cos/write/save-options";
import { withFile } from "../node/file-errors";
import { openFile } from "../node/open-file";
import { saveFile, writeAtomically } from "../node/save-file";
import type { PDDoc, PDOpenOptions } from "../pd/document/pd-doc";
import { printable, type Terminal } from "./terminal";

export interface InputFlags {
  password?: string;
  quiet?: boolean;
}

export interface OutputFlags {
  output?: string;
  inPlace?: boolean;
}

const SHOWN_WARNINGS = 5;

/** A command that reads one PDF. */
export function fileCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<file>", "a PDF file")
    .option("--password <password>", "the user's or the owner's password")
    .option("-q, --quiet", "do not report damage that was repaired");
}

/** A command that reads one PDF and writes another. */
export function rewriteCommand(program: Command, name: string, description: string): Command {
  return fileCommand(program, name, description)
    .option("-o, --output <file>", "the file to write")
    .option("--in-place", "replace the input file");
}

export function describeWarning({ message, objectNumber }: ASWarning): string {
  return printable(objectNumber === undefined ? message : `Object ${objectNumber}: ${message}`);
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
    const hint = error.code === "password-required" ? " Give it with --password." : "";
    throw new ASError(error.code, `${path}: ${error.message}${hint}`, { cause: error });
  };
  try {
    doc = openFile(path, { ...options, password: flags.password });
    const result = work(doc);
    return result instanceof Promise ? result.then(finish, fail) : finish();
  } catch (error) {
    return fail(error);
  }
}

export function refuseInputAsOutput(input: string, output: string, remedy = ""): void {
  const [source, target] = withFile("write", output, () =>
    [input, output].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false })),
  );
  if (source?.isFile() && source.ino === target?.ino && source.dev === target.dev) {
    throw invalidArgument(`The output is the input file.${remedy}`);
  }
}

/** Writes something made from the input, such as a picture. */
export function writeOutput(input: string, output: string, bytes: Uint8Array): void {
  refuseInputAsOutput(input, output);
  writeAtomically(output, (sink) => sink.write(bytes));
}

export function saveDocument(
  doc: PDDoc,
  input: string,
  { output, inPlace }: OutputFlags,
  options: SaveOptions,
): string {
  if ((output === undefined) === !inPlace) throw invalidArgument("Give either -o FILE or --in-place.");
  if (output !== undefined) refuseInputAsOutput(input, output, " To replace it, use --in-place.");
  // A damaged file with no page left is not worth writing, and getPage says what is wrong with it.
  if (doc.numPages === 0 && doc.cos.isRepaired) doc.getPage(0);
  saveFile(doc, output ?? input, options);
  return output ?? input;
}
