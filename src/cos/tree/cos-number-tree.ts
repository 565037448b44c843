import { integerIn } from "../../as/options";
import { box, type CosDict } from "../objects/containers";
import { type CosObj, type CosValue, resolveSlot } from "../objects/cos-object";
import { isNullValue } from "../objects/scalars";
import { SortedTree, type TreeKind } from "./sorted-tree";

const NUMBERS: TreeKind<number> = {
  pairsKey: "Nums",
  isKey: (value): value is number => typeof value === "number",
  compare: (a, b): number => a - b,
};

/** A number tree (ISO 32000-2, 7.9.7): a map from integers, such as the catalog's /PageLabels. */
export class CosNumberTree implements Iterable<[key: number, value: CosObj]> {
  private readonly tree: SortedTree<number>;

  /** @param cos The root. An empty dictionary is an empty tree. */
  constructor(readonly cos: CosDict) {
    this.tree = new SortedTree(cos, NUMBERS);
  }

  get(key: number): CosObj | undefined {
    return this.tree.get(key);
  }

  /** A null value removes the key. */
  set(key: number, value: CosValue): void {
    if (isNullValue(value)) this.delete(key);
    else this.tree.set(integerIn(key, -(2 ** 31), 2 ** 31 - 1, "A number tree's key"), value);
  }

  /** Tells whether the key was there. */
  delete(key: number): boolean {
    return this.tree.delete(key);
  }

  *[Symbol.iterator](): IterableIterator<[key: number, value: CosObj]> {
    for (const [key, slot] of this.tree.pairs()) if (resolveSlot(slot) !== null) yield [key, box(slot)];
  }
}
