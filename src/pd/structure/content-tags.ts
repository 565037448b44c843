import type { CosDoc } from "../../cos/cos-doc";
import type { CosDict } from "../../cos/objects/containers";
import { resolveSlot } from "../../cos/objects/cos-object";
import { type CosStream, dictOf } from "../../cos/objects/cos-stream";
import { pageContent } from "../content-stream/page-content";
import { Resources } from "../content-stream/resources";
import { scanContent } from "../content-stream/scan-content";
import type { PDPage } from "../page/pd-page";
import { insertKid, isInTree, kidSlots, ownerOf, readKid, removeKids } from "./kids";
import { ParentTree } from "./parent-tree";

/** A content stream as the structure tree sees it: a page's own, or a form's. */
export interface ContentPlace {
  readonly page: CosDict | undefined;
  readonly stream: CosStream | undefined;
}

/** What a marked-content sequence is in the structure tree. */
export interface ContentTag {
  /** Undefined where the tree does not use the MCID. */
  readonly element: CosDict | undefined;
  /** Where it was read or last written. Undefined for a new sequence. */
  readonly source?: { readonly owner: CosDict; readonly mcid: number };
  /** Whether its text was edited, so that an element's /ActualText no longer holds. */
  readonly hasNewText?: boolean;
}

/** An MCID is an array index in the parent tree, so a wild one must not set the length of that array. */
export const MAX_MCID = 2 ** 20;

export function isMcid(value: number | undefined): value is number {
  return value !== undefined && Number.isInteger(value) && value >= 0 && value < MAX_MCID;
}

/** For each page, an MCID above all that its content has. */
const freeMcids = new WeakMap<CosDict, number>();

/** For each page or form, where the sequences that a write left out were in the tree, since a later one may bring them back. */
const droppedKids = new WeakMap<CosDict, Map<number, { element: CosDict; index: number }>>();

function scanForFreeMcid(page: PDPage): number {
  const task = page.doc.cos.store.task().about(page.cos.objectNumber);
  const resources = new Resources(page.resources);
  let free = 0;
  scanContent(pageContent(page.cos, task), resources, task, ({ name, operands }) => {
    if (name !== "BDC") return;
    const mcid = (operands.dict ?? dictOf(resources.find("Properties", operands.name ?? "")))?.getNumber("MCID");
    if (isMcid(mcid)) free = Math.max(free, mcid + 1);
  });
  return free;
}

/** Makes a sequence that is about to be added to a page a kid of an element, and returns its MCID. */
export function tagNewContent(page: PDPage, element: CosDict, index?: number): number {
  const tree = ParentTree.of(page.doc.cos);
  const mcid = Math.max(freeMcids.get(page.cos) ?? scanForFreeMcid(page), tree?.parentsIn(page.cos)?.length ?? 0);
  freeMcids.set(page.cos, mcid + 1);
  insertKid(element, { kind: "content", mcid, page: page.cos, stream: undefined }, index);
  tree?.setParentOfContent(page.cos, mcid, element);
  return mcid;
}

/** An MCID that is free on a page, whatever is added to it first. */
export function firstFreeMcid(page: PDPage): number {
  return freeMcids.get(page.cos) ?? scanForFreeMcid(page);
}

/**
 * Numbers the sequences of a stream that is being written, and then brings the structure tree into line with it.
 * A sequence that was there keeps its MCID and its place. One from elsewhere in the document joins its element.
 */
export class ContentTagger {
  private readonly tree: ParentTree | undefined;
  private readonly kept = new Set<number>();
  private readonly added: [mcid: number, tag: ContentTag, element: CosDict, index: number | undefined][] = [];
  private readonly reworded: CosDict[] = [];
  private free: number;

