import { wrongValue } from "../../as/wording";
import { type StandardFontName, standardFontMetrics } from "../../font/standard-fonts";
import { bundledCharacters } from "./bundled-characters";
import { CharacterFont } from "./character-font";
import { PDEFont } from "./pde-font";
import { standardCharacters } from "./standard-characters";

/** The name of one of the 14 standard fonts, or a font from `embedFont`. */
export type FontInput = StandardFontName | PDEFont;

const STANDARD_NAMES: readonly StandardFontName[] = [
  "Courier",
  "Courier-Bold",
  "Courier-Oblique",
  "Courier-BoldOblique",
  "Helvetica",
  "Helvetica-Bold",
  "Helvetica-Oblique",
  "Helvetica-BoldOblique",
  "Times-Roman",
  "Times-Bold",
  "Times-Italic",
  "Times-BoldItalic",
  "Symbol",
  "ZapfDingbats",
];

const standardFonts: Partial<Record<StandardFontName, PDEFont>> = {};

function createStandardFont(name: StandardFontName): PDEFont {
  const { ascent, descent, italicAngle } = standardFontMetrics(name);
  const own = standardCharacters(name);
  const bundled = bundledCharacters(name.includes("Bold"), italicAngle !== 0);
  return new CharacterFont(
    ascent / 1000,
    descent / 1000,
    (character, base) => own(character) ?? bundled(character, base),
  );
}

/** @internal */
export function resolveFont(choice: FontInput | undefined): PDEFont {
  if (choice instanceof PDEFont) return choice;
  const name = choice === undefined ? "Helvetica" : choice;
  if (!STANDARD_NAMES.includes(name)) {
    throw wrongValue(
      `font must come from embedFont in "cospdf/fonts", or be one of ${STANDARD_NAMES.join(", ")}`,
      name,
    );
  }
  standardFonts[name] ??= createStandardFont(name);
  return standardFonts[name];
}
