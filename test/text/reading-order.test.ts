import { describe, expect, test } from "vitest";
import { asText, read, show, showLines, showWith } from "./support/pages";

const byLine = (columns) => columns[0].flatMap((_, i) => columns.map((column) => column[i] ?? ""));
const shuffled = (list) =>
  list
    .map((item, i) => [(i * 7919 + 13) % 31, item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
const DRAWING_ORDERS = {
  "column by column": (columns) => columns.flat(),
  "line by line": byLine,
  "line by line from the right": (columns) => byLine(columns.toReversed()),
  "last column first": (columns) => columns.toReversed().flat(),
  "from the bottom up": (columns) => byLine(columns).reverse(),
  shuffled: (columns) => shuffled(columns.flat()),
};

const full = (name) => Array.from({ length: 8 }, (_, i) => `${name} has its line number ${i} here`);
const ragged = (name) => full(name).map((line, i) => (i % 3 === 0 ? `${name} ends${i}.` : line));

describe.each([2, 3])("%i columns", (count) => {
  describe.each(Object.keys(DRAWING_ORDERS))("drawn %s", (order) => {
    test.each([
      ["aligned", full, 0],
      ["unaligned", full, 5],
      ["aligned, with short lines", ragged, 0],
      ["unaligned, with short lines", ragged, 5],
    ])("%s", (_, linesOf, shift) => {
      const columns = ["one", "two", "six"].slice(0, count).map(linesOf);
      const drawn = columns.map((lines, i) => showLines(lines, 50 + 170 * i, 700 - shift * (i % 2)));
      const title = "A title that runs across the gutter of the page";
      const content = [show(title, 60, 725, 14), DRAWING_ORDERS[order](drawn), show("Page 1", 50, 590)];
      expect(read(content)).toBe(asText(title, columns, "Page 1"));
    });
  });
});

test("a title and a footer take their places whenever they are drawn", () => {
  const columns = [full("one"), full("two")];
  const body = columns.map((lines, i) => showLines(lines, 50 + 170 * i));
  expect(read([show("The footer", 180, 50), body, show("The title", 180, 760)])).toBe(
    asText("The title", columns, "The footer"),
  );
});

test("columns above and below a heading stay apart", () => {
  const [a, b, c, d] = ["one", "two", "six", "ten"].map(full);
  const heading = "A heading that runs across the gutter of the page";
  const content = [
    byLine([showLines(a, 50), showLines(b, 220)]),
    show(heading, 50, 595),
    byLine([showLines(c, 50, 575), showLines(d, 220, 575)]),
  ];
  expect(read(content)).toBe(asText(a, b, heading, c, d));
});

describe("a table", () => {
  const rows = [
    ["Name", "Town", "Age"],
    ["Ann Lee", "Oslo", "31"],
    ["Bob", "New York", "45"],
    ["Cy", "Rome", "27"],
  ];
  const columns = [0, 1, 2].map((i) =>
    showLines(
      rows.map((row) => row[i]),
      50 + 100 * i,
    ),
  );
  const expected = rows.map((row) => row.join(" "));

  test.each(Object.keys(DRAWING_ORDERS))("drawn %s is read row by row", (order) => {
    const title = "The people who came to the meeting, and their towns";
    expect(read([show(title, 50, 720), DRAWING_ORDERS[order](columns)])).toBe(asText(title, expected));
  });

  const cells = [
    [["Apples"], ["They grow on trees in cool", "lands and keep for months"], ["12"]],
    [["Figs"], ["They like a warm wall and", "do not keep for very long"], ["7"]],
    [["Plums"], ["They ripen late in summer", "and make a very good jam"], ["30"]],
  ];
  const drawn = cells.map((row, i) => row.map((cell, j) => showLines(cell, [50, 120, 300][j], 700 - 30 * i).join("")));

  test.each([
    ["row", drawn],
    ["column", byLine(drawn)],
  ])("with cells of several lines, drawn by %s, keeps each cell whole", (_, content) => {
    expect(read(content).split(/\s+/)).toEqual(asText(cells).split(/\s+/));
  });
});

describe("text side by side that is no table", () => {
  const sideBySide = (columns, pitch = 100) => columns.map((lines, i) => showLines(lines, 50 + pitch * i));
  const names = [..."abcdefghijklmnopqrstuvwx"].map((letter) => `${letter}ay`);
  const thirds = [0, 8, 16].map((from) => names.slice(from, from + 8));

  test("a sorted list runs down each column", () => {
    expect(read([show("Index", 50, 740), sideBySide(thirds)])).toBe(asText("Index", names));
  });

  test("so it does when its entries lie far apart", () => {
    const content = thirds.map((column, i) => column.map((name, j) => show(name, 50 + 100 * i, 700 - 70 * j)));
    expect(read(content)).toBe(asText(names));
  });

  test("the same entries under headings are a table", () => {
    const columns = thirds.map((column) => ["name", ...column]);
    expect(read(sideBySide(columns))).toBe(
      asText(columns[0].map((_, i) => columns.map((column) => column[i]).join(" "))),
    );
  });

  test("addresses of different lengths stay whole", () => {
    const addresses = [
      ["Ann Lee", "Mill Lane", "Leeds", "England"],
      ["Bo Dahl", "Dahl Shipping", "Storgata", "Oslo", "Norway"],
      ["Cy Neri", "Neri Foods", "Via Roma", "Turin", "Italy"],
    ];
    expect(read(sideBySide(addresses))).toBe(asText(addresses));
  });

  test("two tables stay apart", () => {
    const table = (labels, x) => byLine([showLines(labels, x), showLines(["1", "2", "3"], x + 50)]);
    expect(read([table(["tea", "jam", "oil"], 50), table(["nut", "fig", "pea"], 200)])).toBe(
      asText("tea 1", "jam 2", "oil 3", "nut 1", "fig 2", "pea 3"),
    );
  });

  test("a table that is printed twice over is not shuffled into its copy", () => {
    const table = byLine([showLines(["tea", "jam", "oil"], 50), showLines(["10", "20", "30"], 100)]);
    const once = ["tea 10", "jam 20", "oil 30"];
    expect(read([table, table])).toBe(asText(once, once));
  });

  test("two charts keep their labels", () => {
    const chart = (name, x) => [
      show(`${name}-axis`, x + 60, 500),
      show(`${name}-low`, x, 560),
      show(`${name}-high`, x, 700),
      show(`${name}-key`, x + 100, 630),
      show(`${name}-mid`, x, 760),
      show(`${name}-note`, x + 100, 560),
    ];
    const owners = read([chart("a", 50), chart("b", 300)]).match(/[ab](?=-)/g);
    expect(owners.join("")).toBe("aaaaaabbbbbb");
  });
});

test("a stamp up the margin does not disturb the order of the rest", () => {
  const stamp = showWith("0 12 -3 0 35 400", "DRAFT");
  const lines = read([
    stamp,
    show("last", 50, 450),
    show("first", 50, 650),
    show("second", 50, 550),
    show("third", 50, 500),
  ]);
  expect(lines.split("\n").slice(1)).toEqual(["first", "second", "third", "last", ""]);
});

test("turned text follows the line that was drawn before it", () => {
  const content = [show("one", 50), showWith("0 1 -1 0 30 750", "up"), show("two", 150), show("three", 50, 688)];
  expect(read(content)).toBe("one two\nup\nthree\n");
});

test("mirrored lines are read from the first to the last", () => {
  expect(read(["-1 0 0 1 600 0 cm", showLines(["first line", "second line", "third line"])])).toBe(
    "first line\nsecond line\nthird line\n",
  );
});

test.each(["0 1 -1 0 800 0", "-1 0 0 -1 600 800", "0 -1 1 0 -200 800"])(
  "columns turned by %s keep their order",
  (matrix) => {
    const columns = [full("one"), full("two")];
    expect(read([`${matrix} cm`, byLine(columns.map((lines, i) => showLines(lines, 50 + 170 * i, 500)))])).toBe(
      asText(columns),
    );
  },
);

describe("layout mode", () => {
  test("keeps columns side by side, and blank lines", () => {
    const content = [
      show("name", 100),
      show("age", 150),
      show("Bo", 100, 687),
      show("7", 160, 687),
      show("end", 110, 661),
    ];
    expect(read(content, { layout: true })).toBe("name      age\nBo          7\n\n  end\n");
  });

  test("gives nothing for an empty page", () => {
    expect(read("", { layout: true })).toBe("");
  });
});
