import { Copier, type CopyRules } from "../../cos/copy";
import type { CosDoc } from "../../cos/cos-doc";
import { CosDict } from "../../cos/objects/containers";
import { type CosRef, type Direct, resolveSlot, type Slot } from "../../cos/objects/cos-object";
import { CosStream } from "../../cos/objects/cos-stream";
import { isContentHolder, type ResourceUse } from "../content-stream/used-resources";
import { adoptLayers } from "../layer/adopt-layers";

const SKELETON_TYPES: ReadonlySet<string | undefined> = new Set([
  "Catalog",
  "Pages",
  "Page",
  "StructTreeRoot",
  "StructElem",
  "Outlines",
  "Thread",
  "Bead",
]);

/** Whether an object is part of what holds a document together, so that copying it would bring all the rest along. */
export function isSkeleton(value: Direct): boolean {
  if (!(value instanceof CosDict)) return false;
  const isElement = value.getName("S") !== undefined && value.getDict("P")?.slots.has("K") === true;
  return isElement || SKELETON_TYPES.has(value.getName("Type"));
}

/** A target's, by source. */
const noImporters = (): WeakMap<CosDoc, ResourceImporter> => new WeakMap();

/**
 * Copies fonts, images, forms and layers from one document to another. It lasts from call to call until either side
 * is edited, so that pages which come one at a time still share what they shared.
 */
export class ResourceImporter implements CopyRules {
  /** If set, forms and Type 3 fonts bring only the resources that they use. */
  pruner: ResourceUse | undefined = undefined;
  private readonly copier: Copier;
  private readonly editCount: number;
  private readonly newLayers = new Map<CosDict, CosDict>();
  private isStale = false;

  private constructor(
    private readonly target: CosDoc,
    private readonly source: CosDoc,
  ) {
    this.copier = new Copier(target.store, this);
    this.editCount = source.store.editCount;
  }

  static between(target: CosDoc, source: CosDoc): ResourceImporter {
    const bySource = target.store.companion(noImporters);
    let importer = bySource.get(source);
    if (!importer || importer.isStale || importer.editCount !== source.store.editCount) {
      importer = new ResourceImporter(target, source);
      bySource.set(source, importer);
    }
    return importer;
  }

  /** The copy of a direct container has no parent yet. Within one document, indirect objects are shared. */
  copy(slot: Slot): Slot {
    const wasStale = this.isStale;
    // A copier that has thrown must not be used again.
    this.isStale = true;
    const [copy] = this.copier.copy([slot]);
    this.isStale = wasStale;
    return copy;
  }

  /** What `copy` has given for an indirect object. */
  copyOf(original: Slot): Direct {
    return this.target === this.source ? resolveSlot(original) : this.copier.copyOf(original);
  }

  /** Lists the layers that have come along. */
  finish(): void {
    adoptLayers(this.target, this.source, this.newLayers);
    this.newLayers.clear();
    this.pruner = undefined;
  }

  substitute(original: Direct, ref: CosRef): Slot | undefined {
    if (this.target === this.source) return ref;
    return isSkeleton(original) ? null : undefined;
  }

  entriesOf(dict: CosDict, slots: Map<string, Slot>): Map<string, Slot> {
    const holder = dict.owner instanceof CosStream ? dict.owner : dict;
    const prunes = this.pruner !== undefined && slots.has("Resources") && isContentHolder(holder);
    if (!prunes && !slots.has("StructParent") && !slots.has("StructParents")) return slots;
    const entries = new Map(slots);
    entries.delete("StructParent");
    entries.delete("StructParents");
    if (prunes) entries.set("Resources", this.pruner?.ofHolder(holder) ?? null);
    return entries;
  }

  onCopy(copy: CosRef, original: Direct): void {
    const isLayer = original instanceof CosDict && original.getName("Type") === "OCG";
    if (isLayer) this.newLayers.set(original, copy.value as CosDict);
    // A layer that was renamed is still that layer.
    if (!isLayer) copy.onChange = this.markStale;
  }

  private readonly markStale = (): void => {
    this.isStale = true;
  };
}
