import { invalidArgument } from "../../as/errors";
import { integerIn } from "../../as/options";
import { CosStream } from "../../cos/objects/cos-stream";
import { contentParts } from "../../pd/content-stream/page-content";
import type { PDDoc } from "../../pd/document/pd-doc";
import { PDTriggers } from "../../pd/navigation/pd-triggers";
import type { PDPage } from "../../pd/page/pd-page";
import { renderPage } from "../../render/render-page";
import type { PDWord } from "../../text/pd-word";
import { PDWordFinder } from "../../text/pd-word-finder";
import { type Args, listOf, lookUp, read } from "../parameters";
import { required, toNumber, toText } from "../util/arguments";
import { DocInfo } from "./doc-info";
import { fromRotated, pageRange, toRotated } from "./spaces";
import { type FileWatermarkArgs, type TextWatermarkArgs, watermarkFromFile, watermarkFromText } from "./watermarks";

const BOXES = { Art: "artBox", Bleed: "bleedBox", Crop: "cropBox", Media: "mediaBox", Trim: "trimBox" } as const;
const LABEL_STYLES = {
  D: "decimal",
  R: "upperRoman",
  r: "lowerRoman",
  A: "upperLetters",
  a: "lowerLetters",
  "": "none",
} as const;
const THUMBNAIL_SIZE = { width: 106, height: 106 };

function stripped(text: string): string {
  const characters = Array.from(text);
  const isKept = (character: string): boolean => !/[\p{P}\s]/u.test(character);
  return characters.slice(Math.max(0, characters.findIndex(isKept)), characters.findLastIndex(isKept) + 1).join("");
}

export abstract class DocPages extends DocInfo {
  /** Scripts ask for one word at a time, and often mark each as they go. So these last until the page's content changes. */
  private words: { content: unknown[]; list: PDWord[] } | undefined = undefined;

  get numPages(): number {
    return this.session.doc.numPages;
  }

  /** [left, top, right, bottom] on the page as it is shown. cBox is "Crop" (the default), "Media", "Art", "Bleed" or "Trim". */
  getPageBox(...args: Args<"cBox nPage">): number[] {
    const { cBox = "Crop", nPage = 0 } = read(args, "cBox nPage");
    const page = this.session.doc.getPage(nPage);
    return toRotated(page, page[lookUp(BOXES, cBox, "cBox")]);
  }

  /** Without rBox, the box is removed. */
  setPageBoxes(...args: Args<"cBox nStart nEnd rBox">): void {
    const given = read(args, "cBox nStart nEnd rBox");
    const key = lookUp(BOXES, given.cBox ?? "Crop", "cBox");
    for (const page of this.#pages(given)) {
      Object.assign(page, { [key]: given.rBox === undefined ? undefined : fromRotated(page, given.rBox, "rBox") });
    }
  }

  getPageRotation(...args: Args<"nPage">): number {
    return this.session.doc.getPage(read(args, "nPage").nPage ?? 0).rotation;
  }

