// Acrobat's methods take their arguments by position, or as one object with the parameters' names as its keys.
import { invalidArgument } from "../../as/errors";

function isNamed(value: unknown, names: readonly string[]): value is Readonly<Record<string, unknown>> {
  if (typeof value !== "object" || value === null) return false;
  // An object with none of the names is itself the first argument: a stream, say, or an icon.
  if (names.some((name) => Object.hasOwn(value, name))) return true;
  return Object.getPrototypeOf(value) === Object.prototype && Object.keys(value).length === 0;
}

/**
 * The arguments by name. Null counts as left out, and other keys are ignored, as in Acrobat. The types are the
 * caller's word: nothing is converted. @param names The parameters, in their order.
 */
export function namedArguments<T extends object = Record<string, unknown>>(
  args: readonly unknown[],
  names: readonly NoInfer<keyof T & string>[],
): Partial<T> {
  const [first] = args;
  const values = args.length === 1 && isNamed(first, names) ? names.map((name) => first[name]) : args;
  const entries = names.map((name, index) => [name, values[index]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null));
}

/** @param method As scripts call it: "util.printd". */
export function required<T>(value: T | undefined | null, name: string, method: string): T {
  if (value === undefined || value === null) throw invalidArgument(`${method} needs the argument ${name}.`);
  return value;
}

/** Like `String`, but an object that has no text is refused with an ASError. Null and undefined are empty. */
export function toText(value: unknown): string {
  try {
    return String(value ?? "");
  } catch {
    throw invalidArgument("An object was given where text is needed.");
  }
}

/** Like `Number`, but gives NaN for an object that cannot be converted. */
export function toNumber(value: unknown): number {
  try {
    return Number(value);
  } catch {
    return Number.NaN;
  }
}

const MAX_PICTURE_LENGTH = 4096;

/** A date picture or a mask. Real ones have a few dozen characters. */
export function toPicture(value: unknown): string {
  const picture = toText(value);
  if (picture.length <= MAX_PICTURE_LENGTH) return picture;
  throw invalidArgument(`A picture or mask can have ${MAX_PICTURE_LENGTH} characters, not ${picture.length}.`);
}
