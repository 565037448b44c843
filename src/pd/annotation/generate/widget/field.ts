import { NO_BYTES } from "../../../../as/bytes";
import type { Task } from "../../../../as/task";
import { decodeXmlBytes } from "../../../../codec/xml/decode-xml";
import { CosArray, type CosDict } from "../../../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../../../cos/objects/cos-object";
import { CosStream } from "../../../../cos/objects/cos-stream";
import { CosString } from "../../../../cos/objects/cos-string";
import { CosName } from "../../../../cos/objects/scalars";
import { decodeTextString } from "../../../../cos/objects/text-string";
import { inheritedFrom } from "../../../document/page-tree";
import type { PDEFont } from "../../../typesetting/pde-font";
import type { Sketch } from "../sketch";
import { type DefaultAppearance, readDefaultAppearance } from "../text/default-appearance";
import { parseRichText, plainTextOf, type RichParagraph } from "../text/rich-text";
import { type Fallback, Typeface } from "../text/typeface";

/** The bits of /Ff (ISO 32000-2, tables 227, 229, 231 and 233). */
export const enum FieldFlag {
  ReadOnly = 1 << 0,
  Required = 1 << 1,
  NoExport = 1 << 2,
  Multiline = 1 << 12,
  Password = 1 << 13,
  NoToggleToOff = 1 << 14,
  Radio = 1 << 15,
  PushButton = 1 << 16,
  Combo = 1 << 17,
  Edit = 1 << 18,
  Sort = 1 << 19,
  FileSelect = 1 << 20,
  MultiSelect = 1 << 21,
  DoNotSpellCheck = 1 << 22,
  DoNotScroll = 1 << 23,
  Comb = 1 << 24,
  /** In a text field. The same bit of a radio group is `RadiosInUnison`. */
  RichText = 1 << 25,
  RadiosInUnison = RichText,
  CommitOnSelChange = 1 << 26,
}

/** How a widget is drawn for storing. With none of these, it is drawn as a viewer would, and nothing changes. */
export interface WidgetDrawing {
  /** Takes the place of the font of /DA. */
  readonly font?: PDEFont | undefined;
  readonly fallback?: Fallback | undefined;
  /** Shown in place of the value. */
  readonly display?: string | undefined;
  /** The state of a check box or a radio button, in place of /AS. */
  readonly isOn?: boolean;
}

export type FieldKind = "text" | "comboBox" | "listBox" | "checkBox" | "radioButton" | "pushButton";

/** Far deeper than real forms. It ends cycles, and keeps the work for each field bounded. */
export const MAX_FIELD_DEPTH = 64;

function holderOf(widget: CosDict, key: string): CosDict | undefined {
  return inheritedFrom(widget, key, undefined, MAX_FIELD_DEPTH);
}

function flagsOf(widget: CosDict): number {
  return holderOf(widget, "Ff")?.getNumber("Ff") ?? 0;
}

/** Undefined for a signature, and for a widget that belongs to no field. */
export function fieldKindOf(widget: CosDict): FieldKind | undefined {
  const type = holderOf(widget, "FT")?.getName("FT");
  if (type === "Tx") return "text";
  const flags = flagsOf(widget);
  if (type === "Ch") return flags & FieldFlag.Combo ? "comboBox" : "listBox";
  if (type !== "Btn") return undefined;
  return flags & FieldFlag.PushButton ? "pushButton" : flags & FieldFlag.Radio ? "radioButton" : "checkBox";
}

/** The attributes that a widget has, or inherits from its field and the form (12.7.4). */
export class Field {
  readonly kind: FieldKind | undefined;
  /** /MK. */
  readonly characteristics: CosDict | undefined;
  private readonly flags: number;

  constructor(
    private readonly sketch: Sketch,
    readonly drawing: WidgetDrawing = {},
  ) {
    this.kind = fieldKindOf(sketch.annot);
    this.characteristics = sketch.annot.getDict("MK");
    this.flags = flagsOf(sketch.annot);
  }

  get isMultiline(): boolean {
    return this.kind === "text" && (this.flags & FieldFlag.Multiline) !== 0;
  }

  get isPassword(): boolean {
    return this.kind === "text" && (this.flags & FieldFlag.Password) !== 0;
  }

  /** 0 unless the field is a comb. */
  get combCells(): number {
    const isComb = this.kind === "text" && (this.flags & FieldFlag.Comb) !== 0 && !this.isMultiline;
    return isComb ? Math.max(0, Math.floor(this.holderOf("MaxLen")?.getNumber("MaxLen") ?? 0)) : 0;
  }

  get quadding(): number {
    return (this.holderOf("Q") ?? this.sketch.doc.cos.root.getDict("AcroForm"))?.getNumber("Q") ?? 0;
  }

  get defaultAppearance(): DefaultAppearance {
    return readDefaultAppearance(this.sketch, this.holderOf("DA")?.getString("DA"), this.holderOf("DR")?.getDict("DR"));
  }

  /** /V as text. Only a list box has more than one. */
  get values(): string[] {
    return textsOf(this.holderOf("V")?.direct("V") ?? null, this.sketch.task);
  }

  /** /RV, unless a writer has changed /V without it. */
  get richValue(): RichParagraph[] | undefined {
    if (this.kind !== "text" || !(this.flags & FieldFlag.RichText) || this.isPassword || this.combCells > 0)
      return undefined;
    const { task } = this.sketch;
    const source = richTextOf(this.holderOf("RV")?.direct("RV") ?? null, task);
    const rich = source
      ? task.attempt("bad-form", () => parseRichText(source, this.holderOf("DS")?.getText("DS"), task))
      : undefined;
    const [value] = this.values;
    const letters = (text: string): string => text.replace(/\s/g, "");
    return rich && (value === undefined || letters(value) === letters(plainTextOf(rich))) ? rich : undefined;
  }

  typeface(font: CosDict): Typeface {
    return new Typeface(this.sketch, this.drawing.font ?? font, this.drawing.fallback);
  }

  holderOf(key: string): CosDict | undefined {
    return holderOf(this.sketch.annot, key);
  }
}

/** Some writers store a name or a number where a string belongs. */
export function textOf(value: Direct): string | undefined {
  if (value instanceof CosString) return value.text;
  if (typeof value === "string") return new CosName(value).text;
  return typeof value === "number" ? String(value) : undefined;
}

/** A value of a field: a text, a stream of text, or an array of texts. */
export function textsOf(value: Direct, task: Task): string[] {
  if (value instanceof CosStream)
    return [decodeTextString(task.attempt("bad-form", () => value.decode(task).bytes) ?? NO_BYTES)];
  const items = value instanceof CosArray ? value.slots.map(resolveSlot) : [value];
  return items.flatMap((item) => textOf(item) ?? []);
}

/** Rich text in a stream is XML, in an encoding of XML. */
export function richTextOf(value: Direct, task: Task): string | undefined {
  if (!(value instanceof CosStream)) return textOf(value);
  return task.attempt("bad-form", () => decodeXmlBytes(value.decode(task).bytes));
}
