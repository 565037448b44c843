import type { ASWarning } from "../../as/warnings";
import type { PDDoc } from "../document/pd-doc";
import { checkShown, obstacleTo, redraw, shownIn, undrawnWidgets } from "./appearances";
import { mendLinks } from "./tree/edit-tree";
import { FieldTree } from "./tree/field-tree";

const SIGNED =
  "The document is signed. A full save voids its signatures; an incremental one keeps them valid for the signed revision.";
const HAS_RIGHTS =
  "The document has usage rights for Adobe Reader, which a full save voids. An incremental one keeps them.";
const XFA_OUTDATED: ASWarning = {
  code: "xfa-outdated",
  message:
    "The form also has an XFA version, which is kept as it was. Viewers that read XFA, such as Acrobat, may show its old values. To have them show the fields, call form.removeXFA().",
};

/** Removes the XFA, and with it the advice to do so. Tells whether there was any. */
export function dropXFA({ cos }: PDDoc): boolean {
  if (!cos.root.getDict("AcroForm")?.delete("XFA")) return false;
  cos.root.delete("NeedsRendering");
  cos.store.log.withdraw(XFA_OUTDATED);
  return true;
}

function warnOfSideEffects({ doc, isSigned }: FieldTree): void {
  const task = doc.cos.store.task();
  const { root } = doc.cos;
  if (root.getDict("AcroForm")?.has("XFA")) doc.cos.store.log.report(XFA_OUTDATED);
  if (root.getDict("Perms")?.has("UR3")) task.warn("signature-affected", HAS_RIGHTS);
  if (isSigned) task.warn("signature-affected", SIGNED);
}

/**
 * Under /NeedAppearances, viewers throw stored appearances away, with their fallback fonts and formatting. So the
 * rest of the form gets the appearances that it asks for, and the flag goes.
 */
function settleAppearances(tree: FieldTree): void {
  const { doc } = tree;
  const form = doc.cos.root.getDict("AcroForm");
  if (!form?.getBoolean("NeedAppearances")) return;
  for (const entry of tree.entries) {
    const drawable = undrawnWidgets(doc, entry).filter((widget) => {
      const obstacle = obstacleTo(() => checkShown(doc, entry, widget, shownIn(doc, entry, widget)));
      if (obstacle) doc.cos.store.task().warn("missing-glyph", `An appearance was left as it is. ${obstacle.message}`);
      return !obstacle;
    });
    if (drawable.length === 0) continue;
    mendLinks(tree, entry);
    redraw(doc, entry, drawable);
  }
  form.delete("NeedAppearances");
}

/** Makes a change that has been checked. It must keep the tree in step, which then need not be read again. */
export function editForm(doc: PDDoc, change: (tree: FieldTree) => void): void {
  const tree = FieldTree.of(doc);
  warnOfSideEffects(tree);
  change(tree);
  tree.accept();
}

/** The same, for a change that stores appearances. */
export function editLook(doc: PDDoc, change: (tree: FieldTree) => void): void {
  editForm(doc, (tree) => {
    change(tree);
    settleAppearances(tree);
  });
}
