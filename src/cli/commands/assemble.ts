// The commands that put pages together and take them apart.
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { invalidArgument } from "../../as/errors";
import { integerIn } from "../../as/options";
import { AVCommand } from "../../av/av-command";
import { rotateCommand } from "../../av/commands/editing";
import { resolveParams } from "../../av/handler";
import { withFile } from "../../node/file-errors";
import { PDDoc } from "../../pd/document/pd-doc";
import { anyNumber, outputFolder, pageIndices, wholeNumber } from "../arguments";
import {
  describeWarning,
  fileCommand,
  type InputFlags,
  type OutputFlags,
  refuseInputAsOutput,
  rewriteCommand,
  saveDocument,
  stemOf,
  withDocument,
} from "../files";
import { printable, type Terminal } from "../terminal";

interface MergeFlags extends InputFlags {
  output: string;
  bookmarks?: boolean;
}

interface SplitFlags extends InputFlags {
  output?: string;
  every?: number;
  parts?: string[];
}

interface PagesFlags extends InputFlags, OutputFlags {
  select?: string;
  delete?: string;
  rotate?: number;
  pages?: string;
}

function warnOfLostEncryption(doc: PDDoc, file: string, terminal: Terminal): void {
  if (doc.cos.encryption)
    terminal.error(`cospdf: warning: ${printable(file)} is encrypted, and the copies of its pages are not.\n`);
}

function merge(files: readonly string[], flags: MergeFlags, terminal: Terminal): void {
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw invalidArgument("The standard input can be read only once.");
  const merged = PDDoc.create();
  for (const file of files) refuseInputAsOutput(file, flags.output);
  for (const file of files) {
    withDocument(file, flags, terminal, (doc) => {
      // This says why a file has no pages.
      doc.getPage(0);
      merged.addPages(doc, { bookmarks: flags.bookmarks ? stemOf(file) : true });
      warnOfLostEncryption(doc, file, terminal);
    });
  }
  saveDocument(merged, files[0], flags, {});
  for (const warning of merged.warnings) terminal.error(`cospdf: warning: ${describeWarning(warning)}\n`);
}

function partsOf(count: number, { every, parts }: SplitFlags): number[][] {
  if (parts && every !== undefined) throw invalidArgument("Give either --every or --parts.");
  if (parts) return parts.map((ranges) => pageIndices(ranges, count));
  const size = integerIn(every ?? 1, 1, 2 ** 31, "--every");
  return Array.from({ length: Math.ceil(count / size) }, (_, part) =>
    Array.from({ length: Math.min(size, count - part * size) }, (_, i) => part * size + i),
  );
}

function split(doc: PDDoc, file: string, flags: SplitFlags, terminal: Terminal): void {
  doc.getPage(0);
  const parts = partsOf(doc.numPages, flags);
  const folder = flags.output ?? dirname(file);
  withFile("write", folder, () => mkdirSync(folder, { recursive: true }));
  warnOfLostEncryption(doc, file, terminal);
  for (const [index, pages] of parts.entries()) {
    const output = join(folder, `${stemOf(file)}-${String(index + 1).padStart(String(parts.length).length, "0")}.pdf`);
    terminal.out(`${printable(saveDocument(doc.extractPages(pages), file, { output }, {}))}\n`);
  }
}

/** All numbers are those of the input, whatever the other flags do. */
function rearrange(doc: PDDoc, flags: PagesFlags): void {
  if (flags.select === undefined && flags.delete === undefined && flags.rotate === undefined)
    throw invalidArgument("Give --select, --delete or --rotate.");
  if (flags.pages !== undefined && flags.rotate === undefined)
    throw invalidArgument("--pages says which pages --rotate turns. To keep some pages, use --select.");
  const count = doc.numPages;
  const deleted = new Set(flags.delete === undefined ? [] : pageIndices(flags.delete, count));
  const wanted = pageIndices(flags.select ?? "1-", count).filter((index) => !deleted.has(index));
  if (wanted.length === 0) throw invalidArgument("No page would be left.");
  if (flags.rotate !== undefined) {
    const given = { degrees: flags.rotate, pages: flags.pages };
    const handler = rotateCommand();
    const params = resolveParams(handler, given, (name) => (name === "degrees" ? "--rotate" : `--${name}`));
    new AVCommand(handler, params, { doc }).run();
  }
  const used = new Set<number>();
  const repeats: number[] = [];
  const order = wanted.map((index) => (used.size < used.add(index).size ? index : count + repeats.push(index) - 1));
  doc.addPages(doc, { pages: repeats });
  if (order.some((index, i) => i > 0 && index < order[i - 1])) {
    doc.movePages(order, 0);
    doc.deletePages([...doc.pages.keys()].slice(order.length));
  } else doc.deletePages([...doc.pages.keys()].filter((index) => index < count && !used.has(index)));
}

export function addAssembleCommands(program: Command, terminal: Terminal): void {
  program
    .command("merge")
    .description("join files, with their forms, bookmarks, links, layers, labels, attachments and tags")
    .argument("<files...>", "PDF files, in order; one may be - for the standard input")
    .requiredOption("-o, --output <file>", "the file to write, or - for the standard output")
    .option("--bookmarks", "give each file a bookmark, with its own under it")
    .option("--password <password>", "the password of the files that need one (default: COSPDF_PASSWORD, or a prompt)")
    .option("-q, --quiet", "do not report damage that was repaired")
    .action((files: string[], flags: MergeFlags) => merge(files, flags, terminal));
  fileCommand(program, "split", "write a file's pages to files named NAME-1.pdf, NAME-2.pdf and so on")
    .option("-o, --output <folder>", "the folder to write to (default: the file's own)", outputFolder)
    .option("--every <count>", "the number of pages in each part (default: 1)", wholeNumber)
    .option("--parts <ranges...>", "the pages of each part, such as 1-3 4,6 7-last")
    .action((file: string, flags: SplitFlags) =>
      withDocument(file, flags, terminal, (doc) => split(doc, file, flags, terminal)),
    );
  rewriteCommand(program, "pages", "select, reorder, delete and rotate pages")
    .option("--select <ranges>", "the pages to keep, in their new order, such as 3,1-2 or last-1")
    .option("--delete <ranges>", "the pages to delete")
    .option("--rotate <degrees>", "turn pages clockwise, by a multiple of 90", anyNumber)
    .option("--pages <ranges>", "the pages to turn (default: all)")
    .action((file: string, flags: PagesFlags) => {
      withDocument(file, flags, terminal, (doc) => {
        rearrange(doc, flags);
        saveDocument(doc, file, flags, {});
      });
    });
}
