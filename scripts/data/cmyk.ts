import { readFileSync } from "node:fs";
import { projectPath, writeModule } from "./write-module";

/** Embeds the profile whole: at 8 kB it is smaller, and truer at the gamut's edge, than a table of RGB values. */
export function buildCmykData(): void {
  const profile = readFileSync(projectPath("node_modules/pdfjs-dist/iccs/CGATS001Compat-v2-micro.icc"));
  writeModule(
    "src/codec/color/generated/cmyk-data.ts",
    `export const CMYK_PROFILE: string = "${profile.toString("base64")}";`,
  );
}
