import type { ColorInput } from "../../../as/color";
import type { Quad, Rect } from "../../../as/geometry";
import type { Alignment } from "../annot-properties";
import { quadsOf } from "../edit/placement";
import { ALIGNMENTS } from "../edit/writers";
import { colorOf, innerRect } from "../generate/style";
import { PDMarkupAnnot } from "./markup";

/** A highlight, underline, squiggle or strike-out (ISO 32000-2, 12.5.6.10). */
export class PDTextMarkupAnnot<
  Subtype extends "Highlight" | "Underline" | "Squiggly" | "StrikeOut" =
    | "Highlight"
    | "Underline"
    | "Squiggly"
    | "StrikeOut",
> extends PDMarkupAnnot<Subtype> {
  /** One for each run of text, as words and search hits give them. */
  get quads(): readonly Quad[] {
    return quadsOf(this.cos);
  }

  set quads(quads: readonly Quad[]) {
    this.change({ quads });
  }
}

/** A place where text is to go (12.5.6.11). */
export class PDCaretAnnot extends PDMarkupAnnot<"Caret"> {
  /** The caret itself, inside `rect`. */
  get box(): Rect {
    return innerRect(this.cos, this.rect);
  }

  set box(box: Rect) {
    this.change({ box });
  }

  /** "P" asks for a new paragraph. It is not drawn. */
  get symbol(): "None" | "P" {
    return this.cos.getName("Sy") === "P" ? "P" : "None";
  }

  set symbol(symbol: "None" | "P") {
    this.change({ symbol });
  }
}

/**
 * A mark on what someone means to redact (12.5.6.23). It is only a mark: neither adding nor flattening it removes or
 * hides anything.
 */
export class PDRedactAnnot extends PDMarkupAnnot<"Redact"> {
  /** With none, the mark covers `rect`. */
  get quads(): readonly Quad[] {
    return quadsOf(this.cos);
  }

  set quads(quads: readonly Quad[] | undefined) {
    this.change({ quads });
  }

  /** This and the three below tell a program that applies the mark what to put in its place. */
  get fillColor(): readonly number[] | undefined {
    return colorOf(this.cos, "IC");
  }

  set fillColor(fillColor: ColorInput | undefined) {
    this.change({ fillColor });
  }

  get overlayText(): string | undefined {
    return this.cos.getText("OverlayText");
  }

  set overlayText(overlayText: string | undefined) {
    this.change({ overlayText });
  }

  get repeat(): boolean {
    return this.cos.getBoolean("Repeat") ?? false;
  }

  set repeat(repeat: boolean) {
    this.change({ repeat });
  }

  get alignment(): Alignment {
    return ALIGNMENTS[this.cos.getNumber("Q") ?? 0] ?? "left";
  }

  set alignment(alignment: Alignment) {
    this.change({ alignment });
  }
}
