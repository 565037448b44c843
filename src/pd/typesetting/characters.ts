import { ASError, invalidArgument } from "../../as/errors";

/** The form in which a line is set: composed, and with a space for each tab or line break. */
export function normalizeLine(line: string): string {
  if (typeof line !== "string") throw invalidArgument(`The text must be a string, not ${String(line)}.`);
  return line.normalize("NFC").replace(/[\t-\r\x85\u2028\u2029]/g, " ");
}

/** Whether a character needs no glyph, as with a soft hyphen, a joiner or a direction mark. */
export function isInvisible(character: string): boolean {
  return /^\p{Default_Ignorable_Code_Point}$/u.test(character);
}

export function missingGlyph(character: string): ASError {
  const number = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const remedy = 'Use a font that has it: embedFont from "cospdf/fonts" makes one from a font file.';
  return new ASError(
    "missing-glyph",
    `The font has no glyph for ${JSON.stringify(character)} (U+${number}). ${remedy}`,
  );
}
