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
