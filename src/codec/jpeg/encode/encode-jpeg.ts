import type { Bitmap } from "../../../as/bitmap";
import { concatBytes, latin1ToBytes } from "../../../as/bytes";
import { invalidArgument } from "../../../as/errors";
import { clamp } from "../../../as/geometry";
import { checkBitmap } from "../../png/check-bitmap";
import { Marker, ZIGZAG } from "../format";
import { forwardDct, quantizingFactors } from "./forward-dct";
import { ScanEncoder } from "./scan-encoder";

/** T.81, tables K.1 and K.2, row by row. The rest of the chroma table is 99. */
const LUMA_STEPS = [
  16, 11, 10, 16, 24, 40, 51, 61, 12, 12, 14, 19, 26, 58, 60, 55, 14, 13, 16, 24, 40, 57, 69, 56, 14, 17, 22, 29, 51,
  87, 80, 62, 18, 22, 37, 56, 68, 109, 103, 77, 24, 35, 55, 64, 81, 104, 113, 92, 49, 64, 78, 87, 103, 121, 120, 101,
  72, 92, 95, 98, 112, 100, 103, 99,
];
const CHROMA_STEPS = [
  17, 18, 24, 47, 99, 99, 99, 99, 18, 21, 26, 66, 99, 99, 99, 99, 24, 26, 56, 99, 99, 99, 99, 99, 47, 66,
];
const FULL_CHROMA_QUALITY = 90;

/** A quantization table in zigzag order. */
function scaleSteps(steps: readonly number[], quality: number): number[] {
  const percent = Math.floor(quality < 50 ? 5000 / quality : 200 - 2 * quality);
  return ZIGZAG.map((slot) => clamp(Math.round(((steps[slot] ?? 99) * percent) / 100), 1, 255));
}

function isGray(data: Uint8ClampedArray): boolean {
  for (let i = 0; i < data.length; i += 4) {
    if ((data[i] !== data[i + 1] || data[i] !== data[i + 2]) && data[i + 3] !== 0) return false;
  }
  return true;
}

/** Converts 8 x 8 pixels, on white, to YCbCr around 0. Past the bitmap's edge, the edge is repeated. */
function loadBlock(
  { width, height, data }: Bitmap,
  left: number,
  top: number,
  luma: Float64Array,
  cb: Float64Array,
  cr: Float64Array,
): void {
  for (let y = 0, to = 0; y < 8; y++) {
    const row = Math.min(top + y, height - 1) * width;
    for (let x = 0; x < 8; x++, to++) {
      const at = (row + Math.min(left + x, width - 1)) * 4;
      const opacity = data[at + 3] * (1 / 255);
      const level = 0.299 * data[at] + 0.587 * data[at + 1] + 0.114 * data[at + 2];
      luma[to] = 127 - (255 - level) * opacity;
      cb[to] = (data[at + 2] - level) * opacity * (1 / 1.772);
      cr[to] = (data[at] - level) * opacity * (1 / 1.402);
    }
  }
}

/** Puts a block, at half size, in one quarter of another. */
function halveInto(block: Float64Array, target: Float64Array, quarter: number): void {
  const corner = (quarter >> 1) * 32 + (quarter & 1) * 4;
  for (let y = 0; y < 4; y++) {
    for (let x = 0, from = y * 16; x < 4; x++, from += 2) {
      target[corner + y * 8 + x] = (block[from] + block[from + 1] + block[from + 8] + block[from + 9]) / 4;
    }
  }
}

/** @param sampling Luma blocks each way in an MCU. */
function encodeBlocks(bitmap: Bitmap, tables: readonly number[][], sampling: number): ScanEncoder {
  const encoder = new ScanEncoder();
  const factors = tables.map(quantizingFactors);
  const [luma, cb, cr, halfCb, halfCr] = Array.from({ length: 5 }, () => new Float64Array(64));
  const add = (component: number, block: Float64Array): void => {
    forwardDct(block);
    encoder.addBlock(component, block, factors[Math.min(component, 1)]);
  };
  for (let top = 0; top < bitmap.height; top += 8 * sampling) {
    for (let left = 0; left < bitmap.width; left += 8 * sampling) {
      for (let quarter = 0; quarter < sampling * sampling; quarter++) {
        const x = left + 8 * (quarter & 1);
        const y = top + 8 * (quarter >> 1);
        loadBlock(bitmap, x, y, luma, cb, cr);
        // A block that only pads the MCU is never seen, and costs least if it is flat.
        if (x >= bitmap.width || y >= bitmap.height) luma.fill(luma[0]);
        add(0, luma);
        if (sampling === 1) break;
        halveInto(cb, halfCb, quarter);
        halveInto(cr, halfCr, quarter);
      }
      if (tables.length === 1) continue;
      add(1, sampling === 1 ? cb : halfCb);
      add(2, sampling === 1 ? cr : halfCr);
    }
  }
  return encoder;
}

function bigEndian16(value: number): number[] {
  return [value >> 8, value & 255];
}

function segment(marker: Marker, body: readonly number[]): Uint8Array {
  return Uint8Array.from([0xff, marker, ...bigEndian16(body.length + 2), ...body]);
}

/**
 * Writes a baseline JFIF file, with transparent parts on white. Chroma has half the resolution below quality 90.
 * @param quality 1 to 100, on libjpeg's scale.
 */
export function encodeJpeg(bitmap: Bitmap, quality: number): Uint8Array<ArrayBuffer> {
  checkBitmap(bitmap, "JPEG", 65535);
  if (!(quality >= 1 && quality <= 100)) throw invalidArgument(`JPEG quality must be 1 to 100, not ${quality}.`);
  const gray = isGray(bitmap.data);
  const ids = gray ? [1] : [1, 2, 3];
  const sampling = gray || quality >= FULL_CHROMA_QUALITY ? 1 : 2;
  const tables = (gray ? [LUMA_STEPS] : [LUMA_STEPS, CHROMA_STEPS]).map((steps) => scaleSteps(steps, quality));
  const { specs, data } = encodeBlocks(bitmap, tables, sampling).finish(2 * tables.length);
  const frameParts = ids.flatMap((id) => (id === 1 ? [id, sampling * 0x11, 0] : [id, 0x11, 1]));
  const scanParts = ids.flatMap((id) => [id, id === 1 ? 0x00 : 0x11]);
  return concatBytes([
    Uint8Array.of(0xff, Marker.StartOfImage),
    segment(Marker.Jfif, [...latin1ToBytes("JFIF\0"), 1, 1, 0, ...bigEndian16(1), ...bigEndian16(1), 0, 0]),
    ...tables.map((steps, slot) => segment(Marker.QuantizationTables, [slot, ...steps])),
    segment(Marker.Baseline, [
      8,
      ...bigEndian16(bitmap.height),
      ...bigEndian16(bitmap.width),
      ids.length,
      ...frameParts,
    ]),
    ...specs.map((spec, table) => segment(Marker.HuffmanTables, [((table & 1) << 4) | (table >> 1), ...spec])),
    segment(Marker.StartOfScan, [ids.length, ...scanParts, 0, 63, 0]),
    data,
    Uint8Array.of(0xff, Marker.EndOfImage),
  ]) as Uint8Array<ArrayBuffer>;
}
