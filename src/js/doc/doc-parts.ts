import { ASError, invalidArgument } from "../../as/errors";
import type { PDAnyAnnot } from "../../pd/annotation/kinds/any-annot";
import type { PDLinkAnnot } from "../../pd/annotation/kinds/link";
import { PDMarkupAnnot } from "../../pd/annotation/kinds/markup";
import type { PDFileSpec } from "../../pd/file/pd-file-spec";
import { type LayerOrderItem, PDOCConfig } from "../../pd/layer/pd-oc-config";
import { PDOCG } from "../../pd/layer/pd-ocg";
import { PDTriggers } from "../../pd/navigation/pd-triggers";
import type { AnnotProps } from "../objects/annot-props";
import { addAnnot, annotView, type JSAnnot } from "../objects/js-annot";
import { JSBookmark } from "../objects/js-bookmark";
import { JSData, JSLink, JSOCG } from "../objects/parts";
import { type Args, listOf, lookUp, read } from "../parameters";
import { required } from "../util/arguments";
import { bytesFromStream, type ReadStream, streamFromBytes } from "../util/streams";
import { DocForm } from "./doc-form";
import { fromRotated } from "./spaces";

/** Layers, labels, and arrays of the children of what comes before. */
export type LayerOrder = readonly (JSOCG | string | LayerOrder)[];

const DOC_TRIGGERS = {
  WillClose: "willClose",
  WillSave: "willSave",
  DidSave: "didSave",
  WillPrint: "willPrint",
  DidPrint: "didPrint",
} as const;
const SORT_KEYS = { 0: "", 1: "page", 2: "author", 3: "modDate", 4: "type" } as const;
const MAX_ORDER_DEPTH = 64;

function orderItemsOf(order: unknown, depth = 0): LayerOrderItem[] {
  if (depth > MAX_ORDER_DEPTH) throw invalidArgument("The order of layers is nested too deeply.");
  const items: LayerOrderItem[] = [];
  for (const entry of listOf(order, "The order of layers")) {
    if (entry instanceof JSOCG) items.push({ group: entry.layer });
    else {
      const [first, ...rest] = listOf(entry, "An entry that is no layer");
      if (typeof first === "string") items.push({ label: first, children: orderItemsOf(rest, depth + 1) });
      else items.push({ ...items.pop(), children: orderItemsOf(entry, depth + 1) });
    }
  }
  return items;
}

export abstract class DocParts extends DocForm {
  private root: JSBookmark | undefined = undefined;

  get bookmarkRoot(): JSBookmark {
    this.root ??= new JSBookmark(this.session);
    return this.root;
  }

  /** The default is a note on the first page. */
  addAnnot(props?: AnnotProps & { cAttachmentPath?: string | Uint8Array }): JSAnnot {
    return addAnnot(this.session, props);
  }

  getAnnot(...args: Args<"nPage cName">): JSAnnot | null {
    const { nPage = 0, cName = "" } = read(args, "nPage cName");
    const annot = this.session.doc.getPage(nPage).annotations.get(cName);
    return annot instanceof PDMarkupAnnot ? annotView(this.session, annot) : null;
  }

  /** The comments, of one page or of all. Null if there are none. nSortBy is 1 for the page, 2 the author, 3 the date or 4 the type. */
  getAnnots(...args: Args<"nPage nSortBy bReverse nFilterBy">): JSAnnot[] | null {
    const { nPage, nSortBy = 0, bReverse, nFilterBy = 0 } = read(args, "nPage nSortBy bReverse nFilterBy");
    const { session } = this;
    const key = lookUp(SORT_KEYS, nSortBy, "nSortBy");
    const passes = lookUp<(annot: PDAnyAnnot) => boolean>(
      {
        0: () => true,
        1: ({ flags }) => flags.print && !flags.hidden,
        2: ({ flags }) => !flags.hidden && !flags.noView,
        3: ({ flags }) => !flags.readOnly && !flags.locked,
      },
      nFilterBy,
      "nFilterBy",
    );
    const pages = nPage === undefined ? session.doc.pages : [session.doc.getPage(nPage)];
    const found = pages
      .flatMap((page) => [...page.annotations])
      .filter((annot) => annot instanceof PDMarkupAnnot && passes(annot));
    const keyed = found
      .map((annot) => annotView(session, annot))
      .map((view) => ({ view, by: key ? (view[key] ?? 0) : 0 }));
    const views = keyed.sort((a, b) => (a.by < b.by ? -1 : a.by > b.by ? 1 : 0)).map(({ view }) => view);
    return views.length === 0 ? null : bReverse ? views.reverse() : views;
  }

  /** Annotations are always at hand, so there is nothing to wait for. */
  syncAnnotScan(): void {}

  /** oCoords is [left, top, right, bottom] on the page as it is shown. */
  addLink(...args: Args<"nPage oCoords">): JSLink {
    const { nPage = 0, oCoords } = read(args, "nPage oCoords");
    const page = this.session.doc.getPage(nPage);
    return this.#linkView(page.annotations.add({ subtype: "Link", rect: fromRotated(page, oCoords, "oCoords") }));
  }

  /** The links that lie wholly in a rectangle. */
  getLinks(...args: Args<"nPage oCoords">): JSLink[] {
    return this.#linksIn(args).map((link) => this.#linkView(link));
  }

  removeLinks(...args: Args<"nPage oCoords">): void {
    const links = this.#linksIn(args);
    const doomed = new Set(links.map((link) => link.cos));
    links[0]?.page.annotations.remove((annot) => doomed.has(annot.cos));
  }

  /** Sets `pageNum`. */
  gotoNamedDest(...args: Args<"cName">): void {
    this.pageNum = this.session.doc.destinations.get(read(args, "cName").cName ?? "")?.page?.index ?? this.pageNum;
  }

