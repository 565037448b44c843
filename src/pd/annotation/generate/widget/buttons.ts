import { clamp, IDENTITY, isEmptyRect, type Rect, transformRect } from "../../../../as/geometry";
import type { CosDict } from "../../../../cos/objects/containers";
import type { CosStream } from "../../../../cos/objects/cos-stream";
import { insetRect, sizeOf } from "../geometry";
import type { Sketch } from "../sketch";
import { DEFAULT_SIZE, standardFont } from "../text/default-appearance";
import { showCentered } from "../text/show-text";
import { LEADING, sizeToFitLine, widthOf } from "../text/text-layout";
import { Typeface } from "../text/typeface";
import type { Field } from "./field";
import type { Frame } from "./frame";

/** Codes in ZapfDingbats. */
const CHECK_MARK = "4";
const DOT = "l";

/** /TP: where a caption lies, as seen from the icon (ISO 32000-2, table 192). */
const enum CaptionPosition {
  CaptionOnly,
  IconOnly,
  Below,
  Above,
  Right,
  Left,
}

function markOf(field: Field): string {
  return field.characteristics?.getText("CA")?.[0] ?? (field.type === "radioGroup" ? DOT : CHECK_MARK);
}

export function isRoundButton(field: Field): boolean {
  return field.type === "radioGroup" && markOf(field) === DOT;
}

function isOn(widget: CosDict, field: Field): boolean {
  const state = widget.getName("AS");
  if (state !== undefined) return state !== "Off";
  const [value] = field.values;
  if (!value || value === "Off") return false;
  const siblings = widget.has("V") ? undefined : widget.getDict("Parent")?.getArray("Kids");
  if (field.type === "checkBox" || !siblings || siblings.length === 1) return true;
  // With no appearances to name the states of a group, only a value that is a position can choose (12.7.5.2.3).
  return value === String(siblings.indexOf(widget));
}

/** The mark of a check box or a radio button. */
export function drawMark(sketch: Sketch, field: Field, { inside }: Frame): void {
  if (!(field.drawing.isOn ?? isOn(sketch.annot, field))) return;
  const { size, color } = field.defaultAppearance;
  const mark = markOf(field);
  const glyphs = new Typeface(sketch, standardFont("ZapfDingbats")).line(mark);
  const fitted = Math.min(...sizeOf(inside)) * (mark === DOT ? 0.7 : 1);
  showCentered(sketch, glyphs, inside, Math.min(size || fitted, fitted), color);
}

/** Scales and places an icon as its icon fit dictionary says (table 250). */
function drawIcon({ content }: Sketch, icon: CosStream, box: Rect, fit: CosDict | undefined): void {
  const isImage = icon.dict.getName("Subtype") === "Image";
  const own = isImage ? ([0, 0, 1, 1] as const) : icon.dict.getRect("BBox");
  const bounds = own && transformRect((!isImage && icon.dict.getMatrix("Matrix")) || IDENTITY, own);
  if (!bounds || isEmptyRect(bounds)) return;
  const extent = sizeOf(bounds);
  const natural = isImage ? ["Width", "Height"].map((key) => icon.dict.getNumber(key) || 1) : extent;
  const room = sizeOf(box);
  const ratios = room.map((length, axis) => length / natural[axis]);
  const least = Math.min(...ratios);
  const when = fit?.getName("SW");
  const keepsSize = when === "N" || (when === "B" && least >= 1) || (when === "S" && least <= 1);
  const shares = fit?.getNumbers("A");
  const [horizontal, vertical] = [0, 1].map((axis) => {
    const length = natural[axis] * (keepsSize ? 1 : fit?.getName("S") === "A" ? ratios[axis] : least);
    const scale = length / extent[axis];
    const start = box[axis] + (room[axis] - length) * clamp(shares?.[axis] ?? 0.5, 0, 1);
    return { scale, shift: start - bounds[axis] * scale };
  });
  content.saved(() => {
    content.clipTo(box).add("cm", horizontal.scale, 0, 0, vertical.scale, horizontal.shift, vertical.shift);
    content.add("Do", content.resource("XObject", icon));
  });
}

function divide(box: Rect, position: number, captionWidth: number, captionHeight: number): [icon: Rect, caption: Rect] {
  const [left, bottom, right, top] = box;
  const atY = (y: number): [Rect, Rect] => [
    [left, bottom, right, y],
    [left, y, right, top],
  ];
  const atX = (x: number): [Rect, Rect] => [
    [left, bottom, x, top],
    [x, bottom, right, top],
  ];
  const swapped = ([first, second]: [Rect, Rect]): [Rect, Rect] => [second, first];
  if (position === CaptionPosition.Below) return swapped(atY(Math.min(bottom + captionHeight, top)));
  if (position === CaptionPosition.Above) return atY(Math.max(top - captionHeight, bottom));
  if (position === CaptionPosition.Right) return atX(Math.max(right - captionWidth, left));
  if (position === CaptionPosition.Left) return swapped(atX(Math.min(left + captionWidth, right)));
  return [box, box];
}

export function drawPushButton(sketch: Sketch, field: Field, { inside, padding }: Frame): void {
  const { characteristics } = field;
  const text = characteristics?.getText("CA");
  const position = characteristics?.getNumber("TP") ?? (text ? CaptionPosition.CaptionOnly : CaptionPosition.IconOnly);
  const icon = position === CaptionPosition.CaptionOnly ? undefined : characteristics?.getStream("I");
  const fit = characteristics?.getDict("IF");
  if (!text || position === CaptionPosition.IconOnly) {
    if (icon) drawIcon(sketch, icon, inside, fit);
    return;
  }
  const { font, size: declaredSize, color } = field.defaultAppearance;
  const glyphs = field.typeface(font).line(text);
  const size =
    declaredSize || Math.min(sizeToFitLine(glyphs, insetRect(inside, padding, 0)), icon ? DEFAULT_SIZE : Infinity);
  const [iconBox, captionBox] = divide(inside, position, widthOf(glyphs) * size + 2 * padding, size * LEADING);
  if (icon) drawIcon(sketch, icon, iconBox, fit);
  sketch.content.clipTo(inside);
  showCentered(sketch, glyphs, icon ? captionBox : inside, size, color);
}
