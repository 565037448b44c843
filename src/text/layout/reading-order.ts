// Most writers draw text in the order in which it is read, so that order is kept wherever text flows on from the
// text before. Geometry orders only the blocks that such flows make, and mends the two common exceptions.
import { comparePlaces, type StructurePlace } from "../collect/structure";
import { type Box, boundsOf, growBox, inRows, isOnSameLine, type Segment, splitAtGaps } from "./boxes";
import { isTable, separateColumns } from "./columns";
import { mendRegions } from "./regions";

interface Block extends Box {
  readonly segments: Segment[];
  /** Its place in the content. */
  readonly index: number;
}

/** Blocks side by side, with the lowest and the highest of their indices. */
interface Band extends Box {
  readonly blocks: Block[];
  readonly first: number;
  last: number;
}

/** In ems. Text that resumes further down than this may belong to something else. */
const LONGEST_FLOW_GAP = 4;
const MAX_CUT_DEPTH = 32;
const MOST_BANDS_PASSED = 64;
const TAGGED_SHARE = 0.5;

/** Segments that follow each other on one baseline, each line in the order in which it is read. */
export function inLines(segments: readonly Segment[]): Segment[][] {
  const lines: Segment[][] = [];
  for (const segment of segments) {
    const line = lines.at(-1);
    if (line && isOnSameLine(line[line.length - 1], segment)) line.push(segment);
    else lines.push([segment]);
  }
  return lines;
}

function blocksOf(segments: readonly Segment[]): Block[] {
  const blocks: Block[] = [];
  let previous: Box | undefined;
  for (const line of inLines(segments)) {
    if (line.every((segment) => segment.isLevel)) line.sort((a, b) => a.left - b.left);
    const box = boundsOf(line);
    const block = blocks.at(-1);
    const { size } = line[0].run.span;
    const isBelow = previous && box.bottom > previous.top && box.top - previous.bottom < LONGEST_FLOW_GAP * size;
    if (block && isBelow && box.left < block.right + size && box.right > block.left - size) {
      for (const segment of line) block.segments.push(segment);
      growBox(block, box);
    } else blocks.push({ ...box, segments: line, index: blocks.length });
    previous = box;
  }
  return blocks;
}

/** Rows of blocks. Where the content runs down one column and then the next, a gap across both is no border. */
function bandsOf(blocks: readonly Block[]): Band[] {
  const bands: Band[] = [];
  for (const row of splitAtGaps(blocks, "rows")) {
    const first = row.reduce((least, block) => Math.min(least, block.index), Infinity);
    const last = row.reduce((most, block) => Math.max(most, block.index), 0);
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
  const inContentOrder = (list: readonly Block[]): Segment[] =>
    list.toSorted((a, b) => a.index - b.index).flatMap((block) => block.segments);
  if (blocks.length === 1 || depth > MAX_CUT_DEPTH) return inContentOrder(blocks);
  const bands = bandsOf(blocks);
  if (bands.length > 1) return orderBands(bands).flatMap((band) => arrange(band.blocks, depth + 1));
  const columns = splitAtGaps(blocks, "columns");
  const segments = inContentOrder(blocks);
  if (isTable(columns.length > 1 ? columns.map(inContentOrder) : splitAtGaps(segments, "columns")))
    return inRows(segments).flat();
  return columns.length > 1 ? columns.flatMap((column) => arrange(column, depth + 1)) : segments;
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

function inGeometricOrder(segments: readonly Segment[]): Segment[] {
  return segments.length === 0 ? [] : separateColumns(mendRegions(arrange(blocksOf(segments), 0)));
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
