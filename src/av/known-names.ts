// Refusing a misspelt name, with the one that was probably meant.

import { editDistance } from "../as/edit-distance";
import { type ASError, invalidArgument } from "../as/errors";

const MAX_COMPARED_LENGTH = 64;

export function unknownName(kind: string, name: string, known: readonly string[]): ASError {
  const fold = (text: string): string => text.slice(0, MAX_COMPARED_LENGTH).replace(/[-_ ]/g, "").toLowerCase();
  const distances = known.map((each) => editDistance(fold(name), fold(each)));
  const least = Math.min(...distances);
  const list = known.length > 0 ? `The ${kind}s are ${known.join(", ")}.` : "There are none.";
  const hint = least <= 2 && least < name.length ? `Did you mean "${known[distances.indexOf(least)]}"?` : list;
  return invalidArgument(`There is no ${kind} "${name}". ${hint}`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function checkKeys(
  value: unknown,
  known: readonly string[],
  subject: string,
  kind = "key",
): asserts value is Record<string, unknown> {
  if (!isRecord(value)) throw invalidArgument(`${subject} must be an object.`);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined) throw unknownName(kind, unknown, known);
}
