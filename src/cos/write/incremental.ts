import type { ByteSink } from "../../as/byte-source";
import { ASError } from "../../as/errors";
import { CosRef } from "../objects/cos-object";
import { Output } from "./output";
import type { SavePlan } from "./save-plan";
import { SectionWriter } from "./section-writer";
import { LARGEST_TABLE_OFFSET, XrefType } from "./xref-section";

const LAST_GENERATION = 65535;

/** An update cannot touch the header, so a later version goes into the catalog (7.5.2). Tells whether one does. */
function raiseVersion(plan: SavePlan): boolean {
  const { doc, file } = plan.store;
  const stated = [file?.header?.version ?? doc.version, doc.root.getName("Version") ?? ""];
  if (!plan.isPdf || stated.some((version) => version >= doc.version)) return false;
  plan.overrideInCatalog("Version", doc.version);
  return true;
}

/** The opened file's bytes, then an update with every object that differs from them (ISO 32000-2, 7.5.6). */
export function saveIncrementally(plan: SavePlan, sink: ByteSink): void {
  const { store, task } = plan;
  const { file } = store;
  if (!file?.chain || !file.hasSoundOffsets(task)) {
    const reason = file
      ? "The file's cross-reference data is missing or wrong"
      : "The document was not opened from a file";
    throw new ASError("incremental-refused", `${reason}, so no update can build on it. Save without \`incremental\`.`);
  }
  const { reader, chain } = file;
  const out = new Output(sink, chain.base);
  out.copy(reader.length, (start, length) => {
    task.checkpoint();
    return reader.read(start, length);
  });
  const edited = new Set(store.changed);
  if (raiseVersion(plan)) edited.add(plan.trailer.slot("Root") as CosRef);
  if (edited.size > 0) {
    const changed = [...edited].filter((ref) => ref.number > 0).sort((a, b) => a.number - b.number);
    const extras = [...plan.trailer.slots.values()].filter(
      (slot) => slot instanceof CosRef && slot.number < 0,
    ) as CosRef[];
    const written = new Set([...changed.filter((ref) => ref.value !== null), ...extras]);
    // A new object whose number is reserved is written under a later one.
    const isReserved = (number: number): boolean => file.isDangling(number, task);
    const keepsNumber = (ref: CosRef): boolean => ref.value !== null && !isReserved(ref.number);
    const section = new SectionWriter(plan, out, store.size, {
      numberOf: (ref): number | undefined =>
        store.find(ref.number) === ref && keepsNumber(ref) ? ref.number : undefined,
      generationOf: (ref): number => (ref.number > 0 ? store.generationOf(ref) : 0),
      isReserved,
    });
    for (const ref of changed) {
      const detail = Math.min(store.generationOf(ref) + 1, LAST_GENERATION);
      if (!keepsNumber(ref)) section.entries.push({ number: ref.number, type: XrefType.Free, place: 0, detail });
    }
    out.text("\n");
    const packs = section.arrange(written);
    section.writeObjects(written, packs);
    const [newest] = chain.sections;
    // Some readers give up on an offset that leads to a comment before the section.
    reader.parseAt(newest.offset, ({ lexer }) => lexer.skipSpace());
    const previous = reader.offset - chain.base;
    if (packs.length > 0 || newest.kind === "stream" || out.position > LARGEST_TABLE_OFFSET)
      section.finishWithStream(previous);
    else section.finishWithTable(previous);
  }
  out.flush();
}
