// ISO 32000-2, 12.4.2.
import { invalidArgument } from "../../as/errors";
import { clamp } from "../../as/geometry";
import { checkOptionNames, integerIn, oneOf } from "../../as/options";
import type { CosDoc } from "../../cos/cos-doc";
import { CosName } from "../../cos/objects/scalars";
import { CosNumberTree } from "../../cos/tree/cos-number-tree";
import { derive } from "../derive";

/** 1, 2, 3; I, II, III; i, ii, iii; A to Z, then AA to ZZ; the same in lower case; or the prefix alone. */
export type PageLabelStyle = "decimal" | "upperRoman" | "lowerRoman" | "upperLetters" | "lowerLetters" | "none";

/** How pages are labelled, from one page up to the next range. */
export interface PageLabelRange {
  /** The index of its first page. */
  readonly index: number;
  /** The default is "decimal". */
  readonly style?: PageLabelStyle;
  readonly prefix?: string;
  /** The number of its first page. The default is 1. */
  readonly start?: number;
}

/** @internal */
export type Range = Required<PageLabelRange>;

const STYLES: readonly PageLabelStyle[] = [
  "decimal",
  "upperRoman",
  "lowerRoman",
  "upperLetters",
  "lowerLetters",
  "none",
];
const STYLE_NAMES = ["D", "R", "r", "A", "a", undefined];
const ROMAN = { M: 1000, CM: 900, D: 500, CD: 400, C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 };
/** Past this, letters and Roman numerals only get longer, and digits stand in. */
const LARGEST_SPELT = 100_000;
const MOST = 2 ** 31 - 1;
const RANGES = { weigh: (ranges: readonly Range[]): number => 64 + 96 * ranges.length };

/** @internal */
export function plainRange(index: number, start = index + 1): Range {
  return { index, style: "decimal", prefix: "", start };
}

/** @internal In order, with one at index 0. Empty if the document has no labels. */
export function labelRanges(doc: CosDoc): readonly Range[] {
  const root = doc.root.getDict("PageLabels");
  if (!root) return [];
  return derive(RANGES, root, () => {
    const ranges = new Map<number, Range>();
    for (const [index, dict] of new CosNumberTree(root)) {
      if (dict.type !== "dict" || !Number.isInteger(index) || index < 0 || ranges.has(index)) continue;
      const start = clamp(Math.floor(dict.getNumber("St") ?? 1), 1, MOST);
      ranges.set(index, {
        index,
        style: STYLES[STYLE_NAMES.indexOf(dict.getName("S"))] ?? "decimal",
        prefix: dict.getText("P") ?? "",
        start,
      });
    }
    if (ranges.size > 0 && !ranges.has(0)) ranges.set(0, plainRange(0));
    return [...ranges.values()].sort((a, b) => a.index - b.index);
  });
}

/** @internal The range that would start at a page and give it the label that it has. */
export function rangeFrom(ranges: readonly Range[], index: number): Range {
  let [low, high] = [0, ranges.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ranges[middle].index <= index) low = middle;
    else high = middle;
  }
  const range = ranges[low] ?? plainRange(0);
  return { ...range, index, start: range.start + index - range.index };
}

function spell(number: number, style: PageLabelStyle): string {
  if (style === "none") return "";
  if (style === "decimal" || number > LARGEST_SPELT) return String(number);
  let text = "";
  if (style.endsWith("Letters")) text = String.fromCharCode(65 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));
  else {
    let rest = number;
    for (const [digits, value] of Object.entries(ROMAN)) for (; rest >= value; rest -= value) text += digits;
  }
  return style.startsWith("lower") ? text.toLowerCase() : text;
}

/** @internal */
export function labelOf(doc: CosDoc, index: number): string {
  const { prefix, start, style } = rangeFrom(labelRanges(doc), index);
  return prefix + spell(start, style);
}

/** @internal Adds ranges to those that the document has. */
export function addRanges(doc: CosDoc, ranges: readonly Range[]): void {
  if (ranges.length === 0) return;
  const root = doc.root.getDict("PageLabels") ?? doc.add({ Nums: [] });
  doc.root.set("PageLabels", root);
  const tree = new CosNumberTree(root);
  if (!tree.get(0)) tree.set(0, { S: new CosName("D") });
  for (const { index, style, prefix, start } of ranges) {
    const name = STYLE_NAMES[STYLES.indexOf(style)];
    tree.set(index, {
      S: name && new CosName(name),
      P: prefix || undefined,
      St: start === 1 || !name ? undefined : start,
    });
  }
}

/** @internal Of ranges that start at one page, the last counts. */
export function replaceRanges(doc: CosDoc, ranges: readonly Range[]): void {
  doc.root.delete("PageLabels");
  addRanges(doc, ranges);
}

/** @internal */
export function checkedRanges(ranges: readonly PageLabelRange[]): Range[] {
  if (!Array.isArray(ranges))
    throw invalidArgument('pageLabels is a list such as [{ index: 0, style: "lowerRoman" }, { index: 4 }].');
  return ranges.map((range) => {
    checkOptionNames(range, ["index", "style", "prefix", "start"], "page label");
    const { index, style = "decimal", prefix = "", start = 1 } = range;
    if (typeof prefix !== "string") throw invalidArgument("A label's prefix is a string.");
    return {
      index: integerIn(index, 0, MOST, "index"),
      style: oneOf(style, STYLES, "style"),
      prefix,
      start: integerIn(start, 1, MOST, "start"),
    };
  });
}
