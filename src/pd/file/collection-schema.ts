import { invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf, optionalBoolean, optionalText, requireText } from "../../as/options";
import { wrongValue } from "../../as/wording";
import type { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import { ensureDict } from "../cos-access";
import { readSortOrder, writeSortOrder } from "./collection-sort";

const SUBTYPES = {
  text: "S",
  date: "D",
  number: "N",
  fileName: "F",
  description: "Desc",
  modified: "ModDate",
  created: "CreationDate",
  size: "Size",
  compressedSize: "CompressedSize",
} as const;

/** Fields of the first three types hold values of their own. The others show what the file already has. */
export type CollectionFieldType = keyof typeof SUBTYPES;

/** A column of a portfolio (ISO 32000-2, table 155). */
export interface CollectionField {
  readonly name: string;
  readonly type: CollectionFieldType;
  /** The heading that viewers show. */
  readonly label: string;
  /** From 0, with no gaps. */
  readonly index: number;
  readonly visible: boolean;
  readonly editable: boolean;
}

const TYPES = /* @__PURE__ */ Object.keys(SUBTYPES) as CollectionFieldType[];

/** @internal Undefined if there is no such field. One of an unknown subtype holds text. */
export function fieldType(collection: CosDict, name: string): CollectionFieldType | undefined {
  const field = collection.getDict("Schema")?.getDict(name);
  return field && (TYPES.find((type) => SUBTYPES[type] === field.getName("Subtype")) ?? "text");
}

/** A portfolio's fields: both a map by name and a list. */
export class PDCollectionSchema implements Iterable<CollectionField> {
  /** @internal */
  constructor(
    private readonly collection: CosDict,
    private readonly declareExtension: () => void,
  ) {}

  get cos(): CosDict | undefined {
    return this.collection.getDict("Schema");
  }

  get length(): number {
    return this.ordered().length;
  }

  *[Symbol.iterator](): IterableIterator<CollectionField> {
    for (const [index, [name, dict]] of this.ordered().entries()) {
      const [visible, editable] = [dict.getBoolean("V") ?? true, dict.getBoolean("E") ?? false];
      const type = fieldType(this.collection, name) ?? "text";
      yield { name, type, label: dict.getText("N") ?? name, index, visible, editable };
    }
  }

  get(nameOrIndex: string | number): CollectionField | undefined {
    return [...this].find(({ name, index }) => name === nameOrIndex || index === nameOrIndex);
  }

  /** Adds a field at the end, or changes one. The others make room for an `index`, which is brought into bounds. */
  set(name: string, changes: Partial<Omit<CollectionField, "name">> = {}): CollectionField {
    checkOptionNames(changes, ["type", "label", "index", "visible", "editable"], "field");
    if (requireText(name, "name") === "" || name === "Type" || name.includes("\0")) {
      throw invalidArgument(`A field cannot be named ${JSON.stringify(name)}. Its label can be any text.`);
    }
    const old = this.get(name);
    const type = changes.type === undefined && old ? undefined : oneOf(changes.type ?? "text", TYPES, "type");
    const index = changes.index ?? old?.index ?? this.length;
    if (!Number.isInteger(index)) throw wrongValue("index must be a whole number", index);
    const entries = {
      Type: new CosName("CollectionField"),
      Subtype: type && new CosName(SUBTYPES[type]),
      N: optionalText(changes.label, "label") ?? old?.label ?? name,
      V: optionalBoolean(changes.visible, "visible"),
      E: optionalBoolean(changes.editable, "editable"),
    };
    const fields = this.ordered().filter(([other]) => other !== name);
    const schema = ensureDict(this.collection, "Schema");
    if (!schema.has("Type")) schema.setName("Type", "CollectionSchema");
    const field = ensureDict(schema, name);
    for (const [key, value] of Object.entries(entries)) if (value !== undefined) field.set(key, value);
    fields.splice(Math.max(0, index), 0, [name, field]);
    renumber(fields);
    if (type === "compressedSize") this.declareExtension();
    return this.get(name) as CollectionField;
  }

  /** Also takes the field out of the sort order. The files keep their values. Tells whether it was there. */
  delete(name: string): boolean {
    if (!this.cos?.getDict(requireText(name, "name"))) return false;
    this.cos.delete(name);
    renumber(this.ordered());
    const order = readSortOrder(this.collection);
    const rest = order.filter(({ field }) => field !== name);
    if (rest.length < order.length) writeSortOrder(this.collection, rest);
    return true;
  }

  /** By /O, which may have gaps and ties. Fields with none come last. */
  private ordered(): [name: string, dict: CosDict][] {
    const rank = (dict: CosDict): number => dict.getNumber("O") ?? Number.MAX_VALUE;
    return [...(this.cos ?? [])]
      .filter((pair): pair is [string, CosDict] => pair[1].type === "dict")
      .sort(([, a], [, b]) => rank(a) - rank(b));
  }
}

function renumber(fields: readonly [string, CosDict][]): void {
  for (const [index, [, dict]] of fields.entries()) dict.set("O", index);
}
