import { RangeMap } from "./range-map";

export const MAX_CODE_POINT = 0x10ffff;
const NO_CHARACTER = MAX_CODE_POINT + 1;
const PREFIX_UNIT = 2 ** 21;

/** Undefined for a surrogate, or a number beyond Unicode. */
export function characterOf(codePoint: number): string | undefined {
  const isValid = codePoint >= 0 && codePoint <= MAX_CODE_POINT && (codePoint < 0xd800 || codePoint > 0xdfff);
  return isValid ? String.fromCodePoint(codePoint) : undefined;
}

/** Maps ranges of codes to text whose last character rises with the code (ISO 32000-2, 9.10.3). */
export class TextMap {
  /** A value is a last code point, plus PREFIX_UNIT times the index in `prefixes` of the text before it. */
  private readonly ranges = new RangeMap();
  private readonly prefixes = [""];

  addCodePoint(low: number, high: number, codePoint: number, prefix = ""): void {
    const index = prefix === "" ? 0 : this.prefixes.push(prefix) - 1;
    this.ranges.add(low, Math.min(high, low + MAX_CODE_POINT - codePoint), index * PREFIX_UNIT + codePoint);
  }

  addText(low: number, high: number, text: string): void {
    if (text === "") {
      this.ranges.add(low, low, NO_CHARACTER);
      return;
    }
    const last = text.length - ((text.codePointAt(text.length - 2) ?? 0) > 0xffff ? 2 : 1);
    this.addCodePoint(low, high, text.codePointAt(last) ?? 0, text.slice(0, last));
  }

  get(code: number): string | undefined {
    const value = this.ranges.get(code);
    if (value === NO_CHARACTER) return "";
    if (value < PREFIX_UNIT) return characterOf(value);
    const last = characterOf(value % PREFIX_UNIT);
    return last && this.prefixes[Math.floor(value / PREFIX_UNIT)] + last;
  }

  /** The destination as a plain number, or -1. */
  getNumber(code: number): number {
    const value = this.ranges.get(code);
    return value <= MAX_CODE_POINT ? value : -1;
  }
}
