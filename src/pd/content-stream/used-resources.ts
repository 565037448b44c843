import type { Task } from "../../as/task";
import { CosDict } from "../../cos/objects/containers";
import { type Direct, resolveSlot, type Slot } from "../../cos/objects/cos-object";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";
import { contentParts, decodeContent, pageContent } from "./page-content";
import { type ResourceCategory, Resources } from "./resources";
import { scanContent } from "./scan-content";

/** Something with content of its own and a /Resources entry: a form, a tiling pattern or a Type 3 font. */
export type ContentHolder = CosStream | CosDict;

/** Resource names, each as its category, a slash and the name. */
type Names = Set<string>;

const CATEGORIES: ReadonlyMap<string, ResourceCategory> = new Map([
  ["Tf", "Font"],
  ["Do", "XObject"],
  ["gs", "ExtGState"],
  ["cs", "ColorSpace"],
  ["CS", "ColorSpace"],
  ["scn", "Pattern"],
  ["SCN", "Pattern"],
  ["sh", "Shading"],
  ["BDC", "Properties"],
  ["DP", "Properties"],
]);

export const DEFAULT_SPACE_NAMES: readonly string[] = ["DefaultGray", "DefaultRGB", "DefaultCMYK"];

const scannedPages = new WeakMap<CosDict, { data: unknown[]; names: string[] }>();

function parts(key: string): [category: ResourceCategory, name: string] {
  const slash = key.indexOf("/");
  return [key.slice(0, slash) as ResourceCategory, key.slice(slash + 1)];
}

export function isContentHolder(value: Direct | undefined): value is ContentHolder {
  if (value instanceof CosStream) return value.dict.getName("Subtype") === "Form" || value.dict.has("PatternType");
  return value instanceof CosDict && value.has("CharProcs");
}

/** The content that using a resource can run. */
export function holdersIn(resource: Direct): ContentHolder[] {
  const dict = resource instanceof CosDict ? resource : undefined;
  return [resource, dict?.getDict("SMask")?.getStream("G"), dict?.getArray("Font")?.getDict(0)].filter(isContentHolder);
}

/** A resource dictionary that belongs to no document and shares the listed objects. It is only to be copied or cloned. */
function listing(
  names: Iterable<string>,
  find: (category: ResourceCategory, name: string) => Slot | undefined,
): CosDict {
  const categories = new Map<string, CosDict>();
  for (const [category, name] of Array.from(names, parts)) {
    const slot = find(category, name);
    if (slot === undefined || slot === null) continue;
    if (!categories.has(category)) categories.set(category, CosDict.over(new Map()));
    categories.get(category)?.slots.set(name, slot);
  }
  return CosDict.over(new Map(categories));
}

/** Finds which resources content really names. It reads each form once, so make a new one after an edit. */
export class ResourceUse {
  private readonly lookups = new Map<ContentHolder, Names>();
  private depth = 0;

  constructor(private readonly task: Task) {}

  /** The part of a page's resources that it uses. */
  ofPage(page: CosDict, dict: CosDict | undefined): CosDict {
    const resources = new Resources(dict);
    return this.pruned(
      this.withInherited(
        this.scanned(page, contentParts(page), () => this.namesIn(pageContent(page, this.task), resources)),
        resources,
      ),
      dict,
    );
  }

  /** The part of a holder's own resources that it uses. */
  ofHolder(holder: ContentHolder): CosDict {
    return this.pruned(this.lookupsOf(holder, new Resources(undefined)), dictOf(holder)?.getDict("Resources"));
  }

  /** All that a holder uses, if it leans on its caller for some of that. */
  completed(holder: ContentHolder, caller: Resources): CosDict | undefined {
    const own = dictOf(holder)?.getDict("Resources");
    const names = [...this.lookupsOf(holder, caller)];
    const leans = names
      .map(parts)
      .some(([category, name]) => !own?.getDict(category)?.has(name) && caller.find(category, name) !== null);
    if (!leans) return undefined;
    const resources = caller.enter(own);
    return listing([...names, ...DEFAULT_SPACE_NAMES.map((name) => `ColorSpace/${name}`)], (category, name) => {
      const value = resources.find(category, name);
      return typeof value === "object" && value ? value.toSlot() : value;
    });
  }

  /** The names in a page's streams, which are read again only after their data has changed. */
  private scanned(page: CosDict, streams: readonly Direct[], scan: () => Names): Names {
    const data = streams.map((stream) => (stream instanceof CosStream ? stream.data : undefined));
    let known = scannedPages.get(page);
    if (known?.data.length !== data.length || known.data.some((each, index) => each !== data[index])) {
      known = { data, names: [...scan()] };
      scannedPages.set(page, known);
    }
    return new Set(known.names);
  }

  private pruned(names: Names, dict: CosDict | undefined): CosDict {
    const defaults = DEFAULT_SPACE_NAMES.map((name) => `ColorSpace/${name}`);
    return listing([...names, ...defaults], (category, name) => dict?.getDict(category)?.slot(name));
  }

  private namesIn(content: Uint8Array, resources: Resources, names: Names = new Set()): Names {
    scanContent(content, resources, this.task, ({ name, operands, inlineImage }) => {
      const category = CATEGORIES.get(name);
      const isInline = category === "Properties" && operands.earlierName === undefined;
      if (category && operands.name !== undefined && !isInline) names.add(`${category}/${operands.name}`);
      const space = inlineImage?.dict.getName("ColorSpace");
      if (space !== undefined) names.add(`ColorSpace/${space}`);
      // An indexed space's base has lost its name by now.
      else if (inlineImage?.dict.has("ColorSpace"))
        for (const each of resources.dict?.getDict("ColorSpace")?.slots.keys() ?? []) names.add(`ColorSpace/${each}`);
    });
    return names;
  }

  /** Adds the names that the forms, patterns and fonts among them look up but do not list. */
  private withInherited(names: Names, resources: Resources): Names {
    for (const key of names) {
      for (const holder of holdersIn(resources.find(...parts(key)))) {
        const own = dictOf(holder)?.getDict("Resources");
        for (const inner of this.lookupsOf(holder, resources)) {
          const [category, name] = parts(inner);
          if (!own?.getDict(category)?.has(name)) names.add(inner);
        }
      }
    }
    return names;
  }

  private lookupsOf(holder: ContentHolder, caller: Resources): Names {
    let names = this.lookups.get(holder);
    if (names) return names;
    names = new Set();
    this.lookups.set(holder, names);
    this.task.enforce("maxNesting", ++this.depth, "The nesting of forms, patterns and glyphs");
    const resources = caller.enter(dictOf(holder)?.getDict("Resources"));
    const streams =
      holder instanceof CosStream
        ? [holder]
        : Array.from(holder.getDict("CharProcs")?.slots.values() ?? [], resolveSlot);
    for (const stream of streams)
      if (stream instanceof CosStream) this.namesIn(decodeContent(stream, this.task), resources, names);
    this.withInherited(names, resources);
    this.depth--;
    return names;
  }
}
