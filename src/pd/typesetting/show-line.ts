import { concatBytes } from "../../as/bytes";
import { CosDict } from "../../cos/objects/containers";
import type { ContentBuilder } from "../content-stream/content-builder";
import type { ShapedGlyph, ShapedLine } from "./pde-font";

/** A glyph whose width is known, so that the next one can follow it in the same string. */
export interface MeasuredGlyph extends ShapedGlyph {
  /** In ems, as its font dictionary has it. */
  readonly width: number;
}

function isMeasured(glyph: ShapedGlyph): glyph is MeasuredGlyph {
  return "width" in glyph;
}

/** Gathers glyphs into as few TJ operators as their positions allow (ISO 32000-2, 9.4.3). Measures are in ems. */
class GlyphWriter {
  private items: (Uint8Array | number)[] = [];
  private codes: Uint8Array[] = [];
  /** Where a viewer will put the next glyph, if that is known. */
  private pen: number | undefined = 0;
  private lineStart = 0;
  private rise = 0;

  constructor(
    private readonly builder: ContentBuilder,
    private readonly size: number,
  ) {}

  show(glyph: ShapedGlyph): void {
    this.setRise(glyph.y);
    const x = this.moveTo(glyph.x);
    this.codes.push(glyph.code);
    this.pen = isMeasured(glyph) ? x + glyph.width : undefined;
  }

  setRise(rise: number): void {
    if (rise === this.rise) return;
    this.flush();
    this.builder.add("Ts", rise * this.size);
    this.rise = rise;
  }

  flush(): void {
    this.endString();
    if (this.items.length === 1) this.builder.add("Tj", this.items[0]);
    else if (this.items.length > 1) this.builder.add("TJ", this.items);
    this.items = [];
  }

  /** Returns where the pen ends up after rounding, so that errors do not add up along the line. */
  private moveTo(x: number): number {
    if (this.pen === undefined) {
      this.flush();
      this.builder.add("Td", (x - this.lineStart) * this.size, 0);
      this.lineStart = x;
      return x;
    }
    const adjustment = Math.round((this.pen - x) * 1e4) / 10;
    if (adjustment !== 0) {
      this.endString();
      this.items.push(adjustment);
    }
    return this.pen - adjustment / 1000;
  }

  private endString(): void {
    if (this.codes.length > 0) this.items.push(concatBytes(this.codes));
    this.codes = [];
  }
}

/**
 * @internal Writes a line as one text object, in the current colour, with its baseline starting at (x, y). Character
 * spacing, word spacing and rise must be 0, and are left so.
 */
export function showLine(builder: ContentBuilder, line: ShapedLine, size: number, x: number, y: number): void {
  if (line.runs.length === 0) return;
  const writer = new GlyphWriter(builder, size);
  let current: CosDict | undefined;
  builder.add("BT").add("Td", x, y);
  for (const { font, glyphs, actualText } of line.runs) {
    if (font !== current) builder.add("Tf", builder.resource("Font", font), size);
    current = font;
    if (actualText !== undefined) builder.add("BDC", "Span", new CosDict({ ActualText: actualText }));
    for (const glyph of glyphs) writer.show(glyph);
    writer.flush();
    if (actualText !== undefined) builder.add("EMC");
  }
  writer.setRise(0);
  builder.add("ET");
}
