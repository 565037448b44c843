import { editDistance } from "../../as/edit-distance";
import { ASError } from "../../as/errors";

const MOST_SUGGESTED = 3;
/** Bounds the work for each name. Names differ most at their ends. */
const LONGEST_COMPARED = 48;

/** Without case, punctuation, or the [0] that XFA puts after each part. */
function simplified(name: string): string {
  return name
    .slice(-4 * LONGEST_COMPARED)
    .toLowerCase()
    .replace(/\[0\]|[^\p{L}\p{N}]/gu, "")
    .slice(-LONGEST_COMPARED);
}

export function unknownField(name: string, names: readonly string[]): ASError {
  const wanted = simplified(name);
  const tolerance = Math.max(1, Math.floor(wanted.length / 3));
  const score = (text: string): number =>
    Math.abs(text.length - wanted.length) > tolerance ? Infinity : editDistance(wanted, text);
  const near = names
    .map((each) => ({
      each,
      score: Math.min(score(simplified(each)), score(simplified(each.slice(each.lastIndexOf(".") + 1)))),
    }))
    .filter((match) => match.score <= tolerance)
    .sort((a, b) => a.score - b.score)
    .map((match) => match.each);
  const quoted = (list: readonly string[]): string[] => list.slice(0, MOST_SUGGESTED).map((each) => `"${each}"`);
  let hint = "The document has no fields.";
  if (near.length > 0) hint = `Did you mean ${quoted(near).join(" or ")}?`;
  else if (names.length > 0)
    hint = `The names are ${quoted(names).join(", ")}${names.length > MOST_SUGGESTED ? ` and ${names.length - MOST_SUGGESTED} more` : ""}.`;
  return new ASError("not-found", `There is no field "${name}". ${hint}`, { field: name });
}
