// Draws the pictures in docs/images: npx tsx scripts/make-doc-images.ts
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { type Bitmap, PDDoc, renderPage, type ThumbnailOptions, thumbnail } from "../src/index";

const corpusFile = (name: string): Uint8Array => readFileSync(new URL(`../corpus/${name}`, import.meta.url));

/** A slanted display on a stand, 200 x 170 pixels. Its screen is at (30, 40), 140 x 99, with a shear of -0.2. */
function drawDisplay(): Bitmap {
  const doc = PDDoc.create();
  const page = doc.addPage({ width: 200, height: 170 });
  const content = `1 0 0 -1 0 170 cm 1 -0.2 0 1 30 40 cm 1 j 1 J
    0.55 0.58 0.63 rg 62 100 16 26 re f 0.45 0.48 0.53 RG 5 w 45 125 m 95 125 l S
    0.14 0.16 0.2 RG 12 w 0 0 140 99 re S`;
  page.cos.set("Contents", doc.cos.createStream(new TextEncoder().encode(content)));
  return renderPage(page, { background: "#dde5ee" });
}

const SAMPLE_PICTURES: Readonly<Record<string, ThumbnailOptions>> = {
  "plain.png": { size: 160 },
  "frame.png": { size: 160, frame: 4, frameColor: "#123" },
  "preset-framed.png": { preset: "framed" },
  "preset-book.png": { preset: "book", size: 200 },
  "book-landscape.png": { page: 1, template: "book", size: { width: 220, height: 180 } },
  "template.png": { page: 1, template: { image: drawDisplay(), x: 30, y: 40, width: 140, height: 99, shear: -0.2 } },
  "canvas.png": { size: 140, canvas: { width: 160, height: 160, background: "#ced7de" } },
  "landscape-size.png": { page: 1, size: 160, landscapeSize: 200, frame: 1 },
  "rotate-landscape.png": { page: 1, size: 160, rotateLandscape: true, frame: 1 },
  "quality.jpg": { size: 160, format: "jpeg", quality: 30 },
  "animation.gif": { size: 160, frame: 1, format: "gif", pages: "all", delayMs: 1500 },
};

const SCAN_PICTURES: Readonly<Record<string, ThumbnailOptions>> = {
  "faint.png": { size: 160, frame: 1 },
  "normalize.png": { size: 160, frame: 1, normalize: true },
};

const folder = new URL("../docs/images/", import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [source, pictures] of Object.entries({ "sample.pdf": SAMPLE_PICTURES, "faint-scan.pdf": SCAN_PICTURES })) {
  for (const [name, options] of Object.entries(pictures)) {
    writeFileSync(new URL(name, folder), thumbnail(corpusFile(source), options));
  }
}
