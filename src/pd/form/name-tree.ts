import { MAX_FIELD_DEPTH } from "./tree/field-type";

export interface NameNode<Item> {
  readonly name: string;
  readonly partialName: string;
  item: Item | undefined;
  readonly kids: NameNode<Item>[];
}

/** Nests items by the parts of their names. The first item with a name keeps it. */
export function nestByName<Item extends { readonly name: string }>(items: Iterable<Item>): NameNode<Item>[] {
  const root: NameNode<Item> = { name: "", partialName: "", item: undefined, kids: [] };
  const nodes = new Map<string, NameNode<Item>>();
  for (const item of items) {
    const parts = item.name.split(".");
    if (parts.length > MAX_FIELD_DEPTH) parts.push(parts.splice(MAX_FIELD_DEPTH - 1).join("."));
    let parent = root;
    // An empty part would be read back as no part.
    for (const partialName of parts.includes("") ? [item.name] : parts) {
      const name = parent === root ? partialName : `${parent.name}.${partialName}`;
      const node = nodes.get(name) ?? { name, partialName, item: undefined, kids: [] };
      if (!nodes.has(name)) parent.kids.push(node);
      nodes.set(name, node);
      parent = node;
    }
    parent.item ??= item;
  }
  return root.kids;
}
