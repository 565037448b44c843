import { ASError, damaged } from "../../as/errors";
import { clamp } from "../../as/geometry";
import { settle } from "../../as/math";
import type { Curve } from "./colorimetry";
import type { IccReader } from "./icc-reader";

const PARAMETER_COUNTS = [1, 3, 4, 5, 7];

/** A curveType or parametricCurveType (ICC.1:2010, 10.5 and 10.16), and the bytes that it takes. */
export function readCurve(reader: IccReader, position: number): { curve: Curve; size: number } {
  const type = reader.signature(position);
  const body = position + 12;
  if (type === "curv") {
    const count = reader.uint32(position + 8);
    const curve =
      count > 1
        ? readSampledCurve(reader, body, count, 2)
        : parametricCurve(0, [count === 1 ? reader.uint16(body) / 256 : 1]);
    return { curve, size: 12 + 2 * count };
  }
  if (type !== "para") throw damaged("An ICC profile has something else where a curve belongs.");
  const kind = reader.uint16(position + 8);
  if (kind >= PARAMETER_COUNTS.length) {
    throw new ASError("unsupported", `An ICC profile has a parametric curve of the unknown type ${kind}.`);
  }
  const parameters = Array.from({ length: PARAMETER_COUNTS[kind] }, (_, i) => reader.fixed(body + 4 * i));
  return { curve: parametricCurve(kind, parameters), size: 12 + 4 * parameters.length };
}

/** Interpolates between `count` samples of `width` bytes each, which stay in the profile's bytes. */
export function readSampledCurve(reader: IccReader, position: number, count: number, width: number): Curve {
  if (count < 2) throw damaged("An ICC profile has a curve with fewer than two samples.");
  reader.require(position, count * width);
  const { view } = reader;
  return (value: number): number => {
    const place = clamp(value, 0, 1) * (count - 1);
    const index = Math.min(place | 0, count - 2);
    const low = readSample(view, position + index * width, width);
    const high = readSample(view, position + (index + 1) * width, width);
    return (low + (place - index) * (high - low)) / 65535;
  };
}

/** A sample of one or two bytes, scaled to 0..65535. */
export function readSample(view: DataView, position: number, width: number): number {
  return width === 2 ? view.getUint16(position) : view.getUint8(position) * 257;
}

/** The parameters have the names that the standard gives them. */
function parametricCurve(kind: number, [gamma, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0]: readonly number[]): Curve {
  if (gamma <= 0) throw damaged("An ICC profile has a curve whose gamma is not positive.");
  const lift = kind === 2 ? c : e;
  return (value: number): number => {
    const x = clamp(value, 0, 1);
    return clamp(x >= d ? settle(Math.max(a * x + b, 0) ** gamma) + lift : c * x + f, 0, 1);
  };
}
