// XFA's date and time picture clauses, such as "date(fr){DD MMMM, YYYY}". Names come from the runtime's Intl.
import { invalidArgument } from "../../as/errors";
import { dayOfYear, padded, weekOfMonth, weekOfYear, zoneOf } from "./calendar";
import { eraOf, ideographic, isEastAsian } from "./east-asian";

const AMBIENT_LOCALE = "en-US";
const CLAUSE = /(datetime|date|time)(?:\(([\w-]*)\))?(?:\.(\w+))?(?:\(([\w-]*)\))?\{((?:'[^']*'|[^'}])*)\}/;
const QUOTED = /'(?:[^']|'')*'?/;
const SYMBOL = /'(?:[^']|'')*'?|([A-Za-zＡ-Ｚａ-ｚ])\1*|./gs;
/** These match anything in input, and print as a space. */
const WILDCARD = /[?*+]/;
const STYLES = ["short", "medium", "long", "full"] as const;

interface Context {
  readonly date: Date;
  readonly locale: Intl.Locale;
  /** Whether the picture names an era, so that its years count from that era's start. */
  readonly hasEra: boolean;
}

/** XFA writes "ko_KR_Hani" where Intl has "ko-Hani-KR". A language that the runtime lacks gives the ambient locale. */
function localeOf(name: string | undefined): Intl.Locale {
  const [language, ...rest] = (name || AMBIENT_LOCALE).split(/[-_]/);
  if (!/^[a-z]{2,3}$/i.test(language))
    throw invalidArgument(`"${name}" is not the name of a locale, such as fr or zh_TW.`);
  if (Intl.DateTimeFormat.supportedLocalesOf(language).length === 0) return localeOf(undefined);
  const region = rest.find((part) => /^[a-z]{2}$/i.test(part));
  const script = rest.find((part) => /^[A-Z][a-z]{3}$/.test(part));
  return new Intl.Locale(language, { region, script, calendar: "gregory", numberingSystem: "latn" }).maximize();
}

function nameOf({ date, locale }: Context, type: string, options: Intl.DateTimeFormatOptions): string {
  const parts = new Intl.DateTimeFormat(locale, options).formatToParts(date);
  return parts.find((part) => part.type === type)?.value ?? "";
}

/** Chinese and Korean follow the tens rule even where the symbol does not ask for it. */
function numeral(value: number, length: number, { locale }: Context): string | undefined {
  if (length <= 2) return padded(value, length);
  if (length > 4 || !isEastAsian(locale)) return undefined;
  return ideographic(value, locale, length === 4 || locale.language !== "ja");
}

function monthName(context: Context, length: number): string | undefined {
  if (isEastAsian(context.locale)) return numeral(context.date.getMonth() + 1, length, context);
  // Beside a day, a month takes the form that a date needs: "июля", not "июль".
  const month = length === 3 ? "short" : "long";
  const name = nameOf(context, "month", { month, day: "numeric" });
  return /^\d*$/.test(name) ? nameOf(context, "month", { month }) : name;
}

function printYear(length: number, { date, locale, hasEra }: Context): string | undefined {
  const era = hasEra ? eraOf(date, locale) : undefined;
  const isInEra = era !== undefined && era.names.length > 0;
  const year = era?.year ?? date.getFullYear();
  if (length === 2) return padded(isInEra ? year : year % 100, 2);
  if (length === 1 || length === 4) return padded(year, isInEra ? 1 : length);
  if (length > 5 || !isEastAsian(locale)) return undefined;
  const { language } = locale;
  return ideographic(year, locale, language === "zh" ? isInEra : length === 5 || language === "ko");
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
    case "g": {
      const { names } = eraOf(date, context.locale);
      return names[length - 1] ?? names.at(-1) ?? "";
    }
    case "w":
      return padded(weekOfMonth(date), length);
    case "W":
      return padded(weekOfYear(date), length);
    default:
      return undefined;
  }
}

function printOffset(length: number, date: Date): string {
  const [sign, hours, minutes] = zoneOf(date);
  return hours === "00" && minutes === "00" ? "Z" : `${sign}${hours}${length > 1 ? ":" : ""}${minutes}`;
}

function printTimeSymbol(letter: string, length: number, context: Context): string | undefined {
  const { date } = context;
  if (letter === "F") return padded(date.getMilliseconds(), 3);
  if (letter === "A") return nameOf(context, "dayPeriod", { hour: "numeric", hour12: true });
  if (letter === "Z") return nameOf(context, "timeZoneName", { timeZoneName: "short" });
  if (letter === "z") return printOffset(length, date);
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
      result += symbol[0] === "'" ? unquote(symbol) : symbol.replace(WILDCARD, " ");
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
