import type { CosDict } from "../../objects/containers";
import type { CosRef } from "../../objects/cos-object";
import { CosStream } from "../../objects/cos-stream";
import { choosePacks } from "../packing";
import { type GraphNode, MANY_PAGES, NO_PAGE, type ObjectGraph, Use } from "./object-graph";
import { markUsage, type PageUsage } from "./usage";

/** An object that has a place of its own in the file. */
export class FileObject {
  number = 0;
  /** Counted from the first document-level object, as if there were no hint stream. */
  offset = 0;
  length = 0;

  /** @param members What it holds, if it is an object stream. */
  constructor(
    readonly ref: CosRef,
    readonly members: readonly CosRef[] = [],
  ) {}
}

export interface PageSection {
  readonly page: GraphNode;
  /** The page object first. */
  readonly objects: readonly FileObject[];
  /** Those of `objects` that are content streams. */
  readonly contents: readonly FileObject[];
}

/** The parts of a linearized file that hold the document's objects (ISO 32000-2, F.3). */
export interface Parts {
  /** Part 4. */
  readonly opening: readonly FileObject[];
  /** Part 6, and then the pages of part 7. */
  readonly pages: readonly PageSection[];
  /** Part 8. */
  readonly shared: readonly FileObject[];
  /** Part 9. */
  readonly others: readonly FileObject[];
  /** A run of part 6 or part 9. */
  readonly outline: readonly FileObject[];
  /** Runs of part 9, by page index. */
  readonly thumbnails: readonly (readonly FileObject[])[];
  readonly sharedByThumbnails: readonly FileObject[];
}

/** Whether nothing leads to an object but a single page. */
function isPrivate(node: GraphNode): boolean {
  return node.page >= 0 && node.uses === 0 && node.thumbnail === NO_PAGE;
}

/** The outline's dictionary and the items that show at first, from top to bottom (F.3.10). */
function visibleOutline(graph: ObjectGraph, root: GraphNode): GraphNode[] {
  const visible = new Set<GraphNode>();
  const pending: (GraphNode | undefined)[] = [root];
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node || node.isPage || visible.has(node)) continue;
    visible.add(node);
    const item = graph.dictOf(node);
    pending.push(graph.nodeOf(item?.slot("Next")));
    if (node === root || (item?.getNumber("Count") ?? 0) > 0) pending.push(graph.nodeOf(item?.slot("First")));
  }
  return [...visible];
}

/** Hands out the objects. Each goes to the first section that asks for it. */
class Placer {
  private readonly isPlaced: Uint8Array;

  constructor(private readonly graph: ObjectGraph) {
    this.isPlaced = new Uint8Array(graph.nodes.size);
  }

  /** Places objects outside any object stream. */
  plain(nodes: readonly GraphNode[]): FileObject[] {
    return this.take(nodes).map((ref) => new FileObject(ref));
  }

  /**
   * Places objects that may share object streams. Whatever uses a member uses the whole stream, so the objects must
   * be so alike in their use that the stream belongs in the same section as each of them.
   */
  packed(nodes: readonly GraphNode[]): FileObject[] {
    const { plan } = this.graph;
    const refs = this.take(nodes);
    // An object stream costs more than it saves on one object.
    const packs = choosePacks(plan, refs, () => 0).filter((pack) => pack.collection || pack.members.length > 1);
    const inPacks = new Set(packs.flatMap((pack) => pack.members));
    return [
      ...packs.map((pack) => new FileObject(plan.extraObject(null), pack.members)),
      ...refs.filter((ref) => !inPacks.has(ref)).map((ref) => new FileObject(ref)),
    ];
  }

  private take(nodes: readonly GraphNode[]): CosRef[] {
    const refs: CosRef[] = [];
    for (const node of nodes) {
      if (!this.isPlaced[node.id]) refs.push(node.ref);
      this.isPlaced[node.id] = 1;
    }
    return refs;
  }
}

/** The first page takes all that it needs. Any other takes only what nothing else needs. */
function placePage(graph: ObjectGraph, placer: Placer, { page, objects }: PageUsage, isFirst: boolean): PageSection {
  const isStream = (node: GraphNode): boolean => graph.plan.valueOf(node.ref) instanceof CosStream;
  const isOwn = (node: GraphNode): boolean => isFirst || isPrivate(node);
  const listed = graph.referencesIn(graph.dictOf(page)?.slot("Contents"));
  const streams = listed.flatMap((node) => (isStream(node) || !isOwn(node) ? [node] : node.children));
  const lead = placer.plain([page]);
  const contents = placer.plain(streams.filter((node) => isStream(node) && isOwn(node)));
  const rest = [placer.packed(objects.filter(isPrivate)), isFirst ? placer.packed(objects) : []];
  return { page, objects: [lead, contents, ...rest].flat(), contents };
}

function placeThumbnail(placer: Placer, { thumbnailObjects }: PageUsage): FileObject[] {
  const isOwn = (node: GraphNode): boolean => node.thumbnail >= 0 && node.page === NO_PAGE && node.uses === 0;
  const [image] = thumbnailObjects;
  if (!image || !isOwn(image)) return [];
  return [...placer.plain([image]), ...placer.packed(thumbnailObjects.filter(isOwn))];
}

/** Sorts the file's objects into the parts of annex F, and into object streams. */
export function arrangeParts(graph: ObjectGraph, pageRefs: readonly CosRef[]): Parts {
  const root = graph.nodeOf(graph.plan.trailer.slot("Root")) as GraphNode;
  const catalog = graph.dictOf(root) as CosDict;
  const pageNodes = pageRefs.map((ref) => graph.nodeOf(ref) as GraphNode);
  const usage = markUsage(graph, catalog, pageNodes);
  const all = [...graph.nodes.values()];
  const usedFor = (use: Use): GraphNode[] => all.filter((node) => node.uses & use);
  const placer = new Placer(graph);

  const catalogObject = placer.plain([root]);
  const outlineRoot = graph.nodeOf(catalog.slot("Outlines"));
  const visible = outlineRoot ? visibleOutline(graph, outlineRoot) : [];
  const outline = [...placer.plain(visible.slice(0, 1)), ...placer.packed([...visible, ...usedFor(Use.Outline)])];
  const opening = [...catalogObject, ...placer.packed(usedFor(Use.Opening))];

  const pages = usage.map((page, index) => placePage(graph, placer, page, index === 0));
  const opensWithOutline = catalog.getName("PageMode") === "UseOutlines";
  if (opensWithOutline) pages[0] = { ...pages[0], objects: [...pages[0].objects, ...outline] };
  const shared = placer.packed(usage.flatMap(({ objects }) => objects.filter((node) => node.page === MANY_PAGES)));

  // These serve one page and something else. Packed with those of another page, they would be shared objects.
  const ofOnePage = usage.flatMap(({ objects }) => placer.packed(objects));
  const thumbnails = usage.map((page) => placeThumbnail(placer, page));
  const sharedByThumbnails = placer.packed(all.filter((node) => node.thumbnail !== NO_PAGE && node.uses === 0));
  const pageTree = placer.packed(all.filter((node) => graph.dictOf(node)?.slot("Type") === "Pages"));
  const strayPages = placer.plain(all.filter((node) => node.isPage));
  const others = [
    pageTree,
    thumbnails.flat(),
    sharedByThumbnails,
    opensWithOutline ? [] : outline,
    ofOnePage,
    strayPages,
    placer.packed(all),
  ].flat();
  return { opening, pages, shared, others, outline, thumbnails, sharedByThumbnails };
}
