// From the order in which glyphs stand to the order in which they are read: the Unicode bidirectional algorithm
// (UAX #9) run backwards, for text with no explicit embeddings.
import type { Character } from "../characters";
import { Trait } from "../meaning";

const enum Kind {
  Neutral,
  Left,
  Right,
  Number,
}

const OPENING = "([{<«‹";
const CLOSING = ")]}>»›";

function kindsOf(characters: readonly Character[]): Kind[] {
  const isDigit = (index: number): boolean => ((characters[index]?.traits ?? 0) & Trait.Digit) !== 0;
  return characters.map(({ text, traits }, i) => {
    if (traits & Trait.RightToLeft) return Kind.Right;
    if (traits & Trait.Letter) return Kind.Left;
    const isInNumber = /^[.,:/+\-\u066b\u066c]$/.test(text) && isDigit(i - 1) && isDigit(i + 1);
    const isUnit = /^[%°#\p{Sc}\u066a]$/u.test(text) && (isDigit(i - 1) || isDigit(i + 1));
    return traits & Trait.Digit || isInNumber || isUnit ? Kind.Number : Kind.Neutral;
  });
}

/** For each place, the nearest of some kinds to its left and to its right. */
function neighbours(
  kinds: readonly Kind[],
  counts: (kind: Kind) => boolean,
  edge: Kind,
): [left: Kind[], right: Kind[]] {
  const sweep = (list: readonly Kind[]): Kind[] => {
    let last = edge;
    return list.map((kind) => {
      const seen = last;
      if (counts(kind)) last = kind;
      return seen;
    });
  };
  return [sweep(kinds), sweep(kinds.toReversed()).reverse()];
}

function levelsOf(characters: readonly Character[], isRightToLeft: boolean): number[] {
  const base = isRightToLeft ? Kind.Right : Kind.Left;
  const found = kindsOf(characters);
  // A number after left-to-right text is part of that text (rule W7).
  const [letterLeft, letterRight] = neighbours(found, (kind) => kind === Kind.Left || kind === Kind.Right, base);
  const isPlain = (i: number): boolean =>
    letterLeft[i] === Kind.Left && (isRightToLeft || letterRight[i] === Kind.Left);
  const kinds = found.map((kind, i) => (kind === Kind.Number && isPlain(i) ? Kind.Left : kind));
  const [left, right] = neighbours(kinds, (kind) => kind !== Kind.Neutral, base);
  return kinds.map((kind, i) => {
    if (kind === Kind.Number) return 2;
    const sides = Number(left[i] === Kind.Left) + Number(right[i] === Kind.Left);
    const resolved = kind !== Kind.Neutral ? kind : sides === 2 ? Kind.Left : sides === 0 ? Kind.Right : base;
    return resolved === Kind.Right ? 1 : isRightToLeft ? 2 : 0;
  });
}

/** Some writers give a mirrored bracket the text of its shape. That shows as a pair that closes before it opens. */
function unmirror(brackets: readonly Character[]): void {
  if (!CLOSING.includes(brackets[0].text) || !OPENING.includes(brackets[brackets.length - 1].text)) return;
  for (const bracket of brackets) bracket.text = (CLOSING + OPENING)[(OPENING + CLOSING).indexOf(bracket.text)];
}

/** @param isRightToLeft The direction of the paragraph. */
export function toLogicalOrder(characters: readonly Character[], isRightToLeft: boolean): Character[] {
  const levels = levelsOf(characters, isRightToLeft);
  const order = levels.map((_, i) => i);
  for (const least of [2, 1]) {
    for (let start = 0, end = 0; start < order.length; start = ++end) {
      while (end < order.length && levels[order[end]] >= least) end++;
      for (let low = start, high = end - 1; low < high; low++, high--)
        [order[low], order[high]] = [order[high], order[low]];
    }
  }
  const brackets = order.filter((i) => levels[i] === 1 && /^[()[\]{}<>«»‹›]$/.test(characters[i].text));
  if (brackets.length > 1) unmirror(brackets.map((i) => characters[i]));
  return order.map((i) => characters[i]);
}

/** Above zero if most letters are of right-to-left scripts, below zero if most are not, and zero with no letters. */
export function directionBalance(characters: readonly Character[]): number {
  let balance = 0;
  for (const { traits } of characters) if (traits & Trait.Letter) balance += traits & Trait.RightToLeft ? 1 : -1;
  return balance;
}
