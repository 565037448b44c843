import type { Bitmap } from "../../as/bitmap";
import { invalidArgument } from "../../as/errors";
import { checkOptionNames, integerIn, oneOf } from "../../as/options";
import { encodeGif } from "../../codec/gif/encode-gif";
import { encodeJpeg } from "../../codec/jpeg/encode/encode-jpeg";
import { encodePng } from "../../codec/png/encode-png";

export type ImageFormat = "png" | "jpeg" | "gif";

export interface EncodeImageOptions {
  /** The default is "png". */
  format?: ImageFormat;
  /** For JPEG only: 1 to 100. The default is 85. */
  quality?: number;
}

/** @internal Checks the options at once, so that no page is drawn in vain. */
export function imageEncoder({
  format = "png",
  quality,
}: EncodeImageOptions): (bitmap: Bitmap) => Uint8Array<ArrayBuffer> {
  if (oneOf(format, ["png", "jpeg", "gif"], "format") === "jpeg") {
    const level = integerIn(quality ?? 85, 1, 100, "quality");
    return (bitmap) => encodeJpeg(bitmap, level);
  }
  if (quality !== undefined) throw invalidArgument(`quality is only for the format jpeg, not ${format}.`);
  return format === "png" ? encodePng : (bitmap): Uint8Array<ArrayBuffer> => encodeGif([bitmap]);
}

/** @internal */
export function isBitmap(value: unknown): value is Bitmap {
  const { width = 0, height = 0, data } = (value ?? {}) as Partial<Bitmap>;
  const hasSides = [width, height].every((side) => Number.isInteger(side) && side > 0);
  return hasSides && data?.BYTES_PER_ELEMENT === 1 && data.length === width * height * 4;
}

/** Writes pixels, such as those from `renderPage`, as an image file. In a JPEG, transparent parts are white. */
export function encodeImage(bitmap: Bitmap, options: EncodeImageOptions = {}): Uint8Array<ArrayBuffer> {
  if (!isBitmap(bitmap))
    throw invalidArgument("encodeImage takes { width, height, data }, with four bytes to a pixel.");
  checkOptionNames(options, ["format", "quality"], "image");
  return imageEncoder(options)(bitmap);
}
