import type { Bitmap } from "../../as/bitmap";
import type { Task } from "../../as/task";
import { CosStream } from "../../cos/objects/cos-stream";
import { type DirectPicture, withoutPalette } from "../../raster/image-sampler";
import { unpremultiply } from "../../raster/pixels";
import { decodeImage } from "./decode-image";
import { decodeAlpha } from "./image-alpha";
import { imageEntry, isStencil } from "./image-entries";

function asBitmap({ width, height, pixels }: DirectPicture): Bitmap {
  const data = new Uint8ClampedArray(pixels.buffer as ArrayBuffer, pixels.byteOffset, pixels.byteLength);
  return { width, height, data };
}

function decodeWhole(stream: CosStream, task: Task): DirectPicture {
  return withoutPalette(decodeImage(stream, imageEntry(stream.dict, "ColorSpace"), undefined, task));
}

/** Colours and alpha decoded apart, since premultiplying loses the colour of faint pixels. */
function withExactAlpha(stream: CosStream, task: Task): DirectPicture | undefined {
  const mask = stream.dict.getStream("SMask");
  const isSameSize = (["Width", "Height"] as const).every(
    (key) => mask && imageEntry(mask.dict, key) === imageEntry(stream.dict, key),
  );
  if (!mask || !isSameSize || mask.dict.has("Matte")) return undefined;
  const bare = stream.dict.clone();
  for (const key of ["SMask", "Mask", "SMaskInData"]) bare.delete(key);
  const picture = decodeWhole(new CosStream(bare, stream.data), task);
  const plane = task.attempt("bad-image", () => decodeAlpha(mask, undefined, task));
  if (!plane) return picture;
  if (plane.width !== picture.width || plane.height !== picture.height) return undefined;
  const { pixels } = picture;
  const { alpha } = plane;
  for (let i = 0; i < pixels.length; i++) pixels[i] &= (alpha[i] << 24) | 0xffffff;
  return picture;
}

/** An image at full size, with straight alpha. A stencil is black where it paints. */
export function imageBitmap(stream: CosStream, task: Task): Bitmap {
  if (isStencil(stream.dict)) {
    const { width, height, alpha } = decodeAlpha(stream, undefined, task);
    const pixels = new Int32Array(alpha.length);
    for (let i = 0; i < pixels.length; i++) pixels[i] = alpha[i] << 24;
    return asBitmap({ width, height, pixels });
  }
  const exact = withExactAlpha(stream, task.about(stream.objectNumber));
  if (exact) return asBitmap(exact);
  const picture = decodeWhole(stream, task);
  const { pixels } = picture;
  for (let i = 0; i < pixels.length; i++) pixels[i] = unpremultiply(pixels[i]);
  return asBitmap(picture);
}
