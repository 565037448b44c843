import { latin1ToBytes } from "../../../src/as/bytes";
import { CosDict } from "../../../src/cos/objects/containers";
import type { PDDoc } from "../../../src/pd/document/pd-doc";
import type { PDEFont } from "../../../src/pd/typesetting/pde-font";

const SIZE = 24;
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

/** Adds a page that shows each line in its font, one glyph at a time. */
export function setLines(doc: PDDoc, lines: readonly (readonly [font: PDEFont, text: string])[]) {
  const page = doc.addPage();
  const fonts = new CosDict();
  const content = ["BT"];
  for (const [index, [font, text]] of lines.entries()) {
    for (const run of font.shape(doc, text).runs) {
      fonts.set(`F${run.font.objectNumber}`, run.font);
      content.push(`/F${run.font.objectNumber} ${SIZE} Tf`);
      const actual = run.actualText === undefined ? undefined : Buffer.from(run.actualText, "utf16le").swap16();
      if (actual) content.push(`/Span <</ActualText <feff${hex(actual)}>>> BDC`);
      for (const { code, x, y } of run.glyphs) {
        const origin = [30 + x * SIZE, 800 - index * SIZE * 1.8 + y * SIZE].map((value) => value.toFixed(3));
        content.push(`1 0 0 1 ${origin.join(" ")} Tm <${hex(code)}> Tj`);
      }
      if (actual) content.push("EMC");
    }
  }
  page.cos.set("Resources", { Font: fonts });
  page.cos.set("Contents", doc.cos.createStream(latin1ToBytes(`${content.join("\n")}\nET`)));
  return page;
}
