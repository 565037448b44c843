import { ASError, invalidArgument } from "../../../as/errors";
import { clamp, type Rect } from "../../../as/geometry";
import { bytesToHex } from "../../../as/hex";
import { checkOptionNames, oneOf, withoutUndefined } from "../../../as/options";
import { CosDict } from "../../../cos/objects/containers";
import { CosName } from "../../../cos/objects/scalars";
import type { PDPage } from "../../page/pd-page";
import { writeFlags } from "../../values/flags";
import { appendAnnot, isOnPage, makeAnnotsIndirect } from "../annot-list";
import type { AnnotSubtype, NewAnnotSubtype, PopupOptions } from "../annot-properties";
import { removeAnnotations } from "../remove";
import { ANNOT_FLAGS } from "./common-writers";
import { Draft } from "./draft";
import { boundsOfPoints } from "./placement";
import { redraw } from "./redraw";
import { WRITERS } from "./writers";

type Changes = Readonly<Record<string, unknown>>;

interface Recipe {
  /** One property of each group must be given. */
  readonly needs: readonly (readonly string[])[];
  readonly defaults?: Changes;
}

const YELLOW = { color: [1, 1, 0] };
const RED = { color: [1, 0, 0] };
const POPUP_WIDTH = 180;
const POPUP_HEIGHT = 120;

const RECIPES: Readonly<Record<NewAnnotSubtype, Recipe>> = {
  // A note behaves as if it had these flags (ISO 32000-2, 12.5.6.4), but not all viewers know that.
  Text: { needs: [["rect", "point"]], defaults: { color: [1, 1, 0], flags: { noZoom: true, noRotate: true } } },
  FileAttachment: { needs: [["rect", "point"], ["file"]] },
  Sound: { needs: [["rect", "point"], ["sound"]] },
  Highlight: { needs: [["quads"]], defaults: YELLOW },
  Underline: { needs: [["quads"]], defaults: RED },
  Squiggly: { needs: [["quads"]], defaults: RED },
  StrikeOut: { needs: [["quads"]], defaults: RED },
  Redact: { needs: [["rect", "quads"]], defaults: RED },
  Caret: { needs: [["rect", "box"]], defaults: RED },
  Square: { needs: [["rect", "box"]], defaults: RED },
  Circle: { needs: [["rect", "box"]], defaults: RED },
  Line: { needs: [["points"]], defaults: RED },
  Polygon: { needs: [["vertices"]], defaults: RED },
  PolyLine: { needs: [["vertices"]], defaults: RED },
  Ink: { needs: [["strokes"]], defaults: RED },
  FreeText: { needs: [["rect", "box"]], defaults: { font: "Helvetica", border: { width: 0 } } },
  Stamp: { needs: [["rect"]] },
  Link: { needs: [["rect", "quads"]], defaults: { border: { width: 0 } } },
};

export function subtypeOf(annot: CosDict): AnnotSubtype {
  const subtype = annot.getName("Subtype") ?? "";
  return Object.hasOwn(WRITERS, subtype) ? (subtype as AnnotSubtype) : "Unknown";
}

