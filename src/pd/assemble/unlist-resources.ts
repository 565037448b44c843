// Pages that share a resource dictionary would keep a deleted page's images and forms in the file.

import type { Task } from "../../as/task";
import { CosDict } from "../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../cos/objects/cos-object";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";
import { holdersIn, isContentHolder, ResourceUse } from "../content-stream/used-resources";
import { dictsIn } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";

const CATEGORIES = ["XObject", "Pattern", "Shading", "ExtGState", "Font"];

/** Goes through resource dictionaries and those of the forms, patterns and fonts in them, each once. */
class ResourceWalk {
  private readonly seen = new Set<unknown>();

  /** @param inner The part of a holder's resources to go into. */
  constructor(private readonly inner: (holder: CosStream | CosDict) => CosDict | undefined) {}

  *from(start: readonly (CosDict | undefined)[]): Generator<[resource: Direct, list: CosDict, name: string]> {
    const pending = [...start];
    for (const resources of pending) {
      for (const list of CATEGORIES.map((category) => resources?.getDict(category))) {
        if (!list || !this.isNew(list)) continue;
        for (const [name, slot] of [...list.slots]) {
          const resource = resolveSlot(slot);
          yield [resource, list, name];
          for (const holder of holdersIn(resource)) if (this.isNew(holder)) pending.push(this.inner(holder));
        }
      }
    }
  }

  private isNew(object: unknown): boolean {
    return this.seen.size < this.seen.add(object).size;
  }
}

/** A page's appearance streams, as if they were the XObjects of one resource dictionary. */
function appearancesOn(page: PDPage): CosDict {
  const values = (dict: CosDict | undefined): Direct[] => Array.from(dict?.slots.values() ?? [], resolveSlot);
  const forms = dictsIn(page.cos.getArray("Annots"))
    .flatMap((annot) => values(annot.getDict("AP")))
    .flatMap((appearance) => (appearance instanceof CosDict ? values(appearance) : [appearance]))
    .filter((form) => form instanceof CosStream);
  return CosDict.over(new Map([["XObject", CosDict.over(new Map(forms.map((form, index) => [`${index}`, form])))]]));
}

function* usedBy(pages: readonly PDPage[], task: Task): Generator<Direct> {
  const use = new ResourceUse(task);
  const walk = new ResourceWalk((holder) => use.ofHolder(holder));
  for (const page of pages) {
    const appearances = appearancesOn(page);
    // An appearance with no resources of its own leans on the page's, and may lack its /Subtype.
    const leans = [...(appearances.getDict("XObject")?.slots.values() ?? [])].some(
      (form) => !isContentHolder(form as CosStream) || !(form as CosStream).dict.has("Resources"),
    );
    const fonts = leans ? CosDict.over(new Map([["Font", page.resources?.slot("Font") ?? null]])) : undefined;
    for (const [resource] of walk.from([use.ofPage(page.cos, page.resources), appearances, fonts])) yield resource;
  }
}

/** Takes what only the deleted pages use out of the resource dictionaries that stay. */
export function unlistResources(doc: PDDoc, deleted: readonly PDPage[], staying: readonly PDPage[]): void {
  const task = doc.cos.store.task();
  const ownResources = (holder: CosStream | CosDict): CosDict | undefined => dictOf(holder)?.getDict("Resources");
  const ancestors = new Set([...deleted, ...staying].map(({ cos }) => cos.getDict("Parent")));
  for (const node of ancestors) ancestors.add(node?.getDict("Parent"));
  const formResources = doc.cos.root.getDict("AcroForm")?.getDict("DR");
  const lists = [
    ...staying.flatMap((page) => [page.resources, appearancesOn(page)]),
    ...Array.from(ancestors, (node) => node?.getDict("Resources")),
    formResources,
  ];
  const listings = [...new ResourceWalk(ownResources).from(lists)];
  const listed = new Set(listings.map(([resource]) => resource));
  const isShared = [...new ResourceWalk(ownResources).from(deleted.map((page) => page.resources))].some(([resource]) =>
    listed.has(resource),
  );
  if (!isShared) return;
  const doomed = new Set([...usedBy(deleted, task)].filter((resource) => listed.has(resource)));
  for (const slot of formResources?.getDict("Font")?.slots.values() ?? []) doomed.delete(resolveSlot(slot));
  for (const resource of doomed.size > 0 ? usedBy(staying, task) : [])
    if (doomed.delete(resource) && doomed.size === 0) break;
  for (const [resource, list, name] of listings) if (doomed.has(resource) && list.doc) list.delete(name);
}
