import { Trait } from "../meaning";
import type { TextSettings } from "../text-options";
import { gapOnCurve, type Segment } from "./boxes";
import { appendWord, type Word } from "./words";

const SOFT_HYPHEN = "\u00ad";
/** In ems. Text further down than this, such as a footer, is not the next line. */
const TALLEST_LINE_GAP = 4;
/** In ems. */
const WORD_GAP_ON_CURVE = 0.18;

function isSplitByHyphen(word: Word, rest: Word, settings: TextSettings): boolean {
  const { characters } = word;
  const hyphen = characters[characters.length - 1].text;
  if (characters.length < 2 || (hyphen !== "-" && hyphen !== "\u2010" && hyphen !== SOFT_HYPHEN)) return false;
  if (!(characters[characters.length - 2].traits & rest.characters[0].traits & Trait.Letter)) return false;
  // Before a capital, as in "Anglo-Saxon", the hyphen belongs to the word. In capitals throughout there is no telling.
  const isBeforeCapital = /\p{Ll}$/u.test(characters[characters.length - 2].text) && /^\p{Lu}/u.test(rest.text);
  return hyphen === SOFT_HYPHEN || (settings.joinHyphens && !isBeforeCapital);
}

function mendHyphen(word: Word, rest: Word): void {
  const hyphen = word.characters.splice(-1)[0];
  word.hyphens ??= [];
  word.hyphens.push({ hyphen, index: word.characters.length });
  appendWord(word, rest);
  word.separator = "\n";
}

/** The words of some lines, with what parts each from the next, and with words that run over a line's end made whole. */
export function wordsOfLines(lines: readonly (readonly Segment[])[], settings: TextSettings): Word[] {
  const words: Word[] = [];
  let above: Segment | undefined;
  for (const line of lines) {
    for (const segment of line) {
      const startsLine = segment === line[0];
      const last = words.at(-1);
      const [first] = segment.words;
      let taken = 0;
      if (last && above) {
        // The rest of a split word is on the next line, or at the top of the next column.
        const isNext =
          segment.run.span.source === above.run.span.source &&
          segment.top - above.bottom < TALLEST_LINE_GAP * above.run.span.size &&
          Math.abs(segment.run.span.size / above.run.span.size - 1) < 0.15;
        if (startsLine ? settings.lineGaps : settings.characterGaps && gapOnCurve(above, segment) > WORD_GAP_ON_CURVE) {
          taken = Number(startsLine && isNext && isSplitByHyphen(last, first, settings));
          if (taken) mendHyphen(last, first);
          else if (last.separator !== "\n") last.separator = startsLine ? "\n" : " ";
        } else if (last.separator === "") {
          appendWord(last, first);
          taken = 1;
        }
      }
      for (let i = taken; i < segment.words.length; i++) words.push(segment.words[i]);
      above = segment;
    }
  }
  for (const word of words) if (word.hyphens) word.text = word.characters.map(({ text }) => text).join("");
  if (words.length > 0) words[words.length - 1].separator = "\n";
  return words;
}
