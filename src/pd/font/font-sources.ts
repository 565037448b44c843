import { invalidArgument } from "../../as/errors";
import { shown, wrongValue } from "../../as/wording";
import type { CMapProvider } from "../../font/cmap/cmap-provider";

/** A font that a document uses and does not embed. */
export interface FontRequest {
  /** Its PostScript name, without a subset prefix. */
  readonly name: string;
  readonly family: "sans" | "serif" | "mono";
  readonly bold: boolean;
  readonly italic: boolean;
  /** Set for a CJK font, whose glyph forms depend on it. */
  readonly language: "ja" | "ko" | "zh-Hans" | "zh-Hant" | undefined;
  /** Undefined asks for the named font itself. A code point asks for any font that has that character. */
  readonly codePoint: number | undefined;
}

/** A TrueType, OpenType, CFF or Type 1 file. Return the same `bytes` each time, so that it is not parsed again. */
export interface FallbackFont {
  readonly bytes: Uint8Array;
  /** Which font of a collection (.ttc). The default is the first. */
  readonly index?: number;
}

/** Where the things come from that a document's fonts need and do not hold. */
export interface FontSources {
  /** The predefined CJK CMaps. Node has them by default; elsewhere pass `cjkCMaps` from "cospdf/cjk". */
  cmaps?: CMapProvider | undefined;
  /**
   * Asked before a bundled substitute is used for a font that the file does not embed. `systemFonts()` from
   * "cospdf/node" gives one. It is for reading only: new text takes a `font` option, from `embedFont`.
   */
  fallbackFont?: ((request: FontRequest) => FallbackFont | undefined) | undefined;
}

/** @internal They are first used much later, and only for some files. */
export function checkFontSources({ cmaps, fallbackFont }: FontSources): void {
  if (cmaps !== undefined && typeof cmaps?.load !== "function")
    throw wrongValue('cmaps must have a load method, as cjkCMaps from "cospdf/cjk" has', cmaps);
  if (fallbackFont !== undefined && typeof fallbackFont !== "function")
    throw invalidArgument(
      `fallbackFont must be a function, such as systemFonts() gives, not ${shown(fallbackFont)}. It is for reading only: new text takes a font option.`,
    );
}
