// Parts of small pages, and measures of what was drawn.
import { expect } from "vitest";
import { stream } from "../support/pdf";

export const WHITE = [255, 255, 255];
export const BLACK = [0, 0, 0];
export const RED = [255, 0, 0];
export const GREEN = [0, 255, 0];
export const BLUE = [0, 0, 255];
export const gray = (level) => [level, level, level];

export const FILL_PAGE = "0 0 100 100 re f";

export const form = (content, entries = "") => stream(`/Subtype/Form /BBox[0 0 100 100] ${entries}`, content);
export const group = (content, attributes = "") => form(content, `/Group<</S/Transparency ${attributes}>>`);
export const image = (entries, samples) => stream(`/Subtype/Image ${entries}`, Uint8Array.from(samples));
export const ramp = (from, to) => `<</FunctionType 2 /Domain[0 1] /N 1 /C0[${from}] /C1[${to}]>>`;

/** The area of black, in pixels. */
export function ink({ data }) {
  let sum = 0;
  for (let i = 0; i < data.length; i += 4) sum += 1 - data[i + 1] / 255;
  return sum;
}

/** The rectangle around the pixels that are more than half inked, with y upwards. */
export function inkBounds({ width, height, data }) {
  let bounds: number[] | undefined;
  for (let i = 0; i < width * height; i++) {
    if (data[4 * i + 1] >= 128) continue;
    const [x, y] = [i % width, height - 1 - Math.floor(i / width)];
    const [left, bottom, right, top] = bounds ?? [x, y, x, y];
    bounds = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x + 1), Math.max(top, y + 1)];
  }
  return bounds;
}

/** Compares a number, or each of a list. */
export function expectNear(actual, expected, tolerance = 2) {
  const wanted = [expected].flat();
  expect([actual].flat().map((value, i) => (Math.abs(value - wanted[i]) <= tolerance ? wanted[i] : value))).toEqual(
    wanted,
  );
}
