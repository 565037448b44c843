import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PDDoc } from "../../src/pd/document/pd-doc";
import type { PDEFont } from "../../src/pd/typesetting/pde-font";
import { extractText } from "../../src/text/extract-text";
import { buildSfnt, cmapTable, rectangle, simpleGlyph, trueTypeTables } from "../font/support/build-sfnt";
import { setLines } from "../pd/typesetting/set-lines";
import { ascii, longs, words } from "../support/binary";

export const arimo = () =>
  readFileSync(createRequire(import.meta.url).resolve("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf"));

/** A cmap table that gives the characters the glyphs from 1 on. */
export function cmapOf(characters: string) {
  const groups = Array.from(characters, (each, i) => [each.codePointAt(0), each.codePointAt(0), i + 1]);
  groups.sort((a, b) => a[0] - b[0]);
  return cmapTable([3, 10, [...words(12, 0), ...longs(16 + groups.length * 12, 0, groups.length, ...groups.flat())]]);
}

export const nameTable = (name: string) => words(0, 1, 18, 3, 1, 0x409, 6, name.length * 2, 0, ...ascii(name));

/** Glyph n is a bar n × 50 units tall and 400 wide, with an advance of 500. There are 16, whatever the characters. */
export function barTables(characters: string, tables = {}, advances = Array(16).fill(500)) {
  const glyphs = advances.map((_, n) => (n === 0 ? [] : simpleGlyph(rectangle(0, 0, 400, n * 50))));
  return trueTypeTables({ glyphs, advances, tables: { cmap: cmapOf(characters), name: nameTable("Bars"), ...tables } });
}

export const barFont = (...parameters: Parameters<typeof barTables>) => buildSfnt(barTables(...parameters));

/** A count, offsets from the start, then the items, each after its tag if it has one. */
function list(items: number[][], tags: string[] = []) {
  let offset = 2 + items.length * 2 + tags.length * 4;
  const records = items.flatMap((item, i) => {
    offset += item.length;
    return [...ascii(tags[i] ?? ""), ...words(offset - item.length)];
  });
  return [...words(items.length), ...records, ...items.flat()];
}

/** A GSUB or GPOS table for one script, with one lookup for each feature. */
export function layoutTable(script: string, features: Record<string, number[]>) {
  const tags = Object.keys(features);
  const scripts = list([words(4, 0, 0, 0xffff, tags.length, ...tags.keys())], [script]);
  const featureList = list(
    tags.map((_, i) => words(0, 1, i)),
    tags,
  );
  const header = words(1, 0, 10, 10 + scripts.length, 10 + scripts.length + featureList.length);
  return [...header, ...scripts, ...featureList, ...list(Object.values(features))];
}

export const lookup = (type: number, ...subtable: number[]) => words(type, 0, 1, 8, ...subtable);
export const substitution = (from: number, to: number) => lookup(1, 1, 6, to - from, 1, 1, from);
export const sequence = (from: number, to: number[]) => lookup(2, 1, 8, 1, 14, 1, 1, from, to.length, ...to);
export const ligature = (first: number, second: number, to: number) =>
  lookup(4, 1, 8, 1, 14, 1, 1, first, 1, 4, to, 2, second);
export const placement = (glyph: number, x: number, y: number, advance: number) =>
  lookup(1, 1, 12, 7, x, y, advance, 1, 1, glyph);

/** The page of a saved and reopened document that shows a line. */
export function pageWith(font: PDEFont, text: string, size = 20) {
  const doc = PDDoc.create();
  setLines(doc, [[font, text]], size);
  return PDDoc.open(doc.save()).getPage(0);
}

export const roundTrip = (font: PDEFont, text: string) => extractText(pageWith(font, text)).trim();
