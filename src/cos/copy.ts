import { filterChain, putFilterChain } from "./filters";
import type { ObjectStore } from "./object-store";
import { CosArray, CosDict } from "./objects/containers";
import { CosRef, type Direct, type Slot } from "./objects/cos-object";
import { CosStream } from "./objects/cos-stream";
import { CosString } from "./objects/cos-string";

/** The entries of a stream dictionary, fit to describe the stream's decrypted data in any file. */
export function slotsWithoutCrypt(dict: CosDict): Map<string, Slot> {
  const slots = new Map(dict.slots);
  const chain = filterChain(dict);
  const others = chain.filter((step) => step.name !== "Crypt");
  if (others.length < chain.length) putFilterChain(slots, others);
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
    const made: [CosRef, Direct][] = [];
    // A list in place of recursion, since a chain of references can be as long as the file.
    for (const [original, ref] of this.pending) made.push([ref, this.copyDirect(original)]);
    this.target.enrol(made);
    for (const [original, ref] of this.pending.splice(0)) this.rules.onCopy?.(ref, original);
    return copies;
  }

  private copySlot(slot: Slot): Slot {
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
      const array = CosArray.over(value.slots.map((slot) => this.copySlot(slot))).adoptChildren();
      array.weakKeys = value.weakKeys && new Set(value.weakKeys);
      return array;
    }
    if (value instanceof CosStream) {
      // The bytes of an opened file are the caller's again once it is closed.
      const data = value.data instanceof Uint8Array ? value.data : value.raw().slice();
      const slots = slotsWithoutCrypt(value.dict).set("Length", data.length);
      return new CosStream(this.copyDict(value.dict, slots), data);
    }
    return value instanceof CosString && value.ref ? new CosString(value.bytes, { hex: value.hex }) : value;
  }

  private copyDict(original: CosDict, entries: Map<string, Slot>): CosDict {
    const slots = new Map<string, Slot>();
    for (const [key, slot] of this.rules.entriesOf?.(original, entries) ?? entries) {
      const copy = this.copySlot(slot);
      if (copy !== null) slots.set(key, copy);
    }
    const dict = CosDict.over(slots).adoptChildren();
    dict.weakKeys = original.weakKeys && new Set(original.weakKeys);
    return dict;
  }
}
