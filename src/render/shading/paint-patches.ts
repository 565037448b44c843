import type { Matrix } from "../../as/geometry";
import type { PatchMesh } from "../../pd/shading/shading";
import type { MeshCanvas } from "./mesh-canvas";
import { ALONG_U, ALONG_V, choosePatchSteps, curveSteps, MAX_STEPS } from "./patch-steps";

const WORK_PER_PATCH = 128;

/** One coordinate of a cubic Bézier curve. At 0 and 1 it is exactly that of an end. */
function cubicAt(points: Float64Array, start: number, along: number, t: number): number {
  const s = 1 - t;
  const inner = 3 * s * t * (s * points[start + along] + t * points[start + 2 * along]);
  return s * s * s * points[start] + inner + t * t * t * points[start + 3 * along];
}

class PatchPainter {
  private readonly net = new Float64Array(32);
  private readonly corners: Float64Array;
  private readonly steps = new Int32Array(2);
  /** The control points of a curve of constant v, and the channels at its two ends. */
  private readonly curve = new Float64Array(8);
  private readonly ends: Float64Array;
  /** Room for two rows of the grid. */
  private readonly vertices: Float64Array;
  private readonly channels: number;

  constructor(
    private readonly mesh: PatchMesh,
    private readonly matrix: Matrix,
    private readonly canvas: MeshCanvas,
  ) {
    this.channels = mesh.coloring.channels;
    this.corners = new Float64Array(4 * this.channels);
    this.ends = new Float64Array(2 * this.channels);
    this.vertices = new Float64Array(2 * (MAX_STEPS + 1) * canvas.vertexSize);
  }

  /** Tells whether the patch can touch the canvas. */
  load(patch: number): boolean {
    const { net, corners, matrix, canvas } = this;
    const { points, values } = this.mesh;
    canvas.spend(WORK_PER_PATCH);
    for (let i = 0; i < 32; i += 2) {
      const x = points[32 * patch + i];
      const y = points[32 * patch + i + 1];
      net[i] = matrix[0] * x + matrix[2] * y + matrix[4];
      net[i + 1] = matrix[1] * x + matrix[3] * y + matrix[5];
    }
    for (let i = 0; i < corners.length; i++) corners[i] = values[patch * corners.length + i];
    return !canvas.misses(net, 16, 2);
  }

  /** Where a patch folds, the greater v is on top, and then the greater u. So v is the outer loop. */
  fill(): void {
    const { canvas, vertices, steps } = this;
    const size = canvas.vertexSize;
    choosePatchSteps(this.net, this.corners, steps);
    const stepsU = steps[0];
    const stepsV = steps[1];
    const rowSize = (stepsU + 1) * size;
    this.traceRow(0, stepsU, 0);
    for (let row = 1; row <= stepsV; row++) {
      const current = (row & 1) * rowSize;
      const previous = rowSize - current;
      this.traceRow(row / stepsV, stepsU, current);
      for (let i = 0; i < stepsU * size; i += size) {
        canvas.fillTriangle(vertices, previous + i, previous + i + size, current + i);
        canvas.fillTriangle(vertices, previous + i + size, current + i, current + i + size);
      }
    }
  }

  mend(): void {
    this.mendSide(0, ALONG_V, 0, 1);
    this.mendSide(0, ALONG_U, 0, 3);
    this.mendSide(3 * ALONG_U, ALONG_V, 3, 2);
    this.mendSide(3 * ALONG_V, ALONG_U, 1, 2);
    this.canvas.mendPoint(this.vertices, 0);
  }

  private mendSide(start: number, along: number, fromCorner: number, toCorner: number): void {
    const { canvas, corners, ends, channels } = this;
    const size = canvas.vertexSize;
    const steps = curveSteps(this.net, start, along);
    for (let i = 0; i < channels; i++) {
      ends[i] = corners[fromCorner * channels + i];
      ends[channels + i] = corners[toCorner * channels + i];
    }
    this.trace(this.net, start, along, steps, 0);
    for (let i = 0; i < steps * size; i += size) canvas.mendEdge(this.vertices, i, i + size);
  }

  private traceRow(v: number, steps: number, offset: number): void {
    const { net, curve, corners, ends, channels } = this;
    for (let i = 0; i < 8; i++) curve[i] = cubicAt(net, (i >> 1) * ALONG_U + (i & 1), ALONG_V, v);
    for (let i = 0; i < channels; i++) {
      ends[i] = corners[i] * (1 - v) + corners[channels + i] * v;
      ends[channels + i] = corners[3 * channels + i] * (1 - v) + corners[2 * channels + i] * v;
    }
    this.trace(curve, 0, 2, steps, offset);
  }

  /** Writes the vertices along a curve, with channels that run from one of `ends` to the other. */
  private trace(points: Float64Array, start: number, along: number, steps: number, offset: number): void {
    const { vertices, ends, channels } = this;
    this.canvas.spend(steps * this.canvas.vertexSize);
    for (let step = 0, position = offset; step <= steps; step++) {
      const t = step / steps;
      vertices[position++] = cubicAt(points, start, along, t);
      vertices[position++] = cubicAt(points, start + 1, along, t);
      for (let i = 0; i < channels; i++) vertices[position++] = ends[i] * (1 - t) + ends[channels + i] * t;
    }
  }
}

/** Types 6 and 7 (ISO 32000-2, 8.7.4.5.7 and 8.7.4.5.8). */
export function paintPatches(mesh: PatchMesh, matrix: Matrix, canvas: MeshCanvas): void {
  const painter = new PatchPainter(mesh, matrix, canvas);
  const count = mesh.points.length / 32;
  for (let patch = 0; patch < count; patch++) if (painter.load(patch)) painter.fill();
  for (let patch = 0; patch < count; patch++) if (painter.load(patch)) painter.mend();
}
