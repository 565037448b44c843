// XFA's date and time picture clauses, such as "date(fr){DD MMMM, YYYY}". Names come from the runtime's Intl.
import { invalidArgument } from "../../as/errors";
import { dayOfYear, type Era, japaneseEra, padded, weekOfMonth, weekOfYear, zoneOf } from "./calendar";

const AMBIENT_LOCALE = "en-US";
const CLAUSE = /(datetime|date|time)(?:\(([\w-]*)\))?(?:\.(\w+))?(?:\(([\w-]*)\))?\{((?:'[^']*'|[^'}])*)\}/;
const QUOTED = /'(?:[^']|'')*'?/;
const SYMBOL = /'(?:[^']|'')*'?|([A-Za-zＡ-Ｚａ-ｚ])\1*|./gs;
const STYLES = ["short", "medium", "long", "full"] as const;

interface Context {
  readonly date: Date;
  readonly locale: Intl.Locale;
  /** Whether the picture names an era, so that its years count from that era's start. */
  readonly hasEra: boolean;
}

function localeOf(name: string | undefined): Intl.Locale {
  try {
    const [known = AMBIENT_LOCALE] = Intl.DateTimeFormat.supportedLocalesOf(
      (name || AMBIENT_LOCALE).replaceAll("_", "-"),
    );
    return new Intl.Locale(known, { calendar: "gregory", numberingSystem: "latn" }).maximize();
  } catch {
    throw invalidArgument(`"${name}" is not the name of a locale, such as fr or zh_TW.`);
  }
}

function nameOf({ date, locale }: Context, type: string, options: Intl.DateTimeFormatOptions): string {
  const parts = new Intl.DateTimeFormat(locale, options).formatToParts(date);
  return parts.find((part) => part.type === type)?.value ?? "";
}

function isEastAsian({ locale }: Context): boolean {
  return ["ja", "ko", "zh"].includes(locale.language);
}

function eraOf(context: Context): Era {
  const { date, locale } = context;
  const year = date.getFullYear();
  if (locale.language === "ja") return japaneseEra(date);
  if (locale.language === "ko") return { names: ["단기", "단기", "檀紀"], year: year + 2333 };
  if (locale.region === "TW" && year > 1911) return { names: ["民國", "民國", "中華民國"], year: year - 1911 };
  const name = nameOf(context, "era", { era: "short" });
  return { names: [name, name, name], year };
}

/** Digit by digit, 二三, or with the sign for ten, 二十三. */
function ideographic(value: number, { locale }: Context, hasTens: boolean): string {
  const signs = locale.language === "ko" ? "영일이삼사오육칠팔구십" : "〇一二三四五六七八九十";
  if (!hasTens || value < 10 || value > 99) return String(value).replace(/\d/g, (digit) => signs[Number(digit)]);
  return (value >= 20 ? signs[Math.floor(value / 10)] : "") + signs[10] + (value % 10 ? signs[value % 10] : "");
}

function numeral(value: number, length: number, context: Context): string | undefined {
  if (length <= 2) return padded(value, length);
  return length <= 4 && isEastAsian(context) ? ideographic(value, context, length === 4) : undefined;
}

function monthName(context: Context, length: number): string {
  if (isEastAsian(context)) return ideographic(context.date.getMonth() + 1, context, length === 4);
  // Beside a day, a month takes the form that a date needs: "июля", not "июль".
  const month = length === 3 ? "short" : "long";
  const name = nameOf(context, "month", { month, day: "numeric" });
  return /^\d*$/.test(name) ? nameOf(context, "month", { month }) : name;
}

function printYear(length: number, context: Context): string | undefined {
  const year = context.hasEra ? eraOf(context).year : context.date.getFullYear();
  if (length === 2) return padded(context.hasEra && isEastAsian(context) ? year : year % 100, 2);
  if (length === 1 || length === 4) return padded(year, context.hasEra ? 1 : length);
  return length <= 5 && isEastAsian(context) ? ideographic(year, context, length === 5) : undefined;
}

