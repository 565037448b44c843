import type { PDDoc } from "../../../src/pd/document/pd-doc";
import { addContent } from "../../../src/pd/page/add-content";
import type { PDEFont } from "../../../src/pd/typesetting/pde-font";
import { showLine } from "../../../src/pd/typesetting/show-line";

/** Adds a page that shows each line in its font, the first at (30, 750). */
export function setLines(doc: PDDoc, lines: readonly (readonly [font: PDEFont, text: string])[], size = 20) {
  const page = doc.addPage();
  addContent(page, "over", (builder) => {
    for (const [index, [font, text]] of lines.entries()) {
      showLine(builder, font.shape(doc, text), size, 30, 750 - index * size * 1.8);
    }
  });
  return page;
}
