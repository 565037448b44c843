// The /EmbeddedFiles tree and a portfolio's folders, arranged for finding things by name.

import { compareBytes } from "../../as/bytes";
import { CosDict } from "../../cos/objects/containers";
import { CosString } from "../../cos/objects/cos-string";
import { derive } from "../derive";
import { dropEmptyNameTree, ensureNameTree, nameTree } from "../document/catalog";
import type { PDDoc } from "../document/pd-doc";
import { fileText } from "./embedded-file";
import { PDFileSpec } from "./pd-file-spec";

const EMBEDDED_FILES = "EmbeddedFiles";
const FILE_INDEX = { weigh: (): number => 1024 };

export interface FileEntry {
  readonly key: CosString;
  readonly file: PDFileSpec;
  /** What `find` knows it by. */
  readonly labels: readonly Label[];
  readonly folder: FolderNode | undefined;
}

export interface FolderNode {
  readonly dict: CosDict;
  readonly parent: FolderNode | undefined;
  readonly children: Set<FolderNode>;
  readonly childrenByName: Map<string, FolderNode>;
  readonly entries: Set<FileEntry>;
  previous: FolderNode | undefined;
  next: FolderNode | undefined;
  lastChild: FolderNode | undefined;
}

type Label = CosDict | CosString | `name ${string}` | `key ${string}` | `place ${string}`;

/** Names in one folder must differ after case normalization (ISO 32000-2, 12.3.5.2). */
export function foldName(name: string): string {
  return name.toUpperCase().toLowerCase().normalize();
}

export function folderName(dict: CosDict): string {
  return dict.getText("Name") ?? "";
}

/** In the tree's order. */
export function* listedFiles(doc: PDDoc): Generator<[key: CosString, file: PDFileSpec]> {
  for (const [key, value] of nameTree(doc, EMBEDDED_FILES) ?? []) {
    const file = PDFileSpec.from(doc, value);
    if (file) yield [key, file];
    else doc.cos.store.task().warn("bad-attachment", `The attachment ${JSON.stringify(key.text)} names no file.`);
  }
}

/**
 * Any edit from outside to what it read drops it. Its own edits bring it up to date instead, so that adding or
 * deleting many files takes linear time.
 */
export class FileIndex {
  root: FolderNode | undefined = undefined;
  readonly folders = new Map<CosDict, FolderNode>();
  /** No folder, and no key's folder tag, has an ID from this one on. */
  unusedId = 0;
  private readonly foldersById = new Map<number | undefined, FolderNode>();
  private readonly labelled = new Map<Label, Set<FileEntry>>();
  private touched: (CosDict | undefined)[] = [];

  private constructor(readonly doc: PDDoc) {
    this.readFolders();
    for (const [key, file] of listedFiles(doc)) this.enter(key, file);
  }

  static of(doc: PDDoc): FileIndex {
    return derive(FILE_INDEX, doc.cos.root, () => new FileIndex(doc));
  }

  /** Runs an edit that changes files and folders only through the index, or in ways that it does not record. */
  edit<T>(work: () => T, ...changed: (CosDict | undefined)[]): T {
    const { cos } = this.doc;
    const firstNew = cos.store.size;
    this.touched = changed;
    const result = work();
    // A change to an object ends the watch on it, and reading it while deriving starts the watch again.
    const watch = (): FileIndex => {
      nameTree(this.doc, EMBEDDED_FILES);
      cos.root.getDict("Collection");
      for (const dict of this.touched) {
        dict?.enclosingRef?.resolve();
        for (const key of ["Kids", "Names"]) dict?.direct(key);
      }
      for (let number = firstNew; number < cos.store.size; number++) cos.getObject(number);
      return this;
    };
    // Nothing is cached for a source outside the document, so this always runs.
    cos.store.derive(FILE_INDEX, new CosDict(), watch);
    derive(FILE_INDEX, cos.root, () => this);
    return result;
  }

  touch(dict: CosDict | undefined): void {
    this.touched.push(dict);
  }

  /** A file's own name comes before the keys, which users never see. */
  named(name: string): FileEntry | undefined {
    const keyed = this.keyed(name);
    const [first] = this.find(`name ${name}`);
    return keyed?.file.name === name ? keyed : (first ?? keyed);
  }

  keyed(key: string): FileEntry | undefined {
    const [entry] = this.find(`key ${key}`);
    return entry;
  }

  entriesOf(file: PDFileSpec): FileEntry[] {
    return [...this.find(file.cos)];
  }

  /** The files of a folder whose names differ from `name` at most in case. */
  alike(folder: FolderNode | undefined, name: string): FileEntry[] {
    return [...this.find(this.placeOf(folder, name))];
  }

