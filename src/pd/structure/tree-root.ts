import type { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import { CosNameTree } from "../../cos/tree/cos-name-tree";
import { dictsIn, ensureArray, ensureDict } from "../cos-access";
import { raiseVersion } from "../document/catalog";
import type { PDDoc } from "../document/pd-doc";

/** The structure tree's root as an indirect object, which is made if need be, in a document that says it is tagged. */
export function ensureTreeRoot(doc: PDDoc): CosDict {
  const { cos } = doc;
  let root = cos.root.getDict("StructTreeRoot");
  if (!root) {
    // Keys that were left from some lost tree would lead into the new one.
    dropParentKeys(doc);
    root = cos.add({ Type: new CosName("StructTreeRoot"), ParentTree: cos.add({ Nums: [] }), ParentTreeNextKey: 0 });
  } else if (!root.isIndirect) {
    cos.root.delete("StructTreeRoot");
    cos.add(root);
  }
  cos.root.set("StructTreeRoot", root);
  ensureDict(cos.root, "MarkInfo").set("Marked", true);
  return root;
}

export function idTree(root: CosDict): CosNameTree | undefined {
  const tree = root.getDict("IDTree");
  return tree && new CosNameTree(tree);
}

export function ensureIdTree(root: CosDict): CosNameTree {
  if (!root.getDict("IDTree")) root.set("IDTree", root.doc?.add({ Names: [] }));
  return idTree(root) as CosNameTree;
}

/** Takes an element that is leaving the tree out of /IDTree. */
export function forgetId(root: CosDict, element: CosDict): void {
  const id = element.getString("ID");
  const tree = idTree(root);
  if (id && tree?.get(id) === element) tree.delete(id);
}

/** Takes the keys into the parent tree off all pages and annotations. */
export function dropParentKeys(doc: PDDoc): void {
  for (const page of doc.pages) {
    page.cos.delete("StructParents");
    for (const annot of dictsIn(page.cos.direct("Annots"))) annot.delete("StructParent");
  }
}

/** The dictionary that the root lists for a namespace's URI (ISO 32000-2, 14.7.4). */
export function ensureNamespace(doc: PDDoc, root: CosDict, uri: string): CosDict {
  const list = ensureArray(root, "Namespaces");
  const known = dictsIn(list).find((each) => each.isIndirect && each.getText("NS") === uri);
  const namespace = known ?? doc.cos.add({ Type: new CosName("Namespace"), NS: uri });
  if (!known) list.push(namespace);
  raiseVersion(doc, "2.0");
  return namespace;
}
