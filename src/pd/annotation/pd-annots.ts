import { invalidArgument } from "../../as/errors";
import type { CosDict } from "../../cos/objects/containers";
import type { PDPage } from "../page/pd-page";
import { annotsOf } from "./annot-list";
import type { AnnotOptions, AnnotSubtype, NewAnnotSubtype } from "./annot-properties";
import { createAnnot } from "./edit/apply-changes";
import { flattenAnnotations } from "./flatten";
import { type AnnotClasses, annotView, type PDAnyAnnot } from "./kinds/any-annot";
import { removeAnnotations } from "./remove";

/** These do or hold more than they show. A pop-up goes or stays with its parent. */
// biome-ignore format: one list
const ACTIVE: readonly AnnotSubtype[] =
  ["Link", "Widget", "FileAttachment", "Sound", "Movie", "Screen", "RichMedia", "3D", "Redact", "Popup"];

/** A page's annotations, from the bottom one to the top one (ISO 32000-2, 12.5). */
export class PDAnnots implements Iterable<PDAnyAnnot> {
  /** @internal */
  constructor(readonly page: PDPage) {}

  get length(): number {
    return annotsOf(this.page).length;
  }

  /** A negative index counts from the end, as in an array. */
  at(index: number): PDAnyAnnot | undefined {
    const annot = annotsOf(this.page).at(index);
    return annot && this.viewOf(annot);
  }

  /** The first whose `name` this is. */
  get(name: string): PDAnyAnnot | undefined {
    if (typeof name !== "string") throw invalidArgument("get takes an annotation's name. Use at for an index.");
    const annot = annotsOf(this.page).find((each) => each.getText("NM") === name);
    return annot && this.viewOf(annot);
  }

  /** Adds one on top, with a stored appearance, a unique name and the print flag. */
  add<Subtype extends NewAnnotSubtype>(options: { subtype: Subtype } & AnnotOptions<Subtype>): AnnotClasses[Subtype] {
    return this.viewOf(createAnnot(this.page, options)) as AnnotClasses[Subtype];
  }

  /** Removes those that pass the filter, with their pop-ups and replies, in one pass. */
  remove(filter: (annot: PDAnyAnnot) => boolean): void {
    removeAnnotations(this.page, this.select(filter));
  }

  /**
   * Draws those that pass the filter into the page's content, and removes them. Without a filter it leaves links,
   * form fields, attached files, media and redaction marks, which would lose their use.
   */
  flatten(filter: (annot: PDAnyAnnot) => boolean = (annot): boolean => !ACTIVE.includes(annot.subtype)): void {
    flattenAnnotations(this.page, this.select(filter));
  }

  /** Goes through those that the page had at the start, so the loop may add and remove. */
  [Symbol.iterator](): IterableIterator<PDAnyAnnot> {
    return annotsOf(this.page)
      .map((annot) => this.viewOf(annot))
      .values();
  }

  /** @internal */
  viewOf(annot: CosDict): PDAnyAnnot {
    return annotView(this.page, annot);
  }

  private select(filter: (annot: PDAnyAnnot) => boolean): CosDict[] {
    if (typeof filter !== "function") throw invalidArgument("The filter is a function that takes an annotation.");
    return [...this].filter((annot) => filter(annot)).map((annot) => annot.cos);
  }
}
