import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { CosDoc } from "../../../src/index";
import { bytesOf, codesOf, errorCode, pageObjects, stream } from "../../support/pdf";
import {
  countingSource,
  fileWith,
  objectStream,
  openText,
  startXrefOf,
  withUpdate,
  xrefStream,
  xrefStreamFile,
} from "../files";

const numbered = (count, body) => Object.fromEntries(Array.from({ length: count }, (_, i) => [10 + i, body(i)]));
const passes = (limit) => expect.objectContaining({ code: "limit-exceeded", limit });

it("stops an inflate bomb at maxStreamBytes", () => {
  const bomb = stream("/Filter[/FlateDecode/FlateDecode]", deflateSync(deflateSync(new Uint8Array(2 ** 24))));
  const doc = openText(fileWith({ 5: bomb }), { limits: { maxStreamBytes: 2 ** 20 } });
  expect(() => doc.getObject(5).getBytes()).toThrow(passes("maxStreamBytes"));
});

it.each(["[", "<</A"])("stops the nesting of %s", (opening) => {
  expect(() => openText(fileWith({ 5: opening.repeat(100_000) })).getObject(5)).toThrow(passes("maxNesting"));
});

it("stops at maxObjects", () => {
  expect(() => openText(fileWith({ 4000000000: "1" }))).toThrow(passes("maxObjects"));
  const doc = openText(fileWith(), { limits: { maxObjects: 5 } });
  doc.add({});
  expect(() => doc.add({})).toThrow(passes("maxObjects"));
});

it("survives a /Length that is its own stream, and an object stream that lies in itself", () => {
  expect(openText(fileWith({ 5: "<</Length 5 0 R>>stream\nabc\nendstream" })).getObject(5).rawLength).toBe(3);
  expect(openText(xrefStreamFile(pageObjects(""), { 5: 6, 6: 6 })).getObject(5).type).toBe("null");
});

describe("a small file cannot have its bytes read once for each object:", () => {
  it.each([
    ["strings that are never closed", "(", (object) => object.bytes.length],
    ["streams that are never closed", "<<>>stream\n", (object) => object.rawLength],
  ])("%s", (_, body, sizeOf) => {
    const text = fileWith(numbered(2000, () => body)).replaceAll("endobj", "      ");
    const objects = [...openText(text).objects()].slice(4);
    expect(objects).toHaveLength(2000);
    expect(objects.reduce((sum, object) => sum + sizeOf(object), 0)).toBeLessThan(10 * text.length);
  });

  it("objects at one offset of an object stream", () => {
    const index = Object.keys(numbered(1000, () => 0))
      .map((number) => `${number} 0 `)
      .join("");
    const packed = stream(`/Type/ObjStm /N 1000 /First ${index.length}`, `${index}(${"x".repeat(10_000)})`);
    const doc = openText(
      xrefStreamFile(
        { ...pageObjects(""), 9: packed },
        numbered(1000, () => 9),
      ),
    );
    expect([...doc.objects()].length).toBeLessThan(50);
    expect(codesOf(doc)).toContain("bad-object");
  });

  it("object streams that push each other out of the cache", () => {
    const padded = (data) => [
      "/Filter/FlateDecode",
      deflateSync(Buffer.concat([Buffer.from(data), Buffer.alloc(2 ** 24, 32)])),
    ];
    const half = (parity) =>
      Object.fromEntries(Object.entries(numbered(200, String)).filter(([number]) => number % 2 === parity));
    const plain = { ...pageObjects(""), 8: objectStream(half(0), padded), 9: objectStream(half(1), padded) };
    const source = countingSource(
      bytesOf(
        xrefStreamFile(
          plain,
          numbered(200, (i) => 8 + (i % 2)),
        ),
      ),
    );
    expect([...CosDoc.open(source).objects()].filter((object) => object.type === "number")).toHaveLength(200);
    expect(source.bytesRead).toBeLessThan(20 * source.length);
  });

  it("trailers that lie inside each other", () => {
    const base = fileWith();
    const section = (previous) => `xref\ntrailer<</Root 1 0 R/Prev ${String(previous).padStart(7)}/A(`;
    const { length } = section(0);
    const sections = Array.from({ length: 500 }, (_, i) =>
      section(i === 499 ? startXrefOf(base) : base.length + (i + 1) * length),
    );
    const doc = openText(`${base}${sections.join("")}${")>>".repeat(500)}\nstartxref\n${base.length}\n%%EOF\n`);
    expect(doc.warnings[0].message).toMatch(/overlap/);
  });

  it("updates that share one /XRefStm, or have no %%EOF", () => {
    let text = fileWith({ 5: xrefStream(numbered(3000, () => [0, 0, 0])) });
    const pointer = `/XRefStm ${text.indexOf("5 0 obj")}`;
    for (let i = 0; i < 300; i++)
      text = withUpdate(text.replace("%%EOF", "     "), {}, `${pointer} /Pad(${" ".repeat(500)})`);
    const source = countingSource(bytesOf(text));
    expect(CosDoc.open(source, { repair: false }).revisions).toHaveLength(1);
    expect(source.bytesRead).toBeLessThan(40 * source.length);
  });

  it("cross-reference streams, which count together against maxStreamBytes", () => {
    let text = fileWith();
    for (let i = 0; i < 20; i++) {
      const body = stream(
        `/W[1 0 0] /Index[10 1] /Root 1 0 R /Prev ${startXrefOf(text)} /Filter/FlateDecode`,
        deflateSync(new Uint8Array(10_000)),
      );
      text += `9 0 obj\n${body}\nendobj\nstartxref\n${text.length}\n%%EOF\n`;
    }
    expect(() => openText(text, { limits: { maxStreamBytes: 100_000 } })).toThrow(passes("maxStreamBytes"));
  });
});

describe.each([
  [{ timeoutMs: 0 }, "timeout"],
  [{ signal: AbortSignal.abort() }, "aborted"],
])("%j", (options, code) => {
  const text = fileWith({ 5: stream("/Filter/FlateDecode", deflateSync("data")) });

  it("stops opening, searching and decoding", () => {
    expect(errorCode(() => openText(text, options))).toBe(code);
    expect(errorCode(() => openText(text.replace("startxref", ""), options))).toBe(code);
    expect(errorCode(() => openText(text).getObject(5).getBytes(options))).toBe(code);
  });

  it.each([{}, { incremental: true }, { linearize: true }, { objectStreams: true }])("stops saving with %j", (kind) => {
    const doc = openText(text);
    expect(errorCode(() => doc.save({ ...kind, ...options }))).toBe(code);
    expect(CosDoc.open(doc.save(kind)).warnings).toEqual([]);
  });
});
