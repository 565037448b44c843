import { growRect, type Matrix, type Rect, transformPoint, transformRect } from "../../../as/geometry";
import { Path } from "../../../as/path";
import type { CosArray, CosDict } from "../../../cos/objects/containers";
import { cloudAround } from "./cloud";
import { direction, distance, frameAt, type Point, pointsOf, polyline } from "./geometry";
import { drawEndings } from "./line-endings";
import { markupTypeface } from "./markup-typeface";
import type { Sketch } from "./sketch";
import { BLACK, shapePaint } from "./style";
import { standardFont } from "./text/default-appearance";
import { showCentered } from "./text/show-text";
import { widthOf } from "./text/text-layout";

const CAPTION_SIZE = 9;
const CAPTION_MARGIN = 2;

/**
 * Draws the caption of a line that runs along the x axis of `frame` at the height `y`.
 * Returns the part of the line that makes way for it.
 */
function drawCaption(sketch: Sketch, frame: Matrix, length: number, y: number): [from: number, to: number] | undefined {
  const { annot } = sketch;
  const text = annot.getBoolean("Cap") ? annot.getText("Contents") : undefined;
  if (!text) return undefined;
  const glyphs = markupTypeface(sketch, standardFont("Helvetica")).line(text);
  const reach = (widthOf(glyphs) * CAPTION_SIZE) / 2 + CAPTION_MARGIN;
  const [shiftX = 0, shiftY = 0] = annot.getNumbers("CO") ?? [];
  const isAbove = annot.getName("CP") === "Top" || 2 * reach > length;
  const rise = shiftY + (isAbove ? CAPTION_SIZE / 2 + CAPTION_MARGIN : 0);
  const middle = length / 2 + shiftX;
  const box: Rect = [middle - reach, y + rise - CAPTION_SIZE, middle + reach, y + rise + CAPTION_SIZE];
  sketch.include(transformRect(frame, box));
  sketch.content.saved(() => {
    sketch.content.add("cm", ...frame);
    showCentered(sketch, glyphs, box, CAPTION_SIZE, BLACK);
  });
  const isInTheWay = Math.abs(rise) < CAPTION_SIZE / 2 && box[2] > 0 && box[0] < length;
  return isInTheWay ? [Math.max(box[0], 0), Math.min(box[2], length)] : undefined;
}

/** ISO 32000-2, 12.5.6.7. */
export function drawLine(sketch: Sketch): void {
  const { annot } = sketch;
  const [start, end] = pointsOf(annot.getNumbers("L"));
  if (!end) return;
  const frame = frameAt(start, direction(start, end));
  const length = distance(start, end);
  const at = (x: number, y: number): Point => transformPoint(frame, x, y);
  const leader = annot.getNumber("LL") ?? 0;
  const offset = Math.sign(leader) * (annot.getNumber("LLO") ?? 0);
  const extension = Math.sign(leader) * (annot.getNumber("LLE") ?? 0);
  const y = offset + leader;
  const gap = drawCaption(sketch, frame, length, y);
  const path = polyline([at(0, y), at(gap?.[0] ?? length, y)]);
  if (gap) polyline([at(gap[1], y), at(length, y)], path);
  if (leader !== 0) for (const x of [0, length]) polyline([at(x, offset), at(x, y + extension)], path);
  const paint = shapePaint(annot);
  sketch.paintAnywhere(path, { ...paint, fill: undefined });
  drawEndings(sketch, [at(0, y), at(length, y)], paint);
}

/** PDF 2.0's /Path: a first point, then the operands of lines and curves (table 181). */
function pathEntry(annot: CosDict): Path | undefined {
  const segments = annot.getArray("Path");
  if (!segments) return undefined;
  const path = new Path();
  for (let i = 0; i < segments.length; i++) {
    const coords = segments.getNumbers(i) ?? [];
    if (coords.length < 2) continue;
    if (path.isEmpty) path.moveTo(coords[0], coords[1]);
    else if (coords.length < 6) path.lineTo(coords[0], coords[1]);
    else path.curveTo(coords[0], coords[1], coords[2], coords[3], coords[4], coords[5]);
  }
  return path;
}

/** 12.5.6.9. */
export function drawVertices(sketch: Sketch, shape: "polygon" | "polyline"): void {
  const { annot } = sketch;
  const path = pathEntry(annot) ?? polyline(pointsOf(annot.getNumbers("Vertices")));
  const points = pointsOf(path.coords);
  if (points.length < 2) return;
  const paint = shapePaint(annot);
  if (shape === "polygon") {
    path.close();
    sketch.paintAnywhere(cloudAround(annot, () => points, paint.width) ?? path, paint);
  } else {
    sketch.paintAnywhere(path, { ...paint, fill: undefined });
    drawEndings(sketch, points, paint);
  }
}

function inkPath(strokes: CosArray | undefined): Path {
  const path = new Path();
  const seen = new Set<CosArray | undefined>();
  for (let i = 0; strokes && i < strokes.length; i++) {
    // Many references to one long stroke would multiply the work, and add nothing to the picture.
    if (seen.has(strokes.getArray(i))) continue;
    seen.add(strokes.getArray(i));
    const points = pointsOf(strokes.getNumbers(i));
    polyline(points.length === 1 ? [points[0], points[0]] : points, path);
  }
  return path;
}

/** 12.5.6.13. */
export function drawInk(sketch: Sketch): void {
  const { annot } = sketch;
  const path = pathEntry(annot) ?? inkPath(annot.getArray("InkList"));
  if (path.isEmpty) return;
  const paint = shapePaint(annot);
  sketch.include(growRect(path.bounds(), paint.width / 2));
  sketch.content.add("j", 1).add("J", paint.dash ? 0 : 1);
  sketch.paint(path, { ...paint, fill: undefined });
}
