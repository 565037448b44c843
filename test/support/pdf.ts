// Small PDFs written out by hand, so that reading is tested without our own writer.
import { extractText, PDDoc, renderPage } from "../../src/index";

export const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
export const textOf = (bytes) => Buffer.from(bytes).toString("latin1");

/** A stream object's body. `data` is bytes, or a string with a byte to a character. */
export function stream(entries, data) {
  const text = typeof data === "string" ? data : textOf(data);
  return `<<${entries} /Length ${text.length}>>\nstream\n${text}\nendstream`;
}

/** A file with a right cross-reference table, as text. `objects` maps object numbers to their bodies. */
export function pdfText(objects, trailer = "/Root 1 0 R", header = "%PDF-1.7") {
  let text = `${header}\n`;
  let table = "xref\n0 1\n0000000000 65535 f \n";
  for (const [number, body] of Object.entries(objects)) {
    table += `${number} 1\n${String(text.length).padStart(10, "0")} 00000 n \n`;
    text += `${number} 0 obj\n${body}\nendobj\n`;
  }
  const size = Math.max(...Object.keys(objects).map(Number)) + 1;
  return `${text}${table}trailer\n<</Size ${size} ${trailer}>>\nstartxref\n${text.length}\n%%EOF\n`;
}

/** The objects of a one-page file: 1 is the catalog, 3 the page and 4 its content. Number your own from 5. */
export function pageObjects(
  content,
  { resources = "", page = "", catalog = "", size = [100, 100], objects = {} } = {},
) {
  return {
    1: `<</Type/Catalog /Pages 2 0 R ${catalog}>>`,
    2: "<</Type/Pages /Kids[3 0 R] /Count 1>>",
    3: `<</Type/Page /Parent 2 0 R /MediaBox[0 0 ${size.join(" ")}] /Contents 4 0 R /Resources<<${resources}>> ${page}>>`,
    4: stream("", content),
    ...objects,
  };
}

export const pagePdf = (content, parts = {}) => bytesOf(pdfText(pageObjects(content, parts)));

/** Draws a one-page file at a pixel to a point. `at(x, y)` is the RGB of a pixel, with y upwards as in PDF. */
export function draw(content, parts = {}, options = {}, openOptions = {}) {
  const doc = PDDoc.open(pagePdf(content, parts), openOptions);
  const bitmap = renderPage(doc.getPage(0), options);
  const at = (x, y) => {
    const start = ((bitmap.height - 1 - y) * bitmap.width + x) * 4;
    return [...bitmap.data.subarray(start, start + 3)];
  };
  return { ...bitmap, at, doc, warnings: doc.warnings };
}

/** The code of the ASError that a call throws. Any other error is thrown on. */
export function errorCode(call) {
  try {
    call();
  } catch (error) {
    if (error.name === "ASError") return error.code;
    throw error;
  }
  return undefined;
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export const refs = (numbers) => numbers.map((number) => `${number} 0 R`).join(" ");

/** A text string as a file has it. */
export const utf16 = (text) => `<FEFF${Buffer.from(text, "utf16le").swap16().toString("hex")}>`;

/** Objects from number 5 on, each of which refers to the next. */
export const chain = (length: number, link: (next: string) => string, last = "<<>>") =>
  Object.fromEntries([...times(length, (i) => [5 + i, link(`${6 + i} 0 R`)]), [5 + length, last]]);

/** The codes of a document's warnings, each once. */
export const codesOf = ({ warnings }) => [...new Set(warnings.map((warning) => warning.code))];

export const reopened = (doc) => PDDoc.open(doc.save());

/** The text of each page. */
export const textsOf = (doc) => doc.pages.map((page) => extractText(page).trim());

/** The content stream of the first page. */
export const contentOf = (doc) => textOf(doc.getPage(0).cos.getStream("Contents").getBytes());
