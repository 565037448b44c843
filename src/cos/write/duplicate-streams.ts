import { sha256 } from "@noble/hashes/sha2.js";
import { ByteBuffer } from "../../as/byte-buffer";
import { bytesToLatin1 } from "../../as/bytes";
import { CosDict } from "../objects/containers";
import type { CosRef, Slot } from "../objects/cos-object";
import { CosStream, dictOf } from "../objects/cos-stream";
import { Serializer } from "../syntax/serializer";
import { reachableObjects } from "./reachable";
import type { SavePlan } from "./save-plan";

/** Two of these that look alike are still two things: a user can hide one layer and show the other. */
const TYPES_WITH_IDENTITY: readonly unknown[] = ["OCG", "Page", "Pages", "Catalog", "Annot", "StructElem"];
const MAX_DEPTH = 16;

/** Sorts objects into classes whose members are the same, down through what they refer to. */
class Likeness {
  private readonly classes = new Map<CosRef, number>();
  private readonly descriptions = new Map<string, number>();
  private readonly serializer: Serializer;
  private nextClass = 1;
  private depth = 0;

  /** @param sharedLengths The lengths that more than one stream has. Only those streams are worth hashing. */
  constructor(
    private readonly plan: SavePlan,
    private readonly sharedLengths: Set<number>,
  ) {
    this.serializer = new Serializer(plan.task.limits, {
      numberOf: (ref): number => this.classOf(ref),
      generationOf: (): number => 0,
    });
  }

  classOf(ref: CosRef): number {
    const known = this.classes.get(ref);
    if (known !== undefined) return known;
    // A class of its own for now, which is what a cycle back to it sees.
    const own = this.nextClass++;
    this.classes.set(ref, own);
    const description = this.depth < MAX_DEPTH ? this.describe(ref) : undefined;
    if (description === undefined) return own;
    const shared = this.descriptions.get(description) ?? own;
    this.descriptions.set(description, shared);
    this.classes.set(ref, shared);
    return shared;
  }

  private describe(ref: CosRef): string | undefined {
    let value: Slot = this.plan.valueOf(ref);
    const dict = dictOf(value);
    const hasIdentity =
      TYPES_WITH_IDENTITY.includes(dict?.slot("Type")) ||
      dict?.slots.has("StructParent") ||
      dict?.slots.has("StructParents");
    if (hasIdentity || this.plan.store.pinned.has(ref)) return undefined;
    const description = new ByteBuffer();
    if (value instanceof CosStream) {
      if (!this.sharedLengths.has(value.rawLength)) return undefined;
      this.plan.task.checkpoint();
      description.append(sha256(value.raw()));
      const entries = [...value.dict.slots].filter(([key]) => key !== "Length");
      value = CosDict.over(new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1))));
    }
    this.depth++;
    this.serializer.write(description, value);
    this.depth--;
    return bytesToLatin1(sha256(description.view()));
  }
}

/** Makes every reference to a stream lead to the first stream that is the same. */
export function mergeDuplicateStreams(plan: SavePlan): void {
  const streams: CosRef[] = [];
  const lengths = new Set<number>();
  const sharedLengths = new Set<number>();
  for (const ref of reachableObjects(plan)) {
    const value = plan.valueOf(ref);
    if (!(value instanceof CosStream)) continue;
    streams.push(ref);
    (lengths.has(value.rawLength) ? sharedLengths : lengths).add(value.rawLength);
  }
  const likeness = new Likeness(plan, sharedLengths);
  const firstOfClass = new Map<number, CosRef>();
  for (const ref of streams) {
    const first = firstOfClass.get(likeness.classOf(ref));
    if (first) plan.aliases.set(ref, first);
    else firstOfClass.set(likeness.classOf(ref), ref);
  }
}
