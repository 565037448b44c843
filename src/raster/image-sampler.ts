import { clamp, type Matrix } from "../as/geometry";
import { mix } from "./pixels";
import type { PixelSource } from "./surface";

/** Premultiplied pixels, row by row from the top left. */
export interface DirectPicture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array;
  readonly palette?: undefined;
}

/** A picture with one channel, at a quarter of the memory: each byte chooses one of 256 pixels. */
export interface PalettePicture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
  readonly palette: Int32Array;
}

export type Picture = DirectPicture | PalettePicture;

export interface Sampling {
  /** False keeps an enlarged picture's pixels as squares, with only their borders smoothed. */
  readonly isSmooth: boolean;
  /** Whether the picture repeats. Otherwise its edge pixels go on outwards. */
  readonly isTiled: boolean;
}

export function lookUp(
  palette: Int32Array,
  indices: Uint8Array,
  start: number,
  step: number,
  count: number,
  out: Int32Array,
): void {
  for (let i = 0, from = start; i < count; i++, from += step) out[i] = palette[indices[from]];
}

export function withoutPalette(picture: Picture): DirectPicture {
  if (!picture.palette) return picture;
  const { width, height } = picture;
  const pixels = new Int32Array(width * height);
  for (let start = 0; start < pixels.length; start += 2 ** 14)
    lookUp(picture.palette, picture.pixels, start, 1, Math.min(2 ** 14, pixels.length - start), pixels.subarray(start));
  return { width, height, pixels };
}

/** Reads a part of a row or a column. */
function readLine(picture: Picture, start: number, step: number, count: number, out: Int32Array): void {
  if (picture.palette) {
    lookUp(picture.palette, picture.pixels, start, step, count, out);
    return;
  }
  const { pixels } = picture;
  if (step === 1 && start >= 0) out.set(pixels.subarray(start, start + count));
  else for (let i = 0, from = start; i < count; i++, from += step) out[i] = pixels[from];
}

function wrap(index: number, size: number): number {
  const rest = index % size;
  return rest < 0 ? rest + size : rest;
}

/** The weight of the second of two pixels, at a fraction of the way from the first. */
function weightAt(fraction: number, sharpness: number): number {
  return clamp((fraction - 0.5) * sharpness + 128.5, 0, 256) | 0;
}

/** The picture's columns or its rows. */
interface Axis {
  readonly size: number;
  readonly stride: number;
  readonly sharpness: number;
}

/** A place on an axis: a pixel's index times 256, plus the weight of the pixel after it. */
function placeOn({ size, sharpness }: Axis, position: number): number {
  const index = Math.floor(position);
  return clamp(index * 256 + weightAt(position - index, sharpness), 0, (size - 1) * 256);
}

/**
 * Samples a picture whose rows or columns lie along the device's rows. Each such line is stretched once, and serves
 * all the device rows that are near it.
 */
class LevelSampler {
  private start = Number.NaN;
  private count = 0;
  /** For each device pixel, its place in `source`, which is the part of a line that the device row passes over. */
  private places = new Int32Array(0);
  private source = new Int32Array(0);
  private first = 0;
  /** The last even and the last odd line that were stretched. */
  private lines: Int32Array[] = [];
  private readonly lineNumbers = Int32Array.of(-1, -1);

  constructor(
    private readonly picture: Picture,
    private readonly along: Axis,
    private readonly across: Axis,
    private readonly step: number,
  ) {}

  fetch(start: number, position: number, count: number, out: Int32Array): void {
    if (start !== this.start || count !== this.count) this.layOut(start, count);
    const place = placeOn(this.across, position);
    const near = this.line(Math.floor(place / 256));
    const weight = place & 255;
    if (weight === 0) out.set(near);
    else blendLines(near, this.line(Math.floor(place / 256) + 1), weight, out);
  }

  private layOut(start: number, count: number): void {
    const { along, step } = this;
    const ends = [start, start + (count - 1) * step].map((position) => Math.floor(placeOn(along, position) / 256));
    const last = Math.min(Math.max(...ends) + 1, along.size - 1);
    this.first = Math.min(...ends);
    const length = last - this.first + 1;
    const storage = new Int32Array(3 * count + length);
    this.places = storage.subarray(0, count);
    this.lines = [storage.subarray(count, 2 * count), storage.subarray(2 * count, 3 * count)];
    this.source = storage.subarray(3 * count);
    for (let i = 0; i < count; i++) this.places[i] = placeOn(along, start + i * step) - this.first * 256;
    this.lineNumbers.fill(-1);
    this.start = start;
    this.count = count;
  }

  private line(index: number): Int32Array {
    const { along, source } = this;
    const line = this.lines[index & 1];
    if (this.lineNumbers[index & 1] === index) return line;
    this.lineNumbers[index & 1] = index;
    const start = (index * this.across.stride + this.first * along.stride) | 0;
    readLine(this.picture, start, along.stride, source.length, source);
    stretchLine(source, this.places, line);
    return line;
  }
}

