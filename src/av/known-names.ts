// Checks on objects that come from JSON.

import { invalidArgument } from "../as/errors";
import { unknownName } from "../as/wording";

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
