import { transformRect } from "../../as/geometry";
import type { Direction, Run } from "../characters";
import { sharesBaseline } from "./pieces";
import type { Word } from "./words";

/** A place on the page, turned so that most text runs to the right, with y downwards. Mirrored if it reads leftwards. */
export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** A stretch of a line, ready to be put in order. */
export interface Segment extends Box {
  readonly run: Run;
  readonly words: Word[];
  /** Whether it runs in the page's main direction. */
  readonly isLevel: boolean;
}

/** In ems. Less than a line's full height, so that tightly set lines do not overlap. */
const ABOVE_BASELINE = 0.65;
const BELOW_BASELINE = 0.1;

/** In ems. */
const LARGEST_CURVE_GAP = 0.9;
/** The cosine of the sharpest turn between two glyphs on a curve. */
const SHARPEST_TURN = 0.85;

/** How a page is read. */
export interface Frame {
  readonly main: Direction;
  readonly isRightToLeft: boolean;
  /** Whether the text is a mirror image, so that its lines follow each other the other way. */
  readonly isReflected: boolean;
}

export function segmentOf(run: Run, words: Word[], { main, isRightToLeft, isReflected }: Frame): Segment {
  const { direction, across, size, font } = run.span;
  const [forward, down] = [isRightToLeft ? -1 : 1, isReflected ? 1 : -1];
  const cosine = direction.x * main.x + direction.y * main.y;
  const sine = direction.y * main.x - direction.x * main.y;
  const high = across + size * (font.isVertical ? 0.4 : ABOVE_BASELINE);
  const low = across - size * (font.isVertical ? 0.4 : BELOW_BASELINE);
  const [left, top, right, bottom] = transformRect(
    [forward * cosine, down * sine, -forward * sine, down * cosine, 0, 0],
    [run.start, low, run.end, high],
  );
  return { left, right, top, bottom, run, words, isLevel: cosine > 0.99 };
}

export function boundsOf(boxes: readonly Box[]): Box {
  const bounds = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const box of boxes) growBox(bounds, box);
  return bounds;
}

export function growBox(box: Box, other: Box): void {
  box.left = Math.min(box.left, other.left);
  box.right = Math.max(box.right, other.right);
  box.top = Math.min(box.top, other.top);
  box.bottom = Math.max(box.bottom, other.bottom);
}

/** Groups boxes that overlap on an axis: rows from the top, or columns from the left. */
export function splitAtGaps<T extends Box>(boxes: readonly T[], into: "rows" | "columns"): T[][] {
  const groups: T[][] = [];
  let reach = -Infinity;
  for (const box of boxes.toSorted(
    into === "rows" ? (a, b): number => a.top - b.top : (a, b): number => a.left - b.left,
  )) {
    if ((into === "rows" ? box.top : box.left) >= reach) groups.push([]);
    groups[groups.length - 1].push(box);
    reach = Math.max(reach, into === "rows" ? box.bottom : box.right);
  }
  return groups;
}

/** In ems, how far a segment starts after the end of one that it follows round a bend. Infinity if it does not. */
export function gapOnCurve({ run: a }: Segment, { run: b }: Segment): number {
  const [from, to] = [a.span.direction, b.span.direction];
  const cosine = from.x * to.x + from.y * to.y;
  if (from === to || cosine < SHARPEST_TURN || b.first - a.last > 2 || b.first < a.last) return Infinity;
  const sine = to.y * from.x - to.x * from.y;
  const along = (b.start * cosine - b.span.across * sine - a.end) / a.span.size;
  const across = (b.start * sine + b.span.across * cosine - a.span.across) / a.span.size;
  return Math.abs(along) < LARGEST_CURVE_GAP && Math.abs(across) < 0.4 ? along : Infinity;
}

export function isOnSameLine(a: Segment, b: Segment): boolean {
  return sharesBaseline(a.run.span, b.run.span) || gapOnCurve(a, b) < Infinity;
}

/** Lines from the top, each from the left. */
export function inRows(segments: readonly Segment[]): Segment[][] {
  const rows: Segment[][] = [];
  for (const segment of segments.toSorted((a, b) => a.bottom - b.bottom)) {
    const row = rows.at(-1);
    const height = row ? Math.min(row[0].bottom - row[0].top, segment.bottom - segment.top) : 0;
    if (row && segment.bottom - row[0].bottom < 0.6 * height) row.push(segment);
    else rows.push([segment]);
  }
  return rows.map((row) => row.sort((a, b) => a.left - b.left));
}
