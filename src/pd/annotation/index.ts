export type {
  Alignment,
  AnnotBorder,
  AnnotFlags,
  AnnotOptions,
  AnnotProperties,
  AnnotState,
  AnnotSubtype,
  AttachmentIcon,
  CommonAnnotProperties,
  IconProperties,
  LineEnding,
  MarkupProperties,
  NewAnnotSubtype,
  NoteIcon,
  Point,
  PolygonProperties,
  PopupOptions,
  ShapeProperties,
  SoundIcon,
  StampName,
  TextMarkupProperties,
} from "./annot-properties";
export type { PDAnyAnnot } from "./kinds/any-annot";
export { PDFreeTextAnnot } from "./kinds/free-text";
export { PDFileAttachmentAnnot, PDNoteAnnot, PDSoundAnnot } from "./kinds/icons";
export { PDLinkAnnot, PDPopupAnnot } from "./kinds/link";
export { PDMarkupAnnot, type ReplyOptions, type StateChange } from "./kinds/markup";
export { PDInkAnnot, PDLineAnnot, PDPolygonAnnot, PDPolyLineAnnot, PDShapeAnnot } from "./kinds/shapes";
export { PDStampAnnot } from "./kinds/stamp";
export { PDCaretAnnot, PDRedactAnnot, PDTextMarkupAnnot } from "./kinds/text-markup";
export { PDAnnot } from "./pd-annot";
export { PDAnnots } from "./pd-annots";
