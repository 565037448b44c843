import type { Character, Run, Span } from "../characters";
import { Trait } from "../meaning";
import type { TextSettings } from "../text-options";

/** In ems. A wider gap parts table cells or columns, not words. */
export const COLUMN_GAP = 0.9;
/** In ems. Superscripts and subscripts lie within this of the baseline. */
const BASELINE_SHIFT = 0.55;
/** In ems. Kerning moves back by less. */
const KERNING = 0.35;

export function sharesBaseline(a: Span, b: Span): boolean {
  const shift = Math.abs(a.line - b.line);
  return (
    a.direction === b.direction &&
    shift <= BASELINE_SHIFT * Math.max(a.size, b.size) &&
    shift <= 1.2 * Math.min(a.size, b.size)
  );
}

/** Whether a glyph is drawn over its twin, a little shifted at most. */
export function isDoubleOf(a: Character, b: Character): boolean {
  if (a.text !== b.text || a.traits & Trait.Space || a.end === a.start) return false;
  const { size } = a.span;
  const isAsLarge = Math.abs(size - b.span.size) < 0.1 * size;
  return (
    isAsLarge &&
    Math.abs(a.start - b.start) < Math.min(0.15 * size, 0.4 * (a.end - a.start)) &&
    Math.abs(a.span.across - b.span.across) < 0.2 * size
  );
}

function continues(piece: Run, previous: Character, next: Character, settings: TextSettings): boolean {
  const { span } = next;
  if (span !== previous.span) {
    if (span.source !== piece.span.source || !(sharesBaseline(span, piece.span) || sharesBaseline(span, previous.span)))
      return false;
    // A drop capital stands on the baseline of a later line than the one that it begins.
    if (
      Math.max(span.size, piece.span.size) > 2.5 * Math.min(span.size, piece.span.size) &&
      next.start > piece.end + 0.5 * span.size
    )
      return false;
  }
  const em = Math.max(span.size, previous.span.size);
  if (next.start - piece.end >= COLUMN_GAP * em && !(next.traits & Trait.Space)) return piece.start > piece.end;
  const isRightToLeft = (next.traits & Trait.RightToLeft) !== 0;
  if ((next.traits | previous.traits) & (Trait.Mark | Trait.Accent)) {
    const isLetterBefore = isRightToLeft && !(next.traits & Trait.Mark) && next.start < piece.start - 0.02 * em;
    return next.start > previous.start - 1.2 * em && !(isLetterBefore && piece.characters[0].traits & Trait.Letter);
  }
  if (!settings.reorderCharacters && !isRightToLeft && next.start < piece.start - 0.15 * em)
    return Math.abs(next.end - piece.start) < KERNING * em;
  // A step back over a right-to-left glyph is the next glyph of its word, which sorting will put first.
  return (
    next.start >= previous.start - (isRightToLeft ? 0.02 : KERNING) * em &&
    (next.end > previous.start || next.end === next.start)
  );
}

/** Cuts the characters, in the order that they are drawn, wherever the next does not simply stand further on. */
export function cutIntoPieces(characters: readonly Character[], settings: TextSettings): Run[] {
  const pieces: Run[] = [];
  let piece: Run | undefined;
  let previous: Character | undefined;
  for (const character of characters) {
    if (
      settings.removeDuplicates &&
      previous &&
      previous.span.direction === character.span.direction &&
      isDoubleOf(previous, character)
    )
      continue;
    const { span, offset } = character;
    if (!piece || !previous || !continues(piece, previous, character, settings)) {
      piece = { characters: [], span, start: Infinity, end: -Infinity, first: offset, last: offset };
      pieces.push(piece);
    }
    piece.characters.push(character);
    piece.last = offset;
    if (!(character.traits & Trait.Space)) {
      if (span.size > piece.span.size * 1.05 || piece.start > piece.end) piece.span = span;
      if (character.start < piece.start) piece.start = character.start;
      if (character.end > piece.end) piece.end = character.end;
    }
    previous = character;
  }
  for (const each of pieces) {
    if (each.start <= each.end) continue;
    each.start = each.characters[0].start;
    each.end = each.start;
  }
  return pieces;
}

export function isBlank(run: Run): boolean {
  return run.characters.every((character) => (character.traits & Trait.Space) !== 0);
}
