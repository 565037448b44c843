import type { ColorInput } from "../../../as/color";
import { clamp, type Rect } from "../../../as/geometry";
import { nameIn } from "../../../as/keywords";
import type { CosDict } from "../../../cos/objects/containers";
import type { LineEnding, Point } from "../annot-properties";
import { coordinateLists } from "../edit/placement";
import { LINE_ENDINGS } from "../edit/writers";
import { pointsOf } from "../generate/geometry";
import { colorOf, innerRect } from "../generate/style";
import { PDMarkupAnnot } from "./markup";

/** @internal */
export function cloudinessOf(annot: CosDict): number {
  const effect = annot.getDict("BE");
  return effect?.getName("S") === "C" ? clamp(effect.getNumber("I") ?? 0, 0, 2) : 0;
}

function endingsOf(annot: CosDict): [LineEnding, LineEnding] {
  const [start, end] = [0, 1].map((i) => nameIn(annot.getArray("LE")?.getName(i), LINE_ENDINGS) ?? "None");
  return [start, end];
}

/** Where each piece of PDF 2.0's /Path ends. */
function pathPoints(annot: CosDict): Point[] | undefined {
  return annot.getArray("Path") && coordinateLists(annot, "Path").flatMap((piece) => pointsOf(piece).slice(-1));
}

/** A rectangle or an ellipse (ISO 32000-2, 12.5.6.8). */
export class PDShapeAnnot<Subtype extends "Square" | "Circle" = "Square" | "Circle"> extends PDMarkupAnnot<Subtype> {
  /** The shape itself. A cloudy border makes `rect` larger. */
  get box(): Rect {
    return innerRect(this.cos, this.rect);
  }

  set box(box: Rect) {
    this.change({ box });
  }

  get fillColor(): readonly number[] | undefined {
    return colorOf(this.cos, "IC");
  }

  set fillColor(fillColor: ColorInput | undefined) {
    this.change({ fillColor });
  }

  /** From 0, a plain border, to 2. */
  get cloudiness(): number {
    return cloudinessOf(this.cos);
  }

  set cloudiness(cloudiness: number) {
    this.change({ cloudiness });
  }
}

/** A straight line, such as an arrow or a dimension (12.5.6.7). */
export class PDLineAnnot extends PDMarkupAnnot<"Line"> {
  get points(): readonly [start: Point, end: Point] {
    const [start = [0, 0] as const, end = start] = pointsOf(this.cos.getNumbers("L"));
    return [start, end];
  }

  set points(points: readonly [start: Point, end: Point]) {
    this.change({ points });
  }

  get lineEndings(): readonly [start: LineEnding, end: LineEnding] {
    return endingsOf(this.cos);
  }

  set lineEndings(lineEndings: readonly [start: LineEnding, end: LineEnding]) {
    this.change({ lineEndings });
  }

  /** Inside the endings. */
  get fillColor(): readonly number[] | undefined {
    return colorOf(this.cos, "IC");
  }

  set fillColor(fillColor: ColorInput | undefined) {
    this.change({ fillColor });
  }

  /** How far the line stands off from its points, to the left as seen from the start. */
  get leaderLength(): number {
    return this.cos.getNumber("LL") ?? 0;
  }

  set leaderLength(leaderLength: number) {
    this.change({ leaderLength });
  }

  /** How far the leaders reach past the line. */
  get leaderExtension(): number {
    return this.cos.getNumber("LLE") ?? 0;
  }

  set leaderExtension(leaderExtension: number) {
    this.change({ leaderExtension });
  }

  /** The gap between the points and the leaders. */
  get leaderOffset(): number {
    return this.cos.getNumber("LLO") ?? 0;
  }

  set leaderOffset(leaderOffset: number) {
    this.change({ leaderOffset });
  }

  /** Whether `contents` shows along the line. */
  get hasCaption(): boolean {
    return this.cos.getBoolean("Cap") ?? false;
  }

  set hasCaption(hasCaption: boolean) {
    this.change({ hasCaption });
  }

  get captionPosition(): "Inline" | "Top" {
    return this.cos.getName("CP") === "Top" ? "Top" : "Inline";
  }

  set captionPosition(captionPosition: "Inline" | "Top") {
    this.change({ captionPosition });
  }

  /** Along the line and across it, from the caption's usual place. */
  get captionOffset(): Point {
    return pointsOf(this.cos.getNumbers("CO"))[0] ?? [0, 0];
  }

  set captionOffset(captionOffset: Point) {
    this.change({ captionOffset });
  }
}

/** 12.5.6.9. */
abstract class PDVerticesAnnot<Subtype extends "Polygon" | "PolyLine"> extends PDMarkupAnnot<Subtype> {
  get vertices(): readonly Point[] {
    return pathPoints(this.cos) ?? pointsOf(this.cos.getNumbers("Vertices"));
  }

  set vertices(vertices: readonly Point[]) {
    this.change({ vertices });
  }

  /** Inside a polygon, or a polyline's endings. */
  get fillColor(): readonly number[] | undefined {
    return colorOf(this.cos, "IC");
  }

  set fillColor(fillColor: ColorInput | undefined) {
    this.change({ fillColor });
  }
}

/** A closed shape of straight lines. */
export class PDPolygonAnnot extends PDVerticesAnnot<"Polygon"> {
  /** From 0, a plain border, to 2. */
  get cloudiness(): number {
    return cloudinessOf(this.cos);
  }

  set cloudiness(cloudiness: number) {
    this.change({ cloudiness });
  }
}

/** An open one. */
export class PDPolyLineAnnot extends PDVerticesAnnot<"PolyLine"> {
  get lineEndings(): readonly [start: LineEnding, end: LineEnding] {
    return endingsOf(this.cos);
  }

  set lineEndings(lineEndings: readonly [start: LineEnding, end: LineEnding]) {
    this.change({ lineEndings });
  }
}

/** A freehand drawing (12.5.6.13). */
export class PDInkAnnot extends PDMarkupAnnot<"Ink"> {
  get strokes(): readonly (readonly Point[])[] {
    const path = pathPoints(this.cos);
    return path ? [path] : coordinateLists(this.cos, "InkList").map((stroke) => pointsOf(stroke));
  }

  set strokes(strokes: readonly (readonly Point[])[]) {
    this.change({ strokes });
  }
}
