// Checks on what callers pass, for those whom the type checker does not reach.
import { invalidArgument } from "./errors";

export function checkOptionNames(options: object, known: readonly string[], subject: string): void {
  if (typeof options !== "object" || options === null)
    throw invalidArgument(`The ${subject} options must be an object.`);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw invalidArgument(`There is no ${subject} option "${unknown}". The options are ${known.join(", ")}.`);
  }
}

export function oneOf<T>(value: T, allowed: readonly unknown[], name: string): T {
  if (allowed.includes(value)) return value;
  throw invalidArgument(`${name} must be one of ${allowed.join(", ")}, not ${String(value)}.`);
}

export function positive(value: number, name: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw invalidArgument(`${name} must be a positive number, not ${String(value)}.`);
}

export function integerIn(value: number, least: number, most: number, name: string): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw invalidArgument(`${name} must be a whole number from ${least} to ${most}, not ${String(value)}.`);
}

export function requireText(text: string, name: string): string {
  if (typeof text === "string") return text;
  throw invalidArgument(`${name} must be a string.`);
}

export function requireBoolean(value: boolean, name: string): boolean {
  if (typeof value === "boolean") return value;
  throw invalidArgument(`${name} must be true or false.`);
}

export function optionalText(text: string | undefined, name: string): string | undefined {
  return text === undefined ? undefined : requireText(text, name);
}

export function optionalBoolean(value: boolean | undefined, name: string): boolean | undefined {
  return value === undefined ? undefined : requireBoolean(value, name);
}

/** A copy with no holes. */
export function requireList<Item>(value: readonly Item[], name: string, least = 0): Item[] {
  if (Array.isArray(value) && value.length >= least) return Array.from(value);
  throw invalidArgument(`${name} must be an array${least > 0 ? ` of ${least} or more items` : ""}.`);
}

export function numberIn(value: number, least: number, most: number, name: string): number {
  if (Number.isFinite(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw invalidArgument(`${name} must be a number ${range}, not ${String(value)}.`);
}

export function finite(value: number, name: string): number {
  if (Number.isFinite(value)) return value;
  throw invalidArgument(`${name} must be a number, not ${String(value)}.`);
}

/** An option that is given as undefined counts as not given. */
export function withoutUndefined<T extends object>(options: T): Partial<T> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<T>;
}
