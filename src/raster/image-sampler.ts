import { clamp, type Matrix } from "../as/geometry";
import { mix } from "./pixels";
import type { PixelSource } from "./surface";

/** Premultiplied pixels, row by row from the top left. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array;
}

export interface Sampling {
  /** False keeps an enlarged picture's pixels as squares, with only their borders smoothed. */
  readonly isSmooth: boolean;
  /** Whether the picture repeats. Otherwise its edge pixels go on outwards. */
  readonly isTiled: boolean;
}

function wrap(index: number, size: number): number {
  const rest = index % size;
  return rest < 0 ? rest + size : rest;
}

/** A picture under a transformation, sampled between its four nearest pixels. It should not shrink by more than 2. */
export class ImageSampler implements PixelSource {
  private readonly sharpnessX: number;
  private readonly sharpnessY: number;
  /** Whether each device pixel falls on just one of the picture's. */
  private readonly isExact: boolean;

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
  }

  fetch(y: number, x: number, count: number, out: Int32Array): void {
    const m = this.fromDevice;
    // Measured from the centre of the picture's first pixel.
    const u = m[0] * (x + 0.5) + m[2] * (y + 0.5) + m[4] - 0.5;
    const v = m[1] * (x + 0.5) + m[3] * (y + 0.5) + m[5] - 0.5;
    if (this.isExact) this.copy(Math.round(u), Math.round(v), count, out);
    else this.interpolate(u, v, count, out);
  }

  private copy(column: number, row: number, count: number, out: Int32Array): void {
    const { width, pixels } = this.picture;
    const step = (Math.round(this.fromDevice[0]) + Math.round(this.fromDevice[1]) * width) | 0;
    const start = (row * width + column) | 0;
    if (step === 1 && start >= 0) out.set(pixels.subarray(start, start + count));
    else for (let i = 0, from = start; i < count; i++, from += step) out[i] = pixels[from];
  }

  private interpolate(startU: number, startV: number, count: number, out: Int32Array): void {
    const { width, height, pixels } = this.picture;
    const { sharpnessX, sharpnessY } = this;
    const { isTiled } = this.sampling;
    const stepU = this.fromDevice[0];
    const stepV = this.fromDevice[1];
    for (let i = 0, u = startU, v = startV; i < count; i++, u += stepU, v += stepV) {
      const column = Math.floor(u);
      const row = Math.floor(v);
      const across = clamp((u - column - 0.5) * sharpnessX + 128.5, 0, 256) | 0;
      const down = clamp((v - row - 0.5) * sharpnessY + 128.5, 0, 256) | 0;
      const left = isTiled ? wrap(column | 0, width) : clamp(column, 0, width - 1) | 0;
      const right = isTiled ? (left + 1) % width : clamp(column + 1, 0, width - 1) | 0;
      const top = isTiled ? wrap(row | 0, height) : clamp(row, 0, height - 1) | 0;
      const bottom = isTiled ? (top + 1) % height : clamp(row + 1, 0, height - 1) | 0;
      const upper = mix(pixels[top * width + left], 256 - across, pixels[top * width + right], across);
      if (down === 0) out[i] = upper;
      else
        out[i] = mix(
          upper,
          256 - down,
          mix(pixels[bottom * width + left], 256 - across, pixels[bottom * width + right], across),
          down,
        );
    }
  }
}
