import type { Bitmap } from "../../as/bitmap";
import { latin1ToBytes } from "../../as/bytes";
import { encodeFlateQuickly } from "../flate";
import { paeth } from "../predictor";
import { checkBitmap } from "./check-bitmap";
import { ColorType, crc32, SIGNATURE } from "./format";

const enum Filter {
  None = 0,
  Sub = 1,
  Up = 2,
  Paeth = 4,
}

/** The filter is chosen from every seventh byte, which visits all channels. */
const SAMPLE_STEP = 7;
const CHUNK_OVERHEAD = 12;

function countChannels(data: Uint8ClampedArray): 1 | 3 | 4 {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let common = -1;
  let differences = 0;
  for (let i = 0; i < data.length; i += 4) {
    const pixel = view.getInt32(i, true);
    common &= pixel;
    differences |= pixel ^ (pixel >> 8);
  }
  if (common >>> 24 !== 255) return 4;
  return differences & 0xffff ? 3 : 1;
}

function packRow(pixels: Uint8ClampedArray, channels: number, row: Uint8Array): void {
  if (channels === 4) {
    row.set(pixels, 4);
  } else if (channels === 1) {
    for (let from = 0, to = 1; from < pixels.length; from += 4) row[to++] = pixels[from];
  } else {
    const source = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
    const target = new DataView(row.buffer);
    // Each pixel's alpha is overwritten by the next pixel, so the last is copied apart.
    const last = pixels.length - 4;
    for (let from = 0, to = 3; from < last; from += 4, to += 3) target.setInt32(to, source.getInt32(from, true), true);
    row.set(pixels.subarray(last, last + 3), row.length - 3);
  }
}

function chooseFilter(row: Uint8Array, above: Uint8Array, channels: number): Filter {
  let smallSteps = 0;
  let largeSteps = 0;
  let subCost = 0;
  let upCost = 0;
  let paethCost = 0;
  for (let i = channels; i < row.length; i += SAMPLE_STEP) {
    const step = Math.abs(row[i] - row[i - channels]);
    if (step > 24) largeSteps++;
    else if (step > 0) smallSteps++;
    subCost += step;
    upCost += Math.abs(row[i] - above[i]);
    paethCost += Math.abs(row[i] - paeth(row[i - channels], above[i], above[i - channels]));
  }
  // Text and line art repeat exactly, which Flate finds best in unfiltered rows.
  if (smallSteps <= largeSteps) return upCost === 0 && subCost > 0 ? Filter.Up : Filter.None;
  if (paethCost < subCost && paethCost < upCost) return Filter.Paeth;
  return subCost < upCost ? Filter.Sub : Filter.Up;
}

/** Both rows start with one pixel of zeros, the left neighbour of the first real pixel. */
function filterRow(row: Uint8Array, above: Uint8Array, channels: number, output: Uint8Array): void {
  const filter = chooseFilter(row, above, channels);
  output[0] = filter;
  if (filter === Filter.None) {
    output.set(row.subarray(channels), 1);
  } else if (filter === Filter.Sub) {
    for (let i = channels, to = 1; i < row.length; i++) output[to++] = row[i] - row[i - channels];
  } else if (filter === Filter.Up) {
    for (let i = channels, to = 1; i < row.length; i++) output[to++] = row[i] - above[i];
  } else {
    for (let i = channels, to = 1; i < row.length; i++) {
      output[to++] = row[i] - paeth(row[i - channels], above[i], above[i - channels]);
    }
  }
}

function filterRows({ width, height, data }: Bitmap, channels: number): Uint8Array {
  const stride = width * channels + 1;
  const filtered = new Uint8Array(stride * height);
  const rows = [new Uint8Array((width + 1) * channels), new Uint8Array((width + 1) * channels)];
  for (let y = 0; y < height; y++) {
    packRow(data.subarray(y * width * 4, (y + 1) * width * 4), channels, rows[y & 1]);
    filterRow(rows[y & 1], rows[~y & 1], channels, filtered.subarray(y * stride));
  }
  return filtered;
}

function joinChunks(chunks: readonly [type: string, body: Uint8Array][]): Uint8Array<ArrayBuffer> {
  const file = new Uint8Array(chunks.reduce((size, [, body]) => size + body.length + CHUNK_OVERHEAD, SIGNATURE.length));
  const view = new DataView(file.buffer);
  file.set(latin1ToBytes(SIGNATURE));
  let position = SIGNATURE.length;
  for (const [type, body] of chunks) {
    const end = position + 8 + body.length;
    view.setUint32(position, body.length);
    file.set(latin1ToBytes(type), position + 4);
    file.set(body, position + 8);
    view.setUint32(end, crc32(file.subarray(position + 4, end)));
    position = end + 4;
  }
  return file;
}

/** Writes an 8-bit PNG: grey or RGB when that loses nothing, otherwise RGBA. */
export function encodePng(bitmap: Bitmap): Uint8Array<ArrayBuffer> {
  checkBitmap(bitmap, "PNG", 2 ** 31 - 1);
  const channels = countChannels(bitmap.data);
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, bitmap.width);
  header.setUint32(4, bitmap.height);
  header.setUint8(8, 8);
  header.setUint8(9, { 1: ColorType.Gray, 3: ColorType.Rgb, 4: ColorType.Rgba }[channels]);
  return joinChunks([
    ["IHDR", new Uint8Array(header.buffer)],
    ["IDAT", encodeFlateQuickly(filterRows(bitmap, channels))],
    ["IEND", new Uint8Array(0)],
  ]);
}
