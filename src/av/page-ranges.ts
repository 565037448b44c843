// The one syntax for choosing pages: "3", "1-4", "2-", "-5", "last", "5-1" or "1,3,7-last". Pages count from 1.
import { invalidArgument } from "../as/errors";

/** The two ends of each range, each a number or "last". */
export function parseRanges(ranges: string): [first: string, last: string][] {
  return ranges.split(",").map((range) => {
    const match = /^(\d+|last)?(-(\d+|last)?)?$/.exec(range.trim().replace(/ ?- ?/, "-"));
    if (!match?.[0]) throw invalidArgument(`"${ranges}" is not a page range. Write it like 1,3,5-8 or 2-last.`);
    const first = match[1] ?? "1";
    const last = match[2] ? (match[3] ?? "last") : first;
    if (Number(first) === 0 || Number(last) === 0) throw invalidArgument("There is no page 0: pages count from 1.");
    return [first, last];
  });
}

/** The indices, from 0, in the order written. Without ranges, all pages. */
export function pageIndices(ranges: string | undefined, pageCount: number): number[] {
  if (ranges === undefined) return Array.from({ length: pageCount }, (_, index) => index);
  const numberOf = (text: string): number => {
    const number = text === "last" ? pageCount : Number(text);
    if (number >= 1 && number <= pageCount) return number;
    throw invalidArgument(
      `There is no page ${text}: the file has ${pageCount} page${pageCount === 1 ? "" : "s"}, counted from 1.`,
    );
  };
  return parseRanges(ranges).flatMap((ends) => {
    const [first, last] = ends.map(numberOf);
    return Array.from({ length: Math.abs(last - first) + 1 }, (_, i) => first - 1 + (last < first ? -i : i));
  });
}
