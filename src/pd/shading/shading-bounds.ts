import { intersectRects, type Rect, transformRect } from "../../as/geometry";
import type { Gradient, Shading } from "./shading";

function boundsOfPoints(points: Float64Array): Rect {
  if (points.length === 0) return [0, 0, 0, 0];
  let [xMin, yMin, xMax, yMax] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    xMin = Math.min(xMin, points[i]);
    xMax = Math.max(xMax, points[i]);
    yMin = Math.min(yMin, points[i + 1]);
    yMax = Math.max(yMax, points[i + 1]);
  }
  return [xMin, yMin, xMax, yMax];
}

/** Circles that are extended the way they shrink end in a point. */
function boundsOfCircles({ coords, extendsStart, extendsEnd }: Gradient): Rect | undefined {
  const [x0, y0, r0, x1, y1, r1] = coords;
  if ((extendsStart && r0 >= r1) || (extendsEnd && r1 >= r0)) return undefined;
  const apex = extendsStart || extendsEnd ? r0 / (r0 - r1) : 0;
  const points = [x0 - r0, y0 - r0, x0 + r0, y0 + r0, x1 - r1, y1 - r1, x1 + r1, y1 + r1];
  return boundsOfPoints(Float64Array.of(...points, x0 + apex * (x1 - x0), y0 + apex * (y1 - y0)));
}

function boundsOfGeometry(geometry: Shading["geometry"]): Rect | undefined {
  switch (geometry.kind) {
    case "function":
      return transformRect(geometry.matrix, geometry.domain);
    case "axial":
      return undefined;
    case "radial":
      return boundsOfCircles(geometry);
    default:
      return boundsOfPoints(geometry.points);
  }
}

export function shadingBounds(geometry: Shading["geometry"], bbox: Rect | undefined): Rect | undefined {
  const own = boundsOfGeometry(geometry);
  if (!own || !bbox) return own ?? bbox;
  const [xMin, yMin, xMax, yMax] = intersectRects(own, bbox);
  return xMin <= xMax && yMin <= yMax ? [xMin, yMin, xMax, yMax] : [0, 0, 0, 0];
}
