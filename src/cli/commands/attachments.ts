import { readFileSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import type { Command } from "commander";
import { ASError, damaged, invalidArgument, isRecoverable } from "../../as/errors";
import { withFile } from "../../node/file-errors";
import type { PDDoc } from "../../pd/document/pd-doc";
import { rivalsOf } from "../../pd/file/attach";
import { checksumOf } from "../../pd/file/embedded-file";
import { FileIndex } from "../../pd/file/file-index";
import { PDCollection } from "../../pd/file/pd-collection";
import type { FileRelationship, PDFileSpec } from "../../pd/file/pd-file-spec";
import type { PDFolder } from "../../pd/file/pd-folder";
import { TargetFolder } from "../extraction";
import { fileCommand, type InputFlags, type OutputFlags, rewriteCommand, saveDocument, withDocument } from "../files";
import { refuseBytesOnScreen } from "../standard-streams";
import { asTable, printable, printJson, type Terminal } from "../terminal";

interface AddFlags extends InputFlags, OutputFlags {
  name?: string;
  mimeType?: string;
  description?: string;
  relationship?: FileRelationship;
  folder?: string;
  replace?: boolean;
  incremental?: boolean;
}

interface ExtractFlags extends InputFlags {
  output: string;
  force?: boolean;
}

/** A portfolio's folder, or the top. */
interface Place {
  /** Empty, or with a slash at the end. */
  readonly path: string;
  readonly target: TargetFolder;
  readonly depth: number;
}

interface FoundFile {
  readonly file: PDFileSpec;
  readonly place: Place;
  readonly source: "attachment" | "associated" | "annotation";
  /** From 1. */
  readonly page?: number;
}

/** The files of deeper folders count as files of the folder at this depth. */
const MAX_DEPTH = 16;

const MIME_TYPES: ReadonlyMap<string, string> = new Map([
  [".csv", "text/csv"],
  [".html", "text/html"],
  [".jpeg", "image/jpeg"],
  [".jpg", "image/jpeg"],
  [".json", "application/json"],
  [".pdf", "application/pdf"],
  [".png", "image/png"],
  [".txt", "text/plain"],
  [".xml", "text/xml"],
  [".zip", "application/zip"],
]);

function* attachedFiles(doc: PDDoc, top: Place): Generator<FoundFile> {
  const collection = PDCollection.of(doc);
  const root = collection?.getFolder("/");
  if (!root) for (const file of collection?.files ?? doc.attachments) yield { file, place: top, source: "attachment" };
  const pending = root ? [{ folder: root, place: top }] : [];
  for (const { folder, place } of pending) {
    for (const file of folder.files) yield { file, place, source: "attachment" };
    for (const child of folder.folders) {
      const { path, target, depth } = place;
      const inner = depth < MAX_DEPTH && {
        path: `${path}${child.name}/`,
        target: target.subfolder(child.name),
        depth: depth + 1,
      };
      pending.push({ folder: child, place: inner || place });
    }
  }
}

/** A file that several places name is given once, for the first. */
function findFiles(doc: PDDoc, output = "."): FoundFile[] {
  const place: Place = { path: "", target: new TargetFolder(output), depth: 0 };
  const found = [...attachedFiles(doc, place)];
  const seen = new Set(found.map(({ file }) => file.stream ?? file.cos));
  const note = (file: PDFileSpec, source: FoundFile["source"], page?: number): void => {
    if (seen.size < seen.add(file.stream ?? file.cos).size) found.push({ file, place, source, page });
  };
  for (const { file, page } of doc.attachments.inAnnotations()) note(file, "annotation", page.index + 1);
  for (const file of doc.attachments.associated()) note(file, "associated");
  for (const [index, page] of doc.pages.entries()) {
    for (const file of doc.attachments.associated(page)) note(file, "associated", index + 1);
  }
  return found;
}

function describeFile({ file, place, source, page }: FoundFile): Record<string, string | number | boolean | null> {
  return {
    name: file.name,
    folder: place.path.slice(0, -1) || null,
    source,
    page: page ?? null,
    embedded: file.isEmbedded,
    size: file.size ?? null,
    mimeType: file.mimeType ?? null,
    created: file.created?.toISOString() ?? null,
    modified: file.modified?.toISOString() ?? null,
    checksum: file.checksum ?? null,
    relationship: file.relationship ?? null,
    description: file.description ?? null,
  };
}

function tableRow({ file, place, page }: FoundFile): string[] {
  const size = file.isEmbedded ? file.size : "external";
  const cells = [place.path + file.name, size, file.mimeType, file.relationship, page, file.description];
  return cells.map((cell) => printable(String(cell ?? "-")));
}

function addFiles(doc: PDDoc, paths: readonly string[], flags: AddFlags): void {
  const { description, relationship, replace } = flags;
  const folder = flags.folder === undefined ? undefined : PDCollection.create(doc).createFolder(flags.folder);
  const added = new Set<PDFileSpec["cos"] | undefined>();
  for (const path of paths) {
    const [bytes, { mtime }] = withFile("read", path, () => [readFileSync(path), statSync(path)] as const);
    const name = flags.name ?? basename(path);
    const mimeType = flags.mimeType ?? MIME_TYPES.get(extname(name).toLowerCase()) ?? "application/octet-stream";
    const options = { mimeType, description, relationship, modified: mtime, replace: true };
    const [rival] = rivalsIn(doc, folder, name);
    if (rival && added.has(rival.cos)) throw invalidArgument(`Two of the files are named "${name}".`);
    if (rival && !replace) throw invalidArgument(`There is a file named "${rival.name}" already. Use --replace.`);
    added.add((folder ? folder.addFile(name, bytes, options) : doc.attachments.add(name, bytes, options)).cos);
  }
}

function rivalsIn(doc: PDDoc, folder: PDFolder | undefined, name: string): PDFileSpec[] {
  const index = FileIndex.of(doc);
  return rivalsOf(index, folder ? index.folders.get(folder.cos) : index.root, name).map(({ file }) => file);
}

function chooseFiles(found: FoundFile[], names: readonly string[]): FoundFile[] {
  if (names.length === 0) return found;
  const namesOf = ({ file, place }: FoundFile): string[] => [file.name, place.path + file.name];
  const known = new Set(found.filter(({ file }) => file.isEmbedded).flatMap(namesOf));
  const missing = names.find((name) => !known.has(name));
  if (missing !== undefined) throw new ASError("not-found", `There is no embedded file named "${missing}".`);
  const wanted = new Set(names);
  return found.filter((each) => namesOf(each).some((name) => wanted.has(name)));
}

function printFile(found: FoundFile[], terminal: Terminal): void {
  const embedded = found.filter(({ file }) => file.isEmbedded);
  if (embedded.length !== 1) throw invalidArgument(`-o - is for one file, and there are ${embedded.length}. Name one.`);
  refuseBytesOnScreen();
  terminal.out(embedded[0].file.getBytes());
}

/** Nothing is written if anything is in the way. A file that cannot be decoded costs only itself. */
function extractFiles(input: string, found: FoundFile[], { force = false }: ExtractFlags, terminal: Terminal): void {
  const warn = (message: string): void => terminal.error(`cospdf: warning: ${printable(message)}\n`);
  const jobs = found
    .filter(({ file }) => file.isEmbedded)
    .map(({ file, place: { target } }) => ({ file, target, path: target.claim(file.name) }));
  for (const { target, path } of jobs) target.check(path, input, force);
  for (const { file } of found) if (!file.isEmbedded) warn(`"${file.name}" is not embedded, and is left out.`);
  let failures = 0;
  for (const { file, target, path } of jobs) {
    try {
      const bytes = file.getBytes();
      target.write(path, bytes, force);
      terminal.out(`${printable(path)}\n`);
      if (file.checksum && file.checksum !== checksumOf(bytes)) warn(`${path} does not match its checksum.`);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      failures++;
      terminal.error(`cospdf: ${printable(error.message)}\n`);
    }
  }
  if (failures > 0) throw damaged(`${failures} of ${jobs.length} files could not be decoded.`);
}

export function addAttachmentsCommand(program: Command, terminal: Terminal): void {
  const group = program.command("attachments").description("list, add or extract attached files");
  fileCommand(group, "list", "list the attachments, associated files and files of annotations")
    .option("--json", "print the list as JSON")
    .action((file: string, flags: InputFlags & { json?: boolean }) =>
      withDocument(file, flags, terminal, (doc) => {
        const found = findFiles(doc);
        const headings = ["Name", "Size", "Type", "Relationship", "Page", "Description"];
        if (flags.json) printJson(terminal, found.map(describeFile));
        else terminal.out(asTable([headings, ...found.map(tableRow)]));
      }),
    );
  rewriteCommand(group, "add", "attach files")
    .argument("<paths...>", "the files to attach")
    .option("--name <name>", "the name inside the PDF, for one file (default: its own)")
    .option("--mime-type <type>", "such as text/xml (default: by the extension)")
    .option("--description <text>", "what viewers show beside the name")
    .option("--relationship <name>", "make it an associated file: Source, Data, Alternative, Supplement and so on")
    .option("--folder <path>", "put it into this folder, which makes the PDF a portfolio")
    .option("--replace", "replace an attachment of the same name")
    .option("--incremental", "append to the PDF, and keep its bytes as they are")
    .action((file: string, paths: string[], flags: AddFlags) => {
      if (flags.name !== undefined && paths.length > 1) throw invalidArgument("--name is for one file.");
      withDocument(file, flags, terminal, (doc) => {
        addFiles(doc, paths, flags);
        saveDocument(doc, file, flags, { incremental: flags.incremental });
      });
    });
  fileCommand(group, "extract", "write embedded files into a folder")
    .argument("[names...]", "names as the list shows them (default: all)")
    .requiredOption("-o, --output <folder>", "the folder to write into, or - for one file on the standard output")
    .option("--force", "replace files that exist")
    .action((file: string, names: string[], flags: ExtractFlags) => {
      if (flags.output === "") throw invalidArgument("-o needs a folder. The current one is a full stop.");
      withDocument(file, flags, terminal, (doc) => {
        const found = chooseFiles(findFiles(doc, flags.output), names);
        if (flags.output === "-") printFile(found, terminal);
        else extractFiles(file, found, flags, terminal);
      });
    });
}
