import type { Character } from "../characters";
import { COMBINING_ACCENTS, Trait } from "../meaning";

const OVERLAID = Trait.Mark | Trait.Accent;

/** The letter before or after a mark that the mark stands over. */
function baseOf(mark: Character, before: Character | undefined, after: Character | undefined): Character | undefined {
  const middle = (mark.start + mark.end) / 2;
  const slack = 0.01 * mark.span.size;
  const [first, second] = mark.traits & Trait.RightToLeft ? [after, before] : [before, after];
  const isUnder = (base: Character | undefined): boolean =>
    base !== undefined &&
    (base.traits & Trait.Letter) !== 0 &&
    middle >= base.start - slack &&
    middle <= base.end + slack;
  if (mark.traits & Trait.Accent) return [first, second].find((base) => mark.end > mark.start && isUnder(base));
  // Only right-to-left text, drawn from the left, has its marks before their letters.
  if (!(mark.traits & Trait.RightToLeft)) return before && !(before.traits & Trait.Space) ? before : undefined;
  return [first, second].find(isUnder) ?? [first, second].find((base) => base && base.traits & Trait.Letter);
}

/** Makes each letter and the marks on it one character, so that reordering keeps them together. */
export function attachAccents(characters: Character[]): Character[] {
  const kept: Character[] = [];
  for (let i = 0, next = 0; i < characters.length; i++) {
    const character = characters[i];
    if (!(character.traits & OVERLAID)) {
      kept.push(character);
      continue;
    }
    for (next = Math.max(next, i); next < characters.length && characters[next].traits & OVERLAID; ) next++;
    const base = baseOf(character, kept.at(-1), characters[next]);
    if (!base || base.text.length > 16) kept.push(character);
    else if (character.traits & Trait.Accent)
      base.text = (base.text.replace("ı", "i").replace("ȷ", "j") + COMBINING_ACCENTS[character.text]).normalize("NFC");
    else {
      base.text += character.text;
      base.end = Math.max(base.end, character.end);
    }
  }
  return kept;
}
