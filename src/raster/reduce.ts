import type { Task } from "../as/task";

/** An image that is read a row at a time, from the top down, so that it need never be whole at a byte to a sample. */
export interface RowReader {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  /** Writes the mean of what lies between two heights, with four samples to a word. */
  average(top: number, bottom: number, out: Int32Array): void;
}

// Weights are 256ths, so that two samples at a time fit into one multiplication.
const EVEN = 0x00ff00ff;
const HALF = 0x00800080;
/** Up to this ratio such weights are even to within a sixteenth. A greater reduction is made in steps. */
const LARGEST_STEP = 16;
const WORK_PER_CHECKPOINT = 2 ** 18;

/** The share of a stretch that lies in one row or column. The shares are whole, and add up to exactly `total`. */
function shareOf(index: number, start: number, end: number, total: number): number {
  const scale = total / (end - start);
  const before = index <= start ? 0 : ((index - start) * scale + 0.5) | 0;
  return (index + 1 >= end ? total : ((index + 1 - start) * scale + 0.5) | 0) - before;
}

function addWeighted(row: Uint8Array, weight: number, sums: Int32Array): void {
  const view = new DataView(row.buffer, row.byteOffset, row.length);
  const whole = row.length >> 2;
  for (let i = 0; i < whole; i++) {
    const word = view.getInt32(i << 2, true);
    sums[i << 1] = (sums[i << 1] + Math.imul(word & EVEN, weight)) | 0;
    sums[(i << 1) | 1] = (sums[(i << 1) | 1] + Math.imul((word >> 8) & EVEN, weight)) | 0;
  }
  for (let i = whole << 2; i < row.length; i++) sums[2 * whole + (i & 1)] += (row[i] * weight) << ((i & 2) << 3);
}

/** @param rowAt The row's samples, which need stay only until the next call. */
export function byteRows(width: number, height: number, channels: number, rowAt: (y: number) => Uint8Array): RowReader {
  /** For each word of a row, the sums of its even samples and of its odd ones. */
  const sums = new Int32Array(2 * Math.ceil((width * channels) / 4));
  return {
    width,
    height,
    channels,
    average(top: number, bottom: number, out: Int32Array): void {
      sums.fill(HALF);
      for (let y = top | 0; y < bottom; y++) addWeighted(rowAt(y), shareOf(y, top, bottom, 256), sums);
      packSums(sums, out);
    },
  };
}

function packSums(sums: Int32Array, out: Int32Array): void {
  for (let i = 0; i < sums.length; i += 2) out[i >> 1] = ((sums[i] >> 8) & EVEN) | (sums[i + 1] & ~EVEN);
}

/** Adds two rows in one pass. It reads up to three bytes past each. */
function addPair(view: DataView, start: number, length: number, upper: number, lower: number, sums: Int32Array): void {
  for (let i = 0, at = start; i < sums.length; i += 2, at = (at + 4) | 0) {
    const a = view.getInt32(at, true);
    const b = view.getInt32((at + length) | 0, true);
    sums[i] = (sums[i] + Math.imul(a & EVEN, upper) + Math.imul(b & EVEN, lower)) | 0;
    sums[i + 1] = (sums[i + 1] + Math.imul((a >> 8) & EVEN, upper) + Math.imul((b >> 8) & EVEN, lower)) | 0;
  }
}

/** Rows that lie one after another. */
export function storedRows(width: number, height: number, channels: number, data: Uint8Array): RowReader {
  const length = width * channels;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const pairsEnd = Math.min(data.length, 2 ** 31) - 4;
  const sums = new Int32Array(2 * Math.ceil(length / 4));
  return {
    width,
    height,
    channels,
    average(top: number, bottom: number, out: Int32Array): void {
      sums.fill(HALF);
      let y = top | 0;
      for (; y + 1 < bottom && (y + 2) * length <= pairsEnd; y += 2)
        addPair(view, y * length, length, shareOf(y, top, bottom, 256), shareOf(y + 1, top, bottom, 256), sums);
      for (; y < bottom; y++)
        addWeighted(data.subarray(y * length, (y + 1) * length), shareOf(y, top, bottom, 256), sums);
      packSums(sums, out);
    },
  };
}

