import { posix, win32 } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CosString, PDDoc, PDFileSpec } from "../../../src/index";
import { bytesOf, errorCode, pagePdf, stream, textOf } from "../../support/pdf";
import "../../support/seed";

const blank = () => PDDoc.open(pagePdf(""));
const stored = (path) => new PDFileSpec(blank(), new CosString(path));
function written(body, objects = {}) {
  const doc = PDDoc.open(pagePdf("", { objects: { 5: body, ...objects } }));
  return new PDFileSpec(doc, doc.cos.getObject(5));
}
/** RFC 1321, A.5. */
const MD5_OF_ABC = "900150983cd24fb0d6963f7d28e17f72";

describe("paths", () => {
  test.each([
    ["C:\\pdfdocs\\spec.pdf", "/C/pdfdocs/spec.pdf"],
    ["\\pdfdocs\\spec.pdf", "//pdfdocs/spec.pdf"],
    ["\\\\server\\share\\spec.pdf", "/server/share/spec.pdf"],
    ["..\\art\\figure.pdf", "../art/figure.pdf"],
  ])("Windows' %s is %s", (native, path) => {
    expect(PDFileSpec.fromPath(blank(), native, { platform: "windows" }).path).toBe(path);
    expect(stored(path).toPath({ platform: "windows" })).toBe(native);
  });

  test.each([
    ["/home/ann/a.pdf", "/home/ann/book/main.pdf", "../a.pdf"],
    ["/home/ann/book/art/a.pdf", "/home/ann/book/", "art/a.pdf"],
    ["/Home/a.pdf", "/home/main.pdf", "../Home/a.pdf"],
    ["c:\\DOCS\\a.pdf", "C:\\docs\\main.pdf", "a.pdf"],
    ["D:\\a.pdf", "C:\\docs\\main.pdf", "/D/a.pdf"],
    ["\\\\srv\\one\\a.pdf", "\\\\srv\\two\\main.pdf", "/srv/one/a.pdf"],
    ["\\\\?\\C:\\docs\\a.pdf", "C:\\main.pdf", "docs/a.pdf"],
  ])("%s from %s is %s", (native, relativeTo, path) => {
    expect(PDFileSpec.fromPath(blank(), native, { relativeTo }).path).toBe(path);
  });

  test("relative paths resolve as Node resolves them, and come back", () => {
    const doc = blank();
    const parts = (...names) => fc.array(fc.constantFrom(...names), { maxLength: 5 });
    fc.assert(
      fc.property(parts("a", "b", "é 日", "..", "."), parts("a", "b"), fc.boolean(), (way, folder, isWindows) => {
        const [system, top] = isWindows ? [win32, "C:\\"] : [posix, "/"];
        const relativeTo = system.join(top, ...folder, "main.pdf");
        const target = system.resolve(system.dirname(relativeTo), ...way, "x.pdf");
        expect(stored([...way, "x.pdf"].join("/")).toPath({ relativeTo })).toBe(target);
        const spec = PDFileSpec.fromPath(doc, target, { relativeTo });
        expect(spec.path).toBe(system.relative(system.dirname(relativeTo), target).replaceAll("\\", "/"));
      }),
    );
  });

  test.each(["a\\b/c\\", "c:/x", "\\x"])("the POSIX path %s comes back", (path) => {
    expect(PDFileSpec.fromPath(blank(), path, { platform: "posix" }).toPath()).toBe(path);
  });

  test("an escaped slash is a part of a name, which no platform can spell", () => {
    expect(stored("docs/in\\/out").name).toBe("in/out");
    expect(stored("docs/in\\/out").toPath()).toBeUndefined();
    expect(stored("a:b").toPath({ platform: "windows" })).toBeUndefined();
  });

  test("a Windows path that was stored as it is still reads", () => {
    expect(stored("C:\\docs\\a.pdf").toPath({ platform: "windows" })).toBe("C:\\docs\\a.pdf");
    expect(stored("..\\docs\\a.pdf").toPath()).toBe("../docs/a.pdf");
    expect(stored("C:\\docs\\a.pdf").name).toBe("a.pdf");
  });

  test.each([
    ["", {}],
    ["a\0", {}],
    [7, {}],
    ["a", { relativeTo: "b/c.pdf" }],
    ["a", { platform: "mac" }],
    ["C:a", { platform: "windows" }],
    ["a", { base: "/" }],
  ])("%j with %j is refused", (path, options) => {
    expect(errorCode(() => PDFileSpec.fromPath(blank(), path, options))).toBe("invalid-argument");
  });
});

