import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import {
  namespaceOf,
  XML_NAMESPACE,
  type XmlAttribute,
  type XmlElement,
  type XmlScope,
  type XmlText,
} from "./xml-tree";

type Draft<T> = { -readonly [Key in keyof T]: T[Key] };
type OpenElement = Draft<XmlElement> & { children: (XmlElement | XmlText)[] };

/** About what a node takes in memory. Four bytes of text are enough to make one. */
const BYTES_PER_NODE = 256;
const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
const NAME = /[A-Za-z_\xc0-\ufffd][\w.\xb7-\ufffd-]*(?::[A-Za-z_\xc0-\ufffd][\w.\xb7-\ufffd-]*)?/y;
const REFERENCE = /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/y;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/**
 * Reads a document and gives its root element. A DOCTYPE is skipped, so using an entity that it declares is an error.
 * Control characters, which XML 1.0 forbids but PDF producers write, are let through.
 */
export function parseXml(text: string, task: Task): XmlElement {
  const parser = new XmlParser(text, task);
  const root = parser.readRoot();
  parser.expectEnd();
  return root;
}

/** Like `parseXml`, but does not look at what follows the root element. */
export function parseXmlRoot(text: string, task: Task): XmlElement {
  return new XmlParser(text, task).readRoot();
}

class XmlParser {
  private position = 0;
  private nodeCount = 0;
  private steps = 0;

  constructor(
    private readonly text: string,
    private readonly task: Task,
  ) {}

  readRoot(): XmlElement {
    this.accept("\ufeff");
    this.skipMisc();
    if (this.accept("<!DOCTYPE")) this.skipDoctype();
    this.skipMisc();
    const bindings = new Map(Object.entries({ "": "", xml: XML_NAMESPACE, xmlns: XMLNS_NAMESPACE }));
    const open: OpenElement[] = [];
    const root = this.readStartTag({ bindings }, open);
    while (open.length > 0) {
      const parent = open[open.length - 1];
      const start = this.position;
      if (start === this.text.length) this.fail(`<${parent.name.slice(0, 80)}> is not closed`, parent.start);
      if (this.text[start] !== "<") parent.children.push(this.readText());
      else if (this.accept("</")) this.readEndTag(parent, start, open);
      else if (this.accept("<![CDATA[")) parent.children.push(this.readCdata(start));
      else if (!this.skipCommentOrInstruction()) parent.children.push(this.readStartTag(parent.scope, open));
    }
    return root;
  }

  expectEnd(): void {
    this.skipMisc();
    if (this.position < this.text.length) this.fail("there is more after the root element");
  }

  /** Pushes the element on `open` unless it closes itself. */
  private readStartTag(outer: XmlScope, open: OpenElement[]): XmlElement {
    this.task.enforce("maxNesting", open.length + 1, "The depth of XML elements");
    const start = this.position;
    this.expect("<");
    const name = this.readName();
    const attributes = this.readAttributes();
    const scope = declareNamespaces(attributes, outer);
    for (const attribute of attributes) {
      if (attribute.name === "xmlns") attribute.namespace = XMLNS_NAMESPACE;
      else if (attribute.name !== attribute.localName) {
        attribute.namespace = this.resolve(attribute.name, scope, attribute.start);
      }
    }
    const isEmpty = this.accept("/");
    this.expect(">");
    this.countNode();
    const end = this.position;
    const element: OpenElement = {
      type: "element",
      name,
      localName: localNameOf(name),
      namespace: this.resolve(name, scope, start),
      attributes,
      children: [],
      scope,
      start,
      contentStart: end,
      contentEnd: end,
      end,
    };
    if (!isEmpty) open.push(element);
    return element;
  }

  private readEndTag(element: OpenElement, start: number, open: OpenElement[]): void {
    if (this.readName() !== element.name) this.fail(`expected </${element.name.slice(0, 80)}>`, start);
    this.skipSpace();
    this.expect(">");
    element.contentEnd = start;
    element.end = this.position;
    open.pop();
  }

  private readAttributes(): Draft<XmlAttribute>[] {
    const attributes: Draft<XmlAttribute>[] = [];
    let names: Set<string> | undefined;
    while (this.skipSpace() && this.text[this.position] !== ">" && this.text[this.position] !== "/") {
      const start = this.position;
      const name = this.readName();
      names ??= new Set();
      if (names.has(name)) this.fail("an attribute is repeated", start);
      names.add(name);
      this.skipSpace();
      this.expect("=");
      this.skipSpace();
      const quote = this.text[this.position];
      if (quote !== '"' && quote !== "'") this.fail("expected a quoted value");
      const valueStart = ++this.position;
      const value = this.decode(valueStart, this.skipPast(quote), true);
      this.countNode();
      const localName = localNameOf(name);
      attributes.push({
        type: "attribute",
        name,
        localName,
        namespace: "",
        value,
        start,
        valueStart,
        end: this.position,
      });
    }
    return attributes;
  }

