import { aboutField, invalidField, isRecoverable } from "../../../as/errors";
import { integerIn, requireBoolean, requireText } from "../../../as/options";
import type { CosDict } from "../../../cos/objects/containers";
import { parseRichText, plainTextOf, type RichParagraph } from "../../annotation/generate/text/rich-text";
import type { Shown } from "../appearances";
import { richTextOf } from "../tree/field-text";
import { FieldFlag } from "../tree/field-type";
import { type FieldFontOptions, type FieldInput, fallbackOf, type Look, type Plan } from "./pd-field-base";
import { PDVariableTextField } from "./pd-variable-text-field";

/** A box to type in (ISO 32000-2, 12.7.5.3). */
export class PDTextField extends PDVariableTextField {
  readonly type = "text";

  /** Setting it runs no scripts: see `setValue`. */
  get value(): string {
    return this.textsAt("V")[0] ?? "";
  }

  set value(value: string | number | null) {
    this.setValue(value);
  }

  /** What `reset` sets. */
  get defaultValue(): string {
    return this.textsAt("DV")[0] ?? "";
  }

  set defaultValue(value: string | number | null) {
    this.setEntry("DV", this.fitting(this.textFrom(value)));
  }

  /** The value with its styles, as XHTML. Setting it also sets `value` and `richText`, and setting `value` removes it. */
  get richValue(): string | undefined {
    return richTextOf(this.entry.holderOf("RV")?.direct("RV") ?? null, this.doc.cos.store.task());
  }

  set richValue(xhtml: string) {
    this.setRichValue(xhtml);
  }

  /** The most characters that the field takes. */
  get maxLength(): number | undefined {
    const length = Math.floor(this.entry.holderOf("MaxLen")?.getNumber("MaxLen") ?? 0);
    return length > 0 ? length : undefined;
  }

  set maxLength(length: number | undefined) {
    if (length !== undefined) integerIn(length, Math.max(1, Array.from(this.value).length), 2 ** 31 - 1, "maxLength");
    this.setEntry("MaxLen", length ?? null, this.comb);
  }

  get multiline(): boolean {
    return this.hasFlag(FieldFlag.Multiline);
  }

  set multiline(value: boolean) {
    this.setFlag(FieldFlag.Multiline, requireBoolean(value, "multiline"));
  }

  /** Whether asterisks are shown. The file still holds the value. */
  get password(): boolean {
    return this.hasFlag(FieldFlag.Password);
  }

  set password(value: boolean) {
    this.setFlag(FieldFlag.Password, requireBoolean(value, "password"));
  }

  /** Whether the box is divided into `maxLength` cells. */
  get comb(): boolean {
    return this.hasFlag(FieldFlag.Comb);
  }

  set comb(value: boolean) {
    this.setFlag(FieldFlag.Comb, requireBoolean(value, "comb"));
  }

  get richText(): boolean {
    return this.hasFlag(FieldFlag.RichText);
  }

  set richText(value: boolean) {
    this.setFlag(FieldFlag.RichText, requireBoolean(value, "richText"));
  }

  /** Whether the value is the path of a file that a viewer submits. */
  get fileSelect(): boolean {
    return this.hasFlag(FieldFlag.FileSelect);
  }

  set fileSelect(value: boolean) {
    this.setFlag(FieldFlag.FileSelect, requireBoolean(value, "fileSelect"));
  }

  get doNotScroll(): boolean {
    return this.hasFlag(FieldFlag.DoNotScroll);
  }

  set doNotScroll(value: boolean) {
    this.setFlag(FieldFlag.DoNotScroll, requireBoolean(value, "doNotScroll"));
  }

  /** Like setting `richValue`, with options. */
  setRichValue(xhtml: string, options: FieldFontOptions = {}): void {
    this.runValue(this.planRichValue(xhtml, { fallback: fallbackOf(options) }));
  }

  /** @internal */
  override planValue(value: FieldInput, look: Look): Plan {
    return this.planPlain(this.fitting(this.textFrom(value)), look);
  }

  /** @internal */
  override planReset(look: Look): Plan {
    return this.planPlain(this.defaultValue, look);
  }

  /** @internal @param value The plain text, if it is not to be taken from the XHTML. */
  planRichValue(xhtml: string, look: Look, value?: string): Plan {
    const { entry } = this;
    const rich = this.parse(aboutField(entry.name, () => requireText(xhtml, "richValue")));
    const plain = this.fitting(value ?? plainTextOf(rich));
    const letters = (each: string): string => each.replace(/\s/g, "");
    if (letters(plain) !== letters(plainTextOf(rich))) return this.planPlain(plain, look);
    return this.planText({ rich }, look, xhtml === this.richValue, () => {
      entry.set("Ff", entry.flags | FieldFlag.RichText);
      entry.set("V", plain);
      entry.set("RV", xhtml);
    });
  }

  /** @internal The edit may be the one that reveals a password. */
  protected override shownAfterEdit(widget: CosDict): Shown {
    return this.password ? { texts: [this.value] } : super.shownAfterEdit(widget);
  }

  private planPlain(value: string, look: Look): Plan {
    const { entry } = this;
    return this.planText({ texts: this.password ? [] : [value] }, look, value === this.value, () => {
      entry.set("V", value);
      entry.set("RV", null);
    });
  }

  private parse(xhtml: string): RichParagraph[] {
    try {
      return parseRichText(xhtml, this.entry.holderOf("DS")?.getText("DS"), this.doc.cos.store.task());
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      throw invalidField(
        this.name,
        `The rich text for "${this.name}" must be XHTML with one root element. ${error.message}`,
      );
    }
  }

  private fitting(value: string): string {
    const { maxLength = Infinity } = this;
    const length = value.length > maxLength ? Array.from(value.normalize()).length : 0;
    if (length <= maxLength || value === this.value) return value;
    throw invalidField(
      this.name,
      `Field "${this.name}" takes at most ${maxLength} characters, and the value has ${length}.`,
    );
  }
}
