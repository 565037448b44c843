import { type ColorTransform, OPAQUE, unitToByte } from "./color-transform";

export const GRAY_TRANSFORM: ColorTransform = {
  components: 1,
  toRgb(color: ArrayLike<number>): number {
    return unitToByte(color[0]) * 0x010101;
  },
  convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void {
    for (let i = 0; i < count; i++) target[offset + i] = (samples[i] * 0x010101) | OPAQUE;
  },
};

export const RGB_TRANSFORM: ColorTransform = {
  components: 3,
  toRgb(color: ArrayLike<number>): number {
    return (unitToByte(color[0]) << 16) | (unitToByte(color[1]) << 8) | unitToByte(color[2]);
  },
  convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void {
    for (let i = 0, from = 0; i < count; i++, from += 3) {
      target[offset + i] = samples[from] | (samples[from + 1] << 8) | (samples[from + 2] << 16) | OPAQUE;
    }
  },
};
