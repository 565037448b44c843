import { type Box, boundsOf, growBox, isOnSameLine, type Segment } from "./boxes";

/** Lines that flow on from each other, down the page. */
export interface Block extends Box {
  readonly segments: Segment[];
  /** Its place in the content. */
  readonly index: number;
}

/** In ems. Text that resumes further down than this may belong to something else. */
const LONGEST_FLOW_GAP = 4;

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

export function indexRange(blocks: readonly Block[]): { first: number; last: number } {
  return {
    first: blocks.reduce((least, block) => Math.min(least, block.index), Infinity),
    last: blocks.reduce((most, block) => Math.max(most, block.index), 0),
  };
}

export function inContentOrder(blocks: readonly Block[]): Segment[] {
  return blocks.toSorted((a, b) => a.index - b.index).flatMap((block) => block.segments);
}

export function blocksOf(segments: readonly Segment[]): Block[] {
  const blocks: Block[] = [];
  let previous: Box | undefined;
  for (const line of inLines(segments)) {
    line.sort((a, b) => a.left - b.left);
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

/** Joins neighbours whose blocks were drawn in turn, until each group was drawn wholly before or after the next. */
export function joinInterleaved(groups: readonly Block[][]): Block[][] {
  const joined: { from: number; first: number; last: number }[] = [];
  for (const [from, blocks] of groups.entries()) {
    const group = { from, ...indexRange(blocks) };
    for (let top = joined.at(-1); top && top.first < group.last && group.first < top.last; top = joined.at(-1)) {
      Object.assign(group, {
        from: top.from,
        first: Math.min(top.first, group.first),
        last: Math.max(top.last, group.last),
      });
      joined.pop();
    }
    joined.push(group);
  }
  return joined.map(({ from }, i) => groups.slice(from, joined[i + 1]?.from).flat());
}

/** Joins neighbours, and leaves a border only where all before it was drawn before all after it. */
export function joinUntilInOrder(groups: readonly Block[][]): Block[][] {
  const ranges = groups.map(indexRange);
  for (let i = ranges.length - 2; i >= 0; i--) ranges[i].first = Math.min(ranges[i].first, ranges[i + 1].first);
  const joined: Block[][][] = [];
  let last = -1;
  for (const [i, group] of groups.entries()) {
    if (last < ranges[i].first) joined.push([]);
    joined[joined.length - 1].push(group);
    last = Math.max(last, ranges[i].last);
  }
  return joined.map((parts) => parts.flat());
}
