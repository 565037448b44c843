// The tagged document behind "Try a sample". Its figures are made up.
import { drawLine, drawRectangle, drawText, PDDoc, type PDPage, type PDSElement, PDSTreeRoot } from "cospdf";

const [LEFT, WIDTH] = [56, 483];
const [INK, GREY, TEAL] = ["#1c2330", "#5b6575", "#0f766e"] as const;
const BOLD = "Helvetica-Bold";

const SEASONS = [
  { name: "Spring", counts: [42, 68, 91], note: "The terns came back on 9 April, a week sooner than last year." },
  { name: "Summer", counts: [120, 134, 112], note: "Sixty pairs of terns nested on the new shingle island." },
  { name: "Autumn", counts: [86, 74, 58], note: "Gales in October kept the waders close to the sea wall." },
  { name: "Winter", counts: [39, 31, 35], note: "Brent geese grazed the saltmarsh until the end of February." },
];
const MONTHS = "Mar Apr May Jun Jul Aug Sep Oct Nov Dec Jan Feb".split(" ");

const sum = (counts: readonly number[]): number => counts.reduce((a, b) => a + b);

function startPage(doc: PDDoc, section: PDSElement, heading: "H1" | "H2", title: string, text: string): PDPage {
  const page = doc.addPage();
  drawRectangle(page, { x: 0, y: 712, width: page.width, height: 130, fill: TEAL, tag: "artifact" });
  drawText(page, title, { x: LEFT, y: 756, fontSize: 34, font: BOLD, color: "#fff", tag: section.add(heading) });
  drawText(page, text, { x: LEFT, y: 668, fontSize: 14, maxWidth: WIDTH, color: INK, tag: section.add("P") });
  drawText(page, `Page ${doc.numPages}`, { x: LEFT, y: 40, fontSize: 10, color: GREY, tag: "artifact" });
  return page;
}

function drawChart(page: PDPage, section: PDSElement, counts: readonly number[], months: readonly string[]): void {
  const tag = section.add("Figure", { alt: `Birds by month, from ${months[0]} to ${months.at(-1)}` });
  const step = WIDTH / counts.length;
  for (const [index, count] of counts.entries()) {
    const x = LEFT + index * step;
    drawRectangle(page, { x: x + 5, y: 390, width: step - 10, height: count * 1.4, radius: 3, fill: "#5cc2b5", tag });
    drawText(page, months[index], { x: x + step / 2, y: 372, fontSize: 11, alignment: "center", color: GREY, tag });
  }
}

function drawTable(page: PDPage, table: PDSElement): void {
  const body = SEASONS.map(({ name, counts }) => [name, String(sum(counts)), String(Math.max(...counts))]);
  for (const [index, cells] of [["Season", "Birds", "Best month"], ...body].entries()) {
    const row = table.add("TR");
    const y = 262 - index * 34;
    for (const [column, text] of cells.entries()) {
      const tag = index > 0 ? row.add("TD") : row.add("TH", { attributes: { Table: { Scope: "Column" } } });
      drawText(page, text, {
        x: LEFT + column * 180,
        y,
        fontSize: 14,
        font: index > 0 ? "Helvetica" : BOLD,
        color: INK,
        tag,
      });
    }
    drawLine(page, { from: [LEFT, y - 12], to: [LEFT + WIDTH, y - 12], stroke: "#ccd3dc", tag: "artifact" });
  }
}

export function makeSample(): Uint8Array {
  const doc = PDDoc.create();
  const title = "Birds of the estuary";
  const body = PDSTreeRoot.create(doc, { language: "en", title }).add("Document");
  const summary =
    "We counted birds from the sea wall on the first Sunday of each month. Summer was the busiest season, " +
    "when the terns nested, and the estuary was quietest in January.";
  const cover = startPage(doc, body, "H1", title, summary);
  const year = SEASONS.flatMap(({ counts }) => counts);
  drawChart(cover, body, year, MONTHS);
  drawText(cover, "Birds by season", { x: LEFT, y: 306, fontSize: 20, font: BOLD, color: TEAL, tag: body.add("H2") });
  drawTable(cover, body.add("Table"));
  for (const [index, { name, counts, note }] of SEASONS.entries()) {
    const section = body.add("Sect", { title: name });
    drawChart(startPage(doc, section, "H2", name, note), section, counts, MONTHS.slice(index * 3, index * 3 + 3));
  }
  return doc.save();
}