/** Four bits, the first highest, as four bytes that are each 0 or the weight. */
function spread(bits: number, weight: number): number {
  return Math.imul((Math.imul(bits & 15, 0x08040201) >> 3) & 0x01010101, weight);
}

function addBits(view: DataView, start: number, width: number, blank: number, weight: number, out: Int32Array): void {
  const whole = width >> 5;
  for (let i = 0; i < whole; i++) {
    const bits = view.getInt32(start + (i << 2)) ^ blank;
    // A scanned page is mostly blank.
    if (bits === 0) continue;
    const to = i << 3;
    out[to] += spread(bits >> 28, weight);
    out[to + 1] += spread(bits >> 24, weight);
    out[to + 2] += spread(bits >> 20, weight);
    out[to + 3] += spread(bits >> 16, weight);
    out[to + 4] += spread(bits >> 12, weight);
    out[to + 5] += spread(bits >> 8, weight);
    out[to + 6] += spread(bits >> 4, weight);
    out[to + 7] += spread(bits, weight);
  }
  for (let x = whole << 5; x < width; x += 4)
    out[x >> 2] += spread((view.getUint8(start + (x >> 3)) ^ blank) >> (~x & 4), weight);
}

/** Packed rows of one bit to a pixel. The bits that differ from `blank`, which is 0 or 255, count as 255. */
export function bitRows(width: number, height: number, data: Uint8Array, blank: number): RowReader {
  const rowBytes = Math.ceil(width / 8);
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return {
    width,
    height,
    channels: 1,
    average(top: number, bottom: number, out: Int32Array): void {
      out.fill(0);
      for (let y = top | 0; y < bottom; y++)
        addBits(view, y * rowBytes, width, blank === 0 ? 0 : -1, shareOf(y, top, bottom, 255), out);
    },
  };
}

/** Averages a row over equal stretches. */
class ColumnReducer {
  /** The row to reduce, with room after it for taps of no weight. */
  readonly row: Int32Array;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  /** Each output pixel takes this many, from its first column on, so that the loop's end is easy to predict. */
  private readonly taps: number;
  private readonly firsts: Int32Array;
  private readonly weights: Uint16Array;

  constructor(
    private readonly sourceWidth: number,
    private readonly width: number,
    private readonly channels: number,
  ) {
    this.taps = Math.max(Math.ceil(sourceWidth / width) + (sourceWidth % width === 0 ? 0 : 1), 3) | 0;
    this.row = new Int32Array(Math.ceil(((sourceWidth + this.taps) * channels) / 4) + 2);
    this.bytes = new Uint8Array(this.row.buffer);
    this.view = new DataView(this.row.buffer);
    this.firsts = new Int32Array(width);
    this.weights = new Uint16Array(width * this.taps);
    for (let x = 0; x < width; x++) {
      const left = (x * sourceWidth) / width;
      const right = ((x + 1) * sourceWidth) / width;
      this.firsts[x] = (left | 0) * channels;
      for (let column = left | 0, to = x * this.taps; column < right; column++)
        this.weights[to++] = shareOf(column, left, right, 256);
    }
  }

  /** Writes onto zeros, and may spoil the three bytes after the row. */
  write(out: Uint8Array, outView: DataView, start: number): void {
    const { width, channels } = this;
    if (width === this.sourceWidth) out.set(this.bytes.subarray(0, width * channels), start);
    else if (channels === 1) this.writeMarkedParts(out, start);
    else if (channels <= 4 && this.taps === 3) this.writeFromThree(outView, start);
    else this.writePixels(outView, start);
  }

  private writeMarkedParts(out: Uint8Array, start: number): void {
    const { row, width } = this;
    const words = (this.sourceWidth + 3) >> 2;
    const perWord = (4 * width) / this.sourceWidth;
    for (let word = 0; word < words; word++) {
      if (row[word] === 0) continue;
      const from = (word * perWord) | 0;
      while (word < words && (row[word] | row[word + 1] | row[word + 2]) !== 0) word++;
      this.writeSamples(out, start, from, Math.min(Math.ceil(word * perWord), width) | 0);
    }
  }

