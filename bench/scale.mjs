// Times each job at one size and at ten times it, each in a process of its own.
// Usage: node bench/scale.mjs [JOB...], after `npm run build`.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const lib = await import(process.env.COSPDF ?? "../dist/index.js");
const { CosName, PDDoc, PDEContent, PDSTreeRoot, drawText, extractText, renderPage } = lib;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const reopen = (doc, options) => PDDoc.open(doc.save(options));

/** Each page has text, a tag, a field, a bookmark, a named destination and a link. */
function richDocument(count) {
  const doc = PDDoc.create();
  const body = PDSTreeRoot.create(doc).add("Document");
  for (let index = 0; index < count; index++) {
    const page = doc.addPage();
    drawText(page, `Page ${index}`, { x: 50, y: 700, tag: body.add("P", { id: `p${index}` }) });
    doc.destinations.set(`d${index}`, page);
    doc.bookmarks.add({ title: `Page ${index}`, destination: `d${index}` });
    page.annotations.add({ subtype: "Link", rect: [0, 0, 9, 9], destination: `d${index}` });
  }
  for (const [index, page] of doc.pages.entries())
    doc.form.addField({ type: "text", name: `f${index}`, page, rect: [50, 50, 150, 70] });
  doc.pageLabels = [{ index: 0, prefix: "A-" }];
  return doc.save();
}

function pageWith(content) {
  const doc = PDDoc.create();
  const page = doc.addPage();
  page.cos.set("Contents", doc.cos.createStream(new TextEncoder().encode(content)));
  page.cos.set("Resources", { Font: { F: { Subtype: new CosName("Type1"), BaseFont: new CosName("Helvetica") } } });
  return doc.save();
}

function drawReadAndRewrite(bytes) {
  const page = PDDoc.open(bytes).getPage(0);
  renderPage(page);
  extractText(page);
  PDEContent.fromPage(page).writeTo(page);
}

