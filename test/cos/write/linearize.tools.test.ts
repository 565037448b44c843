import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { CosDoc } from "../../../src/cos/cos-doc";
import type { SaveOptions } from "../../../src/cos/write/save-options";
import { runQuietly } from "../../support/programs";
import { addPage, book, emptyTree, name, textStream } from "./linearize-documents";

const folder = mkdtempSync(join(tmpdir(), "cospdf-"));
const path = join(folder, "linearized.pdf");
afterAll(() => rmSync(folder, { recursive: true }));

function check(doc: CosDoc, options: SaveOptions, password = "") {
  writeFileSync(path, doc.save({ linearize: true, ...options }));
  expect(runQuietly("qpdf", `--password=${password}`, "--check-linearization", path)).toContain(
    "no linearization errors",
  );
  return runQuietly("qpdf", `--password=${password}`, "--check", path);
}

describe.each([false, true])("qpdf finds no fault, with objectStreams %s,", (objectStreams) => {
  it.each(["UseNone", "UseOutlines"])("in a book whose page mode is %s", (mode) => {
    check(book(mode).doc, { objectStreams });
    expect(runQuietly("pdftotext", path, "-").match(/Page \d/g)).toEqual(["Page 0", "Page 1", "Page 2", "Page 3"]);
  });

  it.each(["rc4-40", "rc4-128", "aes-128", "aes-256"] as const)("in %s that is new, kept or removed", (algorithm) => {
    const encryption = { algorithm, userPassword: "secret" };
    expect(check(book().doc, { objectStreams, encryption }, "secret")).toContain("User password = secret");
    const opened = CosDoc.open(book().doc.save({ encryption }), { password: "secret" });
    expect(check(opened, { objectStreams }, "secret")).toContain("User password = secret");
    expect(runQuietly("pdftotext", "-upw", "secret", path, "-")).toContain("Page 3");
    expect(check(opened, { objectStreams, encryption: false })).toContain("File is not encrypted");
  });

  it("in optimized ASCII, where filters were indirect", () => {
    const { doc, pages } = book();
    const contents = doc.createStream(new TextEncoder().encode("q Q"));
    contents.dict.set("Filter", doc.add([name("FlateDecode")]));
    pages[2].set("Contents", contents);
    check(doc, { objectStreams, ascii: true, optimize: true });
  });

  it("in a single page", () => {
    const { doc, tree } = emptyTree({ Resources: {} });
    addPage(doc, tree);
    check(doc, { objectStreams });
  });

  it("in a repeated page, a direct outline and a collection", () => {
    const { doc, tree, pages } = book();
    tree.getArray("Kids")?.push(pages[0]);
    doc.root.set("Outlines", { Count: 0 });
    const collection = doc.createCollection();
    for (const object of doc.objects()) collection.add(object);
    check(doc, objectStreams ? { objectStreams } : {});
    expect(runQuietly("qpdf", "--show-npages", path)).toBe("5\n");
  });

  it("where a form, a structure tree and the outline use objects of pages", () => {
    const { doc, pages } = book("UseOutlines");
    const links = pages.map((page) => page.getArray("Annots")?.getDict(0));
    doc.root.set("AcroForm", { Fields: [links[0]] });
    doc.root.set("StructTreeRoot", doc.add({ K: [links[1], links[2]] }));
    doc.root.getDict("Outlines")?.set("Link", links[3]);
    pages[2].set("Weak", pages[1].get("Contents"));
    pages[2].setWeak("Weak");
    check(doc, { objectStreams });
  });

  it("in many pages that inherit many resources", () => {
    const { doc, tree } = emptyTree();
    const states = Array.from({ length: 450 }, (_, i) => [`G${i}`, doc.add({ LW: i })]);
    tree.set("Resources", { ExtGState: Object.fromEntries(states) });
    for (let i = 0; i < 300; i++) addPage(doc, tree, { Contents: textStream(doc, `/G${i} gs`) });
    check(doc, { objectStreams });
  });
});
