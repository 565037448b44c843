import { ASError, damaged } from "../../as/errors";
import { clamp } from "../../as/geometry";
import { type Curve, chainStages, matrixStage, type Stage } from "./colorimetry";
import { readCurve, readSample, readSampledCurve } from "./icc-curve";
import type { IccReader } from "./icc-reader";

/** An A2Bn or B2An tag, from and to components in 0..1 as ICC encodes them. */
export function readTable(reader: IccReader, position: number, inputs: number, outputs: number): Stage {
  if (reader.uint8(position + 8) !== inputs || reader.uint8(position + 9) !== outputs) {
    throw damaged("An ICC profile has a table that does not match its colour space.");
  }
  switch (reader.signature(position)) {
    case "mft1":
      return readFixedTable(reader, position, inputs, outputs, 1);
    case "mft2":
      return readFixedTable(reader, position, inputs, outputs, 2);
    case "mAB ":
      return chainStages(readElements(reader, position, inputs, outputs, inputs));
    case "mBA ":
      return chainStages(readElements(reader, position, inputs, outputs, outputs).reverse());
    default:
      throw new ASError("unsupported", "An ICC profile has a table of an unknown type.");
  }
}

/**
 * A lut16Type or lut8Type (ICC.1:2010, 10.8 and 10.9). Its matrix applies to XYZ input alone, and the only XYZ colour
 * that is ever looked up is black, which no matrix moves.
 */
function readFixedTable(reader: IccReader, position: number, inputs: number, outputs: number, width: number): Stage {
  const side = reader.uint8(position + 10);
  const inputLength = width === 2 ? reader.uint16(position + 48) : 256;
  const outputLength = width === 2 ? reader.uint16(position + 50) : 256;
  const inputStart = position + (width === 2 ? 52 : 48);
  const gridStart = inputStart + inputs * inputLength * width;
  const outputStart = gridStart + side ** inputs * outputs * width;
  const readCurves = (start: number, count: number, length: number): Stage =>
    curveStage(
      Array.from({ length: count }, (_, i) => readSampledCurve(reader, start + i * length * width, length, width)),
    );
  return chainStages([
    readCurves(inputStart, inputs, inputLength),
    readGrid(reader, gridStart, new Array<number>(inputs).fill(side), outputs, width),
    readCurves(outputStart, outputs, outputLength),
  ]);
}

/** The elements of a lutAToBType or lutBToAType (ICC.1:2010, 10.10 and 10.11), from the device's end. */
function readElements(reader: IccReader, position: number, inputs: number, outputs: number, channels: number): Stage[] {
  const [bCurves, matrix, mCurves, grid, aCurves] = [12, 16, 20, 24, 28].map((field) =>
    reader.uint32(position + field),
  );
  const stages: Stage[] = [];
  if (aCurves) stages.push(readCurveSet(reader, position + aCurves, channels));
  if (grid) {
    const sides = Array.from({ length: inputs }, (_, axis) => reader.uint8(position + grid + axis));
    stages.push(readGrid(reader, position + grid + 20, sides, outputs, reader.uint8(position + grid + 16)));
  } else if (inputs !== outputs) {
    throw damaged("An ICC profile has a table that lacks its grid.");
  }
  if (mCurves) stages.push(readCurveSet(reader, position + mCurves, 3));
  if (matrix) {
    const terms = Array.from({ length: 9 }, (_, i) => reader.fixed(position + matrix + 4 * i));
    stages.push(matrixStage(terms, reader.vector(position + matrix + 36)));
  }
  if (bCurves) stages.push(readCurveSet(reader, position + bCurves, 3));
  return stages;
}

function readCurveSet(reader: IccReader, start: number, count: number): Stage {
  const curves: Curve[] = [];
  for (let position = start; curves.length < count; ) {
    const { curve, size } = readCurve(reader, position);
    curves.push(curve);
    position += Math.ceil(size / 4) * 4;
  }
  return curveStage(curves);
}

function curveStage(curves: readonly Curve[]): Stage {
  return (color: Float64Array): void => {
    for (let i = 0; i < curves.length; i++) color[i] = curves[i](color[i]);
  };
}

/** Simplex interpolation in a grid that stays in the profile's bytes, so that its declared size allocates nothing. */
function readGrid(reader: IccReader, start: number, sides: readonly number[], outputs: number, width: number): Stage {
  if (width < 1 || width > 2 || sides.some((side) => side < 2)) throw damaged("An ICC profile has a malformed grid.");
  const inputs = sides.length;
  const strides = new Int32Array(inputs);
  let size = outputs * width;
  for (let axis = inputs - 1; axis >= 0; axis--) {
    strides[axis] = size;
    size *= sides[axis];
  }
  reader.require(start, size);

  const { view } = reader;
  // The axes from the largest fraction down, and then a fraction of 0.
  const fractions = new Float64Array(inputs + 1);
  const steps = new Int32Array(inputs + 1);
  return (color: Float64Array): void => {
    let node = start;
    for (let axis = 0; axis < inputs; axis++) {
      const place = clamp(color[axis], 0, 1) * (sides[axis] - 1);
      const cell = Math.min(place | 0, sides[axis] - 2);
      node += cell * strides[axis];
      let rank = axis;
      for (; rank > 0 && fractions[rank - 1] < place - cell; rank--) {
        fractions[rank] = fractions[rank - 1];
        steps[rank] = steps[rank - 1];
      }
      fractions[rank] = place - cell;
      steps[rank] = strides[axis];
    }
    for (let i = 0; i < outputs; i++) color[i] = 0;
    for (let rank = 0, remaining = 1; remaining > 0; rank++) {
      const weight = (remaining - fractions[rank]) / 65535;
      for (let i = 0; i < outputs; i++) color[i] += weight * readSample(view, node + i * width, width);
      remaining = fractions[rank];
      node += steps[rank];
    }
  };
}
