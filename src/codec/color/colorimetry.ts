export type Vector3 = readonly [number, number, number];

/** Nine numbers, row by row, that multiply a column vector. */
export type Matrix3 = readonly number[];

/** Takes a component in 0..1 to 0..1. */
export type Curve = (value: number) => number;

/** One step of a conversion. It rewrites a colour of up to four components in place. */
export type Stage = (color: Float64Array) => void;

/** The white of ICC's profile connection space. */
export const D50: Vector3 = [0.9642, 1, 0.8249];

/** The inverse of the sRGB primaries, after their Bradford adaptation to D50. */
export const D50_XYZ_TO_LINEAR_RGB: Matrix3 = [
  3.134187, -1.617209, -0.490694, -0.978749, 1.91613, 0.033433, 0.071964, -0.228994, 1.405754,
];

const XYZ_TO_CONES: Matrix3 = [0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296];
const CONES_TO_XYZ: Matrix3 = [
  0.9869929, -0.1470543, 0.1599627, 0.4323053, 0.5183603, 0.0492912, -0.0085287, 0.0400428, 0.9684867,
];

/** The matrix that applies `right`, then `left`. */
export function multiply(left: Matrix3, right: Matrix3): Matrix3 {
  const product: number[] = [];
  for (let row = 0; row < 9; row += 3) {
    for (let column = 0; column < 3; column++) {
      product.push(left[row] * right[column] + left[row + 1] * right[column + 3] + left[row + 2] * right[column + 6]);
    }
  }
  return product;
}

export function fromColumns(x: readonly number[], y: readonly number[], z: readonly number[]): Matrix3 {
  return [x[0], y[0], z[0], x[1], y[1], z[1], x[2], y[2], z[2]];
}

/** Takes XYZ to linear sRGB so that `white` becomes white, by the Bradford transform (ICC.1:2010, annex E). */
export function adaptedXyzToLinearRgb(white: readonly number[]): Matrix3 {
  const cone = (xyz: readonly number[], row: number): number =>
    XYZ_TO_CONES[row * 3] * xyz[0] + XYZ_TO_CONES[row * 3 + 1] * xyz[1] + XYZ_TO_CONES[row * 3 + 2] * xyz[2];
  const toAdaptedCones = XYZ_TO_CONES.map((value, i) => {
    const row = Math.floor(i / 3);
    return (value * cone(D50, row)) / cone(white, row);
  });
  return multiply(D50_XYZ_TO_LINEAR_RGB, multiply(CONES_TO_XYZ, toAdaptedCones));
}

/** The inverse of the cube root, with its straight toe, that defines L*a*b*. */
function expandLab(value: number): number {
  return value >= 6 / 29 ? value * value * value : (108 / 841) * (value - 4 / 29);
}

export function lightnessToLuminance(lightness: number): number {
  return expandLab((lightness + 16) / 116);
}

/** From components in 0..1 that span L* from 0 to `maxLightness`, and a* and b* over `range`, to XYZ. */
export function labStage(white: readonly number[], maxLightness: number, range: readonly number[]): Stage {
  const [whiteX, whiteY, whiteZ] = white;
  const [aMin, aMax, bMin, bMax] = range;
  return (color: Float64Array): void => {
    const y = (color[0] * maxLightness + 16) * (1 / 116);
    const x = y + (aMin + color[1] * (aMax - aMin)) * (1 / 500);
    const z = y - (bMin + color[2] * (bMax - bMin)) * (1 / 200);
    color[0] = whiteX * expandLab(x);
    color[1] = whiteY * expandLab(y);
    color[2] = whiteZ * expandLab(z);
  };
}

export function matrixStage(matrix: Matrix3, offset: Vector3 = [0, 0, 0]): Stage {
  const terms = Float64Array.of(...matrix, ...offset);
  return (color: Float64Array): void => {
    const x = color[0];
    const y = color[1];
    const z = color[2];
    color[0] = terms[0] * x + terms[1] * y + terms[2] * z + terms[9];
    color[1] = terms[3] * x + terms[4] * y + terms[5] * z + terms[10];
    color[2] = terms[6] * x + terms[7] * y + terms[8] * z + terms[11];
  };
}

export function chainStages(stages: readonly Stage[]): Stage {
  return (color: Float64Array): void => {
    for (let i = 0; i < stages.length; i++) stages[i](color);
  };
}
