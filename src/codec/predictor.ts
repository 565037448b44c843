import { damaged } from "../as/errors";
import type { Task } from "../as/task";

/** The parameters of ISO 32000-2, table 8. */
export interface Prediction {
  readonly predictor: number;
  readonly colors: number;
  readonly bitsPerComponent: number;
  readonly columns: number;
}

const UNKNOWN_FILTER = "A row has an unknown PNG predictor, and is taken as it is.";

export function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}

function viewOf(bytes: Uint8Array, start: number, length: number): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset + start, length);
}

/** Adds bytes four at a time. The top bit of each is added apart, so that nothing carries into the next. */
function addWords(first: DataView, second: DataView, out: DataView, length: number): void {
  for (let at = 0; at < length; at += 4) {
    const a = first.getInt32(at, true);
    const b = second.getInt32(at, true);
    out.setInt32(at, ((a & 0x7f7f7f7f) + (b & 0x7f7f7f7f)) ^ ((a ^ b) & ~0x7f7f7f7f), true);
  }
}

/** Undoes one row's filter, from `data[from]` to `out[start..end]`. The row above lies `rowBytes` back. */
function unfilterRow(
  filter: number,
  data: Uint8Array,
  from: number,
  out: Uint8Array,
  start: number,
  end: number,
  rowBytes: number,
  pixelBytes: number,
): void {
  const second = Math.min(start + pixelBytes, end);
  let i = start;
  if (filter === 1) {
    for (; i < second; i++) out[i] = data[from++];
    for (; i < end; i++) out[i] = data[from++] + out[i - pixelBytes];
  } else if (filter === 2) {
    if (end - start > 64) {
      const length = (end - start) & ~3;
      addWords(viewOf(data, from, length), viewOf(out, i - rowBytes, length), viewOf(out, i, length), length);
      from += length;
      i += length;
    }
    for (; i < end; i++) out[i] = data[from++] + out[i - rowBytes];
  } else if (filter === 3) {
    for (; i < second; i++) out[i] = data[from++] + (out[i - rowBytes] >> 1);
    for (; i < end; i++) out[i] = data[from++] + ((out[i - pixelBytes] + out[i - rowBytes]) >> 1);
  } else if (filter === 4) {
    for (; i < second; i++) out[i] = data[from++] + out[i - rowBytes];
    for (; i < end; i++) {
      const above = out[i - rowBytes];
      const corner = out[i - rowBytes - pixelBytes];
      out[i] = data[from++] + (above === corner ? out[i - pixelBytes] : paeth(out[i - pixelBytes], above, corner));
    }
  } else if (end - start > 32) {
    out.set(data.subarray(from, from + end - start), start);
  } else {
    for (; i < end; i++) out[i] = data[from++];
  }
}

/** Rows that each start with a PNG filter byte, restored. A last row that is cut short stays short. */
export function unfilterPngRows(data: Uint8Array, rowBytes: number, pixelBytes: number, task: Task): Uint8Array {
  const rows = Math.ceil(data.length / (rowBytes + 1));
  // A row of zeros in front serves as the first row's upper neighbour.
  const stride = Math.min(rowBytes, data.length);
  const out = new Uint8Array(stride + data.length - rows);
  let sawUnknownFilter = false;
  for (let row = 0; row < rows; row++) {
    if ((row & 255) === 255) task.checkpoint();
    const from = row * (rowBytes + 1);
    const start = (row + 1) * stride;
    if (data[from] > 4) sawUnknownFilter = true;
    unfilterRow(data[from], data, from + 1, out, start, Math.min(start + stride, out.length), stride, pixelBytes);
  }
  if (sawUnknownFilter) task.warn("bad-stream", UNKNOWN_FILTER);
  return out.subarray(stride);
}

