// Bounds and hit tests, in the space of the content.

import { invalidArgument } from "../../as/errors";
import { intersectRects, type Matrix, type Rect, transformRect, uniteRects } from "../../as/geometry";
import { isNumbers } from "../../as/options";
import { type FillRule, Path } from "../../as/path";
import { standaloneTask } from "../../as/task";
import type { GlyphRun } from "../../content/glyph-run";
import type { Clip } from "../../content/graphics-state";
import { flatten, type PolylineSink } from "../../raster/flatten";
import { strokePath } from "../../raster/stroke";
import type { LineStyle } from "../../raster/stroker";
import { WorkMeter } from "../../raster/work-meter";

const TOLERANCE = 0.02;
/** A hairline is taken to be this wide. */
const THINNEST_STROKE = 0.5;

const EVERYWHERE: Rect = [-Infinity, -Infinity, Infinity, Infinity];

export function checkedMatrix(matrix: Matrix): Matrix {
  if (isNumbers(matrix, 6)) return matrix.slice() as unknown as Matrix;
  throw invalidArgument("A matrix is an array of six numbers.");
}

export function checkedRect(rect: Rect): Rect {
  if (isNumbers(rect, 4) && rect[0] <= rect[2] && rect[1] <= rect[3]) return rect;
  throw invalidArgument("A rectangle is [left, bottom, right, top], in finite numbers.");
}

/** Finds whether a filled shape meets a rectangle, which may be a point: by an edge in it, or else by winding. */
class RectProbe implements PolylineSink {
  private isCrossed = false;
  private winding = 0;
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;

  constructor(private readonly rect: Rect) {}

  moveTo(x: number, y: number): void {
    this.close();
    [this.x, this.y, this.startX, this.startY] = [x, y, x, y];
  }

  lineTo(toX: number, toY: number): void {
    const { x, y } = this;
    const [left, bottom, right, top] = this.rect;
    [this.x, this.y] = [toX, toY];
    if (x === toX && y === toY) return;
    const sideOf = (pointX: number, pointY: number): number => (toX - x) * (pointY - y) - (toY - y) * (pointX - x);
    if (y <= bottom !== toY <= bottom && sideOf(left, bottom) > 0 === toY > y) this.winding += toY > y ? 1 : -1;
    if (Math.max(x, toX) < left || Math.min(x, toX) > right || Math.max(y, toY) < bottom || Math.min(y, toY) > top)
      return;
    const sides = [sideOf(left, bottom), sideOf(right, bottom), sideOf(left, top), sideOf(right, top)];
    if (Math.min(...sides) <= 0 && Math.max(...sides) >= 0) this.isCrossed = true;
  }

  close(): void {
    this.lineTo(this.startX, this.startY);
  }

  meets(rule: FillRule): boolean {
    this.close();
    return this.isCrossed || (rule === "evenodd" ? this.winding % 2 !== 0 : this.winding !== 0);
  }
}

export function fillMeets(path: Path, matrix: Matrix, rule: FillRule, rect: Rect): boolean {
  const probe = new RectProbe(rect);
  flatten(path, matrix, TOLERANCE, undefined, probe);
  return probe.meets(rule);
}

/** Dashes count as a whole line, so that a dotted line is as easy to hit as a solid one. */
export function strokeMeets(path: Path, matrix: Matrix, line: LineStyle, rect: Rect): boolean {
  const probe = new RectProbe(rect);
  strokePath(path, { ...line, dash: [] }, matrix, THINNEST_STROKE, rect, probe, new WorkMeter(standaloneTask(), 0));
  return probe.meets("nonzero");
}

export function strokeBounds(path: Path, matrix: Matrix, line: LineStyle): Rect | undefined {
  const outline = new Path();
  const add = (x: number, y: number): void => outline.lineTo(x, y);
  strokePath(
    path,
    { ...line, dash: [] },
    matrix,
    1e-3,
    EVERYWHERE,
    { moveTo: add, lineTo: add, close(): void {} },
    new WorkMeter(standaloneTask(), 0),
  );
  return outline.isEmpty ? undefined : outline.bounds();
}

export function pathBounds(path: Path, matrix: Matrix): Rect | undefined {
  return path.isEmpty ? undefined : new Path().append(path, matrix).bounds();
}

/** The box of a run's glyphs in text space: their advances, and the font's ascent and descent. */
export function runBox(run: GlyphRun): Rect {
  const { font, glyphs } = run;
  const { descriptor } = font.description;
  const type3Box = font.kind === "type3" ? font.cos.getRect("FontBBox") : undefined;
  const own = type3Box && font.kind === "type3" ? transformRect(font.matrix, type3Box) : undefined;
  const ascent = own?.[3] || Math.abs(descriptor?.getNumber("Ascent") || 900) / 1000;
  const descent = own?.[1] ?? -Math.abs(descriptor?.getNumber("Descent") || 220) / 1000;
  const cells = glyphs.map(({ width }, i) =>
    transformRect([run.scaleX, 0, 0, run.scaleY, run.x(i), run.y(i)], [0, descent, width, ascent]),
  );
  return uniteRects(cells) ?? [0, 0, 0, 0];
}

/** A clip link's shape. Text counts by its runs' boxes. */
export function clipShape(link: Clip): { path: Path; rule: FillRule } {
  if (link.kind === "path") return link;
  return {
    path: link.runs.reduce((path, run) => path.append(Path.fromRect(runBox(run)), run.textMatrix), new Path()),
    rule: "nonzero",
  };
}

export function clipBounds(clip: Clip | undefined): Rect {
  let bounds = EVERYWHERE;
  for (let link = clip; link; link = link.parent)
    bounds = intersectRects(bounds, pathBounds(clipShape(link).path, link.ctm) ?? [0, 0, 0, 0]);
  return bounds;
}

/** The part of a rectangle that may show through a clip. Undefined if none does. */
export function partInClip(rect: Rect, clip: Clip | undefined): Rect | undefined {
  const part = intersectRects(rect, clipBounds(clip));
  if (part[0] > part[2] || part[1] > part[3]) return undefined;
  for (let link = clip; link; link = link.parent) {
    const { path, rule } = clipShape(link);
    if (!fillMeets(path, link.ctm, rule, part)) return undefined;
  }
  return part;
}
