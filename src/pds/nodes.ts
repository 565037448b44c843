// A node makes elements and an element is a node, so they share a file.

import { ASError, invalidArgument } from "../as/errors";
import { checkOptionNames, integerIn, optionalText } from "../as/options";
import { notConstructible } from "../as/wording";
import { CosDict } from "../cos/objects/containers";
import type { CosObj, CosValue } from "../cos/objects/cos-object";
import { CosStream } from "../cos/objects/cos-stream";
import { CosString } from "../cos/objects/cos-string";
import { CosName } from "../cos/objects/scalars";
import { ensureDict } from "../pd/cos-access";
import { PDDoc } from "../pd/document/pd-doc";
import { PDPage } from "../pd/page/pd-page";
import { attachKid, detachKid, editableTree, kidsOf, parentOfKid } from "../pd/structure/edit-tree";
import { isInTree, type Kid, kidSlots } from "../pd/structure/kids";
import { standardTypeOfElement } from "../pd/structure/roles";
import { ensureIdTree, ensureNamespace, forgetId, idTree } from "../pd/structure/tree-root";
import { walkStructure } from "../pd/structure/walk";
import { PDEElementList } from "../pdfedit/element-list";
import { PDEContainer } from "../pdfedit/elements/containers";
import type { PDEAnyElement } from "../pdfedit/elements/pde-element";
import {
  addAttributes,
  attributeOf,
  attributesAt,
  checkedName,
  classesOf,
  effectiveAttributes,
  PDSAttrObj,
  removeItem,
  revisionedItems,
  writeItems,
} from "./attributes";
import { areasOf, elementsOf, leavesUnder, type PageArea } from "./content";
import { type HTMLOptions, toHtml } from "./export/html";
import { toMarkdown } from "./export/markdown";
import { describeNode, type TagNode, textOf } from "./export/tag-node";
import { PDSMarkedContent, PDSObjectRef } from "./references";
import { wrapElements } from "./tagging";
import { propertiesIn, type UserPropertiesXMLOptions, type UserProperty, userPropertiesXml } from "./user-properties";

/** What a node holds. Its `kind` tells which. */
export type PDSKid = PDSElement | PDSMarkedContent | PDSObjectRef;

/** A kid, or an annotation or widget, which becomes a PDSObjectRef. */
export type KidInput = PDSKid | { readonly cos: CosDict; readonly page: PDPage | undefined };

export interface PDSElementOptions {
  title?: string;
  id?: string;
  language?: string;
  alt?: string;
  actualText?: string;
  expansion?: string;
  /** The URI of a PDF 2.0 namespace. */
  namespace?: string;
  /** By owner, as in `{ Table: { Scope: "Column" } }`. */
  attributes?: Readonly<Record<string, Readonly<Record<string, CosValue>>>>;
}

const TEXT_OPTIONS = ["title", "language", "alt", "actualText", "expansion", "namespace", "id"] as const;

const views = new WeakMap<CosDict, PDSElement>();

/** @internal One view for each element, so that `===` compares them. */
export function elementView(doc: PDDoc, dict: CosDict): PDSElement {
  if (views.get(dict)?.doc !== doc) views.set(dict, new PDSElement(doc, dict));
  return views.get(dict) as PDSElement;
}

/** @internal */
export function toKid(doc: PDDoc, input: KidInput): Kid {
  const isView = input instanceof PDSElement || input instanceof PDSMarkedContent || input instanceof PDSObjectRef;
  if (!isView && !(input?.cos instanceof CosDict && input.page instanceof PDPage))
    throw invalidArgument("A kid is a PDSElement, a PDSMarkedContent, a PDSObjectRef or an annotation.");
  const view = isView ? input : PDSObjectRef.create(input.page as PDPage, input.cos);
  if (view.doc.cos !== doc.cos)
    throw new ASError(
      "wrong-document",
      "The kid belongs to another document. insertPages copies tags with their pages.",
    );
  return view instanceof PDSElement ? { kind: "element", dict: view.cos } : view.kid;
}

