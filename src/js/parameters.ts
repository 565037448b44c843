// The first letter of one of Acrobat's parameters tells its type: c for text, n for a number, b for a boolean.
import { invalidArgument } from "../as/errors";
import { keywordFor } from "../as/keywords";
import { namedArguments, toNumber, toText } from "./util/arguments";

type Split<Names extends string> = Names extends `${infer First} ${infer Rest}` ? [First, ...Split<Rest>] : [Names];

type NamesOfFields = "aFields" | "oFields";

/** A path may also be the file's bytes. */
type Parameter<Name> = Name extends "cPath" | "cDIPath"
  ? string | Uint8Array
  : Name extends NamesOfFields
    ? string | readonly string[]
    : Name extends `c${Capitalize<string>}`
      ? string
      : Name extends `n${Capitalize<string>}`
        ? number
        : Name extends `b${Capitalize<string>}`
          ? boolean
          : unknown;

type ByName<Names extends string> = { [Name in Split<Names>[number]]?: Parameter<Name> };
type ByPosition<Names extends string[]> = { [Index in keyof Names]?: Parameter<Names[Index]> | null };

/** The arguments of a method with these parameters: by position, or as one object. */
export type Args<Names extends string> = ByPosition<Split<Names>> | [ByName<Names>];

function convert(name: string, value: unknown): unknown {
  if (value instanceof Uint8Array && name.endsWith("Path")) return value;
  if (/^c[A-Z]/.test(name)) return toText(value);
  if (/^n[A-Z]/.test(name)) return toNumber(value);
  if (/^b[A-Z]/.test(name)) return Boolean(value);
  return name.endsWith("Fields") ? [value].flat().map(toText) : value;
}

/** @internal The arguments by name, converted as Acrobat converts them. */
export function read<Names extends string>(args: readonly unknown[], names: Names): ByName<Names> {
  const given = Object.entries(namedArguments(args, names.split(" ")));
  return Object.fromEntries(given.map(([name, value]) => [name, convert(name, value)])) as ByName<Names>;
}

/** @internal */
export function listOf(value: unknown, name: string): unknown[] {
  if (Array.isArray(value)) return Array.from(value);
  throw invalidArgument(`${name} must be an array.`);
}

/** @internal Scripts often give coordinates as text. */
export function numbersOf(value: unknown, name: string, count?: number): number[] {
  const numbers = listOf(value, name).map(toNumber);
  if (numbers.every(Number.isFinite) && numbers.length === (count ?? numbers.length)) return numbers;
  throw invalidArgument(`${name} must be an array of ${count ?? "finite"} numbers.`);
}

/** @internal What a table has for one of Acrobat's keywords. */
export function lookUp<Value>(table: Readonly<Record<string, Value>>, keyword: unknown, name: string): Value {
  const key = toText(keyword);
  if (Object.hasOwn(table, key)) return table[key];
  throw invalidArgument(`${name} must be one of ${Object.keys(table).join(", ")}, not "${key.slice(0, 100)}".`);
}

/** @internal The keyword for which a table has a value. */
export function keywordOf(table: Readonly<Record<string, unknown>>, value: unknown): string {
  return keywordFor(table, value) ?? "";
}
