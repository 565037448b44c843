// Which glyphs of a page some quads stand for.
import { concat, invert, type Matrix, type Quad, transformPoint } from "../../as/geometry";
import { addTo } from "../../as/groups";
import type { PDEElementList } from "../element-list";
import type { PDEText, PDETextRun } from "../elements/pde-text";

/** A glyph in a space where a quad is the unit square. */
export interface PlacedGlyph {
  readonly run: PDETextRun;
  readonly index: number;
  readonly start: number;
  readonly end: number;
  readonly baseline: number;
  /** That of its em square. */
  readonly height: number;
}

interface Area {
  readonly inwards: Matrix;
  readonly glyphs: PlacedGlyph[];
}

const BAND_HEIGHT = 16;
const MOST_BANDS = 2 ** 10;
/** In glyphs. */
const FURTHEST_SPELLING = 24;
/** Where the text that a quad was made for lies in it. */
const USUAL = { baseline: 0.2, height: 0.9 };

/** The level strips of the page that a quad reaches into. */
export function bandsOf(quad: Quad): number[] {
  const [low, high] = [Math.min, Math.max].map((pick) =>
    Math.floor(pick(quad[1], quad[3], quad[5], quad[7]) / BAND_HEIGHT),
  );
  return Array.from({ length: Math.min(high - low + 1, MOST_BANDS) || 0 }, (_, i) => low + i);
}

/** Every text element, in forms too, with the matrix from its content to the page. */
export function* textsIn(list: PDEElementList, toPage: Matrix): Generator<[PDEText, Matrix]> {
  for (const element of list.descendants()) {
    if (element.type === "text") yield [element, toPage];
    else if (element.type === "form" && !element.isInsideItself())
      yield* textsIn(element.content, concat(element.contentMatrix, toPage));
  }
}

/**
 * A quad can hold other text too: a line set close above, or whatever lies under a watermark. Its own is that which fills
 * it best, and what stands beside that, as a superscript does.
 */
export function ownGlyphs(glyphs: PlacedGlyph[]): PlacedGlyph[] {
  if (glyphs.length === 0 || glyphs[0].run.run.font.isVertical) return glyphs;
  const distance = (glyph: PlacedGlyph, from: typeof USUAL): number =>
    Math.abs(glyph.baseline - from.baseline) + Math.abs(glyph.height - from.height);
  const best = glyphs.reduce((a, b) => (distance(b, USUAL) < distance(a, USUAL) ? b : a));
  const main = new Set(glyphs.filter((glyph) => distance(glyph, best) < 0.15));
  const starts = [...main].sort((a, b) => a.start - b.start);
  const isBeside = ({ start, end, height }: PlacedGlyph): boolean => {
    const middle = (start + end) / 2;
    let [low, high] = [0, starts.length];
    while (low < high) {
      const probe = (low + high) >> 1;
      if (starts[probe].start <= middle) low = probe + 1;
      else high = probe;
    }
    return height > 0.3 * best.height && !(middle < starts[low - 1]?.end);
  };
  // An accent that is a glyph of its own may be raised over its letter.
  const isAccent = ({ run, index }: PlacedGlyph): boolean => /^[\p{M}\p{Sk}ˆˇ]+$/u.test(run.glyphText(index));
  return glyphs.filter((glyph) => main.has(glyph) || isBeside(glyph) || isAccent(glyph));
}

/**
 * The quads of replacement text (ISO 32000-2, 14.9.4) are spread evenly over all that it covers, and so lie only near
 * their glyphs. This gives the nearest glyphs that spell the text, if there are any.
 */
export function spellingNear(glyphs: PlacedGlyph[], text: string): PlacedGlyph[] {
  const [first] = glyphs;
  if (!first?.run.holder?.hasActualText) return glyphs;
  const { runs } = first.run.holder;
  const walk = (step: 1 | -1, count: number): PlacedGlyph[] => {
    const passed: PlacedGlyph[] = [];
    for (let place = runs.indexOf(first.run), index = first.index; runs[place] && passed.length < count; ) {
      if (runs[place].run.glyphs[index]) passed.push({ ...first, run: runs[place], index, start: 0, end: 0 });
      index += step;
      if (runs[place].run.glyphs[index]) continue;
      place += step;
      index = step > 0 ? 0 : (runs[place]?.run.glyphs.length ?? 0) - 1;
    }
    return passed;
  };
  const before = walk(-1, FURTHEST_SPELLING + 1).slice(1);
  const [at, all] = [before.length, [...before.reverse(), ...walk(1, FURTHEST_SPELLING + 2 * text.length)]];
  const bare = (each: string): string => each.normalize("NFKD").replace(/\s/g, "");
  const wanted = bare(text);
  for (let step = 0; step <= 2 * FURTHEST_SPELLING; step++) {
    const start = at + (step % 2 === 0 ? step / 2 : -(step + 1) / 2);
    let [end, spelt] = [start, ""];
    for (; all[end] && spelt !== wanted && wanted.startsWith(spelt); end++) {
      spelt += bare(all[end].run.glyphText(all[end].index));
      if (spelt === "") break;
    }
    if (spelt === wanted) return all.slice(start, end);
  }
  return glyphs;
}

/** The place just after a quad, where the hyphen stands if a word goes on in the next line. */
export function quadAfter([leftX, leftY, topX, topY, , , x, y]: Quad): Quad {
  const scale = (0.5 * Math.hypot(topX - x, topY - y)) / Math.hypot(topX - leftX, topY - leftY) || 0;
  const [stepX, stepY] = [(topX - leftX) * scale, (topY - leftY) * scale];
  return [topX, topY, topX + stepX, topY + stepY, x, y, x + stepX, y + stepY];
}

/** For each quad, the glyphs that lie in it, in the order that they are drawn. */
export function findGlyphs(texts: Iterable<[PDEText, Matrix]>, quads: readonly Quad[]): PlacedGlyph[][] {
  const bands = new Map<number, Area[]>();
  const found = quads.map((quad) => {
    const [topX, topY, , , x, y, rightX, rightY] = quad;
    const inwards = invert([rightX - x, rightY - y, topX - x, topY - y, x, y]);
    const glyphs: PlacedGlyph[] = [];
    if (inwards) for (const band of bandsOf(quad)) addTo(bands, band, { inwards, glyphs });
    return glyphs;
  });
  const place = (run: PDETextRun, index: number, userToPage: Matrix): void => {
    const { width } = run.run.glyphs[index];
    const toPage = concat(run.run.glyphMatrix(index), userToPage);
    const [x, y] = transformPoint(toPage, width / 2, 0.25);
    for (const { inwards, glyphs } of bands.get(Math.floor(y / BAND_HEIGHT)) ?? []) {
      const [along, up] = transformPoint(inwards, x, y);
      if (!(along >= 0 && along <= 1 && up >= 0 && up <= 1)) continue;
      const [step, slope, , height, origin, baseline] = concat(toPage, inwards);
      // Text that crosses the quad, such as a watermark, has another size or direction.
      if (Math.abs(slope) >= 0.1 || Math.abs(height) >= 2.5) continue;
      const [start, end] = [Math.min, Math.max].map((pick) => pick(origin, origin + step * width));
      glyphs.push({ run, index, start, end, baseline, height: Math.abs(height) });
    }
  };
  for (const [text, toPage] of texts) {
    for (const run of text.runs) {
      const userToPage = concat(run.state.ctm, toPage);
      for (const index of run.run.glyphs.keys()) place(run, index, userToPage);
    }
  }
  return found;
}
