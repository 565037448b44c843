import { invalidArgument } from "../../as/errors";
import { concat, IDENTITY, invert, type Matrix, type Quad, transformPoint, translation } from "../../as/geometry";
import { checkOptionNames } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import { PDPage } from "../../pd/page/pd-page";
import type { PDEElementList } from "../element-list";
import type { PDETextRun, ReplaceTextOptions } from "../elements/pde-text";
import { PDEContent } from "../pde-content";
import { setLike } from "./set-text";

/** Some text on a page, such as a hit of `searchText` or a PDWord. */
export interface TextTarget {
  readonly page: PDPage | undefined;
  readonly quads: readonly Quad[];
}

export interface ReplaceHitOptions extends ReplaceTextOptions {
  /** False leaves the rest of the line where it is. By default it moves, to make room or close the gap. */
  shift?: boolean;
}

/** One line of a target. */
interface Area {
  /** From the page to a space in which the quad is the unit square. */
  readonly inwards: Matrix;
  readonly target: Replacement;
  readonly isFirstLine: boolean;
  /** The first run that has a glyph in it. */
  opener?: PDETextRun;
}

interface Replacement {
  readonly text: string;
  isDone: boolean;
}

/** In ems: after a wider gap, text is taken to be another column, and stays where it is. */
const COLUMN_GAP = 1.2;
const BAND_HEIGHT = 16;
const MOST_BANDS = 2 ** 10;

/** Finds the area that a glyph lies in, among those at its height. */
class AreaIndex {
  private readonly bands = new Map<number, Area[]>();

  add(quad: Quad, target: Replacement, isFirstLine: boolean): void {
    const [topX, topY, , rightTopY, x, y, rightX, rightY] = quad;
    const inwards = invert([rightX - x, rightY - y, topX - x, topY - y, x, y]);
    if (!inwards) return;
    const area = { inwards, target, isFirstLine };
    const [low, high] = [Math.min, Math.max].map((pick) => Math.floor(pick(topY, rightTopY, y, rightY) / BAND_HEIGHT));
    for (let i = 0; i <= high - low && i < MOST_BANDS; i++)
      this.bands.set(low + i, [...(this.bands.get(low + i) ?? []), area]);
  }

  /** @param m From the glyph's em square to the page. */
  find(m: Matrix, width: number): Area | undefined {
    const [x, y] = transformPoint(m, width / 2, 0.25);
    return this.bands.get(Math.floor(y / BAND_HEIGHT))?.find(({ inwards }) => {
      const [along, up] = transformPoint(inwards, x, y);
      if (!(along >= 0 && along <= 1 && up >= 0 && up <= 1)) return false;
      // Other text that crosses the quad, such as a watermark, has another size or direction.
      const [, slope, , height] = concat(m, inwards);
      return Math.abs(slope) < 0.1 && Math.abs(height) < 2.5;
    });
  }
}

/** Goes through a page's runs in order, and carries along each line how far its rest has to move. */
class Replacer {
  /** Where the last run ended on the page, before it was moved, and the way to its text space from there. */
  private lineEnd: Matrix | undefined;
  private shift: [x: number, y: number] = [0, 0];

  constructor(
    private readonly areas: AreaIndex,
    private readonly options: ReplaceHitOptions,
  ) {}

  visit(list: PDEElementList, toPage: Matrix): void {
    for (const element of list.descendants()) {
      if (element.type === "form" && !element.isInsideItself())
        this.visit(element.content, concat(element.contentMatrix, toPage));
      if (element.type !== "text") continue;
      const { runs } = element;
      const replaced = runs.flatMap((run) => this.replaceIn(run, concat(run.state.ctm, toPage)));
      if (replaced.length === runs.length && replaced.every((run, i) => run === runs[i])) continue;
      element.setRuns(replaced);
      if (replaced.length === 0) element.remove();
    }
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
    const areas = glyphs.map(({ width }, i) => this.areas.find(concat(run.glyphMatrix(i), userToPage), width));
    const along = (distance: number): Matrix =>
      concat(font.isVertical ? translation(0, distance) : translation(distance, 0), textMatrix);
    const endOf = (index: number): number =>
      offsets[index] + glyphs[index].advance * (font.isVertical ? run.scaleY : run.scaleX);
    let shift = font.isVertical ? 0 : this.inheritedShift(toPage, Math.abs(run.scaleY));
    const isUntouched = shift === 0 && areas.every((area) => !area);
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
      const isOpener = !area.opener;
      const set =
        isOpener && area.isFirstLine
          ? setLike(doc, run, state, origin, area.target.text, this.options.font)
          : undefined;
      area.opener ??= source;
      area.target.isDone = true;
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
  options: ReplaceHitOptions = {},
): number {
  checkOptionNames(options, ["font", "shift"], "replace");
  const all = Symbol.iterator in Object(targets) ? [...(targets as Iterable<T>)] : [targets as T];
  const pages = new Map<CosDict, { page: PDPage; areas: AreaIndex }>();
  const replacements = all.map((target) => {
    if (!isTarget(target)) throw invalidArgument("replaceText takes the hits of searchText, or words of a page.");
    const { page, quads } = target;
    const entry = pages.get(page.cos) ?? { page, areas: new AreaIndex() };
    const replacement = { text: typeof text === "function" ? text(target) : text, isDone: false };
    pages.set(page.cos, entry);
    for (const [line, quad] of quads.entries()) entry.areas.add(quad, replacement, line === 0);
    return replacement;
  });
  // No page is written until all are ready, since a character that no font has ends the call.
  const contents = Array.from(pages.values(), ({ page, areas }) => {
    const content = PDEContent.fromPage(page);
    new Replacer(areas, options).visit(content, IDENTITY);
    return { page, content };
  });
  for (const { page, content } of contents) if (content.isModified) content.writeTo(page);
  return replacements.filter(({ isDone }) => isDone).length;
}
