import fc from "fast-check";
import { expect, test } from "vitest";
import { extractText, PDWordFinder, searchText } from "../../src/index";
import { errorCode } from "../support/pdf";
import { codes, pageOf, read, replaced, show, showLines, showWith, wordsOf } from "./support/pages";

const TOKENS = [
  showLines(["an exam-", "ple of (it) 12", "םוֹלָש ´e"]),
  replaced("a b", show("x", 200)),
  showWith("0 1 -1 0.2 50 50", "一二", "V"),
  show("an", 100.2),
]
  .flat()
  .join(" ")
  .split(/\s+/);
const ODD = [
  "0",
  "-1",
  "0.00000001",
  "9".repeat(40),
  "9".repeat(300),
  "()",
  "[]",
  "TJ",
  "Tz",
  "Ts",
  "Tc",
  "EMC",
  "/A BMC",
  "cm",
  "/H",
  codes("\u0301"),
  codes(" "),
  codes("\u00ad"),
  "",
];

test("mutated content gives a result or an ASError", () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(TOKENS.length - 1), fc.constantFrom(...ODD, ...TOKENS)), { maxLength: 12 }),
      (edits) => {
        const tokens = TOKENS.slice();
        for (const [index, token] of edits) tokens[index] = token;
        errorCode(() => {
          const page = pageOf(tokens);
          expect(extractText(page) + extractText(page, { layout: true })).not.toContain("undefined");
          for (const word of new PDWordFinder({ preciseQuads: true }).pageWords(page))
            expect(word.characters.length * word.quads.length).toBeGreaterThan(0);
          for (const hit of searchText(page, /./)) expect(hit.quads).not.toEqual([]);
        });
      },
    ),
    { numRuns: 300 },
  );
});

test("a word that is split over 20,000 lines is made whole", () => {
  const [word] = wordsOf(`BT /H 0.01 Tf 0.012 TL 9 790 Td ${"(ab-)'".repeat(20_000)} (c)' ET`);
  expect([word.text, word.quads.length]).toEqual([`${"ab".repeat(20_000)}c`, 20_001]);
});

test("150,000 glyphs in one line, in deeply nested marked content", () => {
  expect(read(["/A BMC ".repeat(50_000), show("ab ".repeat(50_000), 0, 100, 0.005)])).toHaveLength(150_000);
});
