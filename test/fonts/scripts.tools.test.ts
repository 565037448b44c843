import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { embedFont } from "../../src/fonts";
import { PDDoc } from "../../src/pd/document/pd-doc";
import { resolveFont } from "../../src/pd/typesetting/resolve-font";
import { renderPage } from "../../src/render/render-page";
import { extractText } from "../../src/text/extract-text";
import { setLines } from "../pd/typesetting/set-lines";
import { scratchFolder } from "../support/cli";

function installed(postScriptName: string) {
  const paths = execFileSync("fc-list", ["-f", "%{file}\n", `:postscriptname=${postScriptName}`], { encoding: "utf8" });
  const path = paths.split("\n").find((each) => /\.(ttf|otf|ttc)$/.test(each));
  if (!path) throw new Error(`${postScriptName} is not installed.`);
  return embedFont(readFileSync(path), { postScriptName });
}

/** Runs a tool that must have nothing to complain of. */
function run(tool: string, ...parameters: string[]) {
  const { status, stdout, stderr } = spawnSync(tool, parameters);
  expect([status, `${stderr}`]).toEqual([0, ""]);
  return stdout;
}

it.each([
  [undefined, "Zażółć Ελληνικά Привет Việt"],
  ["NotoSerif-Regular", "office AVATAR q̣̇ Ọ̀yọ́"],
  ["P052-Italic", "office Привет AVATAR"],
  ["NotoNaskhArabic-Regular", "مرحبا بالعالم لا إله الله السلام"],
  ["NotoNaskhArabic-Regular", "بِسْمِ اللَّهِ الرَّحْمَٰنِ الرَّحِيمِ"],
  ["NotoNastaliqUrdu-Regular", "یہ اردو کی تحریر ہے"],
  ["NotoSansHebrew-Regular", "שלום עולם בְּרֵאשִׁית בָּרָא"],
  ["NotoSansDevanagari-Regular", "हिन्दी किताब क्षत्रिय धर्म कीर्ति श्री"],
  ["NotoSansTamil-Regular", "தமிழ் கொடு கௌ"],
  ["NotoSansThai-Regular", "ภาษาไทย น้ำ ที่นี่"],
  ["NotoSansCJKsc-Regular", "日本語のテキスト、中文。한국어 𠮷"],
])("Poppler draws and extracts %s: %s", (name, text) => {
  const doc = PDDoc.create();
  const page = setLines(doc, [[name ? installed(name) : resolveFont(undefined), text]]);
  page.cos.set("MediaBox", [0, 720, 450, 800]);
  const bytes = doc.save();
  const path = scratchFolder().file("text.pdf", bytes);
  expect(bytes.length).toBeLessThan(12_000);
  run("qpdf", "--check", path);
  expect(`${run("pdffonts", path)}`).toMatch(/Identity-H +yes yes yes/);

  // Poppler marks each stretch of right-to-left text as an embedding.
  const theirText = `${run("pdftotext", path, "-")}`.replace(/[\u202a-\u202c]/g, "");
  expect([theirText, extractText(page)].map((each) => each.trim().normalize())).toEqual(
    Array(2).fill(text.normalize()),
  );

  const { data, width, height } = renderPage(page, { dpi: 288 });
  const theirs = run("pdftoppm", "-r", "288", "-gray", path).subarray(-width * height);
  const ink = theirs.filter((gray) => gray < 128).length;
  expect(ink).toBeGreaterThan(5000);
  expect(theirs.filter((gray, i) => Math.abs(gray - data[i * 4]) > 200).length).toBeLessThan(ink * 0.08);
});
