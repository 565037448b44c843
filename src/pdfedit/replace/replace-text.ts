import { invalidArgument } from "../../as/errors";
import {
  boundsOfQuads,
  concat,
  IDENTITY,
  intersectRects,
  invert,
  isEmptyRect,
  type Matrix,
  type Quad,
  transformPoint,
  translation,
} from "../../as/geometry";
import { addTo } from "../../as/groups";
import { checkOptionNames } from "../../as/options";
import { standaloneTask, type TaskOptions } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import { dictsIn } from "../../pd/cos-access";
import { PDPage } from "../../pd/page/pd-page";
import type { PDEText, PDETextRun, ReplaceRunOptions } from "../elements/pde-text";
import { PDEContent } from "../pde-content";
import { bandsOf, findGlyphs, ownGlyphs, type PlacedGlyph, quadAfter, spellingNear, textsIn } from "./find-glyphs";
import { checkedLine, setLike } from "./set-text";

/** Some text on a page, such as a hit of `searchText` or a PDWord. */
export interface TextTarget {
  readonly page: PDPage | undefined;
  readonly quads: readonly Quad[];
  /** If given, it tells the text from other text that is now in its place. */
  readonly text?: string;
}

export interface ReplaceTextOptions extends ReplaceRunOptions, TaskOptions {
  /** False leaves the rest of the line where it is. By default it moves, to make room or close the gap. */
  shift?: boolean;
}

/** What a glyph gives way to. The glyphs of one line of a target share it, unless they are drawn twice. */
interface Area {
  /** Undefined in a target's later lines. */
  readonly text: string | undefined;
  isOpened: boolean;
}

/** For each run that has something to be replaced, by the index of the glyph. */
type Areas = Map<PDETextRun, (Area | undefined)[]>;

interface Replacement {
  readonly target: TextTarget;
  readonly text: string;
}

/** In ems: after a wider gap, text is taken to be another column, and stays where it is. */
const COLUMN_GAP = 1.2;

/** For each page, the bands in which earlier calls have moved text. */
const shiftedBands = new WeakMap<CosDict, Set<number>>();

/** Goes through a page's runs in order, and carries along each line how far its rest has to move. */
class Replacer {
  /** Where the last run ended on the page, before it was moved, and the way to its text space from there. */
  private lineEnd: Matrix | undefined = undefined;
  private shift: [x: number, y: number] = [0, 0];

  constructor(
    private readonly areas: Areas,
    private readonly options: ReplaceTextOptions,
  ) {}

  visit(element: PDEText, toPage: Matrix): void {
    const { runs } = element;
    const replaced = runs.flatMap((run) => this.replaceIn(run, concat(run.state.ctm, toPage)));
    if (replaced.length === runs.length && replaced.every((run, i) => run === runs[i])) return;
    element.setRuns(replaced);
    if (replaced.length === 0) element.remove();
  }

  /** The shift that a run inherits, along its own line. */
  private inheritedShift(toPage: Matrix, em: number): number {
    const inwards = invert(toPage);
    if (!inwards || !this.lineEnd || this.options.shift === false) return 0;
    const [gap, lift] = transformPoint(inwards, this.lineEnd[4], this.lineEnd[5]);
    const isSameLine = Math.abs(lift) < 0.6 * em && -gap < COLUMN_GAP * em && -gap > -0.5 * em;
    return isSameLine ? inwards[0] * this.shift[0] + inwards[2] * this.shift[1] : 0;
  }

