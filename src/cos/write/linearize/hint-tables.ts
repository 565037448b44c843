import { ByteBuffer } from "../../../as/byte-buffer";
import type { Task } from "../../../as/task";
import { encodeFlate } from "../../../codec/flate";
import { CosDict } from "../../objects/containers";
import type { Slot } from "../../objects/cos-object";
import { CosStream } from "../../objects/cos-stream";
import type { FileObject, Parts } from "./parts";
import { sharedEntries } from "./shared-references";

type Run = readonly FileObject[];

/** At least one, since some readers refuse a table that has a width of zero. */
const bitsFor = (largest: number): number => Math.max(1, 32 - Math.clz32(largest));

const lengthOf = (run: Run): number => run.reduce((total, object) => total + object.length, 0);

/** One item of all of a table's entries, which is stored as its differences from the least. */
class Column {
  readonly least: number;
  readonly bits: number;

  constructor(
    readonly values: readonly number[],
    least?: number,
  ) {
    this.least = least ?? values.reduce((a, b) => Math.min(a, b));
    this.bits = bitsFor(values.reduce((a, b) => Math.max(a, b)) - this.least);
  }
}

/** Writes the hint tables (ISO 32000-2, F.4) as one run of bits, the high ones first. */
class HintWriter {
  readonly out = new ByteBuffer();
  private pending = 0;
  private pendingBits = 0;

  /** @param origin Where the first document-level object lies in the file. */
  constructor(
    private readonly parts: Parts,
    private readonly origin: number,
  ) {}

  /** Tables F.3 and F.4. */
  pageOffsetTable(references: readonly Uint32Array[], task: Task): void {
    const { pages } = this.parts;
    const counts = new Column(pages.map((page) => page.objects.length));
    const lengths = new Column(pages.map((page) => lengthOf(page.objects)));
    const contentOffsets = new Column(
      pages.map(({ objects, contents }) => (contents[0] ?? objects[0]).offset - objects[0].offset),
    );
    const contentLengths = new Column(pages.map((page) => lengthOf(page.contents)));
    const referenceCounts = new Column(
      references.map((list) => list.length),
      0,
    );
    const identifierBits = bitsFor(sharedEntries(this.parts).length - 1);

    this.write(counts.least, 32);
    this.write(this.origin + pages[0].objects[0].offset, 32);
    this.write(counts.bits, 16);
    for (const column of [lengths, contentOffsets, contentLengths]) this.range(column);
    // Numerators of no bits say that a page needs its shared objects from the start of its content.
    for (const value of [referenceCounts.bits, identifierBits, 0, 1]) this.write(value, 16);

    for (const column of [counts, lengths, referenceCounts]) this.column(column);
    for (const list of references) {
      task.checkpoint();
      for (let i = 0; i < list.length; i++) this.write(list[i], identifierBits);
    }
    this.align();
    for (const column of [contentOffsets, contentLengths]) this.column(column);
  }

  /** Tables F.5 and F.6. Each group is one object. */
  sharedObjectTable(): void {
    const entries = sharedEntries(this.parts);
    const lengths = new Column(entries.map((entry) => entry.length));
    this.start(this.parts.shared);
    this.write(this.parts.pages[0].objects.length, 32);
    this.write(entries.length, 32);
    this.write(0, 16);
    this.range(lengths);
    this.column(lengths);
    const hasSignature = new Column(entries.map(() => 0));
    this.column(hasSignature);
  }

  /** Tables F.7 and F.8. */
  thumbnailTable(): void {
    const { thumbnails, sharedByThumbnails } = this.parts;
    const pages = [...thumbnails.keys()].filter((page) => thumbnails[page].length > 0);
    const gaps = new Column(
      pages.map((page, i) => page - (pages[i - 1] ?? -1) - 1),
      0,
    );
    const counts = new Column(pages.map((page) => thumbnails[page].length));
    const lengths = new Column(pages.map((page) => lengthOf(thumbnails[page])));
    this.start(thumbnails[pages[0]]);
    this.write(pages.length, 32);
    this.write(gaps.bits, 16);
    this.range(lengths);
    this.range(counts);
    this.genericTable(sharedByThumbnails);
    for (const column of [gaps, counts, lengths]) this.column(column);
  }

  /** Table F.9. */
  genericTable(run: Run): void {
    this.start(run);
    this.write(run.length, 32);
    this.write(lengthOf(run), 32);
  }

  /** The number and the location of a run's first object. */
  private start([first]: Run): void {
    this.write(first ? first.number : 0, 32);
    this.write(first ? this.origin + first.offset : 0, 32);
  }

  private range({ least, bits }: Column): void {
    this.write(least, 32);
    this.write(bits, 16);
  }

  private column({ values, least, bits }: Column): void {
    for (const value of values) this.write(value - least, bits);
    this.align();
  }

  private align(): void {
    this.write(0, -this.pendingBits & 7);
  }

  private write(value: number, bits: number): void {
    if (bits > 16) this.write(value >>> 16, bits - 16);
    const lowBits = Math.min(bits, 16);
    this.pending = (this.pending << lowBits) | (value & 0xffff);
    this.pendingBits += lowBits;
    while (this.pendingBits >= 8) {
      this.pendingBits -= 8;
      this.out.byte((this.pending >>> this.pendingBits) & 255);
    }
  }
}

/** The primary hint stream (F.3.6). Its locations are those of a file without it. */
export function createHintStream(
  parts: Parts,
  sharedReferences: readonly Uint32Array[],
  origin: number,
  task: Task,
): CosStream {
  const writer = new HintWriter(parts, origin);
  const slots = new Map<string, Slot>([["Filter", "FlateDecode"]]);
  writer.pageOffsetTable(sharedReferences, task);
  slots.set("S", writer.out.length);
  writer.sharedObjectTable();
  if (parts.thumbnails.some((run) => run.length > 0)) {
    slots.set("T", writer.out.length);
    writer.thumbnailTable();
  }
  if (parts.outline.length > 0) {
    slots.set("O", writer.out.length);
    writer.genericTable(parts.outline);
  }
  return new CosStream(CosDict.over(slots), encodeFlate(writer.out.view()));
}