  private resolve(name: string, scope: XmlScope, start: number): string {
    const prefix = name.slice(0, Math.max(name.indexOf(":"), 0));
    const namespace = namespaceOf(scope, prefix) ?? "";
    if (prefix && !namespace) this.fail(`the prefix "${prefix.slice(0, 80)}" is not declared`, start);
    return namespace;
  }

  private readText(): XmlText {
    const start = this.position;
    const next = this.text.indexOf("<", start);
    const end = next < 0 ? this.text.length : next;
    this.position = end;
    this.countNode();
    return { type: "text", value: this.decode(start, end, false), start, end };
  }

  private readCdata(start: number): XmlText {
    const value = this.text.slice(this.position, this.skipPast("]]>")).replace(/\r\n?/g, "\n");
    this.countNode();
    return { type: "text", value, start, end: this.position };
  }

  /** Expands references, and normalizes line ends (XML 1.0, 2.11) and white space in attributes (3.3.3). */
  private decode(start: number, end: number, inAttribute: boolean): string {
    const { text } = this;
    let value = "";
    let copied = start;
    for (let i = start; i < end; i++) {
      const code = text.charCodeAt(i);
      if (code > 60) continue;
      if (code === 60) this.fail('"<" is not allowed in a value', i);
      if (code === 38) {
        value += text.slice(copied, i) + this.expandReference(i);
        i = text.indexOf(";", i);
      } else if (code === 13 || (inAttribute && (code === 9 || code === 10))) {
        value += text.slice(copied, i) + (inAttribute ? " " : "\n");
        if (code === 13 && text.charCodeAt(i + 1) === 10) i++;
      } else continue;
      copied = i + 1;
      this.step();
    }
    return value + text.slice(copied, end);
  }

  private expandReference(start: number): string {
    REFERENCE.lastIndex = start;
    const match = REFERENCE.exec(this.text);
    if (!match) this.fail('"&" starts neither a character reference nor a predefined entity', start);
    if (match[1]) return ENTITIES[match[1]];
    const code = Number(`0${match[2]}`);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) this.fail("a reference names no character", start);
    return String.fromCodePoint(code);
  }

  private readName(): string {
    const start = this.position;
    NAME.lastIndex = start;
    if (!NAME.test(this.text)) this.fail("expected a name");
    this.position = NAME.lastIndex;
    return this.text.slice(start, this.position);
  }

  private skipDoctype(): void {
    for (let depth = 1; depth > 0; ) {
      if (this.skipCommentOrInstruction()) continue;
      if (this.position === this.text.length) this.fail("the DOCTYPE is not closed");
      const character = this.text[this.position++];
      if (character === '"' || character === "'") this.skipPast(character);
      else if (character === "<") depth++;
      else if (character === ">") depth--;
    }
  }

  private skipMisc(): void {
    do this.skipSpace();
    while (this.skipCommentOrInstruction());
  }

  private skipCommentOrInstruction(): boolean {
    this.step();
    if (this.accept("<!--")) this.skipPast("-->");
    else if (this.accept("<?")) this.skipPast("?>");
    else return false;
    return true;
  }

  private skipSpace(): boolean {
    const start = this.position;
    let code = this.text.charCodeAt(start);
    while (code === 32 || code === 10 || code === 13 || code === 9) code = this.text.charCodeAt(++this.position);
    return this.position > start;
  }

  /** Gives the position of `terminator`. */
  private skipPast(terminator: string): number {
    const found = this.text.indexOf(terminator, this.position);
    if (found < 0) this.fail(`the closing ${terminator} is missing`);
    this.position = found + terminator.length;
    return found;
  }

  private accept(token: string): boolean {
    const isNext = this.text.startsWith(token, this.position);
    if (isNext) this.position += token.length;
    return isNext;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.fail(`expected "${token}"`);
  }

  private countNode(): void {
    this.task.enforce("maxStreamBytes", ++this.nodeCount * BYTES_PER_NODE, "The memory for an XML tree");
    this.step();
  }

  private step(): void {
    if ((this.steps++ & 4095) === 0) this.task.checkpoint();
  }

  private fail(problem: string, position = this.position): never {
    let line = 1;
    let lineStart = 0;
    for (let i = 0; i < position; i++) {
      const code = this.text.charCodeAt(i);
      if (code === 10 || (code === 13 && this.text.charCodeAt(i + 1) !== 10)) {
        line++;
        lineStart = i + 1;
      }
    }
    throw damaged(`The XML is malformed at line ${line}, column ${position - lineStart + 1}: ${problem}.`);
  }
}

function localNameOf(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function declareNamespaces(attributes: readonly XmlAttribute[], outer: XmlScope): XmlScope {
  let bindings: Map<string, string> | undefined;
  for (const { name, value } of attributes) {
    if (name !== "xmlns" && !name.startsWith("xmlns:")) continue;
    bindings ??= new Map();
    bindings.set(name.slice("xmlns:".length), value);
  }
  return bindings ? { bindings, outer } : outer;
}
