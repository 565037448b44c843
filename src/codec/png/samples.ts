import type { Task } from "../../as/task";
import { unfilterPngRows } from "../predictor";
import type { ColorType } from "./format";

export interface PngHeader {
  readonly width: number;
  readonly height: number;
  readonly bitDepth: number;
  readonly colorType: ColorType;
  /** Samples in a pixel, with alpha if there is one. */
  readonly channels: number;
  readonly rowBytes: number;
  readonly interlaced: boolean;
}

type Pass = readonly [left: number, top: number, stepX: number, stepY: number];

const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** The sample with a given index in the row that starts at `start`. */
export function readSample(samples: Uint8Array, start: number, index: number, bitDepth: number): number {
  if (bitDepth === 8) return samples[start + index];
  if (bitDepth === 16) return (samples[start + 2 * index] << 8) | samples[start + 2 * index + 1];
  const bit = index * bitDepth;
  return (samples[start + (bit >>> 3)] >> (8 - bitDepth - (bit & 7))) & ((1 << bitDepth) - 1);
}

/** Copies a pass's row to an image row, `spread` times for each pixel. */
function scatterRow(from: Uint8Array, to: Uint8Array, header: PngHeader, [left, , stepX]: Pass, spread: number): void {
  const { width, bitDepth, channels } = header;
  const pixelBytes = (bitDepth * channels) >> 3;
  for (let index = 0, start = left; start < width; index++, start += stepX) {
    for (let x = start; x < start + spread && x < width; x++) {
      for (let i = 0; i < pixelBytes; i++) to[x * pixelBytes + i] = from[index * pixelBytes + i];
      if (pixelBytes > 0) continue;
      const at = (x * bitDepth) >>> 3;
      const shift = 8 - bitDepth - ((x * bitDepth) & 7);
      to[at] = (to[at] & ~(((1 << bitDepth) - 1) << shift)) | (readSample(from, 0, index, bitDepth) << shift);
    }
  }
}

/** Returns whether the data was complete. If not, each pixel also covers those that later passes would give. */
function deinterlace(filtered: Uint8Array, header: PngHeader, samples: Uint8Array, task: Task): boolean {
  const { width, height, rowBytes } = header;
  const pixelBits = header.bitDepth * header.channels;
  const passes = ADAM7.filter(([left, top]) => left < width && top < height).map((pass) => {
    const [left, top, stepX, stepY] = pass;
    const bytes = Math.ceil((Math.ceil((width - left) / stepX) * pixelBits) / 8);
    return { pass, bytes, length: (bytes + 1) * Math.ceil((height - top) / stepY) };
  });
  const isComplete = filtered.length >= passes.reduce((total, { length }) => total + length, 0);
  let offset = 0;
  for (const { pass, bytes, length } of passes) {
    const [left, top, stepX, stepY] = pass;
    const rows = unfilterPngRows(filtered.subarray(offset, offset + length), bytes, Math.ceil(pixelBits / 8), task);
    offset += length;
    for (let at = 0, start = top; at + bytes <= rows.length; at += bytes, start += stepY) {
      task.checkpoint();
      const end = Math.min(start + (isComplete ? 1 : stepY - top), height);
      for (let y = start; y < end; y++) {
        scatterRow(rows.subarray(at), samples.subarray(y * rowBytes), header, pass, isComplete ? 1 : stepX - left);
      }
    }
  }
  return isComplete;
}

/** Undoes filtering and interlacing. `blank` is the byte for what the data lacks. */
export function restoreSamples(filtered: Uint8Array, header: PngHeader, blank: number, task: Task): Uint8Array {
  const { height, rowBytes, bitDepth, channels, interlaced } = header;
  const pixelBytes = Math.ceil((bitDepth * channels) / 8);
  const rows = interlaced
    ? undefined
    : unfilterPngRows(filtered.subarray(0, (rowBytes + 1) * height), rowBytes, pixelBytes, task);
  if (rows?.length === rowBytes * height) return rows;
  const samples = new Uint8Array(rowBytes * height).fill(blank);
  if (rows) samples.set(rows);
  else if (deinterlace(filtered, header, samples, task)) return samples;
  task.warn("bad-image", "PNG image data is cut short.");
  return samples;
}
