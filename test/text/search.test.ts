import { expect, test } from "vitest";
import { PDDoc, searchText } from "../../src/index";
import { errorCode } from "../support/pdf";
import { pageOf, replaced, show, showLines, texts, twoPages } from "./support/pages";

const find = (content, query, options = {}) => [...searchText(pageOf(content), query, options)];

test.each([
  [["a (b) c"], "(b)", {}, ["(b)"]],
  [["one", "two"], "one \n two", {}, ["one two"]],
  [["exam-", "ple"], "example", {}, ["example"]],
  [["well-", "known"], "well-known", {}, ["well-known"]],
  [["Anglo-", "Saxon"], "Anglo-Saxon", {}, ["Anglo-Saxon"]],
  [["日本", "語"], "日本語", {}, ["日本語"]],
  [["Ab ab"], "ab", {}, ["ab"]],
  [["Éa éa"], "éa", { ignoreCase: true }, ["Éa", "éa"]],
  [["résumé resume"], "resume", {}, ["resume"]],
  [["résumé resume Łódź"], "résume", { ignoreAccents: true }, ["résumé", "resume"]],
  [["Łódź"], /lodz/, { ignoreAccents: true, ignoreCase: true }, ["Łódź"]],
  [["cafe\u0301"], "café", {}, ["cafe\u0301"]],
  [["cat cats scat"], "cat", { wholeWords: true }, ["cat"]],
  [["ba a a"], "a a", { wholeWords: true }, ["a a"]],
  [["o\ufb03ce"], "office", {}, ["office"]],
  [["it’s"], "it's", {}, ["it’s"]],
  [["a 12 b 345"], /\d*/y, {}, ["12", "345"]],
  [["😀 a"], /a*/u, {}, ["a"]],
  [["םולש"], "שלום", {}, ["שלום"]],
  [["well-", "known and low-key"], /\w+-\w+/, {}, ["well-known", "low-key"]],
])("in %j, %s with %j", (lines, query, options, expected) => {
  expect(texts(find(showLines(lines), query, options))).toEqual(expected);
});

test("a hit has its context, and a quad for each line", () => {
  expect(find(showLines(["a bc", "de f"]), "c d")).toMatchObject([
    {
      before: "a b",
      after: "e f",
      bounds: [100, 686, 120, 708],
      quads: [
        [115, 708, 120, 708, 115, 698, 120, 698],
        [100, 696, 105, 696, 100, 686, 105, 686],
      ],
    },
  ]);
});

test("each hit in one /ActualText counts", () => {
  expect(find(replaced("one two one", show("xxxxxxxxxxx")), "one")).toHaveLength(2);
});

test("a document is searched page by page", () => {
  const doc = PDDoc.open(twoPages(show("one"), show("bone")));
  expect(Array.from(searchText(doc, "one"), (hit) => hit.before)).toEqual(["", "b"]);
});

test("wrong arguments are refused", () => {
  for (const query of [" ", 1, undefined]) expect(errorCode(() => find("", query))).toBe("invalid-argument");
  expect(errorCode(() => searchText("a", "a"))).toBe("invalid-argument");
});
