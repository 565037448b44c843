import { type ColorTransform, rgbToPixel } from "../../codec/color/color-transform";

const CACHE_BITS = 12;

/** A transform that calls a function for each colour, and remembers recent pixels. */
export class ComputedTransform implements ColorTransform {
  private cache: { samples: Uint8Array; pixels: Int32Array } | undefined = undefined;

  constructor(
    readonly components: number,
    readonly toRgb: (color: ArrayLike<number>) => number,
  ) {}

  convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void {
    const { components } = this;
    this.cache ??= { samples: new Uint8Array(components << CACHE_BITS), pixels: new Int32Array(1 << CACHE_BITS) };
    const { samples: known, pixels } = this.cache;
    const color = new Array<number>(components).fill(0);
    for (let i = 0, from = 0; i < count; i++, from += components) {
      let hash = 0;
      for (let c = 0; c < components; c++) hash = Math.imul(hash + samples[from + c], 0x9e3779b1);
      const slot = hash >>> (32 - CACHE_BITS);
      // A converted pixel is opaque, so 0 marks an empty slot.
      let isKnown = pixels[slot] !== 0;
      for (let c = 0; c < components && isKnown; c++) isKnown = known[slot * components + c] === samples[from + c];
      if (!isKnown) {
        for (let c = 0; c < components; c++) {
          known[slot * components + c] = samples[from + c];
          color[c] = samples[from + c] / 255;
        }
        pixels[slot] = rgbToPixel(this.toRgb(color));
      }
      target[offset + i] = pixels[slot];
    }
  }
}
