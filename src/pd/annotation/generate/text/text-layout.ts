import type { Rect } from "../../../../as/geometry";
import type { CosDict } from "../../../../cos/objects/containers";
import type { PDEFont } from "../../../typesetting/pde-font";
import { sizeOf } from "../geometry";

/** A character, ready to be shown. */
export interface EncodedGlyph {
  readonly character: string;
  readonly font: CosDict;
  readonly code: Uint8Array;
  /** In ems. */
  readonly width: number;
}

/** A letter with its marks, which is shaped together with its neighbours once the line is known. */
export interface UnshapedGlyph {
  readonly character: string;
  readonly shaper: PDEFont;
  /** Its share of its word's width, in ems. */
  readonly width: number;
  /** Whether its paragraph runs from right to left. */
  readonly isRightToLeft: boolean;
}

export type TextGlyph = EncodedGlyph | UnshapedGlyph;

export type Line = readonly TextGlyph[];

/** From one baseline to the next, in ems. */
export const LEADING = 1.13;

export const SMALLEST_SIZE = 4;
/** Keeps rounding from breaking a line that its writer fitted exactly. */
const TOLERANCE = 1e-3;
const BREAKS_AFTER = /[ \-\u2010\u2013\u2014\u2e80-\u9fff\uff00-\uffef]/;
const CLOSES = /[、。，．：；！？）」』]/;

/** In ems. */
export function widthOf(line: Line): number {
  return line.reduce((total, glyph) => total + glyph.width, 0);
}

/** Where the line that starts at `start` ends: after a word if possible, and after at least one glyph. */
function endOfLine(paragraph: Line, start: number, room: number): number {
  let lastBreak = 0;
  let width = 0;
  for (let i = start; i < paragraph.length; i++) {
    const { character } = paragraph[i];
    width += paragraph[i].width;
    // Spaces may hang past the end.
    if (character === " ") continue;
    if (i > start && BREAKS_AFTER.test(paragraph[i - 1].character) && !CLOSES.test(character)) lastBreak = i;
    if (i > start && width > room + TOLERANCE) return lastBreak || i;
  }
  return paragraph.length;
}

/** Breaks paragraphs into lines no wider than `room` ems, and stops at `mostLines`. */
export function wrap<Glyph extends TextGlyph>(
  paragraphs: readonly (readonly Glyph[])[],
  room: number,
  mostLines: number,
): Glyph[][] {
  const lines: Glyph[][] = [];
  for (const paragraph of paragraphs) {
    let start = 0;
    do {
      if (lines.length >= mostLines) return lines;
      const end = endOfLine(paragraph, start, room);
      let visibleEnd = end;
      while (visibleEnd > start && paragraph[visibleEnd - 1].character === " ") visibleEnd--;
      lines.push(paragraph.slice(start, visibleEnd));
      start = end;
    } while (start < paragraph.length);
  }
  return lines;
}

/** The largest font size at which a line fits into a box, but none too small to read. */
export function sizeToFitLine(line: Line, box: Rect): number {
  const [width, height] = sizeOf(box);
  return Math.min(height / LEADING, Math.max(SMALLEST_SIZE, width / (widthOf(line) || 1)));
}

/** The same for wrapped text, in whole points down from `largest`. */
export function sizeToFitParagraphs(paragraphs: readonly Line[], box: Rect, largest: number): number {
  const [width, height] = sizeOf(box);
  for (let size = largest; size > SMALLEST_SIZE; size--) {
    const mostLines = Math.floor(height / (size * LEADING));
    if (wrap(paragraphs, width / size, mostLines + 1).length <= mostLines) return size;
  }
  return SMALLEST_SIZE;
}

/** Where something starts in a box under a /Q of 0 (left), 1 (centred) or 2 (right). */
export function alignedX(box: Rect, width: number, quadding: number): number {
  const spare = box[2] - box[0] - width;
  return box[0] + (quadding === 1 ? spare / 2 : quadding === 2 ? spare : 0);
}

/** The baseline that puts capital letters in the middle of a box. */
export function centeredBaseline(box: Rect, size: number): number {
  return (box[1] + box[3]) / 2 - 0.35 * size;
}

/** Splits a line wherever `keyOf` changes. */
export function runsOf<Glyph>(line: readonly Glyph[], keyOf: (glyph: Glyph) => unknown): Glyph[][] {
  const runs: Glyph[][] = [];
  for (const [index, glyph] of line.entries()) {
    if (index > 0 && keyOf(glyph) === keyOf(line[index - 1])) runs[runs.length - 1].push(glyph);
    else runs.push([glyph]);
  }
  return runs;
}
