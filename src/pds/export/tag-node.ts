import { EXPORTED_CHARACTER_BYTES } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import type { CosObj } from "../../cos/objects/cos-object";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";
import type { PDDoc } from "../../pd/document/pd-doc";
import { located } from "../../pd/structure/edit-tree";
import { standardTypeOfElement } from "../../pd/structure/roles";
import { walkStructure } from "../../pd/structure/walk";
import { effectiveAttributes } from "../attributes";
import { type Leaf, textOfLeaf } from "../content";
import { plainValue } from "../user-properties";

export type AttributeValue = string | number | boolean | null | AttributeValue[];

/** A piece of an element's content. */
export interface TagContent {
  /** It ends in a space where a word ends with it. Empty for a picture. */
  text: string;
  /** From 0. */
  pageIndex?: number;
  /** For an annotation or a whole XObject: its subtype, such as "Link" or "Image". */
  object?: string;
  /** Where a link leads, as the file has it. */
  uri?: string;
}

/** An element as plain data. What it lacks is left out. */
export interface TagNode {
  type: string;
  standardType?: string;
  title?: string;
  id?: string;
  language?: string;
  alt?: string;
  actualText?: string;
  expansion?: string;
  /** Its own and its classes', by name. */
  attributes?: Record<string, AttributeValue>;
  kids: (TagNode | TagContent)[];
}

const TEXT_KEYS = { title: "T", id: "ID", language: "Lang", alt: "Alt", actualText: "ActualText", expansion: "E" };
const INLINE =
  /^(?:Span|Quote|Reference|BibEntry|Code|Link|Annot|Form|Ruby|RB|RT|RP|Warichu|WT|WP|Em|Strong|Sub|Lbl|LBody|Note|NonStruct|Private|Figure|Formula|Artifact|[a-z]\w*)$/;

/** @internal */
export function isNode(kid: TagNode | TagContent): kid is TagNode {
  return "kids" in kid;
}

/** @internal Whether it starts a new line. An element that is inline or unknown does if it holds one that does. */
export function isBlock(kid: TagNode | TagContent): boolean {
  if (!isNode(kid)) return false;
  let known = blocks.get(kid);
  known ??= (kid.standardType !== undefined && !INLINE.test(kid.standardType)) || kid.kids.some(isBlock);
  blocks.set(kid, known);
  return known;
}

const blocks = new WeakMap<TagNode, boolean>();

function attributeValue(value: CosObj | undefined, depth: number, tally: (bytes: number) => void): AttributeValue {
  if (value?.type !== "array") return (value && plainValue(value)) ?? null;
  if (depth === 2) return null;
  tally(EXPORTED_CHARACTER_BYTES * value.length);
  return Array.from(value, (item) => attributeValue(item, depth + 1, tally));
}

function describeElement(root: CosDict | undefined, dict: CosDict, tally: (bytes: number) => void): TagNode {
  const texts = Object.entries(TEXT_KEYS).map(([name, key]) => [name, dict.getText(key)]);
  const attributes = effectiveAttributes(root, dict).flatMap((each) =>
    each.owner === "UserProperties" ? [] : each.names.map((name) => [name, attributeValue(each.get(name), 0, tally)]),
  );
  const entries = [
    ["standardType", standardTypeOfElement(root, dict)],
    ...texts,
    ["attributes", attributes.length > 0 ? Object.fromEntries(attributes) : undefined],
  ];
  return {
    type: dict.getName("S") ?? "",
    ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)),
    kids: [],
  };
}

/** What a field shows as text. */
function fieldText(widget: CosDict): string {
  const field = widget.has("V") ? widget : widget.getDict("Parent");
  const value = field?.getText("V");
  const isPassword = ((widget.getNumber("Ff") ?? field?.getNumber("Ff") ?? 0) & (1 << 13)) !== 0;
  return value && !isPassword ? `${value} ` : "";
}

function describeLeaf(doc: PDDoc, leaf: Leaf): TagContent {
  const page = doc.indexOfPage(leaf.page);
  const dict = leaf.kind === "object" ? dictOf(leaf.object) : undefined;
  const isAnnotation = leaf.kind === "object" && !(leaf.object instanceof CosStream);
  const [object, uri] = [dict?.getName("Subtype"), dict?.getDict("A")?.getText("URI")];
  const text = !isAnnotation ? textOfLeaf(doc, leaf) : dict && object === "Widget" ? fieldText(dict) : "";
  return {
    text,
    ...(page >= 0 && { pageIndex: page }),
    ...(object !== undefined && { object }),
    ...(uri !== undefined && { uri }),
  };
}

/** The characters in a node that has no kids yet, and one for each value. */
function sizeOf(value: unknown): number {
  if (typeof value === "string") return 1 + value.length;
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce((sum: number, each) => sum + sizeOf(each), 1);
}

/** @internal */
export function describeNode(doc: PDDoc, top: CosDict): TagNode {
  const root = doc.cos.root.getDict("StructTreeRoot");
  const task = doc.cos.store.task();
  const tally = task.tally("The memory for exported tags");
  const path: TagNode[] = [
    top === root ? { type: "StructTreeRoot", standardType: "Document", kids: [] } : describeElement(root, top, tally),
  ];
  for (const { kid, parent, depth } of walkStructure(top)) {
    task.enforce("maxNesting", depth, "The nesting of tags");
    if (kid.kind === "element") path[depth + 1] = describeElement(root, kid.dict, tally);
    const described = kid.kind === "element" ? path[depth + 1] : describeLeaf(doc, located(doc, kid, parent));
    tally(EXPORTED_CHARACTER_BYTES * sizeOf(described));
    path[depth].kids.push(described);
  }
  return path[0];
}

function contentText(kid: TagNode | TagContent): string {
  return isNode(kid) ? kid.kids.map(contentText).join("") : kid.text;
}

/** @internal The kids, or the actual text that stands for them. */
export function readableKids(node: TagNode): (TagNode | TagContent)[] {
  if (node.standardType === "Artifact" || node.standardType === "Private") return [];
  if (node.actualText === undefined || (node.actualText === "" && node.kids.some(isNode))) return node.kids;
  return [{ text: node.actualText + (contentText(node).endsWith(" ") ? " " : "") }];
}

function rawText(kid: TagNode | TagContent): string {
  if (!isNode(kid)) return kid.text;
  const kids = readableKids(kid);
  if (kid.standardType === "TR")
    return `\n${kids.map((cell) => rawText(cell).replace(/\s+/g, " ").trim()).join("\t")}\n`;
  const text = kids.map(rawText).join("");
  // A list item's body goes on in its label's line.
  if (kid.standardType === "LBody")
    return kids.some((each) => isNode(each) && each.standardType === "L") && kids.length === 1
      ? text
      : text.trimStart();
  return isBlock(kid) ? `\n${text}\n` : kid.standardType === "Lbl" && text !== "" ? `${text.trimEnd()} ` : text;
}

/** @internal */
export function textOf(node: TagNode): string {
  const trimmed = (line: string): string => (line.includes("\t") ? line : line.trim());
  return rawText(node)
    .split("\n")
    .map(trimmed)
    .filter((line) => line !== "")
    .join("\n");
}
