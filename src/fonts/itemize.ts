import bidiFactory, { type Bidi } from "bidi-js";
import { isInvisible } from "../pd/typesetting/characters";

/** A word, with the space after it, or the part of one that is in one font, script and direction. */
export interface Item<Font> {
  readonly font: Font;
  /** Its embedding level (UAX #9): odd for right to left. */
  readonly level: number;
  script: number | undefined;
  text: string;
  /** The text with brackets and the like mirrored, where it runs from right to left. */
  shown: string;
}

/** The scripts whose fonts have rules of their own. Others are shaped together. */
const SCRIPTS = `Latn Grek Cyrl Hani Hira Kana Hang Arab Hebr Deva Armn Geor Syrc Thaa Nkoo Adlm Beng Guru Gujr Orya Taml
  Telu Knda Mlym Sinh Thai Laoo Tibt Mymr Khmr Mong Ethi Bopo Bali Java`;
const SHARED_BY_SCRIPTS = /^[\p{Script=Common}\p{Script=Inherited}]/u;
const IDEOGRAPH = /^\p{Unified_Ideograph}/u;
const LETTER_WITH_MARKS = /.[\p{M}\u200c\u200d]*/gsu;
/** The invisible characters that choose between glyphs, and so belong to the spelling. */
const AFFECTS_SHAPE = /\u200c|\u200d|\p{Variation_Selector}/u;

/** Holds every character that can make a line run from right to left. */
const MAY_REVERSE =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

let bidi: Bidi | undefined;
let scriptPatterns: RegExp[] | undefined;

function scriptOf(text: string): number | undefined {
  if (text < "\x80") return /[a-z]/i.test(text) ? 0 : undefined;
  if (SHARED_BY_SCRIPTS.test(text)) return undefined;
  scriptPatterns ??= SCRIPTS.split(/\s+/).map((script) => new RegExp(`^\\p{Script=${script}}`, "u"));
  return scriptPatterns.findIndex((pattern) => pattern.test(text));
}

/** bidi-js goes by UTF-16 units, so a character past them is replaced by two of its kind. */
function levelsOf(line: string, algorithm: Bidi): Uint8Array {
  const units = line.replace(/[\u{10000}-\u{10ffff}]/gu, (character) => {
    const standIns: Record<string, string> = {
      L: "a",
      R: "\u05d0",
      AL: "\u0627",
      EN: "0",
      AN: "\u0660",
      NSM: "\u0300",
    };
    return (standIns[algorithm.getBidiCharTypeName(character)] ?? "!").repeat(2);
  });
  return algorithm.getEmbeddingLevels(units).levels;
}

/** Rule L2 of UAX #9. */
function toVisualOrder<Font>(items: Item<Font>[]): Item<Font>[] {
  for (let level = items.reduce((most, item) => Math.max(most, item.level), 0); level > 0; level--) {
    for (let start = 0, end = 0; start < items.length; start = ++end) {
      while (end < items.length && items[end].level >= level) end++;
      for (const [offset, item] of items.slice(start, end).entries()) items[end - 1 - offset] = item;
    }
  }
  return items;
}

/**
 * Splits a line into what can be shaped in one go, from left to right.
 * @param fontFor The first font that has all the characters, if any does.
 */
export function itemize<Font>(line: string, fontFor: (text: string) => Font | undefined): Item<Font | undefined>[] {
  bidi ??= bidiFactory();
  const levels = MAY_REVERSE.test(line) ? levelsOf(line, bidi) : undefined;
  let isWordStart = true;
  let followsIdeograph = false;
  const items: Item<Font | undefined>[] = [];
  for (const { 0: letter, index } of line.matchAll(LETTER_WITH_MARKS)) {
    const level = levels?.[index] ?? 0;
    const characters = Array.from(letter).filter((each) => !isInvisible(each) || AFFECTS_SHAPE.test(each));
    const isIdeograph = IDEOGRAPH.test(letter);
    // Ideographs do not affect each other, so each can be shaped once and remembered.
    isWordStart ||= isIdeograph && followsIdeograph;
    followsIdeograph = isIdeograph;
    // A letter and its marks stay in one font if they can.
    const wholeFont = fontFor(letter);
    for (const text of characters) {
      const last: Item<Font | undefined> | undefined = isWordStart ? undefined : items.at(-1);
      isWordStart = letter === " ";
      const mirrored = level & 1 ? bidi.getMirroredCharacter(text) : null;
      const shown = mirrored && fontFor(mirrored) ? mirrored : text;
      const font = shown === text ? (wholeFont ?? fontFor(text)) : fontFor(shown);
      const script = scriptOf(text);
      if (last && last.font === font && last.level === level && (script ?? last.script) === (last.script ?? script)) {
        last.script ??= script;
        last.text += text;
        last.shown += shown;
      } else {
        items.push({ font, level, script, text, shown });
      }
    }
  }
  return toVisualOrder(items);
}
