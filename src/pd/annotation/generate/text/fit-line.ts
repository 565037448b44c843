// A line in a box that is too low for it, and text that reaches past its box.

import { clamp, type Rect } from "../../../../as/geometry";
import { loadOutlines } from "../../../font/font-outlines";
import { loadFont } from "../../../font/load-font";
import { sizeOf } from "../geometry";
import type { Sketch } from "../sketch";
import { centeredBaseline, LEADING, type Line, type TextGlyph } from "./text-layout";

/** The lowest and the highest point, from the baseline. */
export type Reach = readonly [bottom: number, top: number];

/** In ems. Small letters alone are not set larger or higher than they would be beside a capital. */
const CAPITALS: Reach = [0, 0.7];
/** For a glyph whose outline is not at hand. */
const USUAL: Reach = [-0.22, 0.91];
/** A font's own ascent and descent allow for its rarest stacks of marks. */
const WIDEST: Reach = [-0.35, 1];
/** For a viewer's hinting, or its own stand-in for the font. */
const MARGIN = 0.02;
/** So much of a glyph can be cut off unnoticed. */
const SLACK = 0.1;

export function isInked({ character }: TextGlyph): boolean {
  return character.trim() !== "";
}

function glyphReach({ doc, task }: Sketch, glyph: TextGlyph): Reach {
  if ("shaper" in glyph) {
    const { descent, ascent } = glyph.shaper;
    return [clamp(descent, WIDEST[0], USUAL[0]), clamp(ascent, USUAL[1], WIDEST[1])];
  }
  const font = loadFont(glyph.font, doc.fontSources, task);
  if (font.kind === "type3") return USUAL;
  const outline = loadOutlines(font, doc.fontSources, task)(font.glyphAt(glyph.code, 0, glyph.code.length));
  const [, bottom, , top] = outline.bounds();
  return outline.isEmpty ? USUAL : [bottom, top];
}

export function uniteReaches(reaches: readonly Reach[]): Reach {
  return reaches.reduce(([bottom, top], each) => [Math.min(bottom, each[0]), Math.max(top, each[1])], [0, 0]);
}

/** Of a line's glyphs at a font size. */
export function reachOf(sketch: Sketch, line: Line, size: number): Reach {
  const distinct = new Map(line.filter(isInked).map((glyph) => [glyph.character, glyph]));
  const [bottom, top] = uniteReaches([
    CAPITALS,
    ...Array.from(distinct.values(), (glyph) => glyphReach(sketch, glyph)),
  ]);
  return [(bottom - MARGIN) * size, (top + MARGIN) * size];
}

export function isTooLow(box: Rect, size: number): boolean {
  // A size that was fitted to the box may be off by rounding.
  return size * LEADING > sizeOf(box)[1] + 1e-6;
}

/**
 * Puts one line halfway up a box. One that is too tall for it is centred on its glyphs in the sketch's text area, and
 * scaled down if they would be cut off there.
 */
export function fitLine(sketch: Sketch, box: Rect, size: number, reach: () => Reach): { scale: number; y: number } {
  const area = sketch.textArea;
  if (!area || !isTooLow(box, size) || sizeOf(area)[1] <= 0) return { scale: 1, y: centeredBaseline(box, size) };
  const [bottom, top] = reach();
  const scale = Math.min(1, sizeOf(area)[1] / (top - bottom));
  return { scale, y: (area[1] + area[3] - scale * (bottom + top)) / 2 };
}

/** Records in the sketch if a line passes a side of the text area. */
export function checkSides(sketch: Sketch, line: Line, start: number, size: number): void {
  const area = sketch.textArea;
  if (!area) return;
  let x = start;
  for (const glyph of line) {
    const end = x + glyph.width * size;
    if ((x < area[0] - SLACK * size || end > area[2] + SLACK * size) && isInked(glyph)) sketch.clipsText = true;
    x = end;
  }
}

/** The same for the bottom. */
export function checkBottom(sketch: Sketch, line: Line, baseline: number, size: number): void {
  const area = sketch.textArea;
  if (area && baseline - SLACK * size < area[1] && line.some(isInked)) sketch.clipsText = true;
}
