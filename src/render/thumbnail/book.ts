// A hardback that stands on a table, seen from above and from the left. The projection is parallel and the upright
// edges lie between pixels, so that only the slanted edges need smoothing.
import type { Bitmap } from "../../as/bitmap";
import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";
import { filledBitmap, paintPixel, paintSheared, type Rgba, type Size } from "./compose";

/** How fast the cover rises to the right, and the spine to the left. */
const COVER_SLOPE = 0.15;
const SPINE_SLOPE = 0.55;
/** The spine's width, as a share of the cover's mean side. */
const THICKNESS = 0.15;
/** The room for the shadow, as a share of the picture's shorter side. */
const MARGIN = 0.06;
/** The thickness of a board, as a share of the book's. */
const BOARD = 0.11;
const SAMPLES = 4;

type Rgb = readonly number[];

const SLATE: Rgb = [58, 72, 98];
const PAPER: Rgb = [248, 243, 230];
const GILT: Rgb = [226, 200, 140];

interface Book extends Size {
  /** The top left corner of the cover. */
  readonly left: number;
  readonly top: number;
  readonly spine: number;
  readonly cloth: Rgb;
}

function thicknessOf({ width, height }: Size): number {
  return THICKNESS * Math.sqrt(width * height);
}

function marginOf({ width, height }: Size): number {
  return MARGIN * Math.min(width, height);
}

/** The room for a cover of some shape, if the whole book is to fit into `size`. */
export function coverBox(shape: Size, size: Size): Size {
  const spine = thicknessOf(shape);
  const margins = 2 * marginOf(size);
  const scale = Math.min(
    (size.width - margins) / (shape.width + spine),
    (size.height - margins) / (shape.height + COVER_SLOPE * shape.width + SPINE_SLOPE * spine),
  );
  return { width: Math.round(shape.width * scale), height: Math.round(shape.height * scale) };
}

/** A dark shade of the cover's main colour, or slate if it has none. */
function clothFor({ data }: Bitmap): Rgb {
  let total = data.length / 4;
  const sums = SLATE.map((level) => level * total);
  for (let at = 0; at < data.length; at += 4) {
    const brightest = Math.max(data[at], data[at + 1], data[at + 2]);
    const chroma = brightest - Math.min(data[at], data[at + 1], data[at + 2]);
    const weight = chroma < 48 ? 0 : (chroma * data[at + 3]) / brightest;
    for (let channel = 0; channel < 3; channel++) sums[channel] += weight * data[at + channel];
    total += weight;
  }
  const scale = Math.min(1 / total, 135 / Math.max(...sums));
  return sums.map((sum) => sum * scale);
}

function bump(value: number, centre: number, radius: number): number {
  return Math.exp(-(((value - centre) / radius) ** 2));
}

/** Adds the hinge's groove, light from the left, and a rim that sets a white cover off from a white page. */
function shadeCover({ width, height, data }: Bitmap, spine: number, task: Task): void {
  const groove = Math.max(0.06 * spine, 0.8);
  for (let x = 0; x < width; x++) {
    if ((x & 31) === 0) task.checkpoint();
    const light = 1 - 0.07 * (x / width) - 0.2 * bump(x, 0.3 * spine, groove) - 0.1 * bump(x, 0, 2 * groove);
    const gloss = 0.14 * bump(x, 0.3 * spine + 2 * groove, 1.5 * groove);
    for (let y = 0, at = x * 4; y < height; y++, at += width * 4) {
      const shade = x === width - 1 || y === height - 1 ? 0.78 * light : light;
      for (let i = at; i < at + 3; i++) data[i] = (data[i] + (255 - data[i]) * gloss) * shade;
    }
  }
}

