import { unitToByte } from "../../../src/codec/color/color-transform";
import { dict, stream } from "../function/objects";

/** A space of three components that are red, green and blue once `curve` is applied. */
export function rgbSpace(family = "DeviceRGB", curve = (value) => value) {
  const toRgb = (color) => [0, 1, 2].reduce((rgb, i) => (rgb << 8) | unitToByte(curve(color[i])), 0);
  const convertPixels = (samples, count, target, offset) => {
    const bytes = new Uint8Array(target.buffer, target.byteOffset + 4 * offset);
    for (let i = 0; i < count; i++) {
      bytes.set([...[0, 1, 2].map((k) => unitToByte(curve(samples[3 * i + k] / 255))), 255], 4 * i);
    }
  };
  const transform = { components: 3, toRgb, convertPixels };
  return { family, components: 3, ranges: [0, 1, 0, 1, 0, 1], isInvisible: false, toRgb, transform };
}

export const redRamp = (N = 1) => ({ FunctionType: 2, Domain: [0, 1], N, C0: [0, 0, 0], C1: [1, 0, 0] });

export function gradient(Coords, entries = {}) {
  return dict({ ShadingType: Coords.length === 4 ? 2 : 3, Coords, Function: redRamp(), ...entries });
}

/** A mesh with a byte for each field, and coordinates that are those bytes. */
export function mesh(ShadingType, data, entries = {}) {
  const widths = { BitsPerFlag: 8, BitsPerCoordinate: 8, BitsPerComponent: 8 };
  return stream({ ShadingType, ...widths, Decode: [0, 255, 0, 255, 0, 1, 0, 1, 0, 1], ...entries }, data);
}

/** The points of a patch in the stream's order (ISO 32000-2, table 85), from a function that gives p(i, j). */
export function patchPoints(count, pointAt) {
  const order = "00 01 02 03 13 23 33 32 31 30 20 10 11 12 22 21".split(" ").slice(0, count);
  return order.flatMap(([i, j]) => pointAt(Number(i), Number(j)));
}

export const reds = (...values) => values.flatMap((red) => [red, 0, 0]);