  /** Null if there are no attachments. */
  get dataObjects(): JSData[] | null {
    const files = [...this.session.doc.attachments];
    return files.length > 0 ? files.map((file) => this.#dataView(file)) : null;
  }

  getDataObject(...args: Args<"cName">): JSData {
    return this.#dataView(this.#file(read(args, "cName").cName));
  }

  /** The text is stored as UTF-8. */
  createDataObject(...args: Args<"cName cValue cMIMEType">): void {
    const { cName, cValue = "", cMIMEType = "text/plain" } = read(args, "cName cValue cMIMEType");
    const options = { mimeType: cMIMEType, modified: new Date(), replace: true };
    this.session.doc.attachments.add(
      required(cName, "cName", "createDataObject"),
      new TextEncoder().encode(cValue),
      options,
    );
  }

  /** False if the host has no handler. */
  importDataObject(...args: Args<"cName cDIPath">): boolean {
    const method = "importDataObject";
    const { cName, cDIPath } = read(args, "cName cDIPath");
    const name = required(cName, "cName", method);
    const bytes = this.session.readFile(method, required(cDIPath, "cDIPath", method));
    if (bytes) this.session.doc.attachments.add(name, bytes, { modified: new Date(), replace: true });
    return bytes !== undefined;
  }

  /** Without cDIPath, the handler gets the file's own name, which is a stranger's text. */
  exportDataObject(...args: Args<"cName cDIPath">): void {
    const { cName, cDIPath } = read(args, "cName cDIPath");
    const file = this.#file(cName);
    this.session.writeFile("exportDataObject", typeof cDIPath === "string" ? cDIPath : (file.name ?? ""), () =>
      this.#bytesOf(file),
    );
  }

  getDataObjectContents(...args: Args<"cName">): ReadStream {
    return streamFromBytes(this.#bytesOf(this.#file(read(args, "cName").cName)));
  }

  setDataObjectContents(...args: Args<"cName oStream">): void {
    const { cName, oStream } = read(args, "cName oStream");
    this.#file(cName).setBytes(bytesFromStream(oStream as ReadStream));
  }

  removeDataObject(...args: Args<"cName">): void {
    this.session.doc.attachments.delete(this.#file(read(args, "cName").cName));
  }

  /** The layers of the whole document, by name. Null if there are none. */
  getOCGs(): JSOCG[] | null {
    const layers = PDOCG.allIn(this.session.doc).sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
    return layers.length > 0 ? layers.map((layer) => this.#layerView(layer)) : null;
  }

  getOCGOrder(): LayerOrder {
    const listed = (items: readonly LayerOrderItem[]): LayerOrder =>
      items.flatMap(({ group, label, children = [] }): LayerOrder => {
        if (!group) return [[...(label === undefined ? [] : [label]), ...listed(children)]];
        return children.length > 0 ? [this.#layerView(group), listed(children)] : [this.#layerView(group)];
      });
    return listed(PDOCConfig.defaultOf(this.session.doc)?.order ?? []);
  }

  setOCGOrder(oOrderArray: LayerOrder | { oOrderArray: LayerOrder }): void {
    const config = PDOCConfig.defaultOf(this.session.doc);
    if (!config) throw invalidArgument("The document has no layers.");
    config.order = orderItemsOf(read([oOrderArray], "oOrderArray").oOrderArray);
  }

  /** Stores a document script, and runs it as one. */
  addScript(...args: Args<"cName cScript">): void {
    const { cName, cScript = "" } = read(args, "cName cScript");
    const name = required(cName, "cName", "addScript");
    const { session } = this;
    session.enter(() => {
      session.doc.scripts.set(name, cScript);
      if (session.scripts.isOpen) session.scripts.runDocumentScript(name, cScript);
    });
  }

  removeScript(...args: Args<"cName">): void {
    this.session.doc.scripts.delete(read(args, "cName").cName ?? "");
  }

  /** cTrigger is WillClose, WillSave, DidSave, WillPrint or DidPrint. */
  setAction(...args: Args<"cTrigger cScript">): void {
    const { cTrigger, cScript = "" } = read(args, "cTrigger cScript");
    PDTriggers.of(this.session.doc).set(lookUp(DOC_TRIGGERS, cTrigger, "cTrigger"), {
      type: "JavaScript",
      script: cScript,
    });
  }

  #linksIn(args: readonly unknown[]): PDLinkAnnot[] {
    const { nPage = 0, oCoords } = read(args, "nPage oCoords");
    const page = this.session.doc.getPage(nPage);
    const [left, bottom, right, top] = fromRotated(page, oCoords, "oCoords");
    const links = [...page.annotations].filter((annot) => annot.subtype === "Link");
    return links.filter(({ rect }) => rect[0] >= left && rect[1] >= bottom && rect[2] <= right && rect[3] <= top);
  }

  #file(name = ""): PDFileSpec {
    const file = this.session.doc.attachments.get(name);
    if (file) return file;
    throw new ASError("not-found", `The document has no data object named "${name}".`);
  }

  #bytesOf(file: PDFileSpec): Uint8Array {
    const { budget } = this.session;
    const bytes = file.getBytes(budget?.taskOptions);
    budget?.charge(bytes.length);
    return bytes;
  }

  #linkView(link: PDLinkAnnot): JSLink {
    return this.session.viewOf(link.cos, () => new JSLink(link));
  }

  #dataView(file: PDFileSpec): JSData {
    return this.session.viewOf(file.cos, () => new JSData(file));
  }

  #layerView(layer: PDOCG): JSOCG {
    return this.session.viewOf(layer.cos, () => new JSOCG(layer));
  }
}
