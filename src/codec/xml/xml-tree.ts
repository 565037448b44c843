/** A range of the parsed text, in UTF-16 code units, with `end` excluded. */
export interface XmlSpan {
  readonly start: number;
  readonly end: number;
}

export interface XmlName {
  /** As written, with any prefix. */
  readonly name: string;
  readonly localName: string;
  /** Empty for a name in no namespace. */
  readonly namespace: string;
}

export interface XmlAttribute extends XmlSpan, XmlName {
  readonly type: "attribute";
  readonly value: string;
  /** The source of the value lies between here and the closing quote at `end - 1`. */
  readonly valueStart: number;
}

/** A run of character data, or one CDATA section. */
export interface XmlText extends XmlSpan {
  readonly type: "text";
  readonly value: string;
}

export interface XmlElement extends XmlSpan, XmlName {
  readonly type: "element";
  /** Namespace declarations are among them. */
  readonly attributes: readonly XmlAttribute[];
  /** Comments and processing instructions are left out. */
  readonly children: readonly (XmlElement | XmlText)[];
  readonly scope: XmlScope;
  /** What lies between the tags. For `<a/>`, both equal `end`. */
  readonly contentStart: number;
  readonly contentEnd: number;
}

/** The namespace declarations in force. The default namespace has the empty prefix. */
export interface XmlScope {
  readonly bindings: ReadonlyMap<string, string>;
  readonly outer?: XmlScope;
}

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

export function namespaceOf(scope: XmlScope, prefix: string): string | undefined {
  for (let current: XmlScope | undefined = scope; current; current = current.outer) {
    const namespace = current.bindings.get(prefix);
    if (namespace !== undefined) return namespace;
  }
  return undefined;
}

export function hasName(node: XmlName, namespace: string, localName: string): boolean {
  return node.localName === localName && node.namespace === namespace;
}

export function findAttribute(element: XmlElement, namespace: string, localName: string): XmlAttribute | undefined {
  return element.attributes.find((attribute) => hasName(attribute, namespace, localName));
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child.type === "element");
}

export function childrenNamed(element: XmlElement, namespace: string, localName: string): XmlElement[] {
  return childElements(element).filter((child) => hasName(child, namespace, localName));
}

/** An attribute's value, or the text directly inside an element. */
export function textOf(node: XmlElement | XmlAttribute): string {
  if (node.type === "attribute") return node.value;
  return node.children.map((child) => (child.type === "text" ? child.value : "")).join("");
}
