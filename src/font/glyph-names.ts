import { DINGBATS_LIST, GLYPH_LIST } from "./glyph-list";

/** Searches the text as it stands: that takes a microsecond or two, where indexing it would take milliseconds. */
function findInList(list: string | undefined, key: string): string | undefined {
  const entry = list?.indexOf(` ${key}=`) ?? -1;
  if (list === undefined || entry < 0) return undefined;
  let start = entry + key.length + 2;
  if (list[start] === "!") start++;
  return fromHex(list.slice(start, list.indexOf(" ", start)).split("+"));
}

function fromHex(values: readonly string[]): string | undefined {
  let text = "";
  for (const value of values) {
    const codePoint = Number.parseInt(value, 16);
    if (codePoint > 0x10ffff || (codePoint >= 0xd800 && codePoint <= 0xdfff)) return undefined;
    text += String.fromCodePoint(codePoint);
  }
  return text;
}

function isAsciiLetter(character: string): boolean {
  const lower = character.charCodeAt(0) | 0x20;
  return lower >= 0x61 && lower <= 0x7a;
}

function componentToUnicode(component: string, isZapfDingbats: boolean): string | undefined {
  if (component.includes(" ")) return undefined;
  const listed =
    (isZapfDingbats ? findInList(DINGBATS_LIST, component) : undefined) ??
    findInList(GLYPH_LIST[component.charAt(0)], component.slice(1));
  if (listed !== undefined) return listed;
  // The specification wants capital digits, but fonts with names like uni00e9 exist and mean nothing else.
  if (component.length % 4 === 3 && /^uni[\dA-Fa-f]+$/.test(component)) {
    return fromHex(component.slice(3).match(/..../g) ?? []);
  }
  return /^u[\dA-F]{4,6}$/.test(component) ? fromHex([component.slice(1)]) : undefined;
}

/**
 * The text that a glyph name stands for, by the Adobe Glyph List specification. It also knows TeX's names, and gives
 * real characters where Adobe's list has private-use ones.
 */
export function glyphNameToUnicode(name: string, isZapfDingbats = false): string | undefined {
  if (name.length === 1 && isAsciiLetter(name)) return name;
  const period = name.indexOf(".");
  let text = "";
  for (const component of (period < 0 ? name : name.slice(0, period)).split("_")) {
    text += componentToUnicode(component, isZapfDingbats) ?? "";
  }
  return text || undefined;
}

let preferredNames: Map<number, string> | undefined;

function indexPreferredNames(): Map<number, string> {
  const names = new Map<number, string>();
  for (const [letter, row = ""] of Object.entries(GLYPH_LIST)) {
    for (const entry of row.matchAll(/ (\w*)=!(\w+)/g)) names.set(Number.parseInt(entry[2], 16), letter + entry[1]);
  }
  return names;
}

/** A character's name in the Adobe Glyph List For New Fonts, or an older one of the standard 14 fonts, such as `fi`. */
export function unicodeToGlyphName(codePoint: number): string | undefined {
  preferredNames ??= indexPreferredNames();
  return preferredNames.get(codePoint);
}
