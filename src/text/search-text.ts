import { boundsOfQuads, type Quad, type Rect } from "../as/geometry";
import type { Task } from "../as/task";
import { wrongValue } from "../as/wording";
import { PDDoc } from "../pd/document/pd-doc";
import { PDPage } from "../pd/page/pd-page";
import type { Character } from "./characters";
import { charactersWithHyphens, type Word } from "./layout/words";
import { meaningOf, Trait } from "./meaning";
import { pageWords } from "./page-text";
import { quadsOf } from "./quads";
import { type TextOptions, type TextSettings, textSettings } from "./text-options";

export interface SearchOptions extends TextOptions {
  ignoreCase?: boolean;
  /** Makes "resume" and "résumé" find each other. It passes over Hebrew and Arabic vowel marks too. */
  ignoreAccents?: boolean;
  /** Refuses a match that has a letter or a digit straight before or after it. */
  wholeWords?: boolean;
}

export interface SearchHit {
  readonly page: PDPage;
  /** As it is on the page, with a space for a line's end. */
  readonly text: string;
  /** Up to 40 characters on either side. */
  readonly before: string;
  readonly after: string;
  /** In default user space: a rectangle for each line of the match. */
  readonly quads: readonly Quad[];
  readonly bounds: Rect;
}

const CONTEXT_LENGTH = 40;
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05c1\u05c2]|[\u064b-\u065f]|\u0670/g;
/** Letters whose stroke Unicode does not count as an accent. */
const STROKED = "øØłŁđĐħĦı";
const UNSTROKED = "oOlLdDhHi";

function fold(text: string, ignoreAccents: boolean | undefined): string {
  if (/^[ -~]*$/.test(text)) return text;
  const plain = text.replaceAll("\u00ad", "");
  if (!ignoreAccents) return plain.normalize("NFC");
  return Array.from(
    plain.normalize("NFD").replace(ACCENTS, "").normalize("NFC"),
    (letter) => UNSTROKED[STROKED.indexOf(letter)] ?? letter,
  ).join("");
}

/** A page's text as one line, and the character behind each of its code units. */
class Haystack {
  text = "";
  /** A character, or a space between words. */
  private readonly units: (Character | " ")[] = [];
  private readonly unitAt: number[] = [];
  /** Where the hyphens of line ends are in the text. */
  readonly hyphensAt: number[] = [];

  constructor(words: readonly Word[], keepsHyphens: boolean, ignoreAccents: boolean | undefined) {
    for (const [index, word] of words.entries()) {
      const units: (Character | " ")[] = keepsHyphens ? charactersWithHyphens(word) : word.characters.slice();
      const [last, next] = [word.characters[word.characters.length - 1], words[index + 1]?.characters[0]];
      const runsOn =
        word.separator === "\n" &&
        (last.traits & next?.traits & Trait.Unspaced || /\p{L}-$/u.test(word.text.slice(-3)));
      if (next && word.separator !== "" && !runsOn) units.push(" ");
      let passed = 0;
      for (const unit of units) {
        const text = unit === " " ? unit : fold(unit.text, ignoreAccents);
        if (unit === word.hyphens?.[passed]?.hyphen) {
          passed++;
          if (text !== "") this.hyphensAt.push(this.text.length);
        }
        for (let i = 0; i < text.length; i++) this.unitAt.push(this.units.length);
        this.units.push(unit);
        this.text += text;
      }
    }
  }

  /** Undefined for a match of nothing but spaces. */
  hit(page: PDPage, start: number, end: number): SearchHit | undefined {
    const [first, last] = [this.unitAt[start], this.unitAt[end - 1] + 1];
    const characters = this.units.slice(first, last).filter((unit) => unit !== " ");
    if (characters.length === 0) return undefined;
    const textOf = (from: number, to: number): string =>
      this.units
        .slice(Math.max(from, 0), to)
        .map((unit) => (unit === " " ? unit : unit.text))
        .join("");
    const quads = quadsOf(characters);
    const context = { before: textOf(first - CONTEXT_LENGTH, first), after: textOf(last, last + CONTEXT_LENGTH) };
    return { page, text: textOf(first, last), ...context, quads, bounds: boundsOfQuads(quads) };
  }
}

