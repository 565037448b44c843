import { describe, expect, it } from "vitest";
import { CosDoc } from "../../../src/index";
import { bytesOf, pageObjects, pdfText, stream, textOf } from "../../support/pdf";
import {
  countingSource,
  entry,
  fileWith,
  graphOf,
  objectStream,
  openText,
  packedFile,
  startXrefOf,
  withUpdate,
  xrefStream,
} from "../files";

const strictly = (text) => openText(text, { repair: false });

it.each([" \n", "\r\n", " \r", "\n"])("reads a table whose lines end in %j", (end) => {
  const doc = strictly(fileWith().replace(/([nf]) \n/g, `$1${end}`));
  expect([doc.compression, doc.version, doc.getObject(2).getNumber("Count")]).toEqual(["none", "1.7", 1]);
});

it("reads generations", () => {
  const text = fileWith({ 5: "(x)" }, "/A 5 3 R")
    .replace("5 0 obj", "5 3 obj")
    .replace(/00000( n \ntrailer)/, "00003$1");
  const doc = strictly(text);
  expect(doc.root.get("A").generation).toBe(3);
  doc.replace(doc.getObject(5), "y");
  expect(textOf(doc.save({ incremental: true }))).toContain("5 3 obj\n(y)");
});

it("reads a cross-reference stream and its object streams", () => {
  const doc = strictly(packedFile());
  expect([doc.compression, doc.root.getDict("Extra").getText("A")]).toEqual(["full", "packed"]);
});

it("takes the newest entry of a chain, across kinds", () => {
  const doc = strictly(
    withUpdate(withUpdate(packedFile(), { 5: "(second)", 20: "(new)" }), { 20: null, 21: "(newer)" }),
  );
  expect([5, 20, 21].map((number) => doc.getObject(number).text)).toEqual(["second", undefined, "newer"]);
  expect(doc.root.getName("Type")).toBe("Catalog");
});

describe("a hybrid file", () => {
  const base = fileWith({ 6: objectStream({ 5: "(hidden)" }), 7: "XREF" }, "/A 5 0 R");
  const probe = fileWith(
    { 6: objectStream({ 5: "(hidden)" }), 7: xrefStream({ 5: [2, 6, 0] }, "/Size 8") },
    "/A 5 0 R",
  );
  const freed = probe.replace("trailer", `5 1\n${entry(0, "65535 f")}trailer`);
  const pointer = `/Size 8 /XRefStm ${base.indexOf("7 0 obj")}`;

  it.each([
    [
      "an empty update, as Word writes it",
      withUpdate(freed, {}, pointer).replace("xref\ntrailer", "xref\n0 0\ntrailer"),
    ],
    ["the section that lists it as free", freed.replace(/\/Size 8 \/Root/, `${pointer} /Root`)],
  ])("reveals an object by %s", (_, text) => {
    const doc = strictly(text);
    expect([doc.compression, doc.root.getText("A")]).toEqual(["partial", "hidden"]);
    doc.root.set("B", 1);
    expect(CosDoc.open(doc.save({ incremental: true }), { repair: false }).root.getText("A")).toBe("hidden");
  });
});

it("follows a linearized file's first table forward, and counts one revision", () => {
  const first = (previous, offset) =>
    `%PDF-1.4\nxref\n5 1\n${entry(offset)}trailer\n<</Size 6 /Root 1 0 R /Prev ${String(previous).padStart(5)}>>\nstartxref\n0\n%%EOF\n`;
  const build = (head) => pdfText(pageObjects(""), "", `${head}5 0 obj (early) endobj`);
  const draft = build(first(0, 0));
  const text = build(first(startXrefOf(draft), draft.indexOf("5 0 obj"))).replace(/\d+\n%%EOF\n$/, "9\n%%EOF\n");
  const doc = strictly(text);
  expect([doc.getObject(5).text, doc.getObject(2).getNumber("Count")]).toEqual(["early", 1]);
  expect(doc.revisions).toEqual([{ length: text.length }]);
});

describe("through a ByteSource", () => {
  it("opening reads little", () => {
    const source = countingSource(bytesOf(fileWith({ 5: stream("", "x".repeat(2_000_000)) })));
    expect(CosDoc.open(source).getObject(5).rawLength).toBe(2_000_000);
    expect(source.bytesRead).toBeLessThan(100_000);
  });

  it("objects and tables may be larger than the read window, and cross its edge anywhere", () => {
    const many = Object.fromEntries(
      Array.from({ length: 2000 }, (_, i) => [10 + i, `[${i}.5 (${"s".repeat(i % 41)}) /N${i} 5 0 R]`]),
    );
    const list = Object.keys(many).map((number) => `${number} 0 R`);
    const objects = { 5: `(${"\\(x".repeat(100_000)})`, 6: `[${list.join(" ")}${" ".repeat(70_000)}1]`, ...many };
    const bytes = bytesOf(fileWith(objects, "/A 6 0 R"));
    const doc = CosDoc.open(countingSource(bytes), { repair: false });
    expect([doc.getObject(5).bytes.length, doc.getObject(6).length]).toEqual([200_000, 2001]);
    expect(graphOf(doc.root)).toEqual(graphOf(CosDoc.open(bytes).root));
  });

  it.each(["table", "stream"])("offsets past 4 GB are read, and written in an update, with a %s", (kind) => {
    const gap = 2 ** 32 + 2 ** 20;
    let tail = "";
    const rows = {};
    for (const [number, body] of Object.entries(pageObjects("far away"))) {
      rows[number] = [1, gap + tail.length, 0];
      tail += `${number} 0 obj\n${body}\nendobj\n`;
    }
    const lines = Object.values(rows).map(([, offset]) => entry(offset));
    const section =
      kind === "table"
        ? `xref\n1 4\n${lines.join("")}trailer <</Size 5 /Root 1 0 R>>`
        : `5 0 obj ${xrefStream(rows, "/Size 6 /Root 1 0 R")} endobj`;
    tail += `${section}\nstartxref\n${gap + tail.length}\n%%EOF\n`;
    const zeros = new Uint8Array(2 ** 20);
    const sourceOf = (end) => ({
      length: gap + end.length,
      read(offset, length) {
        if (offset >= 9 && offset + length <= gap) return zeros.subarray(0, length);
        const bytes = new Uint8Array(length);
        if (offset < 9) bytes.set(bytesOf("%PDF-1.5\n").subarray(offset, offset + length));
        if (offset + length > gap)
          bytes.set(bytesOf(end.slice(Math.max(0, offset - gap), offset + length - gap)), Math.max(0, gap - offset));
        return bytes;
      },
    });

    const doc = CosDoc.open(sourceOf(tail), { repair: false });
    expect(doc.root.fileOffset).toBe(gap);
    doc.root.set("Added", doc.add("later"));
    let [position, saved] = [0, ""];
    const write = (chunk) => {
      saved += textOf(chunk.subarray(Math.min(chunk.length, Math.max(0, gap - position))));
      position += chunk.length;
    };
    doc.saveTo({ write }, { incremental: true });
    expect(saved.startsWith(tail)).toBe(true);
    const updated = CosDoc.open(sourceOf(saved), { repair: false });
    expect([updated.root.getText("Added"), textOf(updated.getObject(4).getBytes())]).toEqual(["later", "far away"]);
    expect(updated.root.fileOffset).toBe(gap + saved.lastIndexOf("1 0 obj"));
  });
});
