import { mkdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Command } from "commander";
import { ASError, invalidArgument } from "../../as/errors";
import { decodeTextFile } from "../../av/json-file";
import type { AppHandlers } from "../../js/options";
import { readWholeFile, withFile } from "../../node/file-errors";
import { outputFolder } from "../arguments";
import {
  type OutputFlags,
  PASSWORD_HELP,
  pdfTarget,
  refuseInputAsOutput,
  saveDocument,
  withDocument,
  writeOutput,
} from "../files";
import {
  addScriptOptions,
  limitsOf,
  loadFonts,
  printLines,
  type ScriptFlags,
  timed,
  withHardLimit,
} from "../scripting";
import type { Terminal } from "../terminal";

interface RunFlags extends ScriptFlags, OutputFlags {
  read?: string[];
  writeTo?: string;
  font?: string[];
  incremental?: boolean;
}

/** @param written Filled with the files to write once the script has ended well. */
function fileHandlers({ read: allowed = [], writeTo }: RunFlags, written: Map<string, Uint8Array>): AppHandlers {
  return {
    readFile(path): Uint8Array {
      const given =
        allowed.find((each) => resolve(each) === resolve(path)) ?? allowed.find((each) => basename(each) === path);
      if (given === undefined)
        throw new ASError("not-found", `The script may not read "${path}". Allow it with --read FILE.`);
      return readWholeFile(given);
    },
    writeFile(path, bytes): void {
      if (writeTo === undefined)
        throw invalidArgument(`The script may not write "${path}". Give a folder with --write-to.`);
      const name = path.split(/[/\\]/).at(-1) ?? "";
      if (!/^[^.\p{Cc}:*?"<>|][^\p{Cc}:*?"<>|]*$/u.test(name))
        throw invalidArgument(`"${path}" does not end in a plain file name.`);
      written.set(join(writeTo, name), bytes);
    },
  };
}

async function run(script: string, file: string, flags: RunFlags, terminal: Terminal): Promise<void> {
  const saves = flags.output !== undefined || flags.inPlace;
  if (saves) pdfTarget(file, flags);
  const source = decodeTextFile(readWholeFile(script));
  const { loadScriptEngine, runScript } = await import("../../js/index");
  const [engine, font] = await Promise.all([loadScriptEngine(), loadFonts(flags.font ?? [])]);
  const written = new Map<string, Uint8Array>();
  const printError = printLines((text) => terminal.error(text));
  const options = {
    ...limitsOf(flags),
    engine,
    font,
    path: file === "-" ? undefined : resolve(file),
    documentScripts: flags.scripts ?? false,
    console: { println: flags.output === "-" ? printError : printLines((text) => terminal.out(text)) },
    app: { ...fileHandlers(flags, written), alert: ({ cMsg }: { cMsg: string }): void => printError(`alert: ${cMsg}`) },
  };
  await withDocument(file, flags, terminal, (doc) => {
    try {
      timed(() => runScript(doc, source, options));
    } catch (error) {
      // The command line was right, so this is a failure and no misuse.
      throw error instanceof ASError && error.code === "invalid-argument"
        ? new ASError("cli:script", error.message)
        : error;
    }
    for (const path of written.keys()) refuseInputAsOutput(file, path);
    const { writeTo } = flags;
    if (writeTo !== undefined && written.size > 0)
      withFile("write", writeTo, () => mkdirSync(writeTo, { recursive: true }));
    for (const [path, bytes] of written) writeOutput(file, path, bytes);
    if (saves) saveDocument(doc, file, flags, { incremental: flags.incremental ?? false });
    else if (doc.cos.isModified && !flags.quiet)
      terminal.error("cospdf: warning: The script's changes are not saved. Give -o FILE.\n");
  });
}

export function addRunCommand(program: Command, terminal: Terminal): void {
  const collect = (path: string, paths: string[] = []): string[] => [...paths, path];
  const command = program
    .command("run")
    .description("run Acrobat JavaScript on a document, in a sandbox")
    .argument("<script>", "a file of JavaScript, in which `this` is the document")
    .argument("<file>", "a PDF file, or - for the standard input")
    .option("--password <password>", PASSWORD_HELP)
    .option("-q, --quiet", "do not report damage that was repaired")
    .option("-o, --output <file>", "the file to write, or - for the standard output")
    .option("--in-place", "replace the input file")
    .option("--incremental", "append the changes, which keeps the signed revisions of a file")
    .option("--font <file>", "a TrueType or OpenType font for text that a field's font lacks; can be repeated", collect)
    .option("--read <file>", "a file that the script may read; can be repeated", collect)
    .option("--write-to <folder>", "the folder for the files that the script writes", outputFolder);
  addScriptOptions(command).action((script: string, file: string, flags: RunFlags) =>
    withHardLimit(file, flags, terminal, () => run(script, file, flags, terminal)),
  );
}
