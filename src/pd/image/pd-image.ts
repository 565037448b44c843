import type { Bitmap } from "../../as/bitmap";
import { plainBytes } from "../../as/byte-source";
import { matchesAt } from "../../as/bytes";
import { ASError, invalidArgument, isRecoverable } from "../../as/errors";
import { concat, IDENTITY, invert, type Matrix } from "../../as/geometry";
import { checkOptionNames, oneOf } from "../../as/options";
import type { TaskOptions } from "../../as/task";
import { readJpegHeader } from "../../codec/jpeg/decode-jpeg";
import { encodeJpeg } from "../../codec/jpeg/encode/encode-jpeg";
import { checkBitmap } from "../../codec/png/check-bitmap";
import { encodePng } from "../../codec/png/encode-png";
import { SIGNATURE } from "../../codec/png/format";
import { filterChain, putFilterChain } from "../../cos/filters";
import { CosStream } from "../../cos/objects/cos-stream";
import { ResourceFinder } from "../content-stream/find-resources";
import { isDoc, isPage } from "../document/is-doc";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import { embedJpeg } from "./embed-jpeg";
import { embedBitmap, embedPng } from "./embed-samples";
import { imageBitmap } from "./image-bitmap";
import { declaredSize, isStencil } from "./image-entries";

/** An image as a file of its own. */
export interface ImageFile {
  readonly format: "jpeg" | "png";
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export interface ImageFileOptions extends TaskOptions {
  /** "png" always gives a PNG. "jpeg" gives a JPEG's own bytes even if that loses its mask; other images stay PNG. */
  format?: "jpeg" | "png" | undefined;
}

/** Entries that tie an image to its place in the document, whatever it shows. */
const PLACE_KEYS = ["OC", "StructParent", "Name"];

const TURNED_QUALITY = 92;

/** For the EXIF orientations 1 to 8. */
const UPRIGHT: readonly Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
];

/** @internal Maps the unit square onto itself so that a picture stands upright. From 5 on, its sides swap. */
export function orientationMatrix(orientation: number): Matrix {
  return UPRIGHT[orientation - 1] ?? IDENTITY;
}

/** @internal Maps the unit square of a picture onto that of one with another orientation, so that both stand the same way. */
export function turnBetween(from: number, to: number): Matrix {
  return concat(orientationMatrix(from), invert(orientationMatrix(to)) ?? IDENTITY);
}

/** @param turn Maps the unit square onto itself. */
function turnedBitmap({ width, height, data }: Bitmap, turn: Matrix): Bitmap {
  const [newWidth, newHeight] = turn[0] === 0 ? [height, width] : [width, height];
  const fromPixels: Matrix = [1 / width, 0, 0, -1 / height, 0, 1];
  const [a, b, c, d, e, f] = concat(concat(fromPixels, turn), [newWidth, 0, 0, -newHeight, 0, newHeight]);
  const turned = new Uint8ClampedArray(data.length);
  for (let y = 0.5, from = 0; y < height; y++) {
    for (let x = 0.5; x < width; x++) {
      const to = 4 * (Math.floor(b * x + d * y + f) * newWidth + Math.floor(a * x + c * y + e));
      for (let i = 0; i < 4; i++) turned[to + i] = data[from++];
    }
  }
  return { width: newWidth, height: newHeight, data: turned };
}

