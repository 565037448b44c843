// Reads dates as people type them: exactly by the picture if possible, and otherwise by the order of its fields.
import { parseDate } from "../../cos/objects/date";
import { MONTHS, utcDay, WEEKDAYS } from "./calendar";
import { type PicturePart, splitPicture } from "./printd";

/** By the picture's letters. `m` counts from 1, `H` stands for `h` too, and `t` is 0 for am and 12 for pm. */
type Fields = Partial<Record<"y" | "m" | "d" | "H" | "M" | "s" | "t", number>>;
type Unit = keyof Fields;

const MAX_TEXT_LENGTH = 256;
const FILLERS = ["st", "nd", "rd", "th", "of", "the", "at", "t"];
const CLOCK = /(?<!\d)(\d\d?):(\d\d?)(?::(\d\d?)(?:\.\d+)?)?(?!\d)/;
const INSTANT = /^\d{4}-\d\d-\d\dt\d\d:\d\d(:\d\d(\.\d+)?)?(z|[+-]\d\d:\d\d)$/;

function indexOfName(names: readonly string[], word: string): number {
  return word.length < 3 ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(word));
}

/** Undefined for a weekday or an era, which say nothing that is read. */
function unitOf({ text, isField }: PicturePart): Unit | undefined {
  if (!isField || text.startsWith("ddd") || text[0] === "j") return undefined;
  return text[0] === "h" ? "H" : (text[0] as Unit);
}

function setDigits(fields: Fields, unit: Unit, digits: string): void {
  const value = Number(digits);
  // The "date horizon" of the reference.
  fields[unit] = unit === "y" && digits.length <= 2 ? value + (value < 50 ? 2000 : 1900) : value;
}

/** Takes a month, a weekday, "am" or "pm". */
function setWord(fields: Fields, word: string): boolean {
  const month = indexOfName(MONTHS, word);
  if (month >= 0) fields.m = month + 1;
  else if (/^[ap]m?$/.test(word)) fields.t = word[0] === "p" ? 12 : 0;
  else return indexOfName(WEEKDAYS, word) >= 0;
  return true;
}

function readExactly(parts: readonly PicturePart[], text: string): Fields | undefined {
  const fields: Fields = {};
  let rest = text;
  for (const part of parts) {
    const unit = unitOf(part);
    let taken: string | undefined;
    if (!part.isField) taken = rest.startsWith(part.text.toLowerCase()) ? part.text : undefined;
    else if (!unit || unit === "t" || part.text.startsWith("mmm")) {
      taken = /^[a-z]+/.exec(rest)?.[0];
      if (!taken || !setWord(fields, taken)) return undefined;
    } else {
      taken = (part.text === "yyyy" ? /^\d{4}/ : /^\d\d?/).exec(rest)?.[0];
      if (taken) setDigits(fields, unit, taken);
    }
    if (taken === undefined) return undefined;
    rest = rest.slice(taken.length);
  }
  return rest === "" ? fields : undefined;
}

/** Cuts "12252024" or "930" into the fields that the picture has. */
function splitRun(digits: string, units: readonly Unit[]): string[] {
  const short = units.length * 2;
  const run = units[0] === "H" ? digits.padStart(short, "0") : digits;
  const hasLongYear = units.includes("y") && run.length === short + 2;
  if (run.length !== short && !hasLongYear) return [digits];
  let end = 0;
  return units.map((unit) => {
    const start = end;
    end += unit === "y" && hasLongYear ? 4 : 2;
    return run.slice(start, end);
  });
}

