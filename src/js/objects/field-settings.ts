import { toNumber, toText } from "../util/arguments";
import { FieldLook } from "./field-look";

/** The properties of a Field that say how it behaves. One that its type lacks reads as false, and cannot be set. */
export abstract class FieldSettings extends FieldLook {
  private isDelayed = false;

  /** Appearances are stored at once, whatever it is. */
  get delay(): boolean {
    return this.isDelayed;
  }

  set delay(value: boolean) {
    this.isDelayed = Boolean(value);
  }

  /** The tool tip. */
  get userName(): string {
    return this.target.field.tooltip ?? "";
  }

  set userName(text: string) {
    this.target.setProperty("tooltip", toText(text) || undefined, "userName");
  }

  get submitName(): string {
    return this.target.field.mappingName ?? "";
  }

  set submitName(text: string) {
    this.target.setProperty("mappingName", toText(text) || undefined, "submitName");
  }

  get alignment(): string {
    return toText(this.target.property("alignment") ?? "left");
  }

  set alignment(alignment: string) {
    this.target.setProperty("alignment", toText(alignment), "alignment");
  }

  /** 0 is no limit. */
  get charLimit(): number {
    return toNumber(this.target.property("maxLength") ?? 0);
  }

  set charLimit(limit: number) {
    this.target.setProperty("maxLength", toNumber(limit) || undefined, "charLimit");
  }

  /** Its place among the calculations, or -1. */
  get calcOrderIndex(): number {
    const { doc, name } = this.target.field;
    return doc.form.calculationOrder.findIndex((field) => field.name === name);
  }

  set calcOrderIndex(index: number) {
    const { field } = this.target;
    const { form } = field.doc;
    const others = form.calculationOrder.filter(({ name }) => name !== field.name);
    form.calculationOrder = others.toSpliced(Math.max(0, toNumber(index)), 0, field);
  }

  get readonly(): boolean {
    return this.target.property("readOnly") === true;
  }

  set readonly(value: boolean) {
    this.target.setProperty("readOnly", Boolean(value), "readonly");
  }

  get required(): boolean {
    return this.target.property("required") === true;
  }

  set required(value: boolean) {
    this.target.setProperty("required", Boolean(value), "required");
  }

  get multiline(): boolean {
    return this.target.property("multiline") === true;
  }

  set multiline(value: boolean) {
    this.target.setProperty("multiline", Boolean(value), "multiline");
  }

  get password(): boolean {
    return this.target.property("password") === true;
  }

  set password(value: boolean) {
    this.target.setProperty("password", Boolean(value), "password");
  }

  get comb(): boolean {
    return this.target.property("comb") === true;
  }

  set comb(value: boolean) {
    this.target.setProperty("comb", Boolean(value), "comb");
  }

  get richText(): boolean {
    return this.target.property("richText") === true;
  }

  set richText(value: boolean) {
    this.target.setProperty("richText", Boolean(value), "richText");
  }

  get fileSelect(): boolean {
    return this.target.property("fileSelect") === true;
  }

  set fileSelect(value: boolean) {
    this.target.setProperty("fileSelect", Boolean(value), "fileSelect");
  }

  get doNotScroll(): boolean {
    return this.target.property("doNotScroll") === true;
  }

  set doNotScroll(value: boolean) {
    this.target.setProperty("doNotScroll", Boolean(value), "doNotScroll");
  }

  get doNotSpellCheck(): boolean {
    return this.target.property("doNotSpellCheck") === true;
  }

  set doNotSpellCheck(value: boolean) {
    this.target.setProperty("doNotSpellCheck", Boolean(value), "doNotSpellCheck");
  }

  get editable(): boolean {
    return this.target.property("editable") === true;
  }

  set editable(value: boolean) {
    this.target.setProperty("editable", Boolean(value), "editable");
  }

  get multipleSelection(): boolean {
    return this.target.property("multiSelect") === true;
  }

  set multipleSelection(value: boolean) {
    this.target.setProperty("multiSelect", Boolean(value), "multipleSelection");
  }

  get commitOnSelChange(): boolean {
    return this.target.property("commitOnChange") === true;
  }

  set commitOnSelChange(value: boolean) {
    this.target.setProperty("commitOnChange", Boolean(value), "commitOnSelChange");
  }

  get radiosInUnison(): boolean {
    return this.target.property("radiosInUnison") === true;
  }

  set radiosInUnison(value: boolean) {
    this.target.setProperty("radiosInUnison", Boolean(value), "radiosInUnison");
  }
}
