import type { Character } from "../characters";
import { meaningOf, Trait } from "../meaning";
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
  const parts = (text.match(/\s+|\S+/g) ?? []).map((part) => meaningOf(part, settings));
  if (parts.some(({ traits }) => traits & Trait.RightToLeft)) parts.reverse();
  const step = (end - start) / parts.reduce((length, part) => length + part.text.length, 0);
  let position = start;
  return parts
    .filter((part) => part.text !== "")
    .map(({ text: own, traits }) => {
      const from = position;
      position += step * own.length;
      return {
        text: own,
        traits: traits & ~Trait.Ligature,
        start: from,
        end: position,
        span,
        offset,
        glyph: undefined,
      };
    });
}
