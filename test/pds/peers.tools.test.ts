import { execFileSync } from "node:child_process";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import { expect, test } from "vitest";
import { PDDoc } from "../../src/index";
import { scratchFolder } from "../support/cli";
import { taggedReport } from "./support";

const TYPES = "Document H1 P Link L LI Lbl LBody LI Lbl LBody Table TR TH TR TD TD Figure";
const aroundAll = (names) => (names.length > 1 ? "Document " : "");
const textOfReport = (name) => `Title${name}Seethesite1.first2.secondHeadab`;

function merged() {
  const doc = PDDoc.create();
  for (const name of ["One", "Two"]) doc.addPages(taggedReport(name));
  return doc;
}

const CASES = [
  ["a document tagged from nothing", taggedReport, ["One"]],
  ["two merged documents", merged, ["One", "Two"]],
] as const;

test.each(CASES)("Poppler reads the tags and text of %s, and qpdf finds it clean", (_, make, names) => {
  const path = scratchFolder().file("a.pdf", make().save());
  execFileSync("qpdf", ["--check", path]);
  const lines = execFileSync("pdfinfo", ["-struct-text", path], { encoding: "utf8" }).split("\n");
  expect(lines.flatMap((line) => /^ *(?!Object)([A-Z]\w*)/.exec(line)?.[1] ?? []).join(" ")).toBe(
    aroundAll(names) + names.map(() => TYPES).join(" "),
  );
  expect(
    lines
      .flatMap((line) => /^ *"(.*)"$/.exec(line)?.[1] ?? [])
      .join("")
      .replaceAll(" ", ""),
  ).toBe(names.map(textOfReport).join(""));
});

test.each(CASES)("pdf.js reads the tags and text of %s", async (_, make, names) => {
  const pdf = await getDocument({ data: make().save(), verbosity: 0 }).promise;
  for (const [index, name] of names.entries()) {
    const page = await pdf.getPage(index + 1);
    const texts = new Map();
    let current: string;
    for (const item of (await page.getTextContent({ includeMarkedContent: true })).items) {
      if (item.type) current = item.id;
      else texts.set(current, (texts.get(current) ?? "") + item.str);
    }
    const flat = (node) => [node, ...(node.children ?? []).flatMap(flat)];
    const nodes = flat(await page.getStructTree()).slice(1);
    expect(nodes.flatMap(({ role }) => role ?? []).join(" ")).toBe(aroundAll(names) + TYPES);
    expect(
      nodes
        .map(({ id }) => (id && texts.get(id)) ?? "")
        .join("")
        .replaceAll(" ", ""),
    ).toBe(textOfReport(name));
    expect(nodes.find(({ role }) => role === "Figure").alt).toBe("A red square");
  }
  await pdf.destroy();
});
