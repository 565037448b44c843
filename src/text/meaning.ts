import type { CharacterType, TextSettings } from "./text-options";

/** What word finding needs to know of a glyph's text. */
export const enum Trait {
  Space = 1 << 0,
  Letter = 1 << 1,
  Digit = 1 << 2,
  RightToLeft = 1 << 3,
  /** A combining character. */
  Mark = 1 << 4,
  /** An accent with a width of its own, which some writers lay over a letter. */
  Accent = 1 << 5,
  /** Of a script that has no spaces between its words. */
  Unspaced = 1 << 6,
  EndsWord = 1 << 7,
  StandsAlone = 1 << 8,
  LineBreak = 1 << 9,
  Ligature = 1 << 10,
  /** The font does not say what the glyph means. */
  Unknown = 1 << 11,
}

/** The text of one glyph. */
export interface Meaning {
  readonly text: string;
  /** A sum of `Trait` bits. */
  readonly traits: number;
}

/** The combining form of each spacing accent. */
export const COMBINING_ACCENTS: Readonly<Record<string, string>> = {
  "`": "\u0300",
  "´": "\u0301",
  ˆ: "\u0302",
  "˜": "\u0303",
  "¯": "\u0304",
  ˉ: "\u0304",
  "˘": "\u0306",
  "˙": "\u0307",
  "¨": "\u0308",
  "˚": "\u030a",
  "˝": "\u030b",
  ˇ: "\u030c",
  "¸": "\u0327",
  "˛": "\u0328",
};

const LIGATURES = /[\ufb00-\ufb06\ufb13-\ufdff\ufe70-\ufefc]/g;
/** Subset fonts give the glyph of an ideograph the code point of the radical that looks the same. */
const KANGXI_RADICALS = /[\u2f00-\u2fd5]/g;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const UNSPACED = /[\u2e80-\u312f\u3190-\u9fff\uf900-\ufaff\uff00-\uff9f\u{20000}-\u{3ffff}]/u;
const NO_BREAK_SPACE = /^[\u00a0\u2007\u202f]+$/;

function customType(text: string, types: readonly CharacterType[]): CharacterType["type"] | undefined {
  return types.find(({ characters }) =>
    typeof characters === "string" ? characters.includes(text) : text.search(characters) >= 0,
  )?.type;
}

function asciiTraits(code: number): number {
  if (code === 32) return Trait.Space;
  if (code >= 48 && code <= 57) return Trait.Digit;
  return code === 96 ? Trait.Accent : (code | 32) >= 97 && (code | 32) <= 122 ? Trait.Letter : 0;
}

function traitsOf(text: string, settings: TextSettings): number {
  if (/^\s+$/.test(text)) return settings.trustNoBreakSpace && NO_BREAK_SPACE.test(text) ? 0 : Trait.Space;
  if (Object.hasOwn(COMBINING_ACCENTS, text)) return Trait.Accent;
  if (/^\p{Nd}/u.test(text)) return Trait.Digit;
  const script = (RIGHT_TO_LEFT.test(text) ? Trait.RightToLeft : 0) | (UNSPACED.test(text) ? Trait.Unspaced : 0);
  if (/^\p{Mn}+$/u.test(text)) return Trait.Mark | script;
  return /[\p{L}\p{M}]/u.test(text) ? Trait.Letter | script : script & Trait.Unspaced;
}

/** Cleans a glyph's text as the settings say, and classifies it. */
export function meaningOf(raw: string, settings: TextSettings): Meaning {
  let text = raw;
  let traits = 0;
  if (raw.length === 1 && raw >= " " && raw <= "~" && !Object.hasOwn(settings.decompositions, raw))
    traits = asciiTraits(raw.charCodeAt(0));
  else {
    if (/^[\n\r\u2028\u2029]+$/.test(raw) && !settings.lineGaps) traits |= Trait.LineBreak;
    text = Array.from(raw, (character) =>
      Object.hasOwn(settings.decompositions, character) ? settings.decompositions[character] : character,
    ).join("");
    if (settings.expandLigatures) text = text.replace(LIGATURES, (ligature) => ligature.normalize("NFKC").trimStart());
    text = text.replace(KANGXI_RADICALS, (radical) => radical.normalize("NFKC"));
    text = text.replace(/[\t-\r]/g, " ").replace(/[\p{Cc}\p{Surrogate}\ufeff\ufffe\uffff]/gu, "");
    if (/^\p{L}{2}/u.test(text.normalize("NFKC"))) traits |= Trait.Ligature;
    traits |= traitsOf(text, settings);
  }
  const type = text === "" ? undefined : customType(text, settings.characterTypes);
  if (type === "letter") traits &= ~Trait.Space;
  else if (type) traits |= type === "space" ? Trait.Space : type === "break" ? Trait.EndsWord : Trait.StandsAlone;
  return { text, traits };
}
