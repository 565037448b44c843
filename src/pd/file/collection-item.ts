// The values that a file or a folder has for a portfolio's fields (ISO 32000-2, 7.11.6).
import { invalidArgument } from "../../as/errors";
import { optionalText, requireText } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import type { CosValue } from "../../cos/objects/cos-object";
import { CosName, requireFinite } from "../../cos/objects/scalars";
import type { PDDoc } from "../document/pd-doc";
import { optionalDate } from "../values/checks";
import { type CollectionFieldType, fieldType } from "./collection-schema";
import { type CollectionValue, readSortOrder, sortItems } from "./collection-sort";
import { FileIndex } from "./file-index";
import { PDFileSpec } from "./pd-file-spec";
import type { PDFolder } from "./pd-folder";

export type CollectionItem = PDFileSpec | PDFolder;

function dictOfItem(item: CollectionItem): CosDict | undefined {
  return item instanceof PDFileSpec ? item.dict : item.cos;
}

export function readValue(collection: CosDict, item: CollectionItem, field: string): CollectionValue | undefined {
  const type = fieldType(collection, field);
  const file = item instanceof PDFileSpec ? item : undefined;
  if (type === "fileName") return item.name;
  if (type === "description" || type === "created" || type === "modified") return item[type];
  if (type === "size") return file?.size;
  if (type === "compressedSize") return file?.stream?.rawLength;
  const values = dictOfItem(item)?.getDict("CI");
  const subitem = values?.getDict(field);
  const [holder, key] = subitem ? [subitem, "D"] : [values, field];
  if (type === "date") return holder?.getDate(key);
  return type === "number" ? holder?.getNumber(key) : type && holder?.getText(key);
}

export function readPrefix(item: CollectionItem, field: string): string | undefined {
  return dictOfItem(item)?.getDict("CI")?.getDict(field)?.getText("P");
}

export function inSortOrder<Item extends CollectionItem>(doc: PDDoc, items: Iterable<Item>): Item[] {
  const collection = doc.cos.root.getDict("Collection");
  if (!collection) return [...items];
  return sortItems(items, readSortOrder(collection), (item, field) => readValue(collection, item, field));
}

function checkedValue(type: CollectionFieldType, field: string, value: CollectionValue | undefined): CosValue {
  const subject = `The value of the field ${JSON.stringify(field)}`;
  if (type === "text") return optionalText(value as string | undefined, subject);
  if (type === "date") return optionalDate(value as Date | undefined, subject);
  if (type !== "number") throw invalidArgument(`${subject} is the item's ${type}, and cannot be set by itself.`);
  if (value !== undefined && typeof value !== "number") throw invalidArgument(`${subject} must be a number.`);
  return value === undefined ? undefined : requireFinite(value);
}

export function requireField(collection: CosDict, field: string): CollectionFieldType {
  const type = fieldType(collection, requireText(field, "field"));
  if (type) return type;
  throw invalidArgument(`The portfolio has no field ${JSON.stringify(field)}. Add it with schema.set.`);
}

export function writeValue(
  collection: CosDict,
  item: CollectionItem,
  field: string,
  value: CollectionValue | undefined,
  prefix: string | undefined,
): void {
  const D = checkedValue(requireField(collection, field), field, value);
  const P = optionalText(prefix, "prefix");
  const dict = item instanceof PDFileSpec ? item.requireDict() : item.cos;
  if (D === undefined && P === undefined && !dict.getDict("CI")?.has(field)) return;
  const { cos } = item.doc;
  FileIndex.of(item.doc).edit(() => {
    // A copy, since items can share one dictionary.
    const values = dict.getDict("CI")?.clone() ?? cos.add({ Type: new CosName("CollectionItem") });
    values.set(field, P === undefined ? D : { Type: new CosName("CollectionSubitem"), D, P });
    dict.set("CI", values.isIndirect ? values : cos.add(values));
  }, dict);
}
