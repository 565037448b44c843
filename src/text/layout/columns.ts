// Columns of prose are read one after the other, in whichever order they were drawn.
import { Trait } from "../meaning";
import { boundsOf, type Segment, splitAtGaps } from "./boxes";

const LEAST_LINES = 3;
const LEAST_WORDS_PER_LINE = 3;
const LEAST_LETTERS_PER_LINE = 12;
/** In ems. */
export const NARROWEST_GUTTER = 0.8;
export const MOST_COLUMNS = 12;

export function letterCount({ words }: Segment): number {
  return words.reduce((count, word) => count + (word.traits & Trait.Letter ? word.text.length : 0), 0);
}

function isWordy(segment: Segment): boolean {
  const isUnspaced = segment.words.some((word) => word.traits & Trait.Unspaced);
  return (isUnspaced || segment.words.length >= LEAST_WORDS_PER_LINE) && letterCount(segment) >= LEAST_LETTERS_PER_LINE;
}

/** Whether most lines are several words long and nearly fill the column, as wrapped text does. */
export function isProse(column: readonly Segment[]): boolean {
  const { left, right } = boundsOf(column);
  const full = column.filter((segment) => segment.right - segment.left >= 0.7 * (right - left) && isWordy(segment));
  return full.length >= LEAST_LINES - 1 && full.length >= 0.6 * column.length && column.length >= LEAST_LINES;
}

/** The longest stretch of the order around a pair that leaves the gutter between them clear. */
function stretchAround(order: readonly Segment[], index: number, floor: number): [start: number, end: number] {
  let [left, right] = [order[index].right, order[index + 1].left];
  const narrowest = NARROWEST_GUTTER * order[index].run.span.size;
  const keepsClear = (segment: Segment | undefined, neighbour: Segment): boolean => {
    if (!segment || Math.abs(segment.bottom - neighbour.bottom) > 3.5 * neighbour.run.span.size) return false;
    if (segment.left < left && segment.right <= right - narrowest) left = Math.max(left, segment.right);
    else if (segment.right > right && segment.left >= left + narrowest) right = Math.min(right, segment.left);
    else return false;
    return true;
  };
  let [start, end] = [index, index + 2];
  while (keepsClear(order[end], order[end - 1])) end++;
  while (start > floor && keepsClear(order[start - 1], order[start])) start--;
  return [start, end];
}

/** The stretch's columns, if it goes back and forth between columns of prose. */
function interleavedColumns(stretch: readonly Segment[]): Segment[][] | undefined {
  const columns = splitAtGaps(stretch, "columns");
  if (columns.length < 2 || columns.length > MOST_COLUMNS || !columns.every(isProse)) return undefined;
  const columnOf = new Map(columns.flatMap((column, index) => column.map((segment) => [segment, index] as const)));
  const returns = stretch.filter(
    (segment, i) => i > 0 && (columnOf.get(segment) ?? 0) < (columnOf.get(stretch[i - 1]) ?? 0),
  ).length;
  // The cells of a table are drawn whole, so there the order goes back far less often than once a line.
  const shortest = columns.reduce((least, column) => Math.min(least, column.length), Infinity);
  return returns >= 0.6 * shortest
    ? columns.map((_, index) => stretch.filter((segment) => columnOf.get(segment) === index))
    : undefined;
}

/** Sorts out columns of prose whose lines take turns. */
export function separateColumns(order: readonly Segment[]): Segment[] {
  const result = order.slice();
  for (let index = 0, floor = 0; index + 1 < result.length; index++) {
    const [first, second] = [result[index], result[index + 1]];
    const { size } = first.run.span;
    const isBeside =
      second.left - first.right >= NARROWEST_GUTTER * size && Math.abs(second.bottom - first.bottom) < 1.5 * size;
    if (!isBeside || !isWordy(first) || !isWordy(second)) continue;
    const [start, end] = stretchAround(result, index, floor);
    for (const [i, segment] of (interleavedColumns(result.slice(start, end))?.flat() ?? []).entries())
      result[start + i] = segment;
    floor = end;
    index = end - 1;
  }
  return result;
}
