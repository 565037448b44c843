// Adding files to the document's list and deleting them, with all that has to stay in step.
import { invalidArgument } from "../../as/errors";
import { checkOptionNames, optionalBoolean } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import { requireSameDocument } from "../values/ownership";
import { addAssociation, removeAssociations } from "./associated-files";
import { requireFileName } from "./checks";
import { type FileEntry, type FileIndex, type FolderNode, foldName } from "./file-index";
import { type EmbedFileOptions, PDFileSpec } from "./pd-file-spec";

export interface AttachOptions extends Omit<EmbedFileOptions, "name"> {
  /** Associates the file with this page, in place of the document. */
  page?: PDPage;
  /** Whether to delete a file that has the name already. Otherwise the call is refused. */
  replace?: boolean;
}

const ATTACH_OPTIONS = ["mimeType", "description", "created", "modified", "relationship", "page", "replace"];

/** The dictionary whose /AF is meant: a page's, or the catalog. */
export function associationOwner(doc: PDDoc, page: PDPage | undefined): CosDict {
  if (page === undefined) return doc.cos.root;
  if (!(page?.cos instanceof CosDict && page.doc)) throw invalidArgument("page must be a PDPage.");
  requireSameDocument(doc, page, "page");
  return page.cos;
}

/** The rules of ISO 32000-2, 12.3.5.2, with Acrobat's two more: no "?", and not only spaces. */
export function requirePortfolioName(name: string): string {
  const isValid = typeof name === "string" && !/[/\\:?*"<>|\p{Cc}]|\.$|^ *$/u.test(name) && [...name].length <= 255;
  if (isValid) return name;
  const rule = '1 to 255 characters, none of / \\ : ? * " < > |, no full stop at the end, and not only spaces';
  throw invalidArgument(`${JSON.stringify(name)} cannot be a name in a portfolio, which takes ${rule}.`);
}

/** The files that stand in the way of a name. In a portfolio, case makes no difference. */
export function rivalsOf(index: FileIndex, folder: FolderNode | undefined, name: string): FileEntry[] {
  if (!index.doc.cos.root.getDict("Collection")) {
    return index.alike(folder, requireFileName(name)).filter(({ file }) => file.name === name);
  }
  if (folder?.childrenByName.has(foldName(requirePortfolioName(name)))) {
    throw invalidArgument(`There is a folder named ${JSON.stringify(name)} already.`);
  }
  return index.alike(folder, requirePortfolioName(name));
}

/** Whether a portfolio opens with this file. Writers do not always spell /D as they spell the key. */
export function isInitial(doc: PDDoc, entry: FileEntry): boolean {
  return doc.cos.root.getDict("Collection")?.getText("D") === entry.key.text;
}

export function attach(
  index: FileIndex,
  folder: FolderNode | undefined,
  name: string,
  bytes: Uint8Array,
  options: AttachOptions,
): PDFileSpec {
  checkOptionNames(options, ATTACH_OPTIONS, "attachment");
  const { doc } = index;
  const { page, replace, ...facts } = options;
  const owner = associationOwner(doc, page);
  const rivals = rivalsOf(index, folder, name);
  if (!optionalBoolean(replace, "replace") && rivals.length > 0) {
    throw invalidArgument(`There is a file named ${JSON.stringify(rivals[0].file.name)} already. Use replace: true.`);
  }
  const relationship = facts.relationship ?? (page && "Unspecified");
  return index.edit(() => {
    const file = PDFileSpec.embed(doc, bytes, { ...facts, name, relationship });
    const wasInitial = rivals.some((rival) => isInitial(doc, rival));
    detach(index, rivals);
    const { key } = index.addFile(file, folder);
    if (wasInitial) doc.cos.root.getDict("Collection")?.set("D", key);
    if (relationship) addAssociation(owner, file.requireDict());
    return file;
  });
}

/** To be called inside `index.edit`. */
export function detach(index: FileIndex, entries: readonly FileEntry[]): void {
  if (entries.length === 0) return;
  const { doc } = index;
  for (const entry of entries) {
    if (isInitial(doc, entry)) doc.cos.root.getDict("Collection")?.delete("D");
    index.removeFile(entry);
  }
  dissociateEverywhere(
    doc,
    entries.map(({ file }) => file),
  );
}

export function dissociateEverywhere(doc: PDDoc, files: readonly PDFileSpec[]): boolean {
  const owners = [doc.cos.root, ...doc.pages.map((page) => page.cos)];
  return owners.map((owner) => removeAssociations(owner, files)).includes(true);
}
