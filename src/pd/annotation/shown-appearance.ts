import type { Matrix } from "../../as/geometry";
import type { Task } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import { appearanceMatrix, hasStates, normalAppearance, paintedRect } from "./appearance";
import { generateAppearance, regenerateAppearance } from "./generate/generate-appearance";
import { fieldTypeOf } from "./generate/widget/field";

function isCaptionOnly(button: CosDict): boolean {
  const look = button.getDict("MK");
  return look !== undefined && !look.has("I");
}

/** Whether /NeedAppearances says that a field's stored value or caption cannot be trusted (ISO 32000-2, table 224). */
function isStale(annot: CosDict, doc: PDDoc): boolean {
  if (annot.getName("Subtype") !== "Widget") return false;
  if (!doc.cos.root.getDict("AcroForm")?.getBoolean("NeedAppearances")) return false;
  const type = fieldTypeOf(annot);
  return type === "text" || type === "comboBox" || type === "listBox" || (type === "button" && isCaptionOnly(annot));
}

function chooseForm(annot: CosDict, stored: CosStream | undefined, doc: PDDoc, task: Task): CosStream | undefined {
  if (stored) return isStale(annot, doc) ? regenerateAppearance(annot, stored, doc, task) : stored;
  // Viewers that frame a link do so in their interface, and most leave the frame out of a page's picture.
  if (annot.getName("Subtype") === "Link") return undefined;
  // A state with no appearance, such as a check box's Off, is meant to show nothing.
  return hasStates(annot) ? undefined : generateAppearance(annot, doc, task);
}

/** The form that a viewer shows for an annotation, stored or generated, and its placement on the page. */
export function shownAppearance(
  annot: CosDict,
  page: PDPage,
  task: Task,
): { form: CosStream; placement: Matrix } | undefined {
  const stored = normalAppearance(annot);
  const form = chooseForm(annot, stored, page.doc, task);
  const rect = form && (form === stored ? annot.getRect("Rect") : paintedRect(form));
  const placement = form && rect && appearanceMatrix(annot, form, rect, page);
  return form && placement && { form, placement };
}
