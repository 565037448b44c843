import type { Quad } from "../as/geometry";
import type { Character, Span } from "./characters";
import { sharesBaseline } from "./layout/pieces";

/** An extent along a span's baseline, and up from it in ems. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  readonly top: number;
  readonly bottom: number;
}

export type ExtentOf = (character: Character) => Extent;

/** The whole cell of a character: its advance, and its font's ascent and descent. */
export const cellOf: ExtentOf = ({ start, end, span }) => ({ start, end, top: span.ascent, bottom: span.descent });

export function isSkewed(span: Span): boolean {
  return Math.abs(span.upAlong) > 0.01 * span.size;
}

function corner({ direction }: Span, along: number, across: number): [x: number, y: number] {
  return [along * direction.x - across * direction.y, along * direction.y + across * direction.x];
}

/** A character's own parallelogram, slanted if the text is. */
export function characterQuad(character: Character, extentOf: ExtentOf): Quad {
  const { span } = character;
  const { start, end, top, bottom } = extentOf(character);
  const at = (along: number, height: number): [number, number] =>
    corner(span, along + height * span.upAlong, span.across + height * span.upAcross);
  return [...at(start, top), ...at(end, top), ...at(start, bottom), ...at(end, bottom)];
}

/** The rectangle, level with the baseline, around characters of one line. */
function lineQuad(characters: readonly Character[], extentOf: ExtentOf): Quad {
  let [left, right, low, high] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const character of characters) {
    const { upAlong, upAcross, across } = character.span;
    const { start, end, top, bottom } = extentOf(character);
    left = Math.min(left, start + top * upAlong, start + bottom * upAlong);
    right = Math.max(right, end + top * upAlong, end + bottom * upAlong);
    low = Math.min(low, across + top * upAcross, across + bottom * upAcross);
    high = Math.max(high, across + top * upAcross, across + bottom * upAcross);
  }
  const { span } = characters[0];
  if (span.upAcross < 0) [low, high] = [high, low];
  return [
    ...corner(span, left, high),
    ...corner(span, right, high),
    ...corner(span, left, low),
    ...corner(span, right, low),
  ];
}

/** One rectangle for each line, or each far-apart stretch of a line, that the characters lie on. */
export function quadsOf(characters: readonly Character[], extentOf: ExtentOf = cellOf): Quad[] {
  const lines: Character[][] = [];
  for (const [i, character] of characters.entries()) {
    const before = characters[i - 1];
    const gap = before ? Math.max(character.start - before.end, before.start - character.end) : Infinity;
    if (gap < 3 * character.span.size && sharesBaseline(before.span, character.span))
      lines[lines.length - 1].push(character);
    else lines.push([character]);
  }
  return lines.map((line) => lineQuad(line, extentOf));
}
