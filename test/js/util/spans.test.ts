import fc from "fast-check";
import { expect, test } from "vitest";
import { standaloneTask } from "../../../src/as/task";
import { util } from "../../../src/js/util/util";
import { parseRichText } from "../../../src/pd/annotation/generate/text/rich-text";
import { errorCode } from "../../support/pdf";

const textOf = (xml) =>
  util
    .xmlToSpans(xml)
    .map((span) => span.text)
    .join("");

test("reads rich text in Acrobat's manner", () => {
  const spans = util.xmlToSpans(
    `<body style="font: italic 'Minion Pro',serif 10.0pt;color:#F00"><p style="text-align:center">E = <b>mc</b>` +
      `<span style="vertical-align:+0.0pt;font-size:7pt">2</span></p>\n<p style="color:rgb(0, 0, 255)"><u>next</u></p></body>`,
  );
  expect(spans).toMatchObject([
    {
      text: "E = ",
      alignment: "center",
      fontFamily: ["Minion Pro", "serif"],
      fontStyle: "italic",
      textSize: 10,
      fontWeight: 400,
    },
    { text: "mc", fontWeight: 700, textColor: ["RGB", 1, 0, 0] },
    { text: "2\r", superscript: true, subscript: false, textSize: 7 },
    { text: "next", alignment: "left", underline: true, textColor: ["RGB", 0, 0, 1] },
  ]);
});

test.each([
  ["<body>a  \n b<br/>c&#13;d</body>", "a b\rc\rd"],
  ["<body><p>a<br/></p><p><br/></p><p>b</p></body>", "a\r\rb"],
  ["<body>a<div><p>b</p></div>c</body>", "a\rb\rc"],
  ['<p><span style="xfa-spacerun:yes">  a</span></p>', "  a"],
  ["", ""],
])("the text of %j", (xml, text) => expect(textOf(xml)).toBe(text));

test("every property survives XML", () => {
  const span = {
    text: "<a> & b",
    alignment: "right",
    fontFamily: ["Times New Roman", "serif"],
    fontStretch: "semi-condensed",
    fontStyle: "italic",
    fontWeight: 600,
    strikethrough: true,
    subscript: true,
    superscript: false,
    textColor: ["RGB", 0, 0, 1],
    textSize: 9.5,
    underline: true,
  };
  expect(util.xmlToSpans(util.spansToXML([span]))).toEqual([span]);
});

test("the reference's example: all the text turns blue, also for the code that draws fields", () => {
  const spans = util.xmlToSpans("<body><p>a <b>b</b></p></body>");
  for (const span of spans) span.textColor = ["RGB", 0, 0, 1];
  const [paragraph] = parseRichText(util.spansToXML(spans), undefined, standaloneTask());
  expect(paragraph.filter((span) => span.text)).toMatchObject([
    { text: "a ", style: { color: [0, 0, 1], bold: false } },
    { text: "b", style: { color: [0, 0, 1], bold: true } },
  ]);
});

test("gray and CMYK become RGB", () => {
  expect(
    util.spansToXML([
      { text: "a", textColor: ["G", 0.2] },
      { text: "b", textColor: ["CMYK", 1, 0, 0, 0] },
    ]),
  ).toMatch(/#333333.*#00ffff/);
});

test("any text survives XML", () => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom(..."a <&\"'\r\t😀") }), { maxLength: 5 });
  fc.assert(
    fc.property(texts, (parts) => {
      expect(textOf(util.spansToXML(parts.map((text) => ({ text }))))).toBe(parts.join(""));
    }),
    { numRuns: 1000 },
  );
});

test("a property cannot add markup or styles", () => {
  const evil = 'x;color:#ff0000"><b>';
  const spans = util.xmlToSpans(
    util.spansToXML([{ text: "a", fontFamily: [evil], fontStretch: evil, alignment: evil, textSize: evil }]),
  );
  expect(spans).toMatchObject([{ text: "a", textColor: ["RGB", 0, 0, 0], fontWeight: 400 }]);
});

test("bad input", () => {
  expect(errorCode(() => util.xmlToSpans("<p>"))).toBe("damaged");
  expect(errorCode(() => util.xmlToSpans("<b>".repeat(100_000)))).toBe("limit-exceeded");
  expect(errorCode(() => util.spansToXML("a"))).toBe("invalid-argument");
  expect(errorCode(() => util.spansToXML([null]))).toBe("invalid-argument");
});
