import { expect, test } from "vitest";
import { cli, scratchFolder } from "../support/cli";
import { pdfOf, replaced, show, twoPages } from "../text/support/pages";

const run = (bytes, command, ...args) => cli(command, scratchFolder().file("in.pdf", bytes), ...args);
const PAGES = twoPages([show("Café cafés"), show("top", 110, 713)], show("two"));

test.each([
  [[], "top\nCafé cafés\n\ftwo\n\f"],
  [["--pages", "2"], "two\n\f"],
  [["--pages", "1", "--order", "content"], "Café cafés\ntop\n\f"],
  [["--pages", "1", "--layout"], "  top\nCafé cafés\n\f"],
])("text %j", (args, stdout) => {
  expect(run(PAGES, "text", ...args)).toMatchObject({ status: 0, stdout });
});

test("text --visible and --no-tags", () => {
  const bytes = pdfOf([replaced("new", show("old")), "3 Tr", show("unseen", 120)]);
  expect([[], ["--visible"], ["--no-tags"]].map((args) => run(bytes, "text", ...args).stdout)).toEqual([
    "new unseen\n\f",
    "new\n\f",
    "old unseen\n\f",
  ]);
});

test("text --json", () => {
  const word = {
    text: "two",
    bounds: [100, 698, 115, 708],
    quads: [[100, 708, 115, 708, 100, 698, 115, 698]],
    font: "Even",
    fontSize: 10,
    color: "#000000",
    endsLine: true,
  };
  expect(JSON.parse(run(PAGES, "text", "--json", "--pages", "2").stdout)).toEqual([
    { page: 2, cropBox: [0, 0, 600, 800], rotation: 0, words: [word] },
  ]);
});

test.each([
  [["wo"], "2: t[wo]\n"],
  [["-e", "t.o"], "2: [two]\n"],
  [["-iw", "--ignore-accents", "cafe"], expect.stringMatching(/^1: .*\[Café\] cafés.*\n$/)],
])("search %j", (args, stdout) => {
  expect(run(PAGES, "search", ...args)).toMatchObject({ status: 0, stdout });
});

test("search --json", () => {
  expect(JSON.parse(run(PAGES, "search", "two", "--json").stdout)).toMatchObject([
    { page: 2, text: "two", bounds: [100, 698, 115, 708] },
  ]);
});

test.each([
  [["search", "absent"], /Nothing matches/],
  [["search", "-e", "("], /regular expression/],
  [["text", "--pages", "3"], /page/i],
  [["text", "--json", "--layout"], /--layout/],
])("%j fails", (args, message) => {
  const { status, stderr } = run(PAGES, ...args);
  expect(status).not.toBe(0);
  expect(stderr).toMatch(message);
});

test("fonts", () => {
  expect(run(pdfOf(""), "fonts").stdout).toMatch(
    /^Name +Type .*\n(.*\n)*Helvetica +Type1 +WinAnsiEncoding +no +no +no +-\n/,
  );
  expect(JSON.parse(run(pdfOf(""), "fonts", "--json").stdout)[0]).toEqual({
    name: "Even",
    subtype: "CIDFontType2",
    encoding: "Identity-H",
    embedded: false,
    subset: false,
    toUnicode: true,
    objectNumber: null,
  });
});
