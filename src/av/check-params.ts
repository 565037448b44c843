import { type Color, parseColor } from "../as/color";
import { ASError, invalidArgument } from "../as/errors";
import { isNumbers } from "../as/options";
import { shown } from "../as/wording";
import { checkKeys, isRecord } from "./known-names";
import { parseRanges } from "./page-ranges";
import { type AVParameter, type AVParameters, variableOf } from "./parameters";

/** How a message names a parameter: as a key in code and in files, and as a flag on the command line. */
export type Label = (name: string) => string;

export function asKey(name: string): string {
  return `"${name}"`;
}

/** Puts the place of a fault before its message. */
export function within<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ASError)) throw error;
    throw new ASError(error.code, `${place}: ${error.message}`, { cause: error, limit: error.limit });
  }
}

function rangeText({ min, max, above }: AVParameter): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  const lower = above === undefined ? (min === undefined ? "" : ` of at least ${min}`) : ` above ${above}`;
  return max === undefined ? lower : `${lower} up to ${max}`;
}

function sizeOf(value: unknown): { width: number; height: number } | undefined {
  const written = typeof value === "string" && /^(\d+)(?:x(\d+))?$/i.exec(value);
  let sides: unknown[] = written ? [Number(written[1]), Number(written[2] ?? written[1])] : [value, value];
  if (isRecord(value)) {
    checkKeys(value, ["width", "height"], "A size");
    sides = [value.width, value.height];
  }
  const [width, height] = sides.filter((side): side is number => Number.isInteger(side) && Number(side) > 0);
  return height === undefined ? undefined : { width, height };
}

/** The value in the form that commands get, which shares nothing with what was given. */
export function checkValue(parameter: AVParameter, value: unknown, label: string): unknown {
  const { type, choices, min = -Infinity, max = Infinity, above = -Infinity } = parameter;
  const refuse = (expected: string, given = value): never => {
    throw invalidArgument(`${label} must be ${expected}${parameter.secret ? "" : `, not ${shown(given)}`}.`);
  };
  const chosen = (item: unknown): unknown =>
    !choices || choices.includes(item as string) ? item : refuse(`one of ${choices.join(", ")}`, item);
  switch (type) {
    case "boolean":
      return typeof value === "boolean" ? value : refuse("true or false");
    case "integer":
    case "number": {
      const number = chosen(value) as number;
      const fits = (type === "integer" ? Number.isSafeInteger : Number.isFinite)(number);
      if (fits && number >= min && number <= max && number > above) return number;
      return refuse(`a ${type === "integer" ? "whole " : ""}number${rangeText(parameter)}`);
    }
    case "string":
      return typeof chosen(value) === "string" ? value : refuse("a string");
    case "file":
    case "font":
      if (typeof value === "string" && /^[^\0]+$/.test(value)) return value;
      return refuse(type === "font" ? "a font's name or path" : "a path");
    case "color": {
      if (typeof value !== "string") return refuse('a colour such as "#336699"');
      // A shell takes "#" for the start of a comment.
      const color = (/^[\da-f]+$/i.test(value) ? `#${value}` : value) as Color;
      parseColor(color, label);
      return color;
    }
    case "pages":
      if (typeof value !== "string" && !Number.isInteger(value)) return refuse('page ranges such as "1,3,5-last"');
      if (Number(value) < 0 && typeof value === "number") return refuse("a page's number, from 1");
      within(label, () => parseRanges(String(value)));
      return String(value);
    case "size":
      return Object.freeze(sizeOf(value) ?? refuse("pixels, such as 256 or 200x300"));
    case "box":
      if (!isNumbers(value, 4)) refuse("four numbers");
      return Object.freeze([...(value as number[])]);
    case "list":
      if (!Array.isArray(value) || ![...value].every((item) => typeof item === "string")) refuse("a list of strings");
      return Object.freeze((value as string[]).map(chosen));
    case "switches":
    case "texts": {
      const [kind, expected] = type === "texts" ? ["string", "strings"] : ["boolean", "true or false"];
      if (isRecord(value) && Object.values(value).every((item) => typeof item === kind))
        return Object.freeze({ ...value });
      return refuse(`an object whose values are ${expected}`);
    }
    default:
      throw invalidArgument(`${label} has the unknown type ${shown(type)}.`);
  }
}

/** Only the values that are given. */
export function checkValues(parameters: AVParameters, given: unknown, label: Label): Record<string, unknown> {
  checkKeys(given, Object.keys(parameters), "The parameters", "parameter");
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([name, value]) => [name, checkValue(parameters[name], value, label(name))]));
}

/** The same for values that are kept in a file, where no secret belongs. */
export function checkStoredValues(parameters: AVParameters, given: unknown): Record<string, unknown> {
  const values = checkValues(parameters, given, asKey);
  const secret = Object.keys(values).find((name) => parameters[name].secret);
  if (secret === undefined) return values;
  throw invalidArgument(
    `"${secret}" is a secret, and is never stored. Give it at run time, as in ${variableOf(secret)}.`,
  );
}

export function withDefaults(
  parameters: AVParameters,
  values: Record<string, unknown>,
  label: Label,
): Readonly<Record<string, unknown>> {
  const entries = Object.entries(parameters).flatMap(([name, parameter]) => {
    if (Object.hasOwn(values, name)) return [[name, values[name]]];
    if (parameter.default !== undefined) return [[name, checkValue(parameter, parameter.default, label(name))]];
    if (parameter.required) throw invalidArgument(`Give ${label(name)}: ${parameter.description}.`);
    return [];
  });
  return Object.freeze(Object.fromEntries(entries));
}
