import type { ColorInput } from "../../as/color";
import { ASError } from "../../as/errors";
import type { Rect } from "../../as/geometry";
import { normalizeDegrees } from "../../as/geometry";
import { keywordFor } from "../../as/keywords";
import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import { sizeOf } from "../annotation/generate/geometry";
import { borderOf, colorOf } from "../annotation/generate/style";
import { type DefaultAppearance, standardFont } from "../annotation/generate/text/default-appearance";
import type { PDImage } from "../image/pd-image";
import { type ActionInput, actionEntry, PDAction } from "../navigation/pd-action";
import { type AnnotTrigger, PDTriggers } from "../navigation/pd-triggers";
import type { PDPage, Rotation } from "../page/pd-page";
import type { PDEFont } from "../typesetting/pde-font";
import type { FontInput } from "../typesetting/resolve-font";
import { attributesOf, checkShown, memoryOf, redraw, shownIn } from "./appearances";
import { editForm, editLook } from "./edit-form";
import type { PDField } from "./fields/field-of";
import { removeWidget } from "./remove-fields";
import { stateIn, type Toggle, togglesOf } from "./toggles";
import { mendLinks } from "./tree/edit-tree";
import type { FieldEntry } from "./tree/field-entry";
import { FieldTree } from "./tree/field-tree";
import {
  BORDER_STYLES,
  HIGHLIGHTS,
  ICON_SCALES,
  type IconFit,
  LAYOUTS,
  MARKS,
  planStyle,
  VISIBILITIES,
  type WidgetStyle,
} from "./widget-style";

/** One place where a field is shown (ISO 32000-2, 12.5.6.19). A change to its look stores a new appearance. */
export class PDWidget {
  /** @internal */
  constructor(
    readonly field: PDField,
    readonly cos: CosDict,
  ) {}

  /** Undefined if no page lists it. */
  get page(): PDPage | undefined {
    return FieldTree.of(this.field.doc).pages.pagesOf(this.cos)[0];
  }

  /** In the page's user space. */
  get rect(): Rect {
    return this.cos.getRect("Rect") ?? [0, 0, 0, 0];
  }

  set rect(rect: Rect) {
    this.update({ rect });
  }

  /** Of the contents, counterclockwise. */
  get rotation(): Rotation {
    const degrees = this.characteristics?.getNumber("R") ?? 0;
    return degrees % 90 === 0 ? (normalizeDegrees(degrees) as Rotation) : 0;
  }

  set rotation(rotation: Rotation) {
    this.update({ rotation });
  }

  /** 1, 3 or 4 components, or none for transparent. */
  get backgroundColor(): readonly number[] {
    return colorOf(this.characteristics, "BG") ?? [];
  }

  set backgroundColor(backgroundColor: ColorInput) {
    this.update({ backgroundColor });
  }

  get borderColor(): readonly number[] {
    return colorOf(this.characteristics, "BC") ?? [];
  }

  set borderColor(borderColor: ColorInput) {
    this.update({ borderColor });
  }

  get borderWidth(): number {
    return borderOf(this.cos).width;
  }

  set borderWidth(borderWidth: number) {
    this.update({ borderWidth });
  }

  get borderStyle(): Required<WidgetStyle>["borderStyle"] {
    return keywordFor(BORDER_STYLES, borderOf(this.cos).style) ?? "solid";
  }

  set borderStyle(borderStyle: Required<WidgetStyle>["borderStyle"]) {
    this.update({ borderStyle });
  }

  /** The font's PostScript name, or the font from `embedFont` that was set. */
  get font(): string | PDEFont {
    const { font, fontName } = this.defaultAppearance;
    return memoryOf(this.cos).font ?? font.getName("BaseFont") ?? fontName;
  }

  set font(font: FontInput) {
    this.update({ font });
  }

  /** 0 makes the text fit. */
  get fontSize(): number {
    return this.defaultAppearance.size;
  }

  set fontSize(fontSize: number) {
    this.update({ fontSize });
  }

  get textColor(): readonly number[] {
    return [...this.defaultAppearance.color];
  }

  set textColor(textColor: ColorInput) {
    this.update({ textColor });
  }

  get visibility(): Required<WidgetStyle>["visibility"] {
    const bits = this.cos.getNumber("F") ?? 0;
    if (bits & VISIBILITIES.hidden) return "hidden";
    return keywordFor(VISIBILITIES, bits & VISIBILITIES.noView) ?? "hidden";
  }

  set visibility(visibility: Required<WidgetStyle>["visibility"]) {
    this.update({ visibility });
  }

  /** What a viewer shows while the widget is pressed. */
  get highlightMode(): Required<WidgetStyle>["highlightMode"] {
    const code = this.cos.getName("H");
    return keywordFor(HIGHLIGHTS, code === "T" ? "P" : code) ?? "invert";
  }

