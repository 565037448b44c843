import type { Character } from "../characters";
import { directionBalance, toLogicalOrder } from "../layout/bidi";
import { type Meaning, meaningOf, Trait } from "../meaning";
import type { TextSettings } from "../text-options";

/**
 * The characters of /ActualText, laid over the first line of the glyphs that it stands for (ISO 32000-2, 14.9.4).
 * Each word is one unit, so that its letters keep their order in any script.
 */
export function replacementFor(covered: readonly Character[], text: string, settings: TextSettings): Character[] {
  const [{ span, offset }] = covered;
  let [start, end] = [Infinity, -Infinity];
  for (const character of covered) {
    if (character.span.direction !== span.direction || Math.abs(character.span.across - span.across) > span.size)
      continue;
    start = Math.min(start, character.start);
    end = Math.max(end, character.end);
  }
  const unit = (meaning: Meaning): Character => ({
    text: meaning.text,
    traits: meaning.traits & ~Trait.Ligature,
    start,
    end,
    span,
    offset,
    glyph: undefined,
  });
  let parts = (text.match(/\s+|\S+/g) ?? [])
    .map((part) => unit(meaningOf(part, settings)))
    .filter((part) => part.text !== "");
  if (parts.length === 0) {
    // A glyph that stands for nothing still fills its place in a word.
    const isGlyph = covered.length === 1 && !(covered[0].traits & Trait.Space) && end - start <= span.size;
    return isGlyph ? [unit({ text: "", traits: 0 })] : [];
  }
  // The reordering is its own inverse, so here it gives the order in which the words stand.
  if (parts.some(({ traits }) => traits & Trait.RightToLeft))
    parts = toLogicalOrder(parts, directionBalance(parts) >= 0);
  const step = (end - start) / parts.reduce((length, part) => length + part.text.length, 0);
  let position = start;
  for (const part of parts) {
    part.start = position;
    position += step * part.text.length;
    part.end = position;
  }
  return parts;
}