/** A random UUID, so that names stay distinct when pages from several files come together. */
function uniqueName(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const digits = bytesToHex(bytes).toLowerCase();
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function write(draft: Draft, changes: Changes): void {
  const writers = WRITERS[subtypeOf(draft.dict)];
  // `appearance` comes last, since it settles whether anything is drawn.
  const names = Object.keys(writers).filter((name) => name !== "appearance");
  for (const name of [...names, "appearance"]) {
    if (Object.hasOwn(changes, name)) writers[name](draft, changes[name] as never, name);
  }
}

/** An annotation that has no appearance gets one too, unless that would refuse a change that does not show. */
function drawIfNeeded(draft: Draft): void {
  if (!Object.hasOwn(RECIPES, draft.subtype)) return;
  if (draft.needsDrawing) redraw(draft);
  else if (!draft.dict.has("AP") && draft.subtype !== "Link") {
    const frame = { Rect: draft.dict.getNumbers("Rect"), RD: draft.dict.getNumbers("RD") };
    try {
      redraw(draft);
    } catch (error) {
      if (!(error instanceof ASError) || error.code !== "missing-glyph") throw error;
      draft.set(frame);
    }
  }
}

/** Beside the annotation, as far as the page allows. */
function popupRect(page: PDPage, [, , right, top]: Rect = page.cropBox): Rect {
  const crop = page.cropBox;
  const left = clamp(right, crop[0], Math.max(crop[0], crop[2] - POPUP_WIDTH));
  const bottom = clamp(top - POPUP_HEIGHT, crop[1], Math.max(crop[1], crop[3] - POPUP_HEIGHT));
  return [left, bottom, left + POPUP_WIDTH, bottom + POPUP_HEIGHT];
}

function setPopup(page: PDPage, annot: CosDict, options: PopupOptions | null): void {
  const old = annot.getDict("Popup");
  let popup = old?.getName("Subtype") === "Popup" && isOnPage(page, old) ? old : undefined;
  if (!options) {
    removeAnnotations(page, popup ? [popup] : []);
    annot.delete("Popup");
    return;
  }
  if (!popup) {
    if (!annot.isIndirect) makeAnnotsIndirect(page);
    popup = page.doc.cos.add({
      Type: new CosName("Annot"),
      Subtype: new CosName("Popup"),
      Rect: popupRect(page, annot.getRect("Rect")),
      F: writeFlags(ANNOT_FLAGS, { print: true, noZoom: true, noRotate: true }),
      NM: uniqueName(),
      Parent: annot,
    });
    appendAnnot(page, popup);
    annot.set("Popup", popup);
  }
  if (options.rect) popup.set("Rect", options.rect);
  if (options.isOpen !== undefined) popup.set("Open", options.isOpen);
}

/** Changes all of the properties or none, and draws at most once. */
export function applyChanges(page: PDPage, annot: CosDict, changes: object): void {
  const subtype = subtypeOf(annot);
  checkOptionNames(changes, Object.keys(WRITERS[subtype]), `${subtype} annotation`);
  if (Object.keys(changes).length === 0) return;
  const draft = new Draft(page, annot, changes as Changes);
  draft.set({ M: new Date() });
  write(draft, draft.changes);
  drawIfNeeded(draft);
  draft.commit();
  if (draft.popup !== undefined) setPopup(page, annot, draft.popup);
}

/** Makes an annotation, on top of the page's others. */
export function createAnnot(page: PDPage, options: { subtype: NewAnnotSubtype }): CosDict {
  if (typeof options !== "object" || options === null) throw invalidArgument("add takes an object with a subtype.");
  const subtype = oneOf(options.subtype, Object.keys(RECIPES), "subtype");
  const writers = WRITERS[subtype];
  checkOptionNames(options, ["subtype", ...Object.keys(writers)], `${subtype} annotation`);
  const given = withoutUndefined(options);
  const { needs, defaults = {} } = RECIPES[subtype];
  const lacking = needs.find((group) => !group.some((name) => name in given));
  if (lacking) throw invalidArgument(`A new ${subtype} annotation needs ${lacking.join(" or ")}.`);

  const now = new Date();
  const annot = new CosDict({ Type: new CosName("Annot"), Subtype: new CosName(subtype) });
  const draft = new Draft(page, annot, given);
  // Those that the subtype does not have are passed over. Text and stamps stand upright on a rotated page.
  write(draft, { name: uniqueName(), modified: now, created: now, flags: { print: true }, rotation: page.rotation });
  write(draft, "border" in given ? { ...defaults, border: {} } : defaults);
  draft.needsDrawing = true;
  write(draft, given);
  if (!draft.dict.has("Rect")) draft.set({ Rect: boundsOfPoints(draft.dict) });
  drawIfNeeded(draft);
  draft.commit();
  appendAnnot(page, page.doc.cos.add(annot));
  if (draft.popup) setPopup(page, annot, draft.popup);
  return annot;
}
