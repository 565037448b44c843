import { toHex } from "../../../../as/hex";
import type { Task } from "../../../../as/task";
import type { CosDict } from "../../../../cos/objects/containers";
import { CosName } from "../../../../cos/objects/scalars";
import { baseEncoding } from "../../../../font/encodings";
import type { StandardFontName } from "../../../../font/font-names";
import type { FontProgram } from "../../../../font/font-program";
import { unicodeToGlyphName } from "../../../../font/glyph-names";
import { parseFont } from "../../../../font/parse-font";
import { standardFontData, standardFontMetrics } from "../../../../font/standard-fonts";
import { glyphForCodePoint } from "../../../font/simple-glyphs";
import { standardFont } from "./default-appearance";
import type { EncodedGlyph } from "./text-layout";

/** Above the space, to which word spacing would apply. */
const FIRST_CODE = 33;

/** Helvetica, for the characters that an annotation's own font lacks. */
export class FallbackFonts {
  private winAnsi: CosDict | undefined = undefined;
  /** Holds characters outside WinAnsiEncoding, as /Differences. When it is full, another follows it. */
  private extended: CosDict | undefined = undefined;
  private nextCode = FIRST_CODE;
  private program: FontProgram | undefined = undefined;

  constructor(
    private readonly name: StandardFontName,
    private readonly task: Task,
  ) {}

  /** Each call may use up a code, so the caller keeps the result. */
  add(character: string): EncodedGlyph | undefined {
    const codePoint = character.codePointAt(0) ?? 0;
    const glyphName = unicodeToGlyphName(codePoint) ?? `uni${toHex(codePoint, 4)}`;
    const standardWidth = standardFontMetrics(this.name).widthOf(glyphName);
    const encoding = baseEncoding("WinAnsiEncoding");
    // The bullet also fills the unused codes below its own.
    const code = glyphName === "bullet" ? 0x95 : encoding.indexOf(glyphName);
    if (code >= 0 && standardWidth !== undefined) {
      this.winAnsi ??= standardFont(this.name);
      return { character, font: this.winAnsi, code: Uint8Array.of(code), width: standardWidth / 1000 };
    }
    this.program ??= parseFont(standardFontData(this.name), this.task);
    const index = glyphForCodePoint(this.program, codePoint);
    return index === 0 ? undefined : this.extend(character, glyphName, Math.round(this.program.advance(index) * 1000));
  }

  private extend(character: string, glyphName: string, width: number): EncodedGlyph {
    if (!this.extended || this.nextCode > 255) {
      this.extended = standardFont(this.name);
      this.extended.set("Encoding", { Type: new CosName("Encoding"), Differences: [FIRST_CODE] });
      this.extended.set("FirstChar", FIRST_CODE);
      this.extended.set("Widths", []);
      this.nextCode = FIRST_CODE;
    }
    const font = this.extended;
    font.getDict("Encoding")?.getArray("Differences")?.push(new CosName(glyphName));
    font.getArray("Widths")?.push(width);
    font.set("LastChar", this.nextCode);
    return { character, font, code: Uint8Array.of(this.nextCode++), width: width / 1000 };
  }
}
