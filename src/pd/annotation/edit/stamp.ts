// A stamp's artwork cannot be drawn again from its entries. So its appearance is a wrapper that names the artwork, and
// only the wrapper is made anew.
import { invalidArgument } from "../../../as/errors";
import { concat, IDENTITY, type Matrix, type Rect } from "../../../as/geometry";
import { CosDict } from "../../../cos/objects/containers";
import { CosStream } from "../../../cos/objects/cos-stream";
import { CosName } from "../../../cos/objects/scalars";
import { ContentBuilder } from "../../content-stream/content-builder";
import { orientationMatrix, type PDImage } from "../../image/pd-image";
import { pdfName } from "../../values/checks";
import { ownStream } from "../../values/ownership";
import { normalAppearance, paintedRect } from "../appearance";
import { insetRect, sizeOf, turnedFrame } from "../generate/geometry";
import { copyStream, storeForm } from "../store-form";
import type { Draft } from "./draft";

const ARTWORK = "cospdfArtwork";
/** Artwork that was generated from the stamp's name. */
const LABEL = "cospdfLabel";
/** Acrobat wraps artwork in the same way to give it an opacity. */
const ACROBAT_ARTWORK = "MWFOForm";
const UNIT_SQUARE: Rect = [0, 0, 1, 1];

function rotationOf(annot: CosDict): number {
  return annot.getNumber("Rotate") ?? 0;
}

function turn(degrees: number): Matrix {
  return turnedFrame(UNIT_SQUARE, degrees).matrix;
}

function wrap(name: string, artwork: CosStream, box: Rect, matrix: Matrix, state?: CosDict): CosStream {
  const content = new ContentBuilder(new CosDict({ XObject: { [name]: artwork } }));
  if (state) content.add("gs", content.resource("ExtGState", state));
  return content.add("Do", name).toForm(box, matrix);
}

export function writeStampName(draft: Draft, name: string | undefined, property: string): void {
  const Name = name === undefined ? null : pdfName(name, property);
  if (name !== draft.dict.getName("Name")) draft.artwork = "label";
  draft.set({ Name });
}

export function writeStampImage(draft: Draft, image: PDImage | undefined, name: string): void {
  draft.artwork = "label";
  if (image === undefined) return;
  const stream = image?.cos;
  if (
    !(stream instanceof CosStream) ||
    stream.dict.getName("Subtype") !== "Image" ||
    !(image.width * image.height > 0)
  ) {
    throw invalidArgument("image must be a PDImage. PDImage.embed makes one from a JPEG or PNG file.");
  }
  ownStream(draft.doc, stream, name);
  draft.artwork = image;
  const rect = draft.dict.getRect("Rect") ?? UNIT_SQUARE;
  const [width, height] = sizeOf(rect);
  const isSideways = (rotationOf(draft.dict) % 180 !== 0) !== image.orientation >= 5;
  const ratio = isSideways ? image.height / image.width : image.width / image.height;
  const margins = [width - height * ratio, height - width / ratio].map((spare) => Math.max(0, spare / 2));
  draft.set({ Rect: insetRect(rect, margins[0], margins[1]) });
}

/** Undefined for a stamp that is to show its name. */
export function wrapArtwork(draft: Draft): CosStream | undefined {
  const { dict, doc, artwork } = draft;
  const stored = normalAppearance(dict);
  const wrapped = stored?.dict.getDict("Resources")?.getDict("XObject");
  const opacity = dict.getNumber("CA") ?? 1;
  const state = new CosDict({ CA: opacity, ca: opacity, BM: new CosName(dict.getName("BM") ?? "Normal") });
  if (typeof artwork === "object") {
    return wrap(
      ARTWORK,
      artwork.cos,
      UNIT_SQUARE,
      concat(orientationMatrix(artwork.orientation), turn(rotationOf(dict))),
      state,
    );
  }
  if (artwork === "label" || !stored || wrapped?.has(LABEL)) return undefined;
  const box = stored.dict.getRect("BBox");
  const isAsBefore = ["CA", "BM", "Rotate"].every((key) => dict.direct(key) === draft.original.direct(key));
  if (!box || isAsBefore) return stored;
  const extraTurn = turn(rotationOf(dict) - rotationOf(draft.original));
  const inner =
    wrapped?.keys().length === 1 ? (wrapped.getStream(ARTWORK) ?? wrapped.getStream(ACROBAT_ARTWORK)) : undefined;
  if (inner) return wrap(ARTWORK, inner, box, concat(stored.dict.getMatrix("Matrix") ?? IDENTITY, extraTurn), state);
  // As a group, the artwork fades as a whole, whatever opacity its parts set.
  const Group = stored.dict.has("Group") ? {} : { Group: { S: new CosName("Transparency") } };
  const group = copyStream(doc, stored, { Subtype: new CosName("Form"), ...Group });
  return wrap(ARTWORK, group, paintedRect(stored), extraTurn, state);
}

export function wrapLabel({ doc }: Draft, label: CosStream): CosStream {
  return wrap(LABEL, storeForm(doc, label), paintedRect(label), IDENTITY);
}
