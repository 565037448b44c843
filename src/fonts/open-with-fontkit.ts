// fontkit's main entry would also bring WOFF2's decoder and its dictionary, a tenth of a bundle, which nothing here uses.
import { create, type Font, registerFormat, registerShaper } from "fontkit/core";
import { TTFFont } from "fontkit/formats/TTFFont";
import { ArabicShaper } from "fontkit/shapers/ArabicShaper";
import { HangulShaper } from "fontkit/shapers/HangulShaper";
import { HebrewShaper } from "fontkit/shapers/HebrewShaper";
import { IndicShaper } from "fontkit/shapers/IndicShaper";
import { MyanmarShaper } from "fontkit/shapers/MyanmarShaper";
import { ThaiShaper } from "fontkit/shapers/ThaiShaper";
import { UniversalShaper } from "fontkit/shapers/UniversalShaper";

const SHAPERS = [UniversalShaper, ArabicShaper, IndicShaper, HangulShaper, HebrewShaper, MyanmarShaper, ThaiShaper];

let isRegistered = false;

/** @param file A single TrueType or OpenType font. */
export function openWithFontkit(file: Uint8Array): Font {
  if (!isRegistered) {
    registerFormat(TTFFont);
    for (const shaper of SHAPERS) registerShaper(shaper);
    isRegistered = true;
  }
  return create(file) as Font;
}