/** What the root and the elements share. Edits keep the parent tree and the IDs right, and the first mends a damaged tree. */
export abstract class PDSNode {
  /** @internal */
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    if (!(cos instanceof CosDict)) throw notConstructible(new.target, "PDSTreeRoot.create(doc) and its add");
  }

  get kids(): PDSKid[] {
    const { doc } = this;
    return kidsOf(doc, this.cos).map((kid) =>
      kid.kind === "element"
        ? elementView(doc, kid.dict)
        : kid.kind === "content"
          ? new PDSMarkedContent(doc, kid)
          : new PDSObjectRef(doc, kid),
    );
  }

  /** Every element under it, in reading order, as they are when the loop begins. A cycle is cut, with a warning. */
  descendants(): IterableIterator<PDSElement> {
    return [...walkStructure(this.cos)]
      .flatMap(({ kid }) => (kid.kind === "element" ? [elementView(this.doc, kid.dict)] : []))
      .values();
  }

  /** Its text in the tags' order, with a line feed between blocks and a tab between cells. Actual text counts, and alt text does not. */
  get text(): string {
    return textOf(this.toJSON());
  }

  /** Makes an element, as its last kid. */
  add(type: string, options: PDSElementOptions = {}): PDSElement {
    const element = PDSElement.create(this.doc, type, options);
    this.insertKid(element);
    return element;
  }

  /** Puts a kid before the one that is now at `index`, or last. A kid that has a parent is moved. */
  insertKid(kid: KidInput, index?: number): void {
    const checked = this.acceptable(kid);
    editableTree(this.doc);
    attachKid(
      this.doc,
      this.cos,
      checked,
      index === undefined ? Infinity : integerIn(index, 0, kidSlots(this.cos).length, "index"),
    );
    // Annotations are then reached by keyboard in the order of the tags (ISO 32000-2, table 31).
    if (checked.kind === "object" && !(checked.object instanceof CosStream) && !checked.page?.has("Tabs"))
      checked.page?.setName("Tabs", "S");
  }

  /** Tells whether it was there. Its content stays on the page, untagged. */
  removeKid(kid: KidInput): boolean {
    return detachKid(this.doc, this.cos, toKid(this.doc, kid)) >= 0;
  }

  replaceKid(old: KidInput, replacement: KidInput): void {
    const checked = this.acceptable(replacement);
    const index = detachKid(this.doc, this.cos, toKid(this.doc, old));
    if (index < 0) throw new ASError("not-found", "What is to be replaced is no kid of this element.");
    attachKid(this.doc, this.cos, checked, index);
  }

  /** The tags with their text, as plain data. */
  toJSON(): TagNode {
    return describeNode(this.doc, this.cos);
  }

  /** Nothing from the document can act in it: text is escaped, and only web and mail addresses become links. */
  toHTML(options: HTMLOptions = {}): string {
    return toHtml(this.toJSON(), this.doc, options);
  }

  /** GitHub's dialect, as inert as the HTML. */
  toMarkdown(): string {
    return toMarkdown(this.toJSON());
  }

  /** The user properties of it and all under it, as XML. */
  exportUserProperties(options: UserPropertiesXMLOptions = {}): string {
    return userPropertiesXml(this.rootDict, this.cos, options);
  }

  /** @internal */
  protected get rootDict(): CosDict | undefined {
    return this.doc.cos.root.getDict("StructTreeRoot");
  }

  private acceptable(input: KidInput): Kid {
    const kid = toKid(this.doc, input);
    if (this.cos.doc !== this.doc.cos || (kid.kind === "element" ? !kid.dict.doc : this.doc.indexOfPage(kid.page) < 0))
      throw invalidArgument("The element or content was deleted with its page.");
    if (kid.kind !== "element") {
      if (this.cos === this.rootDict)
        throw invalidArgument("The root holds only elements. Add one, and put the content into that.");
      return kid;
    }
    editableTree(this.doc);
    for (
      let node: CosDict | undefined = this.cos;
      node && kid.dict.has("K");
      node = node === this.rootDict ? undefined : node.getDict("P")
    ) {
      if (node === kid.dict) throw invalidArgument("An element cannot be put inside itself.");
    }
    if (kid.dict === this.cos) throw invalidArgument("An element cannot be put inside itself.");
    return kid;
  }
}

