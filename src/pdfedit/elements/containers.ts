// The elements that paint nothing themselves.
import { invalidArgument } from "../../as/errors";
import type { Rect } from "../../as/geometry";
import { CosDict } from "../../cos/objects/containers";
import type { CosEntries } from "../../cos/objects/cos-object";
import type { PDDoc } from "../../pd/document/pd-doc";
import type { PDOCG } from "../../pd/layer/pd-ocg";
import { layerOf, type PDOCMD } from "../../pd/layer/pd-ocmd";
import type { ContentTag } from "../../pd/structure/content-tags";
import { PDEElementList } from "../element-list";
import { checkedLayer } from "./checked-layer";
import type { Move } from "./graphic-state";
import { type PDEAnyElement, type PDECopyOptions, PDEElement } from "./pde-element";

function checkedTag(tag: string): string {
  if (typeof tag === "string" && !tag.includes("\0")) return tag;
  throw invalidArgument('A tag is a name, such as "Span".');
}

function toProperties(properties: CosDict | CosEntries | undefined): CosDict | undefined {
  return properties === undefined || properties instanceof CosDict ? properties : new CosDict(properties);
}

/** What holds other elements. */
export abstract class PDEParent extends PDEElement {
  readonly content: PDEElementList;

  /** @internal */
  constructor(elements: Iterable<PDEAnyElement>) {
    super();
    this.content = new PDEElementList(elements);
    this.content.owner = this;
  }

  get bounds(): Rect | undefined {
    return this.content.bounds;
  }

  /** @internal */
  meets(rect: Rect): boolean {
    return this.content.items.some((element) => element.meets(rect));
  }

  /** @internal */
  move(move: Move): void {
    for (const element of this.content.items) element.move(move);
  }

  /** @internal */
  protected copies(options: PDECopyOptions | undefined): PDEAnyElement[] {
    return this.content.items.map((element) => element.copy(options));
  }
}

/** A marked-content sequence (ISO 32000-2, 14.6). */
export class PDEContainer extends PDEParent {
  /** @internal Its part in the structure tree. */
  structure: ContentTag | undefined = undefined;
  /** @internal The document of its properties. */
  doc: PDDoc | undefined = undefined;
  private ownTag: string;
  private ownProperties: CosDict | undefined = undefined;

  constructor(tag: string, elements: Iterable<PDEAnyElement> = [], properties?: CosDict | CosEntries) {
    const checked = [checkedTag(tag), toProperties(properties)] as const;
    super(elements);
    [this.ownTag, this.ownProperties] = checked;
  }

  get type(): "container" {
    return "container";
  }

  get tag(): string {
    return this.ownTag;
  }

  set tag(tag: string) {
    this.ownTag = checkedTag(tag);
    this.changed();
  }

  /** Copies share it, so set another to change it. Its /MCID is the library's to set. */
  get properties(): CosDict | undefined {
    return this.ownProperties;
  }

  set properties(properties: CosDict | CosEntries | undefined) {
    this.ownProperties = toProperties(properties);
    this.changed();
  }

  /** The number that ties it to the structure tree, where it was read or last written. */
  get mcid(): number | undefined {
    return this.structure?.source?.mcid;
  }

  override get layer(): PDOCG | PDOCMD | undefined {
    const { doc, properties } = this;
    return this.tag === "OC" && doc && properties ? layerOf(doc, properties) : undefined;
  }

  /** A layer makes its tag "OC". Taking the layer off makes it a plain "Span". */
  override set layer(layer: PDOCG | PDOCMD | undefined) {
    if (!checkedLayer(layer) && this.tag !== "OC") return;
    if (this.structure) throw invalidArgument("A tagged container cannot be a layer too. Put it into a new container.");
    this.doc = layer?.doc;
    this.ownProperties = layer?.cos;
    this.tag = layer ? "OC" : "Span";
  }

  /** @internal */
  forgetActualText(): void {
    if (this.structure) this.structure = { ...this.structure, hasNewText: true };
    if (!this.properties?.has("ActualText")) return;
    this.properties = this.properties.clone();
    this.properties.delete("ActualText");
  }

  copy(options?: PDECopyOptions): PDEContainer & this {
    return this.holding(this.copies(options)) as PDEContainer & this;
  }

  /** @internal One like it, with other elements. */
  holding(elements: Iterable<PDEAnyElement>): PDEContainer {
    return Object.assign(new PDEContainer(this.tag, elements, this.properties), {
      structure: this.structure,
      doc: this.doc,
    });
  }
}

/** Elements that are handled as one. The file keeps no trace of the grouping. */
export class PDEGroup extends PDEParent {
  constructor(elements: Iterable<PDEAnyElement> = []) {
    super(elements);
  }

  get type(): "group" {
    return "group";
  }

  copy(options?: PDECopyOptions): PDEGroup & this {
    return new PDEGroup(this.copies(options)) as PDEGroup & this;
  }
}

/** A marked-content point (14.6). */
export class PDEPlace extends PDEElement {
  readonly tag: string;
  readonly properties: CosDict | undefined;

  constructor(tag: string, properties?: CosDict | CosEntries) {
    super();
    this.tag = checkedTag(tag);
    this.properties = toProperties(properties);
  }

  get type(): "place" {
    return "place";
  }

  get bounds(): undefined {
    return undefined;
  }

  copy(): PDEPlace & this {
    return new PDEPlace(this.tag, this.properties) as PDEPlace & this;
  }

  /** @internal */
  meets(): boolean {
    return false;
  }

  /** @internal It has no position. */
  move(): void {}
}
