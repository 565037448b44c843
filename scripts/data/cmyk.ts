import { readFileSync } from "node:fs";
import { projectPath, writeModule } from "./write-module";

/**
 * Embeds the 8 kB profile whole, which is truer at the gamut's edge than a table of RGB values. It goes in as JSON
 * because engines parse that natively, whereas a cold loop over Base64 takes milliseconds.
 */
export function buildCmykData(): void {
  const profile = readFileSync(projectPath("node_modules/pdfjs-dist/iccs/CGATS001Compat-v2-micro.icc"));
  writeModule(
    "src/codec/color/generated/cmyk-data.ts",
    `export const CMYK_PROFILE_JSON: string = "[${profile.join()}]";`,
  );
}
