import { CosArray, CosDict } from "../../cos/objects/containers";
import { CosRef, resolveSlot } from "../../cos/objects/cos-object";
import { CosNumberTree } from "../../cos/tree/cos-number-tree";
import { derive } from "../../pd/derive";

/** Where some marked content lies in the structure tree (ISO 32000-2, 14.7). */
export interface StructurePlace {
  /** The index of each kid on the way down from the root. */
  readonly path: readonly number[];
  /** The outermost element above it that has /ActualText. */
  readonly replacedBy: CosDict | undefined;
}

type ContentIndices = Map<CosDict | undefined, Map<number, number>>;

const MAX_DEPTH = 256;
const MANY_KIDS = 16;
const CONTENT_INDICES = {
  weigh: (indices: ContentIndices): number => 256 + 96 * (indices.get(undefined)?.size ?? 0) + 256 * indices.size,
};
const KID_INDICES = { weigh: (indices: Map<CosRef, number>): number => 256 + 48 * indices.size };

export function comparePlaces({ path: a }: StructurePlace, { path: b }: StructurePlace): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Each kid's index in /K, by its reference. It parses no kid. */
function kidIndices(element: CosDict): Map<CosRef, number> {
  const indices = new Map<CosRef, number>();
  const kids = element.direct("K");
  for (const [index, slot] of (kids instanceof CosArray ? kids.slots : [element.slot("K")]).entries())
    if (slot instanceof CosRef) indices.set(slot, index);
  return indices;
}

/** The index of each kid that is marked content: by its page or form, and then its MCID. Under undefined are all. */
function contentIndices(element: CosDict, kids: CosArray): ContentIndices {
  const all = new Map<number, number>();
  const indices: ContentIndices = new Map([[undefined, all]]);
  for (const [index, slot] of kids.slots.entries()) {
    const kid = resolveSlot(slot);
    const reference = kid instanceof CosDict ? kid : undefined;
    const mcid = reference ? reference.getNumber("MCID") : kid;
    if (typeof mcid !== "number") continue;
    const owner = reference?.getStream("Stm")?.dict ?? reference?.getDict("Pg") ?? element.getDict("Pg");
    all.set(mcid, index);
    indices.set(owner, (indices.get(owner) ?? new Map<number, number>()).set(mcid, index));
  }
  return indices;
}

/** Finds places from the content upwards, through the parent tree, so that it reads only one page's elements. */
export class StructureMap {
  private readonly places = new Map<CosDict, StructurePlace | undefined>();
  private readonly parents = new Map<CosDict, CosArray | undefined>();
  private readonly contents = new Map<CosDict, ContentIndices>();

  private constructor(
    private readonly root: CosDict,
    private readonly parentTree: CosNumberTree,
  ) {}

  static of(catalog: CosDict): StructureMap | undefined {
    const root = catalog.getDict("StructTreeRoot");
    const parentTree = root?.getDict("ParentTree");
    const isSuspect = catalog.getDict("MarkInfo")?.getBoolean("Suspects");
    return root && parentTree && !isSuspect ? new StructureMap(root, new CosNumberTree(parentTree)) : undefined;
  }

  /** @param owner The page or form whose content has the MCID. */
  placeOf(owner: CosDict, mcid: number): StructurePlace | undefined {
    if (!this.parents.has(owner)) {
      const key = owner.getNumber("StructParents");
      const parents = key === undefined ? undefined : this.parentTree.get(key);
      this.parents.set(owner, parents?.type === "array" ? parents : undefined);
    }
    const element = this.parents.get(owner)?.getDict(mcid);
    const place = element && this.placeOfElement(element, 0);
    return (
      element &&
      place && { path: [...place.path, this.indexOfContent(element, owner, mcid)], replacedBy: place.replacedBy }
    );
  }

  private indicesIn(element: CosDict): Map<CosRef, number> {
    const isLarge = (element.getArray("K")?.length ?? 0) > MANY_KIDS;
    return isLarge ? derive(KID_INDICES, element, () => kidIndices(element)) : kidIndices(element);
  }

  /** An element may go on over several pages and forms, whose MCIDs are counted apart. */
  private indexOfContent(element: CosDict, owner: CosDict, mcid: number): number {
    const kids = element.getArray("K");
    if (!kids || kids.length < 2) return 0;
    const compute = (): ContentIndices => contentIndices(element, kids);
    const indices =
      this.contents.get(element) ?? (kids.length > MANY_KIDS ? derive(CONTENT_INDICES, element, compute) : compute());
    this.contents.set(element, indices);
    return indices.get(owner)?.get(mcid) ?? indices.get(undefined)?.get(mcid) ?? 0;
  }

  private placeOfElement(element: CosDict, depth: number): StructurePlace | undefined {
    if (element === this.root) return { path: [], replacedBy: undefined };
    if (this.places.has(element) || depth > MAX_DEPTH) return this.places.get(element);
    this.places.set(element, undefined);
    const parent = element.getDict("P");
    const above = parent && this.placeOfElement(parent, depth + 1);
    const index = parent && element.ref && this.indicesIn(parent).get(element.ref);
    if (!above || index === undefined) return undefined;
    const place = {
      path: [...above.path, index],
      replacedBy: above.replacedBy ?? (element.getText("ActualText") ? element : undefined),
    };
    this.places.set(element, place);
    return place;
  }
}