/** A structure element (14.7.2). */
export class PDSElement extends PDSNode {
  /** An element that is in no tree yet. `node.add` makes one and inserts it. */
  static create(doc: PDDoc, type: string, options: PDSElementOptions = {}): PDSElement {
    if (!(doc instanceof PDDoc)) throw invalidArgument("PDSElement.create takes a PDDoc and a type.");
    checkOptionNames(options, [...TEXT_OPTIONS, "attributes"], "element");
    const element = elementView(
      doc,
      doc.cos.add({ Type: new CosName("StructElem"), S: new CosName(checkedName(type, "A type")) }),
    );
    for (const [owner, values] of Object.entries(options.attributes ?? {}))
      element.addAttributes(PDSAttrObj.create(owner, values));
    for (const name of TEXT_OPTIONS) if (options[name] !== undefined) element[name] = options[name];
    return element;
  }

  get kind(): "element" {
    return "element";
  }

  /** As it is written. */
  get type(): string {
    return this.cos.getName("S") ?? "";
  }

  set type(type: string) {
    this.cos.setName("S", checkedName(type, "A type"));
  }

  /** The standard type that the role map or its namespace leads to. Undefined if there is none. */
  get standardType(): string | undefined {
    return standardTypeOfElement(this.rootDict, this.cos);
  }

  /** The URI of its PDF 2.0 namespace. Setting one makes the document's version 2.0. */
  get namespace(): string | undefined {
    return this.cos.getDict("NS")?.getText("NS");
  }

  set namespace(uri: string | undefined) {
    if (uri === undefined) this.cos.delete("NS");
    else {
      checkedName(uri, "A namespace");
      this.cos.set("NS", ensureNamespace(this.doc, editableTree(this.doc).root, uri));
    }
  }

  get title(): string | undefined {
    return this.cos.getText("T");
  }

  set title(title: string | undefined) {
    this.setText("T", title, "title");
  }

  /** Its own, such as "de-CH". Without one it has its parent's. */
  get language(): string | undefined {
    return this.cos.getText("Lang");
  }

  set language(language: string | undefined) {
    this.setText("Lang", language, "language");
  }

  /** A description, as of a picture. */
  get alt(): string | undefined {
    return this.cos.getText("Alt");
  }

  set alt(text: string | undefined) {
    this.setText("Alt", text, "alt");
  }

  /** The exact text that its content stands for. */
  get actualText(): string | undefined {
    return this.cos.getText("ActualText");
  }

  set actualText(text: string | undefined) {
    this.setText("ActualText", text, "actualText");
  }

  /** What an abbreviation stands for. */
  get expansion(): string | undefined {
    return this.cos.getText("E");
  }

  set expansion(text: string | undefined) {
    this.setText("E", text, "expansion");
  }

  /** No two elements of a tree have the same. */
  get id(): string | undefined {
    return this.cos.getText("ID");
  }

  set id(id: string | undefined) {
    const { root } = editableTree(this.doc);
    const holder = id === undefined ? undefined : idTree(root)?.get(checkedName(id, "An ID"));
    if (holder && holder !== this.cos) throw invalidArgument(`Another element has the ID ${JSON.stringify(id)}.`);
    forgetId(root, this.cos);
    this.cos.set("ID", id);
    if (id !== undefined && isInTree(this.cos, this.doc.cos)) ensureIdTree(root).set(new CosString(id), this.cos);
  }

  /** Raise it after a change that may outdate the attributes. */
  get revision(): number {
    return this.cos.getNumber("R") ?? 0;
  }

  set revision(revision: number) {
    this.cos.set("R", integerIn(revision, 0, 2 ** 31 - 1, "revision") || null);
  }

  /** Undefined at the top level, and outside the tree. */
  get parent(): PDSElement | undefined {
    const parent = parentOfKid(this.doc, { kind: "element", dict: this.cos });
    return parent && parent !== this.rootDict ? elementView(this.doc, parent) : undefined;
  }

  /** That of its first content, in the order of its kids. */
  get firstPage(): PDPage | undefined {
    for (const { page } of leavesUnder(this.doc, this.cos))
      if (this.doc.indexOfPage(page) >= 0) return this.doc.pageOf(page);
    return undefined;
  }

  /** Where its content lies: a rectangle for each page. */
  get areas(): PageArea[] {
    return areasOf(this.doc, leavesUnder(this.doc, this.cos));
  }

