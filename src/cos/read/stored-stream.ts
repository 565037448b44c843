import { CosDict } from "../objects/containers";
import type { StoredData } from "../objects/cos-stream";
import type { CosFile } from "./cos-file";
import { isStreamLength, searchStreamLength } from "./indirect-object";

/** A stream's data in the opened file. Its length is checked when it is first needed. */
export class StoredStream implements StoredData {
  private knownLength: number | undefined;
  /** The entries that locate and decrypt the data, safe from later edits to the stream's dictionary. */
  private readonly original: CosDict;

  constructor(
    private readonly file: CosFile,
    dict: CosDict,
    readonly offset: number,
    private readonly number: number,
    private readonly generation: number,
  ) {
    const slots = file.security ? new Map(dict.slots) : new Map().set("Length", dict.slot("Length"));
    this.original = CosDict.over(slots);
  }

  get isEncrypted(): boolean {
    return (this.file.security?.cipherOfStream(this.original) ?? "None") !== "None";
  }

  length(): number {
    this.file.store.requireOpen();
    this.knownLength ??= this.measure();
    return this.knownLength;
  }

  readStored(start: number, length: number): Uint8Array {
    return this.file.reader.read(this.offset + start, length);
  }

  read(): Uint8Array {
    const { security, store } = this.file;
    store.task().enforce("maxStreamBytes", this.length(), "A stream");
    const stored = this.readStored(0, this.length());
    return this.file.decrypt(security?.cipherOfStream(this.original) ?? "None", stored, this.number, this.generation);
  }

  private measure(): number {
    const { reader, store } = this.file;
    const declared = this.original.getNumber("Length");
    const limit = this.file.limitAfter(this.offset);
    const isRight = isStreamLength(reader, this.offset, declared) && this.offset + declared <= limit;
    const length = isRight ? declared : searchStreamLength(reader, this.offset, limit);
    this.file.claim(length);
    if (isRight) return length;
    const isCut = this.offset + length >= reader.length;
    store.log.report({
      code: isCut ? "truncated" : "bad-stream-length",
      message: isCut
        ? "The file ends inside a stream."
        : `A stream has ${length} bytes, but its /Length is ${declared ?? "missing"}.`,
      objectNumber: this.number,
      offset: this.offset,
    });
    return length;
  }
}
