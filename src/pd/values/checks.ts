// Checks on the names, numbers and dates that callers write into dictionaries.
import { invalidArgument } from "../../as/errors";
import { oneOf, requireText } from "../../as/options";
import { wrongValue } from "../../as/wording";
import { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";

/** The largest real that PDF allows (ISO 32000-2, annex C). */
export const LARGEST_REAL = 3.4e38;

export function pdfName(value: string, name: string): CosName {
  if (requireText(value, name) === "") throw invalidArgument(`${name} must not be empty.`);
  return new CosName(value);
}

export function choice(value: string | undefined, allowed: readonly string[], name: string): CosName | undefined {
  return value === undefined ? undefined : new CosName(oneOf(value, allowed, name));
}

/** The form of a BCP 47 tag. An empty one says that the language is unknown (14.9.2.2). */
export function languageTag(value: string, name: string): string {
  if (/^(?:[a-z]{1,8}(?:-[a-z\d]{1,8})*)?$/i.test(requireText(value, name))) return value;
  throw invalidArgument(`${name} must be a language tag such as "en-GB", not "${value}".`);
}

export function real(value: number, name: string, least = -LARGEST_REAL, most = LARGEST_REAL): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  const range = most < LARGEST_REAL ? ` from ${least} to ${most}` : least > -LARGEST_REAL ? ` from ${least} up` : "";
  throw wrongValue(`${name} must be a number${range}`, value);
}

export function reals(value: readonly number[], count: number, name: string): number[] {
  if (!Array.isArray(value) || value.length !== count)
    throw wrongValue(`${name} must be an array of ${count} numbers`, value);
  return Array.from(value, (each) => real(each, `Each part of ${name}`));
}

/** Checks a value unless it is absent. */
export function optional<Value, Result>(
  check: (value: Value, name: string) => Result,
  value: Value | undefined,
  name: string,
): Result | undefined {
  return value === undefined || value === null ? undefined : check(value, name);
}

export function optionalDate(date: Date | undefined, name: string): CosString | undefined {
  if (date === undefined) return undefined;
  if (date instanceof Date) return new CosString(date);
  throw wrongValue(`${name} must be a Date`, date);
}