/** Which unit each number is, given the units that the picture still lacks. */
function assignUnits(numbers: readonly string[], wanted: readonly Unit[], hasMonthName: boolean): Unit[] | undefined {
  const dateUnits = wanted.filter((unit) => "ymd".includes(unit));
  if (dateUnits.length === 0 && !hasMonthName) return numbers.length <= wanted.length ? [...wanted] : undefined;
  const all: Unit[] = hasMonthName ? ["d", "y"] : ["m", "d", "y"];
  // A whole date is welcome where the picture shows only a part, and the year can be left out.
  let units = numbers.length > dateUnits.length ? [...new Set([...dateUnits, ...all])] : dateUnits;
  if (!dateUnits.includes("d") && numbers.length > dateUnits.length) units = all;
  if (numbers.length < units.length) units = units.filter((unit) => unit !== "y");
  if (numbers.length < units.length) return undefined;
  if (numbers[0]?.length === 4 && units.includes("y") && units[0] !== "y") {
    units = (["y", "m", "d"] as const).filter((unit) => units.includes(unit));
  } else if (units[0] === "y" && numbers[0].length <= 2 && numbers[units.length - 1].length === 4) {
    units = [...units.slice(1), "y"];
  }
  return [...units, ...wanted.filter((unit) => !dateUnits.includes(unit))];
}

function readLoosely(parts: readonly PicturePart[], text: string): Fields | undefined {
  const fields: Fields = {};
  const units = [...new Set(parts.map(unitOf))].filter((unit) => unit !== undefined && unit !== "t");
  const literals = parts.map((part) => (part.isField ? " " : part.text.toLowerCase())).join("");
  const known: readonly string[] = [...FILLERS, ...(literals.match(/\p{L}+/gu) ?? [])];
  for (const word of text.replace(/\b([ap])\.m\b/, "$1m").match(/\p{L}+/gu) ?? []) {
    if (!known.includes(word) && !setWord(fields, word)) return undefined;
  }
  const clock = CLOCK.exec(text);
  if (clock) [fields.H, fields.M, fields.s] = clock.slice(1).map((digits) => Number(digits ?? 0));
  let numbers: string[] = text.replace(CLOCK, " ").match(/\d+/g) ?? [];
  if (numbers.length === 0 && !clock && fields.m === undefined) return undefined;
  const hasDate = units.some((unit) => "ymd".includes(unit));
  // With a clock found, the numbers that are left can only be a date, which a time picture then ignores.
  const wanted = clock && !hasDate && numbers.length > 0 ? (["m", "d", "y"] as const) : units;
  const lacking = wanted.filter((unit) => fields[unit] === undefined);
  if (numbers.length === 1 && numbers[0].length > 2) numbers = splitRun(numbers[0], lacking);
  const assigned = assignUnits(numbers, lacking, fields.m !== undefined);
  if (!assigned || numbers.length > assigned.length) return undefined;
  for (const [index, digits] of numbers.entries()) {
    const unit = assigned[index];
    if (digits.length > 2 && (unit !== "y" || digits.length !== 4)) return undefined;
    setDigits(fields, unit, digits);
  }
  return fields;
}

function toDate(fields: Fields | undefined): Date | undefined {
  if (!fields) return undefined;
  const today = new Date();
  const isToday = (fields.y ?? fields.m ?? fields.d) === undefined;
  const { y = today.getFullYear(), d = isToday ? today.getDate() : 1, H = 0, M = 0, s = 0, t } = fields;
  const month = (fields.m ?? (fields.y === undefined ? today.getMonth() + 1 : 1)) - 1;
  const day = utcDay(y, month, d);
  if (day.getUTCMonth() !== month || day.getUTCDate() !== d || H > 23 || M > 59 || s > 59) return undefined;
  if (t === 0 && H > 12) return undefined;
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(y, month, d);
  date.setHours(t === undefined ? H : (H % 12) + t, M, s);
  return date;
}

/** Undefined for text that is no date, or a date that does not exist. */
export function scanDate(picture: string, source: string): Date | undefined {
  const text = source.trim().toLowerCase();
  if (text === "" || text.length > MAX_TEXT_LENGTH) return undefined;
  const parts = splitPicture(picture.trim());
  const exact = toDate(readExactly(parts, text));
  if (exact) return exact;
  if (/^d:\d{4}/.test(text)) return parseDate(text.toUpperCase());
  if (!INSTANT.test(text)) return toDate(readLoosely(parts, text));
  const instant = new Date(text.toUpperCase());
  return Number.isNaN(instant.getTime()) || !scanDate("yyyy-mm-dd", text.slice(0, 10)) ? undefined : instant;
}
