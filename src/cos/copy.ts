import { NO_BYTES } from "../as/bytes";
import { filterChain, putFilterChain } from "./filters";
import type { ObjectStore } from "./object-store";
import { CosArray, CosDict, isContainer } from "./objects/containers";
import { CosRef, type Direct, type Slot } from "./objects/cos-object";
import { CosStream } from "./objects/cos-stream";
import { CosString } from "./objects/cos-string";

/** Small streams are copied into shared blocks of up to this size, since each buffer of its own costs far more than its bytes. */
const BLOCK_BYTES = 2 ** 16;

/** The entries of a stream dictionary, fit to describe its decrypted data in any file. They may be its own, so do not change them. */
export function slotsWithoutCrypt(dict: CosDict): Map<string, Slot> {
  const filter = dict.direct("Filter");
  if (filter === null || (typeof filter === "string" && filter !== "Crypt")) return dict.slots;
  const chain = filterChain(dict);
  const others = chain.filter((step) => step.name !== "Crypt");
  if (others.length === chain.length) return dict.slots;
  const slots = new Map(dict.slots);
  putFilterChain(slots, others);
  return slots;
}

/** Ways to make a copy differ from its original. */
export interface CopyRules {
  /** What is to stand for an indirect object, in the target. Undefined has it copied. */
  substitute?(original: Direct, ref: CosRef): Slot | undefined;
  /** The entries to copy of a dictionary, or of a stream's. `slots` must not be changed. */
  entriesOf?(dict: CosDict, slots: Map<string, Slot>): Map<string, Slot>;
  onCopy?(copy: CosRef, original: Direct): void;
}

/** Copies objects, with all that they refer to, into a document. Each indirect object is copied once. */
export class Copier {
  private readonly copies = new Map<CosRef, CosRef>();
  private readonly pending: [original: Direct, copy: CosRef][] = [];
  private block = NO_BYTES;
  private blockBytes = BLOCK_BYTES / 8;

  constructor(
    private readonly target: ObjectStore,
    private readonly rules: CopyRules = {},
  ) {}

  /** The copy that an indirect object has, if it has one. */
  copyOf(original: Slot): Direct {
    return original instanceof CosRef ? (this.copies.get(original)?.value ?? null) : null;
  }

  /** If an original cannot be read, the target is left as it was, and the copier must not be used again. */
  copy(slots: readonly Slot[]): Slot[] {
    const copies = slots.map((slot) => this.copySlot(slot));
    this.finish();
    return copies;
  }

  /** Copies of a dictionary's entries but for some, for another dictionary to adopt. */
  copyEntries(dict: CosDict, omitted: readonly string[]): Map<string, Slot> {
    const slots = this.copySlots(dict, dict.slots, omitted);
    this.finish();
    return slots;
  }

  private finish(): void {
    const { pending } = this;
    if (pending.length === 0) return;
    const made: [CosRef, Direct][] = [];
    // A list in place of recursion, since a chain of references can be as long as the file.
    for (let i = 0; i < pending.length; i++) made.push([pending[i][1], this.copyDirect(pending[i][0])]);
    this.target.enrol(made);
    for (let i = 0; i < pending.length; i++) this.rules.onCopy?.(pending[i][1], pending[i][0]);
    pending.length = 0;
  }

  private copySlot(slot: Slot): Slot {
    if (typeof slot !== "object") return slot;
    if (!(slot instanceof CosRef)) return this.copyDirect(slot);
    const original = slot.resolve();
    if (original === null) return null;
    // An object that is only a reference to another stands for that other.
    const source = (typeof original === "object" ? original.ref : undefined) ?? slot;
    let copy = this.copies.get(source);
    if (!copy) {
      const substitute = this.rules.substitute?.(original, source);
      if (substitute !== undefined) return substitute;
      copy = this.target.newRef();
      this.copies.set(source, copy);
      this.pending.push([original, copy]);
    }
    return copy;
  }

  private copyDirect(value: Direct): Direct {
    if (value instanceof CosDict) return this.copyDict(value, value.slots);
    if (value instanceof CosArray) {
      const slots = value.slots.slice();
      const array = CosArray.over(slots);
      for (let i = 0; i < slots.length; i++) {
        if (typeof slots[i] !== "object") continue;
        const copy = this.copySlot(slots[i]);
        if (isContainer(copy)) copy.owner = array;
        slots[i] = copy;
      }
      array.weakKeys = value.weakKeys && new Set(value.weakKeys);
      return array;
    }
    if (value instanceof CosStream) {
      // The bytes of an opened file are the caller's again once it is closed.
      const data = value.data instanceof Uint8Array ? value.data : this.copyBytes(value.raw());
      const dict = this.copyDict(value.dict, slotsWithoutCrypt(value.dict), ["Length"]);
      dict.slots.set("Length", data.length);
      return new CosStream(dict, data);
    }
    return value instanceof CosString && value.ref ? new CosString(value.bytes, { hex: value.hex }) : value;
  }

  private copyDict(original: CosDict, entries: Map<string, Slot>, omitted?: readonly string[]): CosDict {
    const dict = CosDict.over(this.copySlots(original, entries, omitted)).adoptChildren();
    dict.weakKeys = original.weakKeys && new Set(original.weakKeys);
    return dict;
  }

  private copySlots(original: CosDict, entries: Map<string, Slot>, omitted?: readonly string[]): Map<string, Slot> {
    const slots = new Map<string, Slot>();
    (this.rules.entriesOf?.(original, entries) ?? entries).forEach((slot, key) => {
      const copy = omitted?.includes(key) ? null : this.copySlot(slot);
      if (copy !== null) slots.set(key, copy);
    });
    return slots;
  }

  private copyBytes(bytes: Uint8Array): Uint8Array {
    if (bytes.length > BLOCK_BYTES / 4) return bytes.slice();
    if (bytes.length > this.block.length) {
      this.blockBytes = Math.min(2 * this.blockBytes, BLOCK_BYTES);
      this.block = new Uint8Array(this.blockBytes);
    }
    const copy = this.block.subarray(0, bytes.length);
    this.block = this.block.subarray(bytes.length);
    copy.set(bytes);
    return copy;
  }
}
