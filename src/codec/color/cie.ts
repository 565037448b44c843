import { settle } from "../../as/math";
import type { ColorTransform } from "./color-transform";
import { adaptedXyzToLinearRgb, type Curve, D50, fromColumns, labStage, matrixStage, multiply } from "./colorimetry";
import { grayCurveTransform, matrixTransform } from "./curve-transforms";
import { StageTransform } from "./stage-transform";

/** The entries of a CalRGB dictionary. One that is absent or malformed takes its default. */
export interface CalRgbParameters {
  readonly whitePoint?: readonly number[];
  readonly gamma?: readonly number[];
  /** In PDF's order: the X, Y and Z of red, then of green, then of blue. */
  readonly matrix?: readonly number[];
}

/** The entries of a Lab dictionary. One that is absent or malformed takes its default. */
export interface LabParameters {
  readonly whitePoint?: readonly number[];
  readonly range?: readonly number[];
}

/** ISO 32000-2, 8.6.5.2. Adaptation makes every white point white, so the gamma alone matters. */
export function calGrayTransform(gamma: number): ColorTransform {
  return grayCurveTransform(gammaCurve(gamma));
}

/** ISO 32000-2, 8.6.5.3. */
export function calRgbTransform({ whitePoint, gamma, matrix }: CalRgbParameters): ColorTransform {
  const terms = numbersOr(matrix, [1, 0, 0, 0, 1, 0, 0, 0, 1]);
  const toXyz = fromColumns(terms.slice(0, 3), terms.slice(3, 6), terms.slice(6));
  const curves = numbersOr(gamma, [1, 1, 1]).map(gammaCurve);
  return matrixTransform(curves, multiply(adaptedXyzToLinearRgb(usableWhite(whitePoint)), toXyz));
}

/** ISO 32000-2, 8.6.5.4. Components in 0..1 span L* from 0 to 100, and a* and b* over `range`. */
export function labTransform({ whitePoint, range }: LabParameters): ColorTransform {
  const white = usableWhite(whitePoint);
  const labToXyz = labStage(white, 100, numbersOr(range, [-100, 100, -100, 100]));
  const xyzToLinearRgb = matrixStage(adaptedXyzToLinearRgb(white));
  return new StageTransform(3, (color: Float64Array): void => {
    labToXyz(color);
    xyzToLinearRgb(color);
  });
}

function gammaCurve(gamma: number): Curve {
  const exponent = gamma > 0 && gamma < Infinity ? gamma : 1;
  return (value: number): number => settle(value ** exponent);
}

function numbersOr(numbers: readonly number[] | undefined, fallback: readonly number[]): readonly number[] {
  const wanted = numbers?.slice(0, fallback.length);
  return wanted?.length === fallback.length && wanted.every(Number.isFinite) ? wanted : fallback;
}

/** Y must be 1, but some writers scale the white point to 100. */
function usableWhite(whitePoint: readonly number[] | undefined): readonly number[] {
  const white = numbersOr(whitePoint, D50);
  return white.every((value) => value > 0) ? white.map((value) => value / white[1]) : D50;
}
