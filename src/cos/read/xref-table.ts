import { type Limits, limitExceeded } from "../../as/limits";

export const enum EntryKind {
  Undefined,
  Free,
  /** At an offset in the file. */
  Plain,
  /** In an object stream. */
  Compressed,
}

const KINDS = 4;
/** Unlike the remainder of a double, a mask takes no call to the system's library. */
const KIND_MASK = KINDS - 1;
/** No file is this long, and past it an entry would lose its kind to rounding. */
const LAST_PLACE = 2 ** 50;
const NO_ENTRIES = /* @__PURE__ */ new Float64Array(0);

/** Where each object lies, by object number (ISO 32000-2, 7.5.4 and 7.5.8.3). */
export class XrefTable {
  /** One more than the highest number that has an entry. */
  size = 0;
  /** Each entry's place times `KINDS`, plus its kind. A place is an offset, or an object stream's number. */
  private entries = NO_ENTRIES;
  /** Most files have no generation but 0, and so no need of this. */
  private generations: Uint16Array | undefined = undefined;
  private sortedOffsets: Float64Array | undefined = undefined;

  constructor(private readonly limits: Readonly<Limits>) {}

  kind(number: number): EntryKind {
    return number < this.size ? this.entries[number] & KIND_MASK : EntryKind.Undefined;
  }

  isInUse(number: number): boolean {
    return this.kind(number) >= EntryKind.Plain;
  }

  place(number: number): number {
    return Math.floor(this.entries[number] / KINDS);
  }

  generation(number: number): number {
    return this.generations?.[number] ?? 0;
  }

  /** Where the next object after an offset starts, by the entries as they were at the first call. */
  offsetAfter(offset: number): number {
    this.sortedOffsets ??= this.entries
      .filter((entry) => (entry & KIND_MASK) === EntryKind.Plain)
      .map((entry) => Math.floor(entry / KINDS))
      .sort();
    let [low, high] = [0, this.sortedOffsets.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.sortedOffsets[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return this.sortedOffsets[low] ?? Infinity;
  }

  /** Makes room for the numbers below `size`. */
  reserve(size: number): void {
    if (size <= this.entries.length) return;
    if (size - 1 > this.limits.maxObjects) throw limitExceeded(this.limits, "maxObjects", `Object number ${size - 1}`);
    const capacity = Math.min(Math.max(size, this.entries.length * 2, 64), Math.floor(this.limits.maxObjects) + 1);
    const { entries, generations } = this;
    this.entries = new Float64Array(capacity);
    this.entries.set(entries);
    this.generations &&= new Uint16Array(capacity);
    if (generations) this.generations?.set(generations);
  }

  set(number: number, kind: EntryKind, place: number, generation: number): void {
    if (number >= this.size) {
      this.reserve(number + 1);
      this.size = number + 1;
    }
    this.entries[number] = Math.min(place, LAST_PLACE) * KINDS + kind;
    if (generation > 0 && number > 0) this.generations ??= new Uint16Array(this.entries.length);
    if (this.generations) this.generations[number] = Math.min(generation, 0xffff);
  }

  /** Sections are read newest first, so an entry that is already there stays. */
  setIfNew(number: number, kind: EntryKind, place: number, generation: number): void {
    if (this.kind(number) === EntryKind.Undefined) this.set(number, kind, place, generation);
  }
}
