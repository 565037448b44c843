// The elements that paint another object: an image, a form or a shading.
import { invalidArgument } from "../../as/errors";
import { concat, IDENTITY, invert, type Matrix, type Rect, transformRect } from "../../as/geometry";
import { Path } from "../../as/path";
import { GraphicsState } from "../../content/graphics-state";
import type { CosDict } from "../../cos/objects/containers";
import { type CosStream, dictOf } from "../../cos/objects/cos-stream";
import type { Resources } from "../../pd/content-stream/resources";
import type { PDDoc } from "../../pd/document/pd-doc";
import { orientationMatrix, PDImage, turnBetween } from "../../pd/image/pd-image";
import type { PDOCG } from "../../pd/layer/pd-ocg";
import { layerOf, type PDOCMD } from "../../pd/layer/pd-ocmd";
import type { FormReader, PDEContent } from "../pde-content";
import { checkedLayer } from "./checked-layer";
import { checkedMatrix, clipBounds, fillMeets } from "./geometry";
import { PDEGraphic } from "./pde-element";

const UNIT_SQUARE: Rect = [0, 0, 1, 1];

/** What an image and a form share. A change to one leaves the other uses of its stream as they are. */
export abstract class PDEXObject extends PDEGraphic {
  /** @internal */
  doc: PDDoc;
  /** @internal */
  stream: CosStream;
  /** @internal What the stream may use without listing it. */
  readonly resources: Resources | undefined;
  /** @internal The /OC that it is to have. */
  layerDict: CosDict | undefined;

  /** @internal */
  constructor(doc: PDDoc, stream: CosStream, state: GraphicsState, resources?: Resources) {
    super(state);
    this.doc = doc;
    this.stream = stream;
    this.resources = resources;
    this.layerDict = stream.dict.getDict("OC");
  }

  /** The XObject. An inline image has a stream that belongs to no document. */
  get cos(): CosStream {
    return this.stream;
  }

  override get layer(): PDOCG | PDOCMD | undefined {
    return this.layerDict && layerOf(this.doc, this.layerDict);
  }

  override set layer(layer: PDOCG | PDOCMD | undefined) {
    this.layerDict = checkedLayer(layer)?.cos;
    this.changed();
  }
}

/** An image, which fills the unit square of its own space (ISO 32000-2, 8.9). */
export class PDEImage extends PDEXObject {
  /** @param matrix Where the upright picture goes: `[width, 0, 0, height, x, y]`. A JPEG is turned by its EXIF orientation. */
  static create(image: PDImage, matrix: Matrix): PDEImage {
    if (!(image instanceof PDImage))
      throw invalidArgument("PDEImage.create takes a PDImage, such as PDImage.embed(doc, bytes).");
    return new PDEImage(
      image.doc,
      image.cos,
      new GraphicsState(concat(orientationMatrix(image.orientation), checkedMatrix(matrix))),
    );
  }

  get type(): "image" {
    return "image";
  }

  /** Setting it shows another picture in this one place. */
  get image(): PDImage {
    return new PDImage(this.doc, this.stream);
  }

  set image(image: PDImage) {
    if (!(image instanceof PDImage)) throw invalidArgument("Expected a PDImage, such as PDImage.embed(doc, bytes).");
    this.matrix = concat(turnBetween(image.orientation, this.image.orientation), this.matrix);
    this.doc = image.doc;
    this.stream = image.cos;
  }

  get bounds(): Rect {
    return transformRect(this.state.ctm, UNIT_SQUARE);
  }

  /** @internal */
  protected paints(rect: Rect): boolean {
    return fillMeets(Path.fromRect(UNIT_SQUARE), this.state.ctm, "nonzero", rect);
  }
}

/** A form XObject: content that is stored once and can be painted many times (8.10). */
export class PDEForm extends PDEXObject {
  /** @internal Undefined until it is asked for. */
  loaded: PDEContent | undefined = undefined;

  /** @internal */
  constructor(
    doc: PDDoc,
    stream: CosStream,
    state: GraphicsState,
    resources: Resources | undefined,
    private readonly read: FormReader,
  ) {
    super(doc, stream, state, resources);
  }

  get type(): "form" {
    return "form";
  }

  /**
   * Its elements, in the form's own space. If they are changed, writing the page makes a new form for this one use.
   * To change every use, call `content.writeTo(form.cos)`.
   */
  get content(): PDEContent {
    if (!this.loaded) {
      let depth = 0;
      for (let outer = this.holder?.owner; outer; outer = outer.holder?.owner) depth++;
      this.doc.cos.store.task().enforce("maxNesting", depth, "The nesting of forms and marked content");
      this.loaded = this.read(this);
      this.loaded.owner = this;
    }
    return this.loaded;
  }

  /** From the space of its elements to that of the content that it is in: the form's /Matrix, then `matrix`. */
  get contentMatrix(): Matrix {
    return concat(this.stream.dict.getMatrix("Matrix") ?? IDENTITY, this.state.ctm);
  }

  get bounds(): Rect | undefined {
    const box = this.stream.dict.getRect("BBox") ?? this.content.bounds;
    return box && transformRect(this.contentMatrix, box);
  }

  /** @internal */
  protected override duplicate(): this {
    const copy = super.duplicate();
    copy.loaded = this.loaded?.isModified ? this.loaded.copy() : undefined;
    if (copy.loaded) Object.assign(copy.loaded, { owner: copy, isModified: true });
    return copy;
  }

  /** @internal */
  protected paints(rect: Rect): boolean {
    const { contentMatrix } = this;
    const box = this.stream.dict.getRect("BBox");
    const inwards = invert(contentMatrix);
    if (!inwards || (box && !fillMeets(Path.fromRect(box), contentMatrix, "nonzero", rect))) return false;
    const inner = transformRect(inwards, rect);
    return !this.isInsideItself() && this.content.items.some((element) => element.meets(inner));
  }

  /** @internal Its changed content has been written as a new form, which later writes can share. */
  takeRewritten(stream: CosStream): void {
    if (stream.doc !== this.doc.cos || !this.loaded) return;
    this.stream = stream;
    this.loaded.isModified = false;
  }

  /** @internal Whether it lies in a use of the same form, as in a damaged file. */
  isInsideItself(): boolean {
    for (let outer = this.holder?.owner; outer; outer = outer.holder?.owner) {
      if (outer instanceof PDEForm && outer.stream === this.stream) return true;
    }
    return false;
  }
}

/** A shading that fills its clip (8.7.4). */
export class PDEShading extends PDEGraphic {
  readonly cos: CosDict | CosStream;

  /** @internal */
  constructor(cos: CosDict | CosStream, state: GraphicsState) {
    super(state);
    this.cos = cos;
  }

  /** @param cos A shading dictionary, or the stream of a mesh. */
  static create(cos: CosDict | CosStream): PDEShading {
    if (!dictOf(cos)?.has("ShadingType"))
      throw invalidArgument("PDEShading.create takes a dictionary or stream with a /ShadingType.");
    return new PDEShading(cos, new GraphicsState(IDENTITY));
  }

  get type(): "shading" {
    return "shading";
  }

  /** Its /BBox, or else its clip's bounds, which are infinite if it has no clip. */
  get bounds(): Rect {
    const box = dictOf(this.cos)?.getRect("BBox");
    return box ? transformRect(this.state.ctm, box) : clipBounds(this.state.clip);
  }

  /** @internal */
  protected paints(rect: Rect): boolean {
    const box = dictOf(this.cos)?.getRect("BBox");
    return !box || fillMeets(Path.fromRect(box), this.state.ctm, "nonzero", rect);
  }
}