  set highlightMode(highlightMode: Required<WidgetStyle>["highlightMode"]) {
    this.update({ highlightMode });
  }

  /** Of a check box or a radio button. Undefined for other widgets, and for a mark that has no name. */
  get mark(): WidgetStyle["mark"] {
    const { type, isToggle } = this.field.entry;
    const usual = type === "radioGroup" ? MARKS.circle : MARKS.check;
    return isToggle ? keywordFor(MARKS, this.characteristics?.getText("CA")?.[0] ?? usual) : undefined;
  }

  set mark(mark: Required<WidgetStyle>["mark"]) {
    this.update({ mark });
  }

  /** Of a button, like the three below. */
  get caption(): string {
    return (this.field.type === "button" && this.characteristics?.getText("CA")) || "";
  }

  set caption(caption: string) {
    this.update({ caption });
  }

  /** A form XObject. */
  get icon(): CosStream | undefined {
    return this.characteristics?.getStream("I");
  }

  set icon(icon: PDImage | CosStream | null) {
    this.update({ icon });
  }

  get iconFit(): Required<IconFit> {
    const fit = this.characteristics?.getDict("IF");
    const [x = 0.5, y = 0.5] = fit?.getNumbers("A") ?? [];
    return {
      scale: keywordFor(ICON_SCALES, fit?.getName("SW")) ?? "always",
      proportional: fit?.getName("S") !== "A",
      position: [x, y],
    };
  }

  set iconFit(iconFit: IconFit) {
    this.update({ iconFit });
  }

  /** Where the caption lies, as seen from the icon. */
  get layout(): Required<WidgetStyle>["layout"] {
    return keywordFor(LAYOUTS, this.characteristics?.getNumber("TP")) ?? "captionOnly";
  }

  set layout(layout: Required<WidgetStyle>["layout"]) {
    this.update({ layout });
  }

  /** The name of the appearance that shows a check box or a radio button on. */
  get onState(): string | undefined {
    return this.toggle?.state;
  }

  /** The field's value while this check box or radio button is on. */
  get exportValue(): string | undefined {
    return this.toggle?.exportValue;
  }

  /** Whether this check box or radio button is shown on. */
  get isOn(): boolean {
    const { toggle } = this;
    if (!toggle) return false;
    return this.cos.has("AS") ? stateIn(this.cos, "AS") === toggle.state : this.field.value === toggle.exportValue;
  }

  /** What a click does. */
  get action(): PDAction | undefined {
    return PDAction.at(this.field.doc, this.cos, "A");
  }

  set action(action: ActionInput | undefined) {
    const { doc } = this.field;
    const entry = action === undefined ? null : actionEntry(doc, action);
    editForm(doc, () => this.cos.set("A", entry));
  }

  /** The actions for the mouse and the focus. */
  get triggers(): PDTriggers<AnnotTrigger> {
    return PDTriggers.ofAnnot(this.field.doc, this.cos);
  }

  /** Sets several properties, and draws the widget once. */
  update(style: WidgetStyle): void {
    const { doc } = this.field;
    const { cos, entry } = this;
    const apply = planStyle(doc, entry.type, style);
    if (!this.changesLook(style)) {
      editForm(doc, () => apply(cos));
      return;
    }
    const { font, caption } = style;
    const own = typeof font === "string" ? standardFont(font) : font;
    checkShown(doc, entry, cos, caption === undefined ? shownIn(doc, entry, cos) : { texts: [caption] }, { own });
    editLook(doc, (tree) => {
      mendLinks(tree, entry);
      apply(cos);
      redraw(doc, entry, [cos]);
    });
  }

  /** Takes it off its page. A field goes with its last widget. */
  remove(): void {
    removeWidget(this.field.doc, this.entry, this.cos);
  }

  /** Moving or hiding a widget keeps its appearance, which may be finer than one drawn from its entries. */
  private changesLook({ rect, visibility: _, highlightMode: __, ...rest }: WidgetStyle): boolean {
    const sides = sizeOf(this.rect);
    const isResized = rect && sizeOf(rect).some((side, axis) => Math.abs(Math.abs(side) - sides[axis]) > 1e-3);
    return isResized || Object.values(rest).some((value) => value !== undefined);
  }

  private get entry(): FieldEntry {
    const { entry } = this.field;
    if (entry.widgets.has(this.cos)) return entry;
    throw new ASError("not-found", `This widget of "${entry.name}" has been removed.`);
  }

  private get toggle(): Toggle | undefined {
    const { entry } = this;
    return entry.isToggle ? togglesOf(entry).find(({ widget }) => widget === this.cos) : undefined;
  }

  private get characteristics(): CosDict | undefined {
    return this.cos.getDict("MK");
  }

  private get defaultAppearance(): DefaultAppearance {
    return attributesOf(this.field.doc, this.cos).defaultAppearance;
  }
}
