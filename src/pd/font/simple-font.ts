import type { Matrix } from "../../as/geometry";
import type { Task } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import { unicodeToGlyphName } from "../../font/glyph-names";
import { standardFontMetrics } from "../../font/standard-fonts";
import { embeddedProgram } from "./embedded-program";
import type { Font, Glyph } from "./font";
import { describeFont, type FontDescription } from "./font-description";
import { SimpleEncoding } from "./simple-encoding";
import { codePointOfName, simpleGlyphSelector } from "./simple-glyphs";

const THOUSANDTHS: Matrix = [0.001, 0, 0, 0.001, 0, 0];

/** A font with one byte to a code: Type 1, TrueType or Type 3 (ISO 32000-2, 9.6). */
export class SimpleFont implements Font {
  readonly kind: "simple" | "type3";
  readonly isVertical = false;
  readonly description: FontDescription;
  readonly encoding: SimpleEncoding;
  /** From glyph space to text space. */
  readonly matrix: Matrix;
  /** Whether the widths are the dictionary's, to which a substitute has to be fitted. */
  readonly hasWidths: boolean;
  private readonly widthOf: (code: number) => number;
  private readonly glyphs: (Glyph | undefined)[] = new Array(256).fill(undefined);

  constructor(
    readonly cos: CosDict,
    task: Task,
  ) {
    this.kind = cos.getName("Subtype") === "Type3" ? "type3" : "simple";
    this.description = describeFont(cos);
    this.encoding = new SimpleEncoding(cos, this.description);
    this.matrix = (this.kind === "type3" && cos.getMatrix("FontMatrix")) || THOUSANDTHS;
    const widths = cos.getArray("Widths");
    const first = cos.getNumber("FirstChar") ?? 0;
    const last = cos.getNumber("LastChar") ?? 255;
    const missing = this.description.descriptor?.getNumber("MissingWidth") ?? 0;
    this.hasWidths = widths !== undefined && widths.length > 0;
    this.widthOf = this.hasWidths
      ? (code): number =>
          (code > last && last >= first ? missing : (widths?.getNumber(code - first) ?? missing)) * this.matrix[0]
      : this.ownWidths(task);
  }

  glyphAt(bytes: Uint8Array, position: number): Glyph {
    return this.glyphs[bytes[position]] ?? this.addGlyph(bytes[position]);
  }

  /** A Type 3 glyph's procedure. */
  procedureOf(glyph: Glyph): CosStream | undefined {
    const name = this.encoding.differences.get(glyph.code) ?? this.encoding.names(undefined)[glyph.code];
    return name === undefined ? undefined : this.cos.getDict("CharProcs")?.getStream(name);
  }

  private addGlyph(code: number): Glyph {
    const width = this.widthOf(code);
    const glyph = { index: code, code, length: 1, cid: code, width, advance: width, originX: 0, originY: 0 };
    this.glyphs[code] = glyph;
    return glyph;
  }

  /** With no /Widths: the embedded program's, or else those of the standard font that stands in. */
  private ownWidths(task: Task): (code: number) => number {
    const { description, encoding } = this;
    const program = embeddedProgram(description, task);
    if (program) {
      const select = simpleGlyphSelector(program, encoding, description);
      return (code): number => program.advance(select(code));
    }
    const { widthOf } = standardFontMetrics(description.substitute);
    const names = encoding.names(undefined);
    return (code): number => {
      const name = names[code];
      if (name === undefined) return 0;
      return (
        (widthOf(name) ?? widthOf(unicodeToGlyphName(codePointOfName(name) ?? 0) ?? "") ?? widthOf("space") ?? 0) / 1000
      );
    };
  }
}
