import type { Matrix } from "../../as/geometry";
import type { Task } from "../../as/task";
import type { ParameterChain, SoftMask } from "../../content/graphics-state";
import type { PatternUse } from "../../content/paint";
import { slotsWithoutCrypt } from "../../cos/copy";
import type { CosDoc } from "../../cos/cos-doc";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { resolveSlot, type Slot } from "../../cos/objects/cos-object";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";
import { ResourceImporter } from "../../pd/assemble/resource-importer";
import type { Resource } from "../../pd/content-stream/content-builder";
import type { Resources } from "../../pd/content-stream/resources";
import { type ContentHolder, isContentHolder, ResourceUse } from "../../pd/content-stream/used-resources";

/** What a parameter dictionary can set that the graphics state has in another form. */
const OPERATOR_KEYS = ["Type", "LW", "LC", "LJ", "ML", "D", "Font"];

/** A value with the document that it is from. */
type Entry = readonly [slot: Slot, doc: CosDoc | undefined];

/** All the parameters that a chain of dictionaries has set. Equal sets are one object. */
export interface Parameters {
  readonly entries: ReadonlyMap<string, Entry>;
  dict?: CosDict;
}

/** So that a thousand drawings at one opacity share a dictionary. */
const plainParameters = (): Map<string | undefined, CosDict> => new Map();

/** Turns what elements use into objects of the target document. An original is never changed. */
export class ResourcePlacer {
  /** The least version of PDF that has all that was written. */
  version = "1.0";
  private readonly use: ResourceUse;
  private readonly importers = new Map<CosDoc, ResourceImporter>();
  private readonly placed = new Map<Resource, Resource>();
  private readonly variants = new Map<Resource, Map<unknown, Resource>>();
  private readonly chains = new Map<ParameterChain | undefined, Parameters>([[undefined, { entries: new Map() }]]);
  private readonly parameterSets = new Map<string, Parameters>();
  private readonly identities = new Map<unknown, number>();

  constructor(
    readonly doc: CosDoc,
    readonly task: Task,
  ) {
    this.use = new ResourceUse(task);
  }

  /** The object itself, or its copy if it is of another document. */
  place<T extends Resource>(object: T, from = object.doc): T {
    if (!from || from === this.doc) return object;
    if (!this.placed.has(object))
      this.placed.set(object, resolveSlot(this.copySlot(object.toSlot(), from)) as Resource);
    return (this.placed.get(object) ?? new CosDict()) as T;
  }

  /** A form, pattern or font. One that leans on its caller's resources is given its own, as the caller's get new names. */
  placeHolder<T extends ContentHolder>(holder: T, caller: Resources | undefined): T {
    return this.once(holder, caller, () => {
      const completed = caller && isContentHolder(holder) ? this.use.completed(holder, caller) : undefined;
      return completed ? this.variant(holder, [["Resources", completed, holder.doc]]) : this.place(holder);
    });
  }

  placePattern({ cos, matrix, resources }: PatternUse): CosDict | CosStream {
    const pattern = this.placeHolder(cos, resources);
    const own: Matrix = dictOf(pattern)?.getMatrix("Matrix") ?? [1, 0, 0, 1, 0, 0];
    if (own.every((number, i) => number === matrix[i])) return pattern;
    return this.once(pattern, matrix.join(), () =>
      this.variant(pattern, [["Matrix", new CosArray(matrix), undefined]]),
    );
  }

  /** A parameter dictionary that sets a soft mask. */
  placeSoftMask({ dict, resources }: SoftMask): CosDict {
    return this.once(dict, resources, () => {
      const group = dict.getStream("G");
      const placed = group && this.placeHolder(group, resources);
      const isSame = placed === group && dict.isIndirect;
      return this.doc.add({ SMask: isSame ? dict : this.variant(dict, [["G", placed?.toSlot() ?? null, undefined]]) });
    });
  }

  parametersOf(chain: ParameterChain | undefined): Parameters {
    const unknown: ParameterChain[] = [];
    let link = chain;
    for (; link && !this.chains.has(link); link = link.earlier) unknown.push(link);
    let parameters = this.chains.get(link) as Parameters;
    for (const each of unknown.reverse()) {
      parameters = this.extended(parameters, each.dict);
      this.chains.set(each, parameters);
    }
    return parameters;
  }

