import { CosArray, type CosDict } from "../../../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../../../cos/objects/cos-object";
import { CosStream } from "../../../../cos/objects/cos-stream";
import { CosString } from "../../../../cos/objects/cos-string";
import { decodeTextString } from "../../../../cos/objects/text-string";
import { inheritedFrom } from "../../../document/page-tree";
import type { Sketch } from "../sketch";
import { type DefaultAppearance, readDefaultAppearance } from "../text/default-appearance";

/** The bits of /Ff (ISO 32000-2, tables 229, 231 and 233). */
const enum FieldFlag {
  Multiline = 1 << 12,
  Password = 1 << 13,
  Radio = 1 << 15,
  PushButton = 1 << 16,
  Combo = 1 << 17,
  Comb = 1 << 24,
}

export type FieldKind = "text" | "comboBox" | "listBox" | "checkBox" | "radioButton" | "pushButton";

function flagsOf(widget: CosDict): number {
  return inheritedFrom(widget, "Ff")?.getNumber("Ff") ?? 0;
}

/** Undefined for a signature, and for a widget that belongs to no field. */
export function fieldKindOf(widget: CosDict): FieldKind | undefined {
  const type = inheritedFrom(widget, "FT")?.getName("FT");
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

  constructor(private readonly sketch: Sketch) {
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
    const value = this.holderOf("V")?.direct("V") ?? null;
    if (value instanceof CosStream) return [decodeTextString(value.decode(this.sketch.task).bytes)];
    const items = value instanceof CosArray ? value.slots.map(resolveSlot) : [value];
    return items.flatMap((item) => textOf(item) ?? []);
  }

  holderOf(key: string): CosDict | undefined {
    return inheritedFrom(this.sketch.annot, key);
  }
}

/** Some writers store a name or a number where a string belongs. */
export function textOf(value: Direct): string | undefined {
  if (value instanceof CosString) return value.text;
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}
