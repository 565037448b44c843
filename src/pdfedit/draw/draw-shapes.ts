import { invalidArgument } from "../../as/errors";
import { IDENTITY, type Matrix, scaling } from "../../as/geometry";
import { checkOptionNames, finite, isNumbers, oneOf, positive } from "../../as/options";
import { Path } from "../../as/path";
import type { PDPage } from "../../pd/page/pd-page";
import type { PathStyle } from "../elements/pde-path";
import { PAINT_NAMES, type PaintOptions, PLACE_NAMES, type PlaceOptions, paint, placement, requirePage } from "./paint";
import { addEllipticArc, parseSvgPath } from "./svg-path";

/** It is filled if `fill` is given, and stroked if `stroke` is. With neither, it is stroked in black. */
export type ShapeStyle = Omit<PathStyle, "blendMode" | "softMask">;

export interface DrawLineOptions extends PaintOptions, Omit<ShapeStyle, "fill" | "fillRule" | "fillOpacity"> {
  from: readonly [x: number, y: number];
  to: readonly [x: number, y: number];
}

/** (x, y) is the bottom left corner. */
export interface DrawRectangleOptions extends PlaceOptions, ShapeStyle {
  width: number;
  height: number;
  /** Rounds the corners. */
  radius?: number;
}

/** (x, y) is the centre. */
export interface DrawEllipseOptions extends PlaceOptions, ShapeStyle {
  radius: number | readonly [x: number, y: number];
}

/** (x, y) is the path's origin. As in SVG, its y axis points down. */
export interface DrawSVGPathOptions extends PlaceOptions, ShapeStyle {
  /** It leaves the line's width as it is. */
  scale?: number;
}

const LINE_NAMES = [
  "stroke",
  "strokeOpacity",
  "lineWidth",
  "lineCap",
  "lineJoin",
  "miterLimit",
  "dash",
  "dashPhase",
] as const;
const SHAPE_NAMES = [...PLACE_NAMES, ...LINE_NAMES, "fill", "fillOpacity", "fillRule"];

function pair(value: readonly [number, number], name: string): [number, number] {
  if (isNumbers(value, 2)) return [value[0], value[1]];
  throw invalidArgument(`${name} must be two numbers, [x, y].`);
}

function drawPath(page: PDPage, path: Path, matrix: Matrix, options: PaintOptions & ShapeStyle): void {
  const { fill, stroke, fillOpacity } = options;
  const style = { fill, fillOpacity, ...Object.fromEntries(LINE_NAMES.map((name) => [name, options[name]])) };
  const star = oneOf(options.fillRule ?? "nonzero", ["nonzero", "evenodd"], "fillRule") === "evenodd" ? "*" : "";
  const operator = fill === undefined ? "S" : `${stroke === undefined ? "f" : "B"}${star}`;
  if (!path.isEmpty) paint(page, options, { matrix, style, draw: (builder) => void builder.path(path).add(operator) });
}

export function drawLine(page: PDPage, options: DrawLineOptions): void {
  checkOptionNames(options, [...PAINT_NAMES, ...LINE_NAMES, "from", "to"], "line");
  const path = new Path();
  path.moveTo(...pair(options.from, "from"));
  path.lineTo(...pair(options.to, "to"));
  drawPath(requirePage(page, "drawLine"), path, IDENTITY, options);
}

export function drawRectangle(page: PDPage, options: DrawRectangleOptions): void {
  checkOptionNames(options, [...SHAPE_NAMES, "width", "height", "radius"], "rectangle");
  const [width, height] = [finite(options.width, "width"), finite(options.height, "height")];
  const radius = Math.min(finite(options.radius ?? 0, "radius"), Math.abs(width) / 2, Math.abs(height) / 2);
  const path = new Path();
  if (radius > 0) {
    const [left, bottom] = [Math.min(width, 0) + radius, Math.min(height, 0) + radius];
    const [right, top] = [Math.max(width, 0) - radius, Math.max(height, 0) - radius];
    const centers = [
      [right, top],
      [left, top],
      [left, bottom],
      [right, bottom],
    ] as const;
    for (const [corner, center] of centers.entries()) {
      const angle = (corner * Math.PI) / 2;
      path[corner === 0 ? "moveTo" : "lineTo"](
        center[0] + radius * Math.cos(angle),
        center[1] + radius * Math.sin(angle),
      );
      addEllipticArc(path, center, [radius, radius], 0, angle, Math.PI / 2);
    }
    path.close();
  } else path.rect(0, 0, width, height);
  drawPath(requirePage(page, "drawRectangle"), path, placement(options), options);
}

export function drawEllipse(page: PDPage, options: DrawEllipseOptions): void {
  checkOptionNames(options, [...SHAPE_NAMES, "radius"], "ellipse");
  const { radius } = options;
  const [radiusX, radiusY] = typeof radius === "object" ? pair(radius, "radius") : [radius, radius];
  const path = new Path();
  path.moveTo(positive(radiusX, "radius"), 0);
  addEllipticArc(path, [0, 0], [radiusX, positive(radiusY, "radius")], 0, 0, 2 * Math.PI);
  path.close();
  drawPath(requirePage(page, "drawEllipse"), path, placement(options), options);
}

/** @param data The `d` attribute of an SVG path. */
export function drawSVGPath(page: PDPage, data: string, options: DrawSVGPathOptions = {}): void {
  checkOptionNames(options, [...SHAPE_NAMES, "scale"], "SVG path");
  const scale = positive(options.scale ?? 1, "scale");
  const path = new Path().append(parseSvgPath(data), scaling(scale, -scale));
  drawPath(requirePage(page, "drawSVGPath"), path, placement(options), options);
}
