import type { CosDict } from "../../../cos/objects/containers";
import type { CosValue } from "../../../cos/objects/cos-object";
import { type FieldType, fieldTypeFor, MAX_FIELD_DEPTH } from "./field-type";

/** @internal Who lists a dictionary in its /Kids. It counts where /Parent is missing. */
export type Listers = Map<CosDict, CosDict>;

/** @internal A dictionary, then its ancestors. */
export function lineageOf(dict: CosDict, listers: Listers): CosDict[] {
  const lineage: CosDict[] = [];
  let node: CosDict | undefined = dict;
  while (node && lineage.length <= MAX_FIELD_DEPTH && !lineage.includes(node)) {
    lineage.push(node);
    node = node.getDict("Parent") ?? listers.get(node);
  }
  return lineage;
}

/** @internal */
export function typeOf(lineage: readonly CosDict[]): FieldType | undefined {
  const type = lineage.find((node) => node.has("FT"))?.getName("FT");
  const flags = lineage.find((node) => node.has("Ff"))?.getNumber("Ff") ?? 0;
  return fieldTypeFor(type, flags);
}

/** @internal The dictionaries that make up one terminal field. */
export class FieldEntry {
  /** More than one where a file gives several fields the same name, which viewers take for one field. */
  readonly dicts = new Set<CosDict>();
  readonly widgets = new Set<CosDict>();
  /** A field that is being put together, and is not in the document yet. */
  isDraft = false;

  constructor(
    public name: string,
    readonly type: FieldType,
    readonly listers: Listers,
  ) {}

  get dict(): CosDict {
    const [first] = this.dicts;
    return first;
  }

  get flags(): number {
    return this.holderOf("Ff")?.getNumber("Ff") ?? 0;
  }

  get isToggle(): boolean {
    return this.type === "checkBox" || this.type === "radioGroup";
  }

  /** Viewers look an attribute up from the widget, so one that a widget has counts too. */
  holderOf(key: string, from?: CosDict): CosDict | undefined {
    const [first = this.dict] = this.widgets;
    return lineageOf(from ?? first, this.listers).find((node) => node.has(key));
  }

  /** Each dictionary from which a widget, or the field, takes an attribute. */
  holdersOf(key: string): CosDict[] {
    return [...new Set([...this.widgets, ...this.dicts].flatMap((from) => this.holderOf(key, from) ?? []))];
  }

  /** Gives all widgets the same attribute. @param blank What overrides an ancestor's, where null cannot. */
  set(key: string, value: CosValue, blank: CosValue = null): void {
    for (const widget of this.widgets) {
      for (const node of lineageOf(widget, this.listers)) {
        if (this.dicts.has(node)) break;
        node.delete(key);
      }
    }
    for (const dict of this.dicts) {
      dict.set(key, value);
      if (value === null && this.holderOf(key, dict)) dict.set(key, blank);
    }
  }
}
