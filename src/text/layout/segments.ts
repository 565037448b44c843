import { addTo } from "../../as/groups";
import type { Character, Direction, Run } from "../characters";
import { Trait } from "../meaning";
import type { TextSettings } from "../text-options";
import { COLUMN_GAP, isBlank, isDoubleOf, sharesBaseline } from "./pieces";

/** In ems. Pieces that were drawn at different times are one stretch of text only if they are this close. */
const LATER_GAP = 0.4;
const OVERLAP = 0.3;
const SAME_ROW = 0.3;
/** How many overlapping runs a piece is compared with. */
const RECENT = 6;
const LONGEST_SCRIPT = 6;
const MOST_HOSTS = 200;

/** Pieces of one direction and baseline, from the top. */
function rowsOf(pieces: readonly Run[]): Run[][] {
  const byDirection = new Map<Direction, Run[]>();
  for (const piece of pieces) addTo(byDirection, piece.span.direction, piece);
  const rows: Run[][] = [];
  for (const list of byDirection.values()) {
    let row: Run[] = [];
    for (const piece of list.sort((a, b) => b.span.across - a.span.across)) {
      const top = row[0]?.span;
      if (!top || top.across - piece.span.across > SAME_ROW * Math.min(top.size, piece.span.size)) {
        row = [];
        rows.push(row);
      }
      row.push(piece);
    }
  }
  return rows;
}

function isShifted(a: Character, b: Character): boolean {
  return Math.abs(a.start - b.start) + Math.abs(a.span.across - b.span.across) > 0.008 * a.span.size;
}

/** The first index from `low` on whose character starts at or after a place. */
function firstFrom(characters: readonly Character[], low: number, place: number): number {
  let index = low;
  for (let step = 1; index < characters.length && characters[index].start < place; ) {
    const isPassed = index + step < characters.length && characters[index + step].start < place;
    index += isPassed ? step : 1;
    step = isPassed ? 2 * step : 1;
  }
  return index;
}

/** Takes out of a piece what another run already has in the same place, if that is most of it. */
function dropDoubles(piece: Run, other: Run, settings: TextSettings): void {
  const { characters: known } = other;
  const drawnBetween = Math.max(piece.first - other.last, other.first - piece.last);
  const takesExact = settings.removeDuplicates === "all" || drawnBetween <= known.length + piece.characters.length;
  const isDouble = (twin: Character | undefined, character: Character): boolean =>
    twin !== undefined && isDoubleOf(twin, character) && (takesExact || isShifted(twin, character));
  let index = 0;
  let shared = 0;
  const kept = piece.characters.filter((character) => {
    index = firstFrom(known, index, character.start - character.span.size * 0.15);
    if (character.start < other.end - 0.2 * character.span.size && !(character.traits & Trait.Space)) shared++;
    return ![0, 1, 2].some((ahead) => isDouble(known[index + ahead], character));
  });
  const dropped = piece.characters.length - kept.length;
  if (dropped === 0 || dropped < 0.7 * shared) return;
  const first = kept.findIndex((character) => !(character.traits & Trait.Space));
  piece.characters = first < 0 ? [] : kept.slice(first);
  piece.start = piece.characters[0]?.start ?? piece.start;
  other.first = Math.min(other.first, piece.first);
}

/** Whether a piece is smaller than another, a little off its baseline, and next to or within it. */
function isScriptOf(piece: Run, host: Run): boolean {
  const { size } = host.span;
  const isNear = piece.start < host.end + OVERLAP * size && piece.end > host.start - OVERLAP * size;
  return (
    isNear && piece.span.size < 0.9 * size && piece.span.size > 0.4 * size && sharesBaseline(piece.span, host.span)
  );
}

