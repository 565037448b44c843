import { invalidArgument } from "../as/errors";
import { checkOptionNames } from "../as/options";
import { CosDict } from "../cos/objects/containers";
import { resolveSlot } from "../cos/objects/cos-object";
import { CosStream, dictOf } from "../cos/objects/cos-stream";
import { indexed } from "../pd/document/indexed";
import { requireDoc } from "../pd/document/is-doc";
import type { PDDoc } from "../pd/document/pd-doc";
import { editableTree, mendTree, parentOfKid } from "../pd/structure/edit-tree";
import { type Kid, kidSlots } from "../pd/structure/kids";
import { idTree } from "../pd/structure/tree-root";
import { walkStructure } from "../pd/structure/walk";
import { PDEContainer } from "../pdfedit/elements/containers";
import { type PDEAnyElement, PDEElement } from "../pdfedit/elements/pde-element";
import { PDEXObject } from "../pdfedit/elements/xobjects";
import { checkedName } from "./attributes";
import { PDSClassMap, PDSRoleMap } from "./maps";
import { elementView, type KidInput, type PDSElement, PDSNode, toKid } from "./nodes";

function elementsById(doc: PDDoc): Map<string | undefined, CosDict> {
  const root = doc.cos.root.getDict("StructTreeRoot");
  const elements = [...(root ? walkStructure(root) : [])].flatMap(({ kid }) =>
    kid.kind === "element" ? [kid.dict] : [],
  );
  return new Map(elements.reverse().map((element) => [element.getText("ID"), element]));
}

/** The root of a document's tags (ISO 32000-2, 14.7.2). */
export class PDSTreeRoot extends PDSNode {
  /** Undefined if the document has no tags. */
  static of(doc: PDDoc): PDSTreeRoot | undefined {
    const root = requireDoc(doc, "PDSTreeRoot.of").cos.root.getDict("StructTreeRoot");
    return root && new PDSTreeRoot(doc, root);
  }

  /** The document's root, which is made if there is none. A title is also set to show in the viewer's window. */
  static create(doc: PDDoc, options: { language?: string; title?: string } = {}): PDSTreeRoot {
    checkOptionNames(options, ["language", "title"], "structure tree");
    const { language, title } = options;
    for (const [name, text] of Object.entries({ language, title })) if (text !== undefined) checkedName(text, name);
    const { root } = editableTree(requireDoc(doc, "PDSTreeRoot.create"));
    if (language !== undefined) doc.viewerPreferences.language = language;
    if (title !== undefined) {
      doc.info.title = title;
      doc.viewerPreferences.displayDocTitle = true;
    }
    return new PDSTreeRoot(doc, root);
  }

  override get kids(): PDSElement[] {
    return super.kids.filter((kid) => kid.kind === "element");
  }

  get roleMap(): PDSRoleMap {
    return new PDSRoleMap(this.cos);
  }

  get classMap(): PDSClassMap {
    return new PDSClassMap(this.cos);
  }

  /** Whether the document says that some of its elements have user properties. */
  get hasUserProperties(): boolean {
    return this.doc.cos.root.getDict("MarkInfo")?.getBoolean("UserProperties") ?? false;
  }

  getElementById(id: string): PDSElement | undefined {
    const listed = idTree(this.cos)?.get(checkedName(id, "An ID"));
    if (listed instanceof CosDict && listed.getText("ID") === id) return elementView(this.doc, listed);
    // Many writers give IDs and no /IDTree.
    const found = indexed(this.doc, elementsById).get(id);
    return found && elementView(this.doc, found);
  }

  /**
   * The element that something belongs to: a PDFEdit element, a kid, an annotation, or an XObject's stream. For an
   * MCID, give `PDSMarkedContent.create(page, mcid)`.
   */
  parentOf(part: PDEAnyElement | KidInput | CosDict | CosStream): PDSElement | undefined {
    let parent: CosDict | undefined;
    if (part instanceof PDEElement) {
      for (let element: PDEElement | undefined = part; element && !parent; element = element.holder?.owner)
        parent = this.ownParent(element);
    } else if (part instanceof CosDict || part instanceof CosStream)
      parent = parentOfKid(this.doc, { kind: "object", object: part, page: undefined });
    else parent = parentOfKid(this.doc, toKid(this.doc, part));
    return parent && parent !== this.cos ? elementView(this.doc, parent) : undefined;
  }

  /** Has the tags that refer to one stream refer to another, which has the same marked content. */
  replaceStream(old: CosStream, replacement: CosStream): void {
    if (![old, replacement].every((stream) => stream instanceof CosStream && stream.doc === this.doc.cos))
      throw invalidArgument("replaceStream takes two streams of this document.");
    editableTree(this.doc);
    for (const { kid } of old === replacement ? [] : [...walkStructure(this.cos)]) {
      for (const slot of kid.kind === "element" ? kidSlots(kid.dict) : []) {
        const reference = dictOf(resolveSlot(slot));
        for (const key of ["Stm", "Obj"]) if (reference?.getStream(key) === old) reference.set(key, replacement);
      }
    }
    for (const key of ["StructParent", "StructParents"]) {
      const value = old.dict.getNumber(key);
      if (old.dict.delete(key)) replacement.dict.set(key, value);
    }
  }

  /** Drops kids that are missing or listed twice, and makes the parent tree and the ID tree anew. */
  repair(): void {
    mendTree(this.doc);
  }

  /** Takes all tags off the document. The content stays as it is. */
  remove(): void {
    const { root } = this.doc.cos;
    for (const element of this.kids) element.remove();
    for (const page of this.doc.pages) page.cos.delete("StructParents");
    root.delete("StructTreeRoot");
    root.delete("MarkInfo");
  }

  private ownParent(element: PDEElement): CosDict | undefined {
    if (element instanceof PDEXObject)
      return element.stream.isIndirect
        ? parentOfKid(this.doc, { kind: "object", object: element.stream, page: undefined })
        : undefined;
    const structure = element instanceof PDEContainer ? element.structure : undefined;
    if (!structure?.source) return structure?.element;
    const kid: Kid = { kind: "content", mcid: structure.source.mcid, page: structure.source.owner, stream: undefined };
    return parentOfKid(this.doc, kid);
  }
}
