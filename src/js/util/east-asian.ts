// Eras and ideographic numerals, for dates in Chinese, Japanese and Korean.

export interface Era {
  /** From the shortest to the longest. */
  readonly names: readonly string[];
  readonly year: number;
}

/** The latest first, each with its first day as yyyymmdd. */
type EraTable = readonly (readonly [start: number, ...names: string[]])[];

const JAPANESE: EraTable = [
  [20190501, "R", "令", "令和"],
  [19890108, "H", "平", "平成"],
  [19261225, "S", "昭", "昭和"],
  [19120730, "T", "大", "大正"],
  [18680908, "M", "明", "明治"],
];
const TRADITIONAL_CHINESE: EraTable = [
  [19120101, "民國"],
  [19090101, "宣統"],
  [18750101, "光緒"],
];
const SIMPLIFIED_CHINESE: EraTable = [
  [19120101, "民国"],
  [19090101, "宣统"],
  [18750101, "光绪"],
];
/** Outside Taiwan, later years have no era. */
const LAST_CHINESE_ERA_DAY = 19490930;
const TANGUN_OFFSET = 2333;

function dayNumber(date: Date): number {
  return date.getFullYear() * 10_000 + (date.getMonth() + 1) * 100 + date.getDate();
}

function eraIn(table: EraTable, date: Date): Era {
  const [start = 10101, ...names] = table.find(([first]) => dayNumber(date) >= first) ?? [];
  return { names, year: date.getFullYear() - Math.floor(start / 10_000) + 1 };
}

export function japaneseEra(date: Date): Era {
  return eraIn(JAPANESE, date);
}

/** Where there is no era, it has no names, and the year is the Gregorian one. */
export function eraOf(date: Date, { language, script, region }: Intl.Locale): Era {
  if (language === "ja") return japaneseEra(date);
  if (language === "ko")
    return { names: [script === "Hani" ? "檀紀" : "단기"], year: date.getFullYear() + TANGUN_OFFSET };
  if (language !== "zh" || (region !== "TW" && dayNumber(date) > LAST_CHINESE_ERA_DAY)) return eraIn([], date);
  return eraIn(script === "Hant" ? TRADITIONAL_CHINESE : SIMPLIFIED_CHINESE, date);
}

export function isEastAsian({ language }: Intl.Locale): boolean {
  return ["ja", "ko", "zh"].includes(language);
}

/** Digit by digit, 二三, or by the "tens rule", 二十三. */
export function ideographic(value: number, { language, script }: Intl.Locale, hasTens: boolean): string {
  const signs = language === "ko" && script !== "Hani" ? "영일이삼사오육칠팔구십백천" : "〇一二三四五六七八九十百千";
  const digits = String(value);
  if (!hasTens || value < 10 || value > 9999) return digits.replace(/\d/g, (digit) => signs[Number(digit)]);
  return digits.replace(/\d/g, (digit, index: number) => {
    const power = digits.length - 1 - index;
    if (digit === "0") return "";
    return (digit === "1" && power > 0 ? "" : signs[Number(digit)]) + (power > 0 ? signs[9 + power] : "");
  });
}
