import { compareBytes } from "../../as/bytes";
import { invalidArgument } from "../../as/errors";
import { box, type CosDict } from "../objects/containers";
import { type CosObj, type CosValue, resolveSlot } from "../objects/cos-object";
import { CosString } from "../objects/cos-string";
import { isNullValue } from "../objects/scalars";
import { encodeUtf16 } from "../objects/text-string";
import { SortedTree, type TreeKind } from "./sorted-tree";

const NAMES: TreeKind<CosString> = {
  pairsKey: "Names",
  isKey: (value): value is CosString => value instanceof CosString,
  compare: (a, b): number => compareBytes(a.bytes, b.bytes),
};

/**
 * A name tree (ISO 32000-2, 7.9.6): a map from strings, such as the catalog's /Names /EmbeddedFiles.
 * A key given as text matches in any text encoding; a CosString matches by its bytes.
 */
export class CosNameTree implements Iterable<[key: CosString, value: CosObj]> {
  private readonly tree: SortedTree<CosString>;

  /** @param cos The root. An empty dictionary is an empty tree. */
  constructor(readonly cos: CosDict) {
    this.tree = new SortedTree(cos, NAMES);
  }

  get(key: string | CosString): CosObj | undefined {
    return this.tree.get(this.spell(key));
  }

  /** A null value removes the key. */
  set(key: string | CosString, value: CosValue): void {
    if (isNullValue(value)) this.delete(key);
    else this.tree.set(this.spell(key), value);
  }

  /** Tells whether the key was there. */
  delete(key: string | CosString): boolean {
    return this.tree.delete(this.spell(key));
  }

  *[Symbol.iterator](): IterableIterator<[key: CosString, value: CosObj]> {
    for (const [key, slot] of this.tree.pairs()) if (resolveSlot(slot) !== null) yield [key, box(slot)];
  }

  /** The spelling that the tree already has, or else the shortest. */
  private spell(key: string | CosString): CosString {
    if (key instanceof CosString) return key.isIndirect ? new CosString(key.bytes) : key;
    if (typeof key !== "string") throw invalidArgument("A name tree's key is a string or a CosString.");
    const shortest = new CosString(key);
    const bigEndian = encodeUtf16(key);
    const others = [bigEndian, bigEndian.map((_, i) => bigEndian[i ^ 1]), new TextEncoder().encode(`\ufeff${key}`)].map(
      (bytes) => new CosString(bytes),
    );
    return [shortest, ...others].find((spelling) => this.tree.get(spelling)) ?? shortest;
  }
}
