// Readers disagree on marks, on reordered glyphs and on /ActualText, but all of them follow /ToUnicode along a
// baseline. So each cluster becomes one glyph of the subset, whose text is the cluster's. Readers also disagree on
// the order of several right-to-left characters in one glyph, and pdf.js gives no width to a glyph whose text has a
// nonspacing mark. There the glyph has only the first character, and each of the others gets a blank.
import { clamp } from "../as/geometry";
import type { Face } from "../pd/typesetting/face";
import { type GlyphPart, type SubsetGlyph, subsetGlyph } from "../pd/typesetting/subset-glyph";
import type { Cluster } from "./clusters";

/** A glyph to show, placed in font units from the start of its word. */
export interface Piece {
  readonly glyph: SubsetGlyph;
  /** Empty if other pieces carry its text. */
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

/** In ems. Kerning past these looks to readers like a space, or like a step back. */
const WIDEST_GAP = 0.04;
const DEEPEST_OVERLAP = 0.15;
const MAX_PARTS = 32;
/** MuPDF reads no more UTF-16 units for one code. */
const MAX_TEXT_LENGTH = 32;
const MAX_UNITS = 0x7fff;
const MAX_EMS = 7;
const NONSPACING_MARK = /\p{Mn}/u;
const TAKES_NO_ROOM = /[\p{M}\p{Default_Ignorable_Code_Point}]/u;

/** A cluster's glyphs from left to right, placed from its left edge. */
function partsOf({ glyphs }: Cluster, isRightToLeft: boolean): { parts: GlyphPart[]; advance: number } {
  let advance = 0;
  const parts = (isRightToLeft ? glyphs.toReversed() : glyphs).map((glyph): GlyphPart => {
    const x = advance + glyph.xOffset;
    advance += glyph.advance;
    return { id: glyph.id, x, y: glyph.yOffset };
  });
  return { parts, advance };
}

/** Whether the face's own glyph will do, with a little kerning on either side. */
function isPlain(face: Face, parts: readonly GlyphPart[], advance: number): boolean {
  const [{ id, x, y }] = parts;
  const gaps = [x, advance - x - face.glyph(id).advance].map((units) => units / face.unitsPerEm);
  return parts.length === 1 && y === 0 && gaps.every((gap) => gap <= WIDEST_GAP && gap >= -DEEPEST_OVERLAP);
}

/** A blank for each character, from left to right. The letters share the advance. */
function blanksFor(characters: readonly string[], start: number, advance: number): Piece[] {
  const letterCount = characters.filter((character) => !TAKES_NO_ROOM.test(character)).length;
  let letters = 0;
  let x = 0;
  return characters.map((text): Piece => {
    if (!TAKES_NO_ROOM.test(text)) letters++;
    const width = clamp(Math.round((advance * letters) / (letterCount || 1)) - x, 0, MAX_UNITS);
    x += width;
    return { glyph: subsetGlyph([], width), text, x: start + x - width, y: 0 };
  });
}

function clusterPieces(face: Face, cluster: Cluster, isRightToLeft: boolean, start: number): Piece[] {
  const { text } = cluster;
  const { parts, advance } = partsOf(cluster, isRightToLeft);
  const characters = isRightToLeft ? Array.from(text).reverse() : Array.from(text);
  const reach = Math.min(MAX_EMS * face.unitsPerEm, MAX_UNITS / 2);
  const isNear = Math.abs(advance) <= reach && parts.every(({ x, y }) => Math.hypot(x, y) <= reach);
  if (text === "" || text.length > MAX_TEXT_LENGTH || parts.length > MAX_PARTS || !isNear) {
    const drawn = parts.map(({ id, x, y }): Piece => ({ glyph: face.glyph(id), text: "", x: start + x, y }));
    return [...blanksFor(characters, start, advance), ...drawn];
  }
  if (characters.length > 1 && (isRightToLeft || NONSPACING_MARK.test(text))) {
    const blanks = blanksFor(characters, start, advance);
    const place = isRightToLeft ? blanks.length - 1 : 0;
    const first = blanks[place];
    const moved = parts.map((part) => ({ ...part, x: part.x + start - first.x }));
    return blanks.with(place, { ...first, glyph: subsetGlyph(moved, first.glyph.advance) });
  }
  if (isPlain(face, parts, advance)) return [{ glyph: face.glyph(parts[0].id), text, x: start + parts[0].x, y: 0 }];
  return [{ glyph: subsetGlyph(parts, Math.max(advance, 0)), text, x: start, y: 0 }];
}

/** What shows a word's clusters, from left to right. */
export function toPieces(face: Face, clusters: readonly Cluster[], isRightToLeft: boolean): Piece[] {
  let start = 0;
  return (isRightToLeft ? clusters.toReversed() : clusters).flatMap((cluster) => {
    const pieces = clusterPieces(face, cluster, isRightToLeft, start);
    for (const glyph of cluster.glyphs) start += glyph.advance;
    return pieces;
  });
}
