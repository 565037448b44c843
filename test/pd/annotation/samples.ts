import { PDDoc, renderPage } from "../../../src/index";
import { pagePdf } from "../../support/pdf";

export const RECT = [20, 20, 80, 60];
export const QUAD = [20, 60, 80, 60, 20, 20, 80, 20];
// biome-ignore format: a point to a pair
const POINTS = [[20, 20], [80, 20], [50, 60]];

/** Each subtype with all of its own properties, and the entries that ISO 32000-2, 12.5.6 gives them. */
// biome-ignore format: a sample to two lines
export const SAMPLES = [
  ["Text", { point: [20, 60], icon: "Help", isOpen: true },
    { Rect: "[20 40 40 60]", Name: "/Help", Open: "true", F: "28" }],
  ["Highlight", { quads: [QUAD] },
    { QuadPoints: "[20 60 80 60 20 20 80 20]", Rect: "[20 20 80 60]", C: "[1 1 0]", F: "4" }],
  ["Underline", { quads: [QUAD] }, {}],
  ["Squiggly", { quads: [QUAD] }, {}],
  ["StrikeOut", { quads: [QUAD] }, {}],
  ["Redact", { rect: RECT, fillColor: [0], overlayText: "Gone", repeat: true, alignment: "right" },
    { IC: "[0]", OverlayText: "(Gone)", Repeat: "true", Q: "2" }],
  ["Caret", { rect: RECT, symbol: "P" }, { Sy: "/P" }],
  ["Square", { box: RECT, fillColor: [0, 0, 0, 1], cloudiness: 1 }, { IC: "[0 0 0 1]", BE: "<</S /C /I 1>>" }],
  ["Circle", { rect: RECT, border: { width: 2, style: "dashed", dash: [4, 1] } }, { BS: "<</W 2 /S /D /D [4 1]>>" }],
  ["Line", { points: POINTS.slice(0, 2), lineEndings: ["None", "Slash"], leaderLength: 9, leaderExtension: 2, leaderOffset: 1, hasCaption: true, captionPosition: "Top", captionOffset: [1, 2] },
    { L: "[20 20 80 20]", LE: "[/None /Slash]", LL: "9", LLE: "2", LLO: "1", Cap: "true", CP: "/Top", CO: "[1 2]" }],
  ["Polygon", { vertices: POINTS, intent: "PolygonCloud" }, { Vertices: "[20 20 80 20 50 60]", IT: "/PolygonCloud" }],
  ["PolyLine", { vertices: POINTS, lineEndings: ["Circle", "Butt"] }, { LE: "[/Circle /Butt]" }],
  ["Ink", { strokes: [POINTS, [[30, 30]]] }, { InkList: "[[20 20 80 20 50 60] [30 30]]" }],
  ["FreeText", { box: RECT, font: "Times-Bold", fontSize: 9, textColor: [0, 0, 1], alignment: "center", callout: [[5, 5], [20, 30]], lineEnding: "OpenArrow" },
    { DA: "(/TiBo 9 Tf 0 0 1 rg)", Q: "1", CL: "[5 5 20 30]", LE: "/OpenArrow", IT: "/FreeTextCallout" }],
  ["Stamp", { rect: RECT, icon: "Approved", rotation: 90 }, { Name: "/Approved", Rotate: "90" }],
  ["FileAttachment", { point: [20, 60], icon: "Tag" }, { Name: "/Tag" }],
  ["Link", { quads: [QUAD], highlightMode: "push", border: { width: 2, style: "solid", dash: undefined } },
    { H: "/P", Border: "[0 0 2]", Rect: "[20 20 80 60]" }],
];

export function addSample(page, [subtype, properties]) {
  const file = subtype === "FileAttachment" ? { file: "a.txt" } : {};
  return page.annotations.add({ subtype, contents: "Words", ...file, ...properties });
}

/** A page of 100 by 100. `annots` is the inside of its /Annots. */
export function pageWith(annots = "", { content = "", page = "", ...parts } = {}) {
  return PDDoc.open(pagePdf(content, { ...parts, page: `${page} /Annots[${annots}]` })).getPage(0);
}

export const saved = (page) => PDDoc.open(page.doc.save()).getPage(0);

export const pixels = (page, options = {}) => Buffer.from(renderPage(page, options).data);

/** The RGB of a pixel, with y upwards. */
export function colorAt(page, x, y) {
  const start = ((99 - y) * 100 + x) * 4;
  return [...pixels(page).subarray(start, start + 3)];
}

export const subtypes = (page) => [...page.annotations].map((annot) => annot.subtype);
