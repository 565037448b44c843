import { invalidArgument } from "../../as/errors";
import { concat, type Matrix, scaling } from "../../as/geometry";
import { checkOptionNames, positive } from "../../as/options";
import { wrongValue } from "../../as/wording";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { ContentBuilder } from "../../pd/content-stream/content-builder";
import type { PDDoc } from "../../pd/document/pd-doc";
import { orientationMatrix, PDImage } from "../../pd/image/pd-image";
import type { PageSize } from "../../pd/page/page-size";
import type { PDPage } from "../../pd/page/pd-page";
import { ResourcePlacer } from "../write/resource-placer";
import { pageForm } from "./page-form";
import { boundsOnPage, type DrawnArea, PLACE_NAMES, type PlaceOptions, paint, placement, requirePage } from "./paint";

/** (x, y) is the bottom left corner. With only one of `width` and `height`, the other keeps the proportions. */
export interface DrawImageOptions extends PlaceOptions {
  width?: number;
  height?: number;
}

export interface DrawPageOptions extends DrawImageOptions {
  /** False leaves out the source's annotations and form fields. They are drawn as they look, and no longer work. */
  annotations?: boolean;
}

/** @internal An XObject of the document, and its natural size. */
export interface Picture extends PageSize {
  readonly object: CosStream;
  /** Puts it upright into the unit square. */
  readonly toUnitSquare: Matrix;
}

/** @internal A pixel counts as a point. */
export function imagePicture(doc: PDDoc, source: PDImage | Uint8Array | ArrayBuffer): Picture {
  if (!(source instanceof PDImage || ArrayBuffer.isView(source) || source instanceof ArrayBuffer))
    throw wrongValue(
      "image must be the bytes of a JPEG or PNG file, or a PDImage (PDImage.fromBitmap takes pixels)",
      source,
    );
  const image = source instanceof PDImage ? source : PDImage.embed(doc, source);
  const { orientation, cos } = image;
  const [width, height] = orientation >= 5 ? [image.height, image.width] : [image.width, image.height];
  if (!(width > 0 && height > 0)) throw invalidArgument("The image has no width or no height.");
  const placer = new ResourcePlacer(doc.cos, doc.cos.store.task());
  const object = cos.isIndirect ? placer.place(cos) : placer.variant(cos, [], image.doc.cos);
  placer.finish();
  return { object, width, height, toUnitSquare: orientationMatrix(orientation) };
}

/** @internal */
export function pagePicture(doc: PDDoc, source: PDPage, annotations: boolean): Picture {
  const placer = new ResourcePlacer(doc.cos, doc.cos.store.task());
  const object = pageForm(source, placer, annotations);
  const { width, height } = source;
  placer.finish();
  return { object, width, height, toUnitSquare: scaling(1 / width, 1 / height) };
}

function fittedSize(natural: PageSize, { width, height }: DrawImageOptions): PageSize {
  const scaleX = width === undefined ? undefined : positive(width, "width") / natural.width;
  const scaleY = height === undefined ? undefined : positive(height, "height") / natural.height;
  return { width: width ?? natural.width * (scaleY ?? 1), height: height ?? natural.height * (scaleX ?? 1) };
}

/** @internal */
export function showPicture({ object }: Picture, builder: ContentBuilder, placer: ResourcePlacer): void {
  placer.noteXObject(object);
  builder.add("Do", builder.resource("XObject", object));
}

function drawPicture(page: PDPage, picture: Picture, options: DrawImageOptions): DrawnArea {
  const size = fittedSize(picture, options);
  const matrix = concat(concat(picture.toUnitSquare, scaling(size.width, size.height)), placement(options));
  paint(page, options, { matrix, draw: (builder, placer) => showPicture(picture, builder, placer) });
  return { ...size, bounds: boundsOnPage(page, options, [0, 0, size.width, size.height]) };
}

/**
 * Draws an image upright, by its EXIF orientation. By default a pixel is a point.
 * @param image A PDImage, which is stored once however often it is drawn, or the bytes of a JPEG or PNG file.
 */
export function drawImage(
  page: PDPage,
  image: PDImage | Uint8Array | ArrayBuffer,
  options: DrawImageOptions = {},
): DrawnArea {
  checkOptionNames(options, [...PLACE_NAMES, "width", "height"], "image");
  return drawPicture(page, imagePicture(requirePage(page, "drawImage").doc, image), options);
}

/** Draws a page of any document as it is displayed. */
export function drawPage(page: PDPage, source: PDPage, options: DrawPageOptions = {}): DrawnArea {
  checkOptionNames(options, [...PLACE_NAMES, "width", "height", "annotations"], "page");
  const { doc } = requirePage(page, "drawPage");
  return drawPicture(page, pagePicture(doc, requirePage(source, "drawPage"), options.annotations !== false), options);
}
