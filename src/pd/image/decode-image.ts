import { damaged } from "../../as/errors";
import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";
import { rgbToPixel } from "../../codec/color/color-transform";
import { parseIccProfile } from "../../codec/color/icc";
import type { Direct } from "../../cos/objects/cos-object";
import type { CosStream } from "../../cos/objects/cos-stream";
import { type DirectPicture, type Picture, withoutPalette } from "../../raster/image-sampler";
import { asBytes, scalePixel, toWeight } from "../../raster/pixels";
import { reduceByArea, storedRows } from "../../raster/reduce";
import { type ColorSpace, createColorSpace } from "../color/color-space";
import { deviceSpaceWith, loadColorSpace } from "../color/load-color-space";
import { type AlphaPlane, decodeAlpha } from "./image-alpha";
import { ImageColors } from "./image-colors";
import type { Size } from "./image-entries";
import { readSamples, type Samples } from "./image-samples";
import { reducedSize } from "./reduce-samples";

/** Without its colour space, data can be read only if an image format gives its layout. */
function declaredSpace(stream: CosStream, colorSpace: Direct, task: Task): ColorSpace | undefined {
  if (colorSpace === null) return undefined;
  const load = (): ColorSpace => loadColorSpace(colorSpace, task);
  return stream.filters.some((name) => /^(DCT|JPX|CCITT|JBIG2)/.test(name)) ? task.attempt("bad-color", load) : load();
}

/** The declared space if it fits the data. JPEG and JPEG 2000 know their own number of components. */
function spaceFor(samples: Samples, declared: ColorSpace | undefined, task: Task): ColorSpace {
  const { components, hasAlpha, iccProfile } = samples;
  const colors = hasAlpha ? components - 1 : components;
  if (declared && (declared.components === colors || declared.components === components)) return declared;
  if (declared && hasAlpha === false && declared.components === components - 1) return declared;
  if (declared)
    task.warn("bad-image", `An image has ${colors} components, and its colour space ${declared.components}.`);
  const transform = iccProfile && task.attempt("bad-color", () => parseIccProfile(iccProfile));
  const space =
    transform?.components === colors
      ? createColorSpace("ICCBased", transform)
      : deviceSpaceWith(colors === 2 ? 1 : colors);
  if (!space) throw damaged(`No colour space fits an image with ${colors} components.`);
  return space;
}

function resized(bytes: Uint8Array, from: Size, channels: number, to: Size, task: Task): Uint8Array {
  if (from.width === to.width && from.height === to.height) return bytes;
  return reduceByArea(storedRows(from.width, from.height, channels, bytes), to.width, to.height, task);
}

/** Colours that were blended with a matte are the premultiplied ones plus the rest of the matte (ISO 32000-2, 11.6.5.2). */
function withoutMatte(pixel: number, alpha: number, matte: number): number {
  let result = alpha << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    result |=
      clamp(((pixel >> shift) & 255) - (((matte >> shift) & 255) * (255 - alpha)) / 255 + 0.5, 0, alpha) << shift;
  }
  return result;
}

function applyAlpha(pixels: Int32Array, alpha: Uint8Array, start: number, count: number, matte?: number): void {
  for (let i = start; i < start + count; i++) {
    const opacity = alpha[i];
    if (opacity === 255) continue;
    pixels[i] =
      matte === undefined ? scalePixel(pixels[i], toWeight(opacity)) : withoutMatte(pixels[i], opacity, matte);
  }
}

/** A mask may have another resolution than its image. The result has the finer of the two. */
function applyMask(picture: DirectPicture, mask: AlphaPlane, matte: number | undefined, task: Task): Picture {
  const size = { width: Math.max(picture.width, mask.width), height: Math.max(picture.height, mask.height) };
  task.enforce("maxPixels", size.width * size.height, "An image with its mask");
  const bytes = resized(asBytes(picture.pixels), picture, 4, size, task);
  const pixels = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const alpha = resized(mask.alpha, mask, 1, size, task);
  for (let start = 0; start < pixels.length; start += size.width) applyAlpha(pixels, alpha, start, size.width, matte);
  return { ...size, pixels };
}

/**
 * Decodes an image that is not a stencil, with its masks, to no more than the wanted size (8.9).
 * @param colorSpace The image's /ColorSpace, with any name looked up in the resources.
 */
export function decodeImage(
  stream: CosStream,
  colorSpace: Direct,
  wanted: Size | undefined,
  parentTask: Task,
): Picture {
  const task = parentTask.about(stream.objectNumber);
  const { dict } = stream;
  const declared = declaredSpace(stream, colorSpace, task);
  const samples = readSamples(stream, declared, dict.getArray("Mask") ? undefined : wanted, task);
  const space = spaceFor(samples, declared, task);
  const size = reducedSize(samples, wanted);
  if (space.isInvisible) return { ...size, pixels: new Int32Array(size.width * size.height) };
  const softMask = dict.getStream("SMask");
  const usesAlpha = !softMask && samples.components > space.components && (dict.getNumber("SMaskInData") ?? 0) > 0;
  const picture = new ImageColors(dict, space, samples, task).picture(size, usesAlpha);

  const maskStream = softMask ?? dict.getStream("Mask");
  const mask = maskStream && task.attempt("bad-image", () => decodeAlpha(maskStream, wanted, task));
  const matte = softMask?.dict.getNumbers("Matte");
  return mask ? applyMask(withoutPalette(picture), mask, matte && rgbToPixel(space.toRgb(matte)), task) : picture;
}