  private writeSamples(out: Uint8Array, start: number, from: number, to: number): void {
    const { bytes, firsts, weights, taps } = this;
    for (let x = from, tap = from * taps; x < to; x++, tap += taps) {
      const at = firsts[x];
      let sum = 128 + bytes[at] * weights[tap] + bytes[at + 1] * weights[tap + 1] + bytes[at + 2] * weights[tap + 2];
      for (let i = 3; i < taps; i++) sum = (sum + bytes[at + i] * weights[tap + i]) | 0;
      out[start + x] = sum >> 8;
    }
  }

  /** The usual case, since JPEG and JPEG 2000 have done the halving. */
  private writeFromThree(out: DataView, start: number): void {
    const { view, firsts, weights, width, channels } = this;
    for (let x = 0, tap = 0, to = start; x < width; x++, tap += 3, to += channels) {
      const at = firsts[x];
      const a = view.getInt32(at, true);
      const b = view.getInt32(at + channels, true);
      const c = view.getInt32(at + 2 * channels, true);
      if (((a ^ b) | (a ^ c)) === 0) {
        out.setInt32(to, a, true);
        continue;
      }
      const weightA = weights[tap];
      const weightB = weights[tap + 1];
      const weightC = 256 - weightA - weightB;
      const even = Math.imul(a & EVEN, weightA) + Math.imul(b & EVEN, weightB) + Math.imul(c & EVEN, weightC);
      const odd =
        Math.imul((a >> 8) & EVEN, weightA) + Math.imul((b >> 8) & EVEN, weightB) + Math.imul((c >> 8) & EVEN, weightC);
      out.setInt32(to, (((even + HALF) >> 8) & EVEN) | ((odd + HALF) & ~EVEN), true);
    }
  }

  private writePixels(out: DataView, start: number): void {
    const { view, firsts, weights, taps, width, channels } = this;
    for (let x = 0, to = start; x < width; x++, to += channels) {
      for (let channel = 0; channel < channels; channel += 4) {
        let even = HALF;
        let odd = HALF;
        for (let tap = x * taps, end = tap + taps, at = firsts[x] + channel; tap < end; tap++, at += channels) {
          const word = view.getInt32(at, true);
          even = (even + Math.imul(word & EVEN, weights[tap])) | 0;
          odd = (odd + Math.imul((word >> 8) & EVEN, weights[tap])) | 0;
        }
        out.setInt32(to + channel, ((even >> 8) & EVEN) | (odd & ~EVEN), true);
      }
    }
  }
}

/** A multiple of the wanted length that one step can reach, so that the next step's stretches are whole. */
function nextLength(source: number, wanted: number): number {
  return Math.min(source, wanted * Math.ceil(source / wanted / LARGEST_STEP));
}

function reduceOnce(rows: RowReader, width: number, height: number, task: Task): Uint8Array {
  const length = width * rows.channels;
  const out = new Uint8Array(length * height + 3);
  const view = new DataView(out.buffer);
  const columns = new ColumnReducer(rows.width, width, rows.channels);
  const workPerRow = length + rows.width * rows.channels * Math.ceil(rows.height / height);
  const rowsPerCheckpoint = Math.ceil(WORK_PER_CHECKPOINT / workPerRow);
  for (let y = 0; y < height; y++) {
    if (y % rowsPerCheckpoint === 0) task.checkpoint();
    rows.average((y * rows.height) / height, ((y + 1) * rows.height) / height, columns.row);
    columns.write(out, view, y * length);
  }
  return out.subarray(0, length * height);
}

/** Resamples by area: each output sample is the mean of the part of the image that it covers. */
export function reduceByArea(rows: RowReader, width: number, height: number, task: Task): Uint8Array {
  if (width === 0 || height === 0) return new Uint8Array(0);
  if (rows.width <= width * LARGEST_STEP && rows.height <= height * LARGEST_STEP)
    return reduceOnce(rows, width, height, task);
  const [nextWidth, nextHeight] = [nextLength(rows.width, width), nextLength(rows.height, height)];
  const next = reduceOnce(rows, nextWidth, nextHeight, task);
  return reduceByArea(storedRows(nextWidth, nextHeight, rows.channels, next), width, height, task);
}