function stretchLine(source: Int32Array, places: Int32Array, out: Int32Array): void {
  for (let i = 0; i < places.length; i++) {
    const at = places[i] >>> 8;
    const weight = places[i] & 255;
    out[i] = weight === 0 ? source[at] : mix(source[at], 256 - weight, source[at + 1], weight);
  }
}

function blendLines(near: Int32Array, far: Int32Array, weight: number, out: Int32Array): void {
  for (let i = 0; i < near.length; i++) {
    const pixel = near[i];
    out[i] = pixel === far[i] ? pixel : mix(pixel, 256 - weight, far[i], weight);
  }
}

/** A picture under a transformation, sampled between its four nearest pixels. It should not shrink by more than 2. */
export class ImageSampler implements PixelSource {
  private readonly sharpnessX: number;
  private readonly sharpnessY: number;
  /** Whether each device pixel falls on just one of the picture's. */
  private readonly isExact: boolean;
  private readonly level: LevelSampler | undefined = undefined;
  private direct: DirectPicture | undefined = undefined;

  /** @param fromDevice From the device to the picture's pixels. */
  constructor(
    private readonly picture: Picture,
    private readonly fromDevice: Matrix,
    private readonly sampling: Sampling,
  ) {
    const [a, b, c, d] = fromDevice;
    this.sharpnessX = 256 * (sampling.isSmooth ? 1 : Math.max(1, 1 / Math.sqrt(a * a + c * c)));
    this.sharpnessY = 256 * (sampling.isSmooth ? 1 : Math.max(1, 1 / Math.sqrt(b * b + d * d)));
    const isWhole = (term: number): boolean => Math.abs(term - Math.round(term)) < 1e-6;
    this.isExact =
      !sampling.isTiled &&
      fromDevice.every(isWhole) &&
      Math.round(Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d)) === 2;
    if (this.isExact || sampling.isTiled) return;
    const columns = { size: picture.width, stride: 1, sharpness: this.sharpnessX };
    const rows = { size: picture.height, stride: picture.width | 0, sharpness: this.sharpnessY };
    if (b === 0 && c === 0) this.level = new LevelSampler(picture, columns, rows, a);
    else if (a === 0 && d === 0) this.level = new LevelSampler(picture, rows, columns, b);
  }

  fetch(y: number, x: number, count: number, out: Int32Array): void {
    const m = this.fromDevice;
    // Measured from the centre of the picture's first pixel.
    const u = m[0] * (x + 0.5) + m[2] * (y + 0.5) + m[4] - 0.5;
    const v = m[1] * (x + 0.5) + m[3] * (y + 0.5) + m[5] - 0.5;
    if (this.isExact) this.copy(Math.round(u), Math.round(v), count, out);
    else if (!this.level) this.interpolate(u, v, count, out);
    else if (m[1] === 0) this.level.fetch(u, v, count, out);
    else this.level.fetch(v, u, count, out);
  }

  private copy(column: number, row: number, count: number, out: Int32Array): void {
    const { width } = this.picture;
    const step = (Math.round(this.fromDevice[0]) + Math.round(this.fromDevice[1]) * width) | 0;
    readLine(this.picture, (row * width + column) | 0, step, count, out);
  }

  private interpolate(startU: number, startV: number, count: number, out: Int32Array): void {
    this.direct ??= withoutPalette(this.picture);
    const { width, height, pixels } = this.direct;
    const { sharpnessX, sharpnessY } = this;
    const { isTiled } = this.sampling;
    const stepU = this.fromDevice[0];
    const stepV = this.fromDevice[1];
    for (let i = 0, u = startU, v = startV; i < count; i++, u += stepU, v += stepV) {
      const column = Math.floor(u);
      const row = Math.floor(v);
      const left = isTiled ? wrap(column | 0, width) : clamp(column, 0, width - 1) | 0;
      const right = isTiled ? (left + 1) % width : clamp(column + 1, 0, width - 1) | 0;
      const top = isTiled ? wrap(row | 0, height) : clamp(row, 0, height - 1) | 0;
      const bottom = isTiled ? (top + 1) % height : clamp(row + 1, 0, height - 1) | 0;
      const topLeft = pixels[top * width + left];
      const topRight = pixels[top * width + right];
      const bottomLeft = pixels[bottom * width + left];
      const bottomRight = pixels[bottom * width + right];
      if (((topLeft ^ topRight) | (topLeft ^ bottomLeft) | (topLeft ^ bottomRight)) === 0) {
        out[i] = topLeft;
        continue;
      }
      const across = weightAt(u - column, sharpnessX);
      const down = weightAt(v - row, sharpnessY);
      const upper = mix(topLeft, 256 - across, topRight, across);
      out[i] = mix(upper, 256 - down, mix(bottomLeft, 256 - across, bottomRight, across), down);
    }
  }
}
