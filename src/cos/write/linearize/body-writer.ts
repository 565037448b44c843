import { concatBytes } from "../../../as/bytes";
import { invalidArgument } from "../../../as/errors";
import { box } from "../../objects/containers";
import type { CosRef } from "../../objects/cos-object";
import { CosStream } from "../../objects/cos-stream";
import type { ObjectWriter } from "../object-writer";
import { Output } from "../output";
import type { SavePlan } from "../save-plan";
import type { FileObject } from "./parts";

/** Counts bytes and drops them. Data that would be copied from the opened file is not even read. */
class Meter extends Output {
  private skipped = 0;

  constructor() {
    super({ write: () => {} });
  }

  override get position(): number {
    return super.position + this.skipped;
  }

  override copy(length: number): void {
    this.skipped += length;
  }
}

/** The bytes that `write` puts out. */
export function capture(write: (out: Output) => void): Uint8Array {
  const chunks: Uint8Array[] = [];
  const out = new Output({ write: (chunk): void => void chunks.push(chunk) });
  write(out);
  out.flush();
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}

/** Writes each object twice: first only to learn its length, which the start of the file depends on. */
export class BodyWriter {
  /** The objects whose data was deflated to measure it. */
  private readonly finished = new Map<FileObject, Uint8Array>();

  constructor(
    private readonly plan: SavePlan,
    private readonly writer: ObjectWriter,
  ) {}

  /** Sets the objects' offsets and lengths. */
  measure(objects: readonly FileObject[]): void {
    const meter = new Meter();
    let offset = 0;
    for (const object of objects) {
      this.plan.task.checkpoint();
      const writeTo = (out: Output): void => this.writer.writeObject(out, object.ref, object.number);
      if (this.mayBeDeflated(object.ref)) {
        const bytes = capture(writeTo);
        this.finished.set(object, bytes);
        object.length = bytes.length;
      } else {
        const start = meter.position;
        writeTo(meter);
        object.length = meter.position - start;
      }
      object.offset = offset;
      offset += object.length;
    }
  }

  write(out: Output, objects: readonly FileObject[]): void {
    for (const object of objects) {
      this.plan.task.checkpoint();
      const { ref, number, length } = object;
      const start = out.position;
      const bytes = this.finished.get(object);
      this.finished.delete(object);
      if (bytes) out.bytes(bytes);
      else this.writer.writeObject(out, ref, number);
      if (out.position !== start + length) throw invalidArgument("The document changed while it was being saved.");
      if (ref.number > 0) this.plan.options.onObjectWritten?.(box(ref), start, length);
    }
  }

  private mayBeDeflated(ref: CosRef): boolean {
    const value = this.plan.options.optimize ? this.plan.valueOf(ref) : null;
    return value instanceof CosStream && value.filters.every((name) => name === "Crypt");
  }
}
