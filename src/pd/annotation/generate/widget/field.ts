import type { CosDict } from "../../../../cos/objects/containers";
import { inheritedFrom } from "../../../document/page-tree";
import { richTextOf, textsOf } from "../../../form/tree/field-text";
import { FieldFlag, type FieldType, fieldTypeFor, MAX_FIELD_DEPTH } from "../../../form/tree/field-type";
import type { PDEFont } from "../../../typesetting/pde-font";
import type { Sketch } from "../sketch";
import { type DefaultAppearance, readDefaultAppearance } from "../text/default-appearance";
import { parseRichText, plainTextOf, type RichParagraph } from "../text/rich-text";
import { type Fallback, Typeface } from "../text/typeface";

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

function holderOf(widget: CosDict, key: string): CosDict | undefined {
  return inheritedFrom(widget, key, undefined, MAX_FIELD_DEPTH);
}

function flagsOf(widget: CosDict): number {
  return holderOf(widget, "Ff")?.getNumber("Ff") ?? 0;
}

/** Undefined for a widget that belongs to no field. */
export function fieldTypeOf(widget: CosDict): FieldType | undefined {
  return fieldTypeFor(holderOf(widget, "FT")?.getName("FT"), flagsOf(widget));
}

/** The attributes that a widget has, or inherits from its field and the form (12.7.4). */
export class Field {
  readonly type: FieldType | undefined;
  /** /MK. */
  readonly characteristics: CosDict | undefined;
  private readonly flags: number;

  constructor(
    private readonly sketch: Sketch,
    readonly drawing: WidgetDrawing = {},
  ) {
    this.type = fieldTypeOf(sketch.annot);
    this.characteristics = sketch.annot.getDict("MK");
    this.flags = flagsOf(sketch.annot);
  }

  get isMultiline(): boolean {
    return this.type === "text" && (this.flags & FieldFlag.Multiline) !== 0;
  }

  get isPassword(): boolean {
    return this.type === "text" && (this.flags & FieldFlag.Password) !== 0;
  }

  /** 0 unless the field is a comb. */
  get combCells(): number {
    const isComb = this.type === "text" && (this.flags & FieldFlag.Comb) !== 0 && !this.isMultiline;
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
    if (this.type !== "text" || !(this.flags & FieldFlag.RichText) || this.isPassword || this.combCells > 0)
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
