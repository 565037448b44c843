import type { CosDict } from "../../objects/containers";
import { type GraphNode, MANY_PAGES, NO_PAGE, type ObjectGraph, Use } from "./object-graph";

/** The entries of the catalog that a viewer needs in order to open the document (ISO 32000-2, F.3.5). */
const OPENING_KEYS = ["ViewerPreferences", "PageMode", "Threads", "OpenAction", "AcroForm"];

/** The objects that a page and its thumbnail lead to, and that no earlier one does. Nearest first. */
export interface PageUsage {
  readonly page: GraphNode;
  readonly objects: readonly GraphNode[];
  readonly thumbnailObjects: readonly GraphNode[];
}

function markUse(graph: ObjectGraph, starts: readonly GraphNode[], use: Use): void {
  graph.walk(starts, (node) => {
    const isNew = (node.uses & use) === 0;
    node.uses |= use;
    return isNew;
  });
}

/** All pages together pass through an object at most twice: to claim it, and to find that it is shared. */
function claim(graph: ObjectGraph, starts: GraphNode[], role: "page" | "thumbnail", index: number): GraphNode[] {
  const claimed: GraphNode[] = [];
  graph.walk(starts, (node) => {
    if (node[role] === MANY_PAGES || (role === "thumbnail" && node.page === index)) return false;
    if (node[role] === NO_PAGE) claimed.push(node);
    node[role] = node[role] === NO_PAGE ? index : MANY_PAGES;
    return true;
  });
  return claimed;
}

/** Marks each object with what uses it. */
export function markUsage(graph: ObjectGraph, catalog: CosDict, pages: readonly GraphNode[]): PageUsage[] {
  for (const [key, slot] of catalog.slots) {
    const use = OPENING_KEYS.includes(key) ? Use.Opening : key === "Outlines" ? Use.Outline : Use.Other;
    markUse(graph, graph.referencesIn(slot), use);
  }
  for (const [key, slot] of graph.plan.trailer.slots) {
    if (key !== "Root") markUse(graph, graph.referencesIn(slot), key === "Encrypt" ? Use.Opening : Use.Other);
  }
  return pages.map((page, index) => ({
    page,
    objects: claim(graph, page.children, "page", index),
    thumbnailObjects: claim(graph, graph.referencesIn(graph.dictOf(page)?.slot("Thumb")), "thumbnail", index),
  }));
}
