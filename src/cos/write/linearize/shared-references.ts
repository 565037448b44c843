import type { CosRef } from "../../objects/cos-object";
import { type GraphNode, MANY_PAGES, type ObjectGraph } from "./object-graph";
import type { FileObject, Parts } from "./parts";

const UNLISTED = -1;

/** The entries of the shared object hint table: each object of the first page, and then of part 8 (F.4.3). */
export function sharedEntries(parts: Parts): FileObject[] {
  return [...parts.pages[0].objects, ...parts.shared];
}

/** By node, the index of the entry that is that object or holds it. */
function entryIndexes(graph: ObjectGraph, entries: readonly FileObject[]): Int32Array {
  const indexes = new Int32Array(graph.nodes.size).fill(UNLISTED);
  for (const [index, { ref, members }] of entries.entries()) {
    const held: readonly CosRef[] = members.length > 0 ? members : [ref];
    for (const each of held) indexes[(graph.nodes.get(each) as GraphNode).id] = index;
  }
  return indexes;
}

/** By node, whether it leads to any entry. This spares each page a walk through, say, all of a form's fields. */
function findWaysToEntries(graph: ObjectGraph, indexes: Int32Array): Uint8Array {
  const nodes = [...graph.nodes.values()];
  const referrers = new Map<GraphNode, GraphNode[]>();
  for (const node of nodes) {
    if (indexes[node.id] !== UNLISTED || node.isPage) continue;
    for (const child of node.children) {
      const known = referrers.get(child);
      if (known) known.push(node);
      else referrers.set(child, [node]);
    }
  }
  const found = new Set(nodes.filter((node) => indexes[node.id] !== UNLISTED));
  const leads = new Uint8Array(nodes.length);
  for (const node of found) {
    leads[node.id] = 1;
    for (const referrer of referrers.get(node) ?? []) found.add(referrer);
  }
  return leads;
}

/** For each page, the indexes of the shared entries that it needs. The first page has its own section, and lists none. */
export function findSharedReferences(graph: ObjectGraph, parts: Parts): Uint32Array[] {
  const indexes = entryIndexes(graph, sharedEntries(parts));
  const leadsToEntry = findWaysToEntries(graph, indexes);

  const entriesFrom = (starts: readonly GraphNode[]): Uint32Array => {
    const found = new Set<number>();
    graph.walk(starts, (node) => {
      if (indexes[node.id] !== UNLISTED) found.add(indexes[node.id]);
      return leadsToEntry[node.id] === 1;
    });
    return Uint32Array.from(found).sort();
  };

  // Pages that enter the shared objects at the same places need the same ones.
  const listsByEntrances = new Map<string, Uint32Array>();
  let totalBytes = 0;
  return parts.pages.map(({ page }, index) => {
    const entrances: GraphNode[] = [];
    graph.walk(index === 0 ? [] : page.children, (node) => {
      const isShared = node.page === MANY_PAGES || indexes[node.id] !== UNLISTED;
      if (isShared && leadsToEntry[node.id]) entrances.push(node);
      return !isShared;
    });
    const key = entrances.map((node) => node.id).join();
    const list = listsByEntrances.get(key) ?? entriesFrom(entrances);
    listsByEntrances.set(key, list);
    totalBytes += list.byteLength;
    graph.plan.task.enforce("maxStreamBytes", totalBytes, "The hint table of shared objects");
    return list;
  });
}
