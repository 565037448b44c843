import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ASError } from "../../src/as/errors";
import { embedFont } from "../../src/fonts";
import { buildTrueType, compositeGlyph } from "../font/support/build-sfnt";
import { words } from "../support/binary";
import {
  barFont,
  cmapOf,
  layoutTable,
  ligature,
  lookup,
  placement,
  roundTrip,
  sequence,
  substitution,
} from "./support";

const withRules = (features) => barFont("ab", { GSUB: layoutTable("latn", features) });
const fill = (count: number, value: number) => Array(count).fill(value);

describe("damaged fonts", () => {
  it.each([
    ["no cmap", barFont("a", { cmap: undefined }), /cmap table/],
    ["an unreadable GSUB", barFont("a", { GSUB: words(7, 7) }), /GSUB table/],
    ["a rule that gives a missing glyph", withRules({ liga: substitution(1, 99) }), /Glyph 99/],
    ["a rule that never moves on", withRules({ liga: lookup(5, 3, 0, 0) }), /do not come to an end/],
    ["a rule that makes a flood of glyphs", withRules({ liga: sequence(1, fill(500, 2)) }), /too many glyphs/],
  ])("refuses a font with %s", (_, bytes, message) => {
    const expected = { code: "damaged", message: expect.stringMatching(message) };
    expect(() => embedFont(bytes).measure("aa")).toThrow(expect.objectContaining(expected));
  });

  it("refuses tables that decode to far more than their size", () => {
    // 2,000 subtables, which are all the same one, with a coverage of 2,000 glyphs.
    const bomb = words(1, 0, 2000, ...fill(2000, 4006), 1, 6, 0, 1, 2000, ...fill(2000, 9));
    expect(() => embedFont(withRules({ liga: bomb })).measure("a")).toThrow(/too much data/);
  });

  it("refuses to copy the whole glyph table for every glyph", () => {
    const letters = Array.from({ length: 60 }, (_, i) => String.fromCharCode(0x4e00 + i)).join("");
    const loca = words(...fill(32, [0, 5000]).flat());
    const bytes = barFont(letters, { glyf: fill(10000, 0), loca }, fill(63, 500));
    expect(() => roundTrip(embedFont(bytes), letters)).toThrow(/overlap in its file/);
  });

  it("survives a glyph that is made of itself", () => {
    const glyphs = [[], compositeGlyph({ glyph: 1 }, { glyph: 1 }), compositeGlyph({ glyph: 1 })];
    const font = embedFont(buildTrueType({ glyphs, tables: { cmap: cmapOf("q\u0301") } }));
    expect(roundTrip(font, "q\u0301")).toBe("q\u0301");
  });

  it("gives a result or an ASError for any change to a font's bytes", () => {
    const intact = barFont("fi\u0301", {
      GSUB: layoutTable("latn", { liga: ligature(1, 2, 9) }),
      GPOS: layoutTable("latn", { mark: placement(3, -400, 600, 0) }),
    });
    const changes = fc.array(fc.tuple(fc.nat(intact.length - 1), fc.nat(255)), { minLength: 1, maxLength: 12 });
    const property = fc.property(changes, (pairs) => {
      const bytes = intact.slice();
      for (const [position, value] of pairs) bytes[position] = value;
      try {
        roundTrip(embedFont(bytes), "fi f\u0301");
      } catch (error) {
        expect(error).toBeInstanceOf(ASError);
      }
    });
    fc.assert(property);
  });
});
