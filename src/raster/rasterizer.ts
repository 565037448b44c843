import type { Matrix } from "../as/geometry";
import type { FillRule, Path } from "../as/path";
import { type FineMask, STEPS, sumFinely } from "./fine-mask";
import { flatten, type PolylineSink } from "./flatten";
import { Mask, type SpanSink } from "./mask";
import { boxToRect, EMPTY_BOX, type PixelBox } from "./pixel-box";
import { Slab } from "./slab";
import type { WorkMeter } from "./work-meter";

/** A tall shape is drawn in bands. Small ones stay in the processor's cache, but each goes through all the edges. */
const LEAST_BAND_CELLS = 2 ** 15;
const MOST_BAND_CELLS = 2 ** 20;
const BAND_CELLS_PER_EDGE = 2 ** 7;
/** A shorter stretch of even coverage stays in the span around it. */
const SHORTEST_RUN = 8;
const POINT_BATCH = 128;
/** What an edge costs, apart from the cells that it crosses. */
const WORK_PER_EDGE = 16;

function toCoverage(winding: number, isEvenOdd: boolean): number {
  const level = (Math.abs(winding) * 255 + 0.5) | 0;
  if (level <= 255 || !isEvenOdd) return Math.min(level, 255);
  return 255 - Math.abs((level % 510) - 255);
}

/**
 * Scan conversion by exact area. Each edge adds to the cells that it crosses the change of coverage that it makes
 * there, so a running sum along a row gives each pixel's coverage. A bit for each cell tells which were touched,
 * and the sum leaps over the rest.
 */
export class Rasterizer implements PolylineSink {
  private clip: PixelBox = EMPTY_BOX;
  /** Four numbers to an edge, already cut to the clip. */
  private edges = new Float64Array(1024);
  private edgeEnd = 0;
  /** The current point, and those after it that are not yet edges. */
  private readonly points = new Float64Array(POINT_BATCH + 2);
  private pointEnd = 2;
  /** The subpath's start, and the bounds of the edges. An array keeps them unboxed. */
  private readonly pen = new Float64Array(6);
  private cells = new Float32Array(0);
  private touched = new Int32Array(0);
  private coverages = new Uint8Array(0);
  private recent = new Int32Array(0);
  private readonly slab = new Slab();

  constructor(private readonly meter: WorkMeter) {}

  /** Starts a new shape. */
  reset(clip: PixelBox): this {
    const { pen, points } = this;
    this.clip = clip;
    this.edgeEnd = 0;
    this.pointEnd = 2;
    pen[0] = pen[1] = points[0] = points[1] = 0;
    pen[2] = pen[3] = Infinity;
    pen[4] = pen[5] = -Infinity;
    return this;
  }

  addPath(path: Path, matrix: Matrix, tolerance = 0.1): this {
    flatten(path, matrix, tolerance, boxToRect(this.clip), this);
    this.close();
    return this;
  }

  moveTo(x: number, y: number): void {
    this.close();
    const { points, pen } = this;
    points[0] = pen[0] = x;
    points[1] = pen[1] = y;
  }

  /** Short enough to be inlined, which spares boxing its numbers. */
  lineTo(x: number, y: number): void {
    const { points, pointEnd } = this;
    points[pointEnd] = x;
    points[pointEnd + 1] = y;
    this.pointEnd = pointEnd + 2;
    if (pointEnd === POINT_BATCH) this.joinPoints();
  }

  close(): void {
    if (this.pointEnd === 2 && this.points[0] === this.pen[0] && this.points[1] === this.pen[1]) return;
    this.lineTo(this.pen[0], this.pen[1]);
    this.joinPoints();
  }

  /** The pixels that the shape touches inside the clip. */
  get bounds(): PixelBox {
    const { pen } = this;
    if (this.edgeEnd === 0) return EMPTY_BOX;
    return {
      x0: Math.floor(pen[2]) | 0,
      y0: Math.floor(pen[3]) | 0,
      x1: Math.ceil(pen[4]) | 0,
      y1: Math.ceil(pen[5]) | 0,
    };
  }

  fill(rule: FillRule, sink: SpanSink): void {
    const { x0, y0, x1, y1 } = this.bounds;
    const width = x1 - x0;
    if (width <= 0) return;
    // Edges on the right border spill into two more cells.
    const words = (width + 2 + 31) >> 5;
    const bandCells = Math.min(LEAST_BAND_CELLS + (this.edgeEnd >> 2) * BAND_CELLS_PER_EDGE, MOST_BAND_CELLS);
    const bandRows = Math.min(y1 - y0, Math.max(1, (bandCells / (words * 32)) | 0));
    this.reserve(words * bandRows);
    if (this.coverages.length < width) this.coverages = new Uint8Array(width * 2);
    for (let top = y0; top < y1; top += bandRows) {
      const rows = Math.min(bandRows, y1 - top);
      this.accumulate(x0, top, width, rows, words * 32);
      for (let row = 0; row < rows; row++)
        this.sweep(row * words, words, x0, top + row, width, rule === "evenodd", sink);
    }
  }

