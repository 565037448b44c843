import type { Cipher } from "../crypt/security-handler";
import { CosDict } from "../objects/containers";
import { resolveSlot, type Slot } from "../objects/cos-object";
import type { StoredData } from "../objects/cos-stream";
import type { CosFile } from "./cos-file";
import { isStreamLength, searchStreamLength } from "./indirect-object";

/** A stream's data in the opened file. Its length is checked when it is first needed. */
export class StoredStream implements StoredData {
  private knownLength: number | undefined = undefined;
  /** The entries that locate and decrypt the data, safe from later edits to the stream's dictionary. */
  private readonly original: CosDict | undefined;
  private readonly declaredLength: Slot | undefined;

  constructor(
    private readonly file: CosFile,
    dict: CosDict,
    readonly offset: number,
    private readonly number: number,
    private readonly generation: number,
  ) {
    this.original = file.security && CosDict.over(new Map(dict.slots));
    this.declaredLength = dict.slot("Length");
  }

  get isEncrypted(): boolean {
    return this.cipher !== "None";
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
    const { store } = this.file;
    store.task().enforce("maxStreamBytes", this.length(), "A stream");
    const stored = this.readStored(0, this.length());
    return this.file.decrypt(this.cipher, stored, this.number, this.generation);
  }

  private get cipher(): Cipher {
    return (this.original && this.file.security?.cipherOfStream(this.original)) ?? "None";
  }

  private measure(): number {
    const { reader, store } = this.file;
    const stated = resolveSlot(this.declaredLength);
    const declared = typeof stated === "number" ? stated : undefined;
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