/** A size, what is made before the clock starts, and the job. */
const JOBS = {
  merge: [
    100,
    () => richDocument(5),
    (bytes, count) => {
      const all = PDDoc.create();
      for (let i = 0; i < count; i++) all.addPages(PDDoc.open(bytes));
      all.save();
    },
  ],
  split: [
    500,
    richDocument,
    (bytes, count) => {
      const doc = PDDoc.open(bytes);
      for (let index = 0; index < count; index++) doc.extractPages([index]).save();
    },
  ],
  delete: [
    500,
    richDocument,
    (bytes, count) => {
      const doc = PDDoc.open(bytes);
      doc.deletePages(times(count / 2, (index) => 2 * index));
      doc.save();
    },
  ],
  text: [
    500,
    (count) => {
      const doc = PDDoc.create();
      times(count, (index) =>
        drawText(doc.addPage(), `Words of page ${index}. `.repeat(100), { y: 800, maxWidth: 500 }),
      );
      return doc.save();
    },
    (bytes, count) => {
      const doc = PDDoc.open(bytes);
      for (let index = 0; index < count; index++) extractText(doc.getPage(index));
    },
  ],
  pages: [
    10_000,
    () => undefined,
    (_, count) => {
      const doc = PDDoc.create();
      times(count, () => doc.addPage());
      const saved = reopen(doc);
      saved.movePages(
        times(count, (index) => count - 1 - index),
        0,
      );
      saved.pages.map((page) => page.width);
      saved.save();
    },
  ],
  objects: [
    100_000,
    () => undefined,
    (_, count) => {
      const doc = PDDoc.create();
      doc.cos.root.set(
        "Data",
        times(count, (index) => doc.cos.add({ N: index })),
      );
      reopen(doc, { objectStreams: true }).save();
    },
  ],
  fields: [
    1000,
    () => undefined,
    (_, count) => {
      const doc = PDDoc.create();
      const page = doc.addPage();
      times(count, (index) => doc.form.addField({ type: "text", name: `f${index}`, page, rect: [0, 0, 99, 20] }));
      const { form } = reopen(doc);
      form.fill(Object.fromEntries(times(count, (index) => [`f${index}`, "value"])));
      form.flatten();
    },
  ],
  bookmarks: [
    10_000,
    () => undefined,
    (_, count) => {
      const doc = PDDoc.create();
      doc.addPage();
      times(count, (index) => doc.bookmarks.add({ title: `${index}`, destination: 0 }));
      Array.from(reopen(doc).bookmarks, ({ destination }) => destination.pageIndex);
    },
  ],
  tags: [
    5000,
    () => undefined,
    (_, count) => {
      const doc = PDDoc.create();
      const body = PDSTreeRoot.create(doc).add("Document");
      let page;
      for (let index = 0; index < count; index++) {
        if (index % 50 === 0) page = doc.addPage();
        drawText(page, `Line ${index}`, { x: 50, y: 800 - 15 * (index % 50), tag: body.add("P") });
      }
      const saved = reopen(doc);
      PDSTreeRoot.of(saved).toHTML();
      lib.checkTags(saved);
    },
  ],
  annotations: [
    2000,
    () => undefined,
    (_, count) => {
      const doc = PDDoc.create();
      const page = doc.addPage();
      times(count, (index) =>
        page.annotations.add({ subtype: "Square", rect: [index % 500, 0, (index % 500) + 9, 9] }),
      );
      const saved = reopen(doc).getPage(0);
      renderPage(saved);
      saved.annotations.flatten();
    },
  ],
  segments: [
    50_000,
    (count) =>
      pageWith(
        `0 0 m ${times(count, (i) => `${(i * 0.7) % 590} ${((i / count) * 800 + (i % 3)).toFixed(2)} l`).join(" ")} S`,
      ),
    drawReadAndRewrite,
  ],
  glyphs: [
    20_000,
    (count) =>
      pageWith(
        `BT /F 1 Tf ${times(count / 10, (i) => `1 0 0 1 ${(i % 50) * 11} ${Math.floor(i / 50) * 2} Tm (some words) Tj`).join(" ")} ET`,
      ),
    drawReadAndRewrite,
  ],
  updates: [
    1000,
    (count) => {
      let text = Buffer.from(pageWith("")).toString("latin1");
      const trailer = /\/Root \d+ 0 R/.exec(text)[0];
      let previous = Number(/startxref\s+(\d+)/.exec(text)[1]);
      for (let number = 100; number < 100 + count; number++) {
        const object = `${number} 0 obj null endobj\n`;
        const table = text.length + object.length;
        text += `${object}xref\n${number} 1\n${String(text.length).padStart(10, "0")} 00000 n \ntrailer<</Size ${number + 1}${trailer}/Prev ${previous}>>\nstartxref\n${table}\n%%EOF\n`;
        previous = table;
      }
      return Buffer.from(text, "latin1");
    },
    (bytes) => PDDoc.open(bytes).cos.revisions,
  ],
};

if (process.argv[2] === "--one") {
  const [, prepare, work] = JOBS[process.argv[3]];
  const count = Number(process.argv[4]);
  const input = prepare(count);
  const start = process.cpuUsage();
  work(input, count);
  const { user, system } = process.cpuUsage(start);
  console.log(JSON.stringify({ ms: (user + system) / 1000, megabytes: process.resourceUsage().maxRSS / 1024 }));
} else {
  console.log(
    "| Job | Size | CPU ms | Peak MB | At 10 times: CPU ms | Peak MB | Time ratio |\n|---|---|---|---|---|---|---|",
  );
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(JOBS)) {
    const [size] = JOBS[name];
    const [small, large] = [size, 10 * size].map((count) =>
      JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--one", name, String(count)])),
    );
    const cells = [small.ms, small.megabytes, large.ms, large.megabytes].map(Math.round);
    console.log(`| ${[name, size, ...cells, (large.ms / small.ms).toFixed(1)].join(" | ")} |`);
  }
}
