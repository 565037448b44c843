import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeXmlBytes } from "../../../src/codec/xml/decode-xml";
import { applyEdits, escapeXml, replaceContent } from "../../../src/codec/xml/edit-xml";
import { parseXml } from "../../../src/codec/xml/parse-xml";
import { childElements, textOf } from "../../../src/codec/xml/xml-tree";
import { failure } from "../../support/errors";
import { recordingTask } from "../../support/task";

const parse = (text, limits = {}, options = {}) => parseXml(text, recordingTask(limits, options).task);

describe("decodeXmlBytes", () => {
  const text = "<a>é😀</a>";
  it.each(["", "\ufeff"])("reads UTF-8 and UTF-16 after %j", (mark) => {
    expect(decodeXmlBytes(Buffer.from(mark + text))).toBe(text);
    expect(decodeXmlBytes(Buffer.from(mark + text, "utf16le"))).toBe(text);
    expect(decodeXmlBytes(Buffer.from(mark + text, "utf16le").swap16())).toBe(text);
  });

  it("reads Latin-1 where it is declared, and where bytes are not UTF-8", () => {
    const declared = "<?xml version='1.0' encoding='ISO-8859-1'?><a>\xc3\xa9\x80</a>";
    expect(decodeXmlBytes(Buffer.from(declared, "latin1"))).toBe(declared);
    expect(decodeXmlBytes(Buffer.from("<a>\xc3\xa9 \xfc</a>", "latin1"))).toBe("<a>é ü</a>");
  });

  it("refuses an unknown encoding", () => {
    expect(() => decodeXmlBytes(Buffer.from("<?xml encoding='odd'?><a/>"))).toThrow(failure("damaged", "odd"));
  });
});

describe("parseXml", () => {
  it("resolves namespaces by scope", () => {
    const root = parse('<a xmlns="u" xmlns:p="v"><p:b p:x="" y="" xmlns:p="w"/><p:b/><c xmlns=""/><d/></a>');
    const children = childElements(root);
    expect(children.map((child) => child.namespace)).toEqual(["w", "v", "", "u"]);
    expect(children[0].attributes.slice(0, 2).map((attribute) => attribute.namespace)).toEqual(["w", ""]);
  });

  it("decodes references, CDATA and line ends", () => {
    const root = parse(
      '<a b="1\r\n2\t&#9;">&lt;&gt;&amp;&quot;&apos;&#065;&#x1F600;\r\n\r<!--c--><?p?><![CDATA[<&\r]]></a>',
    );
    expect(root.attributes[0].value).toBe("1 2 \t");
    expect(textOf(root)).toBe("<>&\"'A😀\n\n<&\n");
  });

  it("keeps offsets, so that values can be changed in place", () => {
    const text = "<a  b = '&#49;' ><!-- c --><d /><e>&amp;</e ></a>";
    const root = parse(text);
    const edits = [...childElements(root), root.attributes[0]].map((node) => replaceContent(node, "x"));
    expect(applyEdits(text, edits)).toBe("<a  b = 'x' ><!-- c --><d >x</d><e>x</e ></a>");
    expect(childElements(root)[1].children[0]).toMatchObject({ start: 35, end: 40 });
  });

  it("skips a DOCTYPE and does not expand its entities", () => {
    const doctype = `<!DOCTYPE a [<!-- ' > --><!ENTITY e "]>">]>`;
    expect(parse(`${doctype}<a/>`).name).toBe("a");
    expect(() => parse(`${doctype}<a>&e;</a>`)).toThrow(failure("damaged", "entity"));
  });

  it.each([
    "",
    "<a>",
    "<a></b>",
    "<a/><b/>",
    "<p:a/>",
    "<a b=1/>",
    '<a b="<"/>',
    '<a b="" b=""/>',
    '<a b=""c=""/>',
    "<a>&</a>",
    "<a>&#xD800;</a>",
    "<a>&#x110000;</a>",
    "<a><!--</a>",
    "<!DOCTYPE a [",
  ])("refuses %j", (text) => {
    expect(() => parse(text)).toThrow(failure("damaged", "line 1"));
  });

  it("names the line and column", () => {
    expect(() => parse("<a>\r\n\r  </b>")).toThrow(failure("damaged", "line 3, column 3"));
  });

  it.each([
    ["elements", () => "<b/>"],
    ["text", () => "<![CDATA[]]>"],
    ["attributes", (i) => `${i === 0 ? "<b" : ""} c${i}=""${i === 9999 ? "/>" : ""}`],
  ])("counts the memory of %s against maxStreamBytes", (_, node) => {
    const text = `<a>${Array.from({ length: 10_000 }, (_, i) => node(i)).join("")}</a>`;
    expect(() => parse(text, { maxStreamBytes: 2 ** 20 })).toThrow(failure("limit-exceeded", "maxStreamBytes"));
    expect(parse(text, { maxStreamBytes: 2 ** 22 }).end).toBe(text.length);
  });

  it("obeys limits and the signal, and does not recurse", () => {
    const deep = "<a>".repeat(50_000) + "</a>".repeat(50_000);
    expect(() => parse(deep)).toThrow(failure("limit-exceeded", "maxNesting"));
    expect(parse(deep, { maxNesting: 50_000 }).end).toBe(deep.length);
    expect(() => parse("<a/>", {}, { signal: { aborted: true } })).toThrow(failure("aborted"));
  });
});

describe("escapeXml", () => {
  it("replaces what XML forbids", () => {
    expect(escapeXml("\0\x0b\udc00\ud800\ufffe\uffff😀")).toBe(`${"\ufffd".repeat(6)}😀`);
  });

  it("keeps markup and white space, in text and in attributes", () => {
    const value = fc.string({ unit: fc.constantFrom(..."<>&\"'\r\n\t ]a;#😀") });
    fc.assert(
      fc.property(value, (text) => {
        const escaped = escapeXml(text);
        const root = parse(`<a b="${escaped}" c='${escaped}'>${escaped}</a>`);
        expect([root, ...root.attributes].map(textOf)).toEqual([text, text, text]);
      }),
    );
  });
});
