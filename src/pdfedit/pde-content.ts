import { invalidArgument } from "../as/errors";
import { checkOptionNames } from "../as/options";
import type { TaskOptions } from "../as/task";
import type { GraphicsState } from "../content/graphics-state";
import { CosStream } from "../cos/objects/cos-stream";
import { PDDoc } from "../pd/document/pd-doc";
import { PDPage } from "../pd/page/pd-page";
import { PDEElementList } from "./element-list";
import type { PDEForm } from "./elements/xobjects";
import { ContentReader } from "./read-content";
import { addToPage, writeForm, writePage } from "./write/write-content";

function isForm(value: unknown): value is CosStream {
  return value instanceof CosStream && value.isIndirect && value.dict.getName("Subtype") !== "Image";
}

/** The elements of a page or a form. They are a copy: the document changes when they are written. */
export class PDEContent extends PDEElementList {
  /** @internal For a form: the state that it was read in, which it goes on taking from whoever paints it. */
  inherited: GraphicsState | undefined = undefined;

  /** In default user space, whatever the state of its layers. Annotations are no part of it. */
  static fromPage(page: PDPage, options: TaskOptions = {}): PDEContent {
    if (!(page instanceof PDPage)) throw invalidArgument("PDEContent.fromPage takes a PDPage, such as doc.getPage(0).");
    checkOptionNames(options, ["timeoutMs", "signal"], "content");
    return new ContentReader(page.doc, page, options, () => new PDEContent()).readPage(page);
  }

  /** The content of a form XObject or an appearance stream, in the form's own space. */
  static fromForm(doc: PDDoc, form: CosStream, options: TaskOptions = {}): PDEContent {
    if (!(doc instanceof PDDoc && isForm(form)))
      throw invalidArgument("PDEContent.fromForm takes a PDDoc and a form's stream.");
    checkOptionNames(options, ["timeoutMs", "signal"], "content");
    return new ContentReader(doc, undefined, options, () => new PDEContent()).readForm(form);
  }

  copy(): PDEContent {
    const copy = new PDEContent(this.items.map((element) => element.copy()));
    copy.inherited = this.inherited;
    return copy;
  }

  /**
   * Replaces the content of a page, or that of a form for all its uses. The target lists only the resources that are
   * used, and those of other documents are copied. Tagged content keeps its place in the structure tree.
   */
  writeTo(target: PDPage | CosStream): void {
    if (target instanceof PDPage) writePage(this, target);
    else if (isForm(target)) writeForm(this, target);
    else throw invalidArgument("writeTo takes a PDPage or a form's stream.");
  }

  /** Adds the elements over or under what a page has, which is left as it is. */
  addTo(page: PDPage, options: { under?: boolean } = {}): void {
    if (!(page instanceof PDPage)) throw invalidArgument("addTo takes a PDPage.");
    checkOptionNames(options, ["under"], "content");
    addToPage(this, page, options.under ? "under" : "over");
  }
}

/** @internal */
export type FormReader = (form: PDEForm) => PDEContent;
