// Bookmarks and their lists make each other, so they share a file.
import type { ColorInput } from "../../as/color";
import { ASError, invalidArgument } from "../../as/errors";
import { clamp } from "../../as/geometry";
import { checkOptionNames, integerIn, requireBoolean, requireText } from "../../as/options";
import { notConstructible } from "../../as/wording";
import { CosDict } from "../../cos/objects/containers";
import type { CosEntries } from "../../cos/objects/cos-object";
import type { PDDoc } from "../document/pd-doc";
import { optional } from "../values/checks";
import { colorComponents, toRgb } from "../values/colors";
import { readFlags, writeFlags } from "../values/flags";
import { type DictOrView, referable } from "../values/ownership";
import { Outline } from "./outline";
import { type ActionInput, PDAction } from "./pd-action";
import type { PDDestination } from "./pd-destination";
import { destinationOf, targetEntries } from "./target";
import type { DestinationInput } from "./write-destination";

export interface BookmarkOptions {
  title: string;
  /** Give this or an action, not both. */
  destination?: DestinationInput | undefined;
  action?: ActionInput | undefined;
  color?: ColorInput | undefined;
  bold?: boolean | undefined;
  italic?: boolean | undefined;
  /** The default is false. */
  isOpen?: boolean | undefined;
  /** The structure element that the bookmark stands for. */
  element?: DictOrView | undefined;
}

const OPTIONS = ["title", "destination", "action", "color", "bold", "italic", "isOpen", "element"];
/** ISO 32000-2, table 152. */
const STYLES = ["italic", "bold"] as const;

function entriesFor(doc: PDDoc, options: Partial<BookmarkOptions>, item?: CosDict): CosEntries {
  checkOptionNames(options, OPTIONS, "bookmark");
  const { title, color, bold, italic, element } = options;
  optional(requireBoolean, options.isOpen, "isOpen");
  return {
    ...((!item || "title" in options) && { Title: requireText(title as string, "title") }),
    ...targetEntries(doc, options, item),
    ...("color" in options && { C: color === undefined ? null : toRgb(colorComponents(color, "color")) }),
    ...("element" in options && { SE: element === undefined ? null : referable(doc, element, "element") }),
    F: writeFlags(STYLES, { bold, italic }, item?.getNumber("F")) || null,
  };
}

function addBookmark(doc: PDDoc, parent: CosDict | undefined, options: BookmarkOptions, index?: number): PDBookmark {
  const entries = entriesFor(doc, options);
  if (index !== undefined && !Outline.of(doc)) integerIn(index, 0, 0, "The index of a bookmark");
  const outline = Outline.ensure(doc);
  const item = outline.add(parent ?? outline.root, entries, index);
  if (options.isOpen) outline.setOpen(item, true);
  return new PDBookmark(doc, item);
}

function viewsOf(doc: PDDoc, items: readonly CosDict[] = []): PDBookmark[] {
  return items.map((item) => new PDBookmark(doc, item));
}

