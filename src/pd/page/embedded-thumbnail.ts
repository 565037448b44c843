import type { Bitmap } from "../../as/bitmap";
import { invalidArgument } from "../../as/errors";
import { checkBitmap } from "../../codec/png/check-bitmap";
import type { CosDoc } from "../../cos/cos-doc";
import type { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";

const LARGEST_SIDE = 2 ** 12;

/** A page's /Thumb, which must be in DeviceRGB or DeviceGray and has no mask (ISO 32000-2, 12.3.4). */
export function embedThumbnail(doc: CosDoc, bitmap: Bitmap): CosStream {
  if (!ArrayBuffer.isView(bitmap?.data))
    throw invalidArgument("A thumbnail is a bitmap, such as renderPage(page, { width: 106, height: 106 }).");
  checkBitmap(bitmap, "thumbnail", LARGEST_SIDE);
  const { width, height, data } = bitmap;
  const samples = new Uint8ClampedArray(3 * width * height);
  for (let i = 0; i < samples.length; i++) {
    const pixel = 4 * Math.floor(i / 3);
    samples[i] = 255 - ((255 - data[pixel + (i % 3)]) * data[pixel + 3]) / 255;
  }
  const entries = { Width: width, Height: height, BitsPerComponent: 8, ColorSpace: new CosName("DeviceRGB") };
  return doc.createStream(new Uint8Array(samples.buffer), { entries });
}