function printDateSymbol(letter: string, length: number, context: Context): string | undefined {
  const { date } = context;
  switch (letter) {
    case "D":
      return numeral(date.getDate(), length, context);
    case "J":
      return padded(dayOfYear(date), length);
    case "M":
      return length <= 2 ? padded(date.getMonth() + 1, length) : monthName(context, length);
    case "E":
      if (length <= 2) return padded(date.getDay() + 1, length);
      return nameOf(context, "weekday", { weekday: length === 3 ? "short" : "long" });
    case "e":
      return padded(date.getDay() || 7, length);
    case "Y":
      return printYear(length, context);
    case "G":
      return nameOf(context, "era", { era: "short" });
    case "g":
      return eraOf(context).names[length - 1];
    case "w":
      return padded(weekOfMonth(date), length);
    case "W":
      return padded(weekOfYear(date), length);
    default:
      return undefined;
  }
}

function printZone(letter: string, length: number, date: Date): string {
  const [sign, hours, minutes] = zoneOf(date);
  if (hours === "00" && minutes === "00") return letter === "Z" ? "GMT" : "Z";
  return letter === "Z" ? `GMT${sign}${hours}:${minutes}` : `${sign}${hours}${length > 1 ? ":" : ""}${minutes}`;
}

function printTimeSymbol(letter: string, length: number, context: Context): string | undefined {
  const { date } = context;
  if (letter === "F") return padded(date.getMilliseconds(), 3);
  if (letter === "A") return nameOf(context, "dayPeriod", { hour: "numeric", hour12: true });
  if (letter === "Z" || letter === "z") return printZone(letter, length, date);
  const hours = date.getHours();
  const values: Readonly<Record<string, number>> = {
    h: hours % 12 || 12,
    k: hours % 12,
    H: hours,
    K: hours || 24,
    M: date.getMinutes(),
    S: date.getSeconds(),
  };
  return letter in values ? numeral(values[letter], length, context) : undefined;
}

function unquote(quoted: string): string {
  return quoted === "''" ? "'" : quoted.replace(/^'|'$/g, "").replaceAll("''", "'");
}

/** M is the month, until a symbol of the time has been seen; a symbol of the date makes it the month again. */
function printSymbols(picture: string, startsAsTime: boolean, date: Date, locale: Intl.Locale): string {
  const symbols = Array.from(picture.matchAll(SYMBOL));
  const context = { date, locale, hasEra: symbols.some(([, letter]) => letter === "g" || letter === "ｇ") };
  let isTime = startsAsTime;
  let result = "";
  for (const [symbol, written] of symbols) {
    const letter = written?.normalize("NFKC");
    if (letter === undefined) {
      result += symbol[0] === "'" ? unquote(symbol) : symbol;
      continue;
    }
    if (letter !== "M") isTime = "hkHKSFAZzT".includes(letter);
    const text = (isTime ? printTimeSymbol : printDateSymbol)(letter, symbol.length, context) ?? symbol;
    // A full-width symbol gives full-width digits.
    result +=
      letter === written
        ? text
        : text.replace(/[0-9A-Z]/g, (ascii) => String.fromCharCode(ascii.charCodeAt(0) + 0xfee0));
  }
  return result;
}

function printClause([, category, before, styleName, after, picture]: RegExpMatchArray, date: Date): string {
  const locale = localeOf(before ?? after);
  if (picture !== "") return printSymbols(picture, category === "time", date, locale);
  const style = STYLES.find((name) => name === styleName) ?? "medium";
  const options = {
    dateStyle: category === "time" ? undefined : style,
    timeStyle: category === "date" ? undefined : style,
  };
  return new Intl.DateTimeFormat(locale, options).format(date).replaceAll("\u202f", " ");
}

/** Of alternatives, which "|" separates, the first is used. */
export function printXfaDate(picture: string, date: Date): string {
  const ambient = localeOf(undefined);
  let result = "";
  let position = 0;
  let end = picture.length;
  for (const match of picture.matchAll(new RegExp(`${QUOTED.source}|${CLAUSE.source}|\\|`, "g"))) {
    if (match[0] === "|") {
      end = match.index;
      break;
    }
    if (match[1] === undefined) continue;
    result += printSymbols(picture.slice(position, match.index), false, date, ambient) + printClause(match, date);
    position = match.index + match[0].length;
  }
  return result + printSymbols(picture.slice(position, end), false, date, ambient);
}