  /** The whole of a small shape, by the nonzero rule. Nearly all its cells are touched, so all are summed. */
  toMask(): Mask {
    const box = this.bounds;
    const width = box.x1 - box.x0;
    const rows = box.y1 - box.y0;
    const stride = this.accumulateWhole(box);
    const start = this.slab.take(width * rows);
    const { cells } = this;
    const data = this.slab.bytes;
    for (let row = 0, to = start; row < rows; row++) {
      let cell = row * stride;
      for (let winding = 0, end = cell + width; cell < end; cell++) {
        winding += cells[cell];
        cells[cell] = 0;
        data[to++] = toCoverage(winding, false);
      }
      cells[cell] = 0;
      cells[cell + 1] = 0;
    }
    return new Mask(box, data.subarray(start, start + width * rows));
  }

  /** The same, for a shape that was given in steps, not pixels. */
  toFineMask(): FineMask {
    const box = this.bounds;
    const stride = this.accumulateWhole(box);
    if (this.recent.length < stride) this.recent = new Int32Array(stride * 2);
    return sumFinely(box, this.cells, stride, this.recent, this.slab);
  }

  /** Gives the cells in a row. The caller has to clear them. */
  private accumulateWhole({ x0, y0, x1, y1 }: PixelBox): number {
    const stride = x1 - x0 + STEPS - 1;
    const words = (stride * (y1 - y0 + STEPS - 1) + 31) >> 5;
    this.reserve(words);
    this.meter.spend(words * 32);
    this.accumulate(x0, y0, x1 - x0, y1 - y0, stride);
    const { touched } = this;
    for (let word = 0; word < words; word++) touched[word] = 0;
    return stride;
  }

  private reserve(words: number): void {
    if (this.touched.length >= words) return;
    this.touched = new Int32Array(Math.max(words, Math.min(this.touched.length * 2 + 64, MOST_BAND_CELLS / 32)));
    this.cells = new Float32Array(this.touched.length * 32);
  }

  /** Makes edges of the points that are waiting. The last stays as the current point. */
  private joinPoints(): void {
    const { points, pointEnd } = this;
    const { x0, y0, x1, y1 } = this.clip;
    for (let i = 2; i < pointEnd; i += 2) {
      const fromX = points[i - 2];
      const fromY = points[i - 1];
      const x = points[i];
      const y = points[i + 1];
      if (fromY === y) continue;
      const isWithinRows = fromY >= y0 && fromY <= y1 && y >= y0 && y <= y1;
      if (isWithinRows && fromX >= x0 && fromX <= x1 && x >= x0 && x <= x1) this.addEdge(fromX, fromY, x, y);
      else this.addCutEdge(fromX, fromY, x, y);
    }
    points[0] = points[pointEnd - 2];
    points[1] = points[pointEnd - 1];
    this.pointEnd = 2;
  }

  private growEdges(): void {
    this.meter.spend(this.edgeEnd);
    this.meter.task.enforce("maxOperators", this.edgeEnd / 2, "The number of edges in a path");
    const grown = new Float64Array(this.edgeEnd * 2);
    grown.set(this.edges);
    this.edges = grown;
  }

  private addEdge(fromX: number, fromY: number, toX: number, toY: number): void {
    if (this.edgeEnd === this.edges.length) this.growEdges();
    const { edges, edgeEnd, pen } = this;
    edges[edgeEnd] = fromX;
    edges[edgeEnd + 1] = fromY;
    edges[edgeEnd + 2] = toX;
    edges[edgeEnd + 3] = toY;
    this.edgeEnd = edgeEnd + 4;
    const left = fromX < toX ? fromX : toX;
    const top = fromY < toY ? fromY : toY;
    const right = fromX < toX ? toX : fromX;
    const bottom = fromY < toY ? toY : fromY;
    if (left < pen[2]) pen[2] = left;
    if (top < pen[3]) pen[3] = top;
    if (right > pen[4]) pen[4] = right;
    if (bottom > pen[5]) pen[5] = bottom;
  }

