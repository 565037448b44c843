import type { PDEFont } from "../../src/pd/typesetting/pde-font";
import { renderPage } from "../../src/render/render-page";
import { pageWith } from "./support";

/**
 * What a line in a font of bars looks like when drawn: for each stretch of ink from left to right, its left edge,
 * bottom and top in font units.
 */
export function inkOf(font: PDEFont, text: string) {
  // At this size a pixel is 25 units.
  const page = pageWith(font, text, 40);
  page.cos.set("MediaBox", [30, 730, 330, 830]);
  const { width, height, data } = renderPage(page, { scale: 1 });
  const bars: number[][] = [];
  let previous = "";
  for (let x = 0; x < width; x++) {
    const rows = [...Array(height).keys()].filter((y) => data[((height - 1 - y) * width + x) * 4] < 128);
    if (rows.length > 0 && rows.join() !== previous) bars.push([x, rows[0] - 20, rows.at(-1) - 19].map((n) => n * 25));
    previous = rows.join();
  }
  return bars;
}

/** The glyphs that a line shows, from left to right, told by their heights. */
export const glyphsOf = (font: PDEFont, text: string) =>
  inkOf(font, text).map(([, bottom, top]) => (top - bottom) / 50);
