import type { Bitmap } from "../../as/bitmap";
import { invalidArgument } from "../../as/errors";
import {
  concat,
  IDENTITY,
  intersectRects,
  invert,
  isEmptyRect,
  type Matrix,
  normalizeDegrees,
  type Rect,
  transformRect,
} from "../../as/geometry";
import { positive } from "../../as/options";
import { notConstructible, wrongValue } from "../../as/wording";
import { CosDict } from "../../cos/objects/containers";
import { PDAnnots } from "../annotation/pd-annots";
import { inheritedFrom } from "../document/page-tree";
import type { PDDoc } from "../document/pd-doc";
import { imageBitmap } from "../image/image-bitmap";
import { embedThumbnail } from "./embedded-thumbnail";
import { labelOf } from "./page-labels";

/** Degrees clockwise. */
export type Rotation = 0 | 90 | 180 | 270;

/** What viewers assume for a page with no usable /MediaBox: US Letter. */
const DEFAULT_BOX: Rect = [0, 0, 612, 792];

/** @internal */
export function toRotation(degrees: number, name: string): Rotation {
  if (typeof degrees !== "number" || degrees % 90 !== 0) throw wrongValue(`${name} must be a multiple of 90`, degrees);
  return normalizeDegrees(degrees) as Rotation;
}

function requireRect(rect: Rect): Rect {
  if (Array.isArray(rect) && rect.length === 4 && rect.every(Number.isFinite)) return rect;
  throw invalidArgument("A rectangle is [left, bottom, right, top].");
}

/** A page (ISO 32000-2, 7.7.3.3). Its boxes are in default user space, before rotation. */
export class PDPage {
  readonly doc: PDDoc;
  readonly cos: CosDict;

  /** @internal */
  constructor(
    doc: PDDoc,
    cos: CosDict,
    private readonly treeParent: CosDict | undefined,
  ) {
    if (!(cos instanceof CosDict)) throw notConstructible(new.target, "doc.addPage or doc.getPage");
    this.doc = doc;
    this.cos = cos;
  }

  /** Its place in the document, from 0. It is -1 once the page has been deleted. */
  get index(): number {
    return this.doc.indexOfPage(this.cos);
  }

  get annotations(): PDAnnots {
    return new PDAnnots(this);
  }

  /** The medium's extent. */
  get mediaBox(): Rect {
    const box = this.holderOf("MediaBox")?.getRect("MediaBox");
    if (box && !isEmptyRect(box)) return box;
    this.doc.cos.store.task().about(this.cos.objectNumber).warn("bad-page", "A page has no usable /MediaBox.");
    return DEFAULT_BOX;
  }

  set mediaBox(box: Rect) {
    this.setBox("MediaBox", box);
  }

  /** What is shown. Like the three boxes below, it is cut to the media box (14.11.2). */
  get cropBox(): Rect {
    return this.withinMedia(this.holderOf("CropBox")?.getRect("CropBox")) ?? this.mediaBox;
  }

  set cropBox(box: Rect | undefined) {
    this.setBox("CropBox", box);
  }

  get bleedBox(): Rect {
    return this.withinMedia(this.cos.getRect("BleedBox")) ?? this.cropBox;
  }

  set bleedBox(box: Rect | undefined) {
    this.setBox("BleedBox", box);
  }

  get trimBox(): Rect {
    return this.withinMedia(this.cos.getRect("TrimBox")) ?? this.cropBox;
  }

  set trimBox(box: Rect | undefined) {
    this.setBox("TrimBox", box);
  }

  get artBox(): Rect {
    return this.withinMedia(this.cos.getRect("ArtBox")) ?? this.cropBox;
  }

  set artBox(box: Rect | undefined) {
    this.setBox("ArtBox", box);
  }

  get rotation(): Rotation {
    const degrees = this.holderOf("Rotate")?.getNumber("Rotate") ?? 0;
    return degrees % 90 === 0 ? toRotation(degrees, "/Rotate") : 0;
  }