  /** What lies above or below the clip is dropped. What lies beside it still winds, so it is moved onto the border. */
  private addCutEdge(fromX: number, fromY: number, toX: number, toY: number): void {
    this.meter.spend(WORK_PER_EDGE);
    const { x0, y0, x1, y1 } = this.clip;
    const startY = Math.min(Math.max(fromY, y0), y1);
    const endY = Math.min(Math.max(toY, y0), y1);
    const slope = (toX - fromX) / (toY - fromY);
    if (startY === endY || !Number.isFinite(slope + fromX + fromY + toY)) return;
    const crossingOf = (x: number): number =>
      slope === 0
        ? startY
        : Math.min(Math.max(fromY + (x - fromX) / slope, Math.min(startY, endY)), Math.max(startY, endY));
    const xAt = (y: number): number => Math.min(Math.max(fromX + (y - fromY) * slope, x0), x1);
    let y = startY;
    for (const nextY of [crossingOf(fromX < toX ? x0 : x1), crossingOf(fromX < toX ? x1 : x0), endY]) {
      if (nextY !== y) this.addEdge(xAt(y), y, xAt(nextY), nextY);
      y = nextY;
    }
  }

  private accumulate(originX: number, originY: number, width: number, rows: number, stride: number): void {
    const { edges, edgeEnd, cells, touched } = this;
    // A variable that is now a parameter and now a fraction would be boxed at each step. Arithmetic prevents that.
    const rightEnd = width + 0.5 - 0.5;
    const bottomEnd = rows + 0.5 - 0.5;
    let work = (rows * stride) >> 5;
    for (let i = 0; i < edgeEnd; i += 4) {
      if (work > 0xffff) {
        this.meter.spend(work);
        work = 0;
      }
      const goesDown = edges[i + 1] < edges[i + 3];
      const upper = goesDown ? i : i + 2;
      const lower = goesDown ? i + 2 : i;
      work += WORK_PER_EDGE;
      if (edges[lower + 1] <= originY || edges[upper + 1] >= originY + rows) continue;
      const direction = goesDown ? 1 : -1;
      const slope = (edges[lower] - edges[upper]) / (edges[lower + 1] - edges[upper + 1]);
      const endY = Math.min(edges[lower + 1] - originY, bottomEnd);
      let y = edges[upper + 1] - originY;
      let x = edges[upper] - originX;
      if (y < 0) {
        x -= y * slope;
        y = 0;
      }
      for (let row = y | 0; y < endY; row++) {
        const nextY = row + 1 < endY ? row + 1 : endY;
        const nextX = x + (nextY - y) * slope;
        const height = (nextY - y) * direction;
        let left = x < nextX ? x : nextX;
        let right = x < nextX ? nextX : x;
        if (!(left > 0)) left = 0;
        if (!(right < rightEnd)) right = rightEnd;
        let column = left | 0;
        let cell = row * stride + column;
        work += 2;
        if (right <= column + 1) {
          const beyond = height * ((left + right) * 0.5 - column);
          cells[cell] += height - beyond;
          cells[cell + 1] += beyond;
          touched[cell >> 5] |= 1 << cell;
          cell++;
        } else {
          const heightPerColumn = height / (right - left);
          work += (right - left) | 0;
          for (; left < right; left = ++column, cell++) {
            const end = column + 1 < right ? column + 1 : right;
            const share = heightPerColumn * (end - left);
            const beyond = share * ((left + end) * 0.5 - column);
            cells[cell] += share - beyond;
            cells[cell + 1] += beyond;
            touched[cell >> 5] |= 1 << cell;
          }
        }
        touched[cell >> 5] |= 1 << cell;
        x = nextX;
        y = nextY;
      }
    }
    this.meter.spend(work);
  }

  /** Sums one row, hands it to the sink, and leaves its cells clear. */
  private sweep(
    firstWord: number,
    words: number,
    x0: number,
    y: number,
    width: number,
    isEvenOdd: boolean,
    sink: SpanSink,
  ): void {
    const { cells, touched, coverages } = this;
    let winding = 0;
    let coverage = 0;
    let spanStart = 0;
    let next = 0;
    for (let word = 0; word < words; word++) {
      let bits = touched[firstWord + word];
      if (bits === 0) continue;
      touched[firstWord + word] = 0;
      for (; bits !== 0; bits &= bits - 1) {
        const column = (word << 5) + 31 - Math.clz32(bits & -bits);
        const end = Math.min(column, width);
        if (end - next >= SHORTEST_RUN || next === 0) {
          if (next > spanStart) sink.span(y, x0 + spanStart, next - spanStart, coverages, spanStart);
          if (coverage !== 0) sink.run(y, x0 + next, end - next, coverage);
          spanStart = end;
        } else for (let gap = next; gap < end; gap++) coverages[gap] = coverage;
        const cell = (firstWord << 5) + column;
        winding += cells[cell];
        cells[cell] = 0;
        coverage = toCoverage(winding, isEvenOdd);
        if (column < width) coverages[column] = coverage;
        next = Math.min(column + 1, width);
      }
    }
    if (next > spanStart) sink.span(y, x0 + spanStart, next - spanStart, coverages, spanStart);
  }
}
