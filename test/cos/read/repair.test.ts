import { describe, expect, it } from "vitest";
import { CosDoc, PDDoc } from "../../../src/index";
import { bytesOf, codesOf, contentOf, errorCode, pageObjects, pdfText, stream, textOf } from "../../support/pdf";
import { entry, fileWith, openText, packedFile, startXrefOf, withUpdate } from "../files";

const good = fileWith();
const cutAt = (text, marker) => text.slice(0, text.indexOf(marker));
const misplace = (text, number) => text.replace(entry(text.indexOf(`\n${number} 0 obj`) + 1), entry(3));

describe.each([
  ["junk before the header", `junk\n${good}`, ["bad-header"]],
  [
    "junk before the header that the offsets count",
    pdfText(pageObjects("0 0 m"), "/Root 1 0 R", "junk\n%PDF-1.7"),
    ["bad-header"],
  ],
  ["no header", good.replace("%PDF-", "%XYZ-"), ["bad-header"]],
  ["much junk after %%EOF", good + "junk ".repeat(1000), ["truncated"]],
  ["a wrong startxref", good.replace(/startxref\n\d+/, "startxref\n20"), ["xref-rebuilt"]],
  ["shifted objects", good.replace("1 0 obj", "% inserted line\n1 0 obj"), ["xref-rebuilt"]],
  ["one wrong offset", misplace(good, 4), ["bad-xref"]],
  [
    "a table numbered from 1",
    good.replace(/^(\d) 1\n(?=\d{10} 00000)/gm, (_, n) => `${Number(n) + 1} 1\n`),
    ["xref-rebuilt"],
  ],
  ["a short /Length", good.replace("/Length 5", "/Length 2"), ["bad-stream-length"]],
  ["a long /Length", good.replace("/Length 5", "/Length 9"), ["bad-stream-length"]],
  ["no /Length", good.replace("/Length 5", "/Lengtx 5"), ["bad-stream-length"]],
  ["no endstream", good.replace("\nendstream\nendobj", "\nendobj          "), ["bad-stream-length"]],
  ["no endobj", good.replaceAll("endobj", "      "), ["bad-object"]],
  ["no table", good.replace(/xref[\s\S]*(?=trailer)/, ""), ["xref-rebuilt"]],
  ["no trailer", cutAt(good, "trailer"), ["truncated", "xref-rebuilt"]],
  ["a wrong /Root", good.replace("/Root 1", "/Root 4"), ["xref-rebuilt"]],
  ["a /Root that is some other dictionary", good.replace("/Root 1", "/Root 2"), ["xref-rebuilt"]],
  ["no catalog", good.replace(/1 0 obj.*?endobj/s, ""), ["xref-rebuilt"]],
  ["a /Prev that loops", good.replace("/Root", `/Prev ${startXrefOf(good)} /Root`), ["bad-xref"]],
  ["an end inside a stream", cutAt(good, "\nendstream"), ["truncated", "xref-rebuilt"]],
  ["a lost cross-reference stream", cutAt(packedFile(), "10 0 obj"), ["truncated", "xref-rebuilt"]],
])("%s", (_, text, codes) => {
  it("is repaired with a warning, and saved sound", () => {
    const doc = PDDoc.open(bytesOf(text));
    expect([contentOf(doc), codesOf(doc)]).toEqual(["0 0 m", codes]);
    expect(contentOf(PDDoc.open(doc.save(), { repair: false }))).toBe("0 0 m");
  });

  it("is refused under repair: false", () => {
    expect(errorCode(() => contentOf(PDDoc.open(bytesOf(text), { repair: false })))).toBe("damaged");
  });
});

it("a little junk after %%EOF is no fault", () => {
  expect(contentOf(PDDoc.open(bytesOf(`${good}\0\0junk`), { repair: false }))).toBe("0 0 m");
});

it("a search takes the last definition, and steps over a PDF inside a stream", () => {
  const text = withUpdate(fileWith({ 5: "(old)" }), { 5: "(new)", 6: stream("", fileWith({ 5: "(attached)" })) });
  expect(openText(text.replace(/startxref\n\d+\n%%EOF\n$/, "")).getObject(5).text).toBe("new");
});

it("a save keeps the objects that a repair finds half-way through it", () => {
  const text = fileWith({ 5: "(unlisted)" }, "/A 5 0 R");
  const broken = misplace(text.replace(entry(text.indexOf("5 0 obj")), entry(0, "00001 f")), 4);
  expect(CosDoc.open(openText(broken).save()).root.getText("A")).toBe("unlisted");
});

it("a wrong offset for the encryption dictionary does not spoil the object streams", () => {
  const doc = PDDoc.open(bytesOf(fileWith({ 5: "<</A(hidden)>>" }, "/StructTreeRoot 5 0 R")));
  const text = textOf(doc.save({ objectStreams: "hybrid", encryption: { algorithm: "aes-128" } }));
  const broken = openText(misplace(text, /\/Encrypt (\d+)/.exec(text)[1]));
  expect([broken.root.getDict("StructTreeRoot")?.getText("A"), codesOf(broken)]).toEqual(["hidden", ["bad-xref"]]);
});

it.each([
  ["", "empty-file", /empty/],
  ["<!DOCTYPE html><html><body>Sign in</body></html>", "not-pdf", /HTML/],
  ['{"error": 404}', "not-pdf", /JSON/],
  ["JVBERi0xLjcK", "not-pdf", /base64/],
  ["PK\x03\x04\x14", "not-pdf", /ZIP/],
  ["hello", "not-pdf", /no %PDF- header/],
  ["%PDF-1.7\n", "damaged", /truncated/],
  [good.slice(0, 70), "damaged", /truncated/],
])("%j is named for what it is", (text, code, message) => {
  const read = () => PDDoc.open(bytesOf(text)).getPage(0);
  expect(errorCode(read)).toBe(code);
  expect(read).toThrow(message);
});

it("an encrypted download that lost its ID is called truncated, and no password is blamed", () => {
  const text = textOf(openText(good).save({ encryption: { algorithm: "aes-128" } }));
  expect(() => openText(cutAt(text, "trailer"))).toThrow(/truncated/);
});
