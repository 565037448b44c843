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

const MAX_DEPTH = 256;
const KID_INDICES = { weigh: (indices: Map<CosRef | number, number>): number => 256 + 48 * indices.size };

export function comparePlaces({ path: a }: StructurePlace, { path: b }: StructurePlace): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Each kid's index in /K, by its reference, or by its MCID. It parses no kid that is another object. */
function kidIndices(element: CosDict): Map<CosRef | number, number> {
  const indices = new Map<CosRef | number, number>();
  const kids = element.direct("K");
  for (const [index, slot] of (kids instanceof CosArray ? kids.slots : [element.slot("K")]).entries()) {
    const key = slot instanceof CosDict ? slot.getNumber("MCID") : slot;
    if (key instanceof CosRef || typeof key === "number") indices.set(key, index);
  }
  return indices;
}

/** Finds places from the content upwards, through the parent tree, so that it reads only one page's elements. */
export class StructureMap {
  private readonly places = new Map<CosDict, StructurePlace | undefined>();
  private readonly parents = new Map<CosDict, CosArray | undefined>();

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
      element && place && { path: [...place.path, this.indexOfContent(element, mcid)], replacedBy: place.replacedBy }
    );
  }

  private indicesIn(element: CosDict): Map<CosRef | number, number> {
    const isLarge = (element.getArray("K")?.length ?? 0) > 16;
    return isLarge ? derive(KID_INDICES, element, () => kidIndices(element)) : kidIndices(element);
  }

  private indexOfContent(element: CosDict, mcid: number): number {
    const isReference = (kid: unknown): boolean => kid instanceof CosDict && kid.getNumber("MCID") === mcid;
    return (
      this.indicesIn(element).get(mcid) ??
      element.getArray("K")?.slots.findIndex((slot) => isReference(resolveSlot(slot))) ??
      0
    );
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
