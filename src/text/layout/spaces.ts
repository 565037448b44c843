import type { Character } from "../characters";
import { Trait } from "../meaning";

/** In ems. The thinnest space in print is a sixth of an em, and kerning is less than a tenth. */
const WORD_GAP = 0.13;
/** In ems. Justified Chinese and Japanese is spread out between any two characters. */
const UNSPACED_GAP = 0.6;
const SPACE_WIDTH = 0.22;
const WIDEST_TRACKING = 0.5;
/** In ems. Characters that lie further above each other, as in a fraction, are not of one word. */
const STACKED = 0.65;

function gapInEms(before: Character, after: Character): number {
  return (after.start - before.end) / Math.max(before.span.size, after.span.size);
}

/** The even gap of text that is set with its letters apart, or 0. */
function trackingOf(characters: readonly Character[]): number {
  const gaps: number[] = [];
  let tight = 0;
  for (let i = 1; i < characters.length; i++) {
    if (!(characters[i - 1].traits & characters[i].traits & Trait.Letter)) continue;
    const gap = gapInEms(characters[i - 1], characters[i]);
    if (gap > WORD_GAP / 2) gaps.push(gap);
    else if (++tight > characters.length / 4) return 0;
  }
  if (gaps.length < 3 || gaps.length < 3 * tight) return 0;
  const typical = gaps.sort((a, b) => a - b)[gaps.length >> 1];
  if (typical < SPACE_WIDTH) return typical;
  // Gaps as wide as spaces are tracking only in capitals, or where words are parted by something more.
  const hasWords =
    gaps[gaps.length - 1] > typical + WORD_GAP || characters.slice(1, -1).some(({ traits }) => traits & Trait.Space);
  return typical < WIDEST_TRACKING && (hasWords || characters.every(({ text }) => /^[ -`]*$/.test(text))) ? typical : 0;
}

/** A space that lies under its neighbours takes no room, and parts nothing. */
function isOverdrawn(before: Character | undefined, space: Character, after: Character | undefined): boolean {
  if (!before || !after || after.traits & Trait.Space || !space.glyph || space.end === space.start) return false;
  const slack = 0.05 * space.span.size;
  const isFromElsewhere = after.offset === before.offset + 1;
  const isCovered = isFromElsewhere || after.start - space.start < slack || space.end - before.end < slack;
  return after.start - before.end < slack && isCovered;
}

function isApart(before: Character, after: Character, gap: number, tracking: number): boolean {
  const em = Math.max(before.span.size, after.span.size);
  const least = before.traits & after.traits & Trait.Unspaced ? UNSPACED_GAP : WORD_GAP;
  return gap > (least + tracking) * em || Math.abs(after.span.across - before.span.across) > STACKED * em;
}

/** Puts a space, with no text, into each gap between words that has none. */
export function markWordGaps(characters: readonly Character[]): Character[] {
  const tracking = trackingOf(characters);
  const marked: Character[] = [];
  let before: Character | undefined;
  let reach = -Infinity;
  for (let i = 0; i < characters.length; i++) {
    const character = characters[i];
    const { span, traits, start } = character;
    if (traits & Trait.Space) {
      if (isOverdrawn(before, character, characters[i + 1])) continue;
      before = undefined;
    } else {
      if (before && isApart(before, character, start - reach, tracking)) {
        marked.push({
          text: "",
          traits: Trait.Space,
          start: Math.min(reach, start),
          end: start,
          span,
          offset: character.offset,
          glyph: undefined,
        });
      }
      before = character;
      reach = Math.max(reach, character.end);
    }
    marked.push(character);
  }
  return marked;
}
