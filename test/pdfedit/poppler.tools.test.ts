import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { embedFont } from "../../src/fonts/index";
import {
  addWatermark,
  drawEllipse,
  drawImage,
  drawPage,
  drawRectangle,
  drawSVGPath,
  drawText,
  PDDoc,
  renderPage,
  replaceText,
  searchText,
  thumbnail,
} from "../../src/index";
import { scratchFolder } from "../support/cli";

const noto = (name) => embedFont(readFileSync(`/usr/share/fonts/truetype/noto/${name}-Regular.ttf`));
const SAMPLE = readFileSync(new URL("../../corpus/sample.pdf", import.meta.url));

test("Poppler draws and extracts a page made with every drawing function, and qpdf finds it clean", () => {
  const cjk = embedFont(readFileSync("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc"));
  const lines = [
    ["Grüße, καλημέρα, привет", undefined],
    ["مرحبا بالعالم", noto("NotoNaskhArabic")],
    ["שלום עולם", noto("NotoSansHebrew")],
    ["हिन्दी किताब", noto("NotoSansDevanagari")],
    ["日本語と中文", cjk],
  ];
  const doc = PDDoc.create();
  const page = doc.addPage({ width: 500, height: 400 });
  page.rotation = 90;
  for (const [index, [text, font]] of lines.entries())
    drawText(page, text, { x: 20, y: 465 - 32 * index, fontSize: 20, font });
  drawText(page, "Dear NAME, this is wrapped and centred in its box.", {
    x: 220,
    y: 420,
    maxWidth: 150,
    alignment: "center",
    font: "Times-Italic",
    fontSize: 14,
  });
  drawRectangle(page, { x: 215, y: 375, width: 160, height: 62, radius: 8, fill: "#eef", stroke: "#336", under: true });
  drawEllipse(page, { x: 80, y: 270, radius: [55, 30], fill: "#f80", rotation: 20 });
  drawSVGPath(page, "M10 30a20 20 0 0 1 40 0a20 20 0 0 1 40 0q0 30-40 60q-40-30-40-60z", {
    x: 90,
    y: 320,
    fill: "#c0f",
    blendMode: "Multiply",
  });
  drawImage(page, thumbnail(SAMPLE, { size: 160 }), { x: 20, y: 20, height: 160 });
  drawPage(page, PDDoc.open(SAMPLE).getPage(0), { x: 220, y: 20, height: 220, opacity: 0.8 });
  replaceText(searchText(page, "NAME"), "Жанна");
  addWatermark(page, { text: "DRAFT", rotation: 45, opacity: 0.2, fontSize: 90 });
  const path = scratchFolder().file("a.pdf", doc.save());

  execFileSync("qpdf", ["--check", path]);
  const extracted = execFileSync("pdftotext", [path, "-"], { encoding: "utf8" });
  for (const [text] of [...lines, ["Dear Жанна, this is"]]) expect(extracted).toContain(text);
  const theirs = execFileSync("pdftoppm", ["-r", "72", path]).subarray(-400 * 500 * 3);
  const { data } = renderPage(page);
  const unlike = theirs.filter((value, i) => Math.abs(value - data[i + Math.floor(i / 3)]) > 96).length;
  expect(unlike / theirs.length).toBeLessThan(0.02);
});