  /** Its own, without those of its classes. */
  get attributes(): PDSAttrObj[] {
    return attributesAt(this.cos, "A");
  }

  get classes(): { readonly name: string; readonly revision: number }[] {
    return classesOf(this.cos);
  }

  /** Its own and its classes', the hidden ones too. */
  get userProperties(): UserProperty[] {
    return propertiesIn(effectiveAttributes(this.rootDict, this.cos));
  }

  /** From its own attributes, or else its classes'. */
  getAttribute(name: string, owner?: string): CosObj | undefined {
    return attributeOf(this.rootDict, this.cos, name, owner);
  }

  /** Changes this element alone, even where it shares its attributes. Undefined removes its own value. */
  setAttribute(owner: string, name: string, value: CosValue): void {
    const old = this.attributes.findLast((each) => each.owner === owner && each.cos instanceof CosDict);
    const changed = old?.cos instanceof CosDict ? new PDSAttrObj(old.cos.clone()) : PDSAttrObj.create(owner);
    changed.set(name, value);
    if (old) this.removeAttributes(old);
    if (changed.names.length > 0) this.addAttributes(changed);
  }

  addAttributes(attributes: PDSAttrObj): void {
    addAttributes(this.cos, "A", attributes, this.revision);
    if (attributes.owner === "UserProperties") ensureDict(this.doc.cos.root, "MarkInfo").set("UserProperties", true);
  }

  /** Without an argument, all of them. */
  removeAttributes(attributes?: PDSAttrObj): void {
    if (attributes === undefined) this.cos.delete("A");
    else removeItem(this.cos, "A", attributes?.cos);
  }

  addClass(name: string): void {
    const others = revisionedItems(this.cos.direct("C")).filter(({ item }) => item !== name);
    writeItems(this.cos, "C", [...others, { item: checkedName(name, "A class's name"), revision: this.revision }]);
  }

  /** Without an argument, all of them. */
  removeClass(name?: string): void {
    if (name === undefined) this.cos.delete("C");
    else removeItem(this.cos, "C", name);
  }

  /** Adds a user property, or replaces its own of that name. Undefined removes it. */
  setUserProperty(
    name: string,
    value: string | number | boolean | undefined,
    options: { formatted?: string; hidden?: boolean } = {},
  ): void {
    checkOptionNames(options, ["formatted", "hidden"], "user property");
    const own = this.attributes.findLast((each) => each.owner === "UserProperties");
    const properties: CosValue[] = propertiesIn(own ? [own] : []).flatMap((each) =>
      each.name === name ? [] : [each.cos.clone()],
    );
    if (value !== undefined) {
      const { formatted, hidden } = options;
      properties.push({ N: checkedName(name, "A property's name"), V: value, F: formatted, H: hidden || undefined });
    }
    this.setAttribute("UserProperties", "P", properties.length > 0 ? properties : undefined);
  }

  /** The containers and XObjects in some content that belong to it or its descendants, in reading order. */
  contentIn(content: PDEElementList): PDEAnyElement[] {
    if (!(content instanceof PDEElementList))
      throw invalidArgument("contentIn takes a PDEContent, such as PDEContent.fromPage(page).");
    return elementsOf(content, leavesUnder(this.doc, this.cos));
  }

  /** Makes elements of a page or a form its content, in place of any tag that they had. It takes effect when they are written. */
  tag(elements: PDEAnyElement | Iterable<PDEAnyElement>): PDEContainer[] {
    editableTree(this.doc);
    if (!isInTree(this.cos, this.doc.cos))
      throw invalidArgument("Put the element into the tree before it is given content.");
    return wrapElements(elements, () =>
      Object.assign(new PDEContainer(this.type), { structure: { element: this.cos } }),
    );
  }

  /** Takes it out of the tree, with all under it. Its content stays on the page, untagged. */
  remove(): void {
    editableTree(this.doc);
    const parent = this.cos.getDict("P");
    if (parent) detachKid(this.doc, parent, { kind: "element", dict: this.cos });
  }

  private setText(key: string, text: string | undefined, name: string): void {
    this.cos.set(key, optionalText(text, name));
  }
}
