import { plainBytes } from "../../as/byte-source";
import { invalidArgument } from "../../as/errors";
import { Path } from "../../as/path";
import type { Task } from "../../as/task";
import { standardFontOf } from "../../font/font-names";
import type { FontProgram } from "../../font/font-program";
import { parseFont } from "../../font/parse-font";
import { standardFontData } from "../../font/standard-fonts";
import type { FontDescription } from "./font-description";
import type { FontRequest, FontSources } from "./font-sources";
import { glyphForCodePoint } from "./simple-glyphs";

const LANGUAGES: Readonly<Record<string, FontRequest["language"]>> = {
  Japan1: "ja",
  Korea1: "ko",
  KR: "ko",
  GB1: "zh-Hans",
  CNS1: "zh-Hant",
};

/** A glyph is widened to fill its width by no more than this, and centred in the rest. */
const MAX_STRETCH = 1.25;

/** The bundled sans has Helvetica's widths and small letters, but its capitals are only 0.688 em high. */
const TO_HELVETICA_CAPITALS = 0.718 / 0.688;

/** Characters that a font may lack, and one that looks the same. */
const LOOKALIKES: Readonly<Record<number, number>> = { 160: 0x20, 173: 0x2d, 8208: 0x2d, 8209: 0x2d, 8725: 0x2044 };

interface Found {
  readonly program: FontProgram;
  readonly glyph: number;
}

/** Draws the characters of a font that is not embedded: from the caller's fonts if it has them, else from ours. */
export class Substitute {
  private readonly programs = new Map<Uint8Array, (FontProgram | undefined)[]>();
  private readonly bundledSans = new Set<FontProgram>();
  private readonly named: FontProgram | undefined;

  constructor(
    private readonly description: FontDescription,
    private readonly collection: string | undefined,
    private readonly sources: FontSources,
    private readonly task: Task,
  ) {
    this.named = description.isStandard ? undefined : this.ask(undefined);
  }

  /** @param width The width to fit the glyph to, if the document gives one. */
  outline(name: string | undefined, codePoint: number | undefined, width: number | undefined): Path {
    const found = this.find(name, codePoint) ?? this.find(undefined, LOOKALIKES[codePoint ?? 0]);
    if (!found) {
      if (
        codePoint === undefined
          ? name !== undefined && name !== ".notdef"
          : /[^\p{Z}\p{Cc}\p{Cf}]/u.test(String.fromCodePoint(codePoint))
      )
        this.warn();
      return new Path();
    }
    const outline = this.shapeOf(found, codePoint);
    const advance = found.program.advance(found.glyph);
    if (!width || !advance || Math.abs(width - advance) < 0.005) return outline;
    // A CJK font pads narrow characters itself, so there too a glyph is only ever narrowed.
    const keepsShape = this.description.isStandard || found.program === this.named || this.collection !== undefined;
    const scale = Math.min(Math.abs(width) / advance, keepsShape ? 1 : MAX_STRETCH);
    return new Path().append(outline, [scale, 0, 0, 1, keepsShape ? 0 : (Math.abs(width) - advance * scale) / 2, 0]);
  }

  warn(): void {
    const remedy = this.sources.fallbackFont ? "" : " The `fallbackFont` option can supply a font.";
    const message = `The font ${this.description.name} is not embedded, and no substitute has some of its characters.`;
    this.task.warn("missing-glyph", message + remedy);
  }

  private shapeOf({ program, glyph }: Found, codePoint: number | undefined): Path {
    const outline = program.outline(glyph);
    const isTooShort = this.bundledSans.has(program) && /\p{Lu}/u.test(String.fromCodePoint(codePoint ?? 0));
    return isTooShort ? new Path().append(outline, [1, 0, 0, TO_HELVETICA_CAPITALS, 0, 0]) : outline;
  }

  private find(name: string | undefined, codePoint: number | undefined): Found | undefined {
    if (name === undefined && codePoint === undefined) return undefined;
    for (const program of this.candidates(codePoint)) {
      const glyph = program && ((name && program.glyphForName(name)) || glyphForCodePoint(program, codePoint));
      if (program && glyph) return { program, glyph };
    }
    return undefined;
  }

  private *candidates(codePoint: number | undefined): Generator<FontProgram | undefined> {
    const { substitute, bold, italic } = this.description;
    // In CJK text, even punctuation and Greek have forms and widths of their own.
    const prefersCallers = this.collection !== undefined && (codePoint ?? 0) > 0x7f;
    yield this.named;
    if (prefersCallers) yield this.ask(codePoint);
    for (const name of [substitute, standardFontOf("sans", bold, italic), "Symbol", "ZapfDingbats"] as const) {
      const program = this.parse(standardFontData(name), 0);
      if (program && name.startsWith("Helvetica")) this.bundledSans.add(program);
      yield program;
    }
    if (!prefersCallers && codePoint !== undefined) yield this.ask(codePoint);
  }

  private ask(codePoint: number | undefined): FontProgram | undefined {
    const { name, family, bold, italic } = this.description;
    const font = this.sources.fallbackFont?.({
      name,
      family: family === "serif" || family === "mono" ? family : "sans",
      bold,
      italic,
      language: LANGUAGES[this.collection ?? ""],
      codePoint,
    });
    if (!font) return undefined;
    if (!ArrayBuffer.isView(font.bytes))
      throw invalidArgument("fallbackFont must return { bytes: Uint8Array } or undefined.");
    return this.parse(font.bytes, font.index ?? 0);
  }

  private parse(data: Uint8Array, index: number): FontProgram | undefined {
    const faces = this.programs.get(data) ?? [];
    this.programs.set(data, faces);
    if (!(index in faces))
      faces[index] = this.task.attempt("bad-font", () => parseFont(plainBytes(data), this.task, index));
    return faces[index];
  }
}
