import { box, CosDict } from "../objects/containers";
import type { CosRef, Slot } from "../objects/cos-object";
import type { Numbering } from "../syntax/serializer";
import { ObjectWriter } from "./object-writer";
import type { Output } from "./output";
import { choosePacks, type Pack } from "./packing";
import type { SavePlan } from "./save-plan";
import { createXrefStream, withFreeList, writeXrefTable, type XrefEntry, XrefType } from "./xref-section";

/** What an update has to keep to. */
interface ExistingNumbering extends Numbering {
  /** Whether a number must stay free. */
  isReserved(number: number): boolean;
}

/** Writes objects and the cross-reference section that lists them: a whole file's, or one update's. */
export class SectionWriter implements Numbering {
  readonly entries: XrefEntry[] = [];
  private readonly numbers = new Map<CosRef, number>();
  private readonly writer: ObjectWriter;

  /**
   * @param size The first object number that is not taken.
   * @param existing The numbers of objects that keep theirs.
   */
  constructor(
    private readonly plan: SavePlan,
    private readonly out: Output,
    private size: number,
    private readonly existing?: ExistingNumbering,
  ) {
    this.writer = new ObjectWriter(plan, this);
  }

  numberOf(ref: CosRef): number | undefined {
    return (
      this.numbers.get(ref) ?? (this.existing ? this.existing.numberOf(ref) : this.numbers.get(this.plan.target(ref)))
    );
  }

  generationOf(ref: CosRef): number {
    return this.existing?.generationOf(ref) ?? 0;
  }

  /** Numbers the objects that need it, and decides which go into object streams. */
  arrange(refs: ReadonlySet<CosRef>): Pack[] {
    for (const ref of refs) if (this.existing?.numberOf(ref) === undefined) this.giveNumber(ref);
    return choosePacks(this.plan, refs, (ref) => this.generationOf(ref));
  }

  writeObjects(refs: ReadonlySet<CosRef>, packs: readonly Pack[]): void {
    const packed = new Set(packs.flatMap((pack) => pack.members));
    for (const ref of refs) if (!packed.has(ref)) this.writeObject(ref);

    const streams = packs.map(() => this.addExtraObject());
    const streamOfCollection = new Map(packs.map((pack, i) => [pack.collection, streams[i]]));
    for (const [i, { members, collection }] of packs.entries()) {
      const numbered = members.map((ref) => [this.numberOf(ref) as number, this.plan.valueOf(ref)] as const);
      streams[i].value = this.writer.packObjects(
        numbered,
        collection?.extends && streamOfCollection.get(collection.extends),
      );
      const place = this.writeObject(streams[i]).number;
      for (const [detail, [number]] of numbered.entries())
        this.entries.push({ number, type: XrefType.Compressed, place, detail });
    }
  }

  /** Ends the section with a table and a trailer. */
  finishWithTable(previous?: number): number {
    const offset = this.out.position;
    // An object in an object stream is free to readers of the table alone (7.5.8.4).
    const hide = (entry: XrefEntry): XrefEntry =>
      entry.type === XrefType.Compressed ? { ...entry, type: XrefType.Free, detail: 1 } : entry;
    writeXrefTable(this.out, withFreeList(this.entries.map(hide)));
    this.writeTrailer(this.trailerSlots(previous), offset);
    return offset;
  }

  finishWithStream(previous?: number): void {
    const ref = this.addExtraObject();
    const offset = this.out.position;
    const own = { number: this.size - 1, type: XrefType.Plain, place: offset, detail: 0 };
    ref.value = createXrefStream(withFreeList([...this.entries, own]), this.trailerSlots(previous));
    this.writeObject(ref);
    this.out.text(`startxref\n${offset}\n%%EOF\n`);
  }

  /** A table for every reader, then an empty update whose /XRefStm reveals the packed objects to newer ones. */
  finishAsHybrid(): void {
    const hidden = this.entries
      .filter((entry) => entry.type === XrefType.Compressed)
      .sort((a, b) => a.number - b.number);
    const ref = this.addExtraObject();
    ref.value = createXrefStream(hidden, new Map([["Size", this.size]]));
    const streamOffset = this.writeObject(ref).place;
    const trailer = this.trailerSlots(this.finishWithTable()).set("XRefStm", streamOffset);
    const offset = this.out.position;
    this.out.text("xref\n0 0\n");
    this.writeTrailer(trailer, offset);
  }

  finishWithoutXref(): void {
    this.writeTrailer(this.plan.trailer.slots);
  }

  private addExtraObject(): CosRef {
    const ref = this.plan.extraObject(null);
    this.giveNumber(ref);
    return ref;
  }

  private giveNumber(ref: CosRef): void {
    while (this.existing?.isReserved(this.size)) {
      this.entries.push({ number: this.size++, type: XrefType.Free, place: 0, detail: 1 });
    }
    this.numbers.set(ref, this.size++);
  }

  private writeObject(ref: CosRef): XrefEntry {
    const { out, plan } = this;
    const entry = {
      number: this.numberOf(ref) as number,
      type: XrefType.Plain,
      place: out.position,
      detail: this.generationOf(ref),
    };
    plan.task.checkpoint();
    this.writer.writeObject(out, ref, entry.number, entry.detail);
    if (ref.number > 0) plan.options.onObjectWritten?.(box(ref), out.origin + entry.place, out.position - entry.place);
    this.entries.push(entry);
    return entry;
  }

  private trailerSlots(previous: number | undefined): Map<string, Slot> {
    return new Map<string, Slot>([["Size", this.size], ["Prev", previous ?? null], ...this.plan.trailer.slots]);
  }

  private writeTrailer(slots: Map<string, Slot>, xrefOffset?: number): void {
    this.out.text("trailer\n");
    this.writer.writePlain(this.out.buffer, CosDict.over(slots));
    this.out.text(xrefOffset === undefined ? "\n%%EOF\n" : `\nstartxref\n${xrefOffset}\n%%EOF\n`);
  }
}