/** Darkens the table around the foot of the book: a wide, soft shadow and a narrow, dark one. */
function paintShadow(target: Bitmap, { left, top, width, height, spine }: Book, task: Task): void {
  const reach = marginOf(target);
  const foot = top + height;
  const firstRow = Math.max(Math.floor(foot - COVER_SLOPE * width - SPINE_SLOPE * spine - reach), 0);
  const distance = (x: number, y: number, runX: number, runY: number): number => {
    const along = clamp((x * runX + y * runY) / (runX * runX + runY * runY), 0, 1);
    return Math.sqrt((x - along * runX) ** 2 + (y - along * runY) ** 2);
  };
  const fade = (gap: number, radius: number): number => (gap < radius ? (1 - (gap / radius) ** 2) ** 3 : 0);
  for (let row = firstRow; row < target.height; row++) {
    task.checkpoint();
    for (let column = 0; column < target.width; column++) {
      const x = column + 0.5 - left;
      const y = row + 0.5 - foot;
      const gap = Math.min(
        distance(x, y, width, -COVER_SLOPE * width),
        distance(x, y, -spine, -SPINE_SLOPE * spine),
        distance(x - width, y + COVER_SLOPE * width, -spine, -SPINE_SLOPE * spine),
      );
      const alpha = 62 * fade(gap, reach) + 70 * fade(gap, 0.25 * reach);
      paintPixel(target.data, (row * target.width + column) * 4, 12, 14, 22, alpha);
    }
  }
}

function addShade(sums: Float64Array, color: Rgb, light: number): void {
  for (let channel = 0; channel < 3; channel++) sums[channel] += color[channel] * light;
  sums[3]++;
}

/** Adds the colour at a point, measured from the cover's top left corner, if the book is there. */
function sampleBody(sums: Float64Array, x: number, y: number, { width, height, spine, cloth }: Book): void {
  const down = (y - (x < 0 ? SPINE_SLOPE : -COVER_SLOPE) * x) / height;
  if (down > 1) return;
  if (down >= 0 && x >= 0) {
    // Under the cover only its upper edge is filled, so that no background leaks through the seam.
    if (down * height < 1) addShade(sums, cloth, 1);
  } else if (down >= 0) {
    const back = -x / spine;
    const fromEnd = Math.min(down, 1 - down);
    const isBand = Math.abs(fromEnd - 0.07) < 0.005 || Math.abs(fromEnd - 0.092) < 0.003;
    addShade(sums, isBand ? GILT : cloth, 0.6 + 0.5 * bump(back, 0.4, 0.4));
  } else {
    const behind = -(y + COVER_SLOPE * x) / (COVER_SLOPE + SPINE_SLOPE);
    const back = behind / spine;
    const along = x + behind;
    if (back > 1 || along < 0 || along > width) return;
    if (back < BOARD || back > 1 - BOARD || along < BOARD * spine) addShade(sums, cloth, 1.2);
    else if (along < width - 0.5 * BOARD * spine) {
      const leaves = 0.035 * Math.sin(back * Math.min(1.6 * spine, 70));
      addShade(sums, PAPER, 0.96 + leaves - 0.25 * bump(back, 1 - BOARD, 0.2) - 0.25 * bump(along, 0, 0.5 * spine));
    }
  }
}

/** The spine, and the top with its boards and page block. */
function paintBody(target: Bitmap, book: Book, task: Task): void {
  const { left, top, width, height, spine } = book;
  const sums = new Float64Array(4);
  for (let column = Math.max(left - spine, 0); column < Math.min(left + width, target.width); column++) {
    task.checkpoint();
    const x = column + 0.5 - left;
    const edge = top - COVER_SLOPE * x;
    const end = Math.min(x < 0 ? top + height : edge + 2, target.height);
    for (let row = Math.max(Math.floor(edge - (COVER_SLOPE + SPINE_SLOPE) * spine), 0); row < end; row++) {
      sums.fill(0);
      for (let sample = 0; sample < SAMPLES; sample++) sampleBody(sums, x, row + (sample + 0.5) / SAMPLES - top, book);
      const hits = sums[3];
      const at = (row * target.width + column) * 4;
      paintPixel(target.data, at, sums[0] / hits, sums[1] / hits, sums[2] / hits, (255 * hits) / SAMPLES);
    }
  }
}

/** Draws a book in the middle of a new bitmap. The cover is shaded in place. */
export function drawBook(cover: Bitmap, size: Size, backdrop: Rgba, task: Task): Bitmap {
  const { width, height } = cover;
  const spine = Math.max(Math.round(thicknessOf(cover)), 1);
  const left = Math.round((size.width - width + spine) / 2);
  const top = (size.height - height + COVER_SLOPE * width + SPINE_SLOPE * spine) / 2;
  const book = { left, top, width, height, spine, cloth: clothFor(cover) };
  const result = filledBitmap(size, backdrop);
  paintShadow(result, book, task);
  paintBody(result, book, task);
  shadeCover(cover, spine, task);
  paintSheared(result, cover, { left, top, shear: -COVER_SLOPE }, task);
  return result;
}
