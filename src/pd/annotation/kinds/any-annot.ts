import type { CosDict } from "../../../cos/objects/containers";
import type { PDPage } from "../../page/pd-page";
import type { AnnotSubtype } from "../annot-properties";
import { subtypeOf } from "../edit/apply-changes";
import { PDAnnot } from "../pd-annot";
import { PDFreeTextAnnot } from "./free-text";
import { PDFileAttachmentAnnot, PDNoteAnnot, PDSoundAnnot } from "./icons";
import { PDLinkAnnot, PDPopupAnnot } from "./link";
import { PDMarkupAnnot } from "./markup";
import { PDInkAnnot, PDLineAnnot, PDPolygonAnnot, PDPolyLineAnnot, PDShapeAnnot } from "./shapes";
import { PDStampAnnot } from "./stamp";
import { PDCaretAnnot, PDRedactAnnot, PDTextMarkupAnnot } from "./text-markup";

/** The class of each subtype that has more than PDAnnot's properties. */
export interface AnnotClasses {
  Text: PDNoteAnnot;
  FileAttachment: PDFileAttachmentAnnot;
  Sound: PDSoundAnnot;
  Highlight: PDTextMarkupAnnot<"Highlight">;
  Underline: PDTextMarkupAnnot<"Underline">;
  Squiggly: PDTextMarkupAnnot<"Squiggly">;
  StrikeOut: PDTextMarkupAnnot<"StrikeOut">;
  Redact: PDRedactAnnot;
  Caret: PDCaretAnnot;
  Square: PDShapeAnnot<"Square">;
  Circle: PDShapeAnnot<"Circle">;
  Line: PDLineAnnot;
  Polygon: PDPolygonAnnot;
  PolyLine: PDPolyLineAnnot;
  Ink: PDInkAnnot;
  FreeText: PDFreeTextAnnot;
  Stamp: PDStampAnnot;
  Projection: PDMarkupAnnot<"Projection">;
  Link: PDLinkAnnot;
  Popup: PDPopupAnnot;
}

/** Any annotation. Its `subtype` tells which class it has. */
export type PDAnyAnnot = AnnotClasses[keyof AnnotClasses] | PDAnnot<Exclude<AnnotSubtype, keyof AnnotClasses>>;

const CLASSES: { readonly [Subtype in keyof AnnotClasses]: new (page: PDPage, cos: CosDict) => AnnotClasses[Subtype] } =
  {
    Text: PDNoteAnnot,
    FileAttachment: PDFileAttachmentAnnot,
    Sound: PDSoundAnnot,
    Highlight: PDTextMarkupAnnot,
    Underline: PDTextMarkupAnnot,
    Squiggly: PDTextMarkupAnnot,
    StrikeOut: PDTextMarkupAnnot,
    Redact: PDRedactAnnot,
    Caret: PDCaretAnnot,
    Square: PDShapeAnnot,
    Circle: PDShapeAnnot,
    Line: PDLineAnnot,
    Polygon: PDPolygonAnnot,
    PolyLine: PDPolyLineAnnot,
    Ink: PDInkAnnot,
    FreeText: PDFreeTextAnnot,
    Stamp: PDStampAnnot,
    Projection: PDMarkupAnnot,
    Link: PDLinkAnnot,
    Popup: PDPopupAnnot,
  };

/** @internal */
export function annotView(page: PDPage, annot: CosDict): PDAnyAnnot {
  const subtype = subtypeOf(annot);
  if (subtype in CLASSES) return new CLASSES[subtype as keyof AnnotClasses](page, annot);
  return new PDAnnot<Exclude<AnnotSubtype, keyof AnnotClasses>>(page, annot);
}
