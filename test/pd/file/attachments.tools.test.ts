import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PDCollection, PDDoc, PDFileSpec, PDMediaClip, PDRendition, PDScreen } from "../../../src/index";
import { scratchFolder } from "../../support/cli";
import { bytesOf, pagePdf, textOf } from "../../support/pdf";

const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8" });

test("qpdf and Poppler read a portfolio with media", () => {
  const { file } = scratchFolder();
  const doc = PDDoc.open(pagePdf(""));
  const options = { mimeType: "text/xml", description: "Größe", modified: new Date(0), relationship: "Data" };
  doc.attachments.add("日本.xml", bytesOf("abc"), options);
  PDCollection.create(doc).createFolder("Letters").addFile("a.txt", bytesOf("letter"));
  const clip = PDMediaClip.create(PDFileSpec.embed(doc, bytesOf("x"), { name: "a.mp4", mimeType: "video/mp4" }));
  PDScreen.add(doc.getPage(0), { rect: [0, 0, 50, 50], rendition: PDRendition.create(clip, { name: "A" }) });
  const path = file("out.pdf", doc.save());
  run("qpdf", "--check", path);
  const { attachments } = JSON.parse(run("qpdf", "--json", "--json-key=attachments", path));
  expect(Object.keys(attachments)).toEqual(["<1>a.txt", "日本.xml"]);
  expect(attachments["日本.xml"]).toMatchObject({
    description: "Größe",
    streams: { "/F": { mimetype: "text/xml", checksum: "900150983cd24fb0d6963f7d28e17f72" } },
  });
  expect(run("pdfdetach", "-list", path)).toContain("1: a.txt\n2: 日本.xml");
  run("pdfdetach", "-save", "1", "-o", file("a.txt"), path);
  expect(readFileSync(file("a.txt"), "utf8")).toBe("letter");
});

test("what qpdf attaches is read", () => {
  const { file } = scratchFolder();
  const options = ["--key=k", "--filename=é.txt", "--mimetype=text/plain", "--moddate=D:20200102030405+01'00'"];
  run("qpdf", file("in.pdf", pagePdf("")), file("out.pdf"), "--add-attachment", file("a", "abc"), ...options, "--");
  const found = PDDoc.open(readFileSync(file("out.pdf"))).attachments.get("é.txt");
  expect([textOf(found.getBytes()), found.size, found.mimeType]).toEqual(["abc", 3, "text/plain"]);
  expect([found.modified.toISOString(), found.matchesChecksum()]).toEqual(["2020-01-02T02:04:05.000Z", true]);
});
