import { expect, test } from "vitest";
import { runSpecimen, specimenKeeper } from "../../src/content/specimen";
import { loadOutlines } from "../../src/pd/font/font-outlines";

test("the built-in page is sound, and shows text in each of its fonts", () => {
  const kinds: string[] = [];
  const { runner } = runSpecimen((each) => ({
    drawText({ font, glyphs }) {
      loadOutlines(font, each.fontSources, each.task)(glyphs[0]);
      kinds.push(font.kind);
    },
  }));
  expect(kinds).toEqual(["simple", "simple", "composite", "simple"]);
  expect(runner.pageResources.dict?.enclosingRef?.store.log.warnings).toEqual([]);
});

test("a specimen is made ever more seldom, and not for the first job", () => {
  const madeAt: number[] = [];
  let job = 1;
  const keep = specimenKeeper(() => madeAt.push(job));
  for (; job < 20; job++) keep();
  expect(madeAt).toEqual([2, 4, 8, 16]);
});
