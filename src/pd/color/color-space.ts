import type { ColorTransform } from "../../codec/color/color-transform";

export type ColorFamily =
  | "DeviceGray"
  | "DeviceRGB"
  | "DeviceCMYK"
  | "CalGray"
  | "CalRGB"
  | "Lab"
  | "ICCBased"
  | "Indexed"
  | "Separation"
  | "DeviceN"
  | "Pattern";

/** A colour space (ISO 32000-2, 8.6), ready to convert to sRGB. */
export interface ColorSpace {
  readonly family: ColorFamily;
  /** For a Pattern space, those of its underlying space, or 0. */
  readonly components: number;
  readonly initialColor: readonly number[];
  /** The least and the greatest value of each component in turn. */
  readonly ranges: readonly number[];
  /** Converts components that are scaled so that 0..1 spans `ranges`. */
  readonly transform: ColorTransform;
  /** True for the colorant /None, which never marks the page. */
  readonly isInvisible: boolean;
  /** A colour in the space's own units, as 0xRRGGBB. */
  toRgb(color: ArrayLike<number>): number;
}

export function createColorSpace(
  family: ColorFamily,
  transform: ColorTransform,
  special: Partial<Pick<ColorSpace, "ranges" | "initialColor" | "isInvisible">> = {},
): ColorSpace {
  const { components } = transform;
  const { ranges = Array.from({ length: 2 * components }, (_, i) => i % 2), isInvisible = false } = special;
  const { initialColor = new Array<number>(components).fill(0) } = special;
  const scale = (color: ArrayLike<number>): number[] =>
    initialColor.map((_, i) => (color[i] - ranges[2 * i]) / (ranges[2 * i + 1] - ranges[2 * i]));
  const toRgb = (color: ArrayLike<number>): number => transform.toRgb(special.ranges ? scale(color) : color);
  return { family, components, initialColor, ranges, transform, isInvisible, toRgb };
}
