import type { WidgetStyle } from "../../pd/form/widget-style";
import { fromRotated, toRotated } from "../doc/spaces";
import { keywordOf, lookUp } from "../parameters";
import { toNumber, toText } from "../util/arguments";
import { type ColorArray, colorArrayOf, componentsOf, paintOf } from "./color";
import { FieldBase } from "./field-base";

const DISPLAYS = { 0: "visible", 1: "hidden", 2: "noPrint", 3: "noView" } as const;
const POSITIONS = {
  0: "captionOnly",
  1: "iconOnly",
  2: "below",
  3: "above",
  4: "right",
  5: "left",
  6: "overlaid",
} as const;
const SCALE_WHEN = { 0: "always", 1: "never", 2: "ifTooBig", 3: "ifTooSmall" } as const;

/** The properties of a Field that belong to its widgets. */
export abstract class FieldLook extends FieldBase {
  /** [left, top, right, bottom] on the page as it is shown. */
  get rect(): number[] {
    const { widget } = this.target;
    return toRotated(widget?.page, widget?.rect ?? [0, 0, 0, 0]);
  }

  set rect(rect: readonly number[]) {
    for (const widget of this.target.widgets) widget.rect = fromRotated(widget.page, rect, "rect");
  }

  /** An array if the field has several widgets. -1 is no page. */
  get page(): number | number[] {
    const pages = this.target.widgets.map(({ page }) => page?.index ?? -1);
    return pages.length > 1 ? pages : (pages[0] ?? -1);
  }

  get rotation(): number {
    return this.target.widget?.rotation ?? 0;
  }

  set rotation(degrees: number) {
    this.#set("rotation", toNumber(degrees));
  }

  get display(): number {
    return Number(keywordOf(DISPLAYS, this.target.widget?.visibility ?? "hidden"));
  }

  set display(display: number) {
    this.#set("visibility", lookUp(DISPLAYS, toNumber(display), "display"));
  }

  get hidden(): boolean {
    return this.display === 1;
  }

  set hidden(isHidden: boolean) {
    this.display = isHidden ? 1 : 0;
  }

  get print(): boolean {
    return this.display === 0 || this.display === 3;
  }

  set print(prints: boolean) {
    // A hidden field stays hidden.
    this.display = (prints ? [0, 1, 0, 3] : [2, 1, 2, 1])[this.display];
  }

  get fillColor(): ColorArray {
    return colorArrayOf(this.target.widget?.backgroundColor);
  }

  set fillColor(color: ColorArray) {
    this.#set("backgroundColor", paintOf(color), componentsOf(color));
  }

  get strokeColor(): ColorArray {
    return colorArrayOf(this.target.widget?.borderColor);
  }

  set strokeColor(color: ColorArray) {
    this.#set("borderColor", paintOf(color), componentsOf(color));
  }

  get textColor(): ColorArray {
    return colorArrayOf(this.target.widget?.textColor ?? [0]);
  }

  set textColor(color: ColorArray) {
    const components = componentsOf(color);
    if (components.length > 0) this.#set("textColor", components);
  }

  get lineWidth(): number {
    return this.target.widget?.borderWidth ?? 0;
  }

  set lineWidth(width: number) {
    this.#set("borderWidth", toNumber(width));
  }

  /** Like the three below, an old name. */
  get bgColor(): ColorArray {
    return this.fillColor;
  }

  set bgColor(color: ColorArray) {
    this.fillColor = color;
  }

  get borderColor(): ColorArray {
    return this.strokeColor;
  }

  set borderColor(color: ColorArray) {
    this.strokeColor = color;
  }

  get fgColor(): ColorArray {
    return this.textColor;
  }

  set fgColor(color: ColorArray) {
    this.textColor = color;
  }

  get borderWidth(): number {
    return this.lineWidth;
  }

  set borderWidth(width: number) {
    this.lineWidth = width;
  }

  get borderStyle(): string {
    return this.target.widget?.borderStyle ?? "solid";
  }

  set borderStyle(style: string) {
    this.#set("borderStyle", toText(style));
  }

  get textFont(): string {
    const font = this.target.widget?.font ?? "Helvetica";
    return typeof font === "string" ? font : "Helvetica";
  }

  set textFont(name: string) {
    this.#set("font", toText(name));
  }

  /** 0 makes the text fit. */
  get textSize(): number {
    return this.target.widget?.fontSize ?? 0;
  }

  set textSize(size: number) {
    this.#set("fontSize", toNumber(size));
  }

  get highlight(): string {
    return this.target.widget?.highlightMode ?? "invert";
  }

  set highlight(mode: string) {
    this.#set("highlightMode", toText(mode));
  }

  /** The mark of a check box or a radio button. */
  get style(): string | undefined {
    return this.target.widget?.mark;
  }

  set style(mark: string) {
    this.#set("mark", toText(mark));
  }

  get buttonPosition(): number {
    return Number(keywordOf(POSITIONS, this.target.widget?.layout));
  }

  set buttonPosition(position: number) {
    this.#set("layout", lookUp(POSITIONS, position, "buttonPosition"));
  }

  get buttonScaleHow(): number {
    return this.target.widget?.iconFit.proportional === false ? 1 : 0;
  }

  set buttonScaleHow(how: number) {
    this.#fit({ proportional: lookUp({ 0: true, 1: false }, how, "buttonScaleHow") });
  }

  get buttonScaleWhen(): number {
    return Number(keywordOf(SCALE_WHEN, this.target.widget?.iconFit.scale));
  }

  set buttonScaleWhen(when: number) {
    this.#fit({ scale: lookUp(SCALE_WHEN, when, "buttonScaleWhen") });
  }

  /** A percentage. */
  get buttonAlignX(): number {
    return 100 * (this.target.widget?.iconFit.position[0] ?? 0.5);
  }

  set buttonAlignX(percent: number) {
    this.#fit({ position: [toNumber(percent) / 100, this.buttonAlignY / 100] });
  }

  get buttonAlignY(): number {
    return 100 * (this.target.widget?.iconFit.position[1] ?? 0.5);
  }

  set buttonAlignY(percent: number) {
    this.#fit({ position: [this.buttonAlignX / 100, toNumber(percent) / 100] });
  }

  #fit(changes: WidgetStyle["iconFit"]): void {
    for (const widget of this.target.widgets) widget.iconFit = { ...widget.iconFit, ...changes };
  }

  /** Scripts set the same look at every calculation, and a widget that is drawn anew loses its artwork. */
  #set(key: keyof WidgetStyle, value: unknown, asRead = value): void {
    for (const widget of this.target.widgets)
      if (String(widget[key]) !== String(asRead)) widget.update({ [key]: value });
  }
}
