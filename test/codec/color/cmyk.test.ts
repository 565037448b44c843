import { expect, it } from "vitest";
import { CMYK_TRANSFORM } from "../../../src/codec/color/cmyk";
import { expectColor, pixelsOf } from "./colors";

it("shows no ink as white and all inks as black", () => {
  expectColor(CMYK_TRANSFORM, [0, 0, 0, 0], [255, 255, 255], 0);
  expectColor(CMYK_TRANSFORM, [255, 255, 255, 255], [0, 0, 0], 0);
});

// The median of what MuPDF, PDFium, Poppler and pdf.js draw.
it.each([
  ["black", [0, 0, 0, 255], [35, 31, 32]],
  ["half black", [0, 0, 0, 128], [147, 149, 151]],
  ["cyan", [255, 0, 0, 0], [0, 174, 239]],
  ["magenta", [0, 255, 0, 0], [236, 1, 140]],
  ["yellow", [0, 0, 255, 0], [255, 241, 0]],
  ["red", [0, 255, 255, 0], [237, 28, 36]],
  ["green", [255, 0, 255, 0], [0, 166, 80]],
  ["blue", [255, 255, 0, 0], [46, 48, 146]],
  ["three-colour black", [255, 255, 255, 0], [54, 54, 57]],
])("shows %s as viewers do", (_name, inks, rgb) => expectColor(CMYK_TRANSFORM, inks, rgb));

it("darkens steadily, and nearly neutrally, with black ink", () => {
  const ramp = pixelsOf(
    CMYK_TRANSFORM,
    Array.from({ length: 256 }, (_, black) => [0, 0, 0, black]),
  );
  ramp.forEach((rgb, i) => {
    expect(Math.max(...rgb) - Math.min(...rgb)).toBeLessThanOrEqual(6);
    expect(rgb[1]).toBeLessThanOrEqual(ramp[i - 1]?.[1] ?? 255);
  });
});
