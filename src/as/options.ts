// Checks on what callers pass, for those whom the type checker does not reach.

import { nearNames } from "./edit-distance";
import { invalidArgument } from "./errors";
import { didYouMean, kindOf, shown, unknownName, wrongValue } from "./wording";

export function checkOptionNames(options: object, known: readonly string[], subject: string): void {
  if (typeof options !== "object" || options === null || Array.isArray(options) || options instanceof Promise)
    throw invalidArgument(`The ${subject} options must be an object, not ${kindOf(options)}.`);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownName(`${subject} option`, unknown, known);
}

export function oneOf<T>(value: T, allowed: readonly unknown[], name: string): T {
  if (allowed.includes(value)) return value;
  const words = allowed.filter((each) => typeof each === "string");
  const hint = typeof value === "string" && didYouMean(nearNames(value, words).slice(0, 1));
  throw invalidArgument(`${name} must be one of ${allowed.join(", ")}, not ${shown(value)}.${hint ? ` ${hint}` : ""}`);
}

export function positive(value: number, name: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw wrongValue(`${name} must be a positive number`, value);
}

export function integerIn(value: number, least: number, most: number, name: string): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw wrongValue(`${name} must be a whole number from ${least} to ${most}`, value);
}

export function requireText(text: string, name: string): string {
  if (typeof text === "string") return text;
  throw invalidArgument(`${name} must be a string, not ${kindOf(text)}.`);
}

export function requireBoolean(value: boolean, name: string): boolean {
  if (typeof value === "boolean") return value;
  throw wrongValue(`${name} must be true or false`, value);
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
  throw wrongValue(`${name} must be an array${least > 0 ? ` of ${least} or more items` : ""}`, value);
}

export function numberIn(value: number, least: number, most: number, name: string): number {
  if (Number.isFinite(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw wrongValue(`${name} must be a number ${range}`, value);
}

export function finite(value: number, name: string): number {
  if (Number.isFinite(value)) return value;
  throw wrongValue(`${name} must be a number`, value);
}

/** An option that is given as undefined counts as not given. */
export function withoutUndefined<T extends object>(options: T): Partial<T> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** Whether a value is an array of so many finite numbers. `every` alone would pass over holes. */
export function isNumbers(value: unknown, count: number): boolean {
  return Array.isArray(value) && value.length === count && [...value].every(Number.isFinite);
}
