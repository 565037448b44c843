import { clamp } from "../../as/geometry";
import { type ColorTransform, rgbToPixel, unitToByte } from "./color-transform";
import type { Curve, Matrix3 } from "./colorimetry";
import { GRAY_TRANSFORM, RGB_TRANSFORM } from "./device";
import { encodeSrgb, getEncodingTable, LINEAR_ONE, linearToPixel, linearToRgb } from "./srgb";

/** Close together in the shadows, where sRGB parts from a plain gamma of 2.2. */
const PROBES = [0, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92, 1];
const CURVE_TOLERANCE = 1 / 255;

/** Makers of sRGB profiles round and adapt the primaries in slightly different ways. */
const MATRIX_TOLERANCE = 0.003;

/** A grey space whose curve gives luminance. */
export function grayCurveTransform(curve: Curve): ColorTransform {
  return isSrgbCurve(curve) ? GRAY_TRANSFORM : new GrayCurveTransform(curve);
}

/** An RGB space with a curve for each component and then a matrix to linear sRGB. */
export function matrixTransform(curves: readonly Curve[], matrix: Matrix3): ColorTransform {
  const isIdentity = matrix.every((value, i) => Math.abs(value - (i % 4 === 0 ? 1 : 0)) <= MATRIX_TOLERANCE);
  return isIdentity && curves.every(isSrgbCurve) ? RGB_TRANSFORM : new MatrixTransform(curves, matrix);
}

function isSrgbCurve(curve: Curve): boolean {
  return PROBES.every((probe) => Math.abs(encodeSrgb(curve(probe)) - probe) <= CURVE_TOLERANCE);
}

class GrayCurveTransform implements ColorTransform {
  readonly components = 1;
  /** The pixel for each sample value, or 0 until that value is first met. */
  private pixels: Int32Array | undefined = undefined;

  constructor(private readonly curve: Curve) {}

  toRgb(color: ArrayLike<number>): number {
    return unitToByte(encodeSrgb(this.curve(clamp(color[0], 0, 1)))) * 0x010101;
  }

  convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void {
    this.pixels ??= new Int32Array(256);
    const { pixels } = this;
    for (let i = 0; i < count; i++) {
      const sample = samples[i];
      if (pixels[sample] === 0) pixels[sample] = rgbToPixel(this.toRgb([sample / 255]));
      target[offset + i] = pixels[sample];
    }
  }
}

class MatrixTransform implements ColorTransform {
  readonly components = 3;
  private shares: Int32Array | undefined = undefined;

  constructor(
    private readonly curves: readonly Curve[],
    private readonly matrix: Matrix3,
  ) {}

  toRgb(color: ArrayLike<number>): number {
    const { curves, matrix } = this;
    const red = curves[0](clamp(color[0], 0, 1));
    const green = curves[1](clamp(color[1], 0, 1));
    const blue = curves[2](clamp(color[2], 0, 1));
    return linearToRgb(
      matrix[0] * red + matrix[1] * green + matrix[2] * blue,
      matrix[3] * red + matrix[4] * green + matrix[5] * blue,
      matrix[6] * red + matrix[7] * green + matrix[8] * blue,
    );
  }

  convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void {
    this.shares ??= this.tabulateShares();
    const { shares } = this;
    const encoding = getEncodingTable();
    for (let i = 0, from = 0; i < count; i++, from += 3) {
      const red = samples[from] * 3;
      const green = (samples[from + 1] + 256) * 3;
      const blue = (samples[from + 2] + 512) * 3;
      target[offset + i] = linearToPixel(
        encoding,
        shares[red] + shares[green] + shares[blue],
        shares[red + 1] + shares[green + 1] + shares[blue + 1],
        shares[red + 2] + shares[green + 2] + shares[blue + 2],
      );
    }
  }

  /** What each value of each component adds to the red, green and blue of fixed-point linear sRGB. */
  private tabulateShares(): Int32Array {
    const shares = new Int32Array(3 * 256 * 3);
    for (let component = 0, next = 0; component < 3; component++) {
      for (let sample = 0; sample < 256; sample++) {
        const linear = this.curves[component](sample / 255) * LINEAR_ONE;
        for (let row = 0; row < 9; row += 3) shares[next++] = Math.round(linear * this.matrix[row + component]);
      }
    }
    return shares;
  }
}
