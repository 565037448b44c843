// Refusing a misspelt name, with the one that was probably meant.
import { type ASError, invalidArgument } from "../as/errors";

const MAX_COMPARED_LENGTH = 64;

/** Levenshtein's, in one row. */
function distance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    let diagonal = row[0]++;
    for (let j = 1; j <= b.length; j++) {
      const best = Math.min(row[j] + 1, row[j - 1] + 1, diagonal + Number(a[i - 1] !== b[j - 1]));
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row[b.length];
}

export function unknownName(kind: string, name: string, known: readonly string[]): ASError {
  const fold = (text: string): string => text.slice(0, MAX_COMPARED_LENGTH).replace(/[-_ ]/g, "").toLowerCase();
  const distances = known.map((each) => distance(fold(name), fold(each)));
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
