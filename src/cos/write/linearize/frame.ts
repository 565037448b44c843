import { concatBytes, latin1ToBytes } from "../../../as/bytes";
import { ASError } from "../../../as/errors";
import { CosDict } from "../../objects/containers";
import type { Slot } from "../../objects/cos-object";
import type { CosStream } from "../../objects/cos-stream";
import type { ObjectWriter } from "../object-writer";
import type { SavePlan } from "../save-plan";
import { createXrefStream, withFreeList, writeXrefTable, type XrefEntry, XrefType } from "../xref-section";
import { capture } from "./body-writer";
import { createHintStream } from "./hint-tables";
import type { Layout } from "./layout";
import type { FileObject } from "./parts";

/** Enough for the linearization dictionary with the largest numbers that it can hold. */
const PARAMETERS_BYTES = 136;
/** Allows for the first cross-reference section to grow when its offsets become final. */
const SLACK_BYTES = 32;
/** The hint tables hold locations in 32 bits. */
const LARGEST_FILE = 2 ** 32 - 1;
const FIRST_XREF_END = "startxref\n0\n%%EOF\n";

/** All of a linearized file that is not the document's objects. */
export interface Frame {
  /** Parts 1 to 3: the header, the linearization dictionary and the first page's cross-reference section. */
  readonly head: Uint8Array;
  /** Part 5. */
  readonly hintStream: Uint8Array;
  /** Part 11: the main cross-reference section. */
  readonly tail: Uint8Array;
}

const plainEntry = ({ number }: FileObject, place: number): XrefEntry => ({
  number,
  type: XrefType.Plain,
  place,
  detail: 0,
});

const endOf = (objects: readonly FileObject[]): number =>
  objects[objects.length - 1].offset + objects[objects.length - 1].length;

/** Makes the frame for objects that have been measured. `origin` is where the first of them lies in the file. */
export class FrameBuilder {
  private readonly header: string;
  private readonly firstXrefOffset: number;

  constructor(
    private readonly plan: SavePlan,
    private readonly layout: Layout,
    private readonly writer: ObjectWriter,
  ) {
    this.header = plan.header(layout.usesXrefStreams);
    this.firstXrefOffset = this.header.length + PARAMETERS_BYTES;
  }

  /** Every offset depends on the length of the first section, which holds some of them. So it is padded to a guess. */
  build(sharedReferences: readonly Uint32Array[]): Frame {
    const { layout, plan } = this;
    let firstXref = this.firstXref(this.firstXrefOffset, 0);
    for (;;) {
      const room = firstXref.length + SLACK_BYTES + (layout.usesXrefStreams ? firstXref.length >> 4 : 0);
      const origin = this.firstXrefOffset + room + FIRST_XREF_END.length;
      const hintStream = this.streamBytes(
        layout.hints,
        createHintStream(layout.parts, sharedReferences, origin, plan.task),
      );
      firstXref = this.firstXref(origin, hintStream.length);
      if (firstXref.length >= room) continue;

      const tail = this.mainXref(origin + hintStream.length);
      const start = this.header + this.parameters(origin, hintStream.length, tail.length);
      const end = `${"\n".padStart(room - firstXref.length)}${FIRST_XREF_END}`;
      return { head: concatBytes([latin1ToBytes(start), firstXref, latin1ToBytes(end)]), hintStream, tail };
    }
  }

  /** Table F.1. */
  private parameters(origin: number, hintLength: number, tailLength: number): string {
    const { parts, parameters, front, objects, usesXrefStreams } = this.layout;
    const mainOffset = origin + hintLength + endOf(objects);
    if (mainOffset + tailLength > LARGEST_FILE) {
      throw new ASError("unsupported", "A linearized file cannot be larger than 4 GB. Save without `linearize`.");
    }
    const entries = [
      "/Linearized 1",
      `/L ${mainOffset + tailLength}`,
      `/H[${origin + endOf(parts.opening)} ${hintLength}]`,
      `/O ${parts.pages[0].objects[0].number}`,
      `/E ${origin + hintLength + endOf(front)}`,
      `/N ${parts.pages.length}`,
      `/T ${mainOffset + (usesXrefStreams ? 0 : `xref\n0 ${parameters.number}`.length)}`,
    ];
    return `${`${parameters.number} 0 obj\n<<${entries.join("")}>>\nendobj`.padEnd(PARAMETERS_BYTES - 1)}\n`;
  }

  private firstXref(origin: number, hintLength: number): Uint8Array {
    const { layout } = this;
    const { opening, pages } = layout.parts;
    const entries = [
      plainEntry(layout.parameters, this.header.length),
      ...(layout.usesXrefStreams ? [plainEntry(layout.firstXref, this.firstXrefOffset)] : []),
      ...layout.entriesOf(opening, origin),
      plainEntry(layout.hints, origin + endOf(opening)),
      ...layout.entriesOf(pages[0].objects, origin + hintLength),
    ].sort((a, b) => a.number - b.number);
    const trailer = new Map<string, Slot>([
      ["Size", layout.size],
      ["Prev", origin + hintLength + endOf(layout.objects)],
      ...this.plan.trailer.slots,
    ]);
    return this.section(layout.firstXref, entries, trailer);
  }

  private mainXref(shift: number): Uint8Array {
    const { objects, back, mainXref, parameters, usesXrefStreams } = this.layout;
    const entries = this.layout.entriesOf(back, shift);
    if (usesXrefStreams) entries.push(plainEntry(mainXref, shift + endOf(objects)));
    const section = this.section(mainXref, withFreeList(entries), new Map([["Size", parameters.number]]));
    return concatBytes([section, latin1ToBytes(`startxref\n${this.firstXrefOffset}\n%%EOF\n`)]);
  }

  private section(object: FileObject, entries: readonly XrefEntry[], trailer: Map<string, Slot>): Uint8Array {
    if (this.layout.usesXrefStreams) return this.streamBytes(object, createXrefStream(entries, trailer));
    return capture((out) => {
      writeXrefTable(out, entries);
      out.text("trailer\n");
      this.writer.writePlain(out.buffer, CosDict.over(trailer));
      out.text("\n");
    });
  }

  private streamBytes({ ref, number }: FileObject, stream: CosStream): Uint8Array {
    ref.value = stream;
    return capture((out) => this.writer.writeObject(out, ref, number));
  }
}
