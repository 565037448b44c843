import { wrongValue } from "./wording";

/** A colour as CSS writes it in hexadecimal (`#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`), or one of three names. */
export type Color = `#${string}` | "white" | "black" | "transparent";

/** A `Color`, or components from 0 to 1: one for grey, three for RGB or four for CMYK. */
export type ColorInput = Color | readonly number[];

const NAMED: Readonly<Record<string, string>> = { white: "#fff", black: "#000", transparent: "#0000" };

/** Red, green, blue and alpha, each from 0 to 255. */
export function parseColor(color: Color, name: string): [red: number, green: number, blue: number, alpha: number] {
  const text = typeof color !== "string" ? "" : Object.hasOwn(NAMED, color) ? NAMED[color] : color;
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (!digits) throw wrongValue(`${name} must be a colour such as "#336699", "white" or "transparent"`, color);
  const pairs = `${digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits}ff`;
  const channel = (index: number): number => Number.parseInt(pairs.slice(2 * index, 2 * index + 2), 16);
  return [channel(0), channel(1), channel(2), channel(3)];
}

/** `#rrggbb`, from 0xRRGGBB. */
export function formatColor(rgb: number): `#${string}` {
  return `#${rgb.toString(16).padStart(6, "0")}`;
}