  /**
   * @param owner The page or form whose sequences may keep their MCIDs. Undefined if none may.
   * @param tags All that will be numbered.
   */
  constructor(
    private readonly doc: CosDoc,
    private readonly owner: CosDict | undefined,
    tags: readonly ContentTag[],
    leastFree = 0,
  ) {
    this.tree = ParentTree.of(doc);
    this.free = Math.max(leastFree, (owner && this.tree?.parentsIn(owner)?.length) ?? 0);
    for (const { source } of tags)
      if (source && source.owner === owner) this.free = Math.max(this.free, source.mcid + 1);
  }

  /** Undefined for a sequence that has no place in this document's tree. */
  mcidFor(tag: ContentTag): number | undefined {
    const { source } = tag;
    const own = source?.owner.doc === this.doc ? source : undefined;
    // The tree may have been edited since the content was read.
    const listed = own && this.tree?.parentOfContent(own.owner, own.mcid);
    const dropped = own && !listed ? droppedKids.get(own.owner)?.get(own.mcid) : undefined;
    const element = listed ?? dropped?.element ?? tag.element;
    if (tag.hasNewText && element?.doc === this.doc) this.reworded.push(element);
    if (source && source.owner === this.owner && !dropped && !this.kept.has(source.mcid)) {
      this.kept.add(source.mcid);
      return source.mcid;
    }
    if (!this.tree || element?.doc !== this.doc || !isInTree(element, this.doc)) return undefined;
    this.added.push([this.free, tag, element, source?.owner === this.owner ? dropped?.index : undefined]);
    return this.free++;
  }

  /** For a stream that takes the place of the owner's: the tree loses the sequences that were not written. */
  replace(place: ContentPlace): void {
    const { owner, tree, kept } = this;
    const newOwner = ownerOf(place) as CosDict;
    const parents = owner && tree?.parentsIn(owner);
    this.append(place, parents && newOwner !== owner ? owner : newOwner);
    if (!owner || !tree || !parents) return;
    const isGone = (mcid: number): boolean => !kept.has(mcid) && mcid < (this.added[0]?.[0] ?? Infinity);
    const touched = new Set<CosDict>();
    for (const [mcid, slot] of parents.slots.entries()) {
      const element = dictOf(resolveSlot(slot));
      if (element && (isGone(mcid) || newOwner !== owner)) touched.add(element);
      if (element && isGone(mcid)) parents.set(mcid, null);
    }
    const dropped = droppedKids.get(owner) ?? new Map<number, { element: CosDict; index: number }>();
    droppedKids.set(owner, dropped);
    for (const element of touched) {
      removeKids(element, (kid, index) => {
        const goes = kid?.kind === "content" && ownerOf(kid) === owner && isGone(kid.mcid);
        if (goes) dropped.set(kid.mcid, { element, index });
        return goes;
      });
      if (newOwner === owner) continue;
      for (const slot of kidSlots(element)) {
        const reference = dictOf(resolveSlot(slot));
        if (reference?.getStream("Stm")?.dict === owner) reference.set("Stm", place.stream);
      }
    }
    if (newOwner === owner) return;
    newOwner.set("StructParents", owner.getNumber("StructParents"));
    owner.delete("StructParents");
  }

  /** For content that is added to what a page has. */
  append(place: ContentPlace, owner = ownerOf(place) as CosDict): void {
    for (const [mcid, { source }, element, index] of this.added) {
      const original = !source
        ? -1
        : kidSlots(element).findIndex((slot) => {
            const kid = readKid(slot, element);
            return kid?.kind === "content" && kid.mcid === source.mcid && ownerOf(kid) === source.owner;
          });
      insertKid(element, { kind: "content", mcid, ...place }, original < 0 ? index : original + 1);
      this.tree?.setParentOfContent(owner, mcid, element);
    }
    // A set visits what is added to it, and so climbs the tree once.
    const outdated = new Set(this.reworded);
    for (const element of outdated) {
      element.delete("ActualText");
      outdated.add(element.getDict("P") ?? element);
    }
    freeMcids.set(owner, this.free);
  }
}
