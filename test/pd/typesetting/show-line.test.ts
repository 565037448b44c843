import { describe, expect, it } from "vitest";
import { ContentBuilder } from "../../../src/pd/content-stream/content-builder";
import { PDDoc } from "../../../src/pd/document/pd-doc";
import type { ShapedRun } from "../../../src/pd/typesetting/pde-font";
import { showLine } from "../../../src/pd/typesetting/show-line";

const font = PDDoc.create().cos.add({});
const glyph = (letter: string, x: number, y = 0) => ({ code: Uint8Array.of(letter.charCodeAt(0)), x, y, width: 0.5 });

function contentOf(...runs: ShapedRun[]) {
  const builder = new ContentBuilder();
  showLine(builder, { runs, width: 0 }, 10, 30, 40);
  return Buffer.from(builder.out.toBytes()).toString("latin1").replace(/\s+/g, " ").trim();
}

describe("showLine", () => {
  it("writes nothing for an empty line", () => {
    expect(contentOf()).toBe("");
  });

  it("joins glyphs that follow each other, and kerns the rest", () => {
    const glyphs = [glyph("a", 0), glyph("b", 0.5), glyph("c", 0.92)];
    expect(contentOf({ font, glyphs })).toBe("BT 30 40 Td /F1 10 Tf [(ab) 80 (c) ] TJ ET");
  });

  it("raises a mark inside its /ActualText, and leaves no rise", () => {
    const content = contentOf({ font, glyphs: [glyph("a", 0), glyph("^", 0, 0.2)], actualText: "x)" });
    expect(content).toMatch(
      /Tf \/Span << ?\/ActualText ?\(x\\\)\) ?>> BDC \(a\) Tj 2 Ts \[500 \(\^\) \] TJ EMC 0 Ts ET$/,
    );
  });

  it("places by itself the glyph after one of unknown width", () => {
    const glyphs = [0, 0.7, 1].map((x) => ({ code: Uint8Array.of(97), x, y: 0 }));
    expect(contentOf({ font, glyphs })).toContain("(a) Tj 7 0 Td (a) Tj 3 0 Td (a) Tj");
  });
});