  private replaceIn(source: PDETextRun, userToPage: Matrix): PDETextRun[] {
    const { run, state, doc } = source;
    const { glyphs, offsets, textMatrix, font } = run;
    const toPage = concat(textMatrix, userToPage);
    const areas = this.areas.get(source) ?? [];
    const along = (distance: number): Matrix =>
      concat(font.isVertical ? translation(0, distance) : translation(distance, 0), textMatrix);
    const endOf = (index: number): number =>
      offsets[index] + glyphs[index].advance * (font.isVertical ? run.scaleY : run.scaleX);
    let shift = font.isVertical ? 0 : this.inheritedShift(toPage, Math.abs(run.scaleY));
    const isUntouched = shift === 0 && areas.length === 0;
    const pieces: PDETextRun[] = isUntouched ? [source] : [];
    for (let start = 0, end = 1; !isUntouched && start < glyphs.length; start = end++) {
      const area = areas[start];
      while (end < glyphs.length && areas[end] === area) end++;
      const origin = along(offsets[start] + shift);
      const length = endOf(end - 1) - offsets[start];
      if (!area) {
        const kept = {
          glyphs: glyphs.slice(start, end),
          offsets: offsets.slice(start, end).map((offset) => offset - offsets[start]),
        };
        pieces.push(source.with({ ...kept, count: end - start, length, textMatrix: origin, startsLine: true }));
        continue;
      }
      source.holder?.forgetActualText();
      const isOpener = !area.isOpened;
      const set =
        isOpener && area.text !== undefined
          ? setLike(doc, run, state, origin, area.text, this.options.font)
          : undefined;
      area.isOpened = true;
      pieces.push(...source.siblings(set?.runs ?? []));
      // The gap before a later part of the same line goes too.
      const gap =
        isOpener || start > 0
          ? 0
          : Math.max(0, -transformPoint(invert(toPage) ?? IDENTITY, this.lineEnd?.[4] ?? 0, this.lineEnd?.[5] ?? 0)[0]);
      if (this.options.shift !== false && !font.isVertical) shift += (set?.length ?? 0) - length - gap;
    }
    this.lineEnd = concat(along(endOf(glyphs.length - 1)), userToPage);
    this.shift = [toPage[0] * shift, toPage[1] * shift];
    return pieces;
  }
}

/** Its quads, and between them the places of hyphens. */
function placesOf({ quads }: TextTarget): Quad[] {
  return quads.flatMap((quad, line) => (line < quads.length - 1 ? [quad, quadAfter(quad)] : [quad]));
}

/** @param found Gives the glyphs of each of its places in turn. */
function linesOf({ quads, text }: TextTarget, found: Iterator<PlacedGlyph[]>): PlacedGlyph[][] {
  const next = (): PlacedGlyph[] => ownGlyphs(found.next().value);
  if (quads.length === 1 && typeof text === "string") {
    const all = found.next().value;
    const own = ownGlyphs(all);
    // A superscript may be kerned over its letter.
    return [spellingNear(own.length < all.length && !spells(own, text) && spells(all, text) ? all : own, text)];
  }
  const isHyphen = ({ run, index }: PlacedGlyph): boolean => /^[-\u00ad\u2010]$/.test(run.glyphText(index));
  return quads.map((_, line) => [...next(), ...(line < quads.length - 1 ? next().filter(isHyphen) : [])]);
}

/** Whether they have the same letters and digits, whatever their order and however often they are drawn. */
function spells(glyphs: readonly PlacedGlyph[], text: string): boolean {
  const lettersOf = (each: string): string =>
    [...new Set(each.normalize("NFKD").match(/[\p{L}\p{N}]/gu))].sort().join("");
  return lettersOf(glyphs.map(({ run, index }) => run.glyphText(index)).join("")) === lettersOf(text);
}

/** False for a field's or a note's text, which has other text or none under it. Throws for a hit that is out of date. */
function isReplaceable(page: PDPage, { text, quads }: TextTarget, glyphs: readonly PlacedGlyph[]): boolean {
  if (typeof text !== "string" || glyphs.some(({ run }) => run.holder?.hasActualText)) return true;
  if (spells(glyphs, text)) return true;
  const bounds = boundsOfQuads(quads);
  const isInAnnotation = dictsIn(page.cos.getArray("Annots")).some((annot) => {
    const rect = annot.getName("Subtype") === "Link" ? undefined : annot.getRect("Rect");
    return rect && bounds && !isEmptyRect(intersectRects(rect, bounds));
  });
  if (isInAnnotation) return false;
  if (!quads.flatMap(bandsOf).some((band) => shiftedBands.get(page.cos)?.has(band))) return true;
  throw invalidArgument(
    `${JSON.stringify(text.slice(0, 40))} has moved since it was found. Give replaceText all the hits in one call, or search again.`,
  );
}

