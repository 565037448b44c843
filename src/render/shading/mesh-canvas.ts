import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";
import type { MeshColoring } from "../../pd/shading/shading";
import { SpanWriter } from "./span-writer";

/** A pixel this near an outline, with paint on both sides of it, is in a crack. */
const CRACK_WIDTH = 0.3;
// Work is counted in the time that a pixel takes.
const WORK_PER_ROW = 8;
const WORK_PER_OPERATOR = 128;
const WORK_PER_CHECKPOINT = 2 ** 17;

/**
 * Pixels to draw a mesh on, with their centres at whole coordinates. A mesh takes two passes: `fillTriangle` paints
 * the centres that it covers, and then its outlines are followed to mend what fell between the centres.
 *
 * A vertex is an offset into an array, where its x and y are followed by its channels.
 */
export class MeshCanvas {
  readonly pixels: Int32Array;
  readonly vertexSize: number;
  private readonly spans: SpanWriter;
  private work = 0;
  private nextCheckpoint = 0;

  constructor(
    readonly width: number,
    readonly height: number,
    coloring: MeshColoring,
    meshSize: number,
    private readonly task: Task,
  ) {
    this.pixels = new Int32Array(width * height);
    this.vertexSize = 2 + coloring.channels;
    this.spans = new SpanWriter(coloring, this.pixels, width, meshSize, task);
  }

