// fontkit only ever lays text out: outlines and advances come from our own parsers.
import type { Font } from "fontkit/core";
import { type ASError, damaged, messageOf } from "../as/errors";
import type { Face } from "../pd/typesetting/face";
import { openWithFontkit } from "./open-with-fontkit";

/** A glyph as the font's tables placed it. Its measures are whole font units. */
export interface LaidGlyph {
  readonly id: number;
  /** The characters that it was made from. Empty for the later glyphs of a character that became several. */
  readonly text: string;
  readonly advance: number;
  readonly xOffset: number;
  readonly yOffset: number;
}

type Methods = Record<string, (...parameters: never[]) => unknown>;

/** What we reach inside a fontkit font, to bound the work that a font file can cause. */
interface Internals {
  readonly stream: { pos: number };
  readonly _layoutEngine: { readonly engine?: Record<string, Methods | null | undefined> };
}

const LAYOUT_TABLES = ["GDEF", "GSUB", "GPOS"];
const OTHER_TABLES = ["cmap", "head", "maxp", "OS/2", "fvar", "kern", "morx"];
/** Tables that point many times at the same data can decode to any size, so a font's reads are counted. */
const FREE_READS = 2_000_000;
const READS_PER_BYTE = 16;
const STEPS_PER_CHARACTER = 100_000;
const GLYPHS_PER_CHARACTER = 64;
/** Every loop over a font's rules passes through one of these. */
const METERED_METHODS = ["applyLookup", "match", "getMarkFilteringSet", "processSubtable"];

/** Makes a method call `before` first. */
function precede(target: Methods, name: string, before: () => void): void {
  const method = target[name];
  if (!method) return;
  target[name] = (...parameters): unknown => {
    before();
    return method.apply(target, parameters);
  };
}

/** Every value and every list that is decoded looks at the stream's position. */
function limitReads(stream: { pos: number }, limit: number): void {
  let position = stream.pos;
  let reads = 0;
  Object.defineProperty(stream, "pos", {
    get: (): number => {
      if (++reads > limit) throw damaged("Its tables decode to too much data.");
      return position;
    },
    set: (value: number): void => {
      position = value;
    },
  });
}

/** What fontkit's layout asks of a glyph. Its own glyphs would parse an outline just to give an advance. */
class LayoutGlyph {
  constructor(
    private readonly face: Face,
    readonly id: number,
    readonly codePoints: number[],
  ) {}

  get advanceWidth(): number {
    return this.face.glyph(this.id).advance;
  }

  get isMark(): boolean {
    return /^\p{M}+$/u.test(String.fromCodePoint(...this.codePoints));
  }

  /** For placing marks in a font that has no rules for them. */
  get cbox(): Record<string, number> {
    const [minX, minY, maxX, maxY] = this.face.boundsOf(this.id);
    return { minX, minY, maxX, maxY, width: maxX - minX, height: maxY - minY };
  }
}

/** Applies one face's character map and its substitution and positioning tables. */
export class LayoutEngine {
  private readonly font: Font;
  private stepsLeft = Infinity;

  constructor(private readonly face: Face) {
    this.font = this.guard(() => this.open());
  }

  /** 0 if the font has none. */
  glyphFor(character: string): number {
    return this.guard(() => this.font.glyphForCodePoint(character.codePointAt(0) ?? 0).id);
  }

  /** The glyphs of text in one script, in the order of reading. */
  layOut(text: string, isRightToLeft: boolean, features: Readonly<Record<string, boolean>>): LaidGlyph[] {
    return this.guard(() => {
      this.stepsLeft = STEPS_PER_CHARACTER * text.length;
      const run = this.font.layout(text, { ...features }, null, null, isRightToLeft ? "rtl" : "ltr");
      if (run.glyphs.length > GLYPHS_PER_CHARACTER * text.length) throw damaged("Its rules make too many glyphs.");
      const glyphs = run.glyphs.map(({ id, codePoints }, index): LaidGlyph => {
        const position = run.positions[index];
        const [advance, xOffset, yOffset] = [position.xAdvance, position.xOffset, position.yOffset].map(Math.round);
        if (!(id >= 0 && id < this.face.program.glyphCount && Number.isFinite(advance + xOffset + yOffset))) {
          throw damaged(`Glyph ${id} is missing, or has no position.`);
        }
        return { id, text: String.fromCodePoint(...codePoints), advance, xOffset, yOffset };
      });
      // fontkit leaves a space of no width for each joiner.
      const shown = glyphs.filter((glyph) => glyph.text !== " " || glyph.advance !== 0);
      return isRightToLeft ? shown.reverse() : shown;
    });
  }

  private open(): Font {
    const file = this.face.extract([...LAYOUT_TABLES, ...OTHER_TABLES]);
    const font = openWithFontkit(file) as Font & Internals & Record<string, unknown>;
    limitReads(font.stream, FREE_READS + READS_PER_BYTE * file.length);
    Object.assign(font, { getGlyph: (id: number, codePoints = []) => new LayoutGlyph(this.face, id, codePoints) });
    // fontkit passes over a table that it cannot decode, which would leave letters unjoined with no word said.
    const needed = ["cmap", ...LAYOUT_TABLES.filter((tag) => this.face.tables.get(tag).length > 0)];
    const unreadable = needed.find((tag) => !font[tag]);
    if (unreadable) throw damaged(`Its ${unreadable} table is missing or damaged.`);
    font.hasGlyphForCodePoint(0x20);
    for (const name of ["GSUBProcessor", "GPOSProcessor", "morxProcessor"]) {
      const processor = font._layoutEngine.engine?.[name];
      if (processor) for (const method of METERED_METHODS) precede(processor, method, () => this.step());
    }
    return font;
  }

  private step(): void {
    if (--this.stepsLeft < 0) throw damaged("Its layout rules do not come to an end.");
  }

  private guard<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      throw this.failure(cause);
    }
  }

  private failure(cause: unknown): ASError {
    const reason = messageOf(cause).replace(/\.?$/, ".");
    return damaged(`The font ${this.face.name} cannot be used. ${reason} Try another copy, or another font.`, cause);
  }
}
