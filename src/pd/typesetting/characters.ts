import { ASError } from "../../as/errors";
import { toHex } from "../../as/hex";
import { wrongValue } from "../../as/wording";

/** Composing would turn these into the unified ideographs, which look different. */
const BETWEEN_COMPATIBILITY_IDEOGRAPHS = /[^\uf900-\ufaff\u{2f800}-\u{2fa1f}]+/gu;
const REMEDY =
  'Use a font that has it (fallbackFont is for reading only): embedFont from "cospdf/fonts" makes one from a font file.';

/** The form in which a line is set: composed, and with a space for each tab or line break. */
export function normalizeLine(line: string): string {
  if (typeof line !== "string") throw wrongValue("The text must be a string", line);
  const composed = line.replace(BETWEEN_COMPATIBILITY_IDEOGRAPHS, (text) => text.normalize("NFC"));
  return composed.replace(/[\t-\r\x85\u2028\u2029]/g, " ");
}

/** Whether a character needs no glyph, as with a soft hyphen, a joiner or a direction mark. */
export function isInvisible(character: string): boolean {
  return /^\p{Default_Ignorable_Code_Point}$/u.test(character);
}

export function missingGlyph(character: string, remedy = REMEDY): ASError {
  const number = toHex(character.codePointAt(0) ?? 0, 4);
  return new ASError(
    "missing-glyph",
    `The font has no glyph for ${JSON.stringify(character)} (U+${number}). ${remedy}`,
  );
}