function patternOf(query: string | RegExp, options: SearchOptions, settings: TextSettings): RegExp {
  const caseFlag = options.ignoreCase ? "i" : "";
  if (query instanceof RegExp) {
    return new RegExp(
      fold(query.source, options.ignoreAccents),
      [...new Set(`${query.flags.replace("y", "")}g${caseFlag}`)].join(""),
    );
  }
  const cleaned =
    typeof query === "string" ? Array.from(query, (character) => meaningOf(character, settings).text).join("") : "";
  const words = fold(cleaned, options.ignoreAccents)
    .split(/\s+/)
    .filter((word) => word !== "");
  if (words.length === 0) throw wrongValue("The query must be a RegExp, or a string that is not blank", query);
  // A typed quotation mark finds the typographic ones too.
  const literal = (word: string): string =>
    word
      .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
      .replaceAll("'", "['‘’]")
      .replaceAll('"', '["“”]');
  return new RegExp(words.map(literal).join("\\s+"), `gu${caseFlag}`);
}

function isInsideWord(text: string, index: number): boolean {
  return index > 0 && /^[\p{L}\p{N}\p{M}]{2}$/u.test(text.slice(index - 1, index + 1));
}

/** The matches that are not empty. One that is refused does not hide another that overlaps it. */
function* matchesIn(
  text: string,
  pattern: RegExp,
  wholeWords: boolean | undefined,
  task: Task,
): Generator<[start: number, end: number]> {
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    task.checkpoint();
    const [start, end] = [match.index, pattern.lastIndex];
    if (end > start && !(wholeWords && (isInsideWord(text, start) || isInsideWord(text, end)))) yield [start, end];
    else {
      pattern.lastIndex = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
      while (wholeWords && isInsideWord(text, pattern.lastIndex)) pattern.lastIndex++;
    }
  }
}

function searchPage(
  page: PDPage,
  pattern: RegExp,
  options: SearchOptions,
  settings: TextSettings,
  task: Task,
): SearchHit[] {
  const words = pageWords(page, settings, "reading", task);
  // A hyphen at a line's end may be the word's own, so such a page is searched both with and without them.
  const readings = words.some((word) => word.hyphens) ? [false, true] : [false];
  // By where they start in the text without those hyphens.
  const hits = new Map<number, SearchHit>();
  for (const keepsHyphens of readings) {
    const haystack = new Haystack(words, keepsHyphens, options.ignoreAccents);
    const { text, hyphensAt } = haystack;
    let passed = 0;
    for (const [start, end] of matchesIn(text, pattern, options.wholeWords, task)) {
      while (hyphensAt[passed] < start) passed++;
      const isNew =
        !keepsHyphens || (hyphensAt[passed] > start && hyphensAt[passed] < end - 1 && !hits.has(start - passed));
      const hit = isNew && haystack.hit(page, start, end);
      if (hit) hits.set(start - passed, hit);
    }
  }
  return [...hits].sort(([a], [b]) => a - b).map(([, hit]) => hit);
}

/**
 * Finds a string or a pattern in a page or a document, across the ends of lines. Any white space between words counts
 * as one space. A page is read when its turn comes, so the result can be gone through once.
 */
export function searchText(
  source: PDDoc | PDPage,
  query: string | RegExp,
  options: SearchOptions = {},
): IterableIterator<SearchHit> {
  if (!(source instanceof PDDoc || source instanceof PDPage))
    throw wrongValue("searchText takes a PDDoc or a PDPage", source);
  const settings = textSettings(options, ["ignoreCase", "ignoreAccents", "wholeWords"]);
  const pattern = patternOf(query, options, settings);
  const task = (source instanceof PDPage ? source.doc : source).cos.store.task(settings);
  function* hits(): IterableIterator<SearchHit> {
    if (source instanceof PDPage) yield* searchPage(source, pattern, options, settings, task);
    else
      for (let index = 0; index < source.numPages; index++)
        yield* searchPage(source.getPage(index), pattern, options, settings, task);
  }
  return hits();
}