/** TIFF predictor 2: adds (sign 1) or subtracts (sign -1) each sample's left neighbour. */
function differenceRows(data: Uint8Array, prediction: Prediction, rowBytes: number, sign: 1 | -1): Uint8Array {
  const { colors, bitsPerComponent: bits, columns } = prediction;
  const out = data.slice();
  const neighbours = sign === 1 ? out : data;
  const mask = (1 << bits) - 1;
  for (let start = 0; start < data.length; start += rowBytes) {
    const end = Math.min(start + rowBytes, data.length);
    if (bits === 8) {
      for (let i = start + colors; i < end; i++) out[i] += sign * neighbours[i - colors];
    } else if (bits === 16) {
      for (let i = start + 2 * colors; i + 1 < end; i += 2) {
        const left = (neighbours[i - 2 * colors] << 8) | neighbours[i - 2 * colors + 1];
        const value = ((data[i] << 8) | data[i + 1]) + sign * left;
        out[i] = value >> 8;
        out[i + 1] = value;
      }
    } else {
      const endBit = Math.min(columns * colors * bits, (end - start) * 8);
      for (let bit = colors * bits; bit < endBit; bit += bits) {
        const leftBit = bit - colors * bits;
        const left = neighbours[start + (leftBit >>> 3)] >> (8 - bits - (leftBit & 7));
        const at = start + (bit >>> 3);
        const shift = 8 - bits - (bit & 7);
        out[at] = (out[at] & ~(mask << shift)) | ((((data[at] >> shift) + sign * left) & mask) << shift);
      }
    }
  }
  return out;
}

function rowBytesOf({ colors, bitsPerComponent, columns }: Prediction): number {
  const isCount = (value: number): boolean => Number.isSafeInteger(value) && value > 0;
  if (!isCount(colors) || !isCount(columns) || ![1, 2, 4, 8, 16].includes(bitsPerComponent)) {
    throw damaged("A predictor's /Colors, /Columns or /BitsPerComponent is out of range.");
  }
  return Math.ceil((colors * bitsPerComponent * columns) / 8);
}

export function undoPrediction(data: Uint8Array, prediction: Prediction, task: Task): Uint8Array {
  if (prediction.predictor < 2) return data;
  const rowBytes = rowBytesOf(prediction);
  if (prediction.predictor === 2) return differenceRows(data, prediction, rowBytes, 1);
  return unfilterPngRows(data, rowBytes, Math.ceil((prediction.colors * prediction.bitsPerComponent) / 8), task);
}

export interface ByteReader {
  /** Fills `out` as far as the data goes, and returns the number of bytes. */
  read(out: Uint8Array): number;
}

/** Undoes prediction for a caller that reads `rowBytes` at a time. Undefined if the predictor has other rows. */
export function unpredictedReader(
  source: ByteReader,
  prediction: Prediction,
  rowBytes: number,
  task: Task,
): ByteReader | undefined {
  if (prediction.predictor < 2) return source;
  if (rowBytesOf(prediction) !== rowBytes) return undefined;
  if (prediction.predictor === 2) {
    return {
      read(out: Uint8Array): number {
        const length = source.read(out);
        out.set(differenceRows(out.subarray(0, length), prediction, rowBytes, 1));
        return length;
      },
    };
  }
  const pixelBytes = Math.ceil((prediction.colors * prediction.bitsPerComponent) / 8);
  const filtered = new Uint8Array(rowBytes + 1);
  const lastTwoRows = new Uint8Array(2 * rowBytes);
  let sawUnknownFilter = false;
  return {
    read(out: Uint8Array): number {
      const length = source.read(filtered) - 1;
      if (length <= 0) return 0;
      if (filtered[0] > 4 && !sawUnknownFilter) task.warn("bad-stream", UNKNOWN_FILTER);
      sawUnknownFilter ||= filtered[0] > 4;
      lastTwoRows.copyWithin(0, rowBytes);
      unfilterRow(filtered[0], filtered, 1, lastTwoRows, rowBytes, rowBytes + length, rowBytes, pixelBytes);
      out.set(lastTwoRows.subarray(rowBytes));
      return length;
    },
  };
}

/** Every PNG predictor is written as Up, which the filter byte of each row lets a writer choose. */
export function applyPrediction(data: Uint8Array, prediction: Prediction): Uint8Array {
  if (prediction.predictor < 2) return data;
  const rowBytes = rowBytesOf(prediction);
  if (prediction.predictor === 2) return differenceRows(data, prediction, rowBytes, -1);
  const out = new Uint8Array(data.length + Math.ceil(data.length / rowBytes));
  let to = 0;
  for (let start = 0; start < data.length; start += rowBytes) {
    out[to++] = 2;
    const end = Math.min(start + rowBytes, data.length);
    for (let i = start; i < end; i++) out[to++] = start === 0 ? data[i] : data[i] - data[i - rowBytes];
  }
  return out;
}