/** An image XObject or an inline image (ISO 32000-2, 8.9). */
export class PDImage {
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosStream,
  ) {
    if (!(isDoc(doc) && cos instanceof CosStream))
      throw invalidArgument("A PDImage is made from a PDDoc and an image's stream.");
  }

  /** Adds a JPEG file, byte for byte, or a PNG file, without loss. It is on no page yet. */
  static embed(doc: PDDoc, bytes: Uint8Array | ArrayBuffer): PDImage {
    if (!(isDoc(doc) && (ArrayBuffer.isView(bytes) || bytes instanceof ArrayBuffer)))
      throw invalidArgument("PDImage.embed takes a PDDoc and the bytes of a JPEG or PNG file.");
    const file = ArrayBuffer.isView(bytes) ? plainBytes(bytes) : new Uint8Array(bytes);
    if (matchesAt(file, 0, "\xff\xd8\xff")) return new PDImage(doc, embedJpeg(doc.cos, file));
    if (matchesAt(file, 0, SIGNATURE)) return new PDImage(doc, embedPng(doc.cos, file));
    const remedy = "Convert it to one of those, or decode it and use PDImage.fromBitmap.";
    throw new ASError("unsupported", `The image is neither a JPEG nor a PNG file. ${remedy}`);
  }

  /** Adds pixels, such as an ImageData or a rendered page, without loss. */
  static fromBitmap(doc: PDDoc, bitmap: Bitmap): PDImage {
    if (!(isDoc(doc) && ArrayBuffer.isView(bitmap?.data) && bitmap.data.BYTES_PER_ELEMENT === 1))
      throw invalidArgument("PDImage.fromBitmap takes a PDDoc and { width, height, data }, with RGBA bytes as data.");
    checkBitmap(bitmap, "PDF", 2 ** 31 - 1);
    return new PDImage(doc, embedBitmap(doc.cos, bitmap));
  }

  /** The image XObjects that a page or a document lists, each once: in forms, patterns and annotations too. */
  static allIn(source: PDDoc | PDPage): PDImage[] {
    if (!(isDoc(source) || isPage(source))) throw invalidArgument("PDImage.allIn takes a PDDoc or a PDPage.");
    const doc = isDoc(source) ? source : source.doc;
    const finder = new ResourceFinder();
    for (const page of isDoc(source) ? source.pages : [source]) {
      finder.addResources(page.resources);
      finder.addAnnotations(page.cos.getArray("Annots"));
    }
    const images = [...finder.images];
    const masks = new Set(images.flatMap(({ dict }) => [dict.getStream("SMask"), dict.getStream("Mask")]));
    return images.filter((image) => !masks.has(image)).map((image) => new PDImage(doc, image));
  }

  /** In pixels, as stored. */
  get width(): number {
    return declaredSize(this.cos.dict).width;
  }

  /** In pixels, as stored. */
  get height(): number {
    return declaredSize(this.cos.dict).height;
  }

  /** Whether it has no colours of its own, and paints with the fill colour. */
  get isStencil(): boolean {
    return isStencil(this.cos.dict);
  }

  /** A JPEG's EXIF orientation, 1 to 8, which PDF viewers ignore. 1, upright, for any other image. */
  get orientation(): number {
    try {
      return this.isJpeg ? readJpegHeader(this.cos.decode(this.doc.cos.store.task()).bytes).orientation : 1;
    } catch (error) {
      if (isRecoverable(error)) return 1;
      throw error;
    }
  }

  /** The pixels in sRGB, with their alpha, at the size of the image or of its mask if that is finer. */
  toBitmap(options: TaskOptions = {}): Bitmap {
    checkOptionNames(options, ["timeoutMs", "signal"], "image");
    return imageBitmap(this.cos, this.doc.cos.store.task(options));
  }

  /** A JPEG that has no mask as its own bytes, and anything else as a PNG with its alpha. */
  toFile(options: ImageFileOptions = {}): ImageFile {
    checkOptionNames(options, ["format", "timeoutMs", "signal"], "image");
    const task = this.doc.cos.store.task(options);
    if (options.format !== undefined) oneOf(options.format, ["jpeg", "png"], "format");
    if (this.isJpeg && (options.format ?? this.fileFormat) === "jpeg")
      return { format: "jpeg", bytes: new Uint8Array(this.cos.decode(task).bytes) };
    return { format: "png", bytes: encodePng(imageBitmap(this.cos, task)) };
  }

  /**
   * Changes the picture on every page that shows it. The new one fills the same area, whatever its shape. If the two
   * differ in their EXIF orientation, its pixels are turned to make up for that, and so encoded anew.
   * @param source The bytes of a JPEG or PNG file, or an image of any document.
   */
  replaceWith(source: Uint8Array | ArrayBuffer | PDImage): void {
    if (!this.cos.isIndirect) throw invalidArgument("An inline image is part of its content, and cannot be replaced.");
    if (source instanceof PDImage) {
      if (source.cos !== this.cos) this.takeOver(source);
      return;
    }
    if (!ArrayBuffer.isView(source) && !(source instanceof ArrayBuffer))
      throw invalidArgument("replaceWith takes the bytes of a JPEG or PNG file, or a PDImage.");
    const image = PDImage.embed(this.doc, source);
    this.takeOver(image);
    this.doc.cos.delete(image.cos);
  }

  /** @internal What `toFile` gives by default. */
  get fileFormat(): ImageFile["format"] {
    const { dict } = this.cos;
    const isMasked = dict.getStream("SMask") || dict.getStream("Mask") || dict.getArray("Mask") || this.isStencil;
    return this.isJpeg && !isMasked ? "jpeg" : "png";
  }

  private get isJpeg(): boolean {
    return this.cos.filters.includes("DCTDecode");
  }

  private takeOver(source: PDImage): void {
    if (source.orientation === this.orientation) {
      this.takeData(source);
      return;
    }
    const bitmap = turnedBitmap(source.toBitmap(), turnBetween(source.orientation, this.orientation));
    const { cos } = this.doc;
    const turned =
      source.fileFormat === "jpeg" ? embedJpeg(cos, encodeJpeg(bitmap, TURNED_QUALITY)) : embedBitmap(cos, bitmap);
    this.takeData(new PDImage(this.doc, turned));
    cos.delete(turned);
  }

  private takeData(source: PDImage): void {
    const data = source.cos.raw();
    const own = source.cos.dict.clone();
    for (const key of PLACE_KEYS) own.delete(key);
    // The data is already decrypted.
    const filters = filterChain(own).filter(({ name }) => name !== "Crypt");
    putFilterChain(own.slots, filters);
    const entries = source.doc.cos === this.doc.cos ? own.clone() : this.doc.cos.copy(own);
    const { dict } = this.cos;
    this.cos.setRawBytes(data);
    for (const key of dict.keys()) if (!PLACE_KEYS.includes(key)) dict.delete(key);
    for (const [key, value] of entries) {
      entries.delete(key);
      dict.set(key, value);
    }
    dict.setName("Type", "XObject");
    dict.setName("Subtype", "Image");
    dict.set("Length", data.length);
  }
}
