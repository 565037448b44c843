import { NO_BYTES } from "../../as/bytes";
import { ASError, damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { decodeCcitt } from "../../codec/ccitt/decode-ccitt";
import { LARGEST_FLATE_RATIO } from "../../codec/flate";
import { decodeJbig2 } from "../../codec/jbig2/decode-jbig2";
import { decodeJpeg } from "../../codec/jpeg/decode-jpeg";
import { decodeJpx } from "../../codec/jpx/decode-jpx";
import type { Decoded } from "../../cos/filters";
import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { ColorSpace } from "../color/color-space";
import { declaredSize, decodeArray, imageEntry, isStencil, type Size } from "./image-entries";
import { inflatedImage, inflatedRows } from "./inflated-rows";

/** Each row is worked on whole, at up to four bytes to a sample. */
const MOST_SAMPLES_IN_ROW = 2 ** 24;
/** Inflating a whole image is the faster way, but it can take three times the image's bytes. */
const MOST_BYTES_HELD = 26 * 2 ** 20;

/** An image's data with every filter undone: packed rows that each start on a byte. */
export interface Samples extends Size {
  readonly components: number;
  readonly bits: number;
  /** At least `rows` rows, or none if they come from `streamRow`. */
  readonly data: Uint8Array;
  /** Gives the rows of an image that is too large to hold, from the top down. A row is good until the next is read. */
  readonly streamRow?: (y: number) => Uint8Array;
  /** The rows that there is data for. */
  readonly rows: number;
  /** Whether the last component is opacity, as it can be in JPEG 2000. */
  readonly hasAlpha?: boolean;
  readonly iccProfile?: Uint8Array | undefined;
}

type Layout = Pick<Samples, "width" | "height" | "components" | "bits">;

export function rowBytesOf({ width, components, bits }: Pick<Samples, "width" | "components" | "bits">): number {
  return Math.ceil((width * components * bits) / 8);
}

export function rowOf(samples: Samples, y: number): Uint8Array {
  if (samples.streamRow) return samples.streamRow(y);
  const length = rowBytesOf(samples);
  return samples.data.subarray(y * length, (y + 1) * length);
}

/** The largest power of two by which an image can shrink and still have the pixels that are wanted. */
function allowedReduction(size: Size, wanted: Size | undefined): number {
  const ratio = wanted ? Math.min(size.width / wanted.width, size.height / wanted.height) : 1;
  return ratio >= 2 ? 2 ** Math.floor(Math.log2(ratio)) : 1;
}

/** Rows of a given layout. A partial last row is filled up, and missing rows are reported. */
function packed(data: Uint8Array, layout: Layout, task: Task): Samples {
  const rowBytes = rowBytesOf(layout);
  const rows = Math.min(layout.height, Math.ceil(data.length / rowBytes));
  if (data.length < rowBytes * layout.height)
    task.warn("bad-image", `An image has data for ${rows} of its ${layout.height} rows.`);
  if (data.length >= rows * rowBytes) return { ...layout, data, rows };
  task.enforce("maxStreamBytes", rows * rowBytes, "An image");
  const whole = new Uint8Array(rows * rowBytes).fill(layout.bits === 1 ? 255 : 0, data.length);
  whole.set(data);
  return { ...layout, data: whole, rows };
}

/** A decoder's rows, cut or widened to the width that the image declares. */
function bilevel(data: Uint8Array, columns: number, size: Size, task: Task): Samples {
  const layout = { ...size, components: 1, bits: 1 };
  const [given, wanted] = [Math.ceil(columns / 8), rowBytesOf(layout)];
  if (given === wanted) return packed(data, layout, task);
  const rows = Math.min(size.height, Math.floor(data.length / given));
  const fitted = new Uint8Array(rows * wanted).fill(255);
  for (let y = 0; y < rows; y++) fitted.set(data.subarray(y * given, y * given + Math.min(given, wanted)), y * wanted);
  return packed(fitted, layout, task);
}

function readCcitt(bytes: Uint8Array, parameters: CosDict | undefined, size: Size, task: Task): Samples {
  const columns = parameters?.getNumber("Columns") ?? 1728;
  const data = decodeCcitt(
    bytes,
    {
      k: parameters?.getNumber("K") ?? 0,
      columns,
      rows: size.height,
      byteAlign: parameters?.getBoolean("EncodedByteAlign") ?? false,
      endOfLine: parameters?.getBoolean("EndOfLine") ?? false,
      endOfBlock: parameters?.getBoolean("EndOfBlock") ?? true,
      blackIs1: parameters?.getBoolean("BlackIs1") ?? false,
    },
    task,
  );
  return bilevel(data, columns, size, task);
}

/** A large Flate image that will be reduced is inflated as its rows are needed. Undefined for any other. */
function streamedSamples(stream: CosStream, layout: Layout, wanted: Size, task: Task): Samples | undefined {
  const { width, height, components, bits } = layout;
  if (bits !== 4 && bits !== 8 && bits !== 16) return undefined;
  const rowBytes = rowBytesOf(layout);
  const isReduced = width > wanted.width || height > wanted.height;
  if (!isReduced || rowBytes * height <= MOST_BYTES_HELD || width * components > MOST_SAMPLES_IN_ROW) return undefined;
  if (stream.rawLength * LARGEST_FLATE_RATIO < rowBytes * height) return undefined;
  const streamRow = inflatedRows(stream, rowBytes, height, task);
  if (!streamRow) return undefined;
  task.enforce("maxPixels", width * height, "An image");
  task.enforce("maxStreamBytes", rowBytes * height, "An image");
  return { ...layout, data: NO_BYTES, rows: height, streamRow };
}

/**
 * Decodes an image's stream.
 * @param wanted The size that is enough. JPEG and JPEG 2000 then decode less, and may give fewer pixels than declared.
 */
export function readSamples(
  stream: CosStream,
  space: ColorSpace | undefined,
  wanted: Size | undefined,
  task: Task,
): Samples {
  const { dict } = stream;
  const size = declaredSize(dict);
  const components = space?.components || 1;
  const declaredBits = isStencil(dict) ? 1 : imageEntry(dict, "BitsPerComponent");
  const bits = typeof declaredBits === "number" ? declaredBits : space ? 8 : 1;
  const layout = { width: size.width, height: size.height, components, bits };
  const streamed = wanted && streamedSamples(stream, layout, wanted, task);
  if (streamed) return streamed;
  const inflated = inflatedImage(stream, rowBytesOf(layout), size.height, task);
  const { bytes, imageFilter }: Decoded = inflated ? { bytes: inflated } : stream.decode(task);
  const pixels = size.width * size.height;
  if (!imageFilter && pixels > Math.max(task.limits.maxPixels, bytes.length * 8))
    throw damaged(`An image of ${size.width} by ${size.height} pixels has only ${bytes.length} bytes of data.`);
  task.enforce("maxPixels", pixels, "An image");
  const parameters = imageFilter?.parameters;
  const keepIndices = space?.family === "Indexed";
  const reduction = keepIndices ? 1 : allowedReduction(size, wanted);

  if (imageFilter?.name === "DCTDecode") {
    const colorTransform = parameters?.getNumber("ColorTransform");
    const image = decodeJpeg(bytes, task, {
      reduction: Math.min(reduction, 8) as 1 | 2 | 4 | 8,
      colorTransform: colorTransform === 0 || colorTransform === 1 ? colorTransform : undefined,
      fallbackHeight: size.height > 0 ? size.height : undefined,
      inverted: decodeArray(dict)?.[0] === 1,
    });
    // Where only the heights differ, viewers go by the dictionary's.
    const [width, height] = [size.width, size.height].map((side) => Math.ceil(side / Math.min(reduction, 8)));
    const shownHeight = width === image.width && height > 0 ? height : image.height;
    return { ...image, bits: 8, height: shownHeight, rows: Math.min(image.height, shownHeight) };
  }
  if (imageFilter?.name === "JPXDecode") {
    const image = decodeJpx(bytes, task, { reduction, keepIndices });
    return { ...image, bits: 8, rows: image.height };
  }
  if (!(size.width > 0 && size.height > 0)) throw damaged("An image has no usable /Width or /Height.");
  if (size.width * components > MOST_SAMPLES_IN_ROW)
    throw new ASError("unsupported", `An image is ${size.width} pixels wide.`);
  if (imageFilter?.name === "CCITTFaxDecode") return readCcitt(bytes, parameters, size, task);
  if (imageFilter?.name === "JBIG2Decode") {
    const image = decodeJbig2(bytes, parameters?.getStream("JBIG2Globals")?.decode(task).bytes, task);
    return bilevel(image.data, image.width, size, task);
  }
  if (!Number.isInteger(bits) || bits < 1 || bits > 16) throw damaged(`An image has ${bits} bits to a component.`);
  return packed(bytes, layout, task);
}

/** Reads one row's samples as whole numbers. */
export function unpackRow(samples: Samples, y: number, out: Uint16Array): void {
  const { bits } = samples;
  const data = rowOf(samples, y);
  if (bits === 8) {
    out.set(data);
    return;
  }
  for (let i = 0, at = 0, buffer = 0, buffered = 0; i < out.length; i++) {
    for (; buffered < bits; buffered += 8) buffer = (buffer << 8) | data[at++];
    buffered -= bits;
    out[i] = (buffer >> buffered) & ((1 << bits) - 1);
  }
}
