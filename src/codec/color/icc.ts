import { ASError, damaged, isRecoverable } from "../../as/errors";
import { clamp } from "../../as/geometry";
import type { ColorTransform } from "./color-transform";
import {
  type Curve,
  chainStages,
  D50,
  D50_XYZ_TO_LINEAR_RGB,
  fromColumns,
  labStage,
  lightnessToLuminance,
  matrixStage,
  multiply,
  type Stage,
} from "./colorimetry";
import { grayCurveTransform, matrixTransform } from "./curve-transforms";
import { GridTransform } from "./grid-transform";
import { readCurve } from "./icc-curve";
import { IccReader } from "./icc-reader";
import { readTable } from "./icc-table";
import { StageTransform } from "./stage-transform";

const CLASS_POSITION = 12;
const DATA_SPACE_POSITION = 16;
const CONNECTION_SPACE_POSITION = 20;
const MAGIC_POSITION = 36;

/** lut16Type keeps the Lab encoding of version 2, whose full scale is 0xFF00, in every version (ICC.1:2010, 10.8). */
const LEGACY_LAB_SCALE = 0xff00 / 0xffff;
const XYZ_FULL_SCALE = 0xffff / 0x8000;

/** The luminance at L* = 50. ISO 18619 lets no black point be lighter. */
const MAX_BLACK = 0.1842;

/**
 * The relative colorimetric conversion of an ICC profile, with black point compensation. A profile as good as sRGB
 * gives RGB_TRANSFORM or GRAY_TRANSFORM itself. Other transforms go on reading `data`, which must not change.
 *
 * @throws ASError `damaged` or `unsupported` when the profile cannot be used.
 */
export function parseIccProfile(data: Uint8Array): ColorTransform {
  const reader = new IccReader(data);
  if (reader.signature(MAGIC_POSITION) !== "acsp") throw damaged("An ICC profile lacks its signature.");
  const space = reader.signature(DATA_SPACE_POSITION);
  if (!["GRAY", "RGB ", "CMYK", "Lab "].includes(space)) {
    throw new ASError("unsupported", "An ICC profile is for a colour space other than grey, RGB, CMYK and Lab.");
  }
  if (!connectsByLab(reader) && reader.signature(CONNECTION_SPACE_POSITION) !== "XYZ ") {
    throw new ASError("unsupported", "An ICC profile converts to neither XYZ nor Lab.");
  }
  const table = reader.findTag("A2B1") ?? reader.findTag("A2B0");
  if (table !== undefined) return readTableProfile(reader, table, space);
  if (space === "GRAY") return readGrayProfile(reader);
  if (space === "RGB ") return readMatrixProfile(reader);
  throw damaged("An ICC profile lacks its A2B0 tag.");
}

function connectsByLab(reader: IccReader): boolean {
  return reader.signature(CONNECTION_SPACE_POSITION) === "Lab ";
}

function readGrayProfile(reader: IccReader): ColorTransform {
  const { curve } = readCurve(reader, reader.requireTag("kTRC"));
  const luminance = connectsByLab(reader) ? (gray: number): number => lightnessToLuminance(100 * curve(gray)) : curve;
  return grayCurveTransform(compensateBlack(luminance, luminance(0)));
}

function readMatrixProfile(reader: IccReader): ColorTransform {
  const [red, green, blue] = ["rXYZ", "gXYZ", "bXYZ"].map((name) => reader.vector(reader.requireTag(name) + 8));
  if (!(red[1] + green[1] + blue[1] > 0)) throw damaged("An ICC profile has primaries that give no light.");
  const curves = ["rTRC", "gTRC", "bTRC"].map((name) => readCurve(reader, reader.requireTag(name)).curve);
  const black = red[1] * curves[0](0) + green[1] * curves[1](0) + blue[1] * curves[2](0);
  // The primaries add up to white, so compensating the curves is the same as compensating XYZ.
  return matrixTransform(
    curves.map((curve) => compensateBlack(curve, black)),
    multiply(D50_XYZ_TO_LINEAR_RGB, fromColumns(red, green, blue)),
  );
}

function compensateBlack(curve: Curve, blackLuminance: number): Curve {
  const black = clamp(blackLuminance, 0, MAX_BLACK);
  return black === 0 ? curve : (value: number): number => (curve(value) - black) / (1 - black);
}

function readTableProfile(reader: IccReader, table: number, space: string): ColorTransform {
  const components = space === "GRAY" ? 1 : space === "CMYK" ? 4 : 3;
  const stages = [readTable(reader, table, components, 3)];
  const labScale = labScaleOf(reader, table);
  if (space === "Lab ") stages.unshift(scaleStage(labScale));
  const labMax = 255 / labScale - 128;
  stages.push(
    connectsByLab(reader) ? labStage(D50, 100 / labScale, [-128, labMax, -128, labMax]) : scaleStage(XYZ_FULL_SCALE),
  );

  const color = darkestColor(reader, space);
  chainStages(stages)(color);
  const black = clamp(color[1], 0, MAX_BLACK);
  const lift = -black / (1 - black);
  stages.push(
    matrixStage(
      D50_XYZ_TO_LINEAR_RGB.map((term) => term / (1 - black)),
      [lift, lift, lift],
    ),
  );

  // The diagonals of a grid's cells do not follow Lab's neutral axis, so a grid would tint its greys.
  const Transform = space === "RGB " || space === "CMYK" ? GridTransform : StageTransform;
  return new Transform(components, chainStages(stages));
}

function labScaleOf(reader: IccReader, table: number): number {
  return reader.signature(table) === "mft2" ? LEGACY_LAB_SCALE : 1;
}

function scaleStage(scale: number): Stage {
  return matrixStage([scale, 0, 0, 0, scale, 0, 0, 0, scale]);
}

function labBlack(scale: number): Float64Array {
  return Float64Array.of(0, (128 / 255) * scale, (128 / 255) * scale, 0);
}

/** The device colour that sets the black point (ISO 18619). */
function darkestColor(reader: IccReader, space: string): Float64Array {
  if (space === "CMYK") return inkLimitedBlack(reader) ?? Float64Array.of(1, 1, 1, 1);
  return space === "Lab " ? labBlack(1) : new Float64Array(4);
}

/** The inks that a printer's profile lays for perceptual black. Only the black point needs them, so faults pass. */
function inkLimitedBlack(reader: IccReader): Float64Array | undefined {
  try {
    const table = reader.findTag("B2A0");
    if (table === undefined || reader.signature(CLASS_POSITION) !== "prtr") return undefined;
    const color = connectsByLab(reader) ? labBlack(labScaleOf(reader, table)) : new Float64Array(4);
    readTable(reader, table, 3, 4)(color);
    return color;
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    return undefined;
  }
}