test("a URL is stored in ASCII, and has no path", () => {
  const spec = PDFileSpec.fromURL(blank(), "https://example.com/a%20b/é d.pdf?x=1/2");
  expect(spec.url).toBe("https://example.com/a%20b/%C3%A9%20d.pdf?x=1/2");
  expect([spec.name, spec.fileSystem, spec.path, spec.toPath()]).toEqual(["é d.pdf", "URL", undefined, undefined]);
  expect(errorCode(() => spec.getBytes())).toBe("not-found");
});

test.each([
  ["<</F(short) /UF<feff65e5>>>", "日"],
  ["<</F(b.txt) /UF()>>", "b.txt"],
  ["<</DOS(OLD.TXT)>>", "OLD.TXT"],
  ["<</F<c3a92e747874>>>", "é.txt"],
  ["<</F<e92e747874>>>", "é.txt"],
  ["<<>>", ""],
])("the name of %s is %j", (body, name) => expect(written(body).name).toBe(name));

describe("embedded files", () => {
  test("are written with the standard's keys", () => {
    const modified = new Date("2024-03-04T05:06:07Z");
    const options = { name: "a.xml", mimeType: "text/xml", description: "D", modified, relationship: "Data" };
    const { cos, stream: data } = PDFileSpec.embed(blank(), bytesOf("abc"), options);
    expect([cos.getText("F"), cos.getText("UF"), cos.getText("Desc")]).toEqual(["a.xml", "a.xml", "D"]);
    expect([cos.getName("AFRelationship"), data.dict.getName("Subtype")]).toEqual(["Data", "text/xml"]);
    const parameters = data.dict.getDict("Params");
    expect(Buffer.from(parameters.getString("CheckSum").bytes).toString("hex")).toBe(MD5_OF_ABC);
    expect([parameters.getNumber("Size"), parameters.getText("ModDate")]).toEqual([3, "D:20240304050607Z"]);
  });

  test.each([
    [`/CheckSum<${MD5_OF_ABC}>`, true],
    [`/CheckSum(${MD5_OF_ABC.toUpperCase()})`, true],
    [`/CheckSum<${"00".repeat(16)}>`, false],
    ["", undefined],
  ])("with %j, matchesChecksum gives %s", (entry, result) => {
    expect(written("<</F(a) /EF<</F 6 0 R>>>>", { 6: stream(`/Params<<${entry}>>`, "abc") }).matchesChecksum()).toBe(
      result,
    );
  });

  test("setBytes renews the size, the checksum and every platform's stream", () => {
    const spec = written("<</F(a) /EF<</F 6 0 R /Mac 7 0 R>>>>", { 6: stream("", "old"), 7: stream("", "mac") });
    spec.setBytes(bytesOf("abc"));
    expect([spec.size, spec.checksum]).toEqual([3, MD5_OF_ABC]);
    expect(textOf(spec.cos.getDict("EF").getStream("Mac").getBytes())).toBe("abc");
  });

  test("related files are read, and added under each key of /EF", () => {
    const objects = { 6: stream("", "main"), 7: stream("", "cyan") };
    const spec = written("<</F(a) /EF<</F 6 0 R /UF 6 0 R>> /RF<</F[(a.C) 7 0 R (odd)]>>>>", objects);
    spec.addRelatedFile("a.M", bytesOf("magenta"));
    const files = spec.relatedFiles.map(({ name, cos }) => `${name} ${textOf(cos.getBytes())}`);
    expect(files).toEqual(["a.C cyan", "a.M magenta"]);
    expect(spec.cos.getDict("RF").keys().sort()).toEqual(["F", "UF"]);
  });

  test("limits bound the decoding, and the error names the file", () => {
    const doc = blank();
    doc.attachments.add("big.bin", new Uint8Array(100_000));
    const file = PDDoc.open(doc.save(), { limits: { maxStreamBytes: 5000 } }).attachments.get("big.bin");
    expect(() => file.getBytes()).toThrow(/big\.bin.*maxStreamBytes/);
  });

  test.each([
    { name: "a/b" },
    { name: ".." },
    {},
    { name: "a", mimeType: "text/xml; charset=utf-8" },
    { name: "a", created: "today" },
    { name: "a", modified: new Date(Number.NaN) },
    { name: "a", relationship: "data" },
    { name: "a", type: "text/xml" },
  ])("%j is refused, and changes nothing", (options) => {
    const doc = blank();
    expect(errorCode(() => PDFileSpec.embed(doc, bytesOf("x"), options))).toBe("invalid-argument");
    expect(doc.cos.isModified).toBe(false);
  });
});
