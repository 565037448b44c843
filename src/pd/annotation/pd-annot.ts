import type { ColorInput } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import type { Rect } from "../../as/geometry";
import { notConstructible } from "../../as/wording";
import { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { PDOCG } from "../layer/pd-ocg";
import { layerOf, type PDOCMD } from "../layer/pd-ocmd";
import type { PDPage } from "../page/pd-page";
import { untagObject } from "../structure/tagged-objects";
import { readFlags } from "../values/flags";
import type { DictOrView } from "../values/ownership";
import { requireSameDocument } from "../values/ownership";
import { annotsOf, appendAnnot, dropFrom, isOnPage, makeAnnotsIndirect, ownAnnots, withDependents } from "./annot-list";
import type { AnnotBorder, AnnotFlags, AnnotProperties, AnnotSubtype } from "./annot-properties";
import { normalAppearance } from "./appearance";
import { applyChanges, subtypeOf } from "./edit/apply-changes";
import { ANNOT_FLAGS, readBorder } from "./edit/common-writers";
import { flattenAnnotations } from "./flatten";
import { colorOf } from "./generate/style";
import type { PDAnyAnnot } from "./kinds/any-annot";
import { removeAnnotations } from "./remove";

/**
 * An annotation (ISO 32000-2, 12.5). Its coordinates are in default user space. Setting a property that shows draws a
 * new appearance; `update` sets several and draws once.
 */
export class PDAnnot<Subtype extends AnnotSubtype = AnnotSubtype> {
  /** @internal */
  constructor(
    private host: PDPage,
    readonly cos: CosDict,
  ) {
    if (!(cos instanceof CosDict)) throw notConstructible(new.target, "page.annotations.add");
  }

  get page(): PDPage {
    return this.host;
  }

  get subtype(): Subtype {
    return subtypeOf(this.cos) as Subtype;
  }

  /** The bounds of all that it shows. Setting it moves and stretches the annotation's points with it. */
  get rect(): Rect {
    return this.cos.getRect("Rect") ?? [0, 0, 0, 0];
  }

  set rect(rect: Rect) {
    this.change({ rect });
  }

  /** The comment, a free text's text, or a description of an annotation that has no text. */
  get contents(): string | undefined {
    return this.cos.getText("Contents");
  }

  set contents(contents: string | undefined) {
    this.change({ contents });
  }

  /** /NM, which tells it from the page's others. */
  get name(): string | undefined {
    return this.cos.getText("NM");
  }

  set name(name: string | undefined) {
    this.change({ name });
  }

  /** Each change sets it to the present, unless it is among the changes. */
  get modified(): Date | undefined {
    return this.cos.getDate("M");
  }

  set modified(modified: Date | undefined) {
    this.change({ modified });
  }

  /** `annot.flags = { hidden: true }` changes one, and keeps the rest. */
  get flags(): Readonly<AnnotFlags> {
    return Object.freeze(readFlags(ANNOT_FLAGS, this.cos.getNumber("F")));
  }

  set flags(flags: Partial<AnnotFlags>) {
    this.change({ flags });
  }

  /** Of its lines, its icon or a free text's background: 1, 3 or 4 numbers. Undefined if it has none. */
  get color(): readonly number[] | undefined {
    return colorOf(this.cos, "C");
  }

  set color(color: ColorInput | undefined) {
    this.change({ color });
  }

  /** Also the pen of a line, shape or ink. Setting some parts keeps the rest. */
  get border(): Readonly<AnnotBorder> {
    return Object.freeze(readBorder(this.cos));
  }

  set border(border: Partial<AnnotBorder> | undefined) {
    this.change({ border });
  }

  /** /OC: the dictionary of the PDOCG or PDOCMD that says whether it shows. */
  get layer(): PDOCG | PDOCMD | undefined {
    const layer = this.cos.getDict("OC");
    return layer && layerOf(this.page.doc, layer);
  }

  set layer(layer: DictOrView | undefined) {
    this.change({ layer });
  }

  get language(): string | undefined {
    return this.cos.getText("Lang");
  }

  set language(language: string | undefined) {
    this.change({ language });
  }

  /** The stored form that it shows. Setting undefined draws a new one from the other properties. */
  get appearance(): CosStream | undefined {
    return normalAppearance(this.cos);
  }

  set appearance(appearance: CosStream | undefined) {
    this.change({ appearance });
  }

  /** If one of the changes is refused, none is made. Undefined takes a property away. */
  update(changes: AnnotProperties[Subtype]): void {
    this.change(changes);
  }

  /** Moves it, with its pop-up and replies, on top of a page's annotations. On another page it loses its tag. */
  moveTo(page: PDPage): void {
    const from = this.requirePage();
    if (typeof page?.index !== "number" || page.index < 0)
      throw invalidArgument("moveTo takes a page of the document.");
    requireSameDocument(from.doc, page, "page");
    if (page.cos !== from.cos && this.neighbor(this.cos.getDict(this.subtype === "Popup" ? "Parent" : "IRT"))) {
      throw invalidArgument("A reply or a pop-up stays on its parent's page. Move the parent instead.");
    }
    makeAnnotsIndirect(from);
    const group = withDependents(from, [this.cos]);
    const moved = annotsOf(from).filter((annot) => group.has(annot));
    if (page.cos !== from.cos) for (const annot of moved) untagObject(from.doc, annot);
    dropFrom(ownAnnots(from), group);
    for (const annot of moved) appendAnnot(page, annot);
    this.host = page;
  }

  /** Removes it with its pop-up and replies. A form field goes with its last widget. */
  remove(): void {
    if (isOnPage(this.page, this.cos)) removeAnnotations(this.page, [this.cos]);
  }

  /** Draws it into the page's content, and removes it. */
  flatten(): void {
    flattenAnnotations(this.requirePage(), [this.cos]);
  }

  /** @internal */
  protected change(changes: object): void {
    applyChanges(this.page, this.cos, changes);
  }

  /** @internal The view of another annotation of the page. */
  protected neighbor(annot: CosDict | undefined): PDAnyAnnot | undefined {
    return annot && isOnPage(this.page, annot) ? this.page.annotations.viewOf(annot) : undefined;
  }

  private requirePage(): PDPage {
    if (isOnPage(this.page, this.cos)) return this.page;
    throw invalidArgument("The annotation has been removed from its page.");
  }
}
