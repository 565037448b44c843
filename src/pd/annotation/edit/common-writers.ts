import { ASError, invalidArgument, isRecoverable } from "../../../as/errors";
import { checkOptionNames, oneOf, requireBoolean, requireList, requireText } from "../../../as/options";
import { CosDict } from "../../../cos/objects/containers";
import { isEntries } from "../../../cos/objects/cos-object";
import type { CosStream } from "../../../cos/objects/cos-stream";
import { CosName } from "../../../cos/objects/scalars";
import { choice, languageTag, optional, pdfName, real } from "../../values/checks";
import { colorComponents } from "../../values/colors";
import { writeFlags } from "../../values/flags";
import { type DictOrView, ownStream, placeable } from "../../values/ownership";
import { isOnPage, makeAnnotsIndirect } from "../annot-list";
import type { AnnotBorder, AnnotFlags, PopupOptions } from "../annot-properties";
import { borderOf } from "../generate/style";
import { parseRichText, plainTextOf } from "../generate/text/rich-text";
import type { PDAnnot } from "../pd-annot";
import { type Draft, drawn, entry, type Writers } from "./draft";
import { toRect, writeRect } from "./placement";

/** From the lowest bit. */
// biome-ignore format: one list
export const ANNOT_FLAGS: readonly (keyof AnnotFlags)[] =
  ["invisible", "hidden", "print", "noZoom", "noRotate", "noView", "readOnly", "locked", "toggleNoView", "lockedContents"];
const BORDER_STYLES: readonly AnnotBorder["style"][] = ["solid", "dashed", "beveled", "inset", "underline"];
// biome-ignore format: one list
const BLEND_MODES = [
  "Normal", "Multiply", "Screen", "Overlay", "Darken", "Lighten", "ColorDodge", "ColorBurn", "HardLight", "SoftLight",
  "Difference", "Exclusion", "Hue", "Saturation", "Color", "Luminosity",
];

export function readBorder(annot: CosDict): AnnotBorder {
  const { width, style, dash } = borderOf(annot);
  return { width, style: BORDER_STYLES.find((name) => name[0] === style.toLowerCase()) ?? "solid", dash };
}

function date(value: Date, name: string): Date {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value;
  throw invalidArgument(`${name} must be a valid Date.`);
}

function writeBorder(draft: Draft, given: Partial<AnnotBorder> | undefined): void {
  if (given === undefined) {
    draft.set({ BS: null, Border: null });
    return;
  }
  checkOptionNames(given, ["width", "style", "dash"], "border");
  const old = readBorder(draft.dict);
  const W = real(given.width ?? old.width, "border.width", 0);
  const style = oneOf(given.style ?? (given.dash ? "dashed" : old.style), BORDER_STYLES, "border.style");
  const dash = requireList(given.dash ?? old.dash ?? [3], "border.dash").map((length) =>
    real(length, "A dash's length", 0),
  );
  if (!dash.some((length) => length > 0)) throw invalidArgument("border.dash needs a length above 0.");
  const D = style === "dashed" ? dash : undefined;
  // Some viewers frame a link by the older entry alone.
  const Border = draft.subtype === "Link" ? [0, 0, W, ...(D ? [D] : [])] : null;
  draft.set({ BS: { W, S: new CosName(style[0].toUpperCase()), D }, Border });
}

function layerEntry(layer: DictOrView, name: string, { doc }: Draft): CosDict {
  const dict = placeable(doc, layer, name);
  if (dict.getName("Type") === "OCG" || dict.getName("Type") === "OCMD") return dict;
  throw invalidArgument("layer must be a PDOCG or a PDOCMD.");
}

function writeAppearance(draft: Draft, form: CosStream | undefined, name: string): void {
  if (form !== undefined && !ownStream(draft.doc, form, name).dict.getRect("BBox")) {
    throw invalidArgument("appearance must be a form XObject, with a /BBox.");
  }
  draft.set({ AP: form && { N: form }, AS: null });
  // A stamp keeps the form as its artwork, and gives it its opacity and rotation.
  draft.needsDrawing = form === undefined || draft.subtype === "Stamp";
}

function writeContents(draft: Draft, contents: string | undefined, name: string): void {
  const { dict } = draft;
  if (optional(requireText, contents, name) === dict.getText("Contents")) return;
  // Viewers would go on showing the rich text.
  draft.set({ Contents: contents, RC: null });
  draft.needsDrawing ||= draft.subtype === "FreeText" || dict.getBoolean("Cap") === true;
}

