import type { ColorInput } from "../../../as/color";
import type { Rect } from "../../../as/geometry";
import { nameIn } from "../../../as/keywords";
import type { FontInput } from "../../typesetting/resolve-font";
import type { Alignment, LineEnding, Point } from "../annot-properties";
import { readStyle } from "../edit/free-text-style";
import { ALIGNMENTS, LINE_ENDINGS } from "../edit/writers";
import { pointsOf } from "../generate/geometry";
import { innerRect } from "../generate/style";
import { PDMarkupAnnot } from "./markup";
import { cloudinessOf } from "./shapes";

/** Text that shows on the page (ISO 32000-2, 12.5.6.6). `contents` is the text, and `color` the background. */
export class PDFreeTextAnnot extends PDMarkupAnnot<"FreeText"> {
  /** The text's frame. A callout or a cloudy border makes `rect` larger. */
  get box(): Rect {
    return innerRect(this.cos, this.rect);
  }

  set box(box: Rect) {
    this.change({ box });
  }

  /** It reads as the font's PostScript name. */
  get font(): string {
    const { font, fontName } = readStyle(this.page.doc, this.cos);
    return font.getName("BaseFont")?.replace(/^[A-Z]{6}\+/, "") ?? fontName;
  }

  set font(font: FontInput) {
    this.change({ font });
  }

  get fontSize(): number {
    return readStyle(this.page.doc, this.cos).size;
  }

  set fontSize(fontSize: number) {
    this.change({ fontSize });
  }

  get textColor(): readonly number[] {
    return readStyle(this.page.doc, this.cos).textColor;
  }

  set textColor(textColor: ColorInput) {
    this.change({ textColor });
  }

  /** Also the callout's. It follows `textColor` while the two are the same. */
  get borderColor(): readonly number[] {
    return readStyle(this.page.doc, this.cos).borderColor;
  }

  set borderColor(borderColor: ColorInput | undefined) {
    this.change({ borderColor });
  }

  get alignment(): Alignment {
    return ALIGNMENTS[readStyle(this.page.doc, this.cos).quadding] ?? "left";
  }

  set alignment(alignment: Alignment) {
    this.change({ alignment });
  }

  /** Degrees counterclockwise, a multiple of 90. A new one has its page's, and so stands upright. */
  get rotation(): number {
    return this.cos.getNumber("Rotate") ?? 0;
  }

  set rotation(rotation: number) {
    this.change({ rotation });
  }

  /** CSS declarations for the rich text. Setting the font, size or a colour replaces them. */
  get defaultStyle(): string | undefined {
    return this.cos.getText("DS");
  }

  set defaultStyle(defaultStyle: string | undefined) {
    this.change({ defaultStyle });
  }

  /** A line of two or three points, from what it points at to the box. */
  get callout(): readonly Point[] | undefined {
    const points = pointsOf(this.cos.getNumbers("CL"));
    return points.length >= 2 ? points : undefined;
  }

  set callout(callout: readonly Point[] | undefined) {
    this.change({ callout });
  }

  /** At the callout's first point. */
  get lineEnding(): LineEnding {
    return nameIn(this.cos.getName("LE") ?? this.cos.getArray("LE")?.getName(0), LINE_ENDINGS) ?? "None";
  }

  set lineEnding(lineEnding: LineEnding) {
    this.change({ lineEnding });
  }

  /** From 0, a plain border, to 2. */
  get cloudiness(): number {
    return cloudinessOf(this.cos);
  }

  set cloudiness(cloudiness: number) {
    this.change({ cloudiness });
  }
}
