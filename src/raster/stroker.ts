import type { Matrix } from "../as/geometry";
import { settle } from "../as/math";
import type { PolylineSink } from "./flatten";
import type { WorkMeter } from "./work-meter";

export type LineCap = "butt" | "round" | "square";
export type LineJoin = "miter" | "round" | "bevel";

/** ISO 32000-2, 8.4.3. */
export interface LineStyle {
  readonly width: number;
  readonly cap: LineCap;
  readonly join: LineJoin;
  readonly miterLimit: number;
  readonly dash: readonly number[];
  readonly dashPhase: number;
}

/**
 * Turns lines into the outline of their stroke, to be filled by the nonzero rule. It works in the pen's space, where
 * the pen is a circle of radius 1: the outline runs up one side of each subpath and back down the other.
 */
export class Stroker implements PolylineSink {
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];
  private readonly smooth: boolean[] = [];
  private count = 0;
  private hasSegment = false;
  private startsOutline = true;

  /** @param arcStep The angle between the points of a round cap or join. */
  constructor(
    private readonly style: LineStyle,
    private readonly toPen: Matrix,
    private readonly toDevice: Matrix,
    private readonly arcStep: number,
    private readonly sink: PolylineSink,
    private readonly meter: WorkMeter,
  ) {}

  moveTo(x: number, y: number): void {
    this.finish();
    this.addPoint(x, y, false);
  }

  lineTo(x: number, y: number, isSmooth: boolean): void {
    this.hasSegment = true;
    this.addPoint(x, y, isSmooth);
  }

  close(): void {
    const { xs, ys } = this;
    if (this.count === 0) return;
    if (this.count > 1 && this.isNear(this.count - 1, xs[0], ys[0])) this.count--;
    if (this.count === 1) this.dot();
    else {
      for (const step of [1, -1]) {
        this.startsOutline = true;
        this.side(step > 0 ? 0 : this.count - 1, step, this.count);
      }
    }
    // A segment after a close starts from the same first point.
    this.count = 1;
    this.hasSegment = false;
  }

  /** Ends an open subpath. */
  finish(): void {
    const { count } = this;
    if (count === 1 && this.hasSegment) this.dot();
    else if (count > 1) {
      this.startsOutline = true;
      this.side(1, 1, count - 2);
      this.cap(count - 2, count - 1);
      this.side(count - 2, -1, count - 2);
      this.cap(1, 0);
    }
    this.count = 0;
    this.hasSegment = false;
  }

  private addPoint(userX: number, userY: number, isSmooth: boolean): void {
    const m = this.toPen;
    const x = m[0] * userX + m[2] * userY + m[4];
    const y = m[1] * userX + m[3] * userY + m[5];
    if (this.count > 0 && this.isNear(this.count - 1, x, y)) return;
    // Each point makes two edges or more.
    if ((this.count & 0xffff) === 0xffff) {
      this.meter.spend(this.count);
      this.meter.task.enforce("maxOperators", this.count * 2, "The number of edges in a path");
    }
    this.xs[this.count] = x;
    this.ys[this.count] = y;
    this.smooth[this.count++] = isSmooth;
  }

  private isNear(index: number, x: number, y: number): boolean {
    return Math.abs(this.xs[index] - x) + Math.abs(this.ys[index] - y) < 1e-7;
  }

  private emit(x: number, y: number): void {
    const m = this.toDevice;
    if (this.startsOutline) this.sink.moveTo(m[0] * x + m[2] * y, m[1] * x + m[3] * y);
    else this.sink.lineTo(m[0] * x + m[2] * y, m[1] * x + m[3] * y, false);
    this.startsOutline = false;
  }

  /** The left side of `corners` points, from `first` on in the direction of `step`. */
  private side(first: number, step: number, corners: number): void {
    const { count } = this;
    for (let done = 0, at = first; done < corners; done++, at += step)
      this.corner((at - step + count) % count, at, (at + step + count) % count);
  }

  /** Joins the offset segments on either side of a point. */
  private corner(before: number, at: number, after: number): void {
    const { xs, ys } = this;
    const x = xs[at];
    const y = ys[at];
    const inLength = Math.sqrt((x - xs[before]) * (x - xs[before]) + (y - ys[before]) * (y - ys[before]));
    const outLength = Math.sqrt((xs[after] - x) * (xs[after] - x) + (ys[after] - y) * (ys[after] - y));
    // The unit normals.
    const inX = (ys[before] - y) / inLength;
    const inY = (x - xs[before]) / inLength;
    const outX = (y - ys[after]) / outLength;
    const outY = (xs[after] - x) / outLength;
    const cosine = inX * outX + inY * outY;
    const sine = inX * outY - inY * outX;
    const isInner = sine > 0;
    const join = this.smooth[at] ? "round" : this.style.join;
    const isSlight = 1 - cosine < 0.125 * this.arcStep * this.arcStep;
    // The offset lines meet tan(turn / 2) along the segments, and the miter is 1 / cos(turn / 2) long.
    const canMeet = isInner
      ? sine <= Math.min(inLength, outLength) * (1 + cosine) * 0.5
      : isSlight || (join === "miter" && this.style.miterLimit * this.style.miterLimit * (1 + cosine) >= 2);
    if (canMeet && cosine > -0.9999999) {
      this.emit(x + (inX + outX) / (1 + cosine), y + (inY + outY) / (1 + cosine));
      return;
    }
    this.emit(x + inX, y + inY);
    if (isInner) this.emit(x, y);
    else if (join === "round") this.arc(x, y, inX, inY, settle(Math.atan2(Math.abs(sine), cosine)));
    this.emit(x + outX, y + outY);
  }

  /** The points strictly inside a clockwise arc that starts at a unit vector from its centre. */
  private arc(x: number, y: number, startX: number, startY: number, angle: number): void {
    // A whole number of steps that rounding has put just over is still that number.
    const steps = Math.ceil(angle / this.arcStep - 1e-4);
    const cosine = settle(Math.cos(angle / steps));
    const sine = settle(Math.sin(angle / steps));
    for (let i = 1, dx = startX, dy = startY; i < steps; i++) {
      const turnedX = dx * cosine + dy * sine;
      dy = dy * cosine - dx * sine;
      dx = turnedX;
      this.emit(x + dx, y + dy);
    }
  }

  private cap(from: number, end: number): void {
    const x = this.xs[end];
    const y = this.ys[end];
    const length = Math.sqrt((x - this.xs[from]) ** 2 + (y - this.ys[from]) ** 2);
    const aheadX = (x - this.xs[from]) / length;
    const aheadY = (y - this.ys[from]) / length;
    const reach = this.style.cap === "square" ? 1 : 0;
    this.emit(x - aheadY + aheadX * reach, y + aheadX + aheadY * reach);
    if (this.style.cap === "round") this.arc(x, y, -aheadY, aheadX, Math.PI);
    this.emit(x + aheadY + aheadX * reach, y - aheadX + aheadY * reach);
  }

  /** A subpath of no length shows only with round caps (8.5.3.2). */
  private dot(): void {
    if (this.style.cap !== "round") return;
    this.startsOutline = true;
    this.emit(this.xs[0] + 1, this.ys[0]);
    this.arc(this.xs[0], this.ys[0], 1, 0, 2 * Math.PI);
  }
}