function plainText(draft: Draft, markup: string): string {
  try {
    return plainTextOf(parseRichText(markup, undefined, draft.doc.cos.store.task())).replaceAll("\r", "\n");
  } catch (cause) {
    if (!isRecoverable(cause)) throw cause;
    throw new ASError("invalid-argument", `richContents must be well-formed XHTML. ${cause.message}`, { cause });
  }
}

function writeRichContents(draft: Draft, markup: string | undefined, name: string): void {
  const contents = markup === undefined ? undefined : plainText(draft, requireText(markup, name));
  if (contents !== undefined && draft.changes.contents === undefined) writeContents(draft, contents, "contents");
  draft.set({ RC: markup });
  draft.needsDrawing ||= draft.subtype === "FreeText";
}

function writePopup(draft: Draft, given: PopupOptions | PDAnnot | undefined): void {
  if (given !== undefined && !isOnPage(draft.page, draft.original) && draft.original.isIndirect) {
    throw invalidArgument("The annotation has been removed from its page.");
  }
  const view = isEntries(given) ? undefined : (given as PDAnnot<"Popup"> | undefined);
  const isView = view?.cos instanceof CosDict;
  const popup = isView ? { rect: view.rect, isOpen: view.cos.getBoolean("Open") } : (given as PopupOptions | undefined);
  if (popup !== undefined) checkOptionNames(popup, ["rect", "isOpen"], "popup");
  draft.popup = popup
    ? {
        rect: optional(toRect, popup.rect, "popup.rect"),
        isOpen: optional(requireBoolean, popup.isOpen, "popup.isOpen"),
      }
    : null;
}

function writeInReplyTo(draft: Draft, target: PDAnnot | undefined): void {
  if (target !== undefined) {
    if (!isOnPage(draft.page, target?.cos)) throw invalidArgument("inReplyTo must be an annotation on the same page.");
    const thread = new Set<CosDict | undefined>([undefined]);
    // A new annotation has no replies yet, so long threads need no walk.
    const start = draft.original.doc ? target.cos : undefined;
    for (let annot = start; !thread.has(annot); annot = annot?.getDict("IRT")) thread.add(annot);
    if (thread.has(draft.original)) throw invalidArgument("An annotation cannot reply to itself or to its replies.");
    if (!target.cos.isIndirect) makeAnnotsIndirect(draft.page);
  }
  draft.set({ IRT: target?.cos, ...(target === undefined && { RT: null }) });
  draft.needsDrawing ||= draft.subtype === "Text";
}

function writeReplyType(draft: Draft, type: "reply" | "group" | undefined, name: string): void {
  const isGroup = oneOf(type ?? "reply", ["reply", "group"], name) === "group";
  if (isGroup && !draft.dict.has("IRT")) throw invalidArgument("A member of a group needs inReplyTo.");
  draft.set({ RT: isGroup ? new CosName("Group") : null });
  draft.needsDrawing ||= draft.subtype === "Text";
}

/** ISO 32000-2, table 166. */
export function commonWriters(): Writers {
  return {
    rect: writeRect,
    contents: writeContents,
    name: entry("NM", requireText),
    modified: entry("M", date),
    flags: (draft, flags: Partial<AnnotFlags> | undefined) =>
      draft.set({ F: flags === undefined ? null : writeFlags(ANNOT_FLAGS, flags, draft.dict.getNumber("F")) }),
    color: drawn(entry("C", colorComponents)),
    border: drawn(writeBorder),
    layer: entry("OC", layerEntry),
    language: entry("Lang", languageTag),
    appearance: writeAppearance,
  };
}

/** Table 172. */
export function markupWriters(): Writers {
  return {
    ...commonWriters(),
    author: entry("T", requireText),
    subject: entry("Subj", requireText),
    created: entry("CreationDate", date),
    opacity: drawn((draft, opacity: number | undefined, name) =>
      draft.set({ CA: opacity === undefined ? null : real(opacity, name, 0, 1), ca: null }),
    ),
    blendMode: drawn(entry("BM", (mode: string, name) => choice(mode, BLEND_MODES, name))),
    richContents: writeRichContents,
    intent: entry("IT", pdfName),
    popup: writePopup,
    inReplyTo: writeInReplyTo,
    replyType: writeReplyType,
  };
}
