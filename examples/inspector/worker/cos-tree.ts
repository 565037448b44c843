import { ASError, type CosArray, type CosDict, type CosObj, type CosStream, type PDDoc } from "cospdf";
import type { Details, Fact, Path } from "../protocol";
import { counted, hasControls, hex, longText, preview, reference, shorten } from "./format";
import { folder, type Kids, kidsFrom, type TreeNode } from "./tree-node";

const MAX_INLINE_ITEMS = 6;

function arrayValue(array: CosArray): string {
  const isShort = array.length <= MAX_INLINE_ITEMS && [...array].every(({ type }) => /number|name|null/.test(type));
  return `[${isShort ? Array.from(array, cosValue).join(" ") : counted(array.length, "item")}]`;
}

function dictType(dict: CosDict): string | undefined {
  const type = dict.getName("Subtype") ?? dict.getName("Type");
  return type && shorten(type);
}

/** An object in a few words, close to PDF's own syntax. */
export function cosValue(object: CosObj): string {
  switch (object.type) {
    case "null":
      return "null";
    case "boolean":
    case "number":
      return String(object.value);
    case "name":
      return `/${shorten(object.text)}`;
    case "string":
      return hasControls(object.text) || (object.hex && /[^ -~]/.test(object.text) && object.bytes[0] !== 0xfe)
        ? `<${shorten(hex(object.bytes.subarray(0, 101)))}>`
        : `(${shorten(object.text)})`;
    case "array":
      return arrayValue(object);
    case "dict":
      return dictType(object) ?? counted(object.keys().length, "key");
    case "stream":
      return `${dictType(object.dict) ?? "stream"}, ${counted(object.rawLength, "byte")}`;
  }
}

function streamDetails(stream: CosStream): Pick<Details, "facts" | "data"> {
  const facts: Fact[] = [
    ["Filters", shorten(stream.filters.join(", "))],
    ["Stored", counted(stream.rawLength, "byte")],
  ];
  try {
    const bytes = stream.getBytes();
    return { facts: [...facts, ["Decoded", counted(bytes.length, "byte")]], data: preview(bytes) };
  } catch (error) {
    if (!(error instanceof ASError)) throw error;
    return { facts: [...facts, ["Not decoded", error.message]] };
  }
}

function ownDetails(object: CosObj): Pick<Details, "facts" | "data"> {
  if (object.type === "stream") return streamDetails(object);
  if (object.type !== "string") return { facts: [["Value", cosValue(object)]] };
  const facts: Fact[] = [
    ["Length", counted(object.bytes.length, "byte")],
    ["Date", object.date?.toISOString()],
  ];
  return { facts, data: hasControls(object.text) ? preview(object.bytes) : longText(object.text) };
}

/** The file's objects: from the trailer, by page, and by number. */
export class CosTree {
  readonly root: TreeNode;
  private listed: CosObj[] | undefined;

  constructor(private readonly doc: PDDoc) {
    const { numPages } = doc;
    const page = (index: number): TreeNode => this.node(String(index), doc.getPage(index).cos);
    const objects = (): Kids => kidsFrom(this.objects, (object, index) => this.node(String(index), object));
    const top = [
      this.node("Trailer", doc.cos.trailer),
      folder("Pages", () => ({ length: numPages, at: page }), counted(numPages, "page")),
      folder("Objects", objects),
    ];
    this.root = folder("Cos", () => kidsFrom(top, (node) => node));
  }

  pathOf(objectNumber: number): Path | undefined {
    const index = this.objects.findIndex((object) => object.objectNumber === objectNumber);
    return index < 0 ? undefined : [2, index];
  }

  private get objects(): CosObj[] {
    this.listed ??= [...this.doc.cos.objects()];
    return this.listed;
  }

  private node(key: string, object: CosObj): TreeNode {
    const name = shorten(key);
    const value = (): string => [reference(object), cosValue(object)].filter(Boolean).join(" · ");
    return {
      identity: object,
      kids: this.kidsOf(object),
      label: () => ({ name, kind: object.type, value: value() }),
      details: () => this.detailsOf(name, object),
    };
  }

  private kidsOf(object: CosObj): TreeNode["kids"] {
    if (object.type === "array" && object.length > 0) {
      return () => ({ length: object.length, at: (index) => this.node(String(index), object.get(index)) });
    }
    const dict = object.type === "stream" ? object.dict : object;
    if (dict.type !== "dict") return undefined;
    const keys = dict.keys();
    return keys.length > 0 ? () => kidsFrom(keys, (key) => this.node(key, dict.get(key))) : undefined;
  }

  private detailsOf(title: string, object: CosObj): Details {
    const { facts, data } = ownDetails(object);
    const isPage = object.type === "dict" && object.getName("Type") === "Page";
    const page = isPage ? this.doc.pages.find(({ cos }) => cos === object)?.index : undefined;
    const place: Fact[] = [
      ["Type", object.type],
      ["Object", reference(object)],
      ["Offset", object.fileOffset?.toLocaleString("en")],
    ];
    return { title, facts: [...place, ...facts], data, page };
  }
}
