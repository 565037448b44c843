// Which of the installed faces suits a request best.

import { addTo } from "../as/groups";
import { classifyFontName } from "../font/font-names";
import type { SfntFace } from "../font/sfnt/list-faces";
import type { FontRequest } from "../pd/font/font-sources";

type Language = NonNullable<FontRequest["language"]>;

export type Look = Pick<FontRequest, "family" | "bold" | "italic" | "language">;

/** A PDF name has at most 127 bytes (ISO 32000-1, Annex C). */
const MAX_NAME_LENGTH = 127;

/** The families that draw each language's own forms. The first match counts: Hiragino Sans GB is Chinese. */
const FAMILIES: readonly (readonly [Language, RegExp])[] = [
  [
    "zh-Hant",
    /(?:cjk|noto(?:sans|serif)|sourcehan(?:sans|serif)|pingfang|songti|heiti|kaiti)t[cw]|jhenghei|mingliu|dfkai|msung|uming|lihei|lisong/,
  ],
  [
    "zh-Hans",
    /(?:cjk|noto(?:sans|serif)|sourcehan(?:sans|serif)|pingfang|songti|heiti|kaiti)(?:sc|cn)|hiraginosansgb|yahei|sim(?:sun|hei|kai|fang)|dengxian|stsong|stheiti|wenquanyi/,
  ],
  [
    "ko",
    /(?:cjk|noto(?:sans|serif)|sourcehan(?:sans|serif))kr?|malgun|batang|gulim|dotum|gungsuh|nanum|applesdgothic|applegothic|myungjo|myeongjo/,
  ],
  [
    "ja",
    /(?:cjk|noto(?:sans|serif)|sourcehan(?:sans|serif))jp|hiragino|hira(?:kaku|min|maru)|yugothic|mincho|meiryo|ms(?:p|ui)?gothic|ipa(?:ex|p)?gothic|takao|heisei|koz(?:min|go)/,
  ],
];

/** The bits of OS/2 ulCodePageRange1. */
const CODE_PAGES: Readonly<Record<Language, number>> = {
  ja: 0x020000,
  "zh-Hans": 0x040000,
  ko: 0x280000,
  "zh-Hant": 0x100000,
};
const ANY_CJK_CODE_PAGE = 0x3e0000;

/** Faces that map characters to placeholders, or to pictures that have no outlines. */
const NOT_FOR_TEXT = /lastresort|adobeblank|coloremoji/;
const UNUSUAL_WIDTH = /condensed|narrow|compressed|expanded/;
const STYLE_SUFFIX = /(?:bold|italic|oblique|regular|roman|normal|mt|ps)+$/;
/** A Type 0 font's name ends with its CMap's (ISO 32000-2, 9.7.6.1). */
const CMAP_SUFFIX = /-(?:Identity|Uni\w+-\w+(?:-HW)?|\w+-(?:RKSJ|EUC|B5|UHC))-[HV]$/;

/** A name without the case, spaces and punctuation in which its spellings differ. */
function nameKey(name: string): string {
  return name
    .slice(0, MAX_NAME_LENGTH)
    .replace(CMAP_SUFFIX, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function languageOfName(name: string): Language | undefined {
  const key = nameKey(name);
  return FAMILIES.find(([, pattern]) => pattern.test(key))?.[0];
}

/** From 0 to about 10. */
function styleCost({ weight, isItalic }: SfntFace, { bold, italic }: Look): number {
  return Math.abs(weight - (bold ? 700 : 400)) / 100 + (isItalic === italic ? 0 : 4);
}

function languageCost(face: SfntFace, language: Look["language"]): number {
  const own = languageOfName(face.family);
  const [codePages] = face.codePageRanges;
  // A CJK face is large, and its Greek and symbols are too wide for other text.
  if (language === undefined) return own || codePages & ANY_CJK_CODE_PAGE ? 1 : 0;
  if (own === language) return 0;
  if (!(codePages & CODE_PAGES[language])) return 3;
  return own ? 2 : 1;
}

function cost(face: SfntFace, look: Look): number {
  const { family } = classifyFontName(face.family);
  const familyCost = family === look.family ? 0 : family === "sans" || family === undefined ? 1 : 2;
  const widthCost = UNUSUAL_WIDTH.test(nameKey(face.fullName)) ? 1 : 0;
  return 100 * languageCost(face, look.language) + 20 * familyCost + styleCost(face, look) + widthCost;
}

function sortedBy<Face>(faces: readonly Face[], costOf: (face: Face) => number): Face[] {
  return faces
    .map((face) => ({ face, cost: costOf(face) }))
    .sort((first, second) => first.cost - second.cost)
    .map(({ face }) => face);
}

/** The faces that can stand in for any font of some look, the best first. */
export function rankFaces<Face extends SfntFace>(faces: readonly Face[], look: Look): Face[] {
  const usable = faces.filter(({ family }) => !NOT_FOR_TEXT.test(nameKey(family)));
  return sortedBy(usable, (face) => cost(face, look));
}

/** Finds faces by their own names, or by their family's name and a style. */
export class NameIndex<Face extends SfntFace> {
  private readonly byName = new Map<string, Face[]>();
  private readonly byFamily = new Map<string, Face[]>();

  constructor(faces: readonly Face[]) {
    const add = (index: Map<string, Face[]>, key: string, face: Face): void => {
      if (key !== "") addTo(index, key, face);
    };
    for (const face of faces) {
      for (const key of new Set([nameKey(face.postScriptName), nameKey(face.fullName)])) add(this.byName, key, face);
      add(this.byFamily, nameKey(face.family).replace(STYLE_SUFFIX, ""), face);
    }
  }

  /** The best first. */
  find(request: FontRequest): Face[] {
    const key = nameKey(request.name);
    const family = this.byFamily.get(key.replace(STYLE_SUFFIX, "")) ?? [];
    return [...(this.byName.get(key) ?? []), ...sortedBy(family, (face) => styleCost(face, request))];
  }
}
