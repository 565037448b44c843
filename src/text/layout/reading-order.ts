// Most writers draw text in the order in which it is read, so that order is kept wherever text flows on from the
// text before. Geometry orders only the blocks that such flows make, and mends the two common exceptions.
import { comparePlaces, type StructurePlace } from "../collect/structure";
import { type Block, blocksOf, inContentOrder, indexRange, inLines, joinInterleaved, joinUntilInOrder } from "./blocks";
import { type Box, boundsOf, growBox, inRows, type Segment, splitAtGaps } from "./boxes";
import { separateColumns } from "./columns";
import { mendRegions } from "./regions";
import { areSeparateTables, isSortedList, isTable } from "./tables";

/** Blocks side by side, with the lowest and the highest of their indices. */
interface Band extends Box {
  readonly blocks: Block[];
  readonly first: number;
  last: number;
}

const MAX_CUT_DEPTH = 32;
const MOST_BANDS_PASSED = 64;
const LEAST_BLOCKS_IN_PANEL = 4;
const TAGGED_SHARE = 0.5;

/** Figures, boxes or the columns of a list that stand side by side, and were drawn one at a time, are read so. */
function withPanelsWhole(blocks: readonly Block[]): Block[] {
  const isPanel = (group: readonly Block[]): boolean =>
    group.length >= LEAST_BLOCKS_IN_PANEL && splitAtGaps(group, "rows").some((row) => row.length > 1);
  return joinInterleaved(splitAtGaps(blocks, "rows")).flatMap((band) => {
    const groups = joinUntilInOrder(splitAtGaps(band, "columns"));
    const isList = groups.length > 1 && isSortedList(groups.map(inContentOrder));
    if (!isList && (groups.length < 2 || !groups.some(isPanel))) return band;
    const segments = groups.flatMap((group) => (isList ? inContentOrder(group) : arrange(group, 1)));
    return { ...boundsOf(band), segments, index: indexRange(band).first };
  });
}

/** Rows of blocks. Where the content runs down one column and then the next, a gap across both is no border. */
function bandsOf(blocks: readonly Block[]): Band[] {
  const bands: Band[] = [];
  for (const row of splitAtGaps(blocks, "rows")) {
    const { first, last } = indexRange(row);
    const above = bands.at(-1);
    const isFlow =
      row.some((block) => block.segments.length > 1) && above?.blocks.some((block) => block.segments.length > 1);
    if (above && isFlow && above.first < first && first < above.last) {
      for (const block of row) above.blocks.push(block);
      above.last = Math.max(above.last, last);
      growBox(above, boundsOf(row));
    } else bands.push({ ...boundsOf(row), blocks: row, first, last });
  }
  return bands;
}

/** A band comes after those that stand over it. One that lies off to the side keeps its place in the content. */
function orderBands(bands: readonly Band[]): Band[] {
  const ordered: Band[] = [];
  for (const band of bands) {
    const mayPrecede = (other: Band): boolean =>
      band.last < other.first && (band.left > other.right || band.right < other.left);
    let index = ordered.length;
    while (index > Math.max(0, ordered.length - MOST_BANDS_PASSED) && mayPrecede(ordered[index - 1])) index--;
    ordered.splice(index, 0, band);
  }
  return ordered;
}

function arrange(blocks: readonly Block[], depth: number): Segment[] {
  if (blocks.length === 1 || depth > MAX_CUT_DEPTH) return inContentOrder(blocks);
  const bands = bandsOf(blocks);
  if (bands.length > 1) return orderBands(bands).flatMap((band) => arrange(band.blocks, depth + 1));
  const columns = splitAtGaps(blocks, "columns");
  const segments = inContentOrder(blocks);
  if (columns.length > 1) {
    const isOneTable = isTable(columns.map(inContentOrder));
    return isOneTable ? inRows(segments).flat() : columns.flatMap((column) => arrange(column, depth + 1));
  }
  const flows = blocks.toSorted((a, b) => a.index - b.index).map((block) => block.segments);
  const isOneTable = !areSeparateTables(flows) && !isSortedList(flows) && isTable(splitAtGaps(segments, "columns"));
  return isOneTable ? inRows(segments).flat() : segments;
}

/** Untagged text, such as a running head, goes before the tagged text if it stands above all of it, else after. */
function inStructureOrder(tagged: readonly Segment[], untagged: readonly Segment[]): Segment[] {
  const placeOf = (segment: Segment): StructurePlace => segment.run.span.place as StructurePlace;
  const { top } = boundsOf(tagged);
  const rest = inGeometricOrder(untagged);
  return [
    ...rest.filter((segment) => segment.bottom <= top),
    ...tagged.toSorted((a, b) => comparePlaces(placeOf(a), placeOf(b))),
    ...rest.filter((segment) => segment.bottom > top),
  ];
}

/** Turned text, such as a stamp up the margin, would span many rows. It follows the line that was drawn before it. */
function inGeometricOrder(segments: readonly Segment[]): Segment[] {
  const level: Segment[] = [];
  const turnedAfter = new Map<Segment | undefined, Segment[]>();
  for (const segment of segments) {
    if (segment.isLevel) level.push(segment);
    else if (turnedAfter.has(level.at(-1))) turnedAfter.get(level.at(-1))?.push(segment);
    else turnedAfter.set(level.at(-1), [segment]);
  }
  const order = level.length === 0 ? [] : separateColumns(mendRegions(arrange(withPanelsWhole(blocksOf(level)), 0)));
  if (turnedAfter.size === 0) return order;
  const withTurned = (line: Segment[]): Segment[] => line.concat(line.flatMap((each) => turnedAfter.get(each) ?? []));
  return (turnedAfter.get(undefined) ?? []).concat(inLines(order).flatMap(withTurned));
}

/** @param segments In content order. */
export function inReadingOrder(segments: readonly Segment[]): Segment[] {
  const tagged = segments.filter((segment) => segment.run.span.place);
  if (tagged.length <= TAGGED_SHARE * segments.length) return inGeometricOrder(segments);
  return inStructureOrder(
    tagged,
    segments.filter((segment) => !segment.run.span.place),
  );
}