/** Assigns a target's glyphs, but for those that an earlier target has. Tells whether it got any. */
function claim(areas: Areas, lines: readonly (readonly PlacedGlyph[])[], text: string): boolean {
  let hasAny = false;
  for (const glyphs of lines) {
    const free = glyphs.filter(({ run, index }) => !areas.get(run)?.[index]);
    let area: Area = { text: hasAny ? undefined : text, isOpened: false };
    for (const [place, glyph] of free.entries()) {
      // Text that is drawn again, for a bold or shadowed look, is replaced again.
      if (place > 0 && isRepeatOf(free[0], glyph) && (place > 1 || free.length === 2))
        area = { text: area.text, isOpened: false };
      const own = areas.get(glyph.run) ?? [];
      own[glyph.index] = area;
      areas.set(glyph.run, own);
      hasAny = true;
    }
  }
  return hasAny;
}

function isRepeatOf(first: PlacedGlyph, glyph: PlacedGlyph): boolean {
  const isSameCode = first.run.run.glyphs[first.index].code === glyph.run.run.glyphs[glyph.index].code;
  return isSameCode && Math.abs(glyph.start - first.start) < (first.end - first.start) / 2;
}

function isTarget(value: unknown): value is TextTarget & { page: PDPage } {
  const { page, quads } = Object(value);
  return page instanceof PDPage && Array.isArray(quads);
}

/**
 * Replaces search hits or words, each in the font, size and colour of its first letter, and writes their pages. Where that
 * font lacks a glyph, another stands in, with a `missing-glyph` warning. Lines are not broken anew.
 * @returns How many were replaced. Text in annotations is not.
 */
export function replaceText<T extends TextTarget>(
  targets: T | Iterable<T>,
  text: string | ((target: T) => string),
  options: ReplaceTextOptions = {},
): number {
  checkOptionNames(options, ["font", "shift", "timeoutMs", "signal"], "replace");
  const task = standaloneTask(options);
  const all = Symbol.iterator in Object(targets) ? [...(targets as Iterable<T>)] : [targets as T];
  const pages = new Map<CosDict, Replacement[]>();
  for (const target of all) {
    if (!isTarget(target)) throw invalidArgument("replaceText takes the hits of searchText, or words of a page.");
    addTo(pages, target.page.cos, { target, text: checkedLine(typeof text === "function" ? text(target) : text) });
  }
  let count = 0;
  // No page is written until all are ready, since a character that no font has ends the call.
  const edits = Array.from(pages.values(), (replacements) => {
    const page = replacements[0].target.page as PDPage;
    const content = PDEContent.fromPage(page, task.inherited);
    const texts = [...textsIn(content, IDENTITY)];
    const quads = replacements.flatMap(({ target }) => target.quads);
    const found = findGlyphs(
      texts,
      replacements.flatMap(({ target }) => placesOf(target)),
    ).values();
    const areas: Areas = new Map();
    for (const { target, text } of replacements) {
      const lines = linesOf(target, found);
      if (isReplaceable(page, target, lines.flat()) && claim(areas, lines, text)) count++;
    }
    const replacer = new Replacer(areas, options);
    for (const [element, toPage] of texts) {
      task.checkpoint();
      replacer.visit(element, toPage);
    }
    return { page, content, quads };
  });
  for (const { page, content, quads } of edits) {
    if (!content.isModified) continue;
    content.writeTo(page);
    if (options.shift !== false)
      shiftedBands.set(page.cos, new Set([...(shiftedBands.get(page.cos) ?? []), ...quads.flatMap(bandsOf)]));
  }
  return count;
}