  placeParameters(parameters: Parameters): CosDict {
    if (parameters.dict) return parameters.dict;
    if (["ca", "CA", "BM"].some((key) => parameters.entries.has(key))) this.needs("1.4");
    const entries = Array.from(parameters.entries, ([key, entry]) => [key, ...entry] as const);
    const key = entries.every(([, slot]) => typeof slot !== "object")
      ? JSON.stringify(entries.map(([name, slot]) => [name, slot]))
      : undefined;
    const shared = this.doc.store.companion(plainParameters);
    const known = shared.get(key);
    const isIntact =
      known?.isIndirect &&
      known.slots.size === entries.length &&
      entries.every(([name, slot]) => known.slot(name) === slot);
    parameters.dict = known && isIntact ? known : this.doc.add(this.dictFrom(entries));
    if (key) shared.set(key, parameters.dict);
    return parameters.dict;
  }

  /** A new indirect object like another, with some entries changed. Each change names the document of its value. */
  variant<T extends CosDict | CosStream>(
    object: T,
    changes: readonly (readonly [string, ...Entry])[],
    from = object.doc,
    data?: Uint8Array,
  ): T {
    const isStream = object instanceof CosStream;
    const slots = new Map(isStream ? slotsWithoutCrypt(object.dict) : (object as CosDict).slots);
    for (const key of ["StructParent", "StructParents", ...changes.map(([key]) => key)]) slots.delete(key);
    const dict = this.dictFrom([...Array.from(slots, ([key, slot]) => [key, slot, from] as const), ...changes]);
    if (!isStream) return this.doc.add(dict) as T;
    const bytes = data ?? object.raw().slice();
    const ref = this.doc.store.newRef();
    dict.slots.set("Length", bytes.length);
    this.doc.store.enrol([[ref, new CosStream(dict, bytes)]]);
    return ref.value as T;
  }

  once<T extends Resource>(object: Resource, key: unknown, make: () => T): T {
    const made = this.variants.get(object) ?? new Map<unknown, Resource>();
    this.variants.set(object, made);
    if (!made.has(key)) made.set(key, make());
    return made.get(key) as T;
  }

  needs(version: string): void {
    if (version > this.version) this.version = version;
  }

  /** Notes what an image or a form needs (ISO 32000-1, tables 89 and 95). */
  noteXObject({ dict }: CosStream): void {
    if (dict.has("SMask") || dict.has("Group")) this.needs("1.4");
    if (dict.has("OC") || dict.getNumber("BitsPerComponent") === 16) this.needs("1.5");
  }

  finish(): void {
    for (const importer of this.importers.values()) importer.finish();
  }

  private dictFrom(entries: readonly (readonly [string, ...Entry])[]): CosDict {
    const copies = entries.map(([key, slot, from]) => [key, this.copySlot(slot, from ?? this.doc)] as const);
    return CosDict.over(new Map(copies.filter(([, slot]) => slot !== null))).adoptChildren();
  }

  private copySlot(slot: Slot, from: CosDoc): Slot {
    const importer = this.importers.get(from) ?? ResourceImporter.between(this.doc, from);
    this.importers.set(from, importer);
    importer.pruner = this.use;
    return importer.copy(slot);
  }

  private extended(earlier: Parameters, dict: CosDict): Parameters {
    const entries = new Map(earlier.entries);
    if (dict.has("TR")) entries.delete("TR2");
    // /OP alone sets overprint for filling too (ISO 32000-2, table 57).
    if (dict.has("OP")) entries.delete("op");
    for (const [key, slot] of dict.slots) if (!OPERATOR_KEYS.includes(key)) entries.set(key, [slot, dict.doc]);
    if (dict.getDict("SMask")) entries.delete("SMask");
    const signature = Array.from(entries, ([key, [slot]]) => `${this.identityOf(key)}:${this.identityOf(slot)}`)
      .sort()
      .join();
    if (!this.parameterSets.has(signature)) this.parameterSets.set(signature, { entries });
    return this.parameterSets.get(signature) as Parameters;
  }

  private identityOf(value: unknown): number {
    if (!this.identities.has(value)) this.identities.set(value, this.identities.size);
    return this.identities.get(value) as number;
  }
}
