import { invalidArgument } from "../as/errors";
import { integerIn, oneOf } from "../as/options";
import type { Task } from "../as/task";
import { PDDoc } from "../pd/document/pd-doc";
import type { PDPage } from "../pd/page/pd-page";
import type { Character } from "./characters";
import { inkExtent } from "./ink-extent";
import { splitIntoWords } from "./layout/words";
import { meaningOf } from "./meaning";
import { pageTask, pageWords, WORD_ORDERS, type WordOrder } from "./page-text";
import { PDWord } from "./pd-word";
import { cellOf } from "./quads";
import { type TextOptions, type TextSettings, textSettings } from "./text-options";

export interface WordFinderOptions extends TextOptions {
  /** Gives slanted text a parallelogram for each character. False gives it one rectangle. */
  skewedQuads?: boolean;
  /** Fits quads to the glyphs' outlines, not to their advance and the font's height. Off by default. */
  preciseQuads?: boolean;
  /** False leaves out each character's offset. */
  characterOffsets?: boolean;
  /** False leaves out fonts, sizes and colours. */
  styles?: boolean;
}

/** Finds words, with their places and styles. It holds only its options, and serves any number of documents. */
export class PDWordFinder {
  private readonly settings: TextSettings;
  private readonly options: WordFinderOptions;

  constructor(options: WordFinderOptions = {}) {
    this.settings = textSettings(options, ["skewedQuads", "preciseQuads", "characterOffsets", "styles"]);
    this.options = { ...options };
  }

  /** The words that lie at least partly in a page's crop box. */
  pageWords(page: PDPage, order: WordOrder = "reading"): PDWord[] {
    return this.wordsOf(page, order, pageTask(page, this.settings, "pageWords"));
  }

  private wordsOf(page: PDPage, order: WordOrder, task: Task): PDWord[] {
    const { settings } = this;
    const words = pageWords(page, settings, oneOf(order, WORD_ORDERS, "order"), task);
    const { skewedQuads = true, preciseQuads, characterOffsets = true, styles = true } = this.options;
    const extentOf = preciseQuads ? inkExtent(page.doc.fontSources, page.doc.cos.store.task()) : cellOf;
    const context = { page, extentOf, skewedQuads, characterOffsets, styles };
    return words.map((word) => new PDWord(word, context, settings.preserveSpaces));
  }

  /** The words of all pages. A page is read when its turn comes. */
  *documentWords(doc: PDDoc, order: WordOrder = "reading"): IterableIterator<PDWord> {
    if (!(doc instanceof PDDoc)) throw invalidArgument("documentWords takes a PDDoc.");
    const task = doc.cos.store.task(this.settings);
    for (let index = 0; index < doc.numPages; index++) yield* this.wordsOf(doc.getPage(index), order, task);
  }

  /** Splits a string by the same rules. @param firstOffset Added to each offset, which counts UTF-16 code units. */
  stringWords(text: string, firstOffset = 0): PDWord[] {
    if (typeof text !== "string") throw invalidArgument("stringWords takes a string.");
    const settings = { ...this.settings, lineGaps: false };
    let offset = integerIn(firstOffset, 0, Number.MAX_SAFE_INTEGER, "firstOffset");
    const characters = Array.from(text, (character) => {
      offset += character.length;
      return {
        ...meaningOf(character, settings),
        start: 0,
        end: 0,
        offset: offset - character.length,
        glyph: undefined,
      };
    });
    // A word with no context never looks at a span.
    const words = splitIntoWords(characters as Character[]);
    if (words.length > 0) words[words.length - 1].separator = "\n";
    return words.map((word) => new PDWord(word, undefined, settings.preserveSpaces));
  }
}
