import { concat, IDENTITY, isEmptyRect, type Matrix, type Rect, transformRect, translation } from "../../as/geometry";
import type { CosDict } from "../../cos/objects/containers";
import { resolveSlot } from "../../cos/objects/cos-object";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";
import type { PDPage } from "../page/pd-page";

/** The bits of an annotation's /F (ISO 32000-2, table 167). */
const enum AnnotFlag {
  Hidden = 1 << 1,
  NoRotate = 1 << 4,
  NoView = 1 << 5,
}

/**
 * A page's annotations that a viewer shows at first, in painting order: form fields lie above the rest. A pop-up is a
 * window, not part of the page.
 */
export function shownAnnotations(page: PDPage): CosDict[] {
  const shown: CosDict[] = [];
  const widgets: CosDict[] = [];
  for (const slot of page.cos.getArray("Annots")?.slots ?? []) {
    const annot = dictOf(resolveSlot(slot));
    const isHidden = ((annot?.getNumber("F") ?? 0) & (AnnotFlag.Hidden | AnnotFlag.NoView)) !== 0;
    const subtype = annot?.getName("Subtype");
    if (annot && !isHidden && subtype !== "Popup") (subtype === "Widget" ? widgets : shown).push(annot);
  }
  return shown.concat(widgets);
}

/** The stream of /AP /N, in the state that /AS selects (12.5.5). */
export function normalAppearance(annot: CosDict): CosStream | undefined {
  const normal = annot.getDict("AP")?.direct("N");
  if (normal instanceof CosStream) return normal;
  const state = annot.getName("AS") ?? annot.getName("V") ?? annot.getDict("Parent")?.getName("V") ?? "Off";
  return dictOf(normal)?.getStream(state);
}

/** Fits an appearance, after its own /Matrix, into its annotation's rectangle (12.5.5). */
export function appearanceMatrix(annot: CosDict, form: CosStream, rect: Rect, page: PDPage): Matrix | undefined {
  const own: Rect = form.dict.getRect("BBox") ?? [0, 0, rect[2] - rect[0], rect[3] - rect[1]];
  const box = transformRect(form.dict.getMatrix("Matrix") ?? IDENTITY, own);
  if (isEmptyRect(box)) return undefined;
  const scaleX = (rect[2] - rect[0]) / (box[2] - box[0]);
  const scaleY = (rect[3] - rect[1]) / (box[3] - box[1]);
  const fitted: Matrix = [scaleX, 0, 0, scaleY, rect[0] - box[0] * scaleX, rect[1] - box[1] * scaleY];
  if (((annot.getNumber("F") ?? 0) & AnnotFlag.NoRotate) === 0 || page.rotation === 0) return fitted;
  // It turns against the page, about its top left corner.
  const [cosine, sine] = [Math.cos, Math.sin].map((trig) => Math.round(trig((page.rotation * Math.PI) / 180)));
  return concat(concat(fitted, translation(-rect[0], -rect[3])), [cosine, sine, -sine, cosine, rect[0], rect[3]]);
}

export function hasStates(annot: CosDict): boolean {
  const states = annot.getDict("AP")?.getDict("N");
  return states?.keys().some((state) => states.getStream(state)) ?? false;
}

/** A form's /BBox after its /Matrix: the /Rect that shows it in its place and at its size. */
export function paintedRect({ dict }: CosStream): Rect {
  return transformRect(dict.getMatrix("Matrix") ?? IDENTITY, dict.getRect("BBox") ?? [0, 0, 0, 0]);
}
