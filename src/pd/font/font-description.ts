import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import { classifyFontName, type FontFamilyKind, type StandardFontName, standardFontOf } from "../../font/font-names";

/** The bits of a font descriptor's /Flags (ISO 32000-2, table 121). */
const enum FontFlag {
  FixedPitch = 1 << 0,
  Serif = 1 << 1,
  Symbolic = 1 << 2,
  Nonsymbolic = 1 << 5,
  Italic = 1 << 6,
  ForceBold = 1 << 18,
}

/** What a font's name and descriptor say of it. */
export interface FontDescription {
  /** Without a subset prefix. */
  readonly name: string;
  readonly descriptor: CosDict | undefined;
  readonly file: CosStream | undefined;
  readonly family: FontFamilyKind;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly isSymbolic: boolean;
  /** Whether the font is one of the standard 14, or has the same widths. */
  readonly isStandard: boolean;
  /** The standard font that is most like it. */
  readonly substitute: StandardFontName;
}

const BOLD_WEIGHT = 600;

/** @param dict A simple font or a CIDFont. */
export function describeFont(dict: CosDict): FontDescription {
  const descriptor = dict.getDict("FontDescriptor");
  const baseFont = dict.getName("BaseFont") ?? dict.getText("BaseFont") ?? descriptor?.getName("FontName") ?? "";
  const named = classifyFontName(baseFont);
  const flags = descriptor?.getNumber("Flags") ?? 0;
  const byFlags = flags & FontFlag.FixedPitch ? "mono" : flags & FontFlag.Serif ? "serif" : "sans";
  const family = named.family ?? byFlags;
  const isHeavy = (flags & FontFlag.ForceBold) !== 0 || (descriptor?.getNumber("FontWeight") ?? 0) >= BOLD_WEIGHT;
  const bold = named.bold || (!named.standard && isHeavy);
  const italic = named.italic || (!named.standard && (flags & FontFlag.Italic) !== 0);
  return {
    name: baseFont.replace(/^[A-Z]{6}\+/, ""),
    descriptor,
    file: descriptor?.getStream("FontFile2") ?? descriptor?.getStream("FontFile3") ?? descriptor?.getStream("FontFile"),
    family,
    bold,
    italic,
    isSymbolic: (flags & (FontFlag.Symbolic | FontFlag.Nonsymbolic)) === FontFlag.Symbolic,
    isStandard: named.standard !== undefined,
    substitute: standardFontOf(family, bold, italic),
  };
}
