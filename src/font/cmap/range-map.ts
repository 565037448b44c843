/** Sorted ranges that do not overlap, three numbers each: the first code, the last code and the first code's value. */
type Ranges = number[];

/** Joins two lists, `newer` hiding what it overlaps. Uses up `older`. */
function overlay(older: Ranges, newer: Ranges): Ranges {
  const joined: Ranges = [];
  let next = 0;
  for (let i = 0; i < newer.length; i += 3) {
    const low = newer[i];
    const high = newer[i + 1];
    for (; next < older.length && older[next] <= high; next += 3) {
      const olderLow = older[next];
      const olderHigh = older[next + 1];
      if (olderLow < low) joined.push(olderLow, Math.min(olderHigh, low - 1), older[next + 2]);
      if (olderHigh > high) {
        older[next] = high + 1;
        older[next + 2] += high + 1 - olderLow;
        break;
      }
    }
    joined.push(low, high, newer[i + 2]);
  }
  for (; next < older.length; next++) joined.push(older[next]);
  return joined;
}

/** Maps ranges of codes to values, which are never negative. Later ranges hide earlier ones. */
export class RangeMap {
  /** Ranges as they came, in rising runs, oldest first. Runs of like size are joined, as in a merge sort. */
  private readonly runs: Ranges[] = [];

  /** @param rises Whether values rise with the codes of a range, or all its codes share one. */
  constructor(private readonly rises = true) {}

  get isEmpty(): boolean {
    return this.runs.length === 0;
  }

  add(low: number, high: number, value: number): void {
    const { runs } = this;
    // A shared value is stored plus the code, so that splitting a range treats both kinds alike.
    const first = this.rises ? value : value + low;
    const run = runs.length > 0 ? runs[runs.length - 1] : undefined;
    if (run && low > run[run.length - 2]) {
      run.push(low, high, first);
      return;
    }
    while (runs.length > 1 && runs[runs.length - 2].length <= 2 * runs[runs.length - 1].length) this.joinLastRuns();
    runs.push([low, high, first]);
  }

  /** -1 for a code in no range. */
  get(code: number): number {
    if (this.isEmpty) return -1;
    while (this.runs.length > 1) this.joinLastRuns();
    const ranges = this.runs[0];
    let first = 0;
    let last = ranges.length / 3 - 1;
    while (first <= last) {
      const middle = (first + last) >> 1;
      const at = middle * 3;
      if (code < ranges[at]) last = middle - 1;
      else if (code > ranges[at + 1]) first = middle + 1;
      else return ranges[at + 2] - ranges[at] + (this.rises ? code : 0);
    }
    return -1;
  }

  private joinLastRuns(): void {
    const [older, newer] = this.runs.splice(-2);
    this.runs.push(overlay(older, newer));
  }
}
