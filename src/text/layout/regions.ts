// Finds columns and tables by where their text stands, and mends an order that cannot be the one in which they are read.
import { type Box, boundsOf, inRows, type Segment, splitAtGaps } from "./boxes";
import { isProse, MOST_COLUMNS, NARROWEST_GUTTER } from "./columns";
import { isSortedList, isTable } from "./tables";

type Interval = Pick<Box, "left" | "right">;
/** Each segment's place in the order so far. */
type Ranks = ReadonlyMap<Segment, number>;

/** In ems. A taller gap across all columns ends a region. */
const TALLEST_GAP = 3;
/** In ems. Lines of one paragraph or cell are closer than this. */
const PARAGRAPH_GAP = 0.9;

/** The columns with a row added. Undefined if the row closes a gutter, or opens one under text that has none. */
function withRow(columns: readonly Interval[], row: readonly Segment[]): Interval[] | undefined {
  const gutter = NARROWEST_GUTTER * row[0].run.span.size;
  const merged: Interval[] = [];
  for (const { left, right } of [...columns, ...row].sort((a, b) => a.left - b.left)) {
    const last = merged.at(-1);
    if (last && left < last.right + gutter) last.right = Math.max(last.right, right);
    else merged.push({ left, right });
  }
  const holds = (outer: Interval, inner: Interval): boolean => outer.left <= inner.left && inner.right <= outer.right;
  if (merged.length > MOST_COLUMNS || merged.some((outer) => columns.filter((inner) => holds(outer, inner)).length > 1))
    return undefined;
  const isUnderText = columns.length === 1 && row.filter((segment) => segment.left < columns[0].right).length > 1;
  return isUnderText && splitAtGaps(row, "columns").filter(([{ left }]) => left < columns[0].right).length > 1
    ? undefined
    : merged;
}

function gapBetween(above: readonly Segment[], below: readonly Segment[]): number {
  return (below[0].top - boundsOf(above).bottom) / below[0].run.span.size;
}

/** Stretches of rows down which at least one gutter stays clear. */
function regionsOf(segments: readonly Segment[]): Segment[][][] {
  const regions: Segment[][][] = [];
  let rows: Segment[][] = [];
  let columns: Interval[] = [];
  for (const row of splitAtGaps(segments, "rows")) {
    const isNear = rows.length > 0 && gapBetween(rows[rows.length - 1], row) < TALLEST_GAP;
    const grown = isNear ? withRow(columns, row) : undefined;
    if (grown) rows.push(row);
    else rows = [row];
    columns = grown ?? withRow([], row) ?? [];
    if (columns.length > 1 && regions.at(-1) !== rows) regions.push(rows);
  }
  for (const region of regions) {
    // A lone line that stands off below the columns is a footer.
    const last = region[region.length - 1];
    if (region.length > 1 && last.length === 1 && gapBetween(region[region.length - 2], last) > PARAGRAPH_GAP)
      region.pop();
  }
  return regions;
}

/** The cells of a table whose rows are parted by gaps, and start level in every column. */
function tallCells(rows: readonly Segment[][], columnCount: number): Segment[] | undefined {
  const bands: Segment[][] = [];
  for (const [i, row] of rows.entries()) {
    if (i === 0 || gapBetween(rows[i - 1], row) > PARAGRAPH_GAP) {
      if (row.length !== columnCount) return undefined;
      bands.push([]);
    }
    for (const segment of row) bands[bands.length - 1].push(segment);
  }
  return bands.length < 3
    ? undefined
    : bands.flatMap((band) => splitAtGaps(band, "columns").flatMap((cell) => inRows(cell).flat()));
}

function inOrder(segments: readonly Segment[], ranks: Ranks): Segment[] {
  return segments.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

function isListInColumns(segments: readonly Segment[], ranks: Ranks): boolean {
  const columns = splitAtGaps(segments, "columns").map((column) => inOrder(column, ranks));
  const [first, second] = columns;
  return isSortedList(columns) && (ranks.get(first[first.length - 1]) ?? 0) < (ranks.get(second[0]) ?? 0);
}

/** A region in reading order, or undefined if the order that it has will do. */
function mended(rows: readonly Segment[][], ranks: Ranks): Segment[] | undefined {
  const order = inOrder(rows.flat(), ranks);
  const columns = splitAtGaps(order, "columns");
  if (columns.length < 2 || columns.length > MOST_COLUMNS) return undefined;
  const edges = columns.map(([{ left }]) => left);
  const reached = edges.map(() => -Infinity);
  let [moves, returns, climbs, previous] = [-1, 0, 0, -1];
  for (const segment of order) {
    const column = edges.findLastIndex((edge) => edge <= segment.left);
    if (column !== previous) moves++;
    if (column < previous) returns++;
    if (segment.bottom < reached[column]) climbs++;
    reached[column] = segment.top;
    previous = column;
  }
  const shortest = columns.reduce((least, column) => Math.min(least, column.length), Infinity);
  const isByColumn = moves < columns.length;
  const isScrambled = climbs >= Math.max(2, 0.15 * order.length);
  if (columns.every(isProse)) {
    // The cells of a table are drawn whole, so there the order goes back far less often than once a line.
    const isWrong = isScrambled || (isByColumn ? returns > 0 : returns >= 0.6 * shortest);
    return isWrong ? columns.flatMap((column) => inRows(column).flat()) : undefined;
  }
  if (!(isByColumn || isScrambled) || rows.length < 3) return undefined;
  if (isListInColumns(order, ranks)) return undefined;
  if (isTable(columns)) return inRows(order).flat();
  return isProse(columns[0]) ? undefined : tallCells(rows, columns.length);
}

/** A mended region goes, whole, to the place of its first segment. */
export function mendRegions(order: Segment[]): Segment[] {
  const regions = regionsOf(order);
  if (regions.length === 0) return order;
  const ranks = new Map(order.map((segment, index) => [segment, index]));
  if (isListInColumns(order, ranks)) return order;
  const regionOf = new Map<Segment, Segment[]>();
  for (const rows of regions) {
    const segments = mended(rows, ranks) ?? [];
    for (const segment of segments) regionOf.set(segment, segments);
  }
  return regionOf.size === 0 ? order : order.flatMap((segment) => regionOf.get(segment)?.splice(0) ?? segment);
}
