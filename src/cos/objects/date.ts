import { invalidArgument } from "../../as/errors";

// ISO 32000-2, 7.9.4. Everything after the year is optional, and writers also leave out "D:" and the apostrophes.
const DATE = /^\s*(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:([+-])(\d\d?)(?:[':]?(\d\d?))?'?|Z[0']*)?\s*$/;

/** A date with no zone is taken as UTC. */
export function parseDate(text: string): Date | undefined {
  const match = DATE.exec(text.replaceAll("\0", ""));
  if (!match) return undefined;
  const [, year, month = "01", day = "01", hour = "00", minute = "00", second = "00", sign, zoneHour, zoneMinute] =
    match;
  const time = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHour ?? 0) * 60 + Number(zoneMinute ?? 0));
  // Date.parse takes 31 February as a day in March.
  const isInMonth = new Date(`${year}-${month}-${day}`).getUTCDate() === Number(day);
  return Number.isNaN(time) || !isInMonth ? undefined : new Date(time - zone * 60_000);
}

export function formatDate(date: Date): string {
  const year = date instanceof Date ? date.getUTCFullYear() : Number.NaN;
  if (!(year >= 0 && year <= 9999)) throw invalidArgument("Expected a valid Date in the years 0 to 9999.");
  return `D:${date.toISOString().slice(0, 19).replace(/\D/g, "")}Z`;
}
