// The date and time functions.
import { invalidArgument } from "../../as/errors";
import { toPicture, toText } from "../util/arguments";
import { printDate } from "../util/printd";
import { scanDate } from "../util/scand";
import type { AFHost } from "./af-host";
import { fieldLabel, refuse } from "./keystroke";

export const DATE_PICTURES: readonly string[] = [
  "m/d",
  "m/d/yy",
  "mm/dd/yy",
  "mm/yy",
  "d-mmm",
  "d-mmm-yy",
  "dd-mmm-yy",
  "yy-mm-dd",
  "mmm-yy",
  "mmmm-yy",
  "mmm d, yyyy",
  "mmmm d, yyyy",
  "m/d/yy h:MM tt",
  "m/d/yy HH:MM",
];
export const TIME_PICTURES: readonly string[] = ["HH:MM", "h:MM tt", "HH:MM:ss", "h:MM:ss tt"];

/** Some producers pass a picture where its number belongs, and a number where the picture does. */
export function pictureOf(format: unknown, pictures: readonly string[]): string {
  const picture = toPicture(format);
  if (!/^-?\d*$/.test(picture)) return picture;
  if (picture !== "" && pictures[Number(picture)]) return pictures[Number(picture)];
  throw invalidArgument(
    `The format must be a picture, or a number from 0 to ${pictures.length - 1}, not "${picture}".`,
  );
}

export function readDate(value: unknown, picture: string): Date | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value;
  return scanDate(picture, toText(value));
}

/** Text that is no date is shown as it is. */
export function formatDate({ event }: AFHost, picture: string): void {
  const date = readDate(event.value, picture);
  if (date) event.value = printDate(picture, date);
}

export function checkDate(host: AFHost, picture: string): void {
  const { willCommit, value } = host.event;
  if (!willCommit || toText(value).trim() === "" || readDate(value, picture)) return;
  refuse(
    host,
    `Invalid date/time: please ensure that the date/time exists. Field${fieldLabel(host)} should match format ${picture}`,
  );
}
