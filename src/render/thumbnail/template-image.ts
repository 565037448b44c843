import type { Bitmap } from "../../as/bitmap";
import { plainBytes } from "../../as/byte-source";
import { matchesAt } from "../../as/bytes";
import { damaged, invalidArgument, isRecoverable } from "../../as/errors";
import type { Limits } from "../../as/limits";
import { Task, type TaskOptions } from "../../as/task";
import { CMYK_TRANSFORM } from "../../codec/color/cmyk";
import { GRAY_TRANSFORM, RGB_TRANSFORM } from "../../codec/color/device";
import { decodeJpeg, readJpegHeader } from "../../codec/jpeg/decode-jpeg";
import { decodePng } from "../../codec/png/decode-png";
import { SIGNATURE } from "../../codec/png/format";
import { isBitmap } from "./encode-image";

/** Applies an EXIF orientation, from 1 to 8. */
function upright(pixels: Uint32Array, storedWidth: number, storedHeight: number, orientation: number): Bitmap {
  const isTransposed = orientation > 4;
  const [width, height] = isTransposed ? [storedHeight, storedWidth] : [storedWidth, storedHeight];
  const flipsColumns = [2, 3, 7, 8].includes(orientation);
  const flipsRows = [3, 4, 6, 7].includes(orientation);
  const result = new Uint32Array(pixels.length);
  for (let row = 0, from = 0; row < storedHeight; row++) {
    const down = flipsRows ? storedHeight - 1 - row : row;
    for (let column = 0; column < storedWidth; column++, from++) {
      const across = flipsColumns ? storedWidth - 1 - column : column;
      result[isTransposed ? across * width + down : down * width + across] = pixels[from];
    }
  }
  return { width, height, data: new Uint8ClampedArray(result.buffer) };
}

function decodeJpegFile(file: Uint8Array, task: Task): Bitmap {
  const { adobeTransform, orientation } = readJpegHeader(file);
  const { width, height, components, data } = decodeJpeg(file, task);
  const transform = [GRAY_TRANSFORM, RGB_TRANSFORM, CMYK_TRANSFORM].find((each) => each.components === components);
  if (!transform) throw damaged(`The JPEG image has ${components} components.`);
  // Outside PDF, a file with Adobe's marker stores its inks inverted.
  const isInverted = components === 4 && adobeTransform !== undefined;
  const pixels = new Uint32Array(width * height);
  transform.convertPixels(isInverted ? data.map((ink) => 255 - ink) : data, pixels.length, pixels, 0);
  return upright(pixels, width, height, orientation);
}

/** The template is the caller's own, so damage in it is a bad argument and not a warning about the document. */
export function readTemplateImage(
  image: Bitmap | Uint8Array,
  name: string,
  limits: Readonly<Limits>,
  options: TaskOptions,
): Bitmap {
  if (isBitmap(image)) return image;
  const file = ArrayBuffer.isView(image) ? plainBytes(image) : undefined;
  const isPng = file && matchesAt(file, 0, SIGNATURE);
  if (!file || !(isPng || matchesAt(file, 0, "\xff\xd8"))) {
    throw invalidArgument(`${name} must be a PNG or JPEG file, or { width, height, data } with four bytes to a pixel.`);
  }
  const refuse = ({ message }: { message: string }): never => {
    throw invalidArgument(`${name} cannot be read. ${message}`);
  };
  try {
    return (isPng ? decodePng : decodeJpegFile)(file, new Task(limits, refuse, options));
  } catch (error) {
    if (isRecoverable(error)) refuse(error);
    throw error;
  }
}