/** An item of the document outline (12.3.3). */
export class PDBookmark {
  /** @internal */
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    if (!(cos instanceof CosDict)) throw notConstructible(new.target, "doc.bookmarks.add");
  }

  get title(): string {
    return this.cos.getText("Title") ?? "";
  }

  set title(title: string) {
    this.update({ title });
  }

  /** /Dest, or the destination of a GoTo action. Setting it replaces any action. */
  get destination(): PDDestination | undefined {
    return destinationOf(this.doc, this.cos);
  }

  set destination(destination: DestinationInput | undefined) {
    this.update({ destination });
  }

  /** Setting it replaces any destination. */
  get action(): PDAction | undefined {
    return PDAction.at(this.doc, this.cos, "A");
  }

  set action(action: ActionInput | undefined) {
    this.update({ action });
  }

  /** Red, green and blue, from 0 to 1. */
  get color(): readonly number[] {
    const color = this.cos.getNumbers("C");
    return color?.length === 3 ? color.map((part) => clamp(part, 0, 1)) : [0, 0, 0];
  }

  set color(color: ColorInput | undefined) {
    this.update({ color });
  }

  get bold(): boolean {
    return readFlags(STYLES, this.cos.getNumber("F")).bold;
  }

  set bold(bold: boolean) {
    this.update({ bold });
  }

  get italic(): boolean {
    return readFlags(STYLES, this.cos.getNumber("F")).italic;
  }

  set italic(italic: boolean) {
    this.update({ italic });
  }

  /** Whether viewers show the children at first. It is saved only for a bookmark that has some. */
  get isOpen(): boolean {
    return Outline.of(this.doc)?.isOpen(this.cos) ?? false;
  }

  set isOpen(isOpen: boolean) {
    this.update({ isOpen });
  }

  /** /SE: the structure element that it stands for. */
  get element(): CosDict | undefined {
    return this.cos.getDict("SE");
  }

  set element(element: DictOrView | undefined) {
    this.update({ element });
  }

  /** Undefined at the top level. */
  get parent(): PDBookmark | undefined {
    const outline = Outline.of(this.doc);
    const parent = outline?.parentOf(this.cos);
    return parent && parent !== outline?.root ? new PDBookmark(this.doc, parent) : undefined;
  }

  get children(): PDBookmark[] {
    return viewsOf(this.doc, Outline.of(this.doc)?.childrenOf(this.cos));
  }

  /** All bookmarks under this one, in reading order. */
  descendants(): IterableIterator<PDBookmark> {
    return viewsOf(this.doc, Outline.of(this.doc)?.descendantsOf(this.cos)).values();
  }

  update(changes: Partial<BookmarkOptions>): void {
    const outline = this.requireOutline();
    outline.describe(this.cos, entriesFor(this.doc, changes, this.cos));
    if (changes.isOpen !== undefined) outline.setOpen(this.cos, changes.isOpen);
  }

  /** Adds a child before the one at `index`, or last. */
  add(options: BookmarkOptions, index?: number): PDBookmark {
    this.requireOutline();
    return addBookmark(this.doc, this.cos, options, index);
  }

  /** Moves it, with its descendants, so that it is child `index` of `parent`, or the last. */
  moveTo(parent: PDBookmark | PDBookmarks, index?: number): void {
    if (!(parent instanceof PDBookmark || parent instanceof PDBookmarks)) {
      throw invalidArgument("A bookmark is moved to another bookmark, or to doc.bookmarks.");
    }
    if (parent.doc.cos !== this.doc.cos) throw new ASError("wrong-document", "The parent is in another document.");
    const outline = this.requireOutline();
    if (parent instanceof PDBookmark) parent.requireOutline();
    outline.move(this.cos, parent instanceof PDBookmark ? parent.cos : outline.root, index);
  }

  /** Removes it with its descendants. One that is already gone is left alone. */
  remove(): void {
    const outline = Outline.of(this.doc);
    if (outline?.parentOf(this.cos)) outline.remove(this.cos);
  }

  private requireOutline(): Outline {
    const outline = Outline.of(this.doc);
    if (outline?.parentOf(this.cos)) return outline;
    throw invalidArgument("The bookmark has been removed.");
  }
}

/** A document's bookmarks. Iterating gives those at the top level. */
export class PDBookmarks implements Iterable<PDBookmark> {
  /** @internal */
  constructor(readonly doc: PDDoc) {}

  /** The catalog's /Outlines. */
  get cos(): CosDict | undefined {
    return Outline.of(this.doc)?.root;
  }

  /** All bookmarks, in reading order. */
  descendants(): IterableIterator<PDBookmark> {
    const outline = Outline.of(this.doc);
    return viewsOf(this.doc, outline?.descendantsOf(outline.root)).values();
  }

  /** Adds a top-level bookmark before the one at `index`, or last. */
  add(options: BookmarkOptions, index?: number): PDBookmark {
    return addBookmark(this.doc, undefined, options, index);
  }

  clear(): void {
    this.doc.cos.root.delete("Outlines");
  }

  [Symbol.iterator](): IterableIterator<PDBookmark> {
    const outline = Outline.of(this.doc);
    return viewsOf(this.doc, outline?.childrenOf(outline.root)).values();
  }
}
