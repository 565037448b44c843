import { standaloneTask } from "../../../src/as/task";
import { decodePng } from "../../../src/codec/png/decode-png";
import { bytesOf, pdfText, stream } from "../../support/pdf";

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];
export const BLACK = [0, 0, 0, 255];
export const CLEAR = [0, 0, 0, 0];

/** A red portrait page, a green landscape page and a blue portrait page. The top left quarter of each is black. */
export function threePages() {
  const objects = { 1: "<</Type/Catalog /Pages 2 0 R>>", 2: "<</Type/Pages /Kids[3 0 R 5 0 R 7 0 R] /Count 3>>" };
  const pages = [
    ["1 0 0", 100, 200],
    ["0 1 0", 200, 100],
    ["0 0 1", 100, 200],
  ] as const;
  for (const [i, [color, width, height]] of pages.entries()) {
    objects[3 + 2 * i] = `<</Type/Page /Parent 2 0 R /MediaBox[0 0 ${width} ${height}] /Contents ${4 + 2 * i} 0 R>>`;
    objects[4 + 2 * i] = stream("", `${width} 0 0 ${height} 0 0 cm ${color} rg 0 0 1 1 re f 0 g 0 .5 .5 .5 re f`);
  }
  return bytesOf(pdfText(objects));
}

/** A decoded PNG. `at(x, y)` is the RGBA of a pixel, with y downwards. */
export function readPng(file) {
  const bitmap = decodePng(new Uint8Array(file), standaloneTask());
  const at = (x, y) => [...bitmap.data.subarray((y * bitmap.width + x) * 4, (y * bitmap.width + x + 1) * 4)];
  return { ...bitmap, size: [bitmap.width, bitmap.height], at };
}

export const gifSize = (file) => [file[6] | (file[7] << 8), file[8] | (file[9] << 8)];
