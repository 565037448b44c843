import { CosArray } from "../../cos/objects/containers";

interface Run {
  readonly first: number;
  readonly last: number;
  /** Where the numbers of `first` start in `values`, and how far those of each next CID lie on. */
  readonly values: CosArray;
  readonly start: number;
  readonly step: number;
}

/** A CIDFont's /W or /W2 (ISO 32000-2, 9.7.4.3). Ranges stay ranges, however wide. */
export class CidMetrics {
  private readonly runs: Run[] = [];
  private isSorted = true;

  /** @param count The numbers for each CID: 1 in /W and 3 in /W2. */
  constructor(array: CosArray | undefined, count: number) {
    for (let i = 0; array && i + 1 < array.length; ) {
      const first = array.getNumber(i);
      const next = array.direct(i + 1);
      if (first !== undefined && next instanceof CosArray) {
        this.add({ first, last: first + Math.floor(next.length / count) - 1, values: next, start: 0, step: count });
        i += 2;
      } else if (first !== undefined && typeof next === "number") {
        this.add({ first, last: next, values: array, start: i + 2, step: 0 });
        i += 2 + count;
      } else i++;
    }
  }

  /** One of a CID's numbers, in thousandths of an em. */
  get(cid: number, which = 0): number | undefined {
    const run = this.isSorted ? this.search(cid) : this.runs.findLast(({ first, last }) => first <= cid && cid <= last);
    return run?.values.getNumber(run.start + (cid - run.first) * run.step + which);
  }

  private add(run: Run): void {
    if (run.last < run.first) return;
    if (run.first <= (this.runs.at(-1)?.last ?? -1)) this.isSorted = false;
    this.runs.push(run);
  }

  private search(cid: number): Run | undefined {
    for (let low = 0, high = this.runs.length - 1; low <= high; ) {
      const middle = (low + high) >> 1;
      const run = this.runs[middle];
      if (cid < run.first) high = middle - 1;
      else if (cid > run.last) low = middle + 1;
      else return run;
    }
    return undefined;
  }
}
