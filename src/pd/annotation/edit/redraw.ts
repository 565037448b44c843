import { IDENTITY, type Rect, uniteRects } from "../../../as/geometry";
import type { CosStream } from "../../../cos/objects/cos-stream";
import { ContentBuilder } from "../../content-stream/content-builder";
import { paintedRect } from "../appearance";
import { appearanceToStore } from "../generate/generate-appearance";
import { innerRect } from "../generate/style";
import { storeForm } from "../store-form";
import type { Draft } from "./draft";
import { readStyle } from "./free-text-style";
import { boundsOfPoints, setFrame } from "./placement";
import { wrapArtwork, wrapLabel } from "./stamp";

/** The subtypes that have /RD. */
const BOXED = ["Square", "Circle", "FreeText", "Caret"];

/** So that /DA's name for the font still means it when the text is next drawn. */
function defineFont(draft: Draft, form: CosStream): void {
  const fonts = form.dict.getDict("Resources")?.getDict("Font");
  const { font, fontName } = readStyle(draft.doc, draft.dict);
  const meant = draft.font ? fonts?.getDict(fonts.keys()[0]) : font;
  if (fonts && meant && !fonts.has(fontName)) fonts.set(fontName, meant.isIndirect ? meant : meant.clone());
}

/** Acrobat shows a reply only in its parent's pop-up. Other viewers would put its icon over the parent. */
function isReply({ dict, subtype }: Draft): boolean {
  return subtype === "Text" && dict.has("IRT") && dict.getName("RT") !== "Group";
}

/** A link's quadrilaterals lie within its rectangle, and set it only when they are given. */
function isShapedByPoints({ subtype, changes }: Draft): boolean {
  return subtype === "Link" ? "quads" in changes : !["Text", "FileAttachment", "Sound", "Stamp"].includes(subtype);
}

/** Draws from the entries, and grows /Rect to hold the drawing. */
function generate(draft: Draft): CosStream | undefined {
  const { dict, doc, subtype } = draft;
  const isBoxed = BOXED.includes(subtype);
  const rect: Rect = dict.getRect("Rect") ?? [0, 0, 0, 0];
  const box = isBoxed ? innerRect(dict, rect) : (isShapedByPoints(draft) && boundsOfPoints(dict)) || rect;
  setFrame(draft, box, box);
  const task = doc.cos.store.task().about(draft.original.objectNumber);
  const form = isReply(draft) ? undefined : appearanceToStore(dict, doc, task, draft.font);
  // An empty appearance keeps viewers from drawing their own. A link's is the exception: they do so for the pointer.
  if (!form) return subtype === "Link" ? undefined : new ContentBuilder().toForm(box, IDENTITY);
  const grown = uniteRects([box, paintedRect(form)]);
  setFrame(draft, grown, isBoxed ? box : grown);
  if (subtype === "FreeText") defineFont(draft, form);
  return subtype === "Stamp" ? wrapLabel(draft, form) : form;
}

/** Gives a draft a new normal appearance, and takes the others away. */
export function redraw(draft: Draft): void {
  const form = (draft.subtype === "Stamp" ? wrapArtwork(draft) : undefined) ?? generate(draft);
  draft.set({ AP: form && { N: storeForm(draft.doc, form) }, AS: null });
}
