import { compareBytes } from "../../as/bytes";
import { ASError, damaged, invalidArgument } from "../../as/errors";
import { optionalText, requireText } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import type { CosValue } from "../../cos/objects/cos-object";
import { makeIndirect } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { optionalDate } from "../values/checks";
import { type AttachOptions, attach, isInitial, rivalsOf } from "./attach";
import { inSortOrder } from "./collection-item";
import { FileIndex, type FolderNode, folderName } from "./file-index";
import { requireFreeName } from "./folder-tree";
import { ownFile, type PDFileSpec } from "./pd-file-spec";

/** A folder of a portfolio (ISO 32000-2, 12.3.5.2). */
export class PDFolder {
  /** @internal */
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {}

  get name(): string {
    return folderName(this.cos);
  }

  set name(name: string) {
    const [index, node] = this.locate();
    if (!node.parent) throw invalidArgument("The root folder has no name to change.");
    requireFreeName(index, node.parent, name, node);
    this.cos.set("Name", name);
  }

  /** Such as "/Letters/2024". The root's is "/". */
  get path(): string {
    const names: string[] = [];
    for (let [, node] = this.locate(); node.parent; node = node.parent) names.push(folderName(node.dict));
    return `/${names.reverse().join("/")}`;
  }

  get parent(): PDFolder | undefined {
    const [, { parent }] = this.locate();
    return parent && new PDFolder(this.doc, parent.dict);
  }

  /** The folders directly in it, in the portfolio's sort order. */
  get folders(): PDFolder[] {
    const [, { children }] = this.locate();
    return inSortOrder(
      this.doc,
      Array.from(children, ({ dict }) => new PDFolder(this.doc, dict)),
    );
  }

  /** The files directly in it, in the portfolio's sort order. */
  get files(): PDFileSpec[] {
    const [, node] = this.locate();
    const entries = [...node.entries].sort((a, b) => compareBytes(a.key.bytes, b.key.bytes));
    return inSortOrder(
      this.doc,
      entries.map(({ file }) => file),
    );
  }

  get description(): string | undefined {
    return this.cos.getText("Desc");
  }

  set description(text: string | undefined) {
    this.write("Desc", optionalText(text, "description"));
  }

  get created(): Date | undefined {
    return this.cos.getDate("CreationDate");
  }

  set created(date: Date | undefined) {
    this.write("CreationDate", optionalDate(date, "created"));
  }

  get modified(): Date | undefined {
    return this.cos.getDate("ModDate");
  }

  set modified(date: Date | undefined) {
    this.write("ModDate", optionalDate(date, "modified"));
  }

  /** Case makes no difference. */
  getFile(name: string): PDFileSpec | undefined {
    const [index, node] = this.locate();
    const alike = index.alike(node, requireText(name, "name"));
    return (alike.find(({ file }) => file.name === name) ?? alike[0])?.file;
  }

  /** Like `doc.attachments.add`, into this folder. */
  addFile(name: string, bytes: Uint8Array, options: AttachOptions = {}): PDFileSpec {
    const [index, node] = this.locateForFiles();
    return attach(index, node, name, bytes, options);
  }

  /** Moves one of the document's attachments here. A GoToE action that names it by its old key is not changed. */
  moveFile(file: PDFileSpec): void {
    ownFile(this.doc, file);
    const [index, node] = this.locateForFiles();
    const [entry] = index.entriesOf(file);
    if (!entry) throw invalidArgument(`The file ${JSON.stringify(file.name)} is not among the attachments.`);
    if (entry.folder === node) return;
    if (rivalsOf(index, node, file.name).length > 0) {
      throw invalidArgument(`There is a file named ${JSON.stringify(file.name)} already.`);
    }
    index.edit(() => {
      index.removeFile(entry);
      if (file.dict) makeIndirect(this.doc, file.dict);
      const { key } = index.addFile(file, node);
      if (isInitial(this.doc, entry)) this.doc.cos.root.getDict("Collection")?.set("D", key);
    });
  }

  private write(key: string, value: CosValue): void {
    FileIndex.of(this.doc).edit(() => this.cos.set(key, value), this.cos);
  }

  private locate(): [FileIndex, FolderNode] {
    const index = FileIndex.of(this.doc);
    const node = index.folders.get(this.cos);
    if (!node) throw new ASError("not-found", `The folder ${JSON.stringify(this.name)} was deleted.`);
    return [index, node];
  }

  private locateForFiles(): [FileIndex, FolderNode] {
    const [index, node] = this.locate();
    if (!node.parent || index.ownsId(node)) return [index, node];
    throw damaged(`The folder ${JSON.stringify(this.name)} has no ID of its own, so it cannot hold files.`);
  }
}
