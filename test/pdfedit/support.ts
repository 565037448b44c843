import { PDDoc, PDEContent, renderPage } from "../../src/index";
import { pagePdf, textOf } from "../support/pdf";

export const HELVETICA = "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>>>";

export const pageOf = (content, parts = {}) =>
  PDDoc.open(pagePdf(content, { resources: HELVETICA, ...parts })).getPage(0);
export const reopened = (page) => PDDoc.open(page.doc.save()).getPage(page.index);
export const elementsOf = (page) => [...PDEContent.fromPage(page)];

export function contentText(page) {
  const contents = page.cos.get("Contents");
  return (contents.type === "array" ? [...contents] : [contents]).map((stream) => textOf(stream.getBytes())).join("\n");
}

/** `at(x, y)` is the RGB of a point of the displayed page, with y upwards. */
export function look(page, options = {}) {
  const { width, height, data } = renderPage(page, options);
  const at = (x, y) => [...data.subarray(((height - 1 - y) * width + x) * 4).subarray(0, 3)];
  return { data, at };
}

/** The most that any channel of any pixel differs. */
export function difference(a, b) {
  return a.data.reduce(
    (most, value, i) => Math.max(most, Math.abs(value - b.data[i])),
    Math.abs(a.data.length - b.data.length),
  );
}

export const [RED, GREEN, BLUE, WHITE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 0, 0],
];
