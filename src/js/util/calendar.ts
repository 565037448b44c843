// Facts about a date, in the local time zone.

export const MONTHS: readonly string[] = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
export const WEEKDAYS: readonly string[] = [
  "Sunday",
  "Monday",
  "Tuesday",
  "Wednesday",
  "Thursday",
  "Friday",
  "Saturday",
];

const DAY = 86_400_000;

export function padded(value: number, length: number): string {
  return (value < 0 ? "-" : "") + String(Math.abs(value)).padStart(length, "0");
}

/** The offset from UTC: "+", "05", "30". */
export function zoneOf(date: Date): [sign: string, hours: string, minutes: string] {
  const offset = Math.round(-date.getTimezoneOffset());
  return [offset < 0 ? "-" : "+", padded(Math.floor(Math.abs(offset) / 60), 2), padded(Math.abs(offset) % 60, 2)];
}

/** Midnight UTC of that day. Unlike `Date.UTC`, this takes a year below 100 as it is. */
export function utcDay(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date;
}

function daysIntoYear(day: Date): number {
  return (day.getTime() - utcDay(day.getUTCFullYear(), 0, 1).getTime()) / DAY;
}

export function dayOfYear(date: Date): number {
  return daysIntoYear(utcDay(date.getFullYear(), date.getMonth(), date.getDate())) + 1;
}

/** ISO 8601: a week belongs to the year of its Thursday. */
export function weekOfYear(date: Date): number {
  const thursday = utcDay(date.getFullYear(), date.getMonth(), date.getDate() + 4 - (date.getDay() || 7));
  return Math.floor(daysIntoYear(thursday) / 7) + 1;
}

/** Weeks end on Saturday, and week 1 is the first with four days in the month. */
export function weekOfMonth(date: Date): number {
  const saturday = date.getDate() + 6 - date.getDay();
  return Math.floor((saturday + 3) / 7);
}
