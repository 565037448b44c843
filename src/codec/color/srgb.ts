import { settle } from "../../as/math";
import { OPAQUE, unitToByte } from "./color-transform";

/** Full intensity in fixed-point linear light. One step is a fifth of an 8-bit level where sRGB is steepest. */
export const LINEAR_ONE = 16384;

/** The transfer function of IEC 61966-2-1, from linear light. */
export function encodeSrgb(linear: number): number {
  return linear > 0.0031308 ? 1.055 * settle(linear ** (1 / 2.4)) - 0.055 : 12.92 * linear;
}

function decodeSrgb(encoded: number): number {
  return encoded > 0.04045 ? settle(((encoded + 0.055) / 1.055) ** 2.4) : encoded / 12.92;
}

/** Linear light, clipped to the gamut, as 0xRRGGBB. */
export function linearToRgb(red: number, green: number, blue: number): number {
  return (unitToByte(encodeSrgb(red)) << 16) | (unitToByte(encodeSrgb(green)) << 8) | unitToByte(encodeSrgb(blue));
}

let encodingTable: Uint8Array | undefined;

/** The 8-bit level for each fixed-point intensity from 0 to LINEAR_ONE. */
export function getEncodingTable(): Uint8Array {
  if (!encodingTable) {
    encodingTable = new Uint8Array(LINEAR_ONE + 1);
    for (let level = 1, start = 0; level <= 256; level++) {
      const end = Math.ceil(decodeSrgb((level - 0.5) / 255) * LINEAR_ONE);
      encodingTable.fill(level - 1, start, end);
      start = end;
    }
  }
  return encodingTable;
}

/** Clips without a branch, which a photograph's colours would mispredict. */
function clipToGamut(linear: number): number {
  const excess = (linear & ~(linear >> 31)) - LINEAR_ONE;
  return LINEAR_ONE + (excess & (excess >> 31));
}

/** Fixed-point linear light as an opaque pixel. */
export function linearToPixel(encoding: Uint8Array, red: number, green: number, blue: number): number {
  return (
    encoding[clipToGamut(red)] | (encoding[clipToGamut(green)] << 8) | (encoding[clipToGamut(blue)] << 16) | OPAQUE
  );
}
