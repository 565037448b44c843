/** Bounds the work for each name. Names differ most at their ends. */
const LONGEST_COMPARED = 48;

/** How many characters must be added, dropped or replaced to turn one text into the other (Levenshtein). */
function editDistance(a: string, b: string): number {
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

/** Without case, punctuation, or the [0] that XFA puts after each part. */
function simplified(name: string): string {
  return name
    .slice(-4 * LONGEST_COMPARED)
    .toLowerCase()
    .replace(/\[0\]|[^\p{L}\p{N}]/gu, "")
    .slice(-LONGEST_COMPARED);
}

/** The names that `name` may be a misspelling of, whole or after their last full stop. The nearest is first. */
export function nearNames(name: string, names: readonly string[]): string[] {
  const wanted = simplified(name);
  const tolerance = Math.max(1, Math.floor(wanted.length / 3));
  const score = (text: string): number =>
    Math.abs(text.length - wanted.length) > tolerance ? Infinity : editDistance(wanted, text);
  return names
    .map((each) => ({
      each,
      score: Math.min(score(simplified(each)), score(simplified(each.slice(each.lastIndexOf(".") + 1)))),
    }))
    .filter((match) => match.score <= tolerance)
    .sort((a, b) => a.score - b.score)
    .map((match) => match.each);
}
