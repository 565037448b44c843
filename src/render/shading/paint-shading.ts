import { clamp, concat, invert, type Matrix, type Rect, transformRect, translation } from "../../as/geometry";
import type { Task } from "../../as/task";
import { rgbToPixel } from "../../codec/color/color-transform";
import type { Mesh, Shading } from "../../pd/shading/shading";
import { MeshCanvas } from "./mesh-canvas";
import { paintAxial } from "./paint-axial";
import { paintFunction } from "./paint-function";
import { paintPatches } from "./paint-patches";
import { paintRadial } from "./paint-radial";
import { paintTriangles } from "./paint-triangles";
import { RectSpans, type Region } from "./region";

/** The device pixels from (x0, y0) on, row by row, as R | G << 8 | B << 16 | A << 24. They start as 0. */
export interface ShadingTarget {
  readonly x0: number;
  readonly y0: number;
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint32Array;
}

/** The part of a region that a rectangle touches, with room for what is thickened to a pixel. */
function narrow(region: Region, bounds: Rect): Region {
  return {
    pixels: region.pixels,
    stride: region.stride,
    left: Math.ceil(clamp(bounds[0] - 1, 0, region.right)) | 0,
    top: Math.ceil(clamp(bounds[1] - 1, 0, region.bottom)) | 0,
    right: Math.ceil(clamp(bounds[2] + 1, 0, region.right)) | 0,
    bottom: Math.ceil(clamp(bounds[3] + 1, 0, region.bottom)) | 0,
  };
}

/** Mending looks at a pixel's neighbours, so a mesh is drawn with a margin of one pixel and then copied. */
function paintMesh(mesh: Mesh, matrix: Matrix, meshSize: number, region: Region, task: Task): void {
  const { pixels, stride, left, top, right, bottom } = region;
  const canvas = new MeshCanvas(right - left + 2, bottom - top + 2, mesh.coloring, meshSize, task);
  const toCanvas = concat(matrix, translation(1 - left, 1 - top));
  if (mesh.kind === "triangles") paintTriangles(mesh, toCanvas, canvas);
  else paintPatches(mesh, toCanvas, canvas);
  for (let y = top; y < bottom; y++) {
    const start = (y - top + 1) * canvas.width + 1;
    pixels.set(canvas.pixels.subarray(start, start + right - left), y * stride + left);
  }
}

function paintGeometry(shading: Shading, matrix: Matrix, inverse: Matrix, whole: Region, task: Task): void {
  const { geometry } = shading;
  const bounds = shading.bounds && transformRect(matrix, shading.bounds);
  const region = bounds ? narrow(whole, bounds) : whole;
  if (region.left >= region.right || region.top >= region.bottom) return;
  if ("points" in geometry) {
    const meshSize = bounds ? Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) : 0;
    paintMesh(geometry, matrix, meshSize, region, task);
  } else if (geometry.kind === "function") paintFunction(geometry, matrix, region, task);
  else if (geometry.kind === "axial") paintAxial(geometry, inverse, region, task);
  else paintRadial(geometry, inverse, region, task);
}

function fillBackground({ pixels, stride, bottom }: Region, pixel: number): void {
  for (let i = 0; i < stride * bottom; i++) if (pixels[i] === 0) pixels[i] = pixel;
}

function clearOutside(bbox: Rect, inverse: Matrix, whole: Region): void {
  const { pixels, stride } = whole;
  const spans = new RectSpans(bbox, inverse, whole);
  for (let y = 0; y < whole.bottom; y++) {
    spans.moveTo(y);
    pixels.fill(0, y * stride, y * stride + spans.start);
    pixels.fill(0, y * stride + spans.end, (y + 1) * stride);
  }
}

/**
 * Writes an opaque pixel wherever the shading is defined at the pixel's centre (ISO 32000-2, 8.7.4).
 *
 * @param matrix From shading space to device pixels.
 * @param useBackground True for a pattern, and false for the operator `sh`.
 */
export function paintShading(
  shading: Shading,
  matrix: Matrix,
  target: ShadingTarget,
  useBackground: boolean,
  task: Task,
): void {
  const { width, height } = target;
  const toCentres = concat(matrix, translation(-target.x0 - 0.5, -target.y0 - 0.5));
  const inverse = invert(toCentres);
  if (!inverse || shading.isInvisible) return;
  const pixels = new Int32Array(target.pixels.buffer, target.pixels.byteOffset, width * height);
  const whole: Region = { pixels, stride: width, left: 0, top: 0, right: width, bottom: height };
  paintGeometry(shading, toCentres, inverse, whole, task);
  if (useBackground && shading.background !== undefined) fillBackground(whole, rgbToPixel(shading.background));
  if (shading.bbox) clearOutside(shading.bbox, inverse, whole);
}
