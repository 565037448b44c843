import type { Matrix, Quad, Rect } from "cospdf";

export const toDOMMatrix = (matrix: Matrix): DOMMatrix => new DOMMatrix([...matrix]);

export function quadOf([left, bottom, right, top]: Rect, matrix = new DOMMatrix()): Quad {
  const at = (x: number, y: number): [number, number] => {
    const point = matrix.transformPoint({ x, y });
    return [point.x, point.y];
  };
  return [...at(left, top), ...at(right, top), ...at(left, bottom), ...at(right, bottom)];
}

export function transformRect(rect: Rect, matrix: DOMMatrix): Rect {
  const [x1, y1, x2, y2, x3, y3, x4, y4] = quadOf(rect, matrix);
  return [Math.min(x1, x2, x3, x4), Math.min(y1, y2, y3, y4), Math.max(x1, x2, x3, x4), Math.max(y1, y2, y3, y4)];
}

/** Undefined if they have nothing in common. */
export function intersect(a: Rect, b: Rect): Rect | undefined {
  const rect: Rect = [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
  return rect[0] <= rect[2] && rect[1] <= rect[3] ? rect : undefined;
}
