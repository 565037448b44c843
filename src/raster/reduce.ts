import type { Task } from "../as/task";

/** An image that is read a row at a time, so that it need never be whole at a byte to a sample. */
export interface RowReader {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  /** Adds each sample of a row, from 0 to 255, times the weight to its sum. */
  addRow(y: number, weight: number, sums: Int32Array): void;
}

/** The weights of the rows in one output row add up to this. */
const TOTAL_WEIGHT = 2 ** 22;

/** @param rowAt The row's samples, which need stay only until the next call. */
export function byteRows(width: number, height: number, channels: number, rowAt: (y: number) => Uint8Array): RowReader {
  return {
    width,
    height,
    channels,
    addRow(y: number, weight: number, sums: Int32Array): void {
      const row = rowAt(y);
      for (let i = 0; i < sums.length; i++) sums[i] += Math.imul(row[i], weight);
    },
  };
}

/** Packed rows of one bit to a pixel. The bits that differ from `blank`, which is 0 or 255, count as 255. */
export function bitRows(width: number, height: number, data: Uint8Array, blank: number): RowReader {
  const rowBytes = Math.ceil(width / 8);
  const words = new DataView(data.buffer, data.byteOffset, data.length);
  const blankWord = blank === 0 ? 0 : -1;
  return {
    width,
    height,
    channels: 1,
    addRow(y: number, weight: number, sums: Int32Array): void {
      const ink = weight * 255;
      const start = y * rowBytes;
      // A scanned page is mostly blank, so the work goes by the marked bits.
      for (let x = 0, at = start; x < width; x += 32, at += 4) {
        const word =
          at + 4 <= data.length ? words.getInt32(at) : (data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8);
        let bits = word ^ blankWord;
        if (width - x < 32) bits &= ~(-1 >>> (width - x));
        for (; bits !== 0; bits &= bits - 1) sums[x + Math.clz32(bits & -bits)] += ink;
      }
    },
  };
}

/** Averages each channel of a row of sums over `width` equal stretches. */
function reduceAcross(sums: Int32Array, channels: number, width: number, out: Uint8Array, start: number): void {
  const sourceWidth = sums.length / channels;
  const ratio = sourceWidth / width;
  const scale = 1 / (ratio * TOTAL_WEIGHT);
  for (let x = 0, to = start; x < width; x++) {
    const left = x * ratio;
    const right = Math.min(left + ratio, sourceWidth);
    const first = left | 0;
    const last = Math.max(first, (Math.ceil(right) - 1) | 0);
    // The first and the last sample are counted whole, and what lies outside the stretch is taken off.
    const before = left - first;
    const after = last + 1 - right;
    for (let channel = 0; channel < channels; channel++) {
      const from = first * channels + channel;
      const end = last * channels + channel;
      let total = -before * sums[from] - after * sums[end];
      for (let i = from; i <= end; i += channels) total += sums[i];
      out[to++] = total * scale + 0.5;
    }
  }
}

/** Resamples by area: each output sample is the mean of the part of the image that it covers. */
export function reduceByArea(rows: RowReader, width: number, height: number, task: Task): Uint8Array {
  const { channels } = rows;
  const out = new Uint8Array(width * height * channels);
  const sums = new Int32Array(rows.width * channels);
  const ratio = rows.height / height;
  for (let y = 0; y < height; y++) {
    const top = y * ratio;
    const bottom = Math.min(top + ratio, rows.height);
    for (let row = top | 0, given = 0; given < TOTAL_WEIGHT && row < bottom; row++) {
      if ((row & 63) === 0) task.checkpoint();
      const due = row + 1 >= bottom ? TOTAL_WEIGHT : Math.round(((row + 1 - top) / ratio) * TOTAL_WEIGHT) | 0;
      if (due > given) rows.addRow(row, due - given, sums);
      given = due;
    }
    reduceAcross(sums, channels, width, out, y * width * channels);
    sums.fill(0);
  }
  return out;
}