/** Moves subscripts and superscripts that were drawn apart into the rows that they belong to, and returns them. */
function adoptScripts(rows: Run[][]): Set<Run> {
  const hosts = new Map<Run, number>();
  for (const [index, row] of rows.entries()) {
    for (const piece of row) {
      if (piece.characters.length > LONGEST_SCRIPT) continue;
      const holdsHost = (other: number): boolean =>
        rows[other]?.length <= MOST_HOSTS && rows[other].some((host) => isScriptOf(piece, host));
      const hostRow = [index, index + 1, index - 1, index + 2, index - 2].find(holdsHost);
      if (hostRow !== undefined) hosts.set(piece, hostRow);
    }
  }
  if (hosts.size > 0) for (const [index, row] of rows.entries()) rows[index] = row.filter((piece) => !hosts.has(piece));
  for (const [piece, index] of hosts) rows[index].push(piece);
  return new Set(hosts.keys());
}

function isNextInContent(a: Run, b: Run): boolean {
  return Math.abs(b.first - a.last) <= 2 || Math.abs(a.first - b.last) <= 2;
}

/** Whether a piece starts on a twin of its first glyph. */
function isCopyIn({ characters }: Run, { characters: [first] }: Run): boolean {
  const twin = characters[firstFrom(characters, 0, first.start - first.span.size * 0.15)];
  return twin !== undefined && isDoubleOf(twin, first);
}

/** Whether a piece goes on where a segment ends, or is a glyph or two that belong inside it. */
function fits(segment: Run, piece: Run, isScript: boolean, settings: TextSettings): boolean {
  if (segment.span.source !== piece.span.source) return false;
  const em = Math.max(segment.span.size, piece.span.size);
  const gap = (piece.start - segment.end) / em;
  if (!settings.reorderCharacters) return piece.first === segment.last + 1 && gap < COLUMN_GAP;
  if (gap < -OVERLAP && isCopyIn(segment, piece)) return false;
  if (isScript && gap < LATER_GAP) return true;
  const isNext = isNextInContent(segment, piece);
  if (gap < -OVERLAP) return piece.characters.length <= 2 && (isNext || isBlank(piece) || piece.span.size > 0.7 * em);
  return isNext ? gap < COLUMN_GAP : gap < LATER_GAP && Math.min(segment.span.size, piece.span.size) > 0.6 * em;
}

function join(segment: Run, piece: Run, settings: TextSettings): void {
  const { characters } = segment;
  let index = characters.length;
  const first = piece.characters.find(({ traits }) => !(traits & Trait.Space)) ?? piece.characters[0];
  const middle = (first.start + first.end) / 2;
  if (settings.reorderCharacters) {
    const least = Math.max(0, index - 512);
    while (index > least && (characters[index - 1].start + characters[index - 1].end) / 2 > middle) index--;
  }
  const after = characters.splice(index);
  for (const character of piece.characters.concat(after)) characters.push(character);
  if (isBlank(piece)) return;
  if (piece.span.size > segment.span.size * 1.05) segment.span = piece.span;
  segment.end = Math.max(segment.end, piece.end);
  segment.first = Math.min(segment.first, piece.first);
  segment.last = Math.max(segment.last, piece.last);
}

/** Joins pieces into segments: stretches of a line with no gap as wide as one between columns. In content order. */
export function joinIntoSegments(pieces: readonly Run[], settings: TextSettings): Run[] {
  const segments: Run[] = [];
  const rows = rowsOf(pieces);
  const scripts = settings.reorderCharacters ? adoptScripts(rows) : new Set<Run>();
  for (const row of rows) {
    const firstOfRow = segments.length;
    for (const piece of row.sort((a, b) => a.start - b.start)) {
      const recent = segments.slice(Math.max(firstOfRow, segments.length - RECENT)).reverse();
      for (const other of recent)
        if (settings.removeDuplicates && piece.start < other.end && piece.characters.length > 0)
          dropDoubles(piece, other, settings);
      if (piece.characters.length === 0) continue;
      const segment = recent.find((other) => fits(other, piece, scripts.has(piece), settings));
      if (segment) join(segment, piece, settings);
      else if (!isBlank(piece)) segments.push(piece);
    }
  }
  return segments.sort((a, b) => a.first - b.first);
}
