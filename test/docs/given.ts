// The files and variables that the manual's samples take as given.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { project } from "./manual";

function addForm(doc, page) {
  let top = 720;
  const add = (name, type = "text", more = {}) => {
    top -= 30;
    return doc.form.addField({ type, name, page, rect: [50, top, 250, top + 20], ...more });
  };
  for (const name of ["person.name", "name", "city", "notes", "quantity.1", "price.1"]) add(name);
  add("agree", "checkBox");
  add("size", "comboBox", { options: ["S", "L"] });
  add("extras", "listBox", { options: ["cheese", "olives"], multiSelect: true });
  const { triggers } = add("total");
  triggers.set("calculate", { type: "JavaScript", script: 'AFSimple_Calculate("PRD", "quantity.1, price.1");' });
  triggers.set("format", { type: "JavaScript", script: 'AFNumber_Format(2, 0, 0, 0, "$", true);' });
  doc.form.calculationOrder = ["total"];
}

/** Five pages with something of each kind, so that the samples' loops and conditions have work. */
function report({ PDDoc, PDOCG, PDSTreeRoot, PDFileSpec, drawImage, drawLine, drawText }, png) {
  const doc = PDDoc.create();
  const [first, second, third] = Array.from({ length: 5 }, () => doc.addPage());
  const body = PDSTreeRoot.create(doc, { language: "en", title: "Report" }).add("Document");
  drawText(first, "Draft report", { x: 50, y: 780, fontSize: 24, tag: body.add("H1") });
  drawText(first, "The résumé of ACME Ltd for 2024 is overdue.", { x: 50, y: 750, tag: body.add("P") });
  drawImage(first, png, { x: 50, y: 500, width: 100, tag: body.add("Figure") });
  drawImage(third, png, { x: 50, y: 500 });
  drawLine(first, { from: [50, 40], to: [545, 40], tag: "artifact" });
  drawText(third, "A note", { x: 50, y: 780, layer: PDOCG.create(doc, "Notes") });
  first.annotations.add({ subtype: "Highlight", quads: [[50, 800, 170, 800, 50, 775, 170, 775]] });
  first.annotations.add({ subtype: "Link", rect: [50, 745, 100, 762], destination: second });
  const file = PDFileSpec.embed(doc, png, { name: "chart.png" });
  first.annotations.add({ subtype: "FileAttachment", point: [20, 500], file });
  doc.attachments.add("terms.txt", Buffer.from("Pay within 30 days."));
  doc.bookmarks.add({ title: "Start", destination: first });
  addForm(doc, second);
  return doc.save();
}

/** Contents by path. A URL is a file to link to. */
export function givenFiles(cospdf) {
  const sample = readFileSync(join(project, "corpus/sample.pdf"));
  const png = cospdf.thumbnail(sample, { size: 32 });
  const pdf = report(cospdf, png);
  const pdfs = "in a b annex report form order letter terms archive/a archive/2024/report".split(" ");
  const font = (path) => new URL(`file:///usr/share/fonts/${path}`);
  return {
    ...Object.fromEntries(pdfs.map((name) => [`${name}.pdf`, pdf])),
    "corpus/sample.pdf": sample,
    "logo.png": png,
    "photo.jpg": cospdf.thumbnail(sample, { size: 32, format: "jpeg" }),
    "data.csv": "year,sales\n2024,12\n",
    "notes.txt": "Notes",
    "values.json": '{ "city": "Cairo" }',
    "data.fdf": "%FDF-1.2\n1 0 obj <</FDF <</Fields []>>>> endobj\ntrailer <</Root 1 0 R>>\n%%EOF\n",
    "factur-x.xml": "<CrossIndustryInvoice/>",
    "stamp.js": 'this.addField("logo", "button", 0, [400, 800, 450, 750]).buttonImportIcon("logo.png");',
    "count-words.js": "console.println(this.getPageNumWords(0));",
    "NotoSansArabic-Regular.ttf": font("truetype/noto/NotoSansArabic-Regular.ttf"),
    "NotoNaskhArabic-Regular.ttf": font("truetype/noto/NotoNaskhArabic-Regular.ttf"),
    "NotoSansJP-Regular.otf": font("opentype/noto/NotoSansCJK-Regular.ttc"),
    "NotoSansCJK-Regular.ttc": font("opentype/noto/NotoSansCJK-Regular.ttc"),
  };
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content instanceof URL) symlinkSync(content, path);
    else writeFileSync(path, content);
  }
}

/** A module that exports the values of GIVEN in manual.ts. It runs among the files above. */
export const GIVEN_MODULE = `
import { readFileSync } from "node:fs";
import { PDDoc } from "cospdf";

const bytes = readFileSync("in.pdf");
const doc = PDDoc.open(bytes);
export const given = {
  doc, other: PDDoc.open(bytes), page: doc.getPage(0), cos: doc.cos,
  bytes, pdf: bytes, firstBytes: bytes, secondBytes: bytes,
  pngBytes: readFileSync("logo.png"), jpegBytes: readFileSync("photo.jpg"), videoBytes: new Uint8Array(16),
  arabicFontBytes: readFileSync("NotoSansArabic-Regular.ttf"),
  japaneseFontBytes: readFileSync("NotoSansCJK-Regular.ttc"),
};
`;
