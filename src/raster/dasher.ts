import type { Rect } from "../as/geometry";
import { hypot } from "../as/math";
import type { PolylineSink } from "./flatten";
import type { WorkMeter } from "./work-meter";

/** A dash of no length is given this share of the pattern's, so that its caps know which way the line runs. */
const DOT_LENGTH = 1e-4;
/** Dashes and gaps in one path. A line that would need more is drawn solid. */
const MOST_PIECES = 2 ** 19;
const WORK_PER_PIECE = 4;

/** Cuts lines into dashes (ISO 32000-2, 8.4.3.6). Parts outside `visible` are stepped over by arithmetic. */
export class Dasher implements PolylineSink {
  private readonly lengths: readonly number[];
  private readonly period: number;
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;
  /** The current entry of `lengths`, of which the even ones are dashes, and what is left of it. */
  private index = 0;
  private left = 0;
  private isDrawing = false;
  private piecesLeft = MOST_PIECES;

  constructor(
    lengths: readonly number[],
    private readonly phase: number,
    private readonly visible: Rect,
    private readonly sink: PolylineSink,
    private readonly meter: WorkMeter,
  ) {
    const even = lengths.length % 2 === 0 ? lengths : [...lengths, ...lengths];
    const total = even.reduce((sum, length) => sum + length, 0);
    this.lengths = even.map((length, i) => (length === 0 && i % 2 === 0 ? total * DOT_LENGTH : length));
    this.period = this.lengths.reduce((sum, length) => sum + length, 0);
  }

  moveTo(x: number, y: number): void {
    this.x = this.startX = x;
    this.y = this.startY = y;
    this.index = 0;
    this.left = this.lengths[0];
    this.skip(((this.phase % this.period) + this.period) % this.period);
  }

  lineTo(toX: number, toY: number, isSmooth: boolean): void {
    const { x, y, sink } = this;
    const length = hypot(toX - x, toY - y);
    this.x = toX;
    this.y = toY;
    if (length === 0 && this.index % 2 === 0) this.drawSolid(x, y, x, y, isSmooth);
    if (!(length > 0 && length < Infinity)) return;
    const [enter, leave] = this.visiblePart(x, y, toX - x, toY - y);
    if (enter > 0) this.skip(length * Math.min(enter, 1));
    if (enter >= 1) return;

    const unitX = (toX - x) / length;
    const unitY = (toY - y) / length;
    const fromX = x + (toX - x) * enter;
    const fromY = y + (toY - y) * enter;
    const { visible } = this;
    const span = Math.min((leave - enter) * length, visible[2] - visible[0] + visible[3] - visible[1]);
    const pieces = (span / this.period) * this.lengths.length;
    if (!(pieces <= this.piecesLeft)) {
      this.drawSolid(x, y, toX, toY, isSmooth);
      return;
    }
    this.piecesLeft -= pieces;
    for (let done = 0; done < span; ) {
      const step = Math.min(this.left, span - done);
      const isDash = this.index % 2 === 0;
      if (isDash && !this.isDrawing) sink.moveTo(fromX + unitX * done, fromY + unitY * done);
      done = step < this.left ? span : done + step;
      if (isDash) sink.lineTo(fromX + unitX * done, fromY + unitY * done, isSmooth);
      this.left -= step;
      this.isDrawing = isDash && this.left > 0;
      if (this.left <= 0) this.advance();
    }
    if (leave < 1) this.skip(length * (1 - leave));
  }

  close(): void {
    this.lineTo(this.startX, this.startY, false);
    this.moveTo(this.startX, this.startY);
  }

  private drawSolid(x: number, y: number, toX: number, toY: number, isSmooth: boolean): void {
    if (!this.isDrawing) this.sink.moveTo(x, y);
    this.sink.lineTo(toX, toY, isSmooth);
    this.isDrawing = true;
  }

  private advance(): void {
    this.meter.spend(WORK_PER_PIECE);
    this.index = (this.index + 1) % this.lengths.length;
    this.left = this.lengths[this.index];
  }

  private skip(distance: number): void {
    this.isDrawing = false;
    let rest = distance % this.period;
    for (; rest >= this.left; this.advance()) rest -= this.left;
    this.left -= rest;
  }

  /** The fractions of a line at which it enters and leaves the visible area; both 1 if it misses. */
  private visiblePart(x: number, y: number, dx: number, dy: number): [enter: number, leave: number] {
    const [left, bottom, right, top] = this.visible;
    const crossings = (from: number, delta: number, least: number, most: number): [number, number] => {
      if (delta === 0) return from < least || from > most ? [1, 0] : [0, 1];
      return delta > 0
        ? [(least - from) / delta, (most - from) / delta]
        : [(most - from) / delta, (least - from) / delta];
    };
    const across = crossings(x, dx, left, right);
    const along = crossings(y, dy, bottom, top);
    const enter = Math.max(0, across[0], along[0]);
    const leave = Math.min(1, across[1], along[1]);
    return enter < leave ? [enter, leave] : [1, 1];
  }
}
