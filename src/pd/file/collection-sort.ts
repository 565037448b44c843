// A portfolio's sort order (ISO 32000-2, table 156).
import type { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import { foldName } from "./file-index";

export interface CollectionSortKey {
  readonly field: string;
  /** True by default. */
  readonly ascending?: boolean;
}

export type CollectionValue = string | number | Date;

export function readSortOrder(collection: CosDict): Required<CollectionSortKey>[] {
  const sort = collection.getDict("Sort");
  if (!sort) return [];
  return [...(sort.getArray("S") ?? [sort.get("S")])].flatMap((name, i) => {
    const ascending = sort.getArray("A")?.getBoolean(i) ?? (i === 0 ? sort.getBoolean("A") : undefined) ?? true;
    return name.type === "name" ? [{ field: name.value, ascending }] : [];
  });
}

export function writeSortOrder(collection: CosDict, order: readonly CollectionSortKey[]): void {
  const fields = order.map(({ field }) => new CosName(field));
  const directions = order.map(({ ascending }) => ascending ?? true);
  const entries = order.length === 1 ? { S: fields[0], A: directions[0] } : { S: fields, A: directions };
  collection.set("Sort", order.length === 0 ? null : { Type: new CosName("CollectionSort"), ...entries });
}

/** Text is compared without case and in no locale, so that the order is the same everywhere. No value comes last. */
export function sortItems<Item>(
  items: Iterable<Item>,
  order: readonly Required<CollectionSortKey>[],
  readValue: (item: Item, field: string) => CollectionValue | undefined,
): Item[] {
  const rankOf = (value: CollectionValue | undefined): string | number | undefined =>
    typeof value === "string" ? foldName(value) : value?.valueOf();
  const rows = Array.from(items, (item) => ({ item, ranks: order.map(({ field }) => rankOf(readValue(item, field))) }));
  rows.sort((first, second) => {
    for (const [i, { ascending }] of order.entries()) {
      const [a, b] = [first.ranks[i], second.ranks[i]];
      if (a === b) continue;
      if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
      return a < b === ascending ? -1 : 1;
    }
    return 0;
  });
  return rows.map(({ item }) => item);
}
