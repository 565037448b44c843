import { describe, expect, test } from "vitest";
import { PDDoc, renderPage } from "../../src/index";
import { gray, inkBounds, RED } from "../render/pages";
import { codesOf, draw, pageObjects, pdfText, stream, times } from "../support/pdf";

const SQUARE = "20 20 60 60 re f";
const BOUNDS = [20, 20, 80, 80];

test.each([
  ["a signed exponent is meant", "1e-5 0 0 1 0 0 cm 2000000 20 6000000 60 re f"],
  ["an unsigned one is passed over", "20e2 20 60 60 re f"],
  ["doubled signs", "80 80 --60 -60 re f"],
  ["too many operands", `1 2 3 ${SQUARE}`],
  ["operators with no space between", "q1 0 0 1 0 0 cm 20 20 60 60re fQ"],
  ["comments", "20 20 % 1 1 re f\n60 60 re f"],
  ["Q with no q", `Q Q ${SQUARE}`],
  ["EMC with no BMC", `EMC /Tag BMC ${SQUARE}`],
  ["an unknown operator between BX and EX", `BX 1 unknown EX ${SQUARE}`],
  ["a line with no current point", `0 0 l 100 0 l 0 100 l ${SQUARE}`],
])("%s", (_, content) => {
  const page = draw(content);
  expect([inkBounds(page), page.warnings]).toEqual([BOUNDS, []]);
});

test("1e2 is 1", () => expect(inkBounds(draw("0 0 1e2 1e2 re f"))).toEqual([0, 0, 1, 1]));

test.each([
  ["1 2 unknown", "bad-content"],
  ["1 0 0 cm", "bad-content"],
  [") }", "bad-content"],
  ["BI /W 1 2", "bad-content"],
  ["/Untyped Do", "bad-content"],
  ["/Itself Do", "bad-content"],
  ["/Missing Do", "missing-resource"],
  ["/Missing gs", "missing-resource"],
  ["/Missing sh", "missing-resource"],
  ["/Missing 9 Tf", "missing-resource"],
  ["q /Pattern cs /Missing scn 0 0 9 9 re f Q", "missing-resource"],
  ["q /Pattern cs /Empty scn 0 0 9 9 re f Q", "bad-color"],
  ["/Empty sh", "bad-color"],
])("%s costs only itself", (content, code) => {
  const page = draw(`${content} ${SQUARE}`, {
    resources: "/XObject<</Untyped 5 0 R /Itself 6 0 R>> /Pattern<</Empty<<>>>> /Shading<</Empty<<>>>>",
    objects: { 5: stream("", "0 0 9 9 re f"), 6: stream("/Subtype/Form", "/Itself Do") },
  });
  expect([inkBounds(page), codesOf(page)]).toEqual([BOUNDS, [code]]);
});

test.each([
  ["string", () => `(${"a".repeat(2 ** 22 + 1)}) Tj`],
  ["array", () => `[${"1 ".repeat(2 ** 22 + 9)}] 0 d`],
])("a huge %s costs only its operator", (_, make) => {
  const doc = PDDoc.open(Buffer.from(pdfText(pageObjects(`${make()} ${SQUARE}`))));
  expect(inkBounds(renderPage(doc.getPage(0)))).toEqual(BOUNDS);
  expect(doc.warnings[0].message).toContain("millions");
});

test("a page's streams count as one", () => {
  const objects = { 5: stream("", "20 20 60"), 6: stream("", "60 re f") };
  expect(inkBounds(draw("", { page: "/Contents[5 0 R 6 0 R]", objects }))).toEqual(BOUNDS);
});

test("a parameter dictionary sets the line style", () => {
  const resources = "/ExtGState<</G<</LW 10 /LC 2 /D[[20 100] 0]>>>>";
  expect(inkBounds(draw("/G gs 20 50 m 80 50 l S", { resources }))).toEqual([15, 45, 45, 55]);
});

describe("inline images", () => {
  test.each([
    ["data that holds EI", "/CS/G ID  EI \nEI", [32, 69, 73, 32]],
    ["no space before EI", "/CS/G ID abcdEI", [97, 98, 99, 100]],
    ["CR LF after ID", "/CS/G ID\r\nabcd\r\nEI", [97, 98, 99, 100]],
    ["data that starts with LF", "/CS/G ID\r\nabc EI", [10, 97, 98, 99]],
    ["a filter", "/CS/G /F/AHx ID 01020304> EI", [1, 2, 3, 4]],
    [
      "ASCII85 that holds EI",
      "/CS/G /F[/A85] ID EI !!!~> EI",
      times(4, (i) => ((36 * 85 ** 4 + 40 * 85 ** 3) >>> (24 - 8 * i)) & 255),
    ],
    ["a length", "/CS/G /F/RL /L 6 ID \x03 EI \x80 EI", [32, 69, 73, 32]],
    ["a named colour space", "/CS/Named ID abcd EI", [97, 98, 99, 100]],
    ["a palette", "/CS[/I /Named 1 <0a14>] ID \0\x01\x01\0 EI", [10, 20, 20, 10]],
  ])("%s", (_, rest, levels) => {
    const content = `q 4 0 0 1 0 0 cm BI /W 4 /H 1 /BPC 8 ${rest} Q 1 0 0 rg ${SQUARE}`;
    const page = draw(content, { resources: "/ColorSpace<</Named/DeviceGray>>" });
    expect([...times(4, (x) => page.at(x, 0)), page.at(50, 50)]).toEqual([...levels.map(gray), RED]);
    expect(page.warnings).toEqual([]);
  });
});
