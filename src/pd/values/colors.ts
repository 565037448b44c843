// Colours in the entries of dictionaries: 1, 3 or 4 numbers from 0 to 1.
import { type ColorInput, parseColor } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import { clamp } from "../../as/geometry";
import { wrongValue } from "../../as/wording";
import type { CosDict } from "../../cos/objects/containers";
import { real } from "./checks";

/** Gray, RGB or CMYK components. "transparent" has none (ISO 32000-2, table 166). */
export function colorComponents(color: ColorInput, name: string): number[] {
  if (typeof color === "string") {
    const [red, green, blue, alpha] = parseColor(color, name);
    if (alpha === 0) return [];
    if (alpha < 255) throw invalidArgument(`${name} cannot be partly transparent. Markup has \`opacity\` for that.`);
    return [red, green, blue].map((channel) => Math.round((channel / 255) * 1e5) / 1e5);
  }
  if (Array.isArray(color) && [0, 1, 3, 4].includes(color.length)) {
    return Array.from(color, (part) => real(part, `Each part of ${name}`, 0, 1));
  }
  throw wrongValue(`${name} must be a colour such as "#336699", or 1, 3 or 4 numbers from 0 to 1`, color);
}

/** Portfolios and media know only DeviceRGB. */
export function opaqueRgb(color: ColorInput, name: string): number[] {
  const given = colorComponents(color, name);
  if (given.length === 0) throw invalidArgument(`${name} must be opaque.`);
  return toRgb(given);
}

/** By the plain formulas of 10.4.2, for entries that take only RGB. */
export function toRgb(color: readonly number[]): number[] {
  if (color.length === 4) return color.slice(0, 3).map((ink) => 1 - Math.min(1, ink + color[3]));
  return color.length === 3 ? [...color] : Array(3).fill(color[0] ?? 0);
}

export function readRgb(dict: CosDict | undefined, key: string): number[] | undefined {
  const numbers = dict?.getNumbers(key);
  return numbers?.length === 3 ? numbers.map((value) => clamp(value, 0, 1)) : undefined;
}
