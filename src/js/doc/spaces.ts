// Acrobat gives boxes, fields and links in "rotated user space": that of the page as it is shown, from its bottom left
// corner. Such a rectangle is [left, top, right, bottom].
import { invalidArgument } from "../../as/errors";
import {
  concat,
  IDENTITY,
  invert,
  type Matrix,
  type Rect,
  rectFromCorners,
  scaling,
  transformRect,
} from "../../as/geometry";
import { integerIn } from "../../as/options";
import type { PDDoc } from "../../pd/document/pd-doc";
import type { PDPage } from "../../pd/page/pd-page";
import { numbersOf } from "../parameters";

export function rotatedToDefault(page: PDPage | undefined): Matrix {
  return page ? concat(scaling(page.userUnit, page.userUnit), page.displayToUser) : IDENTITY;
}

export function toRotated(page: PDPage | undefined, rect: Rect): number[] {
  const [left, bottom, right, top] = transformRect(invert(rotatedToDefault(page)) ?? IDENTITY, rect);
  // Adding 0 turns -0 into 0.
  return [left, top, right, bottom].map((value) => Math.round(value * 1e6) / 1e6 + 0);
}

export function rectOf(given: unknown, name: string): Rect {
  const [x0, y0, x1, y1] = numbersOf(given, name, 4);
  return rectFromCorners(x0, y0, x1, y1);
}

export function fromRotated(page: PDPage | undefined, given: unknown, name: string): Rect {
  return transformRect(rotatedToDefault(page), rectOf(given, name));
}

/** All pages if neither end is given, the one page if only nStart is, and from the first if only nEnd is. */
export function pageRange(doc: PDDoc, { nStart, nEnd }: { nStart?: number; nEnd?: number }): number[] {
  const last = doc.numPages - 1;
  if (nStart === undefined && nEnd === undefined) return Array.from({ length: last + 1 }, (_, index) => index);
  const start = integerIn(nStart ?? 0, 0, last, "nStart");
  const end = integerIn(nEnd ?? start, 0, last, "nEnd");
  if (end < start) throw invalidArgument(`nEnd, ${end}, is before nStart, ${start}.`);
  return Array.from({ length: end - start + 1 }, (_, offset) => start + offset);
}
