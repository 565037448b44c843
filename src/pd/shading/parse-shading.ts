import { damaged } from "../../as/errors";
import { IDENTITY, type Rect, rectFromCorners } from "../../as/geometry";
import type { Task } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import { CosStream } from "../../cos/objects/cos-stream";
import type { ColorSpace } from "../color/color-space";
import { parseFunction } from "../function/parse-function";
import { type PdfFunction, readNumbers } from "../function/pdf-function";
import { MeshReader } from "./mesh-reader";
import { readPatchMesh } from "./patch-mesh";
import type { FunctionField, Gradient, Mesh, Shading } from "./shading";
import { shadingBounds } from "./shading-bounds";
import { ColorRamp, ShadingColors } from "./shading-colors";
import { readFreeFormMesh, readLatticeMesh } from "./triangle-mesh";

export type { Shading };

/** For an everyday function and colour table. */
const BASE_BYTE_SIZE = 4096;

function readTint(dict: CosDict, colorSpace: ColorSpace, task: Task): PdfFunction | undefined {
  if (!dict.has("Function")) return undefined;
  const tint = parseFunction(dict.direct("Function"), task);
  if (tint.outputs < colorSpace.components) {
    task.warn("bad-color", "A shading's function gives too few colour components. The rest are 0.");
  }
  return tint;
}

function readField(dict: CosDict, colors: ShadingColors): FunctionField {
  const [xMin = 0, xMax = 1, yMin = 0, yMax = 1] = readNumbers(dict, "Domain");
  const domain: Rect = rectFromCorners(xMin, yMin, xMax, yMax);
  return { kind: "function", domain, matrix: dict.getMatrix("Matrix") ?? IDENTITY, colors };
}

function readGradient(dict: CosDict, kind: Gradient["kind"], colors: ShadingColors): Gradient {
  const count = kind === "axial" ? 4 : 6;
  const coords = readNumbers(dict, "Coords").slice(0, count);
  if (coords.length < count) throw damaged("A shading has no valid /Coords.");
  const [start = 0, end = 1] = readNumbers(dict, "Domain");
  const extend = dict.getArray("Extend");
  return {
    kind,
    coords,
    extendsStart: extend?.getBoolean(0) ?? false,
    extendsEnd: extend?.getBoolean(1) ?? false,
    ramp: new ColorRamp(colors, start, end),
  };
}

function readGeometry(source: CosDict | CosStream, dict: CosDict, space: ColorSpace, task: Task): Shading["geometry"] {
  const type = dict.getNumber("ShadingType") ?? 0;
  if (!Number.isInteger(type) || type < 1 || type > 7) throw damaged("A shading has no valid /ShadingType.");
  const tint = readTint(dict, space, task);
  if (type <= 3) {
    if (!tint) throw damaged("A shading has no /Function.");
    const colors = new ShadingColors(space, tint);
    return type === 1 ? readField(dict, colors) : readGradient(dict, type === 2 ? "axial" : "radial", colors);
  }
  if (!(source instanceof CosStream)) throw damaged("A mesh shading is not a stream.");
  const reader = new MeshReader(source, type !== 5, space, tint, task);
  if (type === 4) return readFreeFormMesh(reader, task);
  if (type === 5) return readLatticeMesh(reader, dict.getNumber("VerticesPerRow") ?? 0, task);
  return readPatchMesh(reader, type === 7, task);
}

function meshByteSize(mesh: Mesh): number {
  const cornerBytes = mesh.kind === "triangles" ? mesh.corners.buffer.byteLength : 0;
  return mesh.points.buffer.byteLength + mesh.values.buffer.byteLength + cornerBytes;
}

/** Reads a shading of any type (ISO 32000-2, 8.7.4.5). The caller reads its /ColorSpace. */
export function parseShading(source: CosDict | CosStream, colorSpace: ColorSpace, task: Task): Shading {
  if (colorSpace.family === "Pattern") throw damaged("A shading cannot have a Pattern colour space.");
  const dict = source instanceof CosStream ? source.dict : source;
  const geometry = readGeometry(source, dict, colorSpace, task.about(source.objectNumber));
  const bbox = dict.getRect("BBox");
  const background = readNumbers(dict, "Background");
  return {
    geometry,
    bbox,
    background: background.length >= colorSpace.components ? colorSpace.toRgb(background) : undefined,
    bounds: shadingBounds(geometry, bbox),
    isInvisible: colorSpace.isInvisible,
    byteSize: BASE_BYTE_SIZE + ("points" in geometry ? meshByteSize(geometry) : 0),
  };
}
