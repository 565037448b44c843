import { invalidArgument } from "../../as/errors";
import { checkOptionNames, optionalBoolean, requireList } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import { type CosEntries, isEntries } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { raiseVersion } from "../document/catalog";
import { requireDoc } from "../document/is-doc";
import type { PDDoc } from "../document/pd-doc";
import { requireSameDocument } from "../values/ownership";
import { type CollectionItem, inSortOrder, readPrefix, readValue, requireField, writeValue } from "./collection-item";
import { PDCollectionSchema } from "./collection-schema";
import { type CollectionSortKey, type CollectionValue, readSortOrder, writeSortOrder } from "./collection-sort";
import {
  type CollectionColors,
  type CollectionView,
  readColors,
  readView,
  writeColors,
  writeView,
} from "./collection-view";
import { fileText } from "./embedded-file";
import { FileIndex } from "./file-index";
import { createFolders, deleteFolder, findFolder, namesIn } from "./folder-tree";
import { ownFile, PDFileSpec } from "./pd-file-spec";
import { PDFolder } from "./pd-folder";
import { declarePortfolioExtension } from "./portfolio-extension";

/** A portfolio (ISO 32000-2, 12.3.5): viewers show the document's attachments, and its pages are only a cover. */
export class PDCollection {
  private constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {}

  /** Undefined if the document is no portfolio. */
  static of(doc: PDDoc): PDCollection | undefined {
    const dict = requireDoc(doc, "PDCollection.of").cos.root.getDict("Collection");
    return dict && new PDCollection(doc, dict);
  }

  /** Makes the document a portfolio of its attachments, unless it is one. */
  static create(doc: PDDoc): PDCollection {
    const known = PDCollection.of(requireDoc(doc, "PDCollection.create"));
    if (known) return known;
    const dict = doc.cos.add({ Type: new CosName("Collection") });
    doc.cos.root.set("Collection", dict);
    raiseVersion(doc, "1.7");
    return new PDCollection(doc, dict);
  }

  /** Makes the document an ordinary one again. Its files stay attached, with no folders. */
  remove(): void {
    if (this.isValid) this.doc.cos.root.delete("Collection");
  }

  /** Whether it still is the document's portfolio. */
  get isValid(): boolean {
    return this.doc.cos.root.getDict("Collection") === this.cos;
  }

  get schema(): PDCollectionSchema {
    return new PDCollectionSchema(this.cos, () => declarePortfolioExtension(this.doc));
  }

  /** Later fields break ties. An empty list removes the order. */
  get sortOrder(): readonly CollectionSortKey[] {
    return readSortOrder(this.cos);
  }

  set sortOrder(order: readonly CollectionSortKey[]) {
    for (const key of requireList(order, "sortOrder")) {
      checkOptionNames(key, ["field", "ascending"], "sort");
      requireField(this.cos, key.field);
      optionalBoolean(key.ascending, "ascending");
    }
    writeSortOrder(this.cos, order);
  }

  /** The files of all folders, in the sort order. */
  get files(): PDFileSpec[] {
    return inSortOrder(this.doc, this.doc.attachments);
  }

  /** Undefined also where the stored value is not of the field's type. */
  getValue(item: PDFileSpec | PDFolder, field: string): CollectionValue | undefined {
    return readValue(this.cos, this.own(item), field);
  }

  /** The text that viewers show before the value, and that sorting ignores. */
  getPrefix(item: PDFileSpec | PDFolder, field: string): string | undefined {
    return readPrefix(this.own(item), field);
  }

  /** Undefined removes the value. */
  setValue(
    item: PDFileSpec | PDFolder,
    field: string,
    value: CollectionValue | undefined,
    options: { prefix?: string } = {},
  ): void {
    checkOptionNames(options, ["prefix"], "value");
    writeValue(this.cos, this.own(item), field, value, options.prefix);
  }

  get view(): CollectionView {
    return readView(this.cos);
  }

  set view(view: CollectionView) {
    writeView(this.doc, this.cos, view);
  }

  get colors(): CollectionColors {
    return readColors(this.cos);
  }

  set colors(colors: CollectionColors) {
    writeColors(this.doc, this.cos, colors);
  }

  /** The file that viewers show first. Undefined means the cover, and a key that names no file the first file. */
  get initialDocument(): PDFileSpec | undefined {
    const key = this.cos.getString("D");
    return key && (FileIndex.of(this.doc).keyed(fileText(key))?.file ?? this.files[0]);
  }

  set initialDocument(file: PDFileSpec | undefined) {
    const entry = file === undefined ? undefined : FileIndex.of(this.doc).entriesOf(ownFile(this.doc, file))[0];
    if (file && !entry) throw invalidArgument(`The file ${JSON.stringify(file.name)} is not among the attachments.`);
    this.cos.set("D", entry?.key);
  }

  /** Free-form settings for a navigator, under /InitialStyle. No standard defines the key or what it holds. */
  get initialStyle(): CosDict | undefined {
    return this.cos.getDict("InitialStyle");
  }

  set initialStyle(style: CosDict | CosEntries | undefined) {
    if (style !== undefined && !(style instanceof CosDict) && !isEntries(style)) {
      throw invalidArgument("initialStyle must be a CosDict or an object literal.");
    }
    this.cos.set("InitialStyle", style);
  }

  /** @param path Such as "Letters/2024", in any case. "/" is the root, which a portfolio with no folders lacks. */
  getFolder(path: string): PDFolder | undefined {
    const node = findFolder(this.index(), namesIn(path));
    return node && new PDFolder(this.doc, node.dict);
  }

  /** Makes the folder and those above it, as far as they are missing. */
  createFolder(path: string): PDFolder {
    this.index();
    return new PDFolder(this.doc, createFolders(this.doc, this.cos, namesIn(path)));
  }

  /** Deletes the folder with all folders and files in it. "/" is only emptied. Tells whether it was there. */
  deleteFolder(path: string): boolean {
    const index = this.index();
    const node = findFolder(index, namesIn(path));
    if (node) deleteFolder(index, node);
    return node !== undefined;
  }

  /** Undefined for a file that is not attached, and in a portfolio with no folders. */
  folderOf(file: PDFileSpec): PDFolder | undefined {
    const node = this.index().entriesOf(ownFile(this.doc, file))[0]?.folder;
    return node && new PDFolder(this.doc, node.dict);
  }

  private index(): FileIndex {
    if (!this.isValid) throw invalidArgument("The portfolio was removed. Make a new one with PDCollection.create.");
    return FileIndex.of(this.doc);
  }

  private own(item: CollectionItem): CollectionItem {
    if (item instanceof PDFileSpec || item instanceof PDFolder) return requireSameDocument(this.doc, item, "item");
    throw invalidArgument("Expected a PDFileSpec or a PDFolder.");
  }
}
