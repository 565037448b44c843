import type { Bitmap } from "../../as/bitmap";
import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";

/** The share of the marks that may end up fully black, or fully white. */
const CLIPPED = 0.01;
/** No narrower range of levels is stretched to the whole scale, or specks would look like print. */
const NARROWEST_RANGE = 32;
/** If the middle half of the pixels lies within this many levels, it is paper and its spread is grain. */
const MAX_GRAIN = 5;

function lumaAt(data: Uint8ClampedArray, at: number): number {
  return (77 * data[at] + 150 * data[at + 1] + 29 * data[at + 2] + 128) >> 8;
}

/** How many pixels have each level, as seen on white. */
function countLevels(data: Uint8ClampedArray): Uint32Array {
  const counts = new Uint32Array(256);
  for (let at = 0; at < data.length; at += 4) counts[255 - ((((255 - lumaAt(data, at)) * data[at + 3]) / 255) | 0)]++;
  return counts;
}

/** The level below which a share of the pixels from `first` to `last` lie. Undefined if there are none. */
function percentile(counts: Uint32Array, share: number, first = 0, last = 255): number | undefined {
  let total = 0;
  for (let level = first; level <= last; level++) total += counts[level];
  for (let level = first, passed = 0; level <= last; level++) {
    passed += counts[level];
    if (passed > share * total) return level;
  }
  return undefined;
}

/** The levels that become black and white. They go by the marks alone, so that one line on a page is enough. */
function findRange(counts: Uint32Array): [black: number, white: number] | undefined {
  const [lower, paper, upper] = [0.25, 0.5, 0.75].map((share) => percentile(counts, share) ?? 0);
  const grain = 2 + (upper - lower <= MAX_GRAIN ? 4 * (upper - lower) : 0);
  const black = percentile(counts, CLIPPED, 0, paper - grain - 1) ?? paper;
  const white = percentile(counts, 1 - CLIPPED, paper + grain + 1, 255) ?? paper;
  if (black === white) return undefined;
  const range = Math.max(white - black, NARROWEST_RANGE);
  return paper < 128 ? [black, black + range] : [white - range, white];
}

/** Stretches the contrast in place. A blank page stays as it is, and every colour keeps its hue. */
export function normalize({ width, data }: Bitmap, task: Task): void {
  const range = findRange(countLevels(data));
  if (!range) return;
  const [black, white] = range;
  const levels = new Uint8ClampedArray(256).map((_, level) => ((level - black) * 255) / (white - black));
  // A pale colour that is darkened also gains some saturation, or it would turn grey.
  const boosts = new Float32Array(256).map((_, level) => Math.sqrt(Math.max((256 - levels[level]) / (256 - level), 1)));
  for (let row = 0; row < data.length; row += width * 4) {
    task.checkpoint();
    for (let at = row; at < row + width * 4; at += 4) {
      const luma = lumaAt(data, at);
      const least = Math.min(data[at], data[at + 1], data[at + 2]);
      const chroma = Math.max(data[at], data[at + 1], data[at + 2]) - least;
      const boost = Math.min(boosts[luma], 255 / chroma);
      // The channels move together and none is clipped, since that would change the hue.
      const floor = clamp(levels[luma] - (luma - least) * boost, 0, 255 - chroma * boost);
      for (let channel = at; channel < at + 3; channel++) data[channel] = floor + (data[channel] - least) * boost;
    }
  }
}
