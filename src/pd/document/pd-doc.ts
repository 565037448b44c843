import { defaultCMaps } from "#default-cmaps";
import type { ByteInput, ByteSink } from "../../as/byte-source";
import { ASError, damaged, invalidArgument } from "../../as/errors";
import { checkOptionNames, integerIn } from "../../as/options";
import type { ASWarning } from "../../as/warnings";
import { kindOf, notConstructible } from "../../as/wording";
import { CosDoc, type CreateOptions, type OpenOptions } from "../../cos/cos-doc";
import type { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import { checkDocOptions, refusePath } from "../../cos/open-options";
import { checkSaveOptions, type SaveOptions } from "../../cos/write/save-options";
import { removeAnnotations } from "../annotation/remove";
import { deletePages } from "../assemble/delete-pages";
import { checkedIndices, type InsertPagesOptions, insertPages } from "../assemble/insert-pages";
import { dictsIn } from "../cos-access";
import { PDAttachments } from "../file/pd-attachments";
import { checkFontSources, type FontSources } from "../font/font-sources";
import { PDForm } from "../form/pd-form";
import { PDBookmarks } from "../navigation/pd-bookmarks";
import { PDDestinations } from "../navigation/pd-destinations";
import { PDScripts } from "../navigation/pd-scripts";
import { PDViewerPreferences } from "../navigation/pd-viewer-preferences";
import { checkedRanges, labelRanges, type PageLabelRange, replaceRanges } from "../page/page-labels";
import { newPageSize, type PageSize, type PaperName } from "../page/page-size";
import { PDPage } from "../page/pd-page";
import { isPage } from "./is-doc";
import { PageTree } from "./page-tree";
import { PDDocInfo } from "./pd-doc-info";

export interface PDOpenOptions extends OpenOptions, FontSources {}

export interface PDCreateOptions extends CreateOptions, FontSources {}

function requireSource(source: PDDoc, callerTakes: string): PDDoc {
  if (source instanceof PDDoc) return source;
  const remedy = isPage(source) ? " For one page, pass page.doc and { pages: [page.index] }." : "";
  throw invalidArgument(`${callerTakes} a PDDoc, not ${kindOf(source)}.${remedy}`);
}

/** Checks them all, and leaves out those that CosDoc does not know. */
function cosOptions(options: PDOpenOptions, call: "open" | "create"): OpenOptions {
  checkDocOptions(options, call, ["cmaps", "fallbackFont"]);
  checkFontSources(options);
  const { cmaps, fallbackFont, ...rest } = options;
  return rest;
}

/** A PDF document. */
export class PDDoc {
  readonly info: PDDocInfo;
  /** @internal */
  readonly fontSources: FontSources;
  /** @internal */
  readonly tree: PageTree;
  private listed: { version: number; pages: readonly PDPage[] } | undefined = undefined;

  private constructor(
    readonly cos: CosDoc,
    { cmaps = defaultCMaps, fallbackFont }: FontSources = {},
  ) {
    if (!(cos instanceof CosDoc)) throw notConstructible(new.target, "PDDoc.open(bytes) or PDDoc.create()");
    this.info = new PDDocInfo(cos);
    this.fontSources = { cmaps, fallbackFont };
    this.tree = new PageTree(cos.store);
  }

  /** Reads the cross-reference data. Bytes are not copied, and must stay unchanged until `close`. */
  static open(input: ByteInput, options: PDOpenOptions = {}): PDDoc {
    return new PDDoc(CosDoc.open(input, cosOptions(options, "open")), options);
  }

  /** A document with no pages. */
  static create(options: PDCreateOptions = {}): PDDoc {
    const cos = CosDoc.create(cosOptions(options, "create"));
    cos.root.setName("Type", "Catalog");
    cos.root.set("Pages", cos.add({ Type: new CosName("Pages"), Kids: [], Count: 0 }));
    const doc = new PDDoc(cos, options);
    doc.info.producer = "cospdf";
    return doc;
  }

  /** Such as "1.7": the header's version, or the catalog's if that is later (ISO 32000-2, 7.7.2). */
  get version(): string {
    const declared = this.cos.root.getName("Version") ?? "";
    return /^\d\.\d$/.test(declared) && declared > this.cos.version ? declared : this.cos.version;
  }

  /** The faults that reading has recovered from so far. More can follow, since objects are read on demand. */
  get warnings(): readonly ASWarning[] {
    return this.cos.warnings;
  }

  get bookmarks(): PDBookmarks {
    return new PDBookmarks(this);
  }

  /** The destinations that have names. */
  get destinations(): PDDestinations {
    return new PDDestinations(this);
  }

  /** How a viewer is to open and show it. */
  get viewerPreferences(): PDViewerPreferences {
    return new PDViewerPreferences(this);
  }

  /** The document's own JavaScript, as text. */
  get scripts(): PDScripts {
    return new PDScripts(this);
  }

  /** The interactive form, which may have no fields. */
  get form(): PDForm {
    return new PDForm(this);
  }

  get attachments(): PDAttachments {
    return new PDAttachments(this);
  }

  /** How the pages are labelled. Empty if they are simply numbered. */
  get pageLabels(): readonly Required<PageLabelRange>[] {
    return labelRanges(this.cos).map((range) => ({ ...range }));
  }

  set pageLabels(ranges: readonly PageLabelRange[]) {
    replaceRanges(this.cos, checkedRanges(ranges));
  }

  get numPages(): number {
    return this.tree.count;
  }

  /** All pages, as they are now. `getPage` reads less of a long file. */
  get pages(): readonly PDPage[] {
    const { tree } = this;
    if (tree.count !== this.listed?.pages.length || tree.version !== this.listed.version) {
      const pages: PDPage[] = [];
      while (pages.length < tree.count) pages.push(this.getPage(pages.length));
      this.listed = { version: tree.version, pages: Object.freeze(pages) };
    }
    return this.listed.pages;
  }

  /** @param index Counts from 0. */
  getPage(index: number): PDPage {
    const found = Number.isInteger(index) && index >= 0 ? this.tree.page(index) : undefined;
    if (found) return new PDPage(this, found.dict, found.parent?.dict);
    const count = this.numPages;
    if (count > 0 || !Number.isInteger(index)) checkedIndices([index], count);
    if (this.warnings.some(({ code }) => code === "truncated")) {
      throw damaged("The file is truncated, and holds no whole page. Was a download cut short?");
    }
    throw this.warnings.length > 0
      ? damaged("The file is damaged: no page was found.")
      : new ASError("not-found", "The document has no pages.");
  }

  /** @internal -1 for what is no page of this document. */
  indexOfPage(page: CosDict | undefined): number {
    return page ? this.tree.indexOf(page) : -1;
  }

  /** @internal */
  pageOf(page: CosDict | undefined): PDPage | undefined {
    const index = this.indexOfPage(page);
    return index < 0 ? undefined : this.getPage(index);
  }

  /** Adds a blank page at the end. The default size is A4. To copy pages, use `addPages`. */
  addPage(size?: PaperName | (PageSize & { doc?: never })): PDPage {
    return this.insertPage(this.numPages, size);
  }

  /** Adds a blank page before `index`. The default size is A4. To copy pages, use `insertPages`. */
  insertPage(index: number, size: PaperName | (PageSize & { doc?: never }) = "A4"): PDPage {
    integerIn(index, 0, this.numPages, "The index of a new page");
    const MediaBox = [0, 0, ...newPageSize(size)];
    const page = this.cos.add({ Type: new CosName("Page"), MediaBox, Resources: {} });
    const ranges = index < this.numPages ? labelRanges(this.cos) : [];
    this.tree.insert(index, [page]);
    if (ranges.length > 0)
      replaceRanges(
        this.cos,
        ranges.map((range) => ({ ...range, index: range.index + (range.index >= Math.max(index, 1) ? 1 : 0) })),
      );
    return this.getPage(index);
  }

  /**
   * Copies pages of any document before `index`, with their annotations, form fields, bookmarks, destinations, labels,
   * layers and tags. Names that clash get a suffix such as "_2". The source can be closed afterwards.
   */
  insertPages(index: number, source: PDDoc, options: InsertPagesOptions = {}): PDPage[] {
    return insertPages(this, index, requireSource(source, "insertPages takes an index and"), options);
  }

  /** `insertPages` at the end. */
  addPages(source: PDDoc, options: InsertPagesOptions = {}): PDPage[] {
    return insertPages(this, this.numPages, requireSource(source, "addPages takes"), options);
  }

  /** A new document of some pages, with only what they use. It is not encrypted. */
  extractPages(pages: number | readonly number[], options: Omit<InsertPagesOptions, "pages"> = {}): PDDoc {
    const part = PDDoc.create({ ...this.fontSources, limits: this.cos.store.limits });
    part.addPages(this, {
      ...options,
      pages: checkedIndices(typeof pages === "number" ? [pages] : pages, this.numPages),
    });
    for (const key of ["title", "author", "subject", "keywords", "creator"] as const) part.info[key] = this.info[key];
    return part;
  }

  /**
   * Deletes pages, with their annotations, fields and tags, and the links and bookmarks that lead to them. A full save
   * then holds nothing of them. Each call reads the whole document, so give all the pages in one.
   */
  deletePages(pages: number | readonly number[]): void {
    deletePages(this, checkedIndices(typeof pages === "number" ? [pages] : pages, this.numPages));
  }

  /** Moves pages, in the order given, so that the first of them is at `index` afterwards. Labels stay in their places. */
  movePages(pages: number | readonly number[], index: number): void {
    const indices = checkedIndices(typeof pages === "number" ? [pages] : pages, this.numPages);
    if (new Set(indices).size < indices.length)
      throw invalidArgument("A page can be moved to one place only. insertPages makes copies.");
    this.tree.move(indices, integerIn(index, 0, this.numPages - indices.length, "index"));
  }

  /** Puts copies of pages in place of as many from `index` on. Bookmarks, links and labels go on to the new pages. */
  replacePages(index: number, source: PDDoc, options: Pick<InsertPagesOptions, "pages"> = {}): PDPage[] {
    checkOptionNames(options, ["pages"], "page replacement");
    requireSource(source, "replacePages takes an index and");
    const count = options.pages === undefined ? source.numPages : checkedIndices(options.pages, source.numPages).length;
    if (integerIn(index, 0, this.numPages, "index") + count > this.numPages)
      throw invalidArgument(`There are not ${count} pages to replace from index ${index} on.`);
    const ranges = labelRanges(this.cos);
    // The old fields go first, so that the new ones can have their names.
    for (let i = index; i < index + count && source.cos !== this.cos; i++) {
      const page = this.getPage(i);
      removeAnnotations(
        page,
        dictsIn(page.cos.getArray("Annots")).filter((annot) => annot.getName("Subtype") === "Widget"),
      );
    }
    const pages = this.insertPages(index, source, { ...options, bookmarks: false, attachments: false });
    const successors = new Map(pages.map((page, offset) => [index + count + offset, page]));
    deletePages(this, [...successors.keys()], successors);
    replaceRanges(this.cos, ranges);
    return pages;
  }

  save(options: SaveOptions = {}): Uint8Array<ArrayBuffer> {
    refusePath(options);
    this.prepareToSave(options);
    return this.cos.save(options);
  }

  /** Saves in chunks, so that the file is never whole in memory. */
  saveTo(sink: ByteSink, options: SaveOptions = {}): void {
    this.prepareToSave(options);
    this.cos.saveTo(sink, options);
  }

  /** Closes the source. Anything that would read from it then throws `closed`. */
  close(): void {
    this.cos.close();
  }

  /** A new file gets a sound page tree. An update changes nothing unasked, since that could void a signature. */
  private prepareToSave(options: SaveOptions): void {
    checkSaveOptions(options, true);
    if (!options.incremental) this.tree.mend();
  }
}
