// The XMP properties that mirror a PDF's Info dictionary (ISO 32000-2, 14.3.3).
import type { Task } from "../../as/task";
import { decodeXmlBytes } from "../xml/decode-xml";
import { appendContent, applyEdits, escapeXml, removeNode, replaceContent, type XmlEdit } from "../xml/edit-xml";
import {
  childElements,
  childrenNamed,
  findAttribute,
  hasName,
  textOf,
  XML_NAMESPACE,
  type XmlAttribute,
  type XmlElement,
  type XmlScope,
} from "../xml/xml-tree";
import {
  declare,
  encodePacket,
  isBound,
  NAMESPACES,
  type Prefix,
  parsePacket,
  RDF,
  withDescription,
  type XmpPacket,
} from "./xmp-packet";

export type XmpField =
  "title" | "author" | "subject" | "keywords" | "creator" | "producer" | "created" | "modified" | "trapped";

interface Property {
  readonly field: XmpField;
  readonly prefix: Prefix;
  readonly localName: string;
  readonly array?: "Alt" | "Seq";
}

/** RDF can write a property either way. */
type PropertyNode = XmlElement | XmlAttribute;

const PROPERTIES: readonly Property[] = [
  { field: "title", prefix: "dc", localName: "title", array: "Alt" },
  { field: "author", prefix: "dc", localName: "creator", array: "Seq" },
  { field: "subject", prefix: "dc", localName: "description", array: "Alt" },
  { field: "keywords", prefix: "pdf", localName: "Keywords" },
  { field: "creator", prefix: "xmp", localName: "CreatorTool" },
  { field: "producer", prefix: "pdf", localName: "Producer" },
  { field: "created", prefix: "xmp", localName: "CreateDate" },
  { field: "modified", prefix: "xmp", localName: "ModifyDate" },
  { field: "trapped", prefix: "pdf", localName: "Trapped" },
];

/** Several authors are joined with "; ". Of a property that occurs twice, the first value that is not empty counts. */
export function readXmp(bytes: Uint8Array, task: Task): Partial<Record<XmpField, string>> {
  const { descriptions } = parsePacket(decodeXmlBytes(bytes), task);
  const values: Partial<Record<XmpField, string>> = {};
  for (const property of PROPERTIES) {
    for (const node of descriptions.flatMap((description) => occurrences(description, property))) {
      const value = readValue(node);
      if (value !== undefined) values[property.field] ||= value;
    }
  }
  return values;
}

/**
 * Changes properties wherever they occur and keeps the rest of the packet as it is. Null removes a property, in all
 * its languages. Without `bytes`, makes a new packet. The result is UTF-8.
 */
export function updateXmp(
  bytes: Uint8Array | undefined,
  changes: Partial<Record<XmpField, string | null>>,
  task: Task,
): Uint8Array {
  let packet = parsePacket(bytes ? decodeXmlBytes(bytes) : "", task);
  if (PROPERTIES.some(({ field }) => typeof changes[field] === "string")) packet = withDescription(packet, task);
  const editor = new PacketEditor(packet);
  for (const property of PROPERTIES) {
    const value = changes[property.field];
    if (value === null) editor.remove(property);
    else if (value !== undefined) editor.set(property, value);
    task.checkpoint();
  }
  return encodePacket(editor.finish(task));
}

function occurrences(description: XmlElement, { prefix, localName }: Property): PropertyNode[] {
  const nodes = [...description.attributes, ...childElements(description)];
  return nodes.filter((node) => hasName(node, NAMESPACES[prefix], localName));
}

/** Looks past any qualifiers to the node that holds the value (ISO 16684-1, 7.8). */
function valueNode(node: PropertyNode): PropertyNode {
  if (node.type === "attribute") return node;
  const holder = childrenNamed(node, RDF, "Description")[0] ?? node;
  return (
    findAttribute(holder, RDF, "value") ??
    childrenNamed(holder, RDF, "value")[0] ??
    findAttribute(node, RDF, "resource") ??
    node
  );
}

function arrayIn(node: PropertyNode): XmlElement | undefined {
  if (node.type === "attribute") return undefined;
  return childElements(node).find((child) => child.namespace === RDF && /^(Alt|Seq|Bag)$/.test(child.localName));
}

function isText(node: PropertyNode): boolean {
  return node.type === "attribute" || (childElements(node).length === 0 && !findAttribute(node, RDF, "parseType"));
}

