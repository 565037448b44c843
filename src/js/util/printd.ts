// Acrobat's own date pictures, such as "mmm d, yyyy".
import { invalidArgument } from "../../as/errors";
import { MONTHS, padded, WEEKDAYS, zoneOf } from "./calendar";
import { japaneseEra } from "./east-asian";

/** A run of one letter, such as "mmm", or else text to copy. */
export interface PicturePart {
  readonly text: string;
  readonly isField: boolean;
}

const PART = /(m{1,4}|d{1,4}|yyyy|yy|HH?|hh?|MM?|ss?|tt?|jj?)|\\(.?)|./gs;

export function splitPicture(picture: string): PicturePart[] {
  return Array.from(picture.matchAll(PART), ([whole, field, escaped]) => ({
    text: escaped ?? whole,
    isField: field !== undefined,
  }));
}

function printField(field: string, date: Date): string {
  const { length } = field;
  const name = (full: string): string => (length === 3 ? full.slice(0, 3) : full);
  switch (field[0]) {
    case "m":
      return length > 2 ? name(MONTHS[date.getMonth()]) : padded(date.getMonth() + 1, length);
    case "d":
      return length > 2 ? name(WEEKDAYS[date.getDay()]) : padded(date.getDate(), length);
    case "y":
      return padded(length === 2 ? date.getFullYear() % 100 : date.getFullYear(), length);
    case "H":
      return padded(date.getHours(), length);
    case "h":
      return padded(date.getHours() % 12 || 12, length);
    case "M":
      return padded(date.getMinutes(), length);
    case "s":
      return padded(date.getSeconds(), length);
    case "t":
      return (date.getHours() < 12 ? "am" : "pm").slice(0, length);
    default: {
      const { names, year } = japaneseEra(date);
      return `${names[length === 1 ? 0 : 2] ?? ""}${year}`;
    }
  }
}

export function printDate(picture: string, date: Date): string {
  return splitPicture(picture)
    .map(({ text, isField }) => (isField ? printField(text, date) : text))
    .join("");
}

export function printNumberedDate(format: number, date: Date): string {
  if (format === 2) return printDate("yyyy/mm/dd HH:MM:ss", date);
  if (format !== 0 && format !== 1) throw invalidArgument(`A date format's number is 0, 1 or 2, not ${format}.`);
  const [sign, hours, minutes] = zoneOf(date);
  return `D:${printDate("yyyymmddHHMMss", date)}${sign}${hours}'${minutes}'`;
}
