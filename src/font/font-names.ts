export type StandardFontName =
  | "Courier"
  | "Courier-Bold"
  | "Courier-Oblique"
  | "Courier-BoldOblique"
  | "Helvetica"
  | "Helvetica-Bold"
  | "Helvetica-Oblique"
  | "Helvetica-BoldOblique"
  | "Times-Roman"
  | "Times-Bold"
  | "Times-Italic"
  | "Times-BoldItalic"
  | "Symbol"
  | "ZapfDingbats";

export type FontFamilyKind = "sans" | "serif" | "mono" | "symbol" | "dingbats";

/** What a font's name tells of its look. */
export interface FontNameClass {
  /** The standard font that this is, or has the widths of. */
  readonly standard: StandardFontName | undefined;
  readonly family: FontFamilyKind | undefined;
  readonly bold: boolean;
  readonly italic: boolean;
}

const STANDARD_ALIAS =
  /^(?:arial|helvetica|helv|times(?:new)?|courier(?:new)?|symbol|(?:itc)?zapfdingbats|dingbats)(?:roman|regular|normal|plain|bold|italic|oblique|ps|mt|std|lt|itc)*$/;

/** The first match counts: DejaVu Sans Mono is not "sans", nor Century Gothic "serif". */
const FAMILIES: readonly (readonly [FontFamilyKind, RegExp])[] = [
  ["dingbats", /dingbat|wingding|webding|monotypesorts/],
  ["symbol", /^symbol|standardsym|opensymbol/],
  [
    "mono",
    /mono(?!type|ton)|courier|consol|(?<!american)typewriter|menlo|monaco|lettergothic|fixed|prestige|(?:source|fira|cascadia)code|^ocr[ab]|^cousine|^(?:cm|sf)(?:i|sl)?tt\d/,
  ],
  [
    "sans",
    /sans|gothic|grotes[kq]|arial|helv|arimo|verdana|tahoma|calibri|carlito|candara|corbel|segoe|trebuchet|futura|frutiger|univers(?!ity)|myriad|avantgarde|avenir|optima|geneva|lucidagrande|roboto(?!slab)|aptos|gotham|swiss|impact|franklin|eurostile|ubuntu|montserrat|meiryo|dotum|gulim|simhei|heiti|yahei|jhenghei|kakugo|nimbussan|^(?:lato|din|cmss|sfs[sx])/,
  ],
  [
    "serif",
    /serif|times|slab|georgia|garamond|palatino|palladio|antiqua|bookman|century|schoolbook|cambria|caladea|constantia|minion|baskerville|bodoni|caslon|didot|goudy|sabon|bembo|utopia|charter|rockwell|perpetua|libertin|mincho|heiseimin|kozmin|ming|song|sung|simsun|batang|myeongjo|myungjo|nimbusrom|lmroman|^(?:tinos|(?:cm(?:r|bx|bxti|ti|sl|mib?|csc)|sf(?:rm|bx|bi|ti))\d)/,
  ],
];

const BOLD_WORD =
  /bold|black(?!adder|letter|oak|board)|heavy|demi(?!light|c)|nimbusromno9lmedi|^(?:cm|sf)(?:(?:ss)?bx|bi|sx|mib)/;
const ITALIC_WORD = /italic|oblique|kursiv|slanted|inclined|^(?:cm|sf)(?:bx)?(?:ti|bi|sl|mib?|ssi)\d/;

// Abbreviations count only as words of their own, as in HelveticaNeue-BdIt.
const BOLD_ABBREVIATION = /[^A-Z](?:Bd|Blk|Hv)(?![a-z])|[-,]BI?$|-W[6-9]/;
const ITALIC_ABBREVIATION = /[^A-Z](?:It|Ita|Ital|Obl|Obli)(?![a-z])|[-,]B?I$/;

export function standardFontOf(family: FontFamilyKind, bold: boolean, italic: boolean): StandardFontName {
  if (family === "symbol") return "Symbol";
  if (family === "dingbats") return "ZapfDingbats";
  if (family === "serif") {
    if (bold) return italic ? "Times-BoldItalic" : "Times-Bold";
    return italic ? "Times-Italic" : "Times-Roman";
  }
  const base = family === "mono" ? "Courier" : "Helvetica";
  if (bold) return italic ? `${base}-BoldOblique` : `${base}-Bold`;
  return italic ? `${base}-Oblique` : base;
}

export function classifyFontName(baseFont: string): FontNameClass {
  // A name has at most 127 bytes (ISO 32000-1, Annex C).
  const name = baseFont.slice(0, 127).replace(/^(?:[A-Z]{6}\+)+/, "");
  const letters = name.toLowerCase().replace(/[^a-z\d]|identity-[hv]$/g, "");
  const family = FAMILIES.find(([, pattern]) => pattern.test(letters))?.[0];
  const bold = BOLD_WORD.test(letters) || BOLD_ABBREVIATION.test(name);
  const italic = ITALIC_WORD.test(letters) || ITALIC_ABBREVIATION.test(name);
  const standard = family && STANDARD_ALIAS.test(letters) ? standardFontOf(family, bold, italic) : undefined;
  return { standard, family, bold, italic };
}
