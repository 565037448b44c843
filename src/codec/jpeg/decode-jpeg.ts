import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { FrameDecoder } from "./frame-decoder";
import { JpegFile } from "./jpeg-file";

export interface JpegHeader {
  readonly width: number;
  /** 0 if neither the frame header nor a DNL marker gives it. */
  readonly height: number;
  readonly components: number;
  readonly bitsPerComponent: number;
  readonly progressive: boolean;
  /** From the Adobe marker: 0 for none, 1 for YCbCr, 2 for YCCK. */
  readonly adobeTransform: number | undefined;
  /** The EXIF orientation, 1 to 8. The decoder does not apply it. */
  readonly orientation: number;
}

export interface JpegOptions {
  /** Divides the width and height, rounding up. */
  reduction?: 1 | 2 | 4 | 8;
  /** The filter's /ColorTransform. */
  colorTransform?: 0 | 1;
  /** The image's /Height. It replaces a height of 0, and a greater height that the data does not fill. */
  fallbackHeight?: number;
  /** Whether the caller will invert the samples, so that areas without data can still come out white. */
  inverted?: boolean;
}

export interface JpegImage {
  readonly width: number;
  readonly height: number;
  readonly components: number;
  /** Interleaved 8-bit samples. CMYK is as stored, even by writers that invert it. */
  readonly data: Uint8Array;
}

/** Scanners that do not know the height in advance write one at least this large. */
const PLACEHOLDER_HEIGHT = 0xff00;
/** Each scan is a pass over the image, so beyond this many they count towards the limit on pixels. */
const FREE_SCANS = 16;

export function readJpegHeader(data: Uint8Array): JpegHeader {
  const { frame, adobeTransform, orientation = 1 } = new JpegFile(data, true);
  const { width, height, components, precision, progressive } = frame;
  return {
    width,
    height,
    components: components.length,
    bitsPerComponent: precision,
    progressive,
    adobeTransform,
    orientation,
  };
}

/** ISO 32000-2, 7.4.8. */
function usesYcc({ frame, adobeTransform, isJfif }: JpegFile, colorTransform: number | undefined): boolean {
  const { components } = frame;
  if (components.length < 3) return false;
  const declared = adobeTransform ?? colorTransform;
  if (declared !== undefined) return declared !== 0;
  return components.length === 3 && (isJfif || String.fromCharCode(...components.map(({ id }) => id)) !== "RGB");
}

/** The stored samples that end up as white. */
function whiteSamples(components: number, isYcc: boolean, inverted: boolean): number[] {
  const white = (components === 4) === inverted ? 255 : 0;
  if (!isYcc) return new Array<number>(components).fill(white);
  return components === 3 ? [white, 128, 128] : [255 - white, 128, 128, white];
}

/** Whether the header's height is plainly not the image's: Huffman coding takes at least a bit for each block. */
function lacksHeight({ frame }: JpegFile, byteCount: number): boolean {
  if (frame.height === 0 || frame.height >= PLACEHOLDER_HEIGHT) return true;
  return !frame.arithmetic && (frame.width * frame.height) / 64 > byteCount * 8;
}

function checkFile(file: JpegFile, reduction: number, task: Task): void {
  const { width, height, components } = file.frame;
  if (width === 0 || height === 0) throw damaged(`A JPEG image has a size of ${width} x ${height}.`);
  if (file.scans.length === 0) throw damaged("The JPEG data has no scan.");
  if (components.every((component) => !component.quantization)) {
    throw damaged("The JPEG data has no quantization table.");
  }
  task.enforce("maxPixels", width * height, "A JPEG image");
  task.enforce("maxPixels", (width * height * file.scans.length) / FREE_SCANS, "A JPEG image, with all its scans,");
  task.enforce("maxStreamBytes", (width * height * components.length) / reduction ** 2, "A JPEG image");
  for (const fault of file.faults) task.warn("bad-image", fault);
}

/** Decodes a sequential or progressive JPEG (ITU-T T.81). Damaged data gives as much as it can, and a warning. */
export function decodeJpeg(data: Uint8Array, task: Task, options: JpegOptions = {}): JpegImage {
  const { reduction = 1, inverted = false } = options;
  const file = new JpegFile(data, false);
  const { frame, scans } = file;
  const fallback = Math.floor(options.fallbackHeight ?? 0);
  const hasFallback = fallback > 0 && fallback < (frame.height || 0x10000);
  if (hasFallback && lacksHeight(file, data.length)) frame.height = fallback;
  checkFile(file, reduction, task);

  const components = frame.components.length;
  const isYcc = usesYcc(file, options.colorTransform);
  const blanks = whiteSamples(components, isYcc, inverted);
  const decoder = new FrameDecoder(frame, scans, { reduction, isYcc, blanks }, task);
  const samples = decoder.decode();

  // The padding bits at the end of the data can pass for the start of one more row of MCUs.
  const endsByFallback = hasFallback && decoder.heightReached < fallback + 16 * frame.maxVertical;
  const fullHeight = endsByFallback && decoder.heightIntact < frame.height ? fallback : frame.height;
  const lacksComponent = frame.components.some((component) => !component.quantization);
  if (decoder.heightIntact < fullHeight || lacksComponent) {
    task.warn("bad-image", "JPEG data is cut short, or parts of it are missing.");
  } else if (decoder.isDamaged) {
    task.warn("bad-image", "JPEG data is damaged.");
  }
  const width = Math.ceil(frame.width / reduction);
  const height = Math.ceil(fullHeight / reduction);
  return { width, height, components, data: samples.subarray(0, width * height * components) };
}
