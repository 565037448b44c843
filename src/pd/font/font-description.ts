import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import { classifyFontName, type FontFamilyKind, type StandardFontName, standardFontOf } from "../../font/font-names";

/** The bits of a font descriptor's /Flags (ISO 32000-2, table 121). */
export const FONT_FLAGS = {
  fixedPitch: 1 << 0,
  serif: 1 << 1,
  symbolic: 1 << 2,
  script: 1 << 3,
  nonsymbolic: 1 << 5,
  italic: 1 << 6,
  allCap: 1 << 16,
  smallCap: 1 << 17,
  forceBold: 1 << 18,
} as const;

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
  const byFlags = flags & FONT_FLAGS.fixedPitch ? "mono" : flags & FONT_FLAGS.serif ? "serif" : "sans";
  const family = named.family ?? byFlags;
  const isHeavy = (flags & FONT_FLAGS.forceBold) !== 0 || (descriptor?.getNumber("FontWeight") ?? 0) >= BOLD_WEIGHT;
  const bold = named.bold || (!named.standard && isHeavy);
  const italic = named.italic || (!named.standard && (flags & FONT_FLAGS.italic) !== 0);
  return {
    name: baseFont.replace(/^[A-Z]{6}\+/, ""),
    descriptor,
    file: descriptor?.getStream("FontFile2") ?? descriptor?.getStream("FontFile3") ?? descriptor?.getStream("FontFile"),
    family,
    bold,
    italic,
    isSymbolic: (flags & (FONT_FLAGS.symbolic | FONT_FLAGS.nonsymbolic)) === FONT_FLAGS.symbolic,
    isStandard: named.standard !== undefined,
    substitute: standardFontOf(family, bold, italic),
  };
}
