import type { Task } from "../../as/task";
import { baseEncoding } from "../../font/encodings";
import { glyphNameToUnicode } from "../../font/glyph-names";
import { standardFontMetrics } from "../../font/standard-fonts";
import { derive } from "../../pd/derive";
import type { Glyph } from "../../pd/font/font";
import type { FontSources } from "../../pd/font/font-sources";
import { type FontUnicode, loadUnicode } from "../../pd/font/font-unicode";
import type { LoadedFont } from "../../pd/font/load-font";
import { type Meaning, meaningOf, Trait } from "../meaning";
import type { TextSettings } from "../text-options";

const USUAL_ASCENT = 0.8;
const USUAL_DESCENT = -0.2;
const MEANINGS = { weigh: (): number => 2 ** 14 };

/** A Type 3 font need not have an em of 1. Its letters are about half an em wide. */
function emOf(font: LoadedFont): number {
  const widths = font.kind === "type3" ? font.cos.getNumbers("Widths")?.filter((width) => width > 0) : undefined;
  if (font.kind !== "type3" || !widths?.length) return 1;
  const estimate = (2 * Math.abs(font.matrix[0]) * widths.reduce((sum, width) => sum + width, 0)) / widths.length;
  return estimate > 0 && (estimate < 0.4 || estimate > 2.5) ? estimate : 1;
}

function extentOf({ description, isVertical, kind }: LoadedFont): [ascent: number, descent: number] {
  if (isVertical) return [0.5, -0.5];
  const { descriptor, isStandard, substitute } = description;
  const standard = !descriptor && isStandard ? standardFontMetrics(substitute) : undefined;
  const ascent = Math.abs(descriptor?.getNumber("Ascent") ?? standard?.ascent ?? 0) / 1000;
  const descent = -Math.abs(descriptor?.getNumber("Descent") ?? standard?.descent ?? 0) / 1000;
  return kind !== "type3" && ascent >= 0.3 && ascent <= 2 && descent >= -1
    ? [ascent, descent]
    : [USUAL_ASCENT, USUAL_DESCENT];
}

/** The settings that shape a meaning, as a key. Undefined with a caller's own tables. */
function keyOf(settings: TextSettings): string | undefined {
  const hasTables = settings.characterTypes.length > 0 || Object.keys(settings.decompositions).length > 0;
  return hasTables
    ? undefined
    : `${settings.unknownCodes} ${settings.expandLigatures} ${settings.trustNoBreakSpace} ${settings.lineGaps}`;
}

/** A font as word finding sees it. */
export class FontText {
  /** The size of the em, in the units that the font size scales. */
  readonly em: number;
  readonly ascent: number;
  readonly descent: number;
  private readonly meanings: (Meaning | undefined)[];
  private readonly unicode: FontUnicode;

  constructor(
    font: LoadedFont,
    private readonly settings: TextSettings,
    sources: FontSources,
    task: Task,
  ) {
    this.em = emOf(font);
    [this.ascent, this.descent] = extentOf(font);
    this.unicode = loadUnicode(font, sources, task);
    const key = keyOf(settings);
    const shared = derive(MEANINGS, font.cos, () => new Map<string | undefined, (Meaning | undefined)[]>());
    this.meanings = shared.get(key) ?? new Array(256).fill(undefined);
    if (key) shared.set(key, this.meanings);
  }

  meaningOf(glyph: Glyph): Meaning {
    return this.meanings[glyph.index] ?? this.add(glyph);
  }

  private add(glyph: Glyph): Meaning {
    const known = this.unicode.known(glyph);
    const { text, traits } = meaningOf(known ?? this.substituteFor(glyph) ?? "\ufffd", this.settings);
    const meaning = { text, traits: known === undefined || known === "\ufffd" ? traits | Trait.Unknown : traits };
    this.meanings[glyph.index] = meaning;
    return meaning;
  }

  private substituteFor(glyph: Glyph): string | undefined {
    switch (this.settings.unknownCodes) {
      case "guess":
        return this.unicode.guess(glyph);
      case "standard":
        return glyphNameToUnicode(baseEncoding("StandardEncoding")[glyph.code] ?? "");
      case "raw":
        return glyph.code <= 0x10ffff ? String.fromCodePoint(glyph.code) : undefined;
      case "replace":
        return undefined;
    }
  }
}
