// How messages speak of what a caller gave.
import { nearNames } from "./edit-distance";
import { type ASError, invalidArgument } from "./errors";

const LONGEST_SHOWN = 60;

/** What other libraries, pdf-lib above all, call our options. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  rotate: "rotation",
  color: "fill",
  borderColor: "stroke",
  borderWidth: "lineWidth",
  thickness: "lineWidth",
  start: "from",
  end: "to",
  width: "size",
  height: "size",
  url: "action",
  page: "destination",
  password: "encryption",
  caseSensitive: "ignoreCase",
};

/** Empty for an object with no class. A bundler may have put an underscore before the name. */
export function classNameOf(object: object): string {
  return String(Object.getPrototypeOf(object)?.constructor?.name ?? "").replace(/^_/, "");
}

/** A value's type alone, for where the value may be a secret. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  if (Array.isArray(value)) return `an array of ${value.length}`;
  const name = classNameOf(value);
  if (name === "Promise") return "a Promise: await it";
  return name === "" || name === "Object" ? "an object" : `${/^[AEIO]/.test(name) ? "an" : "a"} ${name}`;
}

/** A value in a few words, so that its type is plain. */
export function shown(value: unknown): string {
  if (typeof value === "string")
    return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value);
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  const isFewNumbers = Array.isArray(value) && value.length <= 8 && value.every((item) => typeof item === "number");
  return isFewNumbers ? `[${value.join(", ")}]` : kindOf(value);
}

/** @param rule A sentence without its full stop: "x must be a number". */
export function wrongValue(rule: string, value: unknown): ASError {
  return invalidArgument(`${rule}, not ${shown(value)}.`);
}

/** The known names that may have been meant: misspelt, named otherwise elsewhere, or with a word more or less. */
function meantNames(name: string, known: readonly string[]): string[] {
  const other = known.filter((each) => each === OTHER_NAMES[name]);
  const near = other.length > 0 ? other : nearNames(name, known);
  const holds = (whole: string, part: string): boolean =>
    part.length > 2 && (whole.startsWith(part) || whole.endsWith(part[0].toUpperCase() + part.slice(1)));
  return near.length > 0 ? near : known.filter((each) => holds(each, name) || holds(name, each));
}

/** Undefined if there is nothing to suggest. */
export function didYouMean(names: readonly string[]): string | undefined {
  const quoted = names.slice(0, 3).map((name) => `"${name}"`);
  return names.length > 0 ? `Did you mean ${quoted.join(" or ")}?` : undefined;
}

/** @param kind What the name was to be, such as "save option". */
export function unknownName(kind: string, name: string, known: readonly string[]): ASError {
  const list = known.length > 0 ? `The ${kind}s are ${known.join(", ")}.` : "There are none.";
  return invalidArgument(`There is no ${kind} ${shown(name)}. ${didYouMean(meantNames(name, known)) ?? list}`);
}

/** For a constructor that is not public, which plain JavaScript can call all the same. */
export function notConstructible(type: { readonly name: string }, remedy: string): ASError {
  return invalidArgument(`A ${type.name.replace(/^_/, "")} is not made with \`new\`. Use ${remedy}.`);
}
