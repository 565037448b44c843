// Puts bitmaps together. Their alpha is straight, as the encoders want it.
import type { Bitmap } from "../../as/bitmap";
import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Red, green, blue and alpha, each from 0 to 255. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** A picture whose size is known before any pixel of it is allocated. */
export interface Drawing extends Size {
  draw(): Bitmap;
}

export interface Canvas extends Size {
  readonly background: Rgba;
  readonly centerX: boolean;
  readonly centerY: boolean;
}

export const CLEAR: Rgba = [0, 0, 0, 0];

export function filledBitmap({ width, height }: Size, color: Rgba): Bitmap {
  const data = new Uint8ClampedArray(width * height * 4);
  new Int32Array(data.buffer).fill(new Int32Array(Uint8Array.from(color).buffer)[0]);
  return { width, height, data };
}

/** Paints over the pixel that starts at `at`. */
export function paintPixel(
  data: Uint8ClampedArray,
  at: number,
  red: number,
  green: number,
  blue: number,
  alpha: number,
): void {
  if (alpha < 0.5) return;
  const total = alpha + data[at + 3] * (1 - alpha / 255);
  const share = alpha / total;
  data[at] += (red - data[at]) * share;
  data[at + 1] += (green - data[at + 1]) * share;
  data[at + 2] += (blue - data[at + 2]) * share;
  data[at + 3] = total;
}

export function framed(inner: Drawing, frame: number, color: Rgba): Drawing {
  if (frame === 0) return inner;
  const size = { width: inner.width + 2 * frame, height: inner.height + 2 * frame };
  const draw = (): Bitmap => {
    const { width, height, data } = inner.draw();
    const result = filledBitmap(size, color);
    for (let y = 0; y < height; y++) {
      result.data.set(data.subarray(y * width * 4, (y + 1) * width * 4), ((y + frame) * size.width + frame) * 4);
    }
    return result;
  };
  return { ...size, draw };
}

/** The drawing must fit on the canvas. */
export function onCanvas(inner: Drawing, canvas: Canvas, task: Task): Drawing {
  const left = canvas.centerX ? (canvas.width - inner.width) >> 1 : 0;
  const top = canvas.centerY ? (canvas.height - inner.height) >> 1 : 0;
  const draw = (): Bitmap => {
    const { width, height, data } = inner.draw();
    const result = filledBitmap(canvas, canvas.background);
    for (let y = 0, from = 0; y < height; y++) {
      if ((y & 63) === 0) task.checkpoint();
      for (let x = 0, to = ((top + y) * canvas.width + left) * 4; x < width; x++, from += 4, to += 4) {
        paintPixel(result.data, to, data[from], data[from + 1], data[from + 2], data[from + 3]);
      }
    }
    return result;
  };
  return { width: canvas.width, height: canvas.height, draw };
}

/** The Catmull-Rom weights of four samples in a row, for a point that is `t` past the second. */
function cubicWeights(t: number): number[] {
  const rest = 1 - t;
  return [
    -0.5 * t * rest * rest,
    1 + t * t * (1.5 * t - 2.5),
    1 + rest * rest * (1.5 * rest - 2.5),
    -0.5 * rest * t * t,
  ];
}

/** Paints one column of `source` from the height `top`, which need not be whole. */
function paintColumn(target: Bitmap, x: number, top: number, source: Bitmap, column: number): void {
  const { width, height, data } = source;
  const firstRow = Math.ceil(top);
  const weights = cubicWeights(firstRow - top);
  const end = Math.min(firstRow + height, target.height);
  for (let y = Math.max(Math.floor(top), 0); y < end; y++) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let tap = 0; tap < 4; tap++) {
      const from = (clamp(y - firstRow + tap - 1, 0, height - 1) * width + column) * 4;
      const weight = weights[tap] * data[from + 3];
      red += weight * data[from];
      green += weight * data[from + 1];
      blue += weight * data[from + 2];
      alpha += weight;
    }
    const coverage = Math.min(y + 1, top + height) - Math.max(y, top);
    const at = (y * target.width + x) * 4;
    paintPixel(target.data, at, red / alpha, green / alpha, blue / alpha, Math.min(alpha, 255) * coverage);
  }
}

/** Paints `source` with its top left corner at (left, top), and each column `shear` lower than the one before. */
export function paintSheared(
  target: Bitmap,
  source: Bitmap,
  { left, top, shear }: { left: number; top: number; shear: number },
  task: Task,
): void {
  const end = Math.min(source.width, target.width - left);
  for (let column = Math.max(-left, 0); column < end; column++) {
    if ((column & 31) === 0) task.checkpoint();
    paintColumn(target, left + column, top + shear * (column + 0.5), source, column);
  }
}
