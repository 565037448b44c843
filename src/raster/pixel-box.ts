import { clamp, type Rect } from "../as/geometry";

/** Whole pixels: x0 and y0 are inside, x1 and y1 just outside. */
export interface PixelBox {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

export const EMPTY_BOX: PixelBox = { x0: 0, y0: 0, x1: 0, y1: 0 };

const FAR = 2 ** 29;
/** Rounding error must not add a row of pixels. */
const SLACK = 0.002;

/** The pixels that a rectangle touches. */
export function boxAround(rect: Rect): PixelBox {
  return {
    x0: Math.floor(clamp(rect[0] + SLACK, -FAR, FAR)) | 0,
    y0: Math.floor(clamp(rect[1] + SLACK, -FAR, FAR)) | 0,
    x1: Math.ceil(clamp(rect[2] - SLACK, -FAR, FAR)) | 0,
    y1: Math.ceil(clamp(rect[3] - SLACK, -FAR, FAR)) | 0,
  };
}

/** One box whose numbers the engine does not hold as integers would slow all boxes, as they share a layout. */
export function boxOfSize(width: number, height: number): PixelBox {
  return boxAround([0, 0, width, height]);
}

export function intersectBoxes(a: PixelBox, b: PixelBox): PixelBox {
  const box = {
    x0: Math.max(a.x0, b.x0),
    y0: Math.max(a.y0, b.y0),
    x1: Math.min(a.x1, b.x1),
    y1: Math.min(a.y1, b.y1),
  };
  return isEmptyBox(box) ? EMPTY_BOX : box;
}

export function uniteBoxes(a: PixelBox, b: PixelBox): PixelBox {
  if (isEmptyBox(a) || isEmptyBox(b)) return isEmptyBox(a) ? b : a;
  return { x0: Math.min(a.x0, b.x0), y0: Math.min(a.y0, b.y0), x1: Math.max(a.x1, b.x1), y1: Math.max(a.y1, b.y1) };
}

export function isEmptyBox(box: PixelBox): boolean {
  return box.x0 >= box.x1 || box.y0 >= box.y1;
}

export function containsBox(outer: PixelBox, inner: PixelBox): boolean {
  return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 && outer.y1 >= inner.y1;
}

export function areaOf(box: PixelBox): number {
  return (box.x1 - box.x0) * (box.y1 - box.y0);
}

export function boxToRect(box: PixelBox, margin = 0): Rect {
  return [box.x0 - margin, box.y0 - margin, box.x1 + margin, box.y1 + margin];
}