  /** A few bytes of mesh can cover the whole canvas, again and again. */
  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextCheckpoint) return;
    this.nextCheckpoint = this.work + WORK_PER_CHECKPOINT;
    this.task.checkpoint();
    this.task.enforce("maxOperators", this.work / WORK_PER_OPERATOR, "The work of painting a mesh shading");
  }

  /** Whether the bounds of the first `count` points, which are `size` apart, are off the canvas. */
  misses(points: Float64Array, count: number, size: number): boolean {
    let sides = 0;
    for (let i = 0; i < count * size; i += size) {
      const x = points[i];
      const y = points[i + 1];
      sides |= (x > -1 ? 1 : 0) | (x < this.width ? 2 : 0) | (y > -1 ? 4 : 0) | (y < this.height ? 8 : 0);
    }
    return sides !== 15;
  }

  fillTriangle(vertices: Float64Array, a: number, b: number, c: number): void {
    const isInOrder = vertices[a + 1] <= vertices[b + 1];
    const higher = isInOrder ? a : b;
    const lower = isInOrder ? b : a;
    const top = vertices[c + 1] < vertices[higher + 1] ? c : higher;
    const bottom = vertices[c + 1] >= vertices[lower + 1] ? c : lower;
    const middle = a + b + c - top - bottom;
    this.spend(4 * WORK_PER_ROW);
    if (Math.max(vertices[a], vertices[b], vertices[c]) < 0) return;
    if (Math.min(vertices[a], vertices[b], vertices[c]) > this.width) return;
    this.fillRows(vertices, top, bottom, top, middle);
    this.fillRows(vertices, top, bottom, middle, bottom);
  }

  /** Paints where an outline runs between unpainted centres, or along a crack between two parts of the mesh. */
  mendEdge(vertices: Float64Array, from: number, to: number): void {
    this.mendCrossings(vertices, from, to, 0);
    this.mendCrossings(vertices, from, to, 1);
  }

  /** Paints a vertex that has no paint around it: its part of the mesh crosses no row or column of centres. */
  mendPoint(vertices: Float64Array, vertex: number): void {
    const { pixels, width, spans } = this;
    const x = vertices[vertex];
    const y = vertices[vertex + 1];
    if (!(x >= 0 && x < width - 1 && y >= 0 && y < this.height - 1)) return;
    const corner = (y | 0) * width + (x | 0);
    if (pixels[corner] | pixels[corner + 1] | pixels[corner + width] | pixels[corner + width + 1]) return;
    for (let i = 0; i < spans.first.length; i++) spans.first[i] = vertices[vertex + 2 + i];
    spans.write(((y + 0.5) | 0) * width + ((x + 0.5) | 0), 1);
  }

  /**
   * Fills the rows that the short edge spans, up to the long edge. Each crossing is worked out from its edge's two
   * ends alone, so triangles that share an edge agree on it exactly.
   */
  private fillRows(vertices: Float64Array, longTop: number, longEnd: number, shortTop: number, shortEnd: number): void {
    const { width, height, spans } = this;
    const { first, step } = spans;
    const firstRow = Math.ceil(clamp(vertices[shortTop + 1], 0, height)) | 0;
    const endRow = Math.ceil(clamp(vertices[shortEnd + 1], 0, height)) | 0;
    if (firstRow >= endRow) return;
    const longScale = 1 / (vertices[longEnd + 1] - vertices[longTop + 1]);
    const shortScale = 1 / (vertices[shortEnd + 1] - vertices[shortTop + 1]);
    for (let y = firstRow; y < endRow; y++) {
      const onLong = (y - vertices[longTop + 1]) * longScale;
      const onShort = (y - vertices[shortTop + 1]) * shortScale;
      const longX = vertices[longTop] + onLong * (vertices[longEnd] - vertices[longTop]);
      const shortX = vertices[shortTop] + onShort * (vertices[shortEnd] - vertices[shortTop]);
      const start = Math.ceil(clamp(Math.min(longX, shortX), 0, width)) | 0;
      const count = (Math.ceil(clamp(Math.max(longX, shortX), 0, width)) | 0) - start;
      this.spend(WORK_PER_ROW + Math.max(count, 0));
      if (count <= 0) continue;
      const perColumn = 1 / (shortX - longX);
      for (let i = 2; i < first.length + 2; i++) {
        const longValue = vertices[longTop + i] + onLong * (vertices[longEnd + i] - vertices[longTop + i]);
        const shortValue = vertices[shortTop + i] + onShort * (vertices[shortEnd + i] - vertices[shortTop + i]);
        const slope = (shortValue - longValue) * perColumn;
        step[i - 2] = slope;
        first[i - 2] = longValue + (start - longX) * slope;
      }
      spans.write(y * width + start, count);
    }
  }

  /** Looks at the centres on both sides of an edge, in each column (axis 0) or row (axis 1) that it crosses. */
  private mendCrossings(vertices: Float64Array, from: number, to: number, axis: number): void {
    const { pixels, width, height, spans } = this;
    const lines = axis === 0 ? width : height;
    const origin = vertices[from + axis];
    const firstLine = Math.ceil(clamp(Math.min(origin, vertices[to + axis]), 0, lines)) | 0;
    const endLine = Math.ceil(clamp(Math.max(origin, vertices[to + axis]), 0, lines)) | 0;
    if (firstLine >= endLine) return;
    this.spend(2 * (endLine - firstLine));
    const lineStride = axis === 0 ? 1 : width;
    const crossStride = axis === 0 ? width : 1;
    const crossEnd = (axis === 0 ? height : width) - 1.5;
    const crossOrigin = vertices[from + 1 - axis];
    const crossLength = vertices[to + 1 - axis] - crossOrigin;
    const scale = 1 / (vertices[to + axis] - origin);
    for (let line = firstLine; line < endLine; line++) {
      const fraction = (line - origin) * scale;
      const crossing = crossOrigin + fraction * crossLength;
      if (!(crossing >= 0.5 && crossing < crossEnd)) continue;
      const nearest = (crossing + 0.5) | 0;
      const offset = line * lineStride + nearest * crossStride;
      if (pixels[offset] !== 0) continue;
      const distance = Math.abs(crossing - nearest);
      const before = pixels[offset - crossStride] !== 0;
      const after = pixels[offset + crossStride] !== 0;
      const isBesidePaint = crossing === nearest ? before || after : crossing < nearest ? before : after;
      if (isBesidePaint && !(before && after && distance < CRACK_WIDTH)) continue;
      for (let i = 2; i < this.vertexSize; i++) {
        spans.first[i - 2] = vertices[from + i] + fraction * (vertices[to + i] - vertices[from + i]);
      }
      spans.write(offset, 1);
    }
  }
}
