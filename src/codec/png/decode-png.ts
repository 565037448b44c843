import type { Bitmap } from "../../as/bitmap";
import type { Task } from "../../as/task";
import { type PngImage, readPng } from "./read-png";
import { readSample } from "./samples";

/** For one-channel images of up to 8 bits: each sample's RGBA, red lowest. Indices past the palette are black. */
function buildColorTable({ bitDepth, palette, paletteAlpha, colorKey }: PngImage): Int32Array {
  return new Int32Array(1 << bitDepth).map((_, sample) => {
    const alpha = sample === colorKey?.[0] ? 0 : (paletteAlpha?.[sample] ?? 255);
    if (!palette) return (((sample * 255) / ((1 << bitDepth) - 1)) * 0x010101) | (alpha << 24);
    const [red = 0, green = 0, blue = 0] = palette.subarray(3 * sample, 3 * sample + 3);
    return red | (green << 8) | (blue << 16) | (alpha << 24);
  });
}

function lookUpRow(
  { width, rowBytes, bitDepth, samples }: PngImage,
  y: number,
  table: Int32Array,
  out: DataView,
): void {
  const start = y * rowBytes;
  for (let x = 0, to = y * width * 4; x < width; x++, to += 4) {
    out.setInt32(to, table[readSample(samples, start, x, bitDepth)], true);
  }
}

function toByte(sample: number, bitDepth: number): number {
  return bitDepth === 8 ? sample : ((sample + 128) / 257) | 0;
}

function convertRow(image: PngImage, y: number, out: Uint8ClampedArray): void {
  const { width, bitDepth, channels, samples, colorKey = [-1] } = image;
  const [keyRed, keyGreen = keyRed, keyBlue = keyRed] = colorKey;
  const start = y * image.rowBytes;
  const hasAlpha = channels % 2 === 0;
  for (let index = 0, to = y * width * 4; index < width * channels; index += channels, to += 4) {
    const red = readSample(samples, start, index, bitDepth);
    const green = channels < 3 ? red : readSample(samples, start, index + 1, bitDepth);
    const blue = channels < 3 ? red : readSample(samples, start, index + 2, bitDepth);
    out[to] = toByte(red, bitDepth);
    out[to + 1] = toByte(green, bitDepth);
    out[to + 2] = toByte(blue, bitDepth);
    if (hasAlpha) out[to + 3] = toByte(readSample(samples, start, index + channels - 1, bitDepth), bitDepth);
    else out[to + 3] = red === keyRed && green === keyGreen && blue === keyBlue ? 0 : 255;
  }
}

/** Decodes a PNG file to RGBA. Gamma and colour profiles are not applied. */
export function decodePng(data: Uint8Array, task: Task): Bitmap {
  const image = readPng(data, task);
  const { width, height } = image;
  const pixels = new Uint8ClampedArray(width * height * 4);
  const view = new DataView(pixels.buffer);
  const table = image.channels === 1 && image.bitDepth <= 8 ? buildColorTable(image) : undefined;
  for (let y = 0; y < height; y++) {
    if ((y & 15) === 0) task.checkpoint();
    if (table) lookUpRow(image, y, table, view);
    else convertRow(image, y, pixels);
  }
  return { width, height, data: pixels };
}
