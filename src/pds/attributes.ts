// Attribute objects and the lists that hold them (ISO 32000-2, 14.7.6).
import { ASError, invalidArgument } from "../as/errors";
import { CosDict } from "../cos/objects/containers";
import { type CosEntries, type CosObj, type CosValue, type Direct, isEntries } from "../cos/objects/cos-object";
import { CosStream, dictOf } from "../cos/objects/cos-stream";
import { CosName } from "../cos/objects/scalars";
import { itemsIn } from "../pd/cos-access";

const STANDARD_OWNERS = ["Layout", "List", "PrintField", "Table", "Artifact"];
/** The standard owners' other attributes are names. */
const TEXT_ATTRIBUTES = ["Summary", "Short", "Headers", "Desc"];

/** @internal */
export function checkedName(name: string, subject: string): string {
  if (typeof name === "string" && name !== "" && !name.includes("\0")) return name;
  throw invalidArgument(`${subject} must be a string that is not empty.`);
}

/** @internal The items of /A or /C, each with the revision number that may follow it. */
export function revisionedItems(value: Direct): { item: Direct; revision: number }[] {
  const items = itemsIn(value);
  return items.flatMap((item, index) => {
    const next = items[index + 1];
    return item === null || typeof item === "number" ? [] : [{ item, revision: typeof next === "number" ? next : 0 }];
  });
}

/** @internal Writes /A, /C or a class, as a new list, since elements may share the old one. */
export function writeItems(holder: CosDict, key: string, items: readonly { item: Direct; revision: number }[]): void {
  const old = holder.get(key);
  holder.delete(key);
  if (old.type === "array" && !old.isIndirect) old.retain(() => false);
  const values = items.flatMap(({ item, revision }): CosValue[] => {
    const value =
      typeof item === "string"
        ? new CosName(item)
        : item instanceof CosDict && !item.isIndirect && item.owner
          ? item.clone()
          : item;
    return revision > 0 ? [value, revision] : [value];
  });
  holder.set(key, values.length > 1 ? values : values[0]);
}

/** A set of attributes with one owner, such as "Layout" or "Table". */
export class PDSAttrObj {
  /** @param revision Its element's revision when it was attached. */
  constructor(
    readonly cos: CosDict | CosStream,
    readonly revision = 0,
  ) {
    if (!dictOf(cos))
      throw invalidArgument("A PDSAttrObj is made from a dictionary or a stream. PDSAttrObj.create makes a new one.");
  }

  /** To share one among elements, make it indirect first: `doc.cos.add(attributes.cos)`. */
  static create(owner: string, values: CosEntries = {}): PDSAttrObj {
    if (!isEntries(values)) throw invalidArgument("Attributes are given as an object, such as { ColSpan: 2 }.");
    const attributes = new PDSAttrObj(new CosDict({ O: new CosName(checkedName(owner, "The owner")) }));
    for (const [name, value] of Object.entries(values)) attributes.set(name, value);
    return attributes;
  }

  /** Makes a stream an attribute object, by giving its dictionary an owner. */
  static fromStream(owner: string, stream: CosStream): PDSAttrObj {
    if (!(stream instanceof CosStream)) throw invalidArgument("PDSAttrObj.fromStream takes an owner and a CosStream.");
    stream.dict.setName("O", checkedName(owner, "The owner"));
    return new PDSAttrObj(stream);
  }

  get owner(): string {
    return this.dict.getName("O") ?? "";
  }

  get names(): string[] {
    const own = this.cos instanceof CosStream ? ["O", "Length", "Filter", "DecodeParms"] : ["O"];
    return this.dict.keys().filter((key) => !own.includes(key));
  }

  get(name: string): CosObj | undefined {
    return this.dict.has(name) ? this.dict.get(name) : undefined;
  }

  /** For a standard owner, a string becomes a name wherever the standard wants one. Undefined removes the attribute. */
  set(name: string, value: CosValue): void {
    const wantsName = STANDARD_OWNERS.includes(this.owner) && !TEXT_ATTRIBUTES.includes(name);
    const converted = (each: CosValue): CosValue =>
      typeof each === "string" && wantsName ? new CosName(each) : Array.isArray(each) ? each.map(converted) : each;
    this.dict.set(checkedName(name, "An attribute's name"), converted(value));
  }

  private get dict(): CosDict {
    return dictOf(this.cos) as CosDict;
  }
}

/** @internal */
export function attributesAt(holder: CosDict | undefined, key: string): PDSAttrObj[] {
  return revisionedItems(holder?.direct(key) ?? null).flatMap(({ item, revision }) =>
    item instanceof CosDict || item instanceof CosStream ? [new PDSAttrObj(item, revision)] : [],
  );
}

/** @internal */
export function addAttributes(holder: CosDict, key: string, attributes: PDSAttrObj, revision: number): void {
  if (!(attributes instanceof PDSAttrObj))
    throw invalidArgument('Expected a PDSAttrObj, such as PDSAttrObj.create("Table", { ColSpan: 2 }).');
  if (attributes.cos.doc && attributes.cos.doc !== holder.doc)
    throw new ASError("wrong-document", "The attributes belong to another document.");
  const others = revisionedItems(holder.direct(key)).filter(({ item }) => item !== attributes.cos);
  writeItems(holder, key, [...others, { item: attributes.cos, revision }]);
}

/** @internal Tells whether it was there. */
export function removeItem(holder: CosDict, key: string, unwanted: Direct | undefined): boolean {
  const items = revisionedItems(holder.direct(key));
  const others = items.filter(({ item }) => item !== unwanted);
  if (others.length < items.length) writeItems(holder, key, others);
  return others.length < items.length;
}

/** @internal */
export function classesOf(element: CosDict): { name: string; revision: number }[] {
  return revisionedItems(element.direct("C")).flatMap(({ item, revision }) =>
    typeof item === "string" ? [{ name: item, revision }] : [],
  );
}

/** @internal Those of its classes, then its own: a later one overrules an earlier. */
export function effectiveAttributes(root: CosDict | undefined, element: CosDict): PDSAttrObj[] {
  return [
    ...classesOf(element).flatMap(({ name }) => attributesAt(root?.getDict("ClassMap"), name)),
    ...attributesAt(element, "A"),
  ];
}

/** @internal */
export function attributeOf(
  root: CosDict | undefined,
  element: CosDict,
  name: string,
  owner?: string,
): CosObj | undefined {
  return effectiveAttributes(root, element)
    .findLast((each) => each.owner === (owner ?? each.owner) && each.get(name))
    ?.get(name);
}
