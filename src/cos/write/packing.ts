import type { CosObjCollection } from "../cos-obj-collection";
import { CosDict } from "../objects/containers";
import type { CosRef } from "../objects/cos-object";
import { CosStream } from "../objects/cos-stream";
import { reachableObjects } from "./reachable";
import type { SavePlan } from "./save-plan";

/** The members of one object stream. */
export interface Pack {
  readonly members: CosRef[];
  readonly collection?: CosObjCollection;
}

/** A reader inflates a whole object stream to get one object, so they are kept small. */
const OBJECTS_PER_STREAM = 200;

/** 7.5.7, and two kinds that readers look for early or by offset: an encrypted file's catalog, and signatures. */
export function canPack(plan: SavePlan, ref: CosRef, generation: number): boolean {
  const value = plan.valueOf(ref);
  if (generation !== 0 || value instanceof CosStream || ref === plan.encryptRef) return false;
  if (plan.store.incompressible.has(ref) || (value instanceof CosDict && value.slots.has("ByteRange"))) return false;
  return !(plan.security && ref === plan.trailer.slot("Root"));
}

export function splitIntoPacks(refs: readonly CosRef[]): Pack[] {
  const packs: Pack[] = [];
  for (let i = 0; i < refs.length; i += OBJECTS_PER_STREAM)
    packs.push({ members: refs.slice(i, i + OBJECTS_PER_STREAM) });
  return packs;
}

/** Chooses which of the objects go into object streams, and with which others. */
export function choosePacks(plan: SavePlan, refs: Iterable<CosRef>, generationOf: (ref: CosRef) => number): Pack[] {
  const { objectStreams, crossReference } = plan.options;
  const { chosen } = plan.store.collections;
  if (objectStreams === false || crossReference === false || (!objectStreams && chosen.size === 0)) return [];
  // A hybrid file may hide only what an old viewer does not need.
  const structure = plan.store.doc.root.getDict("StructTreeRoot")?.ref;
  const visible = objectStreams === "hybrid" ? reachableObjects(plan, (ref) => ref === structure) : undefined;

  const ofCollection = new Map<CosObjCollection, Pack>();
  const loose: CosRef[] = [];
  for (const ref of refs) {
    if (visible?.has(ref) || !canPack(plan, ref, generationOf(ref))) continue;
    const collection = chosen.get(ref);
    if (collection) {
      const pack = ofCollection.get(collection) ?? { members: [], collection };
      ofCollection.set(collection, pack);
      pack.members.push(ref);
    } else if (objectStreams) loose.push(ref);
  }
  return [...ofCollection.values(), ...splitIntoPacks(loose)];
}
