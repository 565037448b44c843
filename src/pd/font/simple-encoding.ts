import { CosDict } from "../../cos/objects/containers";
import { resolveSlot } from "../../cos/objects/cos-object";
import { type BaseEncodingName, baseEncoding } from "../../font/encodings";
import type { FontProgram } from "../../font/font-program";
import { FONT_FLAGS, type FontDescription } from "./font-description";

export type GlyphNames = readonly (string | undefined)[];

const NAMED_ENCODINGS: readonly unknown[] = [
  "WinAnsiEncoding",
  "MacRomanEncoding",
  "MacExpertEncoding",
  "StandardEncoding",
];

/** A simple font's /Encoding (ISO 32000-2, 9.6.5). */
export class SimpleEncoding {
  readonly baseName: BaseEncodingName | undefined;
  readonly differences = new Map<number, string>();
  /** The base where neither the dictionary nor the program gives one. */
  private readonly usualName: BaseEncodingName;

  constructor(
    font: CosDict,
    private readonly description: FontDescription,
  ) {
    const encoding = font.direct("Encoding");
    const base = encoding instanceof CosDict ? encoding.direct("BaseEncoding") : encoding;
    this.baseName = NAMED_ENCODINGS.includes(base) ? (base as BaseEncodingName) : undefined;
    const isNonsymbolic = ((description.descriptor?.getNumber("Flags") ?? 0) & FONT_FLAGS.nonsymbolic) !== 0;
    this.usualName = font.getName("Subtype") === "TrueType" && !isNonsymbolic ? "WinAnsiEncoding" : "StandardEncoding";
    let code = 0;
    for (const slot of (encoding instanceof CosDict && encoding.getArray("Differences")?.slots) || []) {
      const item = resolveSlot(slot);
      if (typeof item === "number") code = item;
      else if (typeof item === "string") this.differences.set(code++, item);
    }
  }

  /** The glyph name of each code. @param program The embedded program, whose own encoding may be the base. */
  names(program: FontProgram | undefined): GlyphNames {
    const base = this.base(program);
    if (this.differences.size === 0) return base;
    const names = base.slice();
    for (const [code, name] of this.differences) if (code >= 0 && code < 256) names[code] = name;
    return names;
  }

  private base(program: FontProgram | undefined): GlyphNames {
    const { family } = this.description;
    // Symbol and ZapfDingbats have none of the Latin glyphs that a named encoding would ask for.
    if (!program && family === "symbol") return baseEncoding("SymbolEncoding");
    if (!program && family === "dingbats") return baseEncoding("ZapfDingbatsEncoding");
    if (this.baseName) return baseEncoding(this.baseName);
    return program?.builtInEncoding() ?? baseEncoding(this.usualName);
  }
}
