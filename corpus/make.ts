// Writes the PDFs in this folder: npx tsx corpus/make.ts
import { writeFileSync } from "node:fs";
import { type CosEntries, CosName, PDDoc, type PDPage, renderPage } from "../src/index";

const name = (value: string): CosName => new CosName(value);
const PORTRAIT = { width: 595, height: 842 };
const LANDSCAPE = { width: 842, height: 595 };

const PROSE = [
  "A PDF file is a graph of numbered objects. A table at its end says where each one starts,",
  "so a reader can open a long document and parse only the page that it wants to show. That",
  "page is a small program: it sets a colour, builds a path, places a glyph or an image, and",
  "leaves the pixels to whoever runs it. The same page can become a thumbnail or a poster.",
  "",
  "Fonts travel inside the file, cut down to the glyphs in use. Photographs keep their own",
  "compression. A change can be appended to the end, so that every earlier byte stays as it",
  "was, and with it any signature that covers those bytes.",
];

function text(font: string, size: number, x: number, y: number, lines: readonly string[]): string {
  return `BT /${font} ${size} Tf ${size * 1.45} TL ${x} ${y} Td ${lines.map((line) => `(${line}) Tj T*`).join(" ")} ET`;
}

function circle(x: number, y: number, radius: number): string {
  const handle = Math.round(radius * 55.23) / 100;
  const unit = `${radius} 0 m ${radius} ${handle} ${handle} ${radius} 0 ${radius} c -${handle} ${radius} -${radius} ${handle} -${radius} 0 c`;
  const rest = `-${radius} -${handle} -${handle} -${radius} 0 -${radius} c ${handle} -${radius} ${radius} -${handle} ${radius} 0 c`;
  return `q 1 0 0 1 ${x} ${y} cm ${unit} ${rest} f Q`;
}

function chart(x: number, y: number, width: number, height: number): string {
  const values = [0.3, 0.45, 0.38, 0.62, 0.55, 0.78, 0.7, 0.95];
  const step = Math.floor(width / values.length);
  const grid = [0.25, 0.5, 0.75, 1].map((level) => `${x} ${y + level * height} m ${x + width} ${y + level * height} l`);
  const bars = values.map((value, i) => `${x + i * step + 8} ${y} ${step - 16} ${Math.round(value * height)} re`);
  const trend = values.map(
    (value, i) => `${x + i * step + step / 2} ${Math.round(y + value * height * 0.6)} ${i ? "l" : "m"}`,
  );
  return `q 0.75 G 0.5 w [3 3] 0 d ${grid.join(" ")} S 0.2 0.45 0.75 rg ${bars.join(" ")} f
    [] 0 d 0.98 0.7 0.15 RG 4 w 1 J 1 j ${trend.join(" ")} S 0 G 1 w 0 J ${x} ${y} m ${x + width} ${y} l S Q`;
}

function addPage(doc: PDDoc, size: typeof PORTRAIT, resources: CosEntries, content: readonly string[]): PDPage {
  const page = doc.addPage(size);
  page.cos.set("Resources", resources);
  page.cos.set("Contents", doc.cos.createStream(new TextEncoder().encode(content.join("\n"))));
  return page;
}

function makeSample(): PDDoc {
  const doc = PDDoc.create();
  doc.info.title = "Anatomy of a page";
  const font = (base: string): CosEntries => ({ Type: name("Font"), Subtype: name("Type1"), BaseFont: name(base) });
  const fade = { FunctionType: 2, Domain: [0, 1], N: 1, C0: [0.07, 0.16, 0.38], C1: [0.1, 0.56, 0.68] };
  const resources = {
    Font: doc.cos.add({ Head: font("Helvetica-Bold"), Sans: font("Helvetica"), Body: font("Times-Roman") }),
    Shading: doc.cos.add({
      Sky: {
        ShadingType: 2,
        ColorSpace: name("DeviceRGB"),
        Coords: [0, 842, 595, 542],
        Extend: [true, true],
        Function: fade,
      },
    }),
    ExtGState: doc.cos.add({ Glow: { ca: 0.75, BM: name("Screen") }, Ink: { BM: name("Multiply") } }),
  };
  addPage(doc, PORTRAIT, resources, [
    `q 0 542 595 300 re W n /Sky sh /Glow gs 0.95 0.3 0.35 rg ${circle(470, 640, 85)} 0.98 0.7 0.15 rg ${circle(545, 725, 70)} Q`,
    `1 g ${text("Head", 46, 56, 730, ["Anatomy", "of a page"])} ${text("Sans", 16, 56, 600, ["Paths, glyphs, shadings and blends"])}`,
    `0 g ${text("Head", 20, 56, 485, ["From bytes to pixels"])} ${text("Body", 13, 56, 455, PROSE)}`,
    chart(56, 70, 480, 200),
  ]);
  addPage(doc, LANDSCAPE, resources, [
    `0.07 0.16 0.38 rg ${text("Head", 36, 60, 500, ["A wider view"])}`,
    chart(60, 70, 720, 380),
  ]);
  addPage(doc, PORTRAIT, resources, [
    text("Head", 28, 56, 760, ["Three inks"]),
    `q /Ink gs 1 0 0 0 k ${circle(235, 590, 110)} 0 1 0 0 k ${circle(360, 590, 110)} 0 0 1 0 k ${circle(297, 480, 110)} Q`,
    text("Body", 13, 56, 300, PROSE),
  ]);
  return doc;
}

/** A page of text as a poor scanner would give it: one grey image with little contrast. */
function makeFaintScan(): PDDoc {
  const original = PDDoc.create();
  const Font = { Body: { Type: name("Font"), Subtype: name("Type1"), BaseFont: name("Times-Roman") } };
  const lines = [0, 1, 2].flatMap(() => [...PROSE, ""]);
  const page = addPage(original, PORTRAIT, { Font }, [
    text("Body", 30, 56, 750, ["Minutes of the meeting"]),
    text("Body", 13, 56, 690, lines),
  ]);
  const { width, height, data } = renderPage(page, { dpi: 100 });
  const samples = new Uint8Array(width * height).map((_, i) => 160 + (data[4 * i] >> 5) * 10);

  const doc = PDDoc.create();
  const entries = {
    Subtype: name("Image"),
    Width: width,
    Height: height,
    BitsPerComponent: 8,
    ColorSpace: name("DeviceGray"),
  };
  addPage(doc, PORTRAIT, { XObject: { Scan: doc.cos.createStream(samples, { entries }) } }, [
    "595 0 0 842 0 0 cm /Scan Do",
  ]);
  return doc;
}

for (const [file, doc] of Object.entries({ "sample.pdf": makeSample(), "faint-scan.pdf": makeFaintScan() })) {
  writeFileSync(new URL(file, import.meta.url), doc.save({ id: new TextEncoder().encode(file) }));
}
