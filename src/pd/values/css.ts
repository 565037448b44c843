// The part of CSS that rich text strings use (ISO 32000-1, 12.7.3.4).

import { formatColor } from "../../as/color";
import { clamp } from "../../as/geometry";
import type { DeviceColor } from "../content-stream/content-builder";
import { toRgb } from "./colors";

export const MAX_STYLE_LENGTH = 2000;

/** Each property in lower case, with its value as it is written. */
export function cssDeclarations(css: string): [property: string, value: string][] {
  return css
    .slice(0, MAX_STYLE_LENGTH)
    .split(";")
    .map((declaration) => {
      const [property, value = ""] = declaration.split(":");
      return [property.trim().toLowerCase(), value.trim()];
    });
}

/** From `#rgb`, `#rrggbb` or `rgb(r, g, b)` in lower case, to three numbers from 0 to 1. */
export function parseCssColor(value: string): DeviceColor | undefined {
  const digits = /^#([\da-f]{6}|[\da-f]{3})$/.exec(value)?.[1];
  const pairs = digits?.length === 3 ? digits.replace(/./g, "$&$&") : digits;
  const channels =
    pairs?.match(/../g)?.map((pair) => Number.parseInt(pair, 16)) ??
    /^rgb\((\d+),(\d+),(\d+)\)$/.exec(value.replaceAll(" ", ""))?.slice(1).map(Number);
  return channels?.map((channel) => Math.min(channel / 255, 1));
}

/** From grey, RGB or CMYK components. */
export function toCssColor(color: DeviceColor): string {
  return formatColor(toRgb(color).reduce((rgb, part) => (rgb << 8) | Math.round(clamp(part, 0, 1) * 255), 0));
}
