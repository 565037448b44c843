import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { blank } from "../navigation/documents";
import { addSample, pageWith, SAMPLES } from "./samples";

const folder = mkdtempSync(join(tmpdir(), "cospdf-"));
afterAll(() => rmSync(folder, { recursive: true }));

const picture = (page) => execFileSync("pdftoppm", ["-r", "72", "-"], { input: page.doc.save() });

// Poppler frames a link a second time by itself.
test.each(SAMPLES.filter(([subtype]) => subtype !== "Link"))(
  "Poppler draws %s the same when flattened",
  (...sample) => {
    const page = pageWith();
    const empty = picture(page);
    addSample(page, sample);
    const before = picture(page);
    page.annotations.flatten(() => true);
    expect(before.equals(empty)).toBe(false);
    expect(picture(page).filter((byte, i) => Math.abs(byte - before[i]) > 8).length).toBe(0);
  },
);

test("qpdf and Poppler read bookmarks, names, links and scripts", () => {
  const doc = blank();
  doc.destinations.set("end", { page: 2, fit: "FitH", top: 50 });
  doc.bookmarks.add({ title: "Один", destination: 1, isOpen: true }).add({ title: "Two", destination: "end" });
  doc.scripts.set("start", "app.beep(0)");
  const action = { type: "URI", uri: "https://example.com/a" };
  doc.getPage(0).annotations.add({ subtype: "Link", rect: [0, 0, 9, 9], action });
  const file = join(folder, "navigation.pdf");
  writeFileSync(file, doc.save());
  const run = (command, ...args) => execFileSync(command, [...args, file], { encoding: "utf8" });
  run("qpdf", "--check");
  expect(JSON.parse(run("qpdf", "--json", "--json-key=outlines")).outlines).toMatchObject([
    { title: "Один", open: true, destpageposfrom1: 2, kids: [{ title: "Two", destpageposfrom1: 3 }] },
  ]);
  expect(run("pdfinfo", "-dests")).toMatch(/3 \[ FitH +50 +\] "end"/);
  expect(run("pdfinfo", "-url")).toContain("https://example.com/a");
  expect(run("pdfinfo", "-js")).toContain("app.beep(0)");
});
