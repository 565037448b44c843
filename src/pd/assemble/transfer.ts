import { Copier, type CopyRules } from "../../cos/copy";
import { box, CosDict } from "../../cos/objects/containers";
import type { CosObj, CosRef, Direct, Slot } from "../../cos/objects/cos-object";
import { CosStream } from "../../cos/objects/cos-stream";
import type { PDDoc } from "../document/pd-doc";
import { isSkeleton, ResourceImporter } from "./resource-importer";

/** Changes the entries of a dictionary that is being copied. It returns `slots` itself, or a new map. */
export type Rewrite = (dict: CosDict, slots: Map<string, Slot>) => Map<string, Slot>;

const RESOURCE_TYPES: ReadonlySet<string | undefined> = new Set(["Font", "OCG", "OCMD"]);

function isAnnotationOrField(dict: CosDict): boolean {
  return (
    (dict.has("Rect") && dict.has("Subtype")) ||
    dict.has("FT") ||
    (dict.has("T") && (dict.has("Kids") || dict.has("Parent")))
  );
}

/**
 * One copying of some pages. Pages, annotations, fields and tags are first each given a counterpart in the target, and
 * then filled in. A reference to one that has no counterpart becomes null, so nothing comes along unasked.
 */
export class Transfer implements CopyRules {
  readonly importer: ResourceImporter;
  readonly rewrites: Rewrite[] = [];
  private readonly counterparts = new Map<CosDict, CosDict>();
  private readonly copier: Copier;

  /**
   * @param pages Each once, in their new order.
   * @param isWhole Whether they are all the pages of another document, so that what belongs to no page comes too.
   */
  constructor(
    readonly target: PDDoc,
    readonly source: PDDoc,
    readonly pages: readonly CosDict[],
    readonly isWhole: boolean,
  ) {
    this.importer = ResourceImporter.between(target.cos, source.cos);
    this.copier = new Copier(target.cos.store, this);
  }

  get isWithinDocument(): boolean {
    return this.target.cos === this.source.cos;
  }

  /** The counterpart, which is made if there is none. */
  reserve(original: CosDict): CosDict {
    let counterpart = this.counterparts.get(original);
    if (!counterpart) {
      const { store } = this.target.cos;
      counterpart = CosDict.over(new Map());
      store.enrol([[store.newRef(), counterpart]]);
      this.pair(original, counterpart);
    }
    return counterpart;
  }

  pair(original: CosDict, counterpart: CosDict): void {
    this.counterparts.set(original, counterpart);
  }

  counterpartOf(original: Direct | undefined): CosDict | undefined {
    return original instanceof CosDict ? this.counterparts.get(original) : undefined;
  }

  copy(slot: Slot | undefined): CosObj {
    return box(this.copier.copy([slot ?? null])[0]);
  }

  /** Copies of a dictionary's entries, but for some. They have no parent yet. */
  copyEntries(original: CosDict, omitted: readonly string[]): Record<string, CosObj> {
    return Object.fromEntries(
      Array.from(this.copier.copyEntries(original, omitted), ([key, slot]) => [key, box(slot)]),
    );
  }

  /** Gives a counterpart its entries. It is a new object, so nothing has to be told. */
  fill(original: CosDict, omitted: readonly string[]): CosDict {
    const counterpart = this.reserve(original);
    const slots = this.copier.copyEntries(original, omitted);
    counterpart.slots.forEach((slot, key) => void slots.set(key, slot));
    counterpart.slots = slots;
    return counterpart.adoptChildren();
  }

  /** Whether something that leads to a page still does after the copying. */
  keepsPage(page: CosDict | undefined): boolean {
    return this.isWithinDocument || this.counterpartOf(page) !== undefined;
  }

  substitute(original: Direct, ref: CosRef): Slot | undefined {
    const counterpart = this.counterpartOf(original);
    if (counterpart) return counterpart.toSlot();
    if (original instanceof CosStream) return this.importer.copy(ref);
    if (!(original instanceof CosDict)) return undefined;
    if (RESOURCE_TYPES.has(original.getName("Type"))) return this.importer.copy(ref);
    // A namespace is known by its dictionary (14.7.4).
    if (this.isWithinDocument && original.getString("NS")) return ref;
    const isPage = this.source.indexOfPage(original) >= 0;
    if (!isPage && !isSkeleton(original) && !isAnnotationOrField(original)) return undefined;
    return this.isWithinDocument && isPage ? ref : null;
  }

  entriesOf(dict: CosDict, slots: Map<string, Slot>): Map<string, Slot> {
    let entries = slots;
    for (const rewrite of this.rewrites) entries = rewrite(dict, entries);
    return entries;
  }
}
