// What all the drawing functions share.

import { ASError, invalidArgument } from "../../as/errors";
import { concat, type Matrix, type Rect, transformRect, translation } from "../../as/geometry";
import { finite, numberIn } from "../../as/options";
import { wrongValue } from "../../as/wording";
import { GraphicsState } from "../../content/graphics-state";
import { CosDict } from "../../cos/objects/containers";
import type { CosEntries } from "../../cos/objects/cos-object";
import type { ContentBuilder } from "../../pd/content-stream/content-builder";
import { raiseVersion } from "../../pd/document/catalog";
import type { PDOCG } from "../../pd/layer/pd-ocg";
import type { PDOCMD } from "../../pd/layer/pd-ocmd";
import { addContent } from "../../pd/page/add-content";
import { PDPage } from "../../pd/page/pd-page";
import { tagNewContent } from "../../pd/structure/content-tags";
import { isInTree } from "../../pd/structure/kids";
import { checkedLayer } from "../elements/checked-layer";
import { type BlendMode, changedState, type GraphicStateChanges } from "../elements/graphic-state";
import { ResourcePlacer } from "../write/resource-placer";
import { Needs, StateWriter } from "../write/state-writer";

/** What every drawing function takes. */
export interface PaintOptions {
  /** From 0, clear, to 1. */
  opacity?: number;
  blendMode?: BlendMode;
  /** Puts it under what the page has. */
  under?: boolean;
  layer?: PDOCG | PDOCMD;
  /** The structure element that it is the content of, or "artifact" for what is no part of the text. */
  tag?: { readonly cos: CosDict } | "artifact";
}

/** A place on the displayed page, in points from its bottom left corner. */
export interface PlaceOptions extends PaintOptions {
  x?: number;
  y?: number;
  /** Degrees anticlockwise, about (x, y). */
  rotation?: number;
}

/** The room that a drawing takes. */
export interface DrawnArea {
  readonly width: number;
  readonly height: number;
  /** In default user space, and so ready to be the `rect` of a link. */
  readonly bounds: Rect;
}

/** @internal */
export const PAINT_NAMES: readonly string[] = ["opacity", "blendMode", "under", "layer", "tag"];
/** @internal */
export const PLACE_NAMES: readonly string[] = ["x", "y", "rotation", ...PAINT_NAMES];

/** @internal */
export interface Drawing {
  /** From the drawing's own space to the displayed page. */
  readonly matrix: Matrix;
  readonly style?: GraphicStateChanges;
  /** The properties of its /Artifact mark. */
  readonly artifact?: CosEntries;
  draw(builder: ContentBuilder, placer: ResourcePlacer): void;
}

/** @internal */
export function requirePage(page: PDPage, caller: string): PDPage {
  if (page instanceof PDPage) return page;
  throw wrongValue(`${caller} takes a PDPage, such as doc.getPage(0)`, page);
}

/** @internal */
export function rotation(degrees: number): Matrix {
  const radians = (finite(degrees, "rotation") * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians), -Math.sin(radians), Math.cos(radians), 0, 0];
}

/** @internal */
export function placement({ x = 0, y = 0, rotation: degrees = 0 }: PlaceOptions): Matrix {
  return concat(rotation(degrees), translation(finite(x, "x"), finite(y, "y")));
}

/** @internal A rectangle of a drawing's own space, in default user space. */
export function boundsOnPage(page: PDPage, place: PlaceOptions, rect: Rect): Rect {
  return transformRect(concat(placement(place), page.displayToUser), rect);
}

function elementOf(page: PDPage, tag: PaintOptions["tag"]): CosDict | undefined {
  if (tag === undefined || tag === "artifact") return undefined;
  if (!(tag?.cos instanceof CosDict && tag.cos.has("S") && tag.cos.doc && isInTree(tag.cos, tag.cos.doc)))
    throw invalidArgument('tag must be a PDSElement that is in the tree, or "artifact".');
  if (tag.cos.doc !== page.doc.cos) throw new ASError("wrong-document", "The tag belongs to another document.");
  return tag.cos;
}

function stateFor(page: PDPage, { opacity, blendMode }: PaintOptions, { matrix, style = {} }: Drawing): GraphicsState {
  const state = changedState(new GraphicsState(concat(matrix, page.displayToUser)), { ...style, blendMode });
  if (opacity === undefined) return state;
  numberIn(opacity, 0, 1, "opacity");
  return changedState(state, { fillOpacity: state.fillAlpha * opacity, strokeOpacity: state.strokeAlpha * opacity });
}

/** @internal */
export function paint(page: PDPage, options: PaintOptions, drawing: Drawing): void {
  const { cos } = page.doc;
  if (page.doc.indexOfPage(page.cos) < 0) throw invalidArgument("The page has been deleted.");
  const state = stateFor(page, options, drawing);
  const layer = checkedLayer(options.layer);
  const element = elementOf(page, options.tag);
  const placer = new ResourcePlacer(cos, cos.store.task());
  addContent(page, options.under ? "under" : "over", (builder) => {
    if (layer) builder.add("BDC", "OC", builder.resource("Properties", placer.place(layer.cos)));
    if (element)
      builder.add("BDC", element.getName("S") ?? "Span", new CosDict({ MCID: tagNewContent(page, element) }));
    else if (drawing.artifact) builder.add("BDC", "Artifact", new CosDict(drawing.artifact));
    else if (options.tag) builder.add("BMC", "Artifact");
    const writer = new StateWriter(builder, placer, undefined);
    writer.set(state, Needs.Fill | Needs.Stroke);
    drawing.draw(builder, placer);
    writer.dropState();
    if (options.tag || drawing.artifact) builder.add("EMC");
    if (layer) builder.add("EMC");
  });
  placer.finish();
  raiseVersion(page.doc, layer ? "1.5" : placer.version);
}
