// The /K of a structure element or of the tree's root (ISO 32000-2, 14.7.2 and 14.7.5).
import type { CosDoc } from "../../cos/cos-doc";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { type CosValue, resolveSlot, type Slot } from "../../cos/objects/cos-object";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";

/** A marked-content sequence: in a page's own content, or else in a stream that the page shows. */
export interface ContentKid {
  readonly kind: "content";
  readonly mcid: number;
  readonly page: CosDict | undefined;
  readonly stream: CosStream | undefined;
  /** What refers to the stream, such as an annotation. */
  readonly streamOwner?: CosDict | undefined;
}

export interface ObjectKid {
  readonly kind: "object";
  readonly object: CosDict | CosStream;
  readonly page: CosDict | undefined;
}

export type Kid = { readonly kind: "element"; readonly dict: CosDict } | ContentKid | ObjectKid;

const MAX_PAGE_SEARCH = 256;

export function kidSlots(parent: CosDict): readonly Slot[] {
  const kids = parent.direct("K");
  if (kids instanceof CosArray) return kids.slots;
  return kids === null ? [] : [parent.slot("K") ?? null];
}

/** An element's /Pg. Where a writer has left it out, viewers take an ancestor's. */
export function pageOfElement(element: CosDict): CosDict | undefined {
  let node: CosDict | undefined = element;
  for (let i = 0; node && !node.slots.has("Pg") && i < MAX_PAGE_SEARCH; i++) node = node.getDict("P");
  return node?.getDict("Pg");
}

/** Whether /P leads from a node up to the root. */
export function isInTree(node: CosDict, doc: CosDoc): boolean {
  const root = doc.root.getDict("StructTreeRoot");
  const seen = new Set<CosDict>();
  let above: CosDict | undefined = node;
  while (above && above !== root && seen.size < seen.add(above).size) above = above.getDict("P");
  return above !== undefined && above === root;
}

/**
 * Undefined for what is missing, or is no kid.
 * @param knownPage The parent's page, or null if it is known to have none.
 */
export function readKid(slot: Slot, parent: CosDict, knownPage?: CosDict | null): Kid | undefined {
  const parentPage = (): CosDict | undefined =>
    knownPage === undefined ? pageOfElement(parent) : (knownPage ?? undefined);
  const value = resolveSlot(slot);
  if (typeof value === "number") return { kind: "content", mcid: value, page: parentPage(), stream: undefined };
  if (!(value instanceof CosDict)) return undefined;
  if (value.has("S")) return { kind: "element", dict: value };
  const page = value.slots.has("Pg") ? value.getDict("Pg") : parentPage();
  const mcid = value.getNumber("MCID");
  if (mcid !== undefined)
    return { kind: "content", mcid, page, stream: value.getStream("Stm"), streamOwner: value.getDict("StmOwn") };
  const object = value.direct("Obj");
  if (object instanceof CosDict || object instanceof CosStream) return { kind: "object", object, page };
  return value.has("K") ? { kind: "element", dict: value } : undefined;
}

/** The dictionary whose /StructParents leads to a sequence's element. */
export function ownerOf(kid: Pick<ContentKid, "page" | "stream">): CosDict | undefined {
  return dictOf(kid.stream) ?? kid.page;
}

/** /K as an array of the parent's own, which it is made if need be. */
export function kidArray(parent: CosDict): CosArray {
  const known = parent.getArray("K");
  if (known) return known;
  const kids = CosArray.over(kidSlots(parent).slice()).adoptChildren();
  kids.owner = parent;
  parent.slots.set("K", kids);
  parent.changed();
  return kids;
}

function kidValue(parent: CosDict, kid: Kid): CosValue {
  if (kid.kind === "element") return kid.dict;
  const hasContent = (): boolean => kidSlots(parent).some((slot) => readKid(slot, parent)?.kind !== "element");
  // A new /Pg must not change the page of a kid that has inherited one.
  if (kid.page && !parent.has("Pg") && (kidSlots(parent).length === 0 || !(pageOfElement(parent) || hasContent())))
    parent.set("Pg", kid.page);
  if (kid.kind === "object") return { Type: new CosName("OBJR"), Obj: kid.object, Pg: kid.page };
  if (!kid.stream && kid.page === parent.getDict("Pg")) return kid.mcid;
  return { Type: new CosName("MCR"), MCID: kid.mcid, Pg: kid.page, Stm: kid.stream, StmOwn: kid.streamOwner };
}

/** Changes /K alone. The default place is the end. */
export function insertKid(parent: CosDict, kid: Kid, index = Infinity): void {
  const value = kidValue(parent, kid);
  const kids = kidArray(parent);
  if (index >= kids.length) kids.push(value);
  else kids.insert(index, value);
}

/** Changes /K alone. `test` is given undefined for a slot that holds no kid. Returns the first place that was emptied, or -1. */
export function removeKids(parent: CosDict, test: (kid: Kid | undefined, index: number) => boolean): number {
  const goes = kidSlots(parent).map((slot, index) => test(readKid(slot, parent), index));
  if (goes.includes(true)) kidArray(parent).retain((_, index) => !goes[index]);
  return goes.indexOf(true);
}