  /** Lists a file under its name, or a variant of it if another file has that as its key. */
  addFile(file: PDFileSpec, folder: FolderNode | undefined): FileEntry {
    const tag = folder?.parent ? `<${folder.dict.getNumber("ID")}>` : "";
    let text = tag + file.name;
    for (let copy = 2; this.find(`key ${text}`).size > 0; copy++) text = `${tag}${file.name} (${copy})`;
    const key = new CosString(text);
    const tree = ensureNameTree(this.doc, EMBEDDED_FILES);
    this.touchPath(tree.cos, key);
    tree.set(key, file.cos);
    return this.enter(key, file);
  }

  removeFile(entry: FileEntry): void {
    const tree = ensureNameTree(this.doc, EMBEDDED_FILES);
    const twins = [...this.find(`key ${fileText(entry.key)}`)].filter(
      ({ key }) => compareBytes(key.bytes, entry.key.bytes) === 0,
    );
    this.touchPath(tree.cos, entry.key);
    tree.delete(entry.key);
    for (const twin of twins) this.forget(twin);
    dropEmptyNameTree(this.doc, EMBEDDED_FILES);
  }

  /** Records a folder as its parent's last child. */
  enterFolder(dict: CosDict, parent: FolderNode | undefined): FolderNode {
    const previous = parent?.lastChild;
    const links = { parent, previous, next: undefined, lastChild: undefined };
    const node: FolderNode = { dict, ...links, children: new Set(), childrenByName: new Map(), entries: new Set() };
    const [id, name] = [dict.getNumber("ID"), foldName(folderName(dict))];
    this.folders.set(dict, node);
    if (id !== undefined && !this.foldersById.has(id)) this.foldersById.set(id, node);
    this.noteId(id);
    if (previous) previous.next = node;
    if (parent) parent.lastChild = node;
    else this.root = node;
    parent?.children.add(node);
    if (!parent?.childrenByName.has(name)) parent?.childrenByName.set(name, node);
    return node;
  }

  forgetFolder(node: FolderNode): void {
    const { dict, parent, previous, next } = node;
    this.folders.delete(dict);
    if (this.ownsId(node)) this.foldersById.delete(dict.getNumber("ID"));
    if (previous) previous.next = next;
    if (next) next.previous = previous;
    if (parent?.lastChild === node) parent.lastChild = previous;
    parent?.children.delete(node);
    const name = foldName(folderName(dict));
    if (parent?.childrenByName.get(name) === node) parent.childrenByName.delete(name);
  }

  /** Whether a key with the folder's ID leads to it. */
  ownsId(node: FolderNode): boolean {
    const id = node.dict.getNumber("ID");
    return id !== undefined && Number.isSafeInteger(id) && id >= 0 && this.foldersById.get(id) === node;
  }

  private find(label: Label): ReadonlySet<FileEntry> {
    return this.labelled.get(label) ?? new Set();
  }

  private placeOf(folder: FolderNode | undefined, name: string): Label {
    return `place ${folder?.parent ? folder.dict.getNumber("ID") : ""}/${foldName(name)}`;
  }

  private noteId(id: number | undefined): void {
    if (id !== undefined && id >= this.unusedId && id < 2 ** 31 - 1) this.unusedId = Math.floor(id) + 1;
  }

  /** A key with no tag, or with the ID of no folder, belongs to the root. */
  private enter(key: CosString, file: PDFileSpec): FileEntry {
    const [text, { name }] = [fileText(key), file];
    const tag = /^<(\d+)>/.exec(text);
    const id = tag ? Number(tag[1]) : undefined;
    const folder = this.foldersById.get(id) ?? this.root;
    const entry: FileEntry = {
      key,
      file,
      folder,
      labels: [file.cos, `name ${name}`, `key ${text}`, this.placeOf(folder, name)],
    };
    this.noteId(id);
    folder?.entries.add(entry);
    for (const label of entry.labels) this.labelled.set(label, (this.labelled.get(label) ?? new Set()).add(entry));
    return entry;
  }

  private forget(entry: FileEntry): void {
    entry.folder?.entries.delete(entry);
    for (const label of entry.labels) this.labelled.get(label)?.delete(entry);
  }

  private readFolders(): void {
    const root = this.doc.cos.root.getDict("Collection")?.getDict("Folders");
    if (root) this.enterFolder(root, undefined);
    for (const parent of this.folders.values()) {
      for (let child = parent.dict.getDict("Child"); child; child = child.getDict("Next")) {
        if (this.folders.has(child)) {
          const task = this.doc.cos.store.task().about(child.objectNumber);
          task.warn("bad-attachment", "A portfolio's folder is reached twice, and is listed once.");
          break;
        }
        this.enterFolder(child, parent);
      }
    }
  }

  /** The nodes that an edit at a key changes. */
  private touchPath(root: CosDict, key: CosString): void {
    const path = new Set([root]);
    for (const node of path) {
      this.touch(node);
      const kids = node.getArray("Kids");
      for (let i = 0; kids && i < kids.length; i++) {
        const kid = kids.getDict(i);
        const last = kid?.getArray("Limits")?.getString(1);
        if (!kid || (i < kids.length - 1 && last && compareBytes(last.bytes, key.bytes) < 0)) continue;
        path.add(kid);
        break;
      }
    }
  }
}
