import type { Color } from "../as/color";
import { formatColor } from "../as/color";
import { boundsOfQuads, type Quad, type Rect } from "../as/geometry";
import { notConstructible } from "../as/wording";
import { PDFont } from "../pd/font/pd-font";
import type { PDPage } from "../pd/page/pd-page";
import type { Character, Span } from "./characters";
import { charactersWithHyphens, type Word } from "./layout/words";
import { Trait } from "./meaning";
import { characterQuad, type ExtentOf, isSkewed, quadsOf } from "./quads";

/** How some text looks. */
export interface TextStyle {
  readonly font: PDFont;
  /** The height of the em square in default user space, whatever matrices made it so. */
  readonly fontSize: number;
  /** As `#rrggbb`. Undefined for a pattern, or for a colour that marks nothing. */
  readonly color: Color | undefined;
}

/** One glyph of a word. A ligature is one character, with several letters in its text. */
export interface PDCharacter {
  readonly text: string;
  /** Counted as the word's offset is. Undefined with `characterOffsets: false`. */
  readonly offset: number | undefined;
  /** Undefined in a word of a string. */
  readonly quad: Quad | undefined;
  /** Undefined in a word of a string, and with `styles: false`. */
  readonly style: TextStyle | undefined;
  /** Whether the font does not say what the glyph means, so that `text` follows `unknownCodes`. */
  readonly isUnknown: boolean;
}

/** @internal What a word of a page needs to work out its geometry and style. */
export interface WordContext {
  readonly page: PDPage;
  readonly extentOf: ExtentOf;
  readonly skewedQuads: boolean;
  readonly characterOffsets: boolean;
  readonly styles: boolean;
}

function styleOf({ font, size, paint }: Span, { doc }: PDPage): TextStyle {
  const rgb = paint.pattern ? undefined : paint.rgb(doc.cos.store.task());
  return {
    font: new PDFont(doc, font.cos),
    fontSize: size,
    color: rgb === undefined ? undefined : formatColor(rgb),
  };
}

/** A word that a `PDWordFinder` has found. Its quads and styles are worked out when they are asked for. */
export class PDWord {
  readonly text: string;

  /** @internal */
  constructor(
    private readonly word: Word,
    private readonly context: WordContext | undefined,
    preserveSpaces: boolean,
  ) {
    if (!word?.characters) throw notConstructible(new.target, "a PDWordFinder");
    this.text = preserveSpaces ? word.text + word.spaces : word.text;
  }

  /** Undefined for a word of a string. */
  get page(): PDPage | undefined {
    return this.context?.page;
  }

  /** Where it starts: among the page's glyphs in the order that they are drawn, or in the string. */
  get offset(): number {
    return this.word.characters.reduce((least, { offset }) => Math.min(least, offset), Infinity);
  }

  /**
   * In default user space: one rectangle for each line that it lies on, turned as the text is. Slanted text has a
   * parallelogram for each character, unless `skewedQuads` is off. A word of a string has none.
   */
  get quads(): Quad[] {
    const { context } = this;
    if (!context) return [];
    const characters = charactersWithHyphens(this.word);
    const isSlanted = context.skewedQuads && characters.some(({ span }) => isSkewed(span));
    return isSlanted
      ? characters.map((character) => characterQuad(character, context.extentOf))
      : quadsOf(characters, context.extentOf);
  }

  /** The rectangle around all its quads. */
  get bounds(): Rect | undefined {
    return this.context && boundsOfQuads(this.quads);
  }

  /** That of its first character. */
  get style(): TextStyle | undefined {
    return this.styleOf(this.word.characters[0]);
  }

  get characters(): PDCharacter[] {
    const { context } = this;
    return this.word.characters.map((character) => ({
      text: character.text,
      offset: context?.characterOffsets === false ? undefined : character.offset,
      quad: context && characterQuad(character, context.extentOf),
      style: this.styleOf(character),
      isUnknown: (character.traits & Trait.Unknown) !== 0,
    }));
  }

  /** Whether it is the last word of its line. A word that a hyphen splits counts as the last of its first line. */
  get endsLine(): boolean {
    return this.word.separator === "\n";
  }

  /** Whether a space, or a gap as wide as one, comes before the next word of the line. */
  get isFollowedBySpace(): boolean {
    return this.word.separator === " ";
  }

  /** Whether it was joined across a line's end. The hyphen is not in its text. */
  get isHyphenated(): boolean {
    return this.word.hyphens !== undefined;
  }

  get hasLigature(): boolean {
    return (this.word.traits & Trait.Ligature) !== 0;
  }

  get hasUnknownCharacters(): boolean {
    return (this.word.traits & Trait.Unknown) !== 0;
  }

  get isRightToLeft(): boolean {
    return (this.word.traits & Trait.RightToLeft) !== 0;
  }

  /** Whether its font is written from top to bottom. */
  get isVertical(): boolean {
    return this.span?.font.isVertical ?? false;
  }

  /** The angle by which its glyphs are turned in default user space, in degrees anticlockwise, from 0 up to 360. */
  get rotation(): number {
    const { x, y } = this.span?.direction ?? { x: 1, y: 0 };
    return (Math.round((Math.atan2(y, x) * 18_000) / Math.PI + (this.isVertical ? 45_000 : 36_000)) % 36_000) / 100;
  }

  /** Whether it is neither filled nor stroked. */
  get isInvisible(): boolean {
    return this.span?.isInvisible ?? false;
  }

  /** Whether it is marked as no part of the real content, as a running head or a page number is. */
  get isArtifact(): boolean {
    return this.span?.isArtifact ?? false;
  }

  get isInAnnotation(): boolean {
    return (this.span?.source ?? 0) > 0;
  }

  private get span(): Span | undefined {
    return this.context && this.word.characters[0].span;
  }

  private styleOf({ span }: Character): TextStyle | undefined {
    return this.context?.styles ? styleOf(span, this.context.page) : undefined;
  }
}