  setPageRotations(...args: Args<"nStart nEnd nRotate">): void {
    const given = read(args, "nStart nEnd nRotate");
    for (const page of this.#pages(given)) page.rotation = given.nRotate ?? 0;
  }

  getUserUnitSize(...args: Args<"nPage">): number {
    return this.session.doc.getPage(read(args, "nPage").nPage ?? 0).userUnit;
  }

  getPageLabel(...args: Args<"nPage">): string {
    return this.session.doc.getPage(read(args, "nPage").nPage ?? 0).label;
  }

  /** aLabel is [style, prefix, start], with the style "D", "R", "r", "A" or "a". Without it, the range is removed. */
  setPageLabels(...args: Args<"nPage aLabel">): void {
    const { nPage = 0, aLabel } = read(args, "nPage aLabel");
    const { doc } = this.session;
    const { index } = doc.getPage(nPage);
    const others = doc.pageLabels.filter((range) => range.index !== index);
    if (aLabel === undefined) doc.pageLabels = others;
    else {
      const [style, prefix, start = 1] = listOf(aLabel, "aLabel");
      const range = {
        index,
        style: lookUp(LABEL_STYLES, style, "The style"),
        prefix: toText(prefix),
        start: toNumber(start),
      };
      doc.pageLabels = [...others, range];
    }
  }

  /** cTrigger is "Open" or "Close". */
  setPageAction(...args: Args<"nPage cTrigger cScript">): void {
    const { nPage = 0, cTrigger, cScript = "" } = read(args, "nPage cTrigger cScript");
    const trigger = lookUp({ Open: "open", Close: "close" } as const, cTrigger, "cTrigger");
    PDTriggers.of(this.session.doc.getPage(nPage)).set(trigger, { type: "JavaScript", script: cScript });
  }

  getPageNumWords(...args: Args<"nPage">): number {
    return this.#wordsOf(read(args, "nPage").nPage).length;
  }

  /** With bStrip false, the word keeps its punctuation and the space or line end after it. */
  getPageNthWord(...args: Args<"nPage nWord bStrip">): string {
    const { nPage, nWord, bStrip = true } = read(args, "nPage nWord bStrip");
    const { text, endsLine, isFollowedBySpace } = this.#word(nPage, nWord);
    return bStrip ? stripped(text) : text + (endsLine ? "\n" : isFollowedBySpace ? " " : "");
  }

  /** In default user space, as `addAnnot` takes them. */
  getPageNthWordQuads(...args: Args<"nPage nWord">): number[][] {
    const { nPage, nWord } = read(args, "nPage nWord");
    return this.#word(nPage, nWord).quads.map((quad) => [...quad]);
  }

  /** Adds a blank page before the index nPage, or at the end. */
  newPage(...args: Args<"nPage nWidth nHeight">): void {
    const { nPage = this.numPages, nWidth = 612, nHeight = 792 } = read(args, "nPage nWidth nHeight");
    this.session.doc.insertPage(nPage, { width: nWidth, height: nHeight });
  }

  /** Inserts after nPage. -1, the default, is before the first. */
  insertPages(...args: Args<"nPage cPath nStart nEnd">): void {
    const given = read(args, "nPage cPath nStart nEnd");
    const index = integerIn(given.nPage ?? -1, -1, this.numPages - 1, "nPage") + 1;
    const source = this.#open("insertPages", given.cPath);
    if (source) this.session.doc.insertPages(index, source, { pages: pageRange(source, given) });
  }

  replacePages(...args: Args<"nPage cPath nStart nEnd">): void {
    const given = read(args, "nPage cPath nStart nEnd");
    const source = this.#open("replacePages", given.cPath);
    if (source) this.session.doc.replacePages(given.nPage ?? 0, source, { pages: pageRange(source, given) });
  }

  /** The default is the first page. */
  deletePages(...args: Args<"nStart nEnd">): void {
    const pages = pageRange(this.session.doc, { nStart: 0, ...read(args, "nStart nEnd") });
    if (pages.length === this.numPages) throw invalidArgument("deletePages must leave one page.");
    this.session.doc.deletePages(pages);
  }

  /** Moves a page after nAfter, or to the end. -1 is before the first. */
  movePage(...args: Args<"nPage nAfter">): void {
    const { nPage = 0, nAfter = this.numPages - 1 } = read(args, "nPage nAfter");
    integerIn(nAfter, -1, this.numPages - 1, "nAfter");
    this.session.doc.movePages(nPage, nAfter < nPage ? nAfter + 1 : nAfter);
  }

  /** Draws fields and annotations into their pages. Those that do not print are drawn (nNonPrint 0), left (1) or removed (2). */
  flattenPages(...args: Args<"nStart nEnd nNonPrint">): void {
    const given = read(args, "nStart nEnd nNonPrint");
    const nonPrint = integerIn(given.nNonPrint ?? 0, 0, 2, "nNonPrint");
    const pages = this.#pages(given);
    const { doc, fillOptions } = this.session;
    doc.cos.store.transaction(() => {
      for (const { annotations } of pages) {
        if (nonPrint === 2)
          annotations.remove(({ subtype, flags }) => !flags.print && subtype !== "Link" && subtype !== "Popup");
        annotations.flatten(
          ({ subtype, flags }) => !["Link", "Popup", "Widget"].includes(subtype) && (flags.print || nonPrint === 0),
        );
      }
      if (pages.length === doc.numPages && nonPrint !== 1 && doc.form.fields.length > 0) doc.form.flatten(fillOptions);
      for (const { annotations } of pages) {
        annotations.flatten(({ subtype, flags }) => subtype === "Widget" && (flags.print || nonPrint === 0));
      }
    });
  }

  addThumbnails(...args: Args<"nStart nEnd">): void {
    for (const page of this.#pages(read(args, "nStart nEnd"))) {
      page.embeddedThumbnail = renderPage(page, { ...THUMBNAIL_SIZE, ...this.session.budget?.taskOptions });
    }
  }

  removeThumbnails(...args: Args<"nStart nEnd">): void {
    for (const page of this.#pages(read(args, "nStart nEnd"))) page.embeddedThumbnail = undefined;
  }

  addWatermarkFromText(...args: TextWatermarkArgs): void {
    watermarkFromText(this.session, args);
  }

  /** The file is a PDF, a JPEG or a PNG. */
  addWatermarkFromFile(...args: FileWatermarkArgs): void {
    watermarkFromFile(this.session, args);
  }

  #pages(range: { nStart?: number; nEnd?: number }): PDPage[] {
    const { doc } = this.session;
    return pageRange(doc, range).map((index) => doc.getPage(index));
  }

  #open(method: string, path: string | Uint8Array | undefined): PDDoc | undefined {
    return this.session.openDoc(method, required(path, "cPath", method));
  }

  #word(nPage?: number, nWord = 0): PDWord {
    const words = this.#wordsOf(nPage);
    if (words.length === 0) throw invalidArgument(`The page at index ${nPage ?? 0} has no words.`);
    return words[integerIn(nWord, 0, words.length - 1, "nWord")];
  }

  #wordsOf(nPage = 0): PDWord[] {
    const page = this.session.doc.getPage(nPage);
    const content = [
      page.cos,
      ...page.cropBox,
      ...contentParts(page.cos).map((part) => part instanceof CosStream && part.data),
    ];
    const known = this.words?.content;
    if (!this.words || known?.length !== content.length || content.some((part, index) => part !== known[index])) {
      const finder = new PDWordFinder(this.session.budget?.taskOptions);
      this.words = { content, list: finder.pageWords(page).filter((word) => stripped(word.text) !== "") };
    }
    return this.words.list;
  }
}