function languageOf(item: XmlElement): string | undefined {
  return findAttribute(item, XML_NAMESPACE, "lang")?.value.toLowerCase();
}

function readValue(property: PropertyNode): string | undefined {
  const node = valueNode(property);
  const array = arrayIn(node);
  if (!array) return isText(node) ? textOf(node) : undefined;
  const items = childrenNamed(array, RDF, "li");
  if (items.length === 0) return undefined;
  if (array.localName !== "Alt") return items.map((item) => textOf(valueNode(item))).join("; ");
  return textOf(valueNode(items.find((item) => languageOf(item) === "x-default") ?? items[0]));
}

function propertyMarkup({ prefix, localName, array }: Property, escaped: string, scope: XmlScope): string {
  const name = `${prefix}:${localName}`;
  if (!array) return `<${name}${declare(scope, [prefix])}>${escaped}</${name}>`;
  const item = `<rdf:li${array === "Alt" ? ' xml:lang="x-default"' : ""}>${escaped}</rdf:li>`;
  return `<${name}${declare(scope, [prefix, "rdf"])}><rdf:${array}>${item}</rdf:${array}></${name}>`;
}

/** Sets the default of a language alternative, or gives undefined if there is no language worth keeping. */
function setDefaultItem(array: XmlElement, escaped: string): XmlEdit | undefined {
  const items = childrenNamed(array, RDF, "li");
  if (!items.some(languageOf)) return undefined;
  const item = items.find((candidate) => languageOf(candidate) === "x-default");
  if (item && isText(valueNode(item))) return replaceContent(valueNode(item), escaped);
  const markup = `<rdf:li${declare(array.scope, ["rdf"])} xml:lang="x-default">${escaped}</rdf:li>`;
  // A new default goes first (ISO 16684-1, 8.2.2.4).
  return { start: item?.start ?? items[0].start, end: item?.end ?? items[0].start, markup };
}

/** Gives undefined if the property lacks the form that its schema asks for, and so has to be written anew. */
function setInPlace(property: Property, occurrence: PropertyNode, escaped: string): XmlEdit | undefined {
  const node = valueNode(occurrence);
  if (!property.array) return isText(node) ? replaceContent(node, escaped) : undefined;
  const array = arrayIn(node);
  if (array?.localName !== property.array) return undefined;
  if (property.array === "Alt") return setDefaultItem(array, escaped);
  // PDF/A-1 wants Info's Author as a single item, so the value is not split.
  const items = childrenNamed(array, RDF, "li");
  return items.length === 1 && isText(items[0]) ? replaceContent(items[0], escaped) : undefined;
}

class PacketEditor {
  private readonly edits: XmlEdit[] = [];
  /** Gathered by rdf:Description, as one that closes itself can be opened only once. */
  private readonly additions = new Map<XmlElement, string>();

  constructor(private readonly packet: XmpPacket) {}

  remove(property: Property): void {
    for (const description of this.packet.descriptions) {
      for (const node of occurrences(description, property)) this.edits.push(removeNode(this.packet.text, node));
    }
  }

  set(property: Property, value: string): void {
    const { text, descriptions } = this.packet;
    const escaped = escapeXml(value);
    let isPresent = false;
    for (const description of descriptions) {
      for (const node of occurrences(description, property)) {
        if (property.array && node.type === "attribute") {
          this.edits.push(removeNode(text, node));
          continue;
        }
        isPresent = true;
        if (readValue(node) === value) continue;
        const { start, end } = node;
        const edit = setInPlace(property, node, escaped);
        this.edits.push(edit ?? { start, end, markup: propertyMarkup(property, escaped, description.scope) });
      }
    }
    if (isPresent) return;
    const home = descriptions.find(({ scope }) => isBound(scope, property.prefix)) ?? descriptions[0];
    this.additions.set(home, `${this.additions.get(home) ?? ""}\n   ${propertyMarkup(property, escaped, home.scope)}`);
  }

  finish(task: Task): string {
    const { text } = this.packet;
    for (const [description, markup] of this.additions) this.edits.push(appendContent(text, description, markup));
    const size = this.edits.reduce((total, edit) => total + edit.markup.length, text.length);
    // A packet can repeat a property without end. A code unit takes up to 3 bytes in UTF-8.
    task.enforce("maxStreamBytes", 3 * size, "The updated XMP packet");
    return applyEdits(text, this.edits);
  }
}
