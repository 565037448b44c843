import { InvalidArgumentError } from "commander";
import { invalidArgument } from "../as/errors";

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (text.trim() === "" || !(value > 0 && value < Infinity))
    throw new InvalidArgumentError("Expected a positive number.");
  return value;
}

export function anyNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("Expected a number.");
  return Number(text);
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

/** The indices, from 0, of pages written from 1: "3", "1-4", "2-", "-5", "last", "5-1" or "1,3,7-last". */
export function pageIndices(ranges: string, pageCount: number): number[] {
  const numberOf = (text: string): number => {
    const number = text === "last" ? pageCount : Number(text);
    if (number >= 1 && number <= pageCount) return number;
    throw invalidArgument(
      `There is no page ${text}: the file has ${pageCount} page${pageCount === 1 ? "" : "s"}, counted from 1.`,
    );
  };
  return ranges.split(",").flatMap((range) => {
    const match = /^(\d+|last)?(-(\d+|last)?)?$/.exec(range.replaceAll(" ", ""));
    if (!match?.[0]) throw invalidArgument(`"${ranges}" is not a page range. Write it like 1,3,5-8 or 2-last.`);
    const first = numberOf(match[1] ?? "1");
    const last = match[2] ? numberOf(match[3] ?? "last") : first;
    return Array.from({ length: Math.abs(last - first) + 1 }, (_, i) => first - 1 + (last < first ? -i : i));
  });
}
