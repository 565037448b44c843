import { clamp } from "../../as/geometry";
import { lookUp, read } from "../parameters";
import { toNumber } from "../util/arguments";

/** Numbers are from 0 to 1. */
export type ColorArray =
  | readonly ["T"]
  | readonly ["G", gray: number]
  | readonly ["RGB", red: number, green: number, blue: number]
  | readonly ["CMYK", cyan: number, magenta: number, yellow: number, black: number];

type ColorName =
  | "transparent"
  | "black"
  | "white"
  | "red"
  | "green"
  | "blue"
  | "cyan"
  | "magenta"
  | "yellow"
  | "dkGray"
  | "gray"
  | "ltGray";

export interface JSColor extends Readonly<Record<ColorName, ColorArray>> {
  convert(colorArray: ColorArray, cColorspace: ColorArray[0]): ColorArray;
  /** Compares colours of any two spaces. */
  equal(colorArray1: ColorArray, colorArray2: ColorArray): boolean;
}

const COUNTS = { T: 0, G: 1, RGB: 3, CMYK: 4 };

/** @internal None for transparent. As in Acrobat, what is no colour is black. */
export function componentsOf(color: unknown): number[] {
  const [space, ...rest] = Array.isArray(color) ? color : [];
  const count = Object.entries(COUNTS).find(([name]) => name === space)?.[1];
  const numbers = rest.slice(0, count).map(toNumber);
  return numbers.length === count && !numbers.some(Number.isNaN) ? numbers.map((each) => clamp(each, 0, 1)) : [0];
}

/** @internal */
export function paintOf(color: unknown): number[] | "transparent" {
  const components = componentsOf(color);
  return components.length > 0 ? components : "transparent";
}

/** @internal */
export function colorArrayOf(components: readonly number[] = []): ColorArray {
  const space = Object.entries(COUNTS).find(([, count]) => count === components.length)?.[0];
  return (space ? [space, ...components] : ["T"]) as unknown as ColorArray;
}

/** @internal By the formulas of ISO 32000-2, 10.4.2, with no black generation. */
export function convertComponents(from: readonly number[], count: number): readonly number[] {
  if (count === 0 || from.length === 0) return [];
  if (from.length === count) return from;
  const [a, b, c, black] = from;
  if (from.length === 1) return count === 3 ? [a, a, a] : [0, 0, 0, 1 - a];
  const weighted = 0.3 * a + 0.59 * b + 0.11 * c;
  if (from.length === 3) return count === 1 ? [weighted] : [1 - a, 1 - b, 1 - c, 0];
  return (count === 1 ? [weighted] : [a, b, c]).map((ink) => 1 - Math.min(1, ink + black));
}

/** @internal */
export function createColor(): JSColor {
  return {
    transparent: ["T"],
    black: ["G", 0],
    white: ["G", 1],
    red: ["RGB", 1, 0, 0],
    green: ["RGB", 0, 1, 0],
    blue: ["RGB", 0, 0, 1],
    cyan: ["CMYK", 1, 0, 0, 0],
    magenta: ["CMYK", 0, 1, 0, 0],
    yellow: ["CMYK", 0, 0, 1, 0],
    dkGray: ["G", 0.25],
    gray: ["G", 0.5],
    ltGray: ["G", 0.75],
    convert(...args: unknown[]): ColorArray {
      const { colorArray, cColorspace } = read(args, "colorArray cColorspace");
      return colorArrayOf(convertComponents(componentsOf(colorArray), lookUp(COUNTS, cColorspace, "cColorspace")));
    },
    equal(...args: unknown[]): boolean {
      const { colorArray1, colorArray2 } = read(args, "colorArray1 colorArray2");
      const [a, b] = [colorArray1, colorArray2].map((color) => convertComponents(componentsOf(color), 3));
      return a.length === b.length && a.every((value, index) => Math.abs(value - b[index]) < 1e-6);
    },
  };
}
