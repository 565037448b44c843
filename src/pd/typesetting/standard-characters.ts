import type { CosDoc } from "../../cos/cos-doc";
import type { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import { baseEncoding } from "../../font/encodings";
import { glyphNameToUnicode } from "../../font/glyph-names";
import { type StandardFontName, standardFontMetrics } from "../../font/standard-fonts";
import type { CharacterGlyph, CharacterSource } from "./character-font";
import type { EncodedGlyph } from "./subset-font";
import { writeToUnicode } from "./to-unicode";

const BULLET_CODE = 149;
const NO_BREAK_SPACE_CODE = 160;
const SOFT_HYPHEN_CODE = 173;
/** The glyph list gives these names to signs, but in Symbol they stand among the Greek letters. */
const GREEK_LETTERS: Readonly<Record<string, string | undefined>> = { Delta: "\u0394", Omega: "\u03a9", mu: "\u03bc" };

function winAnsiCharacter(glyphName: string, code: number): string | undefined {
  // Unused codes show a bullet, and these two repeat the space and the hyphen (ISO 32000-2, D.2).
  if ((glyphName === "bullet" && code !== BULLET_CODE) || code === SOFT_HYPHEN_CODE) return undefined;
  return code === NO_BREAK_SPACE_CODE ? "\xa0" : glyphNameToUnicode(glyphName);
}

/** The characters of a standard font's own encoding, shown with a dictionary that embeds nothing. */
export function standardCharacters(name: StandardFontName): CharacterSource {
  const isSymbolic = name === "Symbol" || name === "ZapfDingbats";
  const glyphNames = baseEncoding(isSymbolic ? `${name}Encoding` : "WinAnsiEncoding");
  const characters = glyphNames.map((glyphName, code) => {
    if (glyphName === undefined) return undefined;
    if (!isSymbolic) return winAnsiCharacter(glyphName, code);
    return (GREEK_LETTERS[glyphName] ?? glyphNameToUnicode(glyphName, name === "ZapfDingbats"))?.normalize("NFC");
  });

  const dicts = new WeakMap<CosDoc, CosDict>();
  const dictIn = (doc: CosDoc): CosDict => {
    const known = dicts.get(doc);
    if (known?.isIndirect) return known;
    const dict = doc.add({
      Type: new CosName("Font"),
      Subtype: new CosName("Type1"),
      BaseFont: new CosName(name),
      Encoding: isSymbolic ? null : new CosName("WinAnsiEncoding"),
      ToUnicode: isSymbolic ? doc.createStream(writeToUnicode(characters, 1)) : null,
    });
    dicts.set(doc, dict);
    return dict;
  };

  const metrics = standardFontMetrics(name);
  const glyphs = new Map<string, CharacterGlyph>();
  for (const [index, character] of characters.entries()) {
    const width = metrics.widthOf(index === NO_BREAK_SPACE_CODE && !isSymbolic ? "space" : (glyphNames[index] ?? ""));
    if (character === undefined || width === undefined) continue;
    const code = Uint8Array.of(index);
    const advance = width / 1000;
    glyphs.set(character, { advance, encode: (doc): EncodedGlyph => ({ font: dictIn(doc), code, width: advance }) });
  }
  return (character): CharacterGlyph | undefined => glyphs.get(character);
}
