import { type Limits, limitExceeded } from "../../as/limits";

export const enum EntryKind {
  Undefined,
  Free,
  /** At an offset in the file. */
  Plain,
  /** In an object stream. */
  Compressed,
}

/** Where each object lies, by object number (ISO 32000-2, 7.5.4 and 7.5.8.3). */
export class XrefTable {
  /** One more than the highest number that has an entry. */
  size = 0;
  private kinds = new Uint8Array(0);
  /** A plain object's offset, or a compressed one's object stream. */
  private places = new Float64Array(0);
  private generations = new Uint16Array(0);
  private sortedOffsets: Float64Array | undefined;

  constructor(private readonly limits: Readonly<Limits>) {}

  kind(number: number): EntryKind {
    return number < this.size ? this.kinds[number] : EntryKind.Undefined;
  }

  isInUse(number: number): boolean {
    return this.kind(number) >= EntryKind.Plain;
  }

  place(number: number): number {
    return this.places[number];
  }

  generation(number: number): number {
    return number < this.size ? this.generations[number] : 0;
  }

  /** Where the next object after an offset starts, by the entries as they were at the first call. */
  offsetAfter(offset: number): number {
    this.sortedOffsets ??= this.places.filter((_, number) => this.kinds[number] === EntryKind.Plain).sort();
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
    if (size <= this.kinds.length) return;
    if (size - 1 > this.limits.maxObjects) throw limitExceeded(this.limits, "maxObjects", `Object number ${size - 1}`);
    const capacity = Math.min(Math.max(size, this.kinds.length * 2, 64), Math.floor(this.limits.maxObjects) + 1);
    const { kinds, places, generations } = this;
    this.kinds = new Uint8Array(capacity);
    this.places = new Float64Array(capacity);
    this.generations = new Uint16Array(capacity);
    this.kinds.set(kinds);
    this.places.set(places);
    this.generations.set(generations);
  }

  set(number: number, kind: EntryKind, place: number, generation: number): void {
    if (number >= this.size) {
      this.reserve(number + 1);
      this.size = number + 1;
    }
    this.kinds[number] = kind;
    this.places[number] = place;
    this.generations[number] = Math.min(generation, 0xffff);
  }

  /** Sections are read newest first, so an entry that is already there stays. */
  setIfNew(number: number, kind: EntryKind, place: number, generation: number): void {
    if (this.kind(number) === EntryKind.Undefined) this.set(number, kind, place, generation);
  }
}
