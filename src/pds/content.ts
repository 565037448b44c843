// From the tree to what is on the pages.
import { concat, IDENTITY, intersectRects, type Matrix, type Rect, transformRect, uniteRects } from "../as/geometry";
import type { CosDict } from "../cos/objects/containers";
import { CosStream, dictOf } from "../cos/objects/cos-stream";
import { derive } from "../pd/derive";
import type { PDDoc } from "../pd/document/pd-doc";
import type { PDPage } from "../pd/page/pd-page";
import { located } from "../pd/structure/edit-tree";
import { type Kid, ownerOf } from "../pd/structure/kids";
import { walkStructure } from "../pd/structure/walk";
import type { PDEElementList } from "../pdfedit/element-list";
import { clipBounds } from "../pdfedit/elements/geometry";
import type { PDEAnyElement } from "../pdfedit/elements/pde-element";
import { PDEContent } from "../pdfedit/pde-content";
import { taggedText } from "../text/tagged-text";

/** @internal */
export type Leaf = Exclude<Kid, { kind: "element" }>;

/** A rectangle in a page's default user space. */
export interface PageArea {
  readonly page: PDPage;
  readonly rect: Rect;
}

/** By the page or form, then by MCID. A whole XObject is at -1. */
type Extents = Map<CosDict, Map<number, Rect | undefined>>;

const EXTENTS = {
  weigh: (extents: Extents): number => [...extents.values()].reduce((sum, own) => sum + 128 * own.size, 256),
};

/** @internal The content and objects under a node, in reading order. */
export function* leavesUnder(doc: PDDoc, node: CosDict): Generator<Leaf> {
  for (const { kid, parent } of walkStructure(node)) if (kid.kind !== "element") yield located(doc, kid, parent);
}

function keyOf(leaf: Leaf): [owner: CosDict, mcid: number] {
  return leaf.kind === "object" ? [dictOf(leaf.object) as CosDict, -1] : [ownerOf(leaf) as CosDict, leaf.mcid];
}

/** @internal It ends in a space where a word ends with it. */
export function textOfLeaf(doc: PDDoc, leaf: Leaf): string {
  const page = doc.pageOf(leaf.page);
  const [owner, mcid] = keyOf(leaf);
  return (page && taggedText(page).get(owner)?.get(mcid)) ?? "";
}

function measure(list: PDEElementList, toPage: Matrix, extents: Extents): Rect | undefined {
  const note = (owner: CosDict, mcid: number, rect: Rect | undefined): void => {
    const own = extents.get(owner) ?? new Map<number, Rect | undefined>();
    extents.set(owner, own.set(mcid, uniteRects([own.get(mcid), rect])));
  };
  const extentOf = (element: PDEAnyElement): Rect | undefined => {
    if (element.type === "place") return undefined;
    if (element.type === "container" || element.type === "group") {
      const rect = measure(element.content, toPage, extents);
      const source = element.type === "container" ? element.structure?.source : undefined;
      if (source) note(source.owner, source.mcid, rect);
      return rect;
    }
    const { bounds } = element;
    const shown = bounds && intersectRects(bounds, clipBounds(element.state.clip));
    let rect =
      shown && shown[0] <= shown[2] && shown[1] <= shown[3] && shown.every(Number.isFinite)
        ? transformRect(toPage, shown)
        : undefined;
    if (element.type === "form" && !element.isInsideItself()) {
      const inner = measure(element.content, concat(element.contentMatrix, toPage), extents);
      const shared = rect && inner && intersectRects(rect, inner);
      rect = shared && shared[0] <= shared[2] && shared[1] <= shared[3] ? shared : undefined;
    }
    if (element.type === "form" || element.type === "image") note(element.stream.dict, -1, rect);
    return rect;
  };
  return uniteRects(list.items.map(extentOf));
}

function extentsOn(page: PDPage): Extents {
  return derive(EXTENTS, page.cos, () => {
    const extents: Extents = new Map();
    measure(PDEContent.fromPage(page), IDENTITY, extents);
    return extents;
  });
}

/** @internal Content in an appearance stream counts as its whole annotation. */
export function boundsOfLeaf(doc: PDDoc, leaf: Leaf): Rect | undefined {
  const annot = leaf.kind === "content" ? leaf.streamOwner : leaf.object instanceof CosStream ? undefined : leaf.object;
  const page = doc.pageOf(leaf.page);
  const [owner, mcid] = keyOf(leaf);
  return annot?.getRect("Rect") ?? (page && extentsOn(page).get(owner)?.get(mcid));
}

/** @internal One for each page, in the order that the pages first come. */
export function areasOf(doc: PDDoc, leaves: Iterable<Leaf>): PageArea[] {
  const areas = new Map<CosDict | undefined, PageArea>();
  for (const leaf of leaves) {
    const page = doc.pageOf(leaf.page);
    const rect = uniteRects([areas.get(leaf.page)?.rect, boundsOfLeaf(doc, leaf)]);
    if (page && rect) areas.set(leaf.page, { page, rect });
  }
  return [...areas.values()];
}

/** @internal The containers and XObjects of some content that some leaves stand for, in the order of the leaves. */
export function elementsOf(content: PDEElementList, leaves: Iterable<Leaf>): PDEAnyElement[] {
  const found = new Map<CosDict, Map<number, PDEAnyElement[]>>();
  for (const element of content.descendants({ forms: true })) {
    const source =
      element.type === "container"
        ? element.structure?.source
        : element.type === "form" || element.type === "image"
          ? { owner: element.stream.dict, mcid: -1 }
          : undefined;
    if (!source) continue;
    const own = found.get(source.owner) ?? new Map<number, PDEAnyElement[]>();
    if (own.has(source.mcid)) own.get(source.mcid)?.push(element);
    else found.set(source.owner, own.set(source.mcid, [element]));
  }
  return Array.from(leaves, keyOf).flatMap(([owner, mcid]) => found.get(owner)?.get(mcid) ?? []);
}