  /** Takes any multiple of 90, so `page.rotation += 90` turns it. */
  set rotation(degrees: number) {
    this.cos.set("Rotate", toRotation(degrees, "rotation"));
  }

  /** The size of a unit of user space, in points. */
  get userUnit(): number {
    const unit = this.cos.getNumber("UserUnit") ?? 1;
    return unit > 0 ? unit : 1;
  }

  set userUnit(unit: number) {
    this.cos.set("UserUnit", positive(unit, "userUnit") === 1 ? null : unit);
  }

  /** What viewers show as its number, such as "iv" or "A-3". */
  get label(): string {
    return labelOf(this.doc.cos, Math.max(this.index, 0));
  }

  /** The small picture that the file stores for it. To make one, set it to `renderPage(page, { width: 106, height: 106 })`. */
  get embeddedThumbnail(): Bitmap | undefined {
    const image = this.cos.getStream("Thumb");
    const task = this.doc.cos.store.task().about(image?.objectNumber);
    return image && task.attempt("bad-image", () => imageBitmap(image, task));
  }

  set embeddedThumbnail(bitmap: Bitmap | undefined) {
    this.cos.set("Thumb", bitmap === undefined ? null : embedThumbnail(this.doc.cos, bitmap));
  }

  /** As displayed, in points: of the crop box, rotated and scaled by `userUnit`. */
  get width(): number {
    return this.displayedSide(this.rotation % 180 === 0 ? 0 : 1);
  }

  get height(): number {
    return this.displayedSide(this.rotation % 180 === 0 ? 1 : 0);
  }

  /** The page's own /Resources, or those that it inherits. */
  get resources(): CosDict | undefined {
    return this.holderOf("Resources")?.getDict("Resources");
  }

  /** From the displayed page, in points from its bottom left corner, to default user space. */
  get displayToUser(): Matrix {
    return concat([1, 0, 0, -1, 0, this.height], invert(this.displayMatrix) ?? IDENTITY);
  }

  /** From the displayed page, where the drawing functions work, to user space, where annotations and fields lie. */
  toUserRect(displayed: Rect): Rect {
    return transformRect(this.displayToUser, requireRect(displayed));
  }

  /** From user space, as in the bounds of hits, words and elements, to the displayed page. */
  toDisplayRect(rect: Rect): Rect {
    return transformRect(invert(this.displayToUser) ?? IDENTITY, requireRect(rect));
  }

  /** @internal From user space to the displayed page: points from its top left corner, with y downwards. */
  get displayMatrix(): Matrix {
    const [left, bottom, right, top] = this.cropBox;
    const unit = this.userUnit;
    const matrices: Record<Rotation, Matrix> = {
      0: [unit, 0, 0, -unit, -left * unit, top * unit],
      90: [0, unit, unit, 0, -bottom * unit, -left * unit],
      180: [-unit, 0, 0, unit, right * unit, -bottom * unit],
      270: [0, -unit, -unit, 0, top * unit, right * unit],
    };
    return matrices[this.rotation];
  }

  /** Undefined brings back the default. */
  private setBox(key: string, box: Rect | undefined): void {
    if (box === undefined ? key === "MediaBox" : isEmptyRect(requireRect(box)))
      throw invalidArgument("A page's box is [left, bottom, right, top], with some width and height.");
    this.cos.set(key, box);
    if (key === "CropBox" && !box && this.holderOf(key)) this.cos.set(key, this.mediaBox);
  }

  private displayedSide(axis: 0 | 1): number {
    const box = this.cropBox;
    return (box[axis + 2] - box[axis]) * this.userUnit;
  }

  private holderOf(key: string): CosDict | undefined {
    return inheritedFrom(this.cos, key, this.treeParent);
  }

  private withinMedia(box: Rect | undefined): Rect | undefined {
    const shared = box && intersectRects(box, this.mediaBox);
    return shared && !isEmptyRect(shared) ? shared : undefined;
  }
}
