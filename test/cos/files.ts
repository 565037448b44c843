// Updates, cross-reference streams and object streams written out by hand, and ways to look at what was read.
import { CosDoc } from "../../src/index";
import { bytesOf, pageObjects, pdfText, stream } from "../support/pdf";

export const openText = (text, options = {}) => CosDoc.open(bytesOf(text), options);
export const startXrefOf = (text) => Number([...text.matchAll(/startxref\s+(\d+)/g)].at(-1)[1]);
export const entry = (offset, rest = "00000 n") => `${String(offset).padStart(10, "0")} ${rest} \n`;

/** A one-page file with more objects, numbered from 5. */
export const fileWith = (objects = {}, catalog = "") => pdfText(pageObjects("0 0 m", { objects, catalog }));

/** Appends an update with a table. A null body frees the object. */
export function withUpdate(text, objects, trailer = "/Size 100") {
  let updated = text;
  let table = "xref\n";
  for (const [number, body] of Object.entries(objects)) {
    table += `${number} 1\n${body === null ? entry(0, "00001 f") : entry(updated.length)}`;
    if (body !== null) updated += `${number} 0 obj\n${body}\nendobj\n`;
  }
  const dict = `<</Root 1 0 R /Prev ${startXrefOf(text)} ${trailer}>>`;
  return `${updated}${table}trailer\n${dict}\nstartxref\n${updated.length}\n%%EOF\n`;
}

export function objectStream(objects, encode = (data) => ["", data]) {
  let index = "";
  let bodies = "";
  for (const [number, body] of Object.entries(objects)) {
    index += `${number} ${bodies.length} `;
    bodies += `${body} `;
  }
  const [filter, data] = encode(index + bodies);
  return stream(`/Type/ObjStm /N ${Object.keys(objects).length} /First ${index.length} ${filter}`, data);
}

/** A cross-reference stream's body. `rows` maps object numbers to their three fields. */
export function xrefStream(rows, entries = "") {
  const hex = (value, bytes) => value.toString(16).padStart(2 * bytes, "0");
  const data = Object.values(rows).map(([type, place, last]) => hex(type, 1) + hex(place, 5) + hex(last, 2));
  const index = Object.keys(rows).map((number) => `${number} 1`);
  return stream(`/Type/XRef /W[1 5 2] /Index[${index.join(" ")}] /Filter/ASCIIHexDecode ${entries}`, data.join(""));
}

/** A file with a cross-reference stream. `homes` maps each compressed object to its object stream among `plain`. */
export function xrefStreamFile(plain, homes = {}) {
  let text = "%PDF-1.5\n";
  const rows = {};
  for (const [number, body] of Object.entries(plain)) {
    rows[number] = [1, text.length, 0];
    text += `${number} 0 obj\n${body}\nendobj\n`;
  }
  for (const [number, home] of Object.entries(homes)) rows[number] = [2, home, 0];
  const own = Math.max(...Object.keys(rows).map(Number)) + 1;
  rows[own] = [1, text.length, 0];
  const body = xrefStream(rows, `/Size ${own + 1} /Root 1 0 R`);
  return `${text}${own} 0 obj\n${body}\nendobj\nstartxref\n${text.length}\n%%EOF\n`;
}

/** A one-page file whose catalog, page tree, page and object 5 lie in object stream 9. */
export function packedFile() {
  const { 4: content, ...rest } = pageObjects("0 0 m", { catalog: "/Extra 5 0 R", objects: { 5: "<</A(packed)>>" } });
  return xrefStreamFile({ 4: content, 9: objectStream(rest) }, { 1: 9, 2: 9, 3: 9, 5: 9 });
}

/** All that an object leads to as plain data, with indirect objects numbered in the order that they are met. */
export function graphOf(start) {
  const numbers = new Map();
  const pending = [];
  const entries = (dict, skip = "") =>
    dict
      .keys()
      .filter((key) => key !== skip)
      .sort()
      .map((key) => [key, visit(dict.get(key))]);
  const describe = (object) => {
    if (object.type === "dict") return { dict: entries(object) };
    if (object.type === "array") return Array.from(object, visit);
    if (object.type === "string") return { string: Buffer.from(object.bytes).toString("hex") };
    if (object.type !== "stream") return object.value ?? null;
    const own = entries(object.dict, "Length").filter(([key]) => key !== "Filter" && key !== "DecodeParms");
    return { stream: own, data: Buffer.from(object.getBytes()).toString("hex") };
  };
  const visit = (object) => {
    if (!object.isIndirect) return describe(object);
    if (!numbers.has(object.objectNumber)) numbers.set(object.objectNumber, pending.push(object) - 1);
    return { ref: numbers.get(object.objectNumber) };
  };
  const graph = [visit(start)];
  for (const object of pending) graph.push(describe(object));
  return graph;
}

/** A source that counts what is read from it. */
export function countingSource(bytes) {
  const source = {
    length: bytes.length,
    bytesRead: 0,
    closings: 0,
    read(offset, length) {
      if (offset < 0 || offset + length > bytes.length) throw new Error("The range lies outside the file.");
      source.bytesRead += length;
      return bytes.slice(offset, offset + length);
    },
    close: () => void source.closings++,
  };
  return source;
}

/** A stand-in for crypto.getRandomValues that gives the same bytes each time that it is made. */
export function fixedRandom() {
  let next = 1;
  return (length) => Uint8Array.from({ length }, () => next++ * 37);
}

export const SAVE_KINDS = {
  full: {},
  "object streams": { objectStreams: true },
  hybrid: { objectStreams: "hybrid" },
  linearized: { linearize: true },
  "linearized with object streams": { linearize: true, objectStreams: true },
  optimized: { optimize: true },
  ascii: { ascii: true },
  "ascii with object streams": { ascii: true, objectStreams: true },
};

export const ALGORITHMS = ["rc4-40", "rc4-128", "aes-128", "aes-256"];
